#include "envelope/edit/attach.h"

#include "envelope/edit/entity.h"
#include "envelope/message.h"
#include "envelope/read/geolocation.h"

typedef struct {
  pf_editable message;
  pf_conveyance present;
  pf_conveyed added;
  pf_buffer body, content_headers;
} attacher;

/* The body */

static void put_type(attacher *self, pf_text boundary, pf_text parameters) {
  pf_buffer *out = &self->content_headers;
  pf_put_string(out, "Content-Type: multipart/mixed;boundary=");
  pf_put_text(out, boundary);
  while (parameters.data) {
    pf_text item = pf_take_item(&parameters, ';');
    if (item.size == 0 || pf_parameter(out->arena, item, "boundary").data) continue;
    pf_put_char(out, ';');
    pf_put_text(out, item);
  }
  pf_put_text(out, self->message.line_end);
}

/* These parts and then the new ones, under a new boundary. */
static void put_multipart(attacher *self, pf_list parts, pf_text parameters) {
  pf_arena *arena = self->body.arena;
  PF_EACH (pf_text, part, self->added.parts) pf_list_add(arena, &parts, part);
  pf_text boundary = pf_choose_boundary(arena, &parts);
  put_type(self, boundary, parameters);
  pf_put_parts(&self->body, &parts, boundary, self->message.line_end);
  pf_put_closing(&self->body, boundary, self->message.line_end);
}

/* White space is a body only if the head gives it a type and a length. */
static bool has_content(const pf_part *whole) {
  return pf_text_skip_space(whole->body).size > 0 ||
         (whole->body.size > 0 && whole->media.type.size > 0 && !pf_claims_multipart(whole) &&
          pf_find_header(&whole->headers, PF_CONTENT_LENGTH_HEADER));
}

/* The body, with the headers that describe it, becomes the first part. Junk that a reader would
 * leave out of it becomes the epilogue. */
static void wrap_body(attacher *self) {
  const pf_part *whole = self->message.whole;
  pf_scan *scan = &self->message.scan;
  pf_report unheard = {.arena = scan->arena};
  pf_scan quiet = pf_scan_of(&unheard, whole->text, NULL);
  pf_text body = pf_message_body(&quiet, &whole->headers, whole->body);
  pf_list parts = {0};
  if (has_content(whole)) {
    pf_buffer part = {.arena = scan->arena};
    pf_put_content_headers(&part, &whole->headers, self->message.line_end);
    pf_put_text(&part, self->message.line_end);
    pf_put_text(&part, body);
    pf_list_add_text(scan->arena, &parts, pf_buffer_text(&part));
    scan->part_count++;
    pf_scan_admits(scan, whole->body.data, scan->depth + 1, PF_MAX_PART_DEPTH, "levels of parts");
  }
  put_multipart(self, parts, PF_NO_TEXT);
  pf_put_text(&self->body, pf_text_from(whole->body, body.size));
}

/* The same parts between new delimiters. */
static void renew_boundary(attacher *self) {
  const pf_part *whole = self->message.whole, *first = pf_list_at(&whole->children, 0);
  pf_list parts = {0};
  PF_EACH (pf_part, child, whole->children) pf_list_add(self->body.arena, &parts, &child->text);
  pf_text preamble =
      pf_text_between(whole->body.data, (first ? first->section : whole->closing).data);
  pf_put_text(&self->body, preamble);
  if (preamble.size > 0 && preamble.data[preamble.size - 1] != '\n')
    pf_put_text(&self->body, self->message.line_end);
  put_multipart(self, parts, pf_claims_multipart(whole) ? whole->media.parameters : PF_NO_TEXT);
  pf_text epilogue = whole->closing;
  pf_text_take_line(&epilogue);
  pf_put_text(&self->body, epilogue);

  for (size_t i = 0; i < whole->headers.count; i++) {
    const pf_header *header = &whole->headers.items[i];
    if (header->kind != PF_CONTENT_TYPE_HEADER)
      pf_put_content_headers(&self->content_headers, &(pf_headers){.items = header, .count = 1},
                             self->message.line_end);
  }
}

static bool holds_delimiter(pf_arena *arena, const pf_list *parts, pf_text boundary) {
  pf_buffer delimiter = {.arena = arena};
  pf_put_string(&delimiter, "--");
  pf_put_text(&delimiter, boundary);
  PF_EACH (const pf_text, part, *parts)
    if (arena->failed || pf_text_search(*part, pf_buffer_text(&delimiter)) < part->size)
      return true;
  return false;
}

