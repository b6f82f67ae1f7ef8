/* pidflo.held */
#include "binding/convert/pull.h"
#include "binding/convert/pull_value.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/held/message.h"
#include "held/answer.h"
#include "xml/held/read.h"
#include "xml/held/write.h"

/* The messages as tables */

static bool has_response_time(const void *value) {
  const pf_response_time *time = value;
  return time->purpose || time->is_timed;
}

static void push_response_time(lua_State *L, const void *value) {
  const pf_response_time *time = value;
  if (time->purpose)
    lua_pushstring(L, pf_held_purpose_names[time->purpose - 1]);
  else
    lua_pushinteger(L, (lua_Integer)time->milliseconds);
}

static void pull_response_time(pf_call *call, pf_where where, void *value) {
  pf_response_time *time = value;
  if (lua_type(call->L, -1) != LUA_TNUMBER) {
    time->purpose = (pf_held_purpose)(pf_pull_choice(call, where, pf_held_purpose_names) + 1);
    return;
  }
  double milliseconds = lua_tonumber(call->L, -1);
  time->is_timed = (milliseconds >= 0 && milliseconds <= PF_LONGEST_RESPONSE_TIME &&
                    milliseconds == floor(milliseconds)) ||
                   pf_report_type(call, where, "whole milliseconds from 0 to 2147483647");
  if (time->is_timed) time->milliseconds = (uint32_t)milliseconds;
}

static bool has_document(const void *value) {
  return *(pf_document *const *)value != NULL;
}

static void push_document(lua_State *L, const void *value) {
  pf_push_record(L, &pf_document_record, *(pf_document *const *)value);
}

/* As for any encoder, a location or a shape will do. */
static void pull_document(pf_call *call, pf_where where, void *value) {
  if (lua_istable(call->L, -1))
    *(pf_document **)value = pf_pull_named(call, -1, "document");
  else
    pf_report_type(call, where, "a table");
}

static const pf_converter response_time = {has_response_time, push_response_time,
                                           pull_response_time};
static const pf_converter document = {has_document, push_document, pull_document};

static const pf_field identifier_fields[] = {
    PF_NESTED(pf_identifier, "type", CHOICE, type, pf_identifier_names),
    PF_FIELD(pf_identifier, "value", TOKEN, value),
    PF_FIELD(pf_identifier, "xml", TEXT, foreign.xml),
};
static const pf_record identifier = PF_RECORD(pf_identifier, "an identifier", "RFC 6155 3",
                                              identifier_fields, PF_NO_METATABLE, NULL);

#define MESSAGE_FIELDS                                                                             \
  PF_NESTED(pf_held_message, "type", CHOICE, type, pf_held_type_names),                            \
      PF_NESTED(pf_held_message, "extensions", LIST, extensions, &pf_extension_record),            \
      PF_FIELD(pf_held_message, "findings", IGNORED, where)

static const pf_field request_fields[] = {
    MESSAGE_FIELDS,
    PF_FIELD(pf_held_message, "types", TOKENS, types),
    PF_FIELD(pf_held_message, "exact", FLAG, exact),
    PF_NESTED(pf_held_message, "response_time", CUSTOM, response_time, &response_time),
    PF_NESTED(pf_held_message, "device", LIST, device, &identifier),
};
static const pf_field response_fields[] = {
    MESSAGE_FIELDS,
    PF_NESTED(pf_held_message, "document", CUSTOM, document, &document),
    PF_NESTED(pf_held_message, "device", LIST, device, &identifier),
};
static const pf_field error_fields[] = {
    MESSAGE_FIELDS,
    PF_FIELD(pf_held_message, "code", TOKEN, code),
    PF_FIELD(pf_held_message, "message", TOKEN, message),
    PF_FIELD(pf_held_message, "lang", TOKEN, lang),
};

#define MESSAGE(noun, clause, fields)                                                              \
  PF_RECORD(pf_held_message, noun, clause, fields, PF_NO_METATABLE, NULL)

static const pf_record records[] = {
    [PF_HELD_ASKS] = MESSAGE("a locationRequest", "RFC 5985 5.1", request_fields),
    [PF_HELD_ANSWERS] = MESSAGE("a locationResponse", "RFC 5985 5.2", response_fields),
    [PF_HELD_REFUSES] = MESSAGE("an error", "RFC 5985 5.3", error_fields),
};

/* The first argument, which must be of one of these `types`; NULL if it must be refused. */
static pf_held_message *pull_message(pf_call *call, const char *const *types) {
  lua_State *L = call->L;
  pf_report *report = &call->report;
  pf_where root = {.clause = "RFC 5985 5"};
  report->encoding = true;
  lua_pushliteral(L, "type");
  lua_rawget(L, 1);
  int choice = pf_pull_choice(call, pf_where_key(&root, "type"), types);
  lua_pushvalue(L, 1);
  pf_held_message *message = choice < 0 ? NULL : pf_pull_record(call, &records[choice + 1], root);
  lua_pop(L, 2);
  if (!message || report->arena->failed) return NULL;
  pf_held_vet(report, &call->session->parser, message);
  pf_check_held(report, message);
  return pf_report_reaches(report, PF_UNUSABLE) ? NULL : message;
}

/* The functions */

static int decode(lua_State *L) {
  pf_text xml = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_MAX_DEPTH));
  pf_xml_limits limits = {call.options.max_size, call.options.max_depth};
  pf_held_message *message = pf_admit_input(&call, xml, pf_where_line(1))
                                 ? pf_held_read(&call.report, &call.session->parser, xml, limits)
                                 : NULL;
  if (!message) return pf_return_failure(&call);
  pf_check_held(&call.report, message);
  return pf_return_record(&call, &records[message->type], message);
}

static int encode(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_ENCODER_OPTIONS | PF_OPTION_INDENT));
  pf_held_message *message = pull_message(&call, pf_held_type_names);
  if (!message) return pf_return_failure(&call);
  pf_xml_style style = {.indent = pf_text_of(call.options.indent)};
  return pf_return_encoded(&call, pf_held_write(&call.report, message, style));
}

static int answer(lua_State *L) {
  static const char *const requests[] = {"locationRequest", NULL};
  luaL_checktype(L, 1, LUA_TTABLE);
  lua_settop(L, 2);
  if (!pf_is_null(L, 2)) luaL_checktype(L, 2, LUA_TTABLE);
  bool is_known = !pf_is_absent(L);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  const pf_held_message *request = pull_message(&call, requests);
  pf_document *known = request && is_known ? pf_pull_writable(&call, 2) : NULL;
  if (!request || (is_known && !known)) return pf_return_failure(&call);
  pf_held_message reply = pf_held_answer(call.report.arena, request, known);
  pf_push_record(L, &records[reply.type], &reply);
  return pf_call_end(&call, 1);
}

const luaL_Reg pf_held_functions[] = {
    {"held_decode", decode}, {"held_encode", encode}, {"held_answer", answer}, {NULL, NULL}};
