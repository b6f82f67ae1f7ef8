/* pidflo.geo: relative locations and their maps */
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/geo_arguments.h"
#include "check/check.h"
#include "geo/location/map.h"
#include "geo/location/offset.h"
#include "geo/location/relative.h"
#include "geo/shape/measure.h"
#include "model/select.h"

/* The kind of the baseline does not matter to the frame. */
static bool has_sound_frame(pf_call *call, const pf_location *location) {
  return pf_check_relative(&call->report, location->relative, &(pf_place){0}) &&
         !pf_report_reaches(&call->report, PF_UNUSABLE);
}

static int resolve(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_options given = pf_read_options(L, 2, PF_OPTION_ORIGIN | PF_OPTION_AFTER | PF_OPTION_WIDEN);
  pf_call call;
  pf_geo_begin(&call, L, 1, 2);
  pf_location *location = pf_pull_located(&call, 1, NULL, PF_PART_RELATIVE, &(bool){false});
  pf_resolve_options options = {given.origin ? pf_pull_geodetic(&call, given.origin, "origin")
                                             : NULL,
                                given.after, given.widen};
  if (location && pf_require_finite(&call, "after", options.after) &&
      has_sound_frame(&call, location))
    pf_resolve(&call.report, location, options);
  return pf_return_operand(&call, (pf_operand){location, false});
}

/* The place whose shape is the origin: that of a relative location's frame, or else its own. */
static pf_place *reference_of(pf_call *call, pf_location *location) {
  if (!location->relative) return &location->place;
  if (!has_sound_frame(call, location)) return NULL;
  pf_place *reference = location->relative->reference;
  if (reference->shape) return reference;
  PF_REJECT(&call->report, PF_NO_ANSWER, reference->where,
            "a civic reference has no position; give it a shape");
  return NULL;
}

static int relativize(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 2, 2);
  pf_shape *shape = pf_pull_geodetic(&call, 1, NULL);
  pf_location *location =
      pf_pull_located(&call, 2, "reference", PF_PART_SHAPE | PF_PART_RELATIVE, &(bool){false});
  const pf_place *reference = location ? reference_of(&call, location) : NULL;
  if (!reference || !pf_require_comparable(&call, shape, reference->shape) ||
      !pf_relativize(&call.report, shape, reference, &location->place))
    return pf_return_failure(&call);
  return pf_return_shape(&call, *shape);
}

static pf_map *pull_map(pf_call *call, int index) {
  const pf_record *record = pf_record_field(&pf_relative_record, PF_TEXT("map"))->detail;
  lua_pushvalue(call->L, index);
  pf_map *map = pf_pull_record(call, record, (pf_where){.name = "map"});
  lua_pop(call->L, 1);
  if (map) pf_check_map(&call->report, map);
  return map;
}

static int to_relative(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  luaL_checktype(L, 2, LUA_TTABLE);
  pf_options given = pf_read_options(L, 3, PF_OPTION_MAP);
  pf_call call;
  pf_geo_begin(&call, L, 2, 3);
  pf_location *location = pf_pull_operand(&call, 1, NULL).location;
  pf_location *frame =
      pf_pull_located(&call, 2, "reference", PF_PART_SHAPE | PF_PART_RELATIVE, &(bool){false});
  pf_place *reference = frame ? reference_of(&call, frame) : NULL;
  if (!location || !reference || !pf_require_geodetic(&call, location->place.shape) ||
      !pf_require_comparable(&call, location->place.shape, reference->shape))
    return pf_return_failure(&call);
  pf_map *map = given.map         ? pull_map(&call, given.map)
                : frame->relative ? frame->relative->map
                                  : NULL;
  if (pf_report_reaches(&call.report, PF_UNUSABLE) ||
      !pf_to_relative(&call.report, location, reference,
                      pf_frame_orientation(reference, &frame->place), map) ||
      !pf_require_sound(&call, location->relative->offset))
    return pf_return_failure(&call);
  return pf_return_operand(&call, (pf_operand){location, false});
}

/* Maps */

static bool require_planar(pf_call *call, const pf_shape *shape) {
  return shape && (shape->relative || PF_REJECT(&call->report, PF_NO_ANSWER, shape->where,
                                                "this needs x and y; geo.relativize gives them"));
}

/* The second argument, or else the offset. */
static const pf_shape *pull_mapped_shape(pf_call *call, lua_State *L, const char *name,
                                         const pf_map **map) {
  bool is_given = !pf_is_null(L, 2);
  pf_geo_begin(call, L, is_given ? 2 : 1, 2);
  const pf_relative *relative = pf_pull_mapped(call, 1);
  if (!relative) return NULL;
  *map = relative->map;
  const pf_shape *shape = is_given ? pf_pull_any_shape(call, 2, name)
                          : pf_check_offset(&call->report, relative) ? relative->offset
                                                                     : NULL;
  return require_planar(call, shape) ? shape : NULL;
}

static int to_map(lua_State *L) {
  pf_call call;
  const pf_map *map = NULL;
  const pf_shape *shape = pull_mapped_shape(&call, L, "point", &map);
  if (!shape) return pf_return_failure(&call);
  pf_point point = pf_to_map(map, pf_centroid(shape));
  return pf_return_named(&call, pf_axis_keys[true], point.axis, (int)pf_axes(shape));
}

static int map_outline(lua_State *L) {
  pf_call call;
  const pf_map *map = NULL;
  const pf_shape *shape = pull_mapped_shape(&call, L, "shape", &map);
  if (!shape) return pf_return_failure(&call);
  pf_shape ring = pf_map_outline(call.report.arena, map, shape);
  return pf_return_points(&call, &ring);
}

static int from_map(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 2, 2);
  const pf_relative *relative = pf_pull_mapped(&call, 1);
  pf_shape *point = pf_pull_point(&call, 2);
  if (!relative || !require_planar(&call, point)) return pf_return_failure(&call);
  point->centre = pf_from_map(relative->map, point->centre);
  if (!point->has_z) pf_shape_flatten(point);
  return pf_return_shape(&call, *point);
}

const luaL_Reg pf_relative_functions[] = {
    {"resolve", resolve}, {"relativize", relativize},   {"to_relative", to_relative},
    {"to_map", to_map},   {"map_outline", map_outline}, {"from_map", from_map},
    {NULL, NULL}};
