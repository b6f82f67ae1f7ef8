#include "binding/geo_arguments.h"

#include "base/number.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "check/check.h"
#include "geo/shape/measure.h"
#include "model/select.h"

#define CLAUSE "RFC 7459 5"

void pf_geo_begin(pf_call *call, lua_State *L, int tables, int count) {
  for (int i = 1; i <= tables; i++) luaL_checktype(L, i, LUA_TTABLE);
  if (lua_gettop(L) < count) lua_settop(L, count);
  pf_call_begin(call, L, (pf_options){0});
  /* As for an encoder, rings are wound, and what is merely unusual passes. */
  call->report.encoding = true;
}

static bool has_failed(const pf_call *call) {
  return pf_report_reaches(&call->report, PF_UNUSABLE);
}

static bool reject_magnitude(pf_report *report, pf_where where) {
  return PF_REJECT(report, PF_NO_ANSWER, where,
                   "the numbers are too large or too small to calculate with");
}

/* Where the area of a ring overflows or underflows, so does every test of a point against it. */
static void check_magnitude(pf_report *report, const pf_shape *shape) {
  if (shape->relative && pf_info(shape)->is_ring && !isnormal(pf_area(shape)))
    reject_magnitude(report, shape->where);
}

static bool check_used_parts(pf_report *report, pf_location *location) {
  pf_place *place = &location->place;
  if (place->shape && pf_check_shape(report, place->shape)) check_magnitude(report, place->shape);
  if (place->dynamic) pf_check_dynamic(report, place);
  pf_check_percent(report, pf_where_key(&place->where, "confidence"), location->confidence.percent);
  pf_check_time(report, pf_where_key(&place->where, "timestamp"), "timestamp",
                &location->owner.timestamp);
  return !pf_report_reaches(report, PF_UNUSABLE);
}

pf_location *pf_pull_located(pf_call *call, int index, const char *name, unsigned part,
                             bool *bare) {
  pf_table_kind kind = pf_kind_of(call->L, index);
  pf_document *document = pf_pull_named(call, index, name);
  if (!document || has_failed(call)) return NULL;
  pf_location *location = pf_select(document, part);
  *bare = kind == PF_IS_SHAPE;
  if (location) return check_used_parts(&call->report, location) ? location : NULL;
  PF_REJECT(&call->report, PF_NO_ANSWER, ((pf_where){.name = name, .clause = CLAUSE}), "%s",
            part == PF_PART_RELATIVE ? "there is no relative location"
            : pf_select(document, PF_PART_RELATIVE)
                ? "there is no shape; geo.resolve makes one from the relative location"
                : "there is no shape");
  return NULL;
}

pf_operand pf_pull_operand(pf_call *call, int index, const char *name) {
  pf_operand operand = {NULL, false};
  operand.location = pf_pull_located(call, index, name, PF_PART_SHAPE, &operand.bare);
  return operand;
}

pf_shape *pf_pull_any_shape(pf_call *call, int index, const char *name) {
  pf_location *location = pf_pull_operand(call, index, name).location;
  return location ? location->place.shape : NULL;
}

bool pf_require_geodetic(pf_call *call, const pf_shape *shape) {
  return !shape->relative || PF_REJECT(&call->report, PF_NO_ANSWER, shape->where,
                                       "this needs latitude and longitude, not x and y");
}

pf_shape *pf_pull_geodetic(pf_call *call, int index, const char *name) {
  pf_shape *shape = pf_pull_any_shape(call, index, name);
  return shape && pf_require_geodetic(call, shape) ? shape : NULL;
}

pf_shape *pf_pull_point(pf_call *call, int index) {
  pf_shape *shape = pf_pull_any_shape(call, index, "point");
  if (!shape || shape->type == PF_POINT) return shape;
  PF_REJECT(&call->report, PF_NO_ANSWER, shape->where,
            "expected a point, found the type \"%s\"; geo.centroid gives one", pf_info(shape)->key);
  return NULL;
}

static bool has_key(lua_State *L, int index, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, index);
  bool present = !pf_is_null(L, -1);
  lua_pop(L, 1);
  return present;
}

