#include "binding/areas/features.h"

#include "areas/addresses.h"
#include "binding/areas/geometry.h"
#include "binding/convert/pull.h"
#include "binding/convert/pull_value.h"
#include "check/check.h"

/* Addresses */

static size_t finding_count(const pf_report *report) {
  return report->findings.count + report->unlisted;
}

/* Whether all its faults can be repaired. A report of its own tells that even if ours is full. */
static bool is_repairable(pf_call *call, pf_where where) {
  const pf_report ours = call->report;
  call->report = (pf_report){.arena = ours.arena};
  pf_pull_record(call, &pf_civic_record, where);
  bool is_whole = !pf_report_reaches(&call->report, PF_UNUSABLE);
  call->report = ours;
  return is_whole;
}

/* A boundary that has lost a field would take in more than was meant, so it is left out whole. */
static void pull_address(pf_area_reading *self, pf_where where) {
  pf_report *report = &self->call->report;
  size_t findings_before = finding_count(report);
  pf_civic *civic = pf_pull_record(self->call, &pf_civic_record, where);
  if (!civic) return;
  bool is_whole = finding_count(report) == findings_before || is_repairable(self->call, where);
  size_t detail = is_whole ? pf_boundary_detail(civic) : 0;
  if (detail > 0 && pf_check_civic(report, civic) && pf_boundary_detail(civic) == detail)
    pf_add_address(&self->builder, civic);
  else
    pf_report_feature(self, PF_ERROR, PF_VALUE_DROPPED, &where,
                      "this civic boundary is empty or faulty, and is left out");
}

static void pull_addresses(pf_area_reading *self, const pf_where *properties) {
  lua_State *L = self->L;
  pf_where where = pf_where_key(properties, "civic");
  int type = pf_push_member(L, "civic");
  size_t count = type == LUA_TTABLE ? lua_rawlen(L, -1) : 0;
  bool is_blank = type == LUA_TSTRING && pf_text_trim(pf_to_text(L, -1)).size == 0;
  if (count == 0 && !is_blank && !pf_is_absent(L)) pull_address(self, where);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    pull_address(self, pf_where_item(&where, i));
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
}

/* Features */

/* What the area's table will hold stays on the stack above the feature. */
enum { ID = 1, PROPERTIES };

/* For messages: from the properties on top of the stack, or else the id below them. */
static pf_text name_of(lua_State *L) {
  static const char *const keys[] = {"name", "Name", "NAME", "DsplayName"};
  pf_text name = PF_NO_TEXT;
  for (size_t i = 0; i < PF_COUNT(keys) && name.size == 0; i++) {
    pf_push_member(L, keys[i]);
    name = pf_to_text(L, -1);
    lua_pop(L, 1);
  }
  return name.size > 0 ? name : pf_to_text(L, -2);
}

static void push_identity(pf_area_reading *self, bool is_feature) {
  lua_State *L = self->L;
  int id_type = is_feature ? pf_push_member(L, "id") : (lua_pushnil(L), LUA_TNIL);
  if (id_type == LUA_TNIL) lua_pop(L, 1), lua_pushnil(L);
  lua_pushliteral(L, "properties");
  lua_rawget(L, -3);
  if (!is_feature || !lua_istable(L, -1)) lua_pop(L, 1), lua_newtable(L);
  self->name = pf_copy(self->builder.scratch, name_of(L));
}

static void add_area_table(const pf_area_reading *self, int list, int feature) {
  lua_State *L = self->L;
  lua_createtable(L, 0, lua_isnil(L, feature + ID) ? 2 : 3);
  lua_pushinteger(L, (lua_Integer)self->feature);
  lua_setfield(L, -2, "index");
  lua_pushvalue(L, feature + PROPERTIES);
  lua_setfield(L, -2, "properties");
  if (!lua_isnil(L, feature + ID)) {
    lua_pushvalue(L, feature + ID);
    lua_setfield(L, -2, "id");
  }
  lua_rawseti(L, list, (pf_lua_index)(self->builder.areas.size / sizeof(pf_service_area)));
}

static bool end_area(pf_area_reading *self, const pf_where *where) {
  pf_area_verdict verdict = pf_end_area(&self->builder);
  if (verdict == PF_AREA_TOO_TANGLED)
    pf_report_feature(self, PF_UNUSABLE, PF_LIMIT, where, "its rings are too tangled to fill");
  else if (verdict == PF_AREA_EMPTY && self->has_polygon)
    pf_report_feature(self, PF_WARNING, PF_RING_DEGENERATE, where,
                      "it has no area, and is left out");
  else if (verdict == PF_AREA_EMPTY)
    pf_report_feature(self, PF_UNUSABLE, PF_FIELD_MISSING, where,
                      "it has neither a polygon nor a civic boundary");
  else if (self->builder.has_stray_hole)
    pf_report_feature(self, PF_WARNING, PF_RING_CROSSING, where,
                      "its rings cross or do not nest, and are filled by the even-odd rule");
  return verdict == PF_AREA_KEPT;
}

