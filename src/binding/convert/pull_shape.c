/* A shape's fields depend on its type, so it is gathered first and judged after. */
#include "binding/convert/pull_shape.h"

#include "binding/convert/pull_value.h"
#include "binding/convert/suggest.h"

/* Bits of the axes: lat, lon, alt, then x, y, z. */
enum { GEODETIC = 7, RELATIVE = 7 << 3, THIRD_AXIS = 4 | 4 << 3 };

static int axis_of(pf_text key) {
  for (int i = 0; key.size <= 3 && i < 6; i++)
    if (pf_text_at(key, 0) == pf_axis_keys[i / 3][i % 3][0] &&
        pf_text_is(key, pf_axis_keys[i / 3][i % 3]))
      return i;
  return -1;
}

static bool pull_axis(pf_call *call, const pf_where *where, int axis, pf_point *point,
                      unsigned *axes) {
  bool sound = pf_pull_number(call, pf_where_key(where, pf_axis_keys[axis / 3][axis % 3]),
                              &point->axis[axis % 3]);
  /* Without its altitude, a position still says where to go. */
  if (!sound && axis == 2 && call->options.repairs) return true;
  *axes |= 1U << axis;
  return sound;
}

/* A key of another shape puts the type in doubt, and a single letter may be a miscased axis. */
static bool can_leave_out(const pf_call *call, pf_text key) {
  for (size_t i = 0; i < PF_MEASURES; i++)
    if (pf_text_is(key, pf_measure_table[i].key)) return false;
  return call->options.repairs && key.size != 1 && axis_of(key) < 0 && !pf_text_is(key, "points");
}

static bool report_missing(pf_call *call, const pf_where *where, const char *noun,
                           const char *key) {
  return PF_REJECT(&call->report, PF_FIELD_MISSING, pf_where_key(where, key), "the %s needs \"%s\"",
                   noun, key);
}

static bool check_axes(pf_call *call, const pf_where *where, const pf_shape_info *info,
                       unsigned axes) {
  bool relative = axes & RELATIVE;
  if (relative && (axes & GEODETIC))
    return PF_REJECT(&call->report, PF_FIELD_UNKNOWN, *where,
                     "a position has lat, lon and alt, or else x, y and z");
  const char *const *keys = pf_axis_keys[relative];
  for (unsigned axis = 0; axis < (info->dimensions == 3 ? 3U : 2U); axis++)
    if (!(axes & 9U << axis)) return report_missing(call, where, info->key, keys[axis]);
  if (info->dimensions == 2 && (axes & THIRD_AXIS))
    return PF_REJECT(&call->report, PF_DIMENSION, pf_where_key(where, keys[2]),
                     "the %s is two-dimensional, and has no \"%s\"", info->key, keys[2]);
  return true;
}

static bool pull_vertex(pf_call *call, const pf_where *where, pf_point *point, unsigned *axes) {
  lua_State *L = call->L;
  if (!lua_istable(L, -1)) return pf_report_type(call, *where, "a table");
  bool sound = true;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
    pf_text key = pf_to_text(L, -2);
    int axis = axis_of(key);
    /* A point that a function returned may serve as a vertex. */
    if (pf_is_absent(L) ||
        (axis < 0 && pf_text_is(key, "type") && pf_text_is(pf_to_text(L, -1), "point")))
      continue;
    if (axis < 0) pf_report_key(call, where, "a point", pf_suggest_axis(key).text);
    sound &= axis < 0 ? can_leave_out(call, key) : pull_axis(call, where, axis, point, axes);
  }
  return sound;
}

