/* GEOS as a careful user would route with it: an STRtree over prepared polygons, and a clip to the
 * circle's box before each intersection. */
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <math.h>
#include <stdlib.h>

#include "binding/frame/compat.h"

enum { CIRCLE_VERTICES = 64, NODE_CAPACITY = 10, MOST_RINGS = 4096 };

typedef struct {
  GEOSGeometry *geometry;
  const GEOSPreparedGeometry *prepared;
} area;

typedef struct {
  GEOSContextHandle_t geos;
  GEOSSTRtree *tree;
  size_t count;
  area areas[];
} area_set;

static int collect(lua_State *L) {
  area_set *set = lua_touserdata(L, 1);
  GEOSSTRtree_destroy_r(set->geos, set->tree);
  for (size_t i = 0; i < set->count; i++) {
    GEOSPreparedGeom_destroy_r(set->geos, set->areas[i].prepared);
    GEOSGeom_destroy_r(set->geos, set->areas[i].geometry);
  }
  GEOS_finish_r(set->geos);
  return 0;
}

typedef GEOSGeometry *maker(lua_State *L, GEOSContextHandle_t geos);

static GEOSGeometry *make_ring(lua_State *L, GEOSContextHandle_t geos) {
  unsigned count = (unsigned)lua_rawlen(L, -1);
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, count, 2);
  for (unsigned i = 0; i < count; i++) {
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    lua_rawgeti(L, -1, 1);
    lua_rawgeti(L, -2, 2);
    GEOSCoordSeq_setXY_r(geos, sequence, i, lua_tonumber(L, -2), lua_tonumber(L, -1));
    lua_pop(L, 3);
  }
  return GEOSGeom_createLinearRing_r(geos, sequence);
}

static unsigned make_each(lua_State *L, GEOSContextHandle_t geos, maker *make,
                          GEOSGeometry **made) {
  size_t count = lua_rawlen(L, -1);
  if (count == 0 || count > MOST_RINGS) luaL_error(L, "a list has %d items", (int)count);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    made[i] = make(L, geos);
    if (!made[i]) luaL_error(L, "GEOS refuses a ring");
    lua_pop(L, 1);
  }
  return (unsigned)count;
}

static GEOSGeometry *make_polygon(lua_State *L, GEOSContextHandle_t geos) {
  GEOSGeometry *rings[MOST_RINGS];
  rings[0] = NULL;
  unsigned count = make_each(L, geos, make_ring, rings);
  return GEOSGeom_createPolygon_r(geos, rings[0], rings + 1, count - 1);
}

/* GEOS indexes a prepared polygon at its first use. A point in its box makes it do that now. */
static void finish_preparing(GEOSContextHandle_t geos, const area *item) {
  double west = 0, south = 0, east = 0, north = 0;
  GEOSGeom_getExtent_r(geos, item->geometry, &west, &south, &east, &north);
  GEOSGeometry *middle = GEOSGeom_createPointFromXY_r(geos, (west + east) / 2, (south + north) / 2);
  for (int use = 0; use < 2; use++) GEOSPreparedIntersects_r(geos, item->prepared, middle);
  GEOSGeom_destroy_r(geos, middle);
}

/* new(list of MultiPolygon coordinates [, "lazy" | "valid"]) */
static int new_set(lua_State *L) {
  static const char *const modes[] = {"ready", "lazy", "valid", NULL};
  enum { READY, LAZY, VALID };
  int mode = luaL_checkoption(L, 2, "ready", modes);
  size_t count = lua_rawlen(L, 1);
  area_set *set = lua_newuserdata(L, sizeof *set + count * sizeof(area));
  GEOSContextHandle_t geos = GEOS_init_r();
  *set = (area_set){geos, GEOSSTRtree_create_r(geos, NODE_CAPACITY), 0};
  lua_newtable(L);
  lua_pushcfunction(L, collect);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
  for (; set->count < count; set->count++) {
    GEOSGeometry *parts[MOST_RINGS];
    lua_rawgeti(L, 1, (pf_lua_index)set->count + 1);
    unsigned part_count = make_each(L, geos, make_polygon, parts);
    lua_pop(L, 1);
    area *item = &set->areas[set->count];
    item->geometry = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, parts, part_count);
    if (mode == VALID && GEOSisValid_r(geos, item->geometry) != 1) {
      GEOSGeometry *given = item->geometry;
      item->geometry = GEOSMakeValid_r(geos, given);
      GEOSGeom_destroy_r(geos, given);
    }
    item->prepared = GEOSPrepare_r(geos, item->geometry);
    GEOSSTRtree_insert_r(geos, set->tree, item->geometry, item);
    if (mode != LAZY) finish_preparing(geos, item);
  }
  return 1;
}

