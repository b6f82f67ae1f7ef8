#include "envelope/edit/strip.h"

#include "envelope/edit/entity.h"
#include "envelope/edit/query.h"
#include "envelope/edit/traces.h"
#include "envelope/message.h"
#include "envelope/read/contact.h"
#include "envelope/read/content.h"

typedef struct {
  pf_editable message;
  pf_strip_options options;
  enum { ALONE, IN_URI, IN_PART } place;
  size_t depth; /* the levels of parts and messages around it */
  bool has_changed;
} stripper;

static pf_text strip_message(stripper *self);
static bool strip_header(void *context, pf_buffer *out, const pf_header *header);

static void refuse_depth(pf_report *report) {
  PF_ABORT(report, PF_LIMIT, pf_where_line(1),
           "the parts nest deeper than the depth limit of %d levels", PF_MAX_PART_DEPTH);
}

/* A message inside this one, without its location; or none if it had none. It shares our limits. */
static pf_text strip_inner(stripper *outer, stripper self, pf_text input, const char *at) {
  pf_scan *scan = &outer->message.scan, *inner = &self.message.scan;
  if (!pf_scan_admits(scan, at, ++scan->part_count, PF_MAX_PARTS, "parts")) return PF_NO_TEXT;
  pf_report own = {.arena = scan->arena};
  self.options = outer->options;
  self.depth = outer->depth + 1 + (self.place == IN_PART ? scan->depth : 0);
  pf_text stripped = PF_NO_TEXT;
  if (self.depth > PF_MAX_PART_DEPTH)
    refuse_depth(&own);
  else if (pf_open_inner(&self.message, &own, input, scan, self.place == IN_PART))
    stripped = strip_message(&self);
  if (own.cause) {
    pf_report_absorb(scan->report, &own, pf_scan_where(scan, at, NULL).number, false);
    pf_report_blame(scan->report, own.cause);
    return PF_NO_TEXT;
  }
  scan->part_count = inner->part_count, scan->header_count = inner->header_count;
  return stripped;
}

/* Bodies */

/* What is left of a part. */
typedef struct {
  enum { SAME, CHANGED, GONE } fate;
  const pf_part *heir; /* the part itself, or the only one that is left in it */
  pf_text body;
} rest;

static rest strip_part(stripper *self, const pf_part *part);

static pf_edit edit_of(stripper *self, const pf_part *entity, rest left) {
  pf_edit edit = {left.body, self->message.line_end, .rewrite = strip_header, .context = self};
  if (left.heir == entity && left.fate != GONE) return edit;
  pf_buffer headers = {.arena = self->message.scan.arena};
  if (left.fate != GONE) {
    pf_put_content_headers(&headers, &left.heir->headers, edit.line_end);
    /* RFC 2046 5.1: that is what a part is by default, but a message must say so. */
    if (!pf_find_header(&left.heir->headers, PF_CONTENT_TYPE_HEADER)) {
      pf_put_string(&headers, "Content-Type: text/plain");
      pf_put_text(&headers, edit.line_end);
    }
  }
  edit.content_headers = headers.size > 0 ? pf_buffer_text(&headers) : PF_TEXT("");
  return edit;
}

static void put_entity(stripper *self, pf_buffer *out, const pf_part *entity, rest left) {
  pf_edit edit = edit_of(self, entity, left);
  pf_put_edited(out, entity, &edit);
}

static const char *end_of(pf_text text) {
  return text.data + text.size;
}

/* Only a message should have the header, but senders do put it on a part. */
static bool names_location(const pf_part *part) {
  return pf_find_header(&part->headers, PF_GEOLOCATION_HEADER) != NULL;
}

static rest strip_child(stripper *self, const pf_part *child) {
  rest left = strip_part(self, child);
  if (left.fate == SAME && names_location(child)) left.fate = CHANGED;
  return left;
}

static rest strip_cpim(stripper *self, const pf_part *part) {
  const pf_part *inner = part->children.items[0];
  rest left = strip_child(self, inner);
  if (left.fate == GONE) return (rest){GONE, part, PF_NO_TEXT};
  pf_scan *scan = &self->message.scan;
  const pf_part *head = pf_read_part(scan, pf_text_between(part->body.data, inner->text.data));
  if (!head || (left.fate == SAME && !names_location(head))) return (rest){SAME, part, part->body};
  pf_buffer body = {.arena = scan->arena};
  if (names_location(head))
    put_entity(self, &body, head, (rest){CHANGED, head, head->body});
  else
    pf_put_text(&body, head->text);
  put_entity(self, &body, inner, left);
  return (rest){CHANGED, part, pf_buffer_text(&body)};
}

