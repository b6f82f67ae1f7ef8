#include "envelope/edit/strip.h"

#include "base/syntax.h"
#include "envelope/edit/entity.h"
#include "envelope/message.h"
#include "envelope/read/contact.h"
#include "envelope/read/content.h"

typedef struct {
  pf_editable message;
  pf_strip_options options;
  bool is_embedded; /* in the URI of a Contact */
  bool has_changed;
} stripper;

/* Bodies */

/* What is left of a part. */
typedef struct {
  enum { SAME, CHANGED, GONE } fate;
  const pf_part *heir; /* the part itself, or the only one that is left in it */
  pf_text body;
} rest;

static rest strip_part(stripper *self, const pf_part *part);

static pf_edit edit_of(stripper *self, const pf_part *entity, rest left) {
  pf_edit edit = {left.body, self->message.line_end, .needs_length = false};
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

static rest strip_cpim(stripper *self, const pf_part *part) {
  const pf_part *inner = part->children.items[0];
  rest left = strip_part(self, inner);
  if (left.fate != CHANGED)
    return (rest){left.fate, part, left.fate == SAME ? part->body : PF_NO_TEXT};
  pf_buffer body = {.arena = self->message.scan.arena};
  pf_put_text(&body, pf_text_between(part->body.data, inner->text.data));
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
  pf_buffer body = {.arena = self->message.scan.arena};
  const pf_part *first = part->children.items[0];
  pf_put_text(&body, pf_text_between(part->body.data, first->section.data));
  rest last = {GONE, part, PF_NO_TEXT};
  size_t kept = 0, same = 0;
  PF_EACH (const pf_part, child, part->children) {
    rest left = strip_part(self, child);
    if (left.fate == GONE) continue;
    put_child(self, &body, child, left);
    last = left, kept++, same += left.fate == SAME;
  }
  if (same == part->children.count) return (rest){SAME, part, part->body};
  if (pf_is_signed(&part->media)) pf_refuse_protected(&self->message.scan, part);
  if (kept == 0) return last;
  if (kept == 1 && part->children.count > 1) return (rest){CHANGED, last.heir, last.body};
  pf_put_text(&body, part->closing);
  return (rest){CHANGED, part, pf_buffer_text(&body)};
}

static rest strip_part(stripper *self, const pf_part *part) {
  pf_scan *scan = &self->message.scan;
  const rest same = {SAME, part, part->body};
  if (pf_scan_has_ended(scan)) return same;
  if (pf_is_encrypted(&part->media) ? !pf_refuse_protected(scan, part)
                                    : !pf_require_whole(scan, part))
    return same;
  if (part->children.count > 0)
    return part->media.kind == PF_MEDIA_CPIM ? strip_cpim(self, part) : strip_multipart(self, part);
  bool is_location = pf_may_hold_location(scan, part, part == self->message.whole,
                                          self->options.parser, self->options.limits);
  return is_location ? (rest){GONE, part, PF_NO_TEXT} : same;
}

/* The URI of a Contact */

static pf_text strip_fully(pf_report *report, pf_text input, pf_strip_options options,
                           bool is_embedded);

static void put_field(pf_buffer *query, pf_text name, pf_text value) {
  if (query->size > 0) pf_put_char(query, '&');
  pf_put_escaped(query, name, "");
  pf_put_char(query, '=');
  pf_put_escaped(query, value, "/:+");
}

/* The fields that had no part in the request stay. What is left of the request follows them. */
static pf_text repack_query(pf_arena *arena, pf_text query, pf_text request) {
  pf_buffer out = {.arena = arena};
  while (query.size > 0) {
    pf_text field = {query.data, pf_text_index(query, '&')}, name, value;
    pf_take_query_field(arena, &query, &name, &value);
    if (pf_header_kind_of(name) != PF_OTHER_HEADER || pf_text_is_nocase(name, "body")) continue;
    if (out.size > 0) pf_put_char(&out, '&');
    pf_put_text(&out, field);
  }
  pf_scan scan = pf_scan_of(&(pf_report){.arena = arena}, request, NULL);
  pf_headers headers = pf_take_head(&scan, &request);
  for (size_t i = 0; i < headers.count; i++) {
    pf_text value = pf_header_value(arena, &headers.items[i]);
    if (value.size > 0) put_field(&out, pf_header_name(&headers.items[i]), value);
  }
  if (request.size > 0) put_field(&out, PF_TEXT("body"), request);
  return pf_buffer_text(&out);
}

/* The request without its location, or none if it had none. */
static pf_text strip_request(stripper *self, const pf_header *header, pf_text request) {
  pf_scan *scan = &self->message.scan;
  if (!pf_scan_admits(scan, header->lines.data, ++scan->part_count, PF_MAX_PARTS, "parts"))
    return PF_NO_TEXT;
  pf_report own = {.arena = scan->arena};
  pf_text stripped = strip_fully(&own, request, self->options, true);
  if (own.cause) {
    pf_report_absorb(scan->report, &own, pf_scan_where(scan, header->lines.data, NULL).number,
                     false);
    pf_report_blame(scan->report, own.cause);
  }
  return own.cause || stripped.data == request.data ? PF_NO_TEXT : stripped;
}

static bool strip_contact(stripper *self, pf_buffer *out, const pf_header *header) {
  pf_arena *arena = out->arena;
  pf_text value = pf_header_value(arena, header);
  const char *copied = value.data;
  for (pf_text list = value; list.data && !pf_scan_has_ended(&self->message.scan);) {
    pf_text query = pf_contact_query(pf_take_item(&list, ',')),
            request = pf_unpack_query(arena, query);
    pf_text stripped = request.size > 0 ? strip_request(self, header, request) : PF_NO_TEXT;
    if (!stripped.data) continue;
    if (copied == value.data) {
      pf_put(out, header->lines.data, header->value_at);
      pf_put_char(out, ' ');
    }
    pf_text repacked = repack_query(arena, query, stripped);
    pf_put_text(out, pf_text_between(copied, query.data - (repacked.size == 0)));
    pf_put_text(out, repacked);
    copied = end_of(query);
  }
  if (copied == value.data) return false;
  pf_put_text(out, pf_text_between(copied, end_of(value)));
  pf_put_text(out, self->message.line_end);
  return true;
}

/* The message */

static bool strip_header(void *context, pf_buffer *out, const pf_header *header) {
  stripper *self = context;
  bool is_rewritten =
      header->kind == PF_GEOLOCATION_HEADER ||
      (header->kind == PF_ROUTING_HEADER && !self->options.keeps_routing) ||
      (header->kind == PF_CONTACT_HEADER && !self->is_embedded && strip_contact(self, out, header));
  self->has_changed |= is_rewritten;
  return is_rewritten;
}

static pf_text strip_once(pf_report *report, pf_text input, pf_strip_options options,
                          bool is_embedded) {
  stripper self = {.options = options, .is_embedded = is_embedded};
  pf_editable *message = &self.message;
  if (!pf_open_message(message, report, input)) return input;
  pf_conveyance conveyed = {0};
  pf_read_conveyance(&message->scan, &message->whole->headers, &conveyed);
  pf_follow_pointers(&message->scan, &conveyed.pointers, &message->leaves);

  rest left = strip_part(&self, message->whole);
  if (pf_scan_has_ended(&message->scan) ||
      (left.fate != SAME && !pf_require_unsigned_head(message)))
    return input;
  pf_edit edit = edit_of(&self, message->whole, left);
  edit.needs_length = left.fate != SAME && !is_embedded;
  edit.rewrite = strip_header, edit.context = &self;
  pf_buffer out = {.arena = report->arena};
  pf_put_edited(&out, message->whole, &edit);
  pf_put_text(&out, message->padding);
  return left.fate != SAME || self.has_changed ? pf_buffer_text(&out) : input;
}

/* A reader is more forgiving of a whole body than of a part, so what is left is looked at again. */
static pf_text strip_fully(pf_report *report, pf_text input, pf_strip_options options,
                           bool is_embedded) {
  for (size_t round = 0; round <= PF_MAX_PART_DEPTH; round++) {
    pf_text stripped = strip_once(report, input, options, is_embedded);
    if (stripped.data == input.data || pf_report_reaches(report, PF_FATAL)) return input;
    input = stripped;
  }
  PF_ABORT(report, PF_LIMIT, pf_where_line(1),
           "the parts nest deeper than the depth limit of %d levels", PF_MAX_PART_DEPTH);
  return input;
}

pf_text pf_sip_strip(pf_report *report, pf_text message, pf_strip_options options) {
  return strip_fully(report, message, options, false);
}
