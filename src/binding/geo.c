/* pidflo.geo */
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/geo_arguments.h"
#include "check/check.h"
#include "geo/location/motion.h"
#include "geo/location/uncertainty.h"
#include "geo/shape/bounds.h"
#include "geo/shape/measure.h"

static double check_number(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TNUMBER);
  return lua_tonumber(L, index);
}

static double optional_number(lua_State *L, int index, double absent) {
  return pf_is_null(L, index) ? absent : check_number(L, index);
}

/* Measures */

static int centroid(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_shape *shape = pf_pull_any_shape(&call, 1, NULL);
  return shape ? pf_return_shape(&call, pf_shape_like(shape, PF_POINT, pf_centroid(shape)))
               : pf_return_failure(&call);
}

static int area(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_shape *shape = pf_pull_any_shape(&call, 1, NULL);
  return pf_return_numbers(&call, &(double){shape ? pf_area(shape) : 0}, 1);
}

static int volume(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_shape *shape = pf_pull_any_shape(&call, 1, NULL);
  if (shape && !pf_is_solid(shape))
    PF_REJECT(&call.report, PF_NO_ANSWER, shape->where,
              "the %s has no volume; only a sphere, an ellipsoid or a prism has",
              pf_info(shape)->key);
  return pf_return_numbers(&call, &(double){shape ? pf_volume(shape) : 0}, 1);
}

static int bounds(lua_State *L) {
  static const char *const keys[] = {"south", "west", "north", "east"};
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_shape *shape = pf_pull_any_shape(&call, 1, NULL);
  if (!shape) return pf_return_failure(&call);
  pf_box box = pf_bounds(shape);
  if (shape->relative)
    return pf_return_named(&call, keys, (double[]){box.low.y, box.low.x, box.high.y, box.high.x},
                           4);
  return pf_return_named(
      &call, keys, (double[]){box.low.lat, box.low.lon, box.high.lat, pf_wrap_180(box.high.lon)},
      4);
}

static int distance(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 2, 2);
  const pf_shape *a = pf_pull_any_shape(&call, 1, "a"), *b = pf_pull_any_shape(&call, 2, "b");
  return pf_return_numbers(
      &call, &(double){pf_require_comparable(&call, a, b) ? pf_distance(a, b) : 0}, 1);
}

static int contains(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 2, 2);
  const pf_shape *shape = pf_pull_any_shape(&call, 1, NULL), *point = pf_pull_point(&call, 2);
  if (!pf_require_comparable(&call, shape, point)) return pf_return_failure(&call);
  lua_pushboolean(L, pf_contains(shape, point->centre, point->has_z));
  return pf_call_end(&call, 1);
}

/* Uncertainty */

static int to_circle(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  pf_operand x = pf_pull_operand(&call, 1, NULL);
  if (x.location) pf_to_circle(&call.report, x.location);
  return pf_return_operand(&call, x);
}

static int to_2d(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  pf_operand x = pf_pull_operand(&call, 1, NULL);
  if (x.location) pf_to_2d(x.location);
  return pf_return_operand(&call, x);
}

static int to_polygon(lua_State *L) {
  enum { USUAL_VERTICES = 15, MOST_VERTICES = 10000 }; /* RFC 5491 5.1 */
  double vertices = optional_number(L, 2, USUAL_VERTICES);
  pf_call call;
  pf_geo_begin(&call, L, 1, 2);
  pf_operand x = pf_pull_operand(&call, 1, NULL);
  if (!(vertices >= 3 && vertices <= MOST_VERTICES && vertices == floor(vertices)))
    PF_REJECT(&call.report, PF_RANGE, ((pf_where){.name = "vertices", .clause = "RFC 5491 5.1"}),
              "expected a whole number from 3 to %d", MOST_VERTICES);
  else if (x.location)
    pf_to_polygon(&call.report, x.location, (size_t)vertices);
  return pf_return_operand(&call, x);
}

