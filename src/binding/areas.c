/* pidflo.areas */
#include "areas/query/lookup.h"
#include "binding/areas/borders.h"
#include "binding/areas/features.h"
#include "binding/areas/set.h"
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"

/* areas_new(geojson, strict, crs_judge): the index, the list of areas, and the findings. */
static int new_set(lua_State *L) {
  enum { GEOJSON = 1, STRICT, CRS_JUDGE };
  luaL_checktype(L, GEOJSON, LUA_TTABLE);
  lua_settop(L, CRS_JUDGE);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){.repairs = true});
  pf_pull_areas(&call, GEOJSON, CRS_JUDGE, pf_push_empty_set(L));
  if (pf_report_reaches(&call.report, lua_toboolean(L, STRICT) ? PF_ERROR : PF_FATAL))
    return pf_return_failure(&call);
  pf_report_finish(&call.report);
  pf_push_findings(L, &call.report.findings);
  return pf_call_end(&call, 3);
}

/* The index of a set, and its areas in their first order. Nil for anything else. */
static int parts_of(lua_State *L) {
  lua_settop(L, 1);
  if (pf_test_set(L, 1)) return 2;
  lua_pushnil(L);
  return 1;
}

/* Queries */

enum { SET = 1, VALUE };

static pf_matches look_up(pf_call *call, const pf_area_set *set, size_t limit) {
  /* As for an encoder, rings are wound, and what is merely unusual passes. */
  call->report.encoding = true;
  pf_document *document = pf_pull_named(call, VALUE, NULL);
  if (!document || pf_report_reaches(&call->report, PF_UNUSABLE)) return (pf_matches){NULL, 0};
  return pf_look_up(&call->report, set, document, limit);
}

static void push_match(lua_State *L, int areas, const pf_match *match) {
  lua_createtable(L, 0, 2);
  lua_rawgeti(L, areas, (pf_lua_index)match->area + 1);
  lua_setfield(L, -2, "area");
  if (!pf_has(match->probability)) return;
  lua_pushnumber(L, match->probability);
  lua_setfield(L, -2, "probability");
}

static int find(lua_State *L) {
  lua_settop(L, VALUE);
  const pf_area_set *set = pf_check_set(L, SET);
  int areas = lua_gettop(L);
  luaL_checktype(L, VALUE, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_matches matches = look_up(&call, set, 1);
  if (matches.count == 0 && !pf_report_reaches(&call.report, PF_UNUSABLE))
    PF_REJECT(&call.report, PF_NO_ANSWER, (pf_where){.clause = "RFC 7459 5.5"},
              "the location is in no area");
  if (matches.count == 0) return pf_return_failure(&call);
  push_match(L, areas, matches.items);
  return pf_call_end(&call, 1);
}

static int overlaps(lua_State *L) {
  pf_options options = pf_read_options(L, VALUE + 1, PF_OPTION_LIMIT);
  const pf_area_set *set = pf_check_set(L, SET);
  int areas = lua_gettop(L);
  luaL_checktype(L, VALUE, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L, options);
  pf_matches matches = look_up(&call, set, options.limit);
  if (pf_report_reaches(&call.report, PF_UNUSABLE)) return pf_return_failure(&call);
  lua_createtable(L, (int)matches.count, 0);
  for (size_t i = 0; i < matches.count; i++) {
    push_match(L, areas, &matches.items[i]);
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
  return pf_call_end(&call, 1);
}

/* Boundaries */

static const pf_service_area *check_area(lua_State *L, const pf_area_set *set, int areas) {
  luaL_checktype(L, VALUE, LUA_TTABLE);
  lua_pushliteral(L, "index");
  lua_rawget(L, VALUE);
  double feature = lua_tonumber(L, -1);
  size_t low = 0;
  for (size_t high = set->area_count; low < high;) {
    size_t middle = low + (high - low) / 2;
    if (set->areas[middle].feature < feature)
      low = middle + 1;
    else
      high = middle;
  }
  lua_rawgeti(L, areas, (pf_lua_index)low + 1);
  luaL_argcheck(L, low < set->area_count && lua_rawequal(L, -1, VALUE), VALUE,
                "an area of this set expected");
  return &set->areas[low];
}

static void push_ring(lua_State *L, const pf_run *ring) {
  lua_createtable(L, (int)ring->edges + 1, 0);
  for (uint32_t i = 0; i <= ring->edges; i++) {
    lua_createtable(L, 2, 0);
    lua_pushnumber(L, ring->points[i].x);
    lua_rawseti(L, -2, 1);
    lua_pushnumber(L, ring->points[i].y);
    lua_rawseti(L, -2, 2);
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
}

static void push_geometry(lua_State *L, const pf_contour *contours, size_t count) {
  lua_createtable(L, 0, 2);
  lua_pushliteral(L, "MultiPolygon");
  lua_setfield(L, -2, "type");
  lua_newtable(L);
  for (size_t i = 0, parts = 0; i < count;) {
    lua_newtable(L);
    for (size_t shell = i; i < count && contours[i].part == contours[shell].part; i++) {
      push_ring(L, &contours[i].run);
      lua_rawseti(L, -2, (pf_lua_index)(i - shell) + 1);
    }
    lua_rawseti(L, -2, (pf_lua_index)++parts);
  }
  lua_setfield(L, -2, "coordinates");
}

static int boundary(lua_State *L) {
  lua_settop(L, VALUE);
  const pf_area_set *set = pf_check_set(L, SET);
  const pf_service_area *area = check_area(L, set, lua_gettop(L));
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  lua_createtable(L, 0, 2);
  if (area->contour_count > 0) {
    push_geometry(L, set->contours + area->first_contour, area->contour_count);
    lua_setfield(L, -2, "geometry");
  }
  if (area->address_count > 0) {
    lua_createtable(L, (int)area->address_count, 0);
    for (uint32_t i = 0; i < area->address_count; i++) {
      pf_push_record(L, &pf_civic_record, set->addresses[area->first_address + i].civic);
      lua_rawseti(L, -2, (pf_lua_index)i + 1);
    }
    lua_setfield(L, -2, "civic");
  }
  return pf_call_end(&call, 1);
}

const luaL_Reg pf_area_functions[] = {{"areas_new", new_set},
                                      {"areas_parts", parts_of},
                                      {"areas_find", find},
                                      {"areas_overlaps", overlaps},
                                      {"areas_boundary", boundary},
                                      {"areas_borders", pf_borders_in_window},
                                      {NULL, NULL}};
