#include "xml/read/held.h"

#include "base/datetime.h"
#include "base/number.h"
#include "check/text.h"
#include "xml/read/presence.h"

/* A request holds no location, so it is only checked, in an extension. */

static void close_location_type(pf_reader *reader, pf_frame *frame, pf_text text) {
  static const char *const kinds[] = {"civic", "geodetic", "locationURI", NULL};
  if (!pf_require_text(reader, frame, text) || pf_text_is(text, "any")) return;
  for (pf_text rest = pf_collapse(reader->arena, text); rest.size > 0;) {
    pf_text word = pf_text_take_word(&rest);
    if (!pf_text_is_listed(word, kinds))
      PF_FAULT(reader->report, PF_VALUE, frame->where, "\"%s\" is not a type of location",
               pf_show(word).text);
  }
}

static void open_location_type(pf_reader *reader, pf_frame *frame) {
  pf_text exact = pf_attribute_text(reader, PF_N_EXACT);
  if (exact.data) pf_read_boolean(reader, frame, exact);
}

static void open_request(pf_reader *reader, pf_frame *frame) {
  static const char *const purposes[] = {"emergencyRouting", "emergencyDispatch", NULL};
  pf_text time = pf_attribute_text(reader, PF_N_RESPONSE_TIME);
  double milliseconds;
  if (time.data && !pf_text_is_listed(time, purposes) &&
      !(pf_integer_parse(time, &milliseconds) && milliseconds >= 0))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "responseTime cannot be \"%s\"",
             pf_show(time).text);
}

static const pf_element location_type_element = {.content = PF_HOLDS_TEXT,
                                                 .attributes = PF_ATTRIBUTE(EXACT),
                                                 .open = open_location_type,
                                                 .close = close_location_type};

static const pf_rule request_rules[] = {
    {PF_N_LOCATION_TYPE, PF_NS_HELD, 1, 0, &location_type_element, 0}};

const pf_element pf_request_element = {.clause = "RFC 5985 5.1",
                                       PF_RULES(request_rules),
                                       .wildcard = 2,
                                       .attributes = PF_ATTRIBUTE(RESPONSE_TIME),
                                       .other_attributes = PF_ANY_ATTRIBUTES,
                                       .open = open_request};

/* Locations by reference */

static void close_location_uri(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (text.size == 0) {
    PF_WARN(reader->report, PF_VALUE, frame->where, "the element is empty");
    return;
  }
  pf_reference *reference =
      PF_LIST_NEW(reader->arena, &pf_into(frame)->document->references, pf_reference);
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

const pf_element pf_response_element = {.clause = "RFC 5985 5.2",
                                        PF_RULES(response_rules),
                                        .wildcard = 2,
                                        .within = PF_IN_HELD_RESPONSE,
                                        .global = true};

/* Errors */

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
  /* The call fails with this, unless another answer beside it has a location. */
  pf_into(frame)->document->lost_content = true;
  pf_report_add(reader->report, frame->parent->parent ? PF_UNUSABLE : PF_FATAL, PF_HELD_ERROR,
                frame->where, "the HELD server answered \"%s\"%s%s", pf_show(error->code).text,
                error->message.size > 0 ? ": " : "", pf_show(error->message).text);
}

static const pf_element message_element = {.content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(LANG),
                                           .other_attributes = PF_ANY_ATTRIBUTES,
                                           .close = close_message};

static const pf_rule error_rules[] = {
    {PF_N_MESSAGE, PF_NS_HELD, 1, PF_REPEATS, &message_element, 0}};

const pf_element pf_error_element = {.clause = "RFC 5985 5.3",
                                     PF_RULES(error_rules),
                                     .wildcard = 2,
                                     .attributes = PF_ATTRIBUTE(CODE),
                                     .other_attributes = PF_ANY_ATTRIBUTES,
                                     .state_size = sizeof(held_error),
                                     .open = open_error,
                                     .close = close_error};