static bool pull_area(pf_area_reading *self, const pf_where *where) {
  lua_State *L = self->L;
  int feature = lua_gettop(L);
  if (!lua_istable(L, -1))
    return pf_report_feature(self, PF_UNUSABLE, PF_FIELD_TYPE, where, "it is not an object");
  bool is_feature = pf_geojson_type(L).size == 0 || pf_has_type(self, where, "Feature");
  push_identity(self, is_feature);
  pf_where properties = pf_where_key(where, "properties"),
           geometry = pf_where_key(where, "geometry");
  pull_addresses(self, &properties);

  lua_pushvalue(L, feature);
  if (!is_feature) return pf_pull_area_geometry(self, where) && end_area(self, where);
  if (!pf_admit_crs(self, where)) return false;
  pf_push_member(L, "geometry");
  return (pf_is_absent(L) || pf_pull_area_geometry(self, &geometry)) && end_area(self, where);
}

static void pull_feature(pf_area_reading *self, int list, const pf_where *where) {
  int feature = lua_gettop(self->L);
  self->name = PF_NO_TEXT;
  self->has_quoted_numbers = self->has_polygon = false;
  pf_begin_area(&self->builder, ++self->feature);
  if (pull_area(self, where) && !self->builder.scratch->failed) add_area_table(self, list, feature);
  lua_settop(self->L, feature);
}

/* The whole */

static bool says_cut(lua_State *L) {
  bool is_cut = pf_push_member(L, "exceededTransferLimit") == LUA_TBOOLEAN && lua_toboolean(L, -1);
  lua_pop(L, 1);
  return is_cut;
}

/* An ArcGIS server sends a thousand features or so at a time, and says so in one of two places. */
static void check_whole(const pf_area_reading *self, const pf_where *root) {
  lua_State *L = self->L;
  bool is_cut = pf_push_member(L, "properties") == LUA_TTABLE && says_cut(L);
  lua_pop(L, 1);
  if (is_cut || says_cut(L))
    pf_report_feature(self, PF_ERROR, PF_FIELD_MISSING, root,
                      "features are missing: the export ended at its server's transfer limit");
}

static void pull_collection(pf_area_reading *self, int list, const pf_where *root) {
  lua_State *L = self->L;
  pf_where where = pf_where_key(root, "features");
  size_t count = 0;
  if (!pf_admit_crs(self, root)) return;
  check_whole(self, root);
  pf_push_member(L, "features");
  if (!pf_pull_length(self->call, where, &count)) return;
  if (count == 0) pf_report_feature(self, PF_UNUSABLE, PF_NO_LOCATION, &where, "there is no area");
  for (size_t i = 0; i < count && !self->builder.scratch->failed; i++) {
    pf_where item = pf_where_item(&where, i);
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    pull_feature(self, list, &item);
    lua_pop(L, 1);
  }
}

static bool has_member(lua_State *L, const char *key) {
  bool is_there = pf_push_member(L, key) != LUA_TNIL;
  lua_pop(L, 1);
  return is_there;
}

static void pull_root(pf_area_reading *self, int list, const pf_where *root) {
  lua_State *L = self->L;
  bool has_type = pf_geojson_type(L).size > 0;
  if (pf_has_type(self, root, "FeatureCollection")) {
    pull_collection(self, list, root);
  } else if (has_type || has_member(L, "geometry") || has_member(L, "properties")) {
    pull_feature(self, list, root);
  } else if (has_member(L, "geometryType") || has_member(L, "spatialReference")) {
    pf_report_feature(self, PF_UNUSABLE, PF_FIELD_MISSING, root,
                      "this is Esri's JSON; export it as GeoJSON");
  } else {
    pf_report_feature(self, PF_UNUSABLE, PF_FIELD_MISSING, root,
                      "this is not GeoJSON: it has no type, such as \"FeatureCollection\"");
  }
}

void pf_pull_areas(pf_call *call, int geojson, int crs_judge, pf_area_set *set) {
  lua_State *L = call->L;
  pf_report *report = &call->report;
  pf_area_reading self = {call, L, crs_judge, pf_builder_of(set, report->arena),
                          .points = {.arena = report->arena}};
  const pf_where root = {.clause = "RFC 7946 3"};
  lua_newtable(L);
  int list = lua_gettop(L);
  lua_pushvalue(L, geojson);
  pull_root(&self, list, &root);
  lua_settop(L, list);
  pf_finish_set(&self.builder);

  self.name = PF_NO_TEXT, self.feature = 0;
  if (self.reversed_count > 0)
    pf_report_feature(&self, PF_WARNING, PF_RING_CLOCKWISE, &(pf_where){.clause = "RFC 7946 3.1.6"},
                      "%zu of the rings run the wrong way round, the first in feature %u",
                      self.reversed_count, (unsigned)self.first_reversed);
  if (set->area_count == 0) pf_report_blame(report, report->cause);
}