static void put_child(stripper *self, pf_buffer *body, const pf_part *child, rest left) {
  if (left.fate == SAME) {
    pf_put_text(body, child->section);
    return;
  }
  pf_put_text(body, pf_text_between(child->section.data, child->text.data));
  put_entity(self, body, left.heir, left);
  pf_put_string(body, "\r\n");
}

static rest strip_multipart(stripper *self, const pf_part *part) {
  pf_scan *scan = &self->message.scan;
  pf_buffer body = {.arena = scan->arena};
  const pf_part *first = part->children.items[0];
  pf_text preamble = pf_text_between(part->body.data, first->section.data);
  pf_require_no_trace(scan, preamble, preamble.data, "the preamble");
  pf_require_no_trace(scan, part->closing, part->closing.data, "the epilogue");
  pf_put_text(&body, preamble);
  rest last = {GONE, part, PF_NO_TEXT};
  size_t kept = 0, same = 0;
  PF_EACH (const pf_part, child, part->children) {
    rest left = strip_child(self, child);
    if (left.fate == GONE) continue;
    put_child(self, &body, child, left);
    last = left, kept++, same += left.fate == SAME;
  }
  if (same == part->children.count) return (rest){SAME, part, part->body};
  if (pf_is_signed(&part->media)) pf_refuse_protected(scan, part);
  if (kept == 0) return last;
  if (kept == 1 && part->children.count > 1) return (rest){CHANGED, last.heir, last.body};
  pf_put_text(&body, part->closing);
  return (rest){CHANGED, part, pf_buffer_text(&body)};
}

static bool is_xml_type(pf_text type) {
  return type.size > strlen("+xml") &&
         pf_text_is_nocase(pf_text_from(type, type.size - strlen("+xml")), "+xml");
}

static rest strip_leaf(stripper *self, const pf_part *leaf) {
  pf_scan *scan = &self->message.scan;
  const rest same = {SAME, leaf, leaf->body}, gone = {GONE, leaf, PF_NO_TEXT};
  const pf_strip_options *options = &self->options;
  bool is_body = leaf == self->message.whole && self->place != IN_PART;
  if (pf_may_hold_location(scan, leaf, is_body, options->parser, options->limits)) return gone;

  pf_text content = leaf->body, unreadable = pf_unpack_part(scan->arena, leaf, &content);
  if (pf_wraps_location(scan->arena, leaf, content, options->parser, options->limits)) return gone;
  if (pf_starts_xml(content) || pf_text_skip_space(content).size == 0) return same;
  bool is_message = pf_text_starts_nocase(leaf->media.type, "message/");
  if (unreadable.size > 0 && (is_message || is_xml_type(leaf->media.type))) {
    pf_refuse_encoding(scan, leaf, unreadable);
  } else if (!is_message) {
    pf_require_no_trace(scan, content, leaf->body.data, "the part");
  } else {
    pf_text left = strip_inner(self, (stripper){.place = IN_PART}, content, leaf->body.data);
    if (!left.data) return same;
    /* We write no transfer encoding. The address of an external body is in the part's own type. */
    bool can_stay = content.data == leaf->body.data && left.size > 0 &&
                    !pf_text_is_nocase(leaf->media.type, "message/external-body");
    return can_stay ? (rest){CHANGED, leaf, left} : gone;
  }
  return same;
}

static rest strip_part(stripper *self, const pf_part *part) {
  pf_scan *scan = &self->message.scan;
  const rest same = {SAME, part, part->body};
  if (pf_scan_has_ended(scan)) return same;
  if (pf_is_encrypted(&part->media) ? !pf_refuse_protected(scan, part)
                                    : !pf_require_whole(scan, part))
    return same;
  if (part->children.count == 0) return strip_leaf(self, part);
  return part->media.kind == PF_MEDIA_CPIM ? strip_cpim(self, part) : strip_multipart(self, part);
}

/* Headers */

/* Refer-To and History-Info carry requests as Contact does. A query of any other scheme is none. */
static pf_text query_of(const pf_header *header, pf_text item) {
  pf_text uri = item;
  pf_take_item(&uri, '<');
  bool is_sip = pf_text_starts_nocase(uri.data ? uri : item, "sip");
  return is_sip || header->kind == PF_CONTACT_HEADER ? pf_contact_query(item) : PF_NO_TEXT;
}

