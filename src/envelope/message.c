#include "envelope/message.h"

/* Removes one or more characters of a class. */
static inline bool take_run(pf_text *text, bool (*belongs)(char)) {
  size_t size = 0;
  while (size < text->size && belongs(text->data[size])) size++;
  *text = pf_text_from(*text, size);
  return size > 0;
}

static bool is_in_word(char c) {
  return !pf_is_space(c);
}

static bool is_in_version(char c) {
  return pf_is_digit(c) || c == '.';
}

/* Such as "SIP/2.0". */
static bool take_protocol(pf_text *text) {
  return take_run(text, pf_is_alpha) && pf_text_take(text, "/") &&
         pf_is_digit(pf_text_at(*text, 0)) && take_run(text, is_in_version);
}

static bool starts_request(pf_text text, pf_text *uri) {
  if (!take_run(&text, pf_is_alpha) || !take_run(&text, pf_is_blank)) return false;
  const char *start = text.data;
  if (!take_run(&text, is_in_word)) return false;
  *uri = pf_text_between(start, text.data);
  return take_run(&text, pf_is_blank) && take_protocol(&text) &&
         pf_is_among(pf_text_at(pf_text_skip(text, " \t"), 0), "\r\n");
}

pf_text pf_request_uri(pf_text message) {
  pf_text uri;
  return starts_request(pf_text_skip_space(message), &uri) ? uri : PF_NO_TEXT;
}

static bool starts_response(pf_text text) {
  enum { STATUS_DIGITS = 3 };
  if (!take_protocol(&text) || !take_run(&text, pf_is_blank)) return false;
  pf_text rest = text;
  take_run(&rest, pf_is_digit);
  return text.size - rest.size >= STATUS_DIGITS;
}

bool pf_starts_message(pf_text text) {
  pf_text uri;
  return starts_request(text, &uri) || starts_response(text);
}

/* The first line that is left keeps its indentation. */
static pf_text skip_blank_lines(pf_text text) {
  size_t at = text.size - pf_text_skip_space(text).size;
  while (at > 0 && pf_is_blank(text.data[at - 1])) at--;
  return pf_text_from(text, at);
}

pf_headers pf_take_head(pf_scan *scan, pf_text *text) {
  /* Blank lines before a message keep a connection alive. */
  *text = skip_blank_lines(*text);
  if (pf_starts_message(pf_text_skip_space(*text))) {
    pf_text line = pf_text_take_line(text);
    if (line.size - pf_text_chomp(line).size != 2)
      PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, line.data, "RFC 3261 7"),
              "lines must end in CR LF");
  }
  return pf_take_headers(scan, text, true);
}

bool pf_parse_length(pf_text value, size_t *length) {
  enum { MOST_DIGITS = 9 };
  *length = 0;
  for (size_t i = 0; i < value.size; i++) {
    if (i == MOST_DIGITS || !pf_is_digit(value.data[i])) return false;
    *length = *length * 10 + (size_t)(value.data[i] - '0');
  }
  return value.size > 0;
}

/* Relays change bodies and line ends, and forget the length. So it is believed only where what
 * follows is plainly not the body: the next message of a stream, or junk after whole XML. */
pf_text pf_message_body(pf_scan *scan, const pf_headers *headers, pf_text rest) {
  const pf_header *header = pf_find_header(headers, PF_CONTENT_LENGTH_HEADER);
  if (!header) return rest;
  pf_text value = pf_header_value(scan->arena, header), declared = rest, surplus = PF_NO_TEXT;
  size_t length;
  if (pf_parse_length(value, &length) && length <= rest.size) {
    declared.size = length;
    surplus = pf_text_skip_padding(pf_text_from(rest, length), " \t\r\n");
    if (surplus.size == 0) return rest;
    if (pf_starts_message(surplus)) return declared;
  }
  PF_WARN(scan->report, PF_CONTENT_LENGTH, pf_scan_where(scan, header->lines.data, NULL),
          "Content-Length is \"%s\", but the body has %zu bytes", pf_show(value).text, rest.size);
  return pf_starts_xml(rest) && !pf_text_has(surplus, '>') ? declared : rest;
}

pf_part *pf_read_bare_body(pf_scan *scan, pf_text content_type) {
  pf_text body = pf_starts_xml(scan->input) ? scan->input : pf_scan_as_text(scan);
  if (!content_type.data && pf_starts_header(pf_text_skip_space(body)))
    return pf_read_part(scan, skip_blank_lines(body));
  pf_part *part = pf_part_new(scan, (pf_headers){0}, body);
  if (part) part->media = pf_media_of(content_type);
  return part;
}

pf_part *pf_read_whole_message(pf_scan *scan) {
  pf_text rest = pf_scan_as_text(scan);
  pf_headers headers = pf_take_head(scan, &rest);
  return pf_part_new(scan, headers, pf_message_body(scan, &headers, rest));
}