static int rescale(lua_State *L) {
  double percent = check_number(L, 2);
  pf_call call;
  pf_geo_begin(&call, L, 1, 2);
  pf_operand x = pf_pull_operand(&call, 1, NULL);
  if (x.location && pf_require_finite(&call, "confidence", percent) &&
      pf_check_percent(&call.report, (pf_where){.name = "confidence"}, percent))
    pf_rescale(&call.report, x.location, percent);
  return pf_return_operand(&call, x);
}

static int probability(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 2, 2);
  pf_location *location = pf_pull_operand(&call, 1, NULL).location;
  pf_shape *region = pf_pull_any_shape(&call, 2, "region");
  double percent = 0;
  if (location && pf_require_comparable(&call, location->place.shape, region))
    pf_probability(&call.report, location, region, &percent);
  return pf_return_numbers(&call, &percent, 1);
}

/* Motion and ECEF */

static int predict(lua_State *L) {
  double seconds = check_number(L, 2);
  pf_call call;
  pf_geo_begin(&call, L, 1, 2);
  pf_operand x = pf_pull_operand(&call, 1, NULL);
  if (x.location && pf_require_finite(&call, "seconds", seconds))
    pf_predict(&call.report, x.location, seconds);
  return pf_return_operand(&call, x);
}

static int to_ecef(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_shape *shape = pf_pull_geodetic(&call, 1, NULL);
  if (!shape) return pf_return_failure(&call);
  pf_point ecef = pf_to_ecef(pf_centroid(shape));
  return pf_return_numbers(&call, ecef.axis, 3);
}

static int from_ecef(lua_State *L) {
  /* Nearer the centre than about 43 km, several normals of the ellipsoid pass through a point. */
  const double ambiguous = 1e5;
  pf_point ecef;
  for (int i = 0; i < 3; i++) ecef.axis[i] = check_number(L, i + 1);
  pf_call call;
  pf_geo_begin(&call, L, 0, 3);
  for (size_t i = 0; i < 3; i++) pf_require_finite(&call, pf_axis_keys[true][i], ecef.axis[i]);
  if (pf_length(ecef) < ambiguous)
    PF_REJECT(&call.report, PF_NO_ANSWER, ((pf_where){.clause = "RFC 7459 A"}),
              "within 100 km of the Earth's centre, latitude has no meaning");
  return pf_return_shape(&call, (pf_shape){.has_z = true, .centre = pf_from_ecef(ecef)});
}

static int direction(lua_State *L) {
  pf_direction given = {check_number(L, 2), optional_number(L, 3, 0)};
  pf_call call;
  pf_geo_begin(&call, L, 1, 3);
  const pf_shape *shape = pf_pull_geodetic(&call, 1, NULL);
  if (!shape || !pf_require_finite(&call, "angle", given.angle) ||
      !pf_require_finite(&call, "elevation", given.elevation))
    return pf_return_failure(&call);
  pf_point unit = pf_direction_at(pf_centroid(shape), given);
  return pf_return_numbers(&call, unit.axis, 3);
}

static int velocity(lua_State *L) {
  pf_call call;
  pf_geo_begin(&call, L, 1, 1);
  const pf_location *location = pf_pull_operand(&call, 1, NULL).location;
  pf_point vector = pf_xyz(0, 0, 0);
  if (location && pf_require_geodetic(&call, location->place.shape))
    pf_velocity(&call.report, location, &vector);
  return pf_return_numbers(&call, vector.axis, 3);
}

const luaL_Reg pf_geo_functions[] = {{"centroid", centroid},
                                     {"area", area},
                                     {"volume", volume},
                                     {"bounds", bounds},
                                     {"distance", distance},
                                     {"contains", contains},
                                     {"to_circle", to_circle},
                                     {"to_2d", to_2d},
                                     {"to_polygon", to_polygon},
                                     {"rescale", rescale},
                                     {"probability", probability},
                                     {"predict", predict},
                                     {"to_ecef", to_ecef},
                                     {"from_ecef", from_ecef},
                                     {"direction", direction},
                                     {"velocity", velocity},
                                     {NULL, NULL}};
