/* pidflo.lost.decode and pidflo.lost.encode */
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/lost/pull.h"
#include "check/lost/message.h"
#include "xml/lost/read.h"
#include "xml/lost/write.h"

static int decode(lua_State *L) {
  pf_text xml = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_MAX_DEPTH));
  if (!pf_admit_input(&call, xml, pf_where_line(1))) return pf_return_failure(&call);
  pf_xml_limits limits = {call.options.max_size, call.options.max_depth};
  pf_lost_message *message = pf_lost_read(&call.report, &call.session->parser, xml, limits);
  if (!message) return pf_return_failure(&call);
  pf_check_lost_decoded(&call.report, message);
  return pf_return_record(&call, pf_lost_record(message->type), message);
}

static int encode(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_ENCODER_OPTIONS | PF_OPTION_INDENT));
  pf_lost_message *message = pf_pull_lost_message(&call, 1);
  if (!message) return pf_return_failure(&call);
  pf_xml_style style = {.indent = pf_text_of(call.options.indent)};
  return pf_return_encoded(&call, pf_lost_write(&call.report, message, style));
}

const luaL_Reg pf_lost_functions[] = {
    {"lost_decode", decode}, {"lost_encode", encode}, {NULL, NULL}};