static void add_parts(attacher *self) {
  const pf_part *whole = self->message.whole;
  /* In any other kind of multipart, a further part would change what the rest mean. */
  bool is_mixed =
      whole->closing.size > 0 &&
      (!pf_claims_multipart(whole) || pf_text_is_nocase(whole->media.type, "multipart/mixed"));
  if (!is_mixed) {
    wrap_body(self);
  } else if (whole->is_damaged ||
             holds_delimiter(self->body.arena, &self->added.parts, whole->boundary)) {
    renew_boundary(self);
  } else {
    pf_put_text(&self->body, pf_text_between(whole->body.data, whole->closing.data));
    pf_put_parts(&self->body, &self->added.parts, whole->boundary, self->message.line_end);
    pf_put_text(&self->body, whole->closing);
  }
}

static bool may_add_parts(attacher *self, pf_text content_id) {
  pf_editable *message = &self->message;
  pf_scan *scan = &message->scan;
  const pf_part *whole = message->whole;
  if (pf_is_signed(&whole->media) || pf_is_encrypted(&whole->media))
    return pf_refuse_protected(scan, whole);
  content_id = pf_plain_id(content_id);
  PF_EACH (const pf_part, leaf, message->leaves) {
    pf_text id = pf_plain_id(pf_part_value(scan->arena, leaf, PF_CONTENT_ID_HEADER));
    if (id.size > 0 && pf_text_equal_nocase(id, content_id))
      return PF_ABORT(scan->report, PF_CONTENT_ID,
                      pf_scan_where(scan, leaf->text.data, "RFC 2045 7"),
                      "a part has the Content-ID \"%s\" already", pf_show(id).text);
  }
  return pf_require_unsigned_head(message);
}

/* The headers */

static void put_routing(const attacher *self, pf_buffer *out, bool allowed) {
  pf_put_string(out, allowed ? "Geolocation-Routing: yes" : "Geolocation-Routing: no");
  pf_put_text(out, self->message.line_end);
}

static bool forbid_routing(void *context, pf_buffer *out, const pf_header *header) {
  if (header->kind == PF_ROUTING_HEADER) put_routing(context, out, false);
  return header->kind == PF_ROUTING_HEADER;
}

/* RFC 6442 4.2.1: one header speaks for all values. Yes may become no, but never the reverse, and
 * beside a location the lack of the header is a no. */
static void settle_routing(attacher *self, pf_buffer *headers, pf_edit *edit) {
  pf_flag wanted = self->added.routing_allowed, present = self->present.routing_allowed;
  if (wanted == PF_UNSET || wanted == present) return;
  if (wanted == PF_NO && present == PF_YES)
    edit->rewrite = forbid_routing, edit->context = self;
  else if (wanted == PF_NO || (present == PF_UNSET && self->present.value_count == 0))
    put_routing(self, headers, wanted == PF_YES);
  else
    PF_LOSE(self->message.scan.report,
            ((pf_where){.name = "routing_allowed", .clause = "RFC 6442 4.2.1"}),
            "the message does not allow routing by location, and that stays so");
}

pf_text pf_sip_attach(pf_report *report, const pf_document *document, pf_convey_options options) {
  const pf_buffer empty = {.arena = report->arena};
  attacher self = {
      .added = pf_convey(report, document, options), .body = empty, .content_headers = empty};
  pf_editable *message = &self.message;
  pf_scan *scan = &message->scan;
  if (pf_report_reaches(report, PF_UNUSABLE) ||
      !pf_open_message(message, report, options.message) || !pf_require_whole(scan, message->whole))
    return PF_NO_TEXT;
  pf_read_conveyance(scan, &message->whole->headers, &self.present);

  pf_edit edit = {message->whole->body, message->line_end, .needs_length = true};
  if (self.added.parts.count > 0 && may_add_parts(&self, options.content_id)) {
    add_parts(&self);
    edit.body = pf_buffer_text(&self.body);
    edit.content_headers = pf_buffer_text(&self.content_headers);
  }
  const char *start = options.message.data;
  pf_scan_admits(scan, start, scan->part_count + self.added.parts.count, PF_MAX_PARTS, "parts");
  pf_scan_admits(scan, start, self.present.value_count + self.added.value_count,
                 PF_MAX_LOCATION_VALUES, "Geolocation values");

  pf_buffer headers = empty, out = empty;
  pf_put_string(&headers, "Geolocation: ");
  pf_put_text(&headers, self.added.values);
  pf_put_text(&headers, message->line_end);
  settle_routing(&self, &headers, &edit);
  edit.added = pf_buffer_text(&headers);
  pf_buffer_grow(&out, (size_t)(message->whole->body.data - start) + headers.size +
                           edit.content_headers.size + edit.body.size);
  pf_put_edited(&out, message->whole, &edit);
  pf_put_text(&out, message->padding);
  return pf_buffer_text(&out);
}
