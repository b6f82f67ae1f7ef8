#include "envelope/read/content.h"

#include <stdlib.h>

#include "check/check.h"
#include "model/span.h"
#include "xml/lost/document.h"

typedef struct {
  pf_scan *scan;
  const pf_part *whole;
  pf_xml_limits limits; /* of one part */
  pf_contents *contents;
} reading;

/* A location object. It has its own findings, whose lines count from its start. */
typedef struct {
  const pf_part *part;
  pf_text content;
  pf_report report;
  pf_document *document;
} object;

/* One part */

static pf_shown show_in_lower_case(pf_arena *arena, pf_text text) {
  return pf_show(pf_lower(arena, text));
}

static bool is_charset_name(pf_text name) {
  for (size_t i = 0; i < name.size; i++)
    if (!pf_is_alnum(name.data[i]) && !pf_is_among(name.data[i], "._-")) return false;
  return pf_is_alpha(pf_text_at(name, 0));
}

/* RFC 7303 3.2 lets the charset parameter win, but senders often get it wrong, so it counts only
 * where the XML is silent. */
pf_text pf_declare_charset(pf_arena *arena, const pf_part *part, pf_text content) {
  pf_text charset = pf_parameter(arena, part->media.parameters, "charset");
  if (!is_charset_name(charset) || pf_text_is_nocase(charset, "utf-8")) return PF_NO_TEXT;
  pf_text start = pf_text_skip_space(content);
  if (!pf_text_take(&start, "<") || pf_text_at(start, 0) == '?' || pf_text_at(start, 0) == '\0')
    return PF_NO_TEXT;
  pf_buffer declared = {.arena = arena};
  pf_put_string(&declared, "<?xml version=\"1.0\" encoding=\"");
  pf_put_text(&declared, charset);
  pf_put_string(&declared, "\"?>");
  pf_put_text(&declared, content);
  return pf_buffer_text(&declared);
}

static bool decode(const reading *self, object *item, pf_text xml) {
  pf_xml_limits limits = self->limits;
  if (limits.max_size < xml.size) limits.max_size = xml.size;
  item->report = (pf_report){.arena = self->scan->arena};
  item->document = pf_xml_read_locations(&item->report, self->contents->parser, xml, limits);
  if (item->document) pf_check_decoded(&item->report, item->document);
  return item->document && !pf_report_reaches(&item->report, PF_FATAL);
}

/* Lines then count from the start of the input. An encoded part has only its first. */
static void hand_over_findings(pf_scan *scan, object *item) {
  if (!item->report.cause) return;
  pf_report_absorb(scan->report, &item->report,
                   pf_scan_where(scan, item->part->body.data, NULL).number,
                   pf_text_equal(item->content, item->part->body));
}

static void keep(const reading *self, object *item) {
  const pf_pointer *pointer = item->part->named_by;
  if (pointer) item->document->source = pointer->source, item->document->order = pointer->order;
  pf_text xml = pf_text_as_read(item->content, item->report.xml);
  pf_set_origin(self->scan->arena, item->document,
                (pf_origin){.input = self->scan->input, .body = item->part->body, .xml = xml});
  hand_over_findings(self->scan, item);
  pf_list_add(self->scan->arena, &self->contents->documents, item->document);
}

static void leave_out(const reading *self, object *item) {
  hand_over_findings(self->scan, item);
  if (!self->contents->cause) self->contents->cause = item->report.cause;
}

/* False if the part holds nothing that can be read. */
static bool forgive_encoding(const reading *self, object *item, pf_text name) {
  pf_scan *scan = self->scan;
  bool is_xml = pf_starts_xml(item->content);
  PF_FAULT(is_xml ? scan->report : &item->report, PF_TRANSFER_ENCODING,
           is_xml ? pf_scan_where(scan, item->part->body.data, NULL) : pf_where_line(1),
           "the part cannot be read as \"%s\"", show_in_lower_case(scan->arena, name).text);
  if (!is_xml) leave_out(self, item);
  return is_xml;
}

static bool is_announced(const pf_part *part, bool is_whole) {
  if (part->named_by || part->media.kind == PF_MEDIA_LOCATION) return true;
  return is_whole && part->media.kind == PF_MEDIA_NONE && pf_text_has(part->body, '<');
}

static bool looks_like_location(pf_text content) {
  return pf_starts_xml(content) && pf_text_find(content, "geopriv") < content.size;
}

static void read_leaf(const reading *self, const pf_part *part) {
  pf_scan *scan = self->scan;
  pf_media_kind kind = part->media.kind;
  bool announced = is_announced(part, part == self->whole);
  if (!announced && kind != PF_MEDIA_NONE && kind != PF_MEDIA_VAGUE) return;
  pf_text content = part->body, unreadable = pf_unpack_part(scan->arena, part, &content);
  if (!announced && !looks_like_location(content)) return;
  object item = {part, content, {.arena = scan->arena}, NULL};
  if (unreadable.size > 0 && !forgive_encoding(self, &item, unreadable)) return;
  if (kind != PF_MEDIA_NONE && kind != PF_MEDIA_LOCATION)
    PF_WARN(scan->report, PF_CONTENT_TYPE, pf_scan_where(scan, part->body.data, NULL),
            "\"%s\" is not the type of a location object",
            show_in_lower_case(scan->arena, part->media.type).text);

  pf_text declared = pf_declare_charset(scan->arena, part, content);
  if ((declared.size > 0 && decode(self, &item, declared)) || decode(self, &item, content))
    keep(self, &item);
  else
    leave_out(self, &item);
}

