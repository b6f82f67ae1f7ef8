#include "envelope/read/geolocation.h"

#include "base/syntax.h"
#include "envelope/transfer.h"

bool pf_is_host_name(pf_text text) {
  bool is_numeric = true;
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    if (!pf_is_alnum(c) && (i == 0 || (c != '.' && c != '-'))) return false;
    is_numeric &= pf_is_digit(c) || c == '.';
  }
  return !is_numeric;
}

pf_text pf_plain_id(pf_text id) {
  pf_unwrap(&id, '<', '>');
  return pf_text_trim(id);
}

/* One header, while its values are read. */
typedef struct {
  pf_scan *scan;
  const pf_header *header;
  pf_conveyance *conveyed;
} reading;

static pf_where where_of(const reading *self, const char *clause) {
  return pf_scan_where(self->scan, self->header->lines.data, clause);
}

static pf_text read_source(const reading *self, pf_text parameters) {
  pf_text source = pf_parameter(self->scan->arena, parameters, "loc-src");
  if (!source.data || pf_is_host_name(source)) return source;
  PF_FAULT(self->scan->report, PF_GEOLOCATION, where_of(self, "RFC 8787 4"),
           "loc-src \"%s\" is not a host name, and is left out", pf_show(source).text);
  return PF_NO_TEXT;
}

static pf_text escape_unprintable(pf_arena *arena, pf_text uri) {
  pf_buffer escaped = {.arena = arena};
  for (size_t i = 0; i < uri.size; i++) {
    unsigned char byte = (unsigned char)uri.data[i];
    if (byte > ' ' && byte <= '~')
      pf_put_char(&escaped, uri.data[i]);
    else
      pf_put_percent(&escaped, uri.data[i]);
  }
  return pf_buffer_text(&escaped);
}

static bool is_plain_number(pf_text text) {
  size_t point = pf_text_index(text, '.');
  for (size_t i = 0; i < text.size; i++)
    if (i != point && !pf_is_digit(text.data[i])) return false;
  return point > 0 && point + 1 != text.size;
}

/* Behind the bracket, "u" is the header's parameter. Without it, the position would pass for exact.
 */
static pf_text with_uncertainty(const reading *self, pf_text uri, pf_text parameters) {
  pf_arena *arena = self->scan->arena;
  pf_text metres = pf_parameter(arena, parameters, "u");
  if (!metres.data) return uri;
  bool fits =
      is_plain_number(metres) && !pf_parameter(arena, uri, "u").data && !pf_text_has(uri, '?');
  PF_FAULT(self->scan->report, PF_GEOLOCATION, where_of(self, "RFC 5870 3.3"),
           "u=%s is outside the brackets of the geo URI, and is %s", pf_show(metres).text,
           fits ? "moved inside" : "left out");
  if (!fits) return uri;
  pf_buffer whole = {.arena = arena};
  pf_put_text(&whole, uri);
  pf_put_string(&whole, ";u=");
  pf_put_text(&whole, metres);
  return pf_buffer_text(&whole);
}

static void add_reference(const reading *self, pf_text given, pf_text parameters) {
  pf_arena *arena = self->scan->arena;
  pf_text source = read_source(self, parameters);
  /* Brackets inside would make one URI of two. */
  bool is_usable = !pf_text_has(given, '<') && !pf_text_has(given, '>');
  pf_text uri = is_usable ? pf_make_uri(arena, escape_unprintable(arena, given)) : PF_NO_TEXT;
  if (!pf_text_equal(uri, given))
    PF_FAULT(self->scan->report, PF_URI, where_of(self, NULL), "\"%s\" is not a URI, and %s",
             pf_show(given).text, is_usable ? "is percent-encoded" : "is left out");
  pf_reference *reference =
      is_usable ? PF_LIST_NEW(arena, &self->conveyed->references, pf_reference) : NULL;
  if (!reference) return;
  *reference = (pf_reference){.uri = uri, .source = source, .order = ++self->conveyed->last_order};
  if (!pf_text_starts_nocase(uri, "geo:")) return;
  reference->uri = with_uncertainty(self, uri, parameters);
  reference->where = where_of(self, NULL);
  pf_list_add(arena, &self->conveyed->geo_uris, reference);
}