/* Writes from `*copied` to the end of the query, without its location; or nothing if it has none.
 */
static bool strip_query(stripper *self, pf_buffer *out, const char **copied, pf_text query,
                        const char *at) {
  pf_text request = query.data ? pf_unpack_query(out->arena, query) : PF_NO_TEXT;
  if (request.size == 0) return false;
  pf_text stripped = strip_inner(self, (stripper){.place = IN_URI}, request, at);
  if (!stripped.data) return false;
  pf_text repacked = pf_repack_query(out->arena, query, stripped);
  pf_put_text(out, pf_text_between(*copied, query.data - (repacked.size == 0)));
  pf_put_text(out, repacked);
  *copied = end_of(query);
  return true;
}

static bool strip_uris(stripper *self, pf_buffer *out, const pf_header *header) {
  if (!pf_text_has(header->lines, '?')) return false;
  pf_buffer edited = {.arena = out->arena};
  pf_text value = pf_header_value(out->arena, header);
  const char *copied = value.data;
  for (pf_text list = value; list.data && !pf_scan_has_ended(&self->message.scan);) {
    pf_text query = query_of(header, pf_take_item(&list, ','));
    strip_query(self, &edited, &copied, query, header->lines.data);
  }
  if (copied == value.data) return false;
  pf_put(out, header->lines.data, header->value_at);
  pf_put_char(out, ' ');
  pf_put_text(out, pf_buffer_text(&edited));
  pf_put_text(out, pf_text_between(copied, end_of(value)));
  pf_put_text(out, self->message.line_end);
  return true;
}

static bool strip_header(void *context, pf_buffer *out, const pf_header *header) {
  stripper *self = context;
  bool is_rewritten = header->kind == PF_GEOLOCATION_HEADER ||
                      (header->kind == PF_ROUTING_HEADER && !self->options.keeps_routing) ||
                      strip_uris(self, out, header);
  self->has_changed |= is_rewritten;
  return is_rewritten;
}

/* The message */

/* RFC 3261 19.1.1 allows no query there, but a proxy may copy the Contact of a 3xx whole. Gives
 * the text that is still to be written. */
static pf_text strip_request_uri(stripper *self, pf_buffer *out, pf_text text) {
  pf_text uri = pf_request_uri(text), query = uri.size > 0 ? pf_contact_query(uri) : PF_NO_TEXT;
  const char *copied = text.data;
  bool leaves_a_uri = query.data && query.data - 1 > uri.data;
  if (leaves_a_uri && strip_query(self, out, &copied, query, uri.data)) self->has_changed = true;
  return pf_text_between(copied, end_of(text));
}

/* None if there is nothing to remove, or it cannot be done. */
static pf_text strip_message(stripper *self) {
  pf_editable *message = &self->message;
  pf_conveyance conveyed = {0};
  pf_read_conveyance(&message->scan, &message->whole->headers, &conveyed);
  pf_follow_pointers(&message->scan, &conveyed.pointers, &message->leaves);

  rest left = strip_part(self, message->whole);
  if (pf_scan_has_ended(&message->scan) ||
      (left.fate != SAME && !pf_require_unsigned_head(message)))
    return PF_NO_TEXT;
  pf_edit edit = edit_of(self, message->whole, left);
  edit.needs_length = left.fate != SAME && self->place == ALONE;
  pf_buffer out = {.arena = message->scan.arena};
  pf_part entity = *message->whole;
  entity.text = strip_request_uri(self, &out, entity.text);
  pf_put_edited(&out, &entity, &edit);
  pf_put_text(&out, message->padding);
  if (left.fate != SAME || self->has_changed) return pf_buffer_text(&out);
  /* The bodies have been looked at, and no header could be cleaned. */
  pf_require_no_trace(&message->scan, message->whole->text, message->whole->text.data, "a header");
  return PF_NO_TEXT;
}

/* A reader is more forgiving of a whole body than of a part, so what is left is looked at again. */
pf_text pf_sip_strip(pf_report *report, pf_text message, pf_strip_options options) {
  for (size_t round = 0; round <= PF_MAX_PART_DEPTH; round++) {
    stripper self = {.options = options, .place = ALONE};
    if (!pf_open_message(&self.message, report, message)) return message;
    pf_text stripped = strip_message(&self);
    if (!stripped.data || pf_report_reaches(report, PF_FATAL)) return message;
    message = stripped;
  }
  refuse_depth(report);
  return message;
}
