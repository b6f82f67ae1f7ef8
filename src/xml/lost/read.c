/* The ten messages, and their small parts. */
#include "xml/lost/read.h"

#include "xml/lost/elements.h"
#include "xml/read/schemas.h"

static pf_lost_message *message_of(const pf_frame *frame) {
  return frame->context.target;
}

/* Services */

static void close_service(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (!frame->repeated) message_of(frame)->service = pf_read_service(reader, text);
}

static void close_service_list(pf_reader *reader, pf_frame *frame, pf_text text) {
  for (pf_text rest = pf_collapse(reader->arena, text); rest.size > 0;)
    pf_add_token(reader->arena, &message_of(frame)->services, frame->where,
                 pf_read_service(reader, pf_text_take_word(&rest)));
}

static const pf_element service_element = {
    .clause = "RFC 5222 8.3.2", .content = PF_HOLDS_TEXT, .close = close_service};
static const pf_element service_list_element = {
    .clause = "RFC 5222 10", .content = PF_HOLDS_TEXT, .close = close_service_list};

/* The path, and the location that was used */

static void open_via(pf_reader *reader, pf_frame *frame) {
  pf_lost_via *via = pf_state(frame);
  via->where = frame->where;
  via->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  if (via->source.size > 0)
    pf_add_token(reader->arena, &message_of(frame)->path, via->where, via->source);
  frame->context.extensions = &via->extensions;
}

static void close_via(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  const pf_lost_via *via = pf_state(frame);
  if (via->extensions.count == 0) return;
  pf_lost_via *kept = PF_LIST_NEW(reader->arena, &message_of(frame)->vias, pf_lost_via);
  if (kept) *kept = *via;
}

_Static_assert(sizeof(pf_lost_via) <= PF_STATE_SIZE, "the state must fit in a frame");
static const pf_element via_element = {.wildcard = 1,
                                       .attributes = PF_ATTRIBUTE(SOURCE),
                                       .state_size = sizeof(pf_lost_via),
                                       .open = open_via,
                                       .close = close_via};
static const pf_rule path_rules[] = {
    {PF_N_VIA, PF_NS_LOST, 1, PF_REQUIRED | PF_REPEATS, &via_element, 0}};
static const pf_element path_element = {.clause = "RFC 5222 6", PF_RULES(path_rules)};

static void open_location_used(pf_reader *reader, pf_frame *frame) {
  pf_text id = pf_required_attribute(reader, frame, PF_N_ID);
  if (!frame->repeated) message_of(frame)->location_used = id;
}

static const pf_element location_used_element = {
    .clause = "RFC 5222 7", .attributes = PF_ATTRIBUTE(ID), .open = open_location_used};

/* The attributes of the messages */

static pf_flag read_flag(pf_reader *reader, const pf_frame *frame, pf_name name) {
  pf_text text = pf_attribute_text(reader, name);
  return text.data ? pf_read_boolean(reader, frame, text) : PF_UNSET;
}

static void open_query(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = message_of(frame);
  message->recursive = read_flag(reader, frame, PF_N_RECURSIVE);
  message->validate = read_flag(reader, frame, PF_N_VALIDATE);
  pf_text delivery = pf_attribute_text(reader, PF_N_BOUNDARY);
  if (!delivery.data) return;
  message->delivery = (pf_lost_delivery)(pf_text_choose(delivery, pf_lost_delivery_names) + 1);
  if (!pf_text_is_listed(delivery, pf_lost_delivery_names))
    PF_FAULT(reader->report, PF_VALUE, frame->where,
             "serviceBoundary must be \"value\" or \"reference\", not \"%s\"",
             pf_show(delivery).text);
}

static void open_get_boundary(pf_reader *reader, pf_frame *frame) {
  message_of(frame)->key = pf_required_attribute(reader, frame, PF_N_KEY);
}

static void open_redirect(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = message_of(frame);
  message->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  message->target = pf_required_attribute(reader, frame, PF_N_TARGET);
  pf_read_lost_remark(reader, frame, &message->message, &message->lang);
}

/* The grammar: RFC 5222 15 */

enum { CONTENT = 1, DETAIL, WARNINGS, PATH, EXTENSIONS, USED };