typedef struct {
  const area_set *set;
  GEOSGeometry *shape;
  double west, south, east, north, size, best_share;
  const area *best;
} query;

static double share_in(const query *self, const area *item) {
  GEOSContextHandle_t geos = self->set->geos;
  if (GEOSPreparedIntersects_r(geos, item->prepared, self->shape) != 1) return 0;
  if (self->size == 0 || GEOSPreparedContainsProperly_r(geos, item->prepared, self->shape) == 1)
    return 1;
  GEOSGeometry *near =
      GEOSClipByRect_r(geos, item->geometry, self->west, self->south, self->east, self->north);
  GEOSGeometry *shared = near ? GEOSIntersection_r(geos, near, self->shape) : NULL;
  if (!shared) shared = GEOSIntersection_r(geos, item->geometry, self->shape);
  double size = 0;
  if (shared) GEOSArea_r(geos, shared, &size);
  GEOSGeom_destroy_r(geos, near);
  GEOSGeom_destroy_r(geos, shared);
  return size / self->size;
}

static void consider(void *item, void *context) {
  query *self = context;
  double share = share_in(self, item);
  if (share > self->best_share) self->best_share = share, self->best = item;
}

static double number_at(lua_State *L, const char *key) {
  lua_getfield(L, 2, key);
  double number = lua_tonumber(L, -1);
  lua_pop(L, 1);
  return number;
}

static void make_circle(query *self, double lat, double lon, double radius) {
  const double radians = 3.14159265358979323846 / 180, squared_eccentricity = 0.00669437999;
  GEOSContextHandle_t geos = self->set->geos;
  double w = 1 - squared_eccentricity * pow(sin(lat * radians), 2);
  double angle = radius * sqrt(w) / 6378137 / radians;
  double across = angle / cos(lat * radians), up = angle * w / (1 - squared_eccentricity);
  self->west = lon - across, self->east = lon + across;
  self->south = lat - up, self->north = lat + up;
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos, CIRCLE_VERTICES + 1, 2);
  for (unsigned i = 0; i <= CIRCLE_VERTICES; i++) {
    double turn = 360 * radians * (i % CIRCLE_VERTICES) / CIRCLE_VERTICES;
    GEOSCoordSeq_setXY_r(geos, sequence, i, lon + across * cos(turn), lat + up * sin(turn));
  }
  self->shape =
      GEOSGeom_createPolygon_r(geos, GEOSGeom_createLinearRing_r(geos, sequence), NULL, 0);
  GEOSArea_r(geos, self->shape, &self->size);
}

/* find(set, point or circle): { index, probability }, or nothing. */
static int find(lua_State *L) {
  query self = {.set = lua_touserdata(L, 1)};
  double lat = number_at(L, "lat"), lon = number_at(L, "lon"), radius = number_at(L, "radius");
  if (radius > 0)
    make_circle(&self, lat, lon, radius);
  else
    self.shape = GEOSGeom_createPointFromXY_r(self.set->geos, lon, lat);
  GEOSSTRtree_query_r(self.set->geos, self.set->tree, self.shape, consider, &self);
  GEOSGeom_destroy_r(self.set->geos, self.shape);
  if (!self.best) return 0;
  lua_createtable(L, 0, 2);
  lua_pushinteger(L, self.best - self.set->areas + 1);
  lua_setfield(L, -2, "index");
  lua_pushnumber(L, 95 * self.best_share);
  lua_setfield(L, -2, "probability");
  return 1;
}

__attribute__((visibility("default"))) int luaopen_geos(lua_State *L);

int luaopen_geos(lua_State *L) {
  lua_newtable(L);
  lua_pushcfunction(L, new_set);
  lua_setfield(L, -2, "new");
  lua_pushcfunction(L, find);
  lua_setfield(L, -2, "find");
  lua_pushstring(L, GEOSversion());
  lua_setfield(L, -2, "version");
  return 1;
}
