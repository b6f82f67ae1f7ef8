#include "xml/write/vet.h"

/* One serves a whole document, so that its buffers are made once. */
typedef struct {
  pf_parse parse;
  pf_report *report;
  pf_parser *parser;
  pf_buffer wrapped;
  unsigned barred; /* a bit for each namespace that an extension of a message cannot have */
  /* Of the text at hand. */
  pf_list *ids;
  pf_where where;
  pf_mark mark;
  pf_buffer elements; /* each cut out with its namespaces */
  size_t count;
  unsigned known_as;
  pf_namespace ns;
  bool has_text;
} vetting;

/* The text is parsed inside a wrapper, so its own top level is the second. */
enum { TOP = 2 };

static unsigned recognise(const pf_qname *name) {
  if (!pf_ns_is_kin(name->ns) || !pf_is_location_word(name->id)) return PF_KEPT_OTHER;
  if (!name->exact_ns || name->id.miscased) return PF_KEPT_KNOWN;
  if (name->ns == PF_NS_DATA_MODEL && name->id.name == PF_N_NOTE) return PF_KEPT_DEVICE_NOTE;
  switch (name->ns == PF_NS_PIDF ? name->id.name : PF_N_OTHER) {
  case PF_N_TUPLE: return PF_KEPT_TUPLE;
  case PF_N_BASIC: return PF_KEPT_BASIC;
  case PF_N_CONTACT: return PF_KEPT_CONTACT;
  case PF_N_NOTE: return PF_KEPT_NOTE;
  default: return PF_KEPT_KNOWN;
  }
}

static void on_start(pf_parse *parse, const pf_tag *tag) {
  vetting *vet = (vetting *)parse;
  pf_arena *arena = parse->report->arena;
  if (parse->scope.depth == TOP) {
    vet->mark = tag->mark;
    vet->known_as = recognise(&tag->name);
    vet->ns = tag->name.exact_ns ? tag->name.ns : PF_NS_FOREIGN;
  }
  pf_name name = tag->name.id.name;
  bool is_owner = pf_ns_is_kin(tag->name.ns) &&
                  (name == PF_N_TUPLE || name == PF_N_DEVICE || name == PF_N_PERSON);
  for (size_t i = 0; i < tag->attribute_count; i++) {
    pf_attribute attribute = pf_parse_attribute(parse, tag, i);
    pf_namespace ns = attribute.name.ns;
    bool is_id = attribute.name.id.name == PF_N_ID &&
                 (ns == PF_NS_NONE ? is_owner : ns == PF_NS_GML || ns == PF_NS_XML);
    pf_id *id = is_id && vet->ids ? PF_LIST_NEW(arena, vet->ids, pf_id) : NULL;
    if (id) *id = (pf_id){vet->where, pf_collapse(arena, attribute.value)};
  }
}

static void on_end(pf_parse *parse) {
  vetting *vet = (vetting *)parse;
  if (parse->scope.depth != TOP) return;
  pf_put_text(&vet->elements, pf_parse_cut(parse, vet->mark, PF_NO_TEXT));
  vet->count++;
}

static void on_text(pf_parse *parse, pf_text text) {
  if (parse->scope.depth < TOP && pf_text_skip_space(text).size > 0)
    ((vetting *)parse)->has_text = true;
}

/* Replaces `xml` by its elements, each standing alone. Their ids are added to `ids`, if given. */
static bool parse_content(vetting *vet, pf_where where, pf_text *xml, pf_list *ids) {
  pf_arena *arena = vet->report->arena;
  vet->wrapped.size = vet->elements.size = vet->count = 0;
  vet->where = where, vet->ids = ids, vet->has_text = false;
  pf_put_string(&vet->wrapped, "<_>");
  pf_put_text(&vet->wrapped, *xml);
  pf_put_string(&vet->wrapped, "</_>");
  if (arena->failed) return false;

  pf_report inner = {.arena = arena};
  vet->parse.report = &inner;
  pf_parse_run(&vet->parse, vet->parser, (pf_source){.text = pf_buffer_text(&vet->wrapped)});
  vet->parse.report = NULL;
  if (inner.cause) {
    pf_text message = inner.cause->message;
    return PF_REJECT(vet->report, PF_EXTENSION, where, "%.*s", (int)message.size, message.data);
  }
  pf_text elements = pf_buffer_text(&vet->elements);
  if (!pf_text_equal(*xml, elements)) *xml = pf_copy(arena, elements);
  return !arena->failed;
}