#define ROW(name, rank, flags, element)                                                            \
  { PF_N_##name, PF_NS_LOST, rank, flags, &(element), 0 }
#define REQUEST ROW(SERVICE, DETAIL, 0, service_element), ROW(PATH, PATH, 0, path_element)
#define RESPONSE                                                                                   \
  ROW(PATH, PATH, PF_REQUIRED, path_element),                                                      \
      ROW(WARNINGS, WARNINGS, PF_REPEATS, pf_lost_warnings_element)
#define SERVICE_LIST ROW(SERVICE_LIST, CONTENT, PF_REQUIRED, service_list_element)
#define LOCATION_USED ROW(LOCATION_USED, USED, 0, location_used_element)

static const pf_rule query_rules[] = {
    ROW(LOCATION, CONTENT, PF_REQUIRED | PF_REPEATS, pf_lost_location_element), REQUEST};
static const pf_rule list_rules[] = {REQUEST};
static const pf_rule found_rules[] = {
    ROW(MAPPING, CONTENT, PF_REQUIRED | PF_REPEATS, pf_lost_mapping_element), RESPONSE,
    ROW(VALIDATION, DETAIL, 0, pf_lost_validation_element), LOCATION_USED};
static const pf_rule listed_rules[] = {SERVICE_LIST, RESPONSE};
static const pf_rule listed_there_rules[] = {SERVICE_LIST, RESPONSE, LOCATION_USED};
static const pf_rule boundary_rules[] = {
    ROW(BOUNDARY, CONTENT, PF_REQUIRED | PF_REPEATS, pf_lost_boundary_element), RESPONSE};

#define MESSAGE(section) .clause = "RFC 5222 " section, .wildcard = EXTENSIONS

static const pf_element find_service = {
    MESSAGE("8.3"), PF_RULES(query_rules),
    .attributes = PF_ATTRIBUTE(RECURSIVE) | PF_ATTRIBUTE(VALIDATE) | PF_ATTRIBUTE(BOUNDARY),
    .open = open_query};
static const pf_element list_there = {MESSAGE("11"), PF_RULES(query_rules),
                                      .attributes = PF_ATTRIBUTE(RECURSIVE), .open = open_query};
static const pf_element list_services = {MESSAGE("10"), PF_RULES(list_rules)};
static const pf_element get_boundary = {MESSAGE("9"), .attributes = PF_ATTRIBUTE(KEY),
                                        .open = open_get_boundary};
static const pf_element found = {MESSAGE("8.4"), PF_RULES(found_rules)};
static const pf_element listed_there = {MESSAGE("11"), PF_RULES(listed_there_rules)};
static const pf_element listed = {MESSAGE("10"), PF_RULES(listed_rules)};
static const pf_element got_boundary = {MESSAGE("9"), PF_RULES(boundary_rules)};
static const pf_element redirect = {
    MESSAGE("13.3"), .attributes = PF_ATTRIBUTE(SOURCE) | PF_ATTRIBUTE(TARGET) | PF_LOST_REMARK,
    .open = open_redirect};

#define ROOT(name, element)                                                                        \
  { PF_N_##name, PF_NS_LOST, 1, 0, &(element), PF_LOST_##name }

static const pf_rule root_rules[] = {
    ROOT(FIND_SERVICE, find_service),     ROOT(LIST_BY_LOCATION, list_there),
    ROOT(LIST_SERVICES, list_services),   ROOT(GET_BOUNDARY, get_boundary),
    ROOT(FIND_SERVICE_RESPONSE, found),   ROOT(LIST_BY_LOCATION_RESPONSE, listed_there),
    ROOT(LIST_SERVICES_RESPONSE, listed), ROOT(GET_BOUNDARY_RESPONSE, got_boundary),
    ROOT(ERRORS, pf_lost_errors_element), ROOT(REDIRECT, redirect),
};

static void open_root(pf_reader *reader, pf_frame *root) {
  if (pf_report_reaches(reader->report, PF_FATAL)) return;
  pf_lost_message *message = message_of(root);
  message->type = (pf_lost_type)root->rule.index;
  message->where = root->where;
  message->where.clause = root->rule.element->clause;
  root->context.extensions = &message->extensions;
  root->context.within = PF_IN_MESSAGE;
}

pf_lost_message *pf_lost_read(pf_report *report, pf_parser *parser, pf_text bytes,
                              pf_xml_limits limits) {
  static const pf_element document = {
      .clause = "RFC 5222 15", PF_RULES(root_rules), .open_child = open_root};
  static const pf_grammar grammar = {"a LoST message", &document, &pf_location_schemas};
  pf_lost_message *message = PF_NEW(report->arena, pf_lost_message);
  return message && pf_walk(report, parser, bytes, limits, &grammar, message) ? message : NULL;
}