static void add_pointer(const reading *self, pf_text id, pf_text parameters) {
  pf_arena *arena = self->scan->arena;
  pf_pointer *pointer = PF_LIST_NEW(arena, &self->conveyed->pointers, pf_pointer);
  if (pointer)
    *pointer =
        (pf_pointer){pf_plain_id(pf_percent_decode(arena, id)), read_source(self, parameters),
                     ++self->conveyed->last_order, self->header};
}

/* Without brackets, the commas of a geo URI look like the header's. No URI starts as a number. */
static pf_text take_value(pf_text *values) {
  pf_text value = pf_take_item(values, ',');
  while (values->data && pf_text_starts_nocase(value, "geo:") &&
         pf_is_among(pf_text_at(pf_text_skip_space(*values), 0), "0123456789+-.")) {
    pf_text number = pf_take_item(values, ',');
    value = pf_text_between(value.data, number.data + number.size);
  }
  return value;
}

/* So do its parameters, which bear on the position. The header's start at "loc-src". */
static pf_text take_uri(pf_text *value) {
  pf_text uri = pf_take_item(value, ';');
  while (value->data && pf_text_starts_nocase(uri, "geo:") &&
         !pf_text_starts_nocase(pf_text_skip_space(*value), "loc-src")) {
    pf_text parameter = pf_take_item(value, ';');
    if (parameter.size > 0) uri = pf_text_between(uri.data, parameter.data + parameter.size);
  }
  return uri;
}

static void read_value(const reading *self, pf_text value) {
  pf_report *report = self->scan->report;
  pf_text parameters = value, uri = take_uri(&parameters);
  bool is_bracketed = pf_unwrap(&uri, '<', '>');
  if (!is_bracketed) pf_unwrap(&uri, '"', '"');
  uri = pf_text_trim(uri);

  pf_text scheme = {uri.data, pf_text_index(uri, ':')}, rest = pf_text_after(uri, scheme.size + 1);
  if (rest.size == 0 || !pf_is_scheme(scheme)) {
    /* Drafts of RFC 6442 put the routing permission in this header. */
    pf_report_add(report, pf_text_starts_nocase(uri, "routing-allowed") ? PF_WARNING : PF_ERROR,
                  PF_GEOLOCATION, where_of(self, NULL),
                  "\"%s\" is not a location URI, and is left out", pf_show(value).text);
    return;
  }
  if (!is_bracketed)
    PF_FAULT(report, PF_GEOLOCATION, where_of(self, NULL), "\"%s\" must be in angle brackets",
             pf_show(value).text);
  if (pf_text_is_nocase(scheme, "cid"))
    add_pointer(self, rest, parameters);
  else
    add_reference(self, uri, parameters);
}

static void read_values(const reading *self) {
  pf_text values = pf_header_value(self->scan->arena, self->header);
  while (values.data &&
         pf_scan_admits(self->scan, self->header->lines.data, ++self->conveyed->value_count,
                        PF_MAX_LOCATION_VALUES, "Geolocation values"))
    read_value(self, take_value(&values));
}

static void read_routing(const reading *self) {
  pf_flag *allowed = &self->conveyed->routing_allowed;
  if (*allowed != PF_UNSET)
    PF_FAULT(self->scan->report, PF_GEOLOCATION, where_of(self, "RFC 6442 4.2.1"),
             "Geolocation-Routing is repeated");
  /* RFC 6442 4.2: anything but "yes" is "no". */
  bool is_yes = pf_text_is_nocase(pf_header_value(self->scan->arena, self->header), "yes");
  *allowed = is_yes && *allowed != PF_NO ? PF_YES : PF_NO;
}

void pf_read_conveyance(pf_scan *scan, const pf_headers *headers, pf_conveyance *conveyed) {
  conveyed->pointers.count = conveyed->geo_uris.count = 0;
  conveyed->routing_allowed = PF_UNSET;
  for (size_t i = 0; i < headers->count && !pf_scan_has_ended(scan); i++) {
    const reading self = {scan, &headers->items[i], conveyed};
    if (self.header->kind == PF_GEOLOCATION_HEADER) read_values(&self);
    if (self.header->kind == PF_ROUTING_HEADER) read_routing(&self);
  }
}
