/* The model's checks, for the formats that are written in Lua. */
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/check.h"
#include "geo/ring.h"
#include "model/loss.h"
#include "xml/write/vet.h"

/* adopt(value, name): what a decoder has built, repaired and checked as any decoder's result is.
 * A named value is a part of an input, and need not hold a location. */
static int adopt(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  const char *name = luaL_optstring(L, 2, NULL);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){.repairs = true});
  pf_document *document = pf_pull_named(&call, 1, name);
  if (document) pf_xml_vet(&call.report, &call.session->parser, document);
  if (document && !name) document->lost_content = pf_report_reaches(&call.report, PF_UNUSABLE);
  return pf_return_decoded(&call, document);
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
  pf_push_result(L, &pf_document_record, selected ? &alone : document, &report->findings);
  if (!selected) return pf_call_end(&call, 1);
  pf_push_text(L, pf_where_path(report->arena, &((pf_location *)selected)->place.shape->where));
  return pf_call_end(&call, 2);
}

static double number_in(lua_State *L, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, -2);
  double number = lua_tonumber(L, -1);
  lua_pop(L, 1);
  return number;
}

/* survey_plane(points): the form of a closed ring on a map of longitude and latitude. */
static int survey_plane(lua_State *L) {
  static const char *const forms[] = {[PF_COUNTER_CLOCKWISE] = "counter-clockwise",
                                      [PF_CLOCKWISE] = "clockwise",
                                      [PF_CROSSES_ITSELF] = "crossing",
                                      [PF_WITHOUT_AREA] = "flat"};
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_shape ring = {.type = PF_POLYGON, .relative = true, .count = lua_rawlen(L, 1)};
  luaL_argcheck(L, ring.count >= 3, 1, "three points expected");
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  ring.points = PF_ARRAY(call.report.arena, pf_point, ring.count);
  if (!ring.points) return pf_call_end(&call, 0);
  for (size_t i = 0; i < ring.count; i++) {
    lua_rawgeti(L, 1, (pf_lua_index)i + 1);
    luaL_argcheck(L, lua_istable(L, -1), 1, "points expected");
    ring.points[i] = (pf_point){.x = number_in(L, "lon"), .y = number_in(L, "lat")};
    lua_pop(L, 1);
  }
  lua_pushstring(L, forms[pf_survey_ring(call.report.arena, &ring).form]);
  return pf_call_end(&call, 1);
}

const luaL_Reg pf_table_functions[] = {
    {"adopt", adopt}, {"prepare", prepare}, {"survey_plane", survey_plane}, {NULL, NULL}};
