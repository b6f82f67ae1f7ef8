/* The model's checks, for the formats that are written in Lua. */
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/check.h"
#include "model/loss.h"
#include "xml/write/vet.h"

/* adopt(value, name): what a decoder has built, checked as any decoder's result is. */
static int adopt(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  const char *name = luaL_optstring(L, 2, NULL);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_document *document = pf_pull_named(&call, 1, name);
  if (document) pf_xml_vet(&call.report, &call.session->parser, document);
  return pf_return_decoded(&call, pf_report_reaches(&call.report, PF_UNUSABLE) ? NULL : document);
}

/* prepare(value [, format, clause]): a checked copy as a document, whose findings are the losses.
 * A named format holds one shape; its path is then the second result. */
static int prepare(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  const pf_format format = {luaL_optstring(L, 2, NULL), luaL_optstring(L, 3, NULL), PF_PART_SHAPE};
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_report *report = &call.report;
  pf_document *document = pf_pull_for_encoder(&call);
  void *selected = document && format.name ? pf_select_for(report, &format, document) : NULL;
  if (!document || pf_report_reaches(report, PF_UNUSABLE)) return pf_return_failure(&call);

  pf_report_finish(report);
  pf_document alone = {.locations = {&selected, 1, 1}};
  pf_push_document(L, selected ? &alone : document, &report->findings);
  if (!selected) return pf_call_end(&call, 1);
  pf_push_text(L, pf_where_path(report->arena, &((pf_location *)selected)->place.shape->where));
  return pf_call_end(&call, 2);
}

const luaL_Reg pf_table_functions[] = {{"adopt", adopt}, {"prepare", prepare}, {NULL, NULL}};