static bool pull_ring(pf_call *call, pf_shape *ring, unsigned *axes) {
  pf_where list = pf_where_key(&ring->where, "points");
  if (!pf_pull_length(call, list, &ring->count)) return false;
  ring->points = pf_alloc_zeroed(call->report.arena, ring->count, sizeof(pf_point));
  bool sound = ring->points != NULL;
  for (size_t i = 0; sound && i < ring->count; i++) {
    pf_where where = pf_where_item(&list, i);
    unsigned own = 0;
    lua_rawgeti(call->L, -1, (pf_lua_index)i + 1);
    sound = pull_vertex(call, &where, &ring->points[i], &own) &&
            check_axes(call, &where, pf_info(ring), own);
    lua_pop(call->L, 1);
    if (sound && i > 0 && own != *axes)
      return PF_REJECT(
          &call->report, PF_DIMENSION, where,
          "this point does not have the same coordinates, such as an altitude, as the first");
    *axes = own;
  }
  if (sound) pf_ring_drop_closure(ring);
  return sound;
}

static bool pull_type(pf_call *call, pf_shape *shape) {
  lua_State *L = call->L;
  const char *names[PF_SHAPE_TYPES + 1] = {NULL};
  for (size_t i = 0; i < PF_SHAPE_TYPES; i++) names[i] = pf_shape_table[i].key;
  lua_pushliteral(L, "type");
  lua_rawget(L, -2);
  int type =
      pf_is_absent(L) ? PF_POINT : pf_pull_choice(call, pf_where_key(&shape->where, "type"), names);
  lua_pop(L, 1);
  if (type < 0) return false;
  shape->type = (pf_shape_type)type;
  shape->where.clause = pf_info(shape)->clause;
  return true;
}

typedef struct {
  unsigned axes, measures;
} gathered;

static bool pull_field(pf_call *call, pf_shape *shape, gathered *found) {
  const pf_shape_info *info = pf_info(shape);
  pf_text key = pf_to_text(call->L, -2);
  int axis = info->is_ring ? -1 : axis_of(key);
  if (axis >= 0) return pull_axis(call, &shape->where, axis, &shape->centre, &found->axes);
  if (pf_text_is(key, "type")) return true;
  for (size_t i = 0; i < info->measure_count; i++) {
    pf_measure measure = info->measures[i];
    if (!pf_text_is(key, pf_measure_table[measure].key)) continue;
    found->measures |= 1U << measure;
    return pf_pull_number(call, pf_where_key(&shape->where, pf_measure_table[measure].key),
                          &shape->measure[measure]);
  }
  if (info->is_ring && pf_text_is(key, "points")) return pull_ring(call, shape, &found->axes);
  if (pf_text_is(key, "datum")) {
    int datum = pf_pull_choice(call, pf_where_key(&shape->where, "datum"), pf_datum_names);
    if (datum >= 0) shape->datum = (pf_datum)datum;
    return datum >= 0;
  }
  char noun[24] = "the ";
  strncat(noun, info->key, sizeof noun - sizeof "the ");
  pf_report_key(call, &shape->where, noun, pf_suggest_for_shape(call->L, shape->type).text);
  return can_leave_out(call, key);
}

/* What can be said of a shape whose altitude is missing or out of place. */
static void flatten_if_needed(pf_call *call, pf_shape *shape, gathered *found) {
  const pf_shape_info *info = pf_info(shape);
  bool has_altitude = found->axes & THIRD_AXIS;
  if ((found->axes & RELATIVE) || info->dimensions != (has_altitude ? 2U : 3U)) return;
  PF_FAULT(&call->report, PF_DIMENSION, shape->where,
           "the %s %s altitude, so it is read as a flat %s", info->key,
           has_altitude ? "cannot have an" : "has no usable", pf_shape_table[info->flat].key);
  found->axes &= ~(unsigned)THIRD_AXIS;
  pf_shape_flatten(shape);
}

