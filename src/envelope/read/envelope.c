#include "envelope/read/envelope.h"

#include "check/check.h"
#include "envelope/message.h"
#include "envelope/read/contact.h"
#include "envelope/read/content.h"
#include "envelope/read/geouri.h"
#include "model/select.h"

/* All that a message conveys, while it is gathered. */
typedef struct {
  pf_contents contents;
  pf_conveyance conveyed;
  pf_list geo_documents; /* of pf_document: those of "geo:" URIs */
} harvest;

/* Gathering */

static void read_geo_uri(pf_scan *scan, const pf_reference *reference, harvest *found) {
  pf_report own = {.arena = scan->arena};
  pf_document *document = pf_geouri_read(&own, reference->uri);
  if (document) pf_check_decoded(&own, document);
  bool is_read = document && !pf_report_reaches(&own, PF_FATAL);
  if (is_read) pf_list_add(scan->arena, &found->geo_documents, document);
  PF_WARN(scan->report, PF_GEOLOCATION, reference->where,
          "a geo URI has no usage rules, and does not belong in this header; %s",
          is_read ? "it is read as a location" : "it cannot be read");
  pf_report_absorb(scan->report, &own, reference->where.number, false);
}

static pf_headers read_message(pf_scan *scan, pf_xml_limits limits, harvest *found) {
  pf_text rest = pf_scan_as_text(scan);
  pf_headers headers = pf_take_head(scan, &rest);
  pf_conveyance *conveyed = &found->conveyed;
  pf_read_conveyance(scan, &headers, conveyed);
  PF_EACH (const pf_reference, reference, conveyed->geo_uris) read_geo_uri(scan, reference, found);
  if (pf_scan_has_ended(scan)) return headers;

  pf_part *whole = pf_part_new(scan, headers, pf_message_body(scan, &headers, rest));
  if (whole && (pf_text_skip_space(whole->body).size > 0 || conveyed->pointers.count > 0))
    pf_read_contents(scan, whole, &conveyed->pointers, limits, &found->contents);
  return headers;
}

static size_t size_of(const harvest *found) {
  return found->contents.documents.count + found->conveyed.value_count;
}

static void read_contact(pf_scan *scan, const pf_header *header, pf_text message,
                         pf_xml_limits limits, harvest *found) {
  if (!pf_scan_admits(scan, header->lines.data, ++scan->part_count, PF_MAX_PARTS, "parts")) return;
  pf_report own = {.arena = scan->arena};
  pf_scan inner = pf_scan_of(&own, message, scan->clause);
  inner.header_count = scan->header_count, inner.part_count = scan->part_count;
  limits.max_size = limits.max_size / scan->input.size * message.size;

  size_t size_before = size_of(found);
  const pf_finding *cause_before = found->contents.cause;
  pf_flag *allowed = &found->conveyed.routing_allowed, outer = *allowed;
  read_message(&inner, limits, found);
  /* Its permission is for its own locations, so it cannot free those that came before. */
  if (outer == PF_NO || (*allowed != PF_NO && (size_before > 0 || outer == PF_YES)))
    *allowed = outer;

  scan->header_count = inner.header_count, scan->part_count = inner.part_count;
  pf_finding *fatal = pf_scan_has_ended(&inner) ? own.cause : NULL;
  if (fatal || size_of(found) > size_before || found->contents.cause != cause_before)
    pf_report_absorb(scan->report, &own, pf_scan_where(scan, header->lines.data, NULL).number,
                     false);
  pf_report_blame(scan->report, fatal);
}

static void read_contacts(pf_scan *scan, const pf_headers *headers, pf_xml_limits limits,
                          harvest *found) {
  for (size_t i = 0; i < headers->count; i++) {
    const pf_header *header = &headers->items[i];
    if (header->kind != PF_CONTACT_HEADER || !pf_text_has(header->lines, '?')) continue;
    size_t size_before = size_of(found);
    for (pf_text list = pf_header_value(scan->arena, header);
         list.data && !pf_scan_has_ended(scan);) {
      pf_text message = pf_unpack_query(scan->arena, pf_contact_query(pf_take_item(&list, ',')));
      if (message.size > 0) read_contact(scan, header, message, limits, found);
    }
    if (size_of(found) > size_before && pf_folds_uri(header))
      PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, header->lines.data, "RFC 3261 7.3.1"),
              "a URI must not be folded; its lines are joined");
  }
}

/* Combining */

