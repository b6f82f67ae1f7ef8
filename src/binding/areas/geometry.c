#include "binding/areas/geometry.h"

#include <math.h>

#include "base/number.h"
#include "check/lost/boundary.h"

/* Tools write the edge of the map as 180.00000000000006. */
#define EDGE_SLACK 1e-6

static bool reject_type(const pf_area_reading *self, const pf_where *where, const char *expected) {
  return pf_report_feature(self, PF_UNUSABLE, PF_FIELD_TYPE, where, "expected %s, found %s",
                           expected,
                           pf_is_null(self->L, -1) ? "nothing" : luaL_typename(self->L, -1));
}

/* Positions */

static bool mend_coordinate(pf_area_reading *self, const pf_where *where, int axis, double *value) {
  lua_State *L = self->L;
  const double limit = axis == 0 ? 180 : 90;
  lua_rawgeti(L, -1, axis + 1);
  if (lua_type(L, -1) == LUA_TNUMBER) {
    *value = lua_tonumber(L, -1);
  } else if (pf_number_parse(pf_text_trim(pf_to_text(L, -1)), value)) {
    if (!self->has_quoted_numbers)
      pf_report_feature(self, PF_ERROR, PF_NUMBER_SPELLING, where, "its numbers are in quotes");
    self->has_quoted_numbers = true;
  } else {
    return reject_type(self, where, axis == 0 ? "a longitude" : "a latitude");
  }
  lua_pop(L, 1);
  if (!(fabs(*value) <= limit + EDGE_SLACK))
    return pf_report_feature(self, PF_UNUSABLE, PF_RANGE, where, "%s %s is outside -%d to %d%s",
                             axis == 0 ? "longitude" : "latitude", pf_number_format(*value).text,
                             (int)limit, (int)limit,
                             fabs(*value) > 360 ? ", as in a projected system" : "");
  *value = pf_clamp(*value, -limit, limit);
  return true;
}

static bool mend_position(pf_area_reading *self, const pf_where *ring, size_t index, pf_xy *point) {
  pf_where where = pf_where_item(ring, index);
  where.clause = "RFC 7946 3.1.1";
  if (!lua_istable(self->L, -1)) return reject_type(self, &where, "a position");
  return mend_coordinate(self, &where, 0, &point->x) && mend_coordinate(self, &where, 1, &point->y);
}

static inline bool pull_position(pf_area_reading *self, const pf_where *ring, size_t index,
                                 pf_xy *point) {
  lua_State *L = self->L;
  if (pf_rawgeti(L, -1, (pf_lua_index)index + 1) == LUA_TTABLE) {
    bool is_plain =
        (pf_rawgeti(L, -1, 1) == LUA_TNUMBER) + (pf_rawgeti(L, -2, 2) == LUA_TNUMBER) == 2;
    if (is_plain) *point = (pf_xy){lua_tonumber(L, -2), lua_tonumber(L, -1)};
    is_plain = is_plain && fabs(point->x) <= 180 && fabs(point->y) <= 90;
    lua_pop(L, is_plain ? 3 : 2);
    if (is_plain) return true;
  }
  bool sound = mend_position(self, ring, index, point);
  lua_pop(L, 1);
  return sound;
}

/* Rings */

static bool is_same(pf_xy a, pf_xy b) {
  return a.x == b.x && a.y == b.y;
}

/* Into `self->points`, closed and without repeats. */
static bool pull_points(pf_area_reading *self, const pf_where *where, uint32_t *edges) {
  if (!lua_istable(self->L, -1)) return reject_type(self, where, "a list of positions");
  size_t length = lua_rawlen(self->L, -1), count = 0;
  bool has_leap = false;
  self->points.size = 0;
  for (size_t i = 0; i < length; i++) {
    pf_xy *next = pf_buffer_extend(&self->points, sizeof *next);
    if (!next || !pull_position(self, where, i, next)) return false;
    has_leap |= count > 0 && pf_edge_leaps(next[-1].x, next[-1].y, next->x, next->y);
    count += count == 0 || !is_same(next[-1], *next);
    self->points.size = count * sizeof *next;
  }
  *edges = count > 0 ? (uint32_t)count - 1 : 0;
  if (count == 0) return true;
  if (has_leap) pf_report_feature(self, PF_WARNING, PF_EDGE_LONG, where, PF_LEAP_MESSAGE);
  const pf_xy *points = (void *)self->points.data, first = points[0];
  if (is_same(first, points[count - 1])) return true;
  pf_report_feature(self, PF_ERROR, PF_RING_OPEN, where, "the ring must end where it starts");
  pf_put(&self->points, &first, sizeof first);
  ++*edges;
  return !self->points.arena->failed;
}

