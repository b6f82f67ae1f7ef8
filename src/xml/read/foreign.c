#include "xml/read/foreign.h"

#include "xml/read/geopriv.h"
#include "xml/read/held.h"
#include "xml/read/info.h"
#include "xml/read/parts/owner.h"
#include "xml/read/presence.h"
#include "xml/read/relative.h"
#include "xml/read/schemas.h"

enum { MOST_DOCUMENTS = 1024 };

typedef struct {
  pf_document *first;
  pf_document *open; /* the one being read */
  size_t count;
  bool lost_content, has_request;
} search;

/* Each find is a document of its own: nothing says that two are about the same target. */
static void open_find(pf_reader *reader, pf_frame *frame) {
  if (frame->rule.flags & PF_UNJUDGED) return;
  search *found = frame->context.target;
  pf_document *document = found->open = PF_NEW(reader->arena, pf_document);
  pf_location *stand_in = PF_NEW(reader->arena, pf_location);
  if (!document || !stand_in) return;
  if (++found->count > MOST_DOCUMENTS)
    PF_ABORT(reader->report, PF_LIMIT, frame->where,
             "there are more than %d location objects in the XML", MOST_DOCUMENTS);
  document->where = frame->where;
  reader->ids = &document->other_ids;
  pf_frame *around = frame->parent;
  pf_into(around)->document = document;
  pf_open_stand_in(around, stand_in);
  stand_in->place.where = frame->where;
  around->context.extensions = frame->context.extensions = &document->extensions;
  *pf_into(frame) = *pf_into(around);
}

static void close_find(pf_reader *reader, pf_frame *frame) {
  if (frame->rule.flags & PF_UNJUDGED) return;
  search *found = frame->parent->context.target;
  pf_document *document = found->open;
  pf_close_stand_in(reader, frame->parent, 0);
  found->lost_content |= document->lost_content;
  if (document->locations.count == 0 && document->references.count == 0) return;
  if (found->first)
    pf_list_add(reader->arena, &found->first->others, document);
  else
    found->first = document;
}

static void open_request(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  ((search *)frame->context.target)->has_request = true;
}

static bool find_in_foreign(const pf_frame *frame, const pf_qname *child, pf_rule *rule);

static const pf_element foreign_element = {.clause = "RFC 3863 4.1.1",
                                           .find = find_in_foreign,
                                           .within = PF_IN_PRESENCE,
                                           .content = PF_HOLDS_UNCHECKED,
                                           .open_child = open_find,
                                           .close_child = close_find};

/* A bare shape or address is not among these: it could be a border, or the place of anything. */
static bool find_in_foreign(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  static const pf_rule objects[] = {
      {PF_N_PRESENCE, PF_NS_PIDF, 1, PF_REPEATS, &pf_presence_element, 0},
      {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, PF_REPEATS, &pf_response_element, 0},
      {PF_N_ERROR, PF_NS_HELD, 1, PF_REPEATS, &pf_error_element, 0},
      {PF_N_RCS_ENVELOPE, PF_NS_RCS, 1, PF_REPEATS, &pf_rcs_envelope_element, 0},
      {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, PF_REPEATS, &pf_geopriv_element, 0},
      {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 1, PF_REPEATS, &pf_location_info_element, 0},
      {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, PF_REPEATS, &pf_relative_element, 0},
  };
  /* Anyone's XML may have these words, so they count only in their own namespace. */
  static const pf_rule owners[] = {
      {PF_N_TUPLE, PF_NS_PIDF, 1, PF_REPEATS, &pf_tuple_element, PF_TUPLE},
      {PF_N_DEVICE, PF_NS_DATA_MODEL, 1, PF_REPEATS, &pf_device_element, PF_DEVICE},
      {PF_N_PERSON, PF_NS_DATA_MODEL, 1, PF_REPEATS, &pf_person_element, PF_PERSON},
  };
  static const pf_element request = {.content = PF_HOLDS_UNCHECKED, .open = open_request},
                          other_protocol = {.content = PF_HOLDS_UNCHECKED};
  (void)frame;
  if (pf_match_rule(objects, PF_COUNT(objects), child, rule) >= 0 ||
      (pf_match_rule(owners, PF_COUNT(owners), child, rule) >= 0 && rule->ns == child->ns))
    return true;
  /* What a place means in a HELD request or in LoST is for that protocol to say. */
  bool is_lost = child->ns == PF_NS_LOST;
  bool is_request = child->id.name == PF_N_LOCATION_REQUEST && child->ns != PF_NS_FOREIGN;
  *rule = (pf_rule){.flags = PF_UNJUDGED,
                    .element = is_request ? &request
                               : is_lost  ? &other_protocol
                                          : &foreign_element};
  return true;
}

pf_document *pf_search_foreign_xml(pf_report *report, pf_parser *parser, pf_text bytes,
                                   pf_xml_limits limits) {
  static const pf_grammar grammar = {"XML", &foreign_element, &pf_location_schemas};
  const pf_finding *refusal = report->cause;
  pf_where root = {PF_AT_LINE, refusal->number, .clause = refusal->clause};
  pf_report second = {.arena = report->arena};
  PF_FAULT(&second, PF_ROOT, root, "%.*s; only the location in it is read",
           (int)refusal->message.size, refusal->message.data);

  search found = {0};
  bool whole = pf_walk(&second, parser, bytes, limits, &grammar, &found);
  bool broke_off_inside = !whole && found.open && found.open->locations.count > 0;
  if (!found.first && !found.lost_content && !broke_off_inside) {
    if (found.has_request)
      PF_FAULT(report, PF_HELD_REQUEST, root, "a HELD request asks for a location, and holds none");
    return NULL;
  }
  *report = second;
  if (!whole) return NULL;
  pf_document *document = found.first ? found.first : found.open;
  document->lost_content = found.lost_content;
  return document;
}
