#include "envelope/header.h"

#define SYNTAX "RFC 3261 7"

/* The compact names are those of RFC 3261 7.3.3. */
static const struct {
  pf_text name;
  char compact;
} KNOWN[PF_HEADER_KINDS] = {
    [PF_CONTENT_TYPE_HEADER] = {PF_LITERAL("Content-Type"), 'c'},
    [PF_CONTENT_LENGTH_HEADER] = {PF_LITERAL("Content-Length"), 'l'},
    [PF_CONTENT_ENCODING_HEADER] = {PF_LITERAL("Content-Encoding"), 'e'},
    [PF_TRANSFER_ENCODING_HEADER] = {PF_LITERAL("Content-Transfer-Encoding"), 0},
    [PF_CONTENT_ID_HEADER] = {PF_LITERAL("Content-ID"), 0},
    [PF_GEOLOCATION_HEADER] = {PF_LITERAL("Geolocation"), 0},
    [PF_ROUTING_HEADER] = {PF_LITERAL("Geolocation-Routing"), 0},
    [PF_CONTACT_HEADER] = {PF_LITERAL("Contact"), 'm'},
};

pf_header_kind pf_header_kind_of(pf_text name) {
  for (unsigned kind = PF_OTHER_HEADER + 1; kind < PF_HEADER_KINDS; kind++) {
    if (name.size == 1 ? KNOWN[kind].compact && pf_to_lower(name.data[0]) == KNOWN[kind].compact
                       : pf_text_equal_nocase(name, KNOWN[kind].name))
      return (pf_header_kind)kind;
  }
  return PF_OTHER_HEADER;
}

static size_t name_size(pf_text text) {
  size_t size = 0;
  while (size < text.size && (pf_is_alnum(text.data[size]) || text.data[size] == '-' ||
                              pf_is_among(text.data[size], "!#$%&'*+.^_`|~")))
    size++;
  return size;
}

bool pf_is_header_name(pf_text text) {
  return text.size > 0 && name_size(text) == text.size;
}

/* Finds the name and the value, if the line starts with a name and a colon. */
static bool split_line(pf_text line, pf_header *header) {
  size_t size = name_size(line), colon = size;
  while (pf_is_blank(pf_text_at(line, colon))) colon++;
  *header = (pf_header){line, (uint32_t)size, (uint32_t)colon + 1, PF_OTHER_HEADER, false};
  return size > 0 && pf_text_at(line, colon) == ':';
}

static bool starts_delimiter(pf_text line) {
  return pf_text_take(&line, "--");
}

bool pf_starts_header(pf_text text) {
  pf_header header;
  return split_line(text, &header) && !starts_delimiter(text);
}

static bool starts_body(pf_text line) {
  return pf_text_at(pf_text_skip(line, " \t\xEF\xBB\xBF"), 0) == '<' || starts_delimiter(line);
}

/* A start tag with attributes, or a declaration. A folded "<sip:...>" has no space in it. */
static bool starts_markup(pf_text line) {
  line = pf_text_skip(line, " \t");
  if (!pf_text_take(&line, "<")) return false;
  for (size_t i = 0; i < line.size && line.data[i] != '>'; i++)
    if (pf_is_space(line.data[i])) return true;
  return false;
}

static bool is_empty_line(pf_text line) {
  return pf_text_at(pf_text_skip(line, " \t\r"), 0) == '\n';
}

typedef struct {
  pf_scan *scan;
  bool of_message;
  pf_buffer list;
  pf_header *last;
  unsigned kinds;
} block;

static bool add_header(block *self, pf_header header) {
  enum { TYPICAL_OF_MESSAGE = 20, TYPICAL_OF_PART = 3 };
  pf_scan *scan = self->scan;
  if (!pf_scan_admits(scan, header.lines.data, ++scan->header_count, PF_MAX_HEADERS, "headers"))
    return false;
  if (!self->last)
    pf_buffer_grow(&self->list,
                   sizeof header * (self->of_message ? TYPICAL_OF_MESSAGE : TYPICAL_OF_PART));
  self->last = pf_buffer_extend(&self->list, sizeof header);
  if (!self->last) return false;
  header.kind = pf_header_kind_of((pf_text){header.lines.data, header.name_size});
  self->kinds |= 1U << header.kind;
  *self->last = header;
  return true;
}

