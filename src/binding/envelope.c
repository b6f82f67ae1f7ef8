/* sip.decode, mime.decode and geouri.decode, and what the Lua modules need to know of messages. */
#include "envelope/read/envelope.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "envelope/message.h"
#include "envelope/read/geouri.h"

static pf_xml_limits limits_of(const pf_call *call) {
  return (pf_xml_limits){call->options.max_size, call->options.max_depth};
}

static int sip_decode(lua_State *L) {
  pf_text message = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_MAX_DEPTH));
  if (!pf_admit_input(&call, message, pf_where_line(1))) return pf_return_failure(&call);
  return pf_return_checked(
      &call, pf_sip_read(&call.report, &call.session->parser, message, limits_of(&call)));
}

static int mime_decode(lua_State *L) {
  pf_text body = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(
      &call, L,
      pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_MAX_DEPTH | PF_OPTION_CONTENT_TYPE));
  if (!pf_admit_input(&call, body, pf_where_line(1))) return pf_return_failure(&call);
  return pf_return_checked(&call, pf_mime_read(&call.report, &call.session->parser, body,
                                               call.options.content_type, limits_of(&call)));
}

static int geouri_decode(lua_State *L) {
  pf_text uri = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_DECODER_OPTIONS));
  if (!pf_admit_input(&call, uri, (pf_where){.kind = PF_AT_BYTE})) return pf_return_failure(&call);
  return pf_return_decoded(&call, pf_geouri_read(&call.report, uri));
}

/* headers(message): a list of { name, value }, whatever else is wrong with the message. */
static int list_headers(lua_State *L) {
  pf_text message = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_scan scan = pf_scan_of(&call.report, message, NULL);
  pf_headers headers = pf_take_head(&scan, &message);
  lua_createtable(L, (int)headers.count, 0);
  for (size_t i = 0; i < headers.count; i++) {
    lua_createtable(L, 0, 2);
    pf_set_text(L, "name", pf_lower(scan.arena, pf_header_name(&headers.items[i])));
    pf_set_text(L, "value", pf_header_value(scan.arena, &headers.items[i]));
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
  return pf_call_end(&call, 1);
}

static int media_kind(lua_State *L) {
  static const char *const names[] = {
      [PF_MEDIA_NONE] = "none", [PF_MEDIA_LOCATION] = "location",   [PF_MEDIA_VAGUE] = "vague",
      [PF_MEDIA_CPIM] = "cpim", [PF_MEDIA_MULTIPART] = "multipart", [PF_MEDIA_OTHER] = "other"};
  lua_pushstring(L, names[pf_media_of(pf_check_text(L, 1)).kind]);
  return 1;
}

static int location_types(lua_State *L) {
  lua_newtable(L);
  for (pf_lua_index i = 0; pf_location_types[i].size > 0; i++) {
    pf_push_text(L, pf_location_types[i]);
    lua_rawseti(L, -2, i + 1);
  }
  return 1;
}

static int answer(lua_State *L, bool (*question)(pf_text)) {
  lua_pushboolean(L, question(pf_check_text(L, 1)));
  return 1;
}

static int starts_message(lua_State *L) {
  return answer(L, pf_starts_message);
}
static int is_header_name(lua_State *L) {
  return answer(L, pf_is_header_name);
}

const luaL_Reg pf_envelope_functions[] = {{"sip_decode", sip_decode},
                                          {"mime_decode", mime_decode},
                                          {"geouri_decode", geouri_decode},
                                          {"headers", list_headers},
                                          {"media_kind", media_kind},
                                          {"location_types", location_types},
                                          {"starts_message", starts_message},
                                          {"is_header_name", is_header_name},
                                          {NULL, NULL}};