static bool check_complete(pf_call *call, const pf_shape *shape, gathered found) {
  const pf_shape_info *info = pf_info(shape);
  if (info->is_ring && shape->count == 0)
    return report_missing(call, &shape->where, info->key, "points");
  if (!info->is_ring && !check_axes(call, &shape->where, info, found.axes)) return false;
  for (size_t i = 0; i < info->measure_count; i++)
    if (!(found.measures >> info->measures[i] & 1))
      return report_missing(call, &shape->where, info->key,
                            pf_measure_table[info->measures[i]].key);
  if ((found.axes & RELATIVE) && shape->datum != PF_WGS84)
    return PF_REJECT(&call->report, PF_FIELD_UNKNOWN, pf_where_key(&shape->where, "datum"),
                     "a relative shape has no datum");
  return true;
}

/* Most shapes are a few numbers, and a lookup in a set of areas takes less time than the above. */

static bool is_key(pf_text key, const char *name) {
  return key.data[0] == name[0] && pf_text_is(key, name);
}

static bool take_plain_type(pf_shape *shape, pf_text name) {
  for (unsigned type = 0; name.data && type < PF_SHAPE_TYPES; type++) {
    if (!is_key(name, pf_shape_table[type].key)) continue;
    shape->type = (pf_shape_type)type;
    return true;
  }
  return false;
}

static double *plain_number_of(pf_shape *shape, pf_text key, gathered *found) {
  int axis = pf_text_is(key, "lat")   ? 0
             : pf_text_is(key, "lon") ? 1
             : pf_text_is(key, "alt") ? 2
                                      : -1;
  if (axis >= 0) return found->axes |= 1U << axis, &shape->centre.axis[axis];
  for (unsigned i = 0; i < PF_MEASURES; i++)
    if (is_key(key, pf_measure_table[i].key)) return found->measures |= 1U << i, &shape->measure[i];
  return NULL;
}

static bool take_plain_field(lua_State *L, pf_shape *shape, gathered *found) {
  pf_text key = pf_to_text(L, -2);
  if (pf_text_is(key, "type")) return take_plain_type(shape, pf_to_text(L, -1));
  double *number =
      key.data && lua_type(L, -1) == LUA_TNUMBER ? plain_number_of(shape, key, found) : NULL;
  return number && isfinite(*number = lua_tonumber(L, -1));
}

pf_shape *pf_pull_plain_shape(pf_call *call, pf_where where) {
  lua_State *L = call->L;
  pf_shape read = {.where = where};
  gathered found = {0, 0};
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
    if (take_plain_field(L, &read, &found)) continue;
    lua_pop(L, 2);
    return NULL;
  }
  const pf_shape_info *info = pf_info(&read);
  unsigned measures = 0;
  for (size_t i = 0; i < info->measure_count; i++) measures |= 1U << info->measures[i];
  read.has_z = found.axes & THIRD_AXIS;
  read.where.clause = info->clause;
  bool is_whole = !info->is_ring && found.measures == measures &&
                  (found.axes | THIRD_AXIS) == (GEODETIC | THIRD_AXIS) &&
                  (info->dimensions == 0 || info->dimensions == pf_axes(&read));
  pf_shape *shape = is_whole ? PF_ARRAY(call->report.arena, pf_shape, 1) : NULL;
  if (shape) *shape = read;
  return shape;
}

pf_shape *pf_pull_shape(pf_call *call, pf_where where) {
  lua_State *L = call->L;
  pf_shape *shape = lua_istable(L, -1) ? pf_pull_plain_shape(call, where) : NULL;
  if (shape) return shape;
  shape = PF_NEW(call->report.arena, pf_shape);
  if (!shape) return NULL;
  shape->where = where;
  if (!(lua_istable(L, -1) ? pull_type(call, shape) : pf_report_type(call, where, "a table")))
    return NULL;

  gathered found = {0, 0};
  bool sound = true;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1))
    if (!pf_is_absent(L)) sound &= pull_field(call, shape, &found);
  if (sound && call->options.repairs) flatten_if_needed(call, shape, &found);
  if (!sound || !check_complete(call, shape, found)) return NULL;
  shape->relative = found.axes & RELATIVE;
  shape->has_z = found.axes & THIRD_AXIS;
  return shape;
}
