#include "binary/decoder.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/charset.h"
#include "base/number.h"
#include "binary/single.h"
#include "model/select.h"

pf_bytes pf_bytes_part(pf_bytes bytes, size_t start, size_t size) {
  if (start > bytes.size) start = bytes.size;
  if (size > bytes.size - start) size = bytes.size - start;
  if (start == 0) return (pf_bytes){bytes.data, size, bytes.offset, bytes.offsets};
  return (pf_bytes){bytes.data + start, size, bytes.offset + start,
                    bytes.offsets ? bytes.offsets + start : NULL};
}

bool pf_bytes_are_zero(pf_bytes bytes) {
  for (size_t i = 0; i < bytes.size; i++)
    if (bytes.data[i] != 0) return false;
  return true;
}

uint32_t pf_bytes_number(pf_bytes bytes) {
  uint32_t number = 0;
  for (size_t i = 0; i < bytes.size; i++) number = number << 8 | bytes.data[i];
  return number;
}

bool pf_decoder_begin(pf_decoder *decoder, pf_report *report, pf_text input,
                      pf_binary_options options, const char *clause, pf_bytes *bytes) {
  pf_arena *arena = report->arena;
  pf_where start = {.kind = PF_AT_BYTE, .clause = clause};
  *decoder = (pf_decoder){report, arena, PF_NEW(arena, pf_document), pf_location_new(arena, start),
                          options.spans};
  *bytes = (pf_bytes){.data = (const uint8_t *)input.data, .size = input.size};
  if (!decoder->document || !decoder->location) return false;
  decoder->document->where = start;
  pf_list_add(arena, &decoder->document->locations, decoder->location);
  return input.size > 0 || PF_ABORT(report, PF_NO_LOCATION, start, "the input is empty");
}

pf_document *pf_decoder_end(pf_decoder *decoder, const char *sought) {
  pf_document *document = decoder->document;
  unsigned parts = pf_location_parts(decoder->location);
  if (document->lost_content || (parts & (PF_PART_CONTENT | PF_PART_ELIN | PF_PART_UNKNOWN)))
    return document;
  PF_ABORT(decoder->report, PF_NO_LOCATION, document->where, "there is no %s", sought);
  return NULL;
}

enum { LABEL_SIZE = 32 };

/* Its name, such as "TLV 113", lasts as long as `storage`. */
static pf_where label_item(pf_arena *arena, const pf_item *item, char storage[LABEL_SIZE]) {
  pf_buffer label = {arena, storage, 0, LABEL_SIZE};
  pf_put_string(&label, item->noun);
  pf_put_char(&label, ' ');
  pf_put_count(&label, item->type);
  pf_put_char(&label, '\0');
  return (pf_where){PF_AT_BYTE, (uint32_t)item->offset, arena->failed ? NULL : label.data,
                    .clause = item->clause};
}

pf_where pf_item_where(const pf_decoder *decoder, const pf_item *item) {
  char label[LABEL_SIZE];
  pf_where where = label_item(decoder->arena, item, label);
  if (where.name)
    where.name = pf_copy(decoder->arena, (pf_text){where.name, strlen(where.name) + 1}).data;
  return where;
}

bool pf_item_reject(pf_decoder *decoder, const pf_item *item, pf_code code, const char *format,
                    ...) {
  char text[2 * sizeof(pf_shown)], label[LABEL_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  decoder->document->lost_content = true;
  return PF_REJECT(decoder->report, code, label_item(decoder->arena, item, label), "%s", text);
}

bool pf_item_reject_length(pf_decoder *decoder, const pf_item *item, const char *expected) {
  return pf_item_reject(decoder, item, PF_TLV_LENGTH, "the length is %zu, and must be %s",
                        item->value.size, expected);
}

bool pf_item_fix_size(pf_decoder *decoder, pf_item *item, size_t size) {
  if (item->value.size < size)
    return pf_item_reject(decoder, item, PF_CUT_SHORT,
                          "it is cut short: it takes %zu bytes, and has %zu", size,
                          item->value.size);
  if (item->value.size > size) {
    pf_where where = pf_item_where(decoder, item);
    where.number = (uint32_t)pf_bytes_offset(item->value, size);
    PF_FAULT(decoder->report, PF_TLV_LENGTH, where,
             "it takes %zu bytes, and has %zu; the rest is left out", size, item->value.size);
  }
  item->value.size = size;
  return true;
}

bool pf_item_take(pf_decoder *decoder, pf_bytes *rest, size_t header_size, size_t value_size,
                  pf_item *item) {
  bool has_header = rest->size >= header_size;
  item->offset = pf_bytes_offset(*rest, 0);
  item->value = pf_bytes_part(*rest, header_size, value_size);
  *rest = pf_bytes_after(*rest, header_size + value_size);
  if (!has_header)
    return pf_item_reject(decoder, item, PF_CUT_SHORT, "it is cut short inside its header");
  return item->value.size == value_size ||
         pf_item_reject(decoder, item, PF_CUT_SHORT,
                        "it is cut short: its length is %zu, but %zu bytes are left", value_size,
                        item->value.size);
}

bool pf_item_text(pf_decoder *decoder, const pf_item *item, pf_text *text) {
  pf_text raw = {(const char *)item->value.data, item->value.size};
  while (raw.size > 0 && raw.data[raw.size - 1] == '\0') raw.size--;
  if (raw.size < item->value.size)
    PF_WARN(decoder->report, PF_TEXT, pf_item_where(decoder, item), "the text ends in NUL bytes");
  if (pf_xml_text_span(raw) < raw.size) {
    pf_buffer converted = {.arena = decoder->arena};
    if (pf_utf8_span(raw) < raw.size) pf_put_from_windows_1252(&converted, raw);
    if (converted.size == 0 || pf_xml_text_span(pf_buffer_text(&converted)) < converted.size)
      return pf_item_reject(decoder, item, PF_TEXT, "\"%s\" is not text", pf_show(raw).text);
    PF_FAULT(decoder->report, PF_TEXT, pf_item_where(decoder, item),
             "\"%s\" is not UTF-8, and is read as Windows-1252", pf_show(raw).text);
    raw = pf_buffer_text(&converted);
  }
  *text = pf_collapse(decoder->arena, raw);
  return true;
}

bool pf_item_singles(pf_decoder *decoder, const pf_item *item, double *values) {
  for (size_t at = 0; at + PF_SINGLE_SIZE <= item->value.size; at += PF_SINGLE_SIZE) {
    double value = pf_single_read(item->value.data + at);
    if (!isfinite(value))
      return pf_item_reject(decoder, item, PF_NUMBER, "the number at byte %zu is %s",
                            pf_bytes_offset(item->value, at), pf_number_format(value).text);
    *values++ = value;
  }
  return true;
}

void pf_add_span(pf_decoder *decoder, pf_span_target target, pf_bytes bytes) {
  if (!decoder->wants_spans || bytes.size == 0) return;
  pf_span *span = PF_LIST_NEW(decoder->arena, &decoder->document->spans, pf_span);
  size_t first = pf_bytes_offset(bytes, 0), last = pf_bytes_offset(bytes, bytes.size - 1);
  /* An option that overflows into an earlier field of the message ends before it starts. */
  if (span)
    *span = (pf_span){target, .offset = (double)first,
                      .length = last < first ? 1 : (double)(last - first + 1)};
}