static bool mentions_location(const pf_document *document) {
  PF_EACH (const pf_extension, extension, document->extensions)
    if (pf_text_find(extension->xml, "geopriv") < extension->xml.size ||
        pf_text_find(extension->xml, "opengis") < extension->xml.size)
      return true;
  return document->locations.count + document->references.count + document->others.count > 0;
}

bool pf_refuse_encoding(pf_scan *scan, const pf_part *leaf, pf_text name) {
  return PF_ABORT(scan->report, PF_TRANSFER_ENCODING, pf_scan_where(scan, leaf->body.data, NULL),
                  "the part may hide a location: it cannot be read as \"%s\"", pf_show(name).text);
}

bool pf_may_hold_location(pf_scan *scan, const pf_part *leaf, bool is_whole, pf_parser *parser,
                          pf_xml_limits limits) {
  bool announced = is_announced(leaf, is_whole);
  if (!announced && leaf->media.kind != PF_MEDIA_NONE && leaf->media.kind != PF_MEDIA_VAGUE)
    return false;
  object item = {leaf, leaf->body, {.arena = scan->arena}, NULL};
  pf_text unreadable = pf_unpack_part(scan->arena, leaf, &item.content);
  if (looks_like_location(item.content)) return true;
  if (pf_starts_xml(item.content)) {
    const reading self = {scan, NULL, limits, &(pf_contents){.parser = parser}};
    if (decode(&self, &item, item.content))
      return leaf->named_by || mentions_location(item.document);
  } else if (unreadable.size > 0 && !announced) {
    return pf_refuse_encoding(scan, leaf, unreadable);
  }
  /* A wrong pointer must not cost a call its session description. */
  return announced &&
         (pf_starts_xml(item.content) || !pf_text_is_nocase(leaf->media.type, "application/sdp"));
}

/* Their order */

static void check_brackets(pf_scan *scan, const pf_part *part) {
  const pf_header *header = pf_find_header(&part->headers, PF_CONTENT_ID_HEADER);
  if (pf_text_at(pf_header_value(scan->arena, header), 0) != '<')
    PF_WARN(scan->report, PF_CONTENT_ID, pf_scan_where(scan, header->lines.data, "RFC 2045 7"),
            "the Content-ID should be in angle brackets");
}

typedef struct {
  pf_text id;
  pf_part *part;
} entry;

static int by_id(const void *a, const void *b) {
  return pf_text_compare_nocase(((const entry *)a)->id, ((const entry *)b)->id);
}

static int by_id_then_position(const void *a, const void *b) {
  int order = by_id(a, b);
  if (order != 0) return order;
  return ((const entry *)a)->part->body.data < ((const entry *)b)->part->body.data ? -1 : 1;
}

/* Sorts the leaves by their Content-IDs. Of several with one id, the first has it. */
static size_t index_ids(pf_arena *arena, const pf_list *leaves, entry *entries) {
  size_t count = 0, kept = 1;
  PF_EACH (pf_part, leaf, *leaves) {
    pf_text id = pf_part_value(arena, leaf, PF_CONTENT_ID_HEADER);
    if (id.data) entries[count++] = (entry){pf_plain_id(id), leaf};
  }
  if (count < 2) return count;
  qsort(entries, count, sizeof *entries, by_id_then_position);
  for (size_t i = 1; i < count; i++)
    if (by_id(&entries[i], &entries[kept - 1]) != 0) entries[kept++] = entries[i];
  return kept;
}

pf_list pf_follow_pointers(pf_scan *scan, const pf_list *pointers, const pf_list *leaves) {
  pf_list named = {0};
  entry *entries = pointers->count > 0 ? PF_ARRAY(scan->arena, entry, leaves->count) : NULL;
  if (!entries) return named;
  size_t count = index_ids(scan->arena, leaves, entries);
  PF_EACH (const pf_pointer, pointer, *pointers) {
    const entry *found = bsearch(&(entry){pointer->id, NULL}, entries, count, sizeof *found, by_id);
    pf_part *part = found ? found->part : NULL;
    if (!part) {
      PF_FAULT(scan->report, PF_CONTENT_ID, pf_scan_where(scan, pointer->header->lines.data, NULL),
               "no part has the Content-ID \"%s\"",
               show_in_lower_case(scan->arena, pointer->id).text);
    } else if (!part->named_by) {
      check_brackets(scan, part);
      part->named_by = pointer;
      pf_list_add(scan->arena, &named, part);
    }
  }
  return named;
}

void pf_read_contents(pf_scan *scan, pf_part *whole, const pf_list *pointers, pf_xml_limits limits,
                      pf_contents *contents) {
  pf_list leaves = pf_split_parts(scan, whole);
  if (pf_scan_has_ended(scan)) return;
  /* The text that a part may expand to depends on max_size, so the parts share it. */
  if (leaves.count > 1) limits.max_size /= leaves.count;
  const reading self = {scan, whole, limits, contents};

  pf_list named = pf_follow_pointers(scan, pointers, &leaves);
  PF_EACH (const pf_part, part, named) read_leaf(&self, part);
  PF_EACH (const pf_part, leaf, leaves)
    if (!leaf->named_by) read_leaf(&self, leaf);
}
