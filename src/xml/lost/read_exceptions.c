/* Errors and warnings: RFC 5222 13. */
#include "xml/lost/elements.h"

void pf_read_lost_remark(pf_reader *reader, const pf_frame *frame, pf_text *message,
                         pf_text *lang) {
  *message = pf_lost_attribute(reader, PF_N_MESSAGE);
  if (message->size > 0) *lang = pf_required_attribute(reader, frame, PF_N_LANG);
}

typedef struct {
  pf_text source;
  pf_list extensions;
} container;

static pf_lost_exception *add_exception(pf_reader *reader, pf_frame *around, pf_where where,
                                        pf_lost_exception_type type) {
  pf_lost_message *message = around->context.target;
  pf_text source = ((container *)pf_state(around))->source;
  pf_parse_charge(&reader->parse, source.size);
  pf_lost_exception *exception =
      PF_LIST_NEW(reader->arena, &message->exceptions, pf_lost_exception);
  if (exception) *exception = (pf_lost_exception){.where = where, .type = type, .source = source};
  return exception;
}

static void open_exception(pf_reader *reader, pf_frame *frame) {
  pf_lost_exception *exception =
      add_exception(reader, frame->parent, frame->where, (pf_lost_exception_type)frame->rule.index);
  if (!exception) return;
  pf_read_lost_remark(reader, frame, &exception->message, &exception->lang);
  for (pf_text rest = pf_lost_attribute(reader, PF_N_PROFILES); rest.size > 0;)
    pf_add_token(reader->arena, &exception->profiles, frame->where, pf_text_take_word(&rest));
  frame->context.extensions = &exception->extensions;
}

static const pf_element plain = {
    .wildcard = 1, .attributes = PF_LOST_REMARK, .open = open_exception};
/* Erratum 4174 takes the attribute away, but servers send it. */
static const pf_element with_profiles = {
    .wildcard = 1, .attributes = PF_LOST_REMARK | PF_ATTRIBUTE(PROFILES), .open = open_exception};

#define ROW(name, element)                                                                         \
  { PF_N_##name, PF_NS_LOST, 1, 0, &(element), PF_LOST_##name }

static const pf_rule exception_rules[] = {
    ROW(BAD_REQUEST, plain),
    ROW(FORBIDDEN, plain),
    ROW(INTERNAL_ERROR, plain),
    ROW(PROFILE_UNRECOGNIZED, with_profiles),
    ROW(LOCATION_INVALID, plain),
    ROW(SRS_INVALID, plain),
    ROW(LOOP, plain),
    ROW(NOT_FOUND, plain),
    ROW(SERVER_ERROR, plain),
    ROW(SERVER_TIMEOUT, plain),
    ROW(SERVICE_NOT_IMPLEMENTED, plain),
    ROW(VALIDATION_UNAVAILABLE, plain),
    ROW(SERVICE_SUBSTITUTION, plain),
    ROW(DEFAULT_MAPPING, plain),
};

static void open_errors(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = frame->context.target;
  message->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  ((container *)pf_state(frame))->source = message->source;
}

static void open_warnings(pf_reader *reader, pf_frame *frame) {
  container *warnings = pf_state(frame);
  warnings->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  frame->context.extensions = &warnings->extensions;
}

static void close_warnings(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  const container *warnings = pf_state(frame);
  if (warnings->extensions.count == 0) return;
  pf_lost_exception *others = add_exception(reader, frame, frame->where, PF_LOST_EXTENSION);
  if (others) others->extensions = warnings->extensions;
}

#define CONTAINER                                                                                  \
  PF_RULES(exception_rules), .wildcard = 2, .attributes = PF_ATTRIBUTE(SOURCE),                    \
                             .state_size = sizeof(container)

const pf_element pf_lost_errors_element = {
    .clause = "RFC 5222 13.1", CONTAINER, .open = open_errors};
const pf_element pf_lost_warnings_element = {
    .clause = "RFC 5222 13.2", CONTAINER, .open = open_warnings, .close = close_warnings};
