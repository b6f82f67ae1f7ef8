#include "xml/read/root.h"

#include "xml/read/foreign.h"
#include "xml/read/geopriv.h"
#include "xml/read/held.h"
#include "xml/read/info.h"
#include "xml/read/parts/owner.h"
#include "xml/read/presence.h"
#include "xml/read/relative.h"
#include "xml/read/schemas.h"

static const pf_rule root_rules[] = {
    {PF_N_PRESENCE, PF_NS_PIDF, 1, 0, &pf_presence_element, 0},
    {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, 0, &pf_response_element, 0},
    {PF_N_ERROR, PF_NS_HELD, 1, 0, &pf_error_element, 0},
    {PF_N_RCS_ENVELOPE, PF_NS_RCS, 1, 0, &pf_rcs_envelope_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, 0, &pf_geopriv_element, 0},
    {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 1, 0, &pf_location_info_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, 0, &pf_relative_element, 0},
};

static bool find_bare_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  return pf_find_description(frame, child, rule) && !(rule->flags & PF_ANY_NAME);
}

static void open_document(pf_reader *reader, pf_frame *frame) {
  pf_document *document = pf_into(frame)->document = frame->context.target;
  document->where = frame->where;
  frame->context.extensions = &document->extensions;
  reader->ids = &document->other_ids;
  pf_open_stand_in(frame, pf_state(frame));
}

static void close_document(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_close_stand_in(reader, frame, 0);
}

static const pf_element document_element = {.clause = "RFC 3863 4.1.1",
                                            PF_RULES(root_rules),
                                            .find = find_bare_description,
                                            .open = open_document,
                                            .close = close_document};

pf_document *pf_xml_read(pf_report *report, pf_parser *parser, pf_text bytes,
                         pf_xml_limits limits) {
  static const pf_grammar grammar = {"a location object", &document_element, &pf_location_schemas};
  pf_document *document = PF_NEW(report->arena, pf_document);
  if (!document) return NULL;
  if (pf_walk(report, parser, bytes, limits, &grammar, document)) return document;
  bool is_foreign = report->cause && report->cause->code == PF_ROOT;
  return is_foreign ? pf_search_foreign_xml(report, parser, bytes, limits) : NULL;
}