static bool has_shape(const pf_list *documents, const pf_shape *shape) {
  PF_EACH (const pf_document, document, *documents) {
    const pf_location *location = pf_list_at(&document->locations, 0);
    if (location && location->place.shape && pf_shape_equal(location->place.shape, shape))
      return true;
  }
  return false;
}

/* They have no rules, so they come last. One that only repeats a part adds nothing. */
static void add_geo_documents(pf_arena *arena, harvest *found) {
  PF_EACH (pf_document, document, found->geo_documents)
    if (!has_shape(&found->contents.documents, pf_select(document, PF_PART_SHAPE)->place.shape))
      pf_list_add(arena, &found->contents.documents, document);
}

/* A writer puts the references last, so the order is needed only where one came earlier. */
static void drop_needless_order(const harvest *found) {
  const pf_reference *first = pf_list_at(&found->conveyed.references, 0);
  PF_EACH (const pf_document, document, found->contents.documents)
    if (first && document->order > first->order) return;
  PF_EACH (pf_document, document, found->contents.documents) document->order = 0;
  PF_EACH (pf_reference, reference, found->conveyed.references) reference->order = 0;
}

static pf_document *first_with(const pf_list *documents, unsigned wanted) {
  PF_EACH (pf_document, document, *documents)
    if (pf_select(document, wanted)) return document;
  return NULL;
}

/* A part of foreign XML may hold several. */
static pf_list flatten(pf_arena *arena, const pf_list *documents) {
  pf_list all = {0};
  PF_EACH (pf_document, document, *documents) {
    pf_list_add(arena, &all, document);
    PF_EACH (pf_document, other, document->others) pf_list_add(arena, &all, other);
    document->others = (pf_list){0};
  }
  return all;
}

/* RFC 5491 rule 9: the one with the selected location leads, and the rest become its `others`. */
static pf_document *combine(pf_arena *arena, const pf_contents *contents) {
  pf_list documents = flatten(arena, &contents->documents);
  pf_document *lead = first_with(&documents, PF_PART_POSITION);
  if (!lead) lead = first_with(&documents, PF_PART_DYNAMIC);
  if (!lead) {
    lead = pf_list_at(&documents, 0);
    /* A presence document without a location does not make up for a location that was lost. */
    if (!lead || (contents->cause && lead->references.count == 0)) return NULL;
  }
  PF_EACH (pf_document, document, documents)
    if (document != lead) pf_list_add(arena, &lead->others, document);
  return lead;
}

/* Fails for the part that could not be read, or else for want of any. */
static pf_document *refuse(pf_scan *scan, pf_finding *cause, const char *otherwise) {
  if (pf_scan_has_ended(scan)) return NULL;
  scan->report->clause = scan->clause;
  if (cause)
    pf_report_blame(scan->report, cause);
  else
    PF_ABORT(scan->report, PF_NO_LOCATION, pf_where_line(1), "%s", otherwise);
  return NULL;
}

pf_document *pf_sip_read(pf_report *report, pf_parser *parser, pf_text message,
                         pf_xml_limits limits) {
  pf_scan scan = pf_scan_of(report, message, "RFC 6442 4.1");
  harvest found = {.contents = {.parser = parser}};
  pf_headers headers = read_message(&scan, limits, &found);
  read_contacts(&scan, &headers, limits, &found);
  if (pf_scan_has_ended(&scan)) return NULL;
  add_geo_documents(scan.arena, &found);
  drop_needless_order(&found);

  pf_list *references = &found.conveyed.references;
  pf_document *document = combine(scan.arena, &found.contents);
  if (!document && references->count > 0) document = PF_NEW(scan.arena, pf_document);
  if (!document) return refuse(&scan, found.contents.cause, "the message has no location");
  PF_EACH (pf_reference, reference, document->references)
    pf_list_add(scan.arena, references, reference);
  document->references = *references;
  document->routing_allowed = found.conveyed.routing_allowed;
  return document;
}

pf_document *pf_mime_read(pf_report *report, pf_parser *parser, pf_text body, pf_text content_type,
                          pf_xml_limits limits) {
  pf_scan scan = pf_scan_of(report, body, "RFC 2046 5.1");
  pf_contents contents = {.parser = parser};
  pf_part *whole = pf_read_bare_body(&scan, content_type);
  if (whole) pf_read_contents(&scan, whole, &(pf_list){0}, limits, &contents);
  pf_document *document = combine(scan.arena, &contents);
  return document ? document : refuse(&scan, contents.cause, "the body has no location object");
}
