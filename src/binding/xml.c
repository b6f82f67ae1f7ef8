/* pidflo.decode, pidflo.encode and pidflo.validate */
#include "binding/convert/pull.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/check.h"
#include "xml/lost/document.h"
#include "xml/write/document.h"

static pf_document *read_xml(pf_call *call, pf_text xml) {
  if (!pf_admit_input(call, xml, pf_where_line(1))) return NULL;
  pf_xml_limits limits = {call->options.max_size, call->options.max_depth};
  return pf_xml_read_locations(&call->report, &call->session->parser, xml, limits);
}

static int decode(lua_State *L) {
  pf_text xml = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_MAX_DEPTH));
  return pf_return_decoded(&call, read_xml(&call, xml));
}

static int validate(lua_State *L) {
  pf_text xml = pf_to_text(L, 1);
  luaL_argcheck(L, xml.data || lua_istable(L, 1), 1, "string or table expected");
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_OPTION_MAX_SIZE | PF_OPTION_MAX_DEPTH));
  if (xml.data) {
    pf_document *document = read_xml(&call, xml);
    if (document) pf_check_decoded(&call.report, document);
  } else {
    pf_pull_checked(&call);
  }
  return pf_return_verdict(&call);
}

static int encode(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L,
                pf_read_options(L, 2,
                                PF_ENCODER_OPTIONS | PF_OPTION_INDENT | PF_OPTION_FRAGMENT |
                                    PF_OPTION_DYNAMIC));
  pf_document *document = pf_pull_for_encoder(&call);
  if (!document) return pf_return_failure(&call);
  const pf_options *options = &call.options;
  pf_xml_style style = {pf_text_of(options->indent), options->fragment, options->draft_dynamic};
  return pf_return_encoded(&call, pf_xml_write(&call.report, document, style));
}

const luaL_Reg pf_xml_functions[] = {
    {"decode", decode}, {"encode", encode}, {"validate", validate}, {NULL, NULL}};
