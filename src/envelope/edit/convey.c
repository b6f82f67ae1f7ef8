#include "envelope/edit/convey.h"

#include <stdlib.h>

#include "base/digest.h"
#include "base/syntax.h"
#include "envelope/read/geolocation.h"
#include "xml/write/document.h"

#define CLAUSE "RFC 6442 4.1"

void pf_list_add_text(pf_arena *arena, pf_list *list, pf_text text) {
  pf_text *item = PF_LIST_NEW(arena, list, pf_text);
  if (item) *item = text;
}

/* The order of the values */

typedef struct {
  const pf_document *document; /* or else */
  const pf_reference *reference;
  size_t order, place;
} value;

static void add_value(pf_buffer *values, value item, unsigned order) {
  item.order = order > 0 ? order : SIZE_MAX;
  item.place = values->size;
  pf_put(values, &item, sizeof item);
}

static int by_order(const void *left, const void *right) {
  const value *a = left, *b = right;
  if (a->order != b->order) return a->order < b->order ? -1 : 1;
  return (a->place > b->place) - (a->place < b->place);
}

static const pf_document *document_at(const pf_document *first, size_t index) {
  return index == 0 ? first : pf_list_at(&first->others, index - 1);
}

/* Those that have an order by it, then the other documents, then the other references. */
static size_t list_values(pf_buffer *values, const pf_document *first) {
  const pf_document *document;
  for (size_t i = 0; (document = document_at(first, i)); i++)
    if (document->locations.count + document->extensions.count > 0)
      add_value(values, (value){.document = document}, document->order);
  for (size_t i = 0; (document = document_at(first, i)); i++)
    PF_EACH (const pf_reference, reference, document->references)
      add_value(values, (value){.reference = reference}, reference->order);
  size_t count = values->size / sizeof(value);
  if (count > 1) qsort(values->data, count, sizeof(value), by_order);
  return count;
}

/* One value */

typedef struct {
  pf_report *report;
  pf_convey_options options;
  pf_buffer values;
  pf_conveyed result;
} writer;

static const pf_where OPTIONS = {.kind = PF_AT_PATH};

static pf_where field_of(const pf_where *record, const char *key, const char *clause) {
  pf_where where = pf_where_key(record, key);
  where.clause = clause;
  return where;
}

static bool is_printable_but(pf_text text, const char *excluded) {
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] <= ' ' || text.data[i] > '~' || pf_is_among(text.data[i], excluded))
      return false;
  return text.size > 0;
}

static void put_reference(writer *self, const pf_reference *reference) {
  pf_text uri = reference->uri, scheme = {uri.data, pf_text_index(uri, ':')};
  if (!pf_is_scheme(scheme) || pf_text_is_nocase(scheme, "cid") ||
      !is_printable_but(pf_text_after(uri, scheme.size + 1), "\"<>"))
    PF_REJECT(self->report, PF_URI, field_of(&reference->where, "uri", CLAUSE),
              "\"%s\" cannot stand in a header", pf_show(uri).text);
  else if (reference->expires.size > 0)
    PF_LOSE(self->report, field_of(&reference->where, "expires", CLAUSE),
            "SIP cannot carry the expiry of a reference");
  pf_put_text(&self->values, uri);
}

static bool is_taken(const writer *self, pf_text id) {
  return pf_text_search(self->options.message, id) < self->options.message.size;
}

/* It is named after its content, so that the same input gives the same bytes. */
static pf_text invent_id(const writer *self, pf_text xml) {
  pf_buffer id = {.arena = self->report->arena};
  for (uint64_t digest = pf_digest(xml);; digest = pf_digest_more(digest, self->options.message)) {
    id.size = 0;
    pf_put_digest(&id, digest);
    pf_put_char(&id, '.');
    pf_put_count(&id, self->result.value_count);
    pf_put_string(&id, "@pidflo.invalid");
    if (id.arena->failed || !is_taken(self, pf_buffer_text(&id))) return pf_buffer_text(&id);
  }
}

static pf_text choose_id(const writer *self, pf_text xml) {
  if (!self->options.content_id.data || self->result.parts.count > 0) return invent_id(self, xml);
  pf_text id = self->options.content_id;
  pf_unwrap(&id, '<', '>');
  if (!is_printable_but(id, "\"<>\\"))
    PF_REJECT(self->report, PF_CONTENT_ID, field_of(&OPTIONS, "content_id", "RFC 2045 7"),
              "\"%s\" cannot be a Content-ID", pf_show(id).text);
  return id;
}