static bool vet_extension(vetting *vet, pf_document *document, pf_extension *extension,
                          pf_within first, pf_within last) {
  pf_where where = pf_where_key(&extension->where, "xml");
  if (!extension->within)
    extension->within = first == PF_IN_TUPLE      ? PF_IN_LOCATION_INFO
                        : last == PF_IN_REFERENCE ? last
                                                  : first;
  bool placed = (extension->within >= first && extension->within <= last) ||
                PF_REJECT(vet->report, PF_EXTENSION, pf_where_key(&extension->where, "within"),
                          "an extension in this list cannot stand in \"%s\"",
                          pf_within_names[extension->within - 1]);
  if (!parse_content(vet, where, &extension->xml, &document->other_ids)) return false;
  if (vet->count != 1 || vet->has_text)
    return PF_REJECT(vet->report, PF_EXTENSION, where,
                     "an extension must be exactly one XML element");
  extension->known_as = vet->known_as;
  bool in_message = extension->within == PF_IN_MESSAGE || extension->within == PF_IN_LOCATION_INFO;
  if (!in_message || !(vet->barred >> vet->ns & 1)) return placed;
  PF_LOSE(vet->report, where,
          "the message cannot carry an extension without a namespace of its own");
  return false;
}

static void vet_extensions(vetting *vet, pf_document *document, pf_list *extensions,
                           pf_within first, pf_within last) {
  size_t kept = 0;
  PF_EACH (pf_extension, extension, *extensions)
    if (vet_extension(vet, document, extension, first, last)) extensions->items[kept++] = extension;
  extensions->count = kept;
}

static void vet_provided_by(vetting *vet, pf_location *location) {
  pf_report *report = vet->report;
  pf_where where = pf_where_key(&location->place.where, "provided_by");
  where.clause = "RFC 4119 2.2.4";
  /* The schema does not look inside, so ids there do not count. */
  if (!parse_content(vet, where, &location->provided_by, NULL))
    location->provided_by = PF_NO_TEXT;
  else if (vet->has_text)
    pf_report_add(report, report->encoding ? PF_LOSS : PF_ERROR,
                  report->encoding ? PF_NOT_CARRIED : PF_TEXT_UNEXPECTED, where,
                  "provided-by cannot carry text outside an element");
}

static void vet_document(vetting *vet, pf_document *document) {
  vet_extensions(vet, document, &document->extensions, PF_IN_PRESENCE, PF_IN_RCS_ENVELOPE);
  PF_EACH (pf_location, location, document->locations) {
    vet_extensions(vet, document, &location->place.extensions, PF_IN_TUPLE, PF_IN_DYNAMIC);
    if (location->relative && location->relative->reference)
      vet_extensions(vet, document, &location->relative->reference->extensions, PF_IN_CIVIC,
                     PF_IN_REFERENCE);
    if (location->provided_by.size > 0) vet_provided_by(vet, location);
  }
  PF_EACH (pf_document, other, document->others) vet_document(vet, other);
}

static vetting start_vetting(pf_report *report, pf_parser *parser) {
  return (vetting){.parse = {.max_depth = SIZE_MAX,
                             .max_kept = SIZE_MAX,
                             .on_start = on_start,
                             .on_end = on_end,
                             .on_text = on_text},
                   .report = report,
                   .parser = parser,
                   .wrapped = {.arena = report->arena},
                   .elements = {.arena = report->arena}};
}

void pf_xml_vet(pf_report *report, pf_parser *parser, pf_document *document) {
  vetting vet = start_vetting(report, parser);
  vet_document(&vet, document);
}

void pf_xml_vet_message(pf_report *report, pf_parser *parser, pf_namespace own, pf_list *extensions,
                        const pf_list *locations) {
  vetting vet = start_vetting(report, parser);
  vet.barred = 1U << own | 1U << PF_NS_NONE;
  pf_document document = {.locations = locations ? *locations : (pf_list){0}};
  vet_extensions(&vet, &document, extensions, PF_IN_MESSAGE, PF_IN_MESSAGE);
  vet_document(&vet, &document);
}
