#include "envelope/edit/entity.h"

#include "envelope/message.h"

/* What can be edited */

static bool refuse(pf_scan *scan, pf_code code, const char *at, const char *message) {
  return PF_ABORT(scan->report, code, pf_scan_where(scan, at, NULL), "%s", message);
}

/* A length that is too small is merely wrong, unless what follows is no part of the body. */
static bool find_body(pf_editable *self, const pf_headers *headers, pf_text *body) {
  pf_scan *scan = &self->scan;
  const pf_header *header = pf_find_header(headers, PF_CONTENT_LENGTH_HEADER);
  size_t length;
  if (!headers->is_closed && body->size == 0)
    return refuse(scan, PF_CUT_SHORT, body->data, "the message is cut short inside its headers");
  if (!pf_parse_length(pf_header_value(scan->arena, header), &length)) return true;
  if (length > body->size)
    return PF_ABORT(scan->report, PF_CUT_SHORT, pf_scan_where(scan, header->lines.data, NULL),
                    "the message is cut short: Content-Length is %zu, but the body has %zu bytes",
                    length, body->size);
  pf_text surplus = pf_text_from(*body, length), next = pf_text_skip_padding(surplus, " \t\r\n");
  if (next.size == 0) self->padding = surplus, body->size = length;
  return !pf_starts_message(next) ||
         refuse(scan, PF_CONTENT_LENGTH, next.data, "another message follows this one");
}

bool pf_open_inner(pf_editable *self, pf_report *report, pf_text input, const pf_scan *outer,
                   bool is_fragment) {
  report->encoding = true;
  *self = (pf_editable){.scan = pf_scan_of(report, input, "RFC 3261 7")};
  pf_scan *scan = &self->scan;
  scan->part_count = outer->part_count, scan->header_count = outer->header_count;
  pf_text body = pf_scan_as_text(scan);
  if (scan->input.data != input.data)
    return refuse(scan, PF_HEADER, body.data, "the lines end in CR alone, not in CR LF");
  pf_text first = pf_text_take_line(&(pf_text){body.data, body.size});
  self->line_end = first.size - pf_text_chomp(first).size == 1 ? PF_TEXT("\n") : PF_TEXT("\r\n");
  bool has_start_line = pf_starts_message(pf_text_skip_space(body));

  pf_headers headers = pf_take_head(scan, &body);
  if (pf_scan_has_ended(scan)) return false;
  if (!is_fragment && !has_start_line && headers.count == 0)
    return refuse(scan, PF_HEADER, input.data, "this is no SIP message: it has no headers");
  self->whole =
      is_fragment || find_body(self, &headers, &body) ? pf_part_new(scan, headers, body) : NULL;
  if (!self->whole) return false;
  self->whole->text = pf_text_between(input.data, body.data + body.size);
  self->leaves = pf_split_parts(scan, self->whole);
  return !pf_scan_has_ended(scan);
}

bool pf_open_message(pf_editable *self, pf_report *report, pf_text input) {
  return pf_open_inner(self, report, input, &(pf_scan){.part_count = 0}, false);
}

bool pf_require_whole(pf_scan *scan, const pf_part *part) {
  const pf_part *first = part->boundary.size > 0 ? pf_list_at(&part->children, 0) : NULL;
  bool has_typed_part = first && first->media.type.size > 0;
  if (!(pf_claims_multipart(part) || has_typed_part) || pf_text_skip_space(part->body).size == 0)
    return true;
  if (part->boundary.size > 0)
    return part->closing.size > 0 ||
           refuse(scan, PF_CUT_SHORT, part->body.data + part->body.size,
                  "the body is cut short: its closing boundary is missing");
  return pf_starts_xml(part->body) ||
         refuse(scan, PF_MULTIPART, part->body.data,
                "the parts cannot be told apart: the body is encoded, or lacks its boundary");
}

/* The Identity of RFC 4474, unlike that of RFC 8224, signs the body. */
bool pf_require_unsigned_head(pf_editable *self) {
  const pf_headers *headers = &self->whole->headers;
  for (const pf_header *header = headers->items; header && header < headers->items + headers->count;
       header++)
    if (pf_text_is_nocase(pf_header_name(header), "Identity-Info"))
      return refuse(&self->scan, PF_PROTECTED, header->lines.data,
                    "the body is signed by the Identity header, and cannot be edited");
  return true;
}