pf_relative *pf_pull_mapped(pf_call *call, int index) {
  lua_State *L = call->L;
  pf_relative *relative;
  if (has_key(L, index, "reference") || has_key(L, index, "offset") || has_key(L, index, "map")) {
    lua_pushvalue(L, index);
    relative = pf_pull_record(call, &pf_relative_record, (pf_where){0});
    lua_pop(L, 1);
  } else {
    pf_location *location = pf_pull_located(call, index, NULL, PF_PART_RELATIVE, &(bool){false});
    relative = location ? location->relative : NULL;
  }
  if (!relative || has_failed(call)) return NULL;
  if (relative->map) return pf_check_map_scale(&call->report, relative->map) ? relative : NULL;
  PF_REJECT(&call->report, PF_NO_ANSWER, pf_where_key(&relative->where, "map"),
            "the relative location has no map");
  return NULL;
}

bool pf_require_comparable(pf_call *call, const pf_shape *a, const pf_shape *b) {
  if (!a || !b) return false;
  if (a->relative != b->relative)
    return PF_REJECT(&call->report, PF_NO_ANSWER, b->where,
                     "one shape is relative, and the other is geodetic");
  return (a->datum == PF_WGS84) == (b->datum == PF_WGS84) ||
         PF_REJECT(&call->report, PF_NO_ANSWER, pf_where_key(&b->where, "datum"),
                   "one shape is in WGS 84, and the other in NAD83");
}

bool pf_require_finite(pf_call *call, const char *name, double value) {
  return isfinite(value) ||
         PF_REJECT(&call->report, PF_NUMBER, ((pf_where){.name = name, .clause = CLAUSE}),
                   "%s is not a finite number", pf_number_format(value).text);
}

static bool are_finite(pf_call *call, const double *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!isfinite(values[i])) return reject_magnitude(&call->report, (pf_where){.clause = CLAUSE});
  return true;
}

int pf_return_numbers(pf_call *call, const double *values, int count) {
  if (has_failed(call) || !are_finite(call, values, (size_t)count)) return pf_return_failure(call);
  for (int i = 0; i < count; i++) lua_pushnumber(call->L, values[i]);
  return pf_call_end(call, count);
}

static void push_named(lua_State *L, const char *const *keys, const double *values, int count) {
  lua_createtable(L, 0, count);
  for (int i = 0; i < count; i++) {
    lua_pushnumber(L, values[i]);
    lua_setfield(L, -2, keys[i]);
  }
}

int pf_return_named(pf_call *call, const char *const *keys, const double *values, int count) {
  if (has_failed(call) || !are_finite(call, values, (size_t)count)) return pf_return_failure(call);
  push_named(call->L, keys, values, count);
  return pf_call_end(call, 1);
}

int pf_return_points(pf_call *call, const pf_shape *ring) {
  lua_createtable(call->L, (int)ring->count, 0);
  for (size_t i = 0; i < ring->count; i++) {
    if (!are_finite(call, ring->points[i].axis, pf_axes(ring))) return pf_return_failure(call);
    push_named(call->L, pf_axis_keys[true], ring->points[i].axis, (int)pf_axes(ring));
    lua_rawseti(call->L, -2, (pf_lua_index)i + 1);
  }
  return pf_call_end(call, 1);
}

bool pf_require_sound(pf_call *call, pf_shape *shape) {
  size_t count;
  const pf_point *positions = pf_positions(shape, &count);
  for (size_t i = 0; i < count; i++)
    if (!are_finite(call, positions[i].axis, 3)) return false;
  shape->where = (pf_where){.name = "result", .clause = CLAUSE};
  return are_finite(call, shape->measure, PF_MEASURES) && pf_check_shape(&call->report, shape);
}

int pf_return_operand(pf_call *call, pf_operand operand) {
  if (has_failed(call) || !pf_require_sound(call, operand.location->place.shape))
    return pf_return_failure(call);
  const pf_dynamic *motion = operand.location->place.dynamic;
  if (motion && pf_has(motion->speed) && !are_finite(call, &motion->speed, 1))
    return pf_return_failure(call);
  if (operand.bare)
    pf_push_shape(call->L, operand.location->place.shape);
  else
    pf_push_record(call->L, &pf_location_record, operand.location);
  return pf_call_end(call, 1);
}

int pf_return_shape(pf_call *call, pf_shape shape) {
  return pf_return_operand(call, (pf_operand){&(pf_location){.place.shape = &shape}, true});
}
