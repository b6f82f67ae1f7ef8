#include "binding/lost/geometry.h"

#include "binding/convert/pull_value.h"
#include "model/protocols/lost.h"

static bool has_borders(const void *borders) {
  return ((const pf_list *)borders)->count > 0;
}

static void push_border(lua_State *L, const pf_border *border) {
  lua_createtable(L, (int)border->count, 0);
  for (size_t i = 0; i < border->count; i++) {
    lua_createtable(L, 2, 0);
    for (size_t axis = 0; axis < 2; axis++) {
      lua_pushnumber(L, border->lon_lat[2 * i + axis]);
      lua_rawseti(L, -2, (pf_lua_index)axis + 1);
    }
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
}

static void push_borders(lua_State *L, const void *value) {
  const pf_list *borders = value;
  lua_createtable(L, 0, 2);
  lua_pushliteral(L, "MultiPolygon");
  lua_setfield(L, -2, "type");
  lua_newtable(L);
  pf_lua_index parts = 0, rings = 0;
  PF_EACH (const pf_border, border, *borders) {
    if (!border->is_hole) lua_newtable(L), rings = 0;
    push_border(L, border);
    lua_rawseti(L, -2, ++rings);
    const pf_border *next = pf_list_at(borders, border_index + 1);
    if (!next || !next->is_hole) lua_rawseti(L, -2, ++parts);
  }
  lua_setfield(L, -2, "coordinates");
}

typedef struct {
  pf_call *call;
  pf_list *borders;
  bool has_altitude;
} pulling;

/* A ring is checked later, so the path to it must last. NULL if there is no memory. */
static const pf_where *keep(const pulling *self, pf_where where) {
  pf_where *kept = PF_ARRAY(self->call->report.arena, pf_where, 1);
  if (kept) *kept = where;
  return kept;
}

static bool pull_position(pulling *self, pf_where where, double *lon_lat) {
  lua_State *L = self->call->L;
  bool sound = lua_istable(L, -1) || pf_report_type(self->call, where, "a position");
  self->has_altitude |= sound && lua_rawlen(L, -1) > 2;
  for (size_t axis = 0; sound && axis < 2; axis++) {
    lua_rawgeti(L, -1, (pf_lua_index)axis + 1);
    sound = pf_pull_number(self->call, pf_where_item(&where, axis), &lon_lat[axis]);
    lua_pop(L, 1);
  }
  return sound;
}

static bool pull_ring(pulling *self, pf_where where, bool is_hole) {
  pf_arena *arena = self->call->report.arena;
  size_t count = 0;
  if (!pf_pull_length(self->call, where, &count)) return false;
  double *lon_lat = PF_ARRAY(arena, double, 2 * count + 1);
  bool sound = lon_lat != NULL;
  for (size_t i = 0; sound && i < count; i++) {
    lua_rawgeti(self->call->L, -1, (pf_lua_index)i + 1);
    sound = pull_position(self, pf_where_item(&where, i), lon_lat + 2 * i);
    lua_pop(self->call->L, 1);
  }
  pf_border *border = sound ? PF_LIST_NEW(arena, self->borders, pf_border) : NULL;
  if (border) *border = (pf_border){where, lon_lat, count, is_hole};
  return border != NULL;
}

/* A list of polygons, or else of rings. */
static bool pull_list(pulling *self, pf_where where, bool of_polygons) {
  size_t count = 0;
  const pf_where *list = keep(self, where);
  bool sound = list && pf_pull_length(self->call, where, &count);
  for (size_t i = 0; sound && i < count; i++) {
    pf_where item = pf_where_item(list, i);
    lua_rawgeti(self->call->L, -1, (pf_lua_index)i + 1);
    sound = of_polygons ? pull_list(self, item, false) : pull_ring(self, item, i > 0);
    lua_pop(self->call->L, 1);
  }
  return sound;
}

static void pull_borders(pf_call *call, pf_where where, void *value) {
  static const char *const keys[] = {"type", "coordinates", "bbox", NULL};
  static const char *const types[] = {"Polygon", "MultiPolygon", NULL};
  lua_State *L = call->L;
  pulling self = {call, value, false};
  const pf_where *geometry = keep(&self, where);
  if (!geometry || !(lua_istable(L, -1) || pf_report_type(call, where, "a table"))) return;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1))
    if (!pf_is_null(L, -1) && !pf_text_is_listed(pf_to_text(L, -2), keys))
      pf_report_key(call, geometry, "a geometry", "");
  lua_pushliteral(L, "type");
  lua_rawget(L, -2);
  int type = pf_pull_choice(call, pf_where_key(geometry, "type"), types);
  lua_pushliteral(L, "coordinates");
  lua_rawget(L, -3);
  if (type >= 0) pull_list(&self, pf_where_key(geometry, "coordinates"), type == 1);
  lua_pop(L, 2);
  if (self.has_altitude) PF_LOSE(&call->report, where, "a boundary cannot carry altitudes");
}

const pf_converter pf_borders_converter = {has_borders, push_borders, pull_borders};