static void put_document(writer *self, const pf_document *document) {
  pf_arena *arena = self->report->arena;
  pf_document alone = *document;
  alone.references = alone.others = (pf_list){0};
  alone.routing_allowed = PF_UNSET;
  pf_text xml = pf_xml_write(self->report, &alone, (pf_xml_style){.fragment = false});
  pf_text id = choose_id(self, xml);

  pf_buffer part = {.arena = arena};
  pf_put_string(&part, "Content-Type: application/pidf+xml\r\nContent-ID: <");
  pf_put_text(&part, id);
  pf_put_string(&part, ">\r\n\r\n");
  pf_put_text(&part, xml);
  pf_list_add_text(arena, &self->result.parts, pf_buffer_text(&part));
  pf_put_string(&self->values, "cid:");
  pf_put_escaped(&self->values, id, "@+=");
}

static void put_source(writer *self, const pf_where *record, pf_text source) {
  if (self->options.source.data) record = &OPTIONS, source = self->options.source;
  if (!source.data) return;
  if (!pf_is_host_name(source))
    PF_REJECT(self->report, PF_HEADER, field_of(record, "source", "RFC 8787 4"),
              "\"%s\" is not a host name", pf_show(source).text);
  pf_put_string(&self->values, ";loc-src=");
  pf_put_text(&self->values, source);
}

static void put_value(writer *self, const value *item) {
  pf_put_string(&self->values, self->result.value_count++ > 0 ? ", <" : "<");
  if (item->document)
    put_document(self, item->document);
  else
    put_reference(self, item->reference);
  pf_put_char(&self->values, '>');
  if (item->document)
    put_source(self, &item->document->where, item->document->source);
  else
    put_source(self, &item->reference->where, item->reference->source);
}

/* RFC 6442 4.2.1: one header speaks for all the documents, so any no wins. */
static pf_flag routing_of(const pf_document *first) {
  PF_EACH (const pf_document, other, first->others)
    if (other->routing_allowed == PF_NO) return PF_NO;
  return first->routing_allowed;
}

pf_conveyed pf_convey(pf_report *report, const pf_document *document, pf_convey_options options) {
  writer self = {
      report, options, {.arena = report->arena}, {.routing_allowed = routing_of(document)}};
  pf_buffer values = {.arena = report->arena};
  size_t count = list_values(&values, document);
  if (count == 0) PF_REJECT(report, PF_NO_LOCATION, (pf_where){0}, "there is no location to write");
  for (size_t i = 0; i < count; i++) put_value(&self, (const value *)(void *)values.data + i);
  self.result.values = pf_buffer_text(&self.values);
  return self.result;
}

/* Multipart bodies */

pf_text pf_choose_boundary(pf_arena *arena, const pf_list *parts) {
  pf_buffer all = {.arena = arena}, boundary = {.arena = arena};
  PF_EACH (const pf_text, part, *parts) {
    if (part_index > 0) pf_put_string(&all, "\r\n");
    pf_put_text(&all, *part);
  }
  do {
    uint64_t digest = pf_digest_more(pf_digest(pf_buffer_text(&boundary)), pf_buffer_text(&all));
    boundary.size = 0;
    pf_put_string(&boundary, "pidflo-");
    pf_put_digest(&boundary, digest);
  } while (!arena->failed &&
           pf_text_search(pf_buffer_text(&all), pf_buffer_text(&boundary)) < all.size);
  return pf_buffer_text(&boundary);
}

static void put_delimiter(pf_buffer *out, pf_text boundary, const char *end, pf_text line_end) {
  pf_put_string(out, "--");
  pf_put_text(out, boundary);
  pf_put_string(out, end);
  pf_put_text(out, line_end);
}

void pf_put_parts(pf_buffer *out, const pf_list *parts, pf_text boundary, pf_text line_end) {
  PF_EACH (const pf_text, part, *parts) {
    put_delimiter(out, boundary, "", line_end);
    pf_put_text(out, *part);
    /* A bare LF after a CR would take that from the part. */
    pf_put_text(out, pf_text_at(*part, part->size - 1) == '\r' ? PF_TEXT("\r\n") : line_end);
  }
}

void pf_put_closing(pf_buffer *out, pf_text boundary, pf_text line_end) {
  put_delimiter(out, boundary, "--", line_end);
}