/* A line that starts no header. False if it is the body's. */
static bool take_other_line(block *self, pf_text line, pf_text rest) {
  pf_scan *scan = self->scan;
  pf_header next;
  if (self->last && pf_is_blank(line.data[0]) && !starts_markup(line)) {
    self->last->lines = pf_text_between(self->last->lines.data, rest.data);
    self->last->folded = true;
    return true;
  }
  if (!starts_body(line) && (self->of_message || split_line(rest, &next))) {
    PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, line.data, SYNTAX),
            "\"%s\" is not a header, and is left out", pf_show(pf_text_trim(line)).text);
    return true;
  }
  if (self->last)
    PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, line.data, SYNTAX),
            "a blank line must end the headers");
  return false;
}

/* How far the first line is indented, if it is a header. */
static size_t indent_of(pf_scan *scan, pf_text text) {
  if (!pf_is_blank(pf_text_at(text, 0))) return 0;
  pf_text first = pf_text_skip(text, " \t");
  if (!pf_starts_header(first)) return 0;
  PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, text.data, SYNTAX),
          "the headers must not be indented");
  return text.size - first.size;
}

static pf_text unindent(pf_text line, size_t indent) {
  for (; indent > 0 && line.size > 1 && pf_is_blank(line.data[0]); indent--)
    line = pf_text_from(line, 1);
  return line;
}

/* Where lines are indented unevenly, a header that we know would pass for a folded line. */
static pf_text without_uneven_indent(pf_scan *scan, pf_text line) {
  pf_text text = pf_text_skip(line, " \t");
  pf_header header;
  if (text.size == line.size || !split_line(text, &header) || header.name_size == 1 ||
      pf_header_kind_of((pf_text){text.data, header.name_size}) == PF_OTHER_HEADER)
    return line;
  PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, line.data, SYNTAX),
          "a header must not be indented");
  return text;
}

pf_headers pf_take_headers(pf_scan *scan, pf_text *text, bool of_message) {
  block self = {scan, of_message, .list = {.arena = scan->arena}};
  size_t indent = indent_of(scan, *text);
  const char *blank_line = NULL;
  for (bool ended = false; !ended && text->size > 0;) {
    pf_text rest = *text, line = unindent(pf_text_take_line(&rest), indent);
    if (indent > 0 || !of_message) line = without_uneven_indent(scan, line);
    pf_header header;
    if (split_line(line, &header) && !starts_delimiter(line))
      ended = !add_header(&self, header);
    else if (is_empty_line(line))
      ended = true, blank_line = text->data;
    else if (!take_other_line(&self, line, rest))
      break;
    *text = rest;
  }
  return (pf_headers){(void *)self.list.data, self.list.size / sizeof(pf_header),
                      blank_line ? blank_line : text->data, blank_line != NULL, self.kinds};
}

const pf_header *pf_find_header(const pf_headers *headers, pf_header_kind kind) {
  if (!(headers->kinds >> kind & 1)) return NULL;
  const pf_header *header = headers->items;
  while (header->kind != kind) header++;
  return header;
}

pf_text pf_header_name(const pf_header *header) {
  if (header->kind != PF_OTHER_HEADER && header->name_size == 1) return KNOWN[header->kind].name;
  return (pf_text){header->lines.data, header->name_size};
}

static bool ends_in_brackets(pf_text line, bool starts_in_them) {
  for (size_t i = line.size; i-- > 0;)
    if (line.data[i] == '<' || line.data[i] == '>') return line.data[i] == '<';
  return starts_in_them;
}

bool pf_folds_uri(const pf_header *header) {
  for (pf_text rest = header->lines; rest.size > 0;)
    if (ends_in_brackets(pf_text_take_line(&rest), false)) return rest.size > 0;
  return false;
}

pf_text pf_header_value(pf_arena *arena, const pf_header *header) {
  if (!header) return PF_NO_TEXT;
  pf_text rest = pf_text_from(header->lines, header->value_at);
  if (!header->folded) return pf_text_trim(rest);
  pf_buffer value = {.arena = arena};
  pf_put_text(&value, pf_text_trim(pf_text_take_line(&rest)));
  bool is_in_uri = ends_in_brackets(pf_buffer_text(&value), false);
  while (rest.size > 0) {
    pf_text line = pf_text_take_line(&rest);
    if (!pf_is_blank(line.data[0])) continue; /* damaged, and reported */
    /* A space would fall into the body that such a URI may hold, and could split a number. */
    if (!is_in_uri || header->kind != PF_CONTACT_HEADER) pf_put_char(&value, ' ');
    is_in_uri = ends_in_brackets(line, is_in_uri);
    pf_put_text(&value, pf_text_trim(line));
  }
  return pf_text_trim(pf_buffer_text(&value));
}