static bool report_ring(pf_area_reading *self, const pf_where *where, unsigned faults) {
  if (faults & PF_RING_REVERSED && self->reversed_count++ == 0)
    self->first_reversed = self->feature;
  if (faults & PF_RING_EMPTY)
    pf_report_feature(self, PF_WARNING, PF_RING_DEGENERATE, where,
                      "the ring has no area, and is skipped");
  if (faults & PF_RING_CROSSED)
    pf_report_feature(self, PF_WARNING, PF_RING_CROSSING, where,
                      "the ring crosses itself, and is filled by the even-odd rule");
  return !(faults & PF_RING_TOO_TANGLED) ||
         pf_report_feature(self, PF_UNUSABLE, PF_LIMIT, where, "the ring is too tangled to fill");
}

static bool pull_polygon(pf_area_reading *self, const pf_where *where) {
  lua_State *L = self->L;
  if (!lua_istable(L, -1)) return reject_type(self, where, "a list of rings");
  self->has_polygon = true;
  for (size_t i = 0, count = lua_rawlen(L, -1); i < count; i++) {
    pf_where ring = pf_where_item(where, i);
    ring.clause = "RFC 7946 3.1.6";
    uint32_t edges = 0;
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    if (!pull_points(self, &ring, &edges)) return false;
    lua_pop(L, 1);
    unsigned faults = pf_add_ring(&self->builder, (void *)self->points.data, edges, i == 0);
    if (!report_ring(self, &ring, faults)) return false;
    /* Holes in nothing are nothing. */
    if (i == 0 && faults & PF_RING_EMPTY) break;
  }
  return true;
}

/* Geometries */

typedef bool item_reader(pf_area_reading *self, const pf_where *where);

static bool pull_each(pf_area_reading *self, const pf_where *where, item_reader *pull) {
  lua_State *L = self->L;
  if (!lua_istable(L, -1)) return reject_type(self, where, "a list");
  for (size_t i = 0, count = lua_rawlen(L, -1); i < count; i++) {
    pf_where item = pf_where_item(where, i);
    lua_rawgeti(L, -1, (pf_lua_index)i + 1);
    if (!pull(self, &item)) return false;
    lua_pop(L, 1);
  }
  return true;
}

/* `gravity` is that of a geometry that is no polygon. */
static bool pull_polygons(pf_area_reading *self, const pf_where *where, pf_gravity gravity) {
  static const char *const flat[] = {"Point", "MultiPoint", "LineString", "MultiLineString", NULL};
  if (!lua_istable(self->L, -1)) return reject_type(self, where, "a geometry");
  if (!pf_admit_crs(self, where)) return false;
  pf_text type = pf_geojson_type(self->L);
  bool is_single = pf_has_type(self, where, "Polygon");
  if (!is_single && !pf_has_type(self, where, "MultiPolygon"))
    return pf_report_feature(self, pf_text_is_listed(type, flat) ? gravity : PF_UNUSABLE,
                             PF_SHAPE_UNSUPPORTED, where, "the type \"%s\" bounds no area",
                             pf_show(type).text);
  pf_where coordinates = pf_where_key(where, "coordinates");
  pf_push_member(self->L, "coordinates");
  if (!(is_single ? pull_polygon(self, &coordinates) : pull_each(self, &coordinates, pull_polygon)))
    return false;
  lua_pop(self->L, 1);
  return true;
}

/* Clipping tools leave stray lines and points beside the polygons. */
static bool pull_member(pf_area_reading *self, const pf_where *where) {
  return pull_polygons(self, where, PF_WARNING);
}

bool pf_pull_area_geometry(pf_area_reading *self, const pf_where *where) {
  if (!pf_has_type(self, where, "GeometryCollection"))
    return pull_polygons(self, where, PF_UNUSABLE);
  if (!pf_admit_crs(self, where)) return false;
  pf_where members = pf_where_key(where, "geometries");
  pf_push_member(self->L, "geometries");
  if (!pull_each(self, &members, pull_member)) return false;
  lua_pop(self->L, 1);
  return true;
}
