/* sip.encode, sip.attach and sip.strip. */
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "envelope/edit/attach.h"
#include "envelope/edit/strip.h"

/* sip_convey(value, parts): { values, routing, boundary, body, losses }. The caller's parts
 * are strings, and come first. */
static int convey(lua_State *L) {
  lua_settop(L, 2);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_report *report = &call.report;
  pf_document *document = pf_pull_for_encoder(&call);
  if (!document) return pf_return_failure(&call);
  pf_conveyed conveyed = pf_convey(report, document, (pf_convey_options){.source = PF_NO_TEXT});
  if (pf_report_reaches(report, PF_UNUSABLE)) return pf_return_failure(&call);

  pf_list parts = {0};
  for (pf_lua_index i = 1; pf_rawgeti(L, 2, i) == LUA_TSTRING; i++, lua_pop(L, 1))
    pf_list_add_text(report->arena, &parts, pf_to_text(L, -1));
  PF_EACH (pf_text, part, conveyed.parts) pf_list_add(report->arena, &parts, part);
  lua_createtable(L, 0, 5);
  pf_set_text(L, "values", conveyed.values);
  if (conveyed.routing_allowed)
    pf_set_text(L, "routing", conveyed.routing_allowed == PF_YES ? PF_TEXT("yes") : PF_TEXT("no"));
  pf_buffer body = {.arena = report->arena};
  if (parts.count > 0) {
    pf_text boundary = pf_choose_boundary(report->arena, &parts);
    pf_put_parts(&body, &parts, boundary, PF_TEXT("\r\n"));
    pf_put_closing(&body, boundary, PF_TEXT("\r\n"));
    pf_set_text(L, "boundary", boundary);
  }
  pf_set_text(L, "body", pf_buffer_text(&body));
  pf_report_finish(report);
  pf_push_findings(L, &report->findings);
  lua_setfield(L, -2, "losses");
  return pf_call_end(&call, 1);
}

/* Editing */

static pf_text stripped(pf_call *call, pf_text message, bool keeps_routing) {
  pf_xml_limits limits = {call->options.max_size, call->options.max_depth};
  return pf_sip_strip(&call->report, message,
                      (pf_strip_options){&call->session->parser, limits, keeps_routing});
}

static int strip(lua_State *L) {
  pf_text message = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_OPTION_MAX_SIZE));
  if (!pf_admit_input(&call, message, pf_where_line(1))) return pf_return_failure(&call);
  return pf_return_encoded(&call, stripped(&call, message, false));
}

static int attach(lua_State *L) {
  enum { MESSAGE = 1, VALUE, OPTIONS };
  pf_text message = pf_check_text(L, MESSAGE);
  luaL_checktype(L, VALUE, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L,
                pf_read_options(L, OPTIONS,
                                PF_ENCODER_OPTIONS | PF_OPTION_MAX_SIZE | PF_OPTION_REPLACE |
                                    PF_OPTION_SOURCE | PF_OPTION_CONTENT_ID));
  const pf_options *options = &call.options;
  pf_document *document = pf_pull_writable(&call, VALUE);
  if (!document || !pf_admit_input(&call, message, pf_where_line(1)))
    return pf_return_failure(&call);
  /* The sender's word on routing stands, unless the new location has its own. */
  if (options->replace) message = stripped(&call, message, document->routing_allowed == PF_UNSET);
  if (pf_report_reaches(&call.report, PF_FATAL)) return pf_return_failure(&call);
  pf_convey_options given = {options->source, options->content_id, message};
  return pf_return_encoded(&call, pf_sip_attach(&call.report, document, given));
}

const luaL_Reg pf_sip_functions[] = {
    {"sip_convey", convey}, {"sip_attach", attach}, {"sip_strip", strip}, {NULL, NULL}};