bool pf_refuse_protected(pf_scan *scan, const pf_part *part) {
  return PF_ABORT(scan->report, PF_PROTECTED, pf_scan_where(scan, part->body.data, "RFC 3261 23"),
                  "the body is %s (%s), and cannot be edited",
                  pf_is_signed(&part->media) ? "signed" : "encrypted",
                  pf_show(part->media.type).text);
}

/* Heads */

bool pf_is_content_header(const pf_header *header) {
  return header->kind != PF_CONTENT_LENGTH_HEADER &&
         pf_text_starts_nocase(pf_header_name(header), "Content-");
}

static void end_line(pf_buffer *out, size_t start, pf_text line_end) {
  if (out->size > start && out->data[out->size - 1] != '\n') pf_put_text(out, line_end);
}

void pf_put_content_headers(pf_buffer *out, const pf_headers *headers, pf_text line_end) {
  for (size_t i = 0; i < headers->count; i++) {
    const pf_header *header = &headers->items[i];
    if (!pf_is_content_header(header)) continue;
    pf_put_text(out, pf_header_name(header));
    pf_put_text(out, pf_text_from(header->lines, header->name_size));
    end_line(out, 0, line_end);
  }
}

static void put_length(pf_buffer *out, const pf_header *header, const pf_edit *edit) {
  size_t length;
  if (pf_parse_length(pf_header_value(out->arena, header), &length) && length == edit->body.size) {
    pf_put_text(out, header->lines);
    return;
  }
  pf_text value = pf_text_skip(pf_text_from(header->lines, header->value_at), " \t");
  pf_put_text(out, pf_text_between(header->lines.data, value.data));
  pf_put_count(out, edit->body.size);
  pf_put_text(out, edit->line_end);
}

/* New headers go before those that describe the body, if these come last. */
static size_t place_for_new(const pf_headers *headers) {
  size_t place = headers->count;
  while (place > 0 && (pf_is_content_header(&headers->items[place - 1]) ||
                       headers->items[place - 1].kind == PF_CONTENT_LENGTH_HEADER))
    place--;
  return place;
}

static size_t first_content_header(const pf_headers *headers, size_t otherwise) {
  for (size_t i = 0; i < headers->count; i++)
    if (pf_is_content_header(&headers->items[i])) return i;
  return otherwise;
}

static void put_header(pf_buffer *out, const pf_header *header, const pf_edit *edit) {
  if (header->kind == PF_CONTENT_LENGTH_HEADER)
    put_length(out, header, edit);
  else if (!(edit->content_headers.data && pf_is_content_header(header)) &&
           !(edit->rewrite && edit->rewrite(edit->context, out, header)))
    pf_put_text(out, header->lines);
}

void pf_put_edited(pf_buffer *out, const pf_part *entity, const pf_edit *edit) {
  const pf_headers *headers = &entity->headers;
  size_t start = out->size, new_at = place_for_new(headers);
  size_t content_at = first_content_header(headers, new_at);
  const char *copied = entity->text.data;
  for (size_t i = 0; i <= headers->count; i++) {
    const pf_header *header = i < headers->count ? &headers->items[i] : NULL;
    /* What lies between headers: the start line, indentation, and damaged lines. */
    pf_put_text(out, pf_text_between(copied, header ? header->lines.data : headers->end));
    if (!header) end_line(out, start, edit->line_end);
    if (i == new_at) pf_put_text(out, edit->added);
    if (i == content_at) pf_put_text(out, edit->content_headers);
    if (!header) break;
    put_header(out, header, edit);
    copied = header->lines.data + header->lines.size;
  }
  if (edit->needs_length && !pf_find_header(headers, PF_CONTENT_LENGTH_HEADER)) {
    pf_put_string(out, "Content-Length: ");
    pf_put_count(out, edit->body.size);
    pf_put_text(out, edit->line_end);
  }
  pf_put_text(out, headers->is_closed ? pf_text_between(headers->end, entity->body.data)
                                      : edit->line_end);
  pf_put_text(out, edit->body);
}
