/* A HELD request (RFC 5985 5.1). It holds no location, so it is only checked, in an extension. */
#include "base/number.h"
#include "xml/walk/walker.h"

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
