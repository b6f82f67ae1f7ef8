/* What a document may start with, and the envelopes of HELD (RFC 5985) and RCS. */
#include "base/datetime.h"
#include "check/check.h"
#include "xml/walk/walker.h"

/* HELD locations by reference */

static void close_location_uri(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (text.size == 0) {
    PF_WARN(reader->report, PF_VALUE, frame->where, "the element is empty");
    return;
  }
  pf_reference *reference =
      PF_LIST_NEW(reader->arena, &frame->context.document->references, pf_reference);
  pf_text expires = *(pf_text *)frame->context.target;
  pf_parse_charge(&reader->parse, expires.size);
  if (reference)
    *reference = (pf_reference){frame->where, pf_collapse(reader->arena, text), .expires = expires};
}

static void open_uri_set(pf_reader *reader, pf_frame *frame) {
  pf_text *expires = frame->context.target = pf_state(frame);
  *expires = pf_required_attribute(reader, frame, PF_N_EXPIRES);
  /* Here, so that a fault is told once, and also when no URI follows. */
  pf_time time;
  if (!pf_time_parse(*expires, &time))
    pf_check_time(reader->report, frame->where, "expiry", expires);
}

static const pf_element location_uri_element = {.content = PF_HOLDS_TEXT,
                                                .close = close_location_uri};

static const pf_rule uri_set_rules[] = {
    {PF_N_LOCATION_URI, PF_NS_HELD, 1, PF_REQUIRED | PF_REPEATS, &location_uri_element, 0},
};

static const pf_element uri_set_element = {.clause = "RFC 5985 6.5",
                                           PF_RULES(uri_set_rules),
                                           .attributes = PF_ATTRIBUTE(EXPIRES),
                                           .open = open_uri_set};

static const pf_rule response_rules[] = {
    {PF_N_LOCATION_URI_SET, PF_NS_HELD, 1, 0, &uri_set_element, 0},
    {PF_N_PRESENCE, PF_NS_PIDF, 2, PF_REPEATS, &pf_presence_element, 0},
};

static const pf_element response_element = {.clause = "RFC 5985 5.2",
                                            PF_RULES(response_rules),
                                            .wildcard = 2,
                                            .within = PF_IN_HELD_RESPONSE,
                                            .global = true};

/* HELD errors */

typedef struct {
  pf_text code, message;
} held_error;

static void close_message(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_store_token(reader, &((held_error *)frame->context.target)->message, text);
}

static void open_error(pf_reader *reader, pf_frame *frame) {
  held_error *error = frame->context.target = pf_state(frame);
  error->code = pf_required_attribute(reader, frame, PF_N_CODE);
}

static void close_error(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  const held_error *error = pf_state(frame);
  if (frame->context.detached) return;
  PF_ABORT(reader->report, PF_HELD_ERROR, frame->where, "the HELD server answered \"%s\"%s%s",
           pf_show(error->code).text, error->message.size > 0 ? ": " : "",
           pf_show(error->message).text);
}

static const pf_element message_element = {.content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(LANG),
                                           .other_attributes = PF_ANY_ATTRIBUTES,
                                           .close = close_message};

static const pf_rule error_rules[] = {
    {PF_N_MESSAGE, PF_NS_HELD, 1, PF_REPEATS, &message_element, 0}};

static const pf_element error_element = {.clause = "RFC 5985 5.3",
                                         PF_RULES(error_rules),
                                         .wildcard = 2,
                                         .attributes = PF_ATTRIBUTE(CODE),
                                         .other_attributes = PF_ANY_ATTRIBUTES,
                                         .state_size = sizeof(held_error),
                                         .open = open_error,
                                         .close = close_error};

/* RCS */

static void open_rcs_envelope(pf_reader *reader, pf_frame *frame) {
  frame->context.document->entity =
      pf_collapse(reader->arena, pf_attribute_text(reader, PF_N_ENTITY));
}

static const pf_rule rcs_rules[] = {
    {PF_N_RCS_LOCATION, PF_NS_RCS, 1, PF_REPEATS, &pf_rcs_location_element, 0}};

static const pf_element rcs_element = {.clause = "GSMA RCC.07",
                                       PF_RULES(rcs_rules),
                                       .wildcard = 1,
                                       .within = PF_IN_RCS_ENVELOPE,
                                       .attributes = PF_ATTRIBUTE(ENTITY),
                                       .other_attributes = PF_ANY_ATTRIBUTES,
                                       .open = open_rcs_envelope};

/* The root */

static const pf_rule root_rules[] = {
    {PF_N_PRESENCE, PF_NS_PIDF, 1, 0, &pf_presence_element, 0},
    {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, 0, &response_element, 0},
    {PF_N_ERROR, PF_NS_HELD, 1, 0, &error_element, 0},
    {PF_N_RCS_ENVELOPE, PF_NS_RCS, 1, 0, &rcs_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, 0, &pf_geopriv_element, 0},
    {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 1, 0, &pf_location_info_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, 0, &pf_relative_element, 0},
};

static bool find_bare_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  return pf_find_description(frame, child, rule) && !(rule->flags & PF_ANY_NAME);
}

const pf_element pf_root_element = {PF_RULES(root_rules), .find = find_bare_description};

/* The elements that the schemas check even inside an extension */

static const pf_element loose_field_element = {.content = PF_HOLDS_TEXT,
                                               .attributes = PF_ATTRIBUTE(LANG)};

static const pf_rule global_rules[] = {
    {PF_N_PRESENCE, PF_NS_PIDF, 1, 0, &pf_presence_element, 0},
    {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, 0, &response_element, 0},
    {PF_N_ERROR, PF_NS_HELD, 1, 0, &error_element, 0},
    {PF_N_LOCATION_REQUEST, PF_NS_HELD, 1, 0, &pf_request_element, 0},
    {PF_N_DEVICE, PF_NS_DATA_MODEL, 1, 0, &pf_device_element, PF_DEVICE},
    {PF_N_PERSON, PF_NS_DATA_MODEL, 1, 0, &pf_person_element, PF_PERSON},
    {PF_N_DEVICE_ID, PF_NS_DATA_MODEL, 1, 0, &pf_device_id_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, 0, &pf_geopriv_element, 0},
    {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC, 1, 0, &pf_civic_element, 0},
    {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC_LOC, 1, 0, &pf_old_civic_element, 0},
    {PF_N_DYNAMIC, PF_NS_DYNAMIC, 1, 0, &pf_dynamic_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, 0, &pf_relative_element, 0},
    {PF_N_MAP, PF_NS_RELATIVE, 1, 0, &pf_map_element, 0},
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 1, 0, &pf_confidence_element, 0},
};

static bool find_global(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (child->id.civic < PF_CIVIC_PN)
    return pf_find_shape(frame, child, rule) || pf_find_loose_gml(child, rule);
  *rule = (pf_rule){.ns = PF_NS_CIVIC_EXT, .element = &loose_field_element};
  return true;
}

const pf_element pf_global_elements = {PF_RULES(global_rules), .find = find_global};
