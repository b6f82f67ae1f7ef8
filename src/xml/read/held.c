#include "xml/read/held.h"

#include "base/datetime.h"
#include "base/number.h"
#include "check/text.h"
#include "xml/read/parts/identity.h"
#include "xml/read/presence.h"

_Static_assert(sizeof(pf_held_message) <= PF_STATE_SIZE, "the state must fit in a frame");

static bool is_message(const pf_frame *frame) {
  return frame->rule.index != 0;
}

/* One that is not wanted is read into the frame's state, and so only checked. */
static pf_held_message *open_message(pf_frame *frame) {
  if (!is_message(frame)) return frame->context.target = pf_state(frame);
  pf_held_message *message = frame->context.target;
  message->where = frame->where;
  message->type = (pf_held_type)frame->rule.index;
  frame->context.within = PF_IN_MESSAGE;
  return message;
}

static bool find_identity(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  return is_message(frame) && pf_find_identity(frame, child, rule);
}

/* Requests */

static void add_location_type(pf_reader *reader, pf_frame *frame, pf_text word) {
  pf_held_message *request = frame->context.target;
  int choice = pf_text_choose(word, pf_location_type_names);
  pf_text name = choice < 0 ? PF_NO_TEXT : pf_text_of(pf_location_type_names[choice]);
  if (choice < 0)
    PF_FAULT(reader->report, PF_VALUE, frame->where, "\"%s\" is not a type of location",
             pf_show(word).text);
  else if (!pf_text_equal(word, name))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "\"%s\" must be written \"%s\"",
             pf_show(word).text, name.data);
  if (pf_location_type(name) & ~pf_requested_types(request))
    pf_add_token(reader->arena, &request->types, frame->where, name);
}

static void close_location_type(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (!pf_require_text(reader, frame, text) || pf_text_is(text, "any")) return;
  if (pf_text_has(text, ','))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "the types must be separated by spaces");
  bool any = false;
  for (size_t size = 0; text.size > 0; text = pf_text_after(text, size + 1)) {
    for (size = 0; size < text.size && !pf_is_among(text.data[size], ", \t\r\n");) size++;
    pf_text word = {text.data, size};
    if (size > 0) add_location_type(reader, frame, word);
    any |= pf_text_is_nocase(word, "any");
  }
  if (any) ((pf_held_message *)frame->context.target)->types.count = 0;
}

static void open_location_type(pf_reader *reader, pf_frame *frame) {
  pf_text exact = pf_attribute_text(reader, PF_N_EXACT);
  if (exact.data)
    ((pf_held_message *)frame->context.target)->exact = pf_read_boolean(reader, frame, exact);
}

static void open_request(pf_reader *reader, pf_frame *frame) {
  pf_response_time *time = &open_message(frame)->response_time;
  pf_text text = pf_attribute_text(reader, PF_N_RESPONSE_TIME);
  time->purpose = (pf_held_purpose)(pf_text_choose(text, pf_held_purpose_names) + 1);
  if (!text.data || pf_text_is_listed(text, pf_held_purpose_names)) return;
  double milliseconds;
  if (!pf_integer_parse(text, &milliseconds) || milliseconds < 0)
    PF_FAULT(reader->report, PF_VALUE, frame->where, "responseTime cannot be \"%s\"",
             pf_show(text).text);
  else if (milliseconds > PF_LONGEST_RESPONSE_TIME)
    PF_WARN(reader->report, PF_VALUE_DROPPED, frame->where,
            "responseTime \"%s\" is over 24 days, and is left out", pf_show(text).text);
  else
    *time = (pf_response_time){.is_timed = true, .milliseconds = (uint32_t)milliseconds};
}

static const pf_element location_type_element = {.content = PF_HOLDS_TEXT,
                                                 .attributes = PF_ATTRIBUTE(EXACT),
                                                 .open = open_location_type,
                                                 .close = close_location_type};

static const pf_rule request_rules[] = {
    {PF_N_LOCATION_TYPE, PF_NS_HELD, 1, 0, &location_type_element, 0}};

const pf_element pf_request_element = {.clause = "RFC 5985 5.1",
                                       PF_RULES(request_rules),
                                       .find = find_identity,
                                       .wildcard = 2,
                                       .attributes = PF_ATTRIBUTE(RESPONSE_TIME),
                                       .other_attributes = PF_ANY_ATTRIBUTES,
                                       .state_size = sizeof(pf_held_message),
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

static void open_response(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  if (is_message(frame)) open_message(frame);
}

const pf_element pf_response_element = {.clause = "RFC 5985 5.2",
                                        PF_RULES(response_rules),
                                        .find = find_identity,
                                        .wildcard = 2,
                                        .within = PF_IN_HELD_RESPONSE,
                                        .global = true,
                                        .open = open_response};

/* Errors */

static void open_text(pf_reader *reader, pf_frame *frame) {
  pf_held_message *error = frame->context.target;
  if (error->message.size == 0)
    error->lang = pf_copy(reader->arena, pf_attribute_text(reader, PF_N_LANG));
}

static void close_text(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_held_message *error = frame->context.target;
  if (error->type && error->message.size > 0 && text.size > 0)
    PF_WARN(reader->report, PF_VALUE_DROPPED, frame->where,
            "the further message \"%s\" is left out", pf_show(text).text);
  pf_store_token(reader, &error->message, text);
}

static void open_error(pf_reader *reader, pf_frame *frame) {
  open_message(frame)->code = pf_required_attribute(reader, frame, PF_N_CODE);
}

static void close_error(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  const pf_held_message *error = frame->context.target;
  if (frame->context.detached || is_message(frame)) return;
  /* The call fails with this, unless another answer beside it has a location. */
  pf_into(frame)->document->lost_content = true;
  pf_report_add(reader->report, frame->parent->parent ? PF_UNUSABLE : PF_FATAL, PF_HELD_ERROR,
                frame->where, "the HELD server answered \"%s\"%s%s", pf_show(error->code).text,
                error->message.size > 0 ? ": " : "", pf_show(error->message).text);
}

static const pf_element message_element = {.content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(LANG),
                                           .other_attributes = PF_ANY_ATTRIBUTES,
                                           .open = open_text,
                                           .close = close_text};

static const pf_rule error_rules[] = {
    {PF_N_MESSAGE, PF_NS_HELD, 1, PF_REPEATS, &message_element, 0}};

const pf_element pf_error_element = {.clause = "RFC 5985 5.3",
                                     PF_RULES(error_rules),
                                     .wildcard = 2,
                                     .attributes = PF_ATTRIBUTE(CODE),
                                     .other_attributes = PF_ANY_ATTRIBUTES,
                                     .state_size = sizeof(pf_held_message),
                                     .open = open_error,
                                     .close = close_error};
