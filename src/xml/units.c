#include "xml/units.h"

#include <math.h>

#include "geo/earth.h"

enum { WGS84_2D, WGS84_3D, NAD83, RELATIVE_2D, RELATIVE_3D };

static const pf_crs SYSTEMS[] = {
    [WGS84_2D] = {PF_LITERAL("urn:ogc:def:crs:EPSG::4326"), 2, false, PF_WGS84, 4326},
    [WGS84_3D] = {PF_LITERAL("urn:ogc:def:crs:EPSG::4979"), 3, false, PF_WGS84, 4979},
    [NAD83] = {PF_LITERAL("urn:ogc:def:crs:EPSG::4269"), 2, false, PF_NAD83, 4269},
    [RELATIVE_2D] = {PF_LITERAL("urn:ietf:params:geopriv:relative:2d"), 2, true, PF_WGS84, 0},
    [RELATIVE_3D] = {PF_LITERAL("urn:ietf:params:geopriv:relative:3d"), 3, true, PF_WGS84, 0},
};

enum { METRE, DEGREE, RADIAN };

static const pf_unit UNITS[] = {
    [METRE] = {PF_LENGTH,
               9001,
               1,
               {"m", "meter", "meters", "metre", "metres"},
               PF_LITERAL("urn:ogc:def:uom:EPSG::9001")},
    [DEGREE] =
        {PF_ANGLE, 9102, 1, {"deg", "degree", "degrees"}, PF_LITERAL("urn:ogc:def:uom:EPSG::9102")},
    [RADIAN] = {PF_ANGLE,
                9101,
                180 / PF_PI,
                {"rad", "radian", "radians"},
                PF_LITERAL("urn:ogc:def:uom:EPSG::9101")},
    {PF_ANGLE, 9122, .factor = 1},
    {PF_LENGTH, 9002, 0.3048, .names = {"ft", "foot", "feet"}},
    {PF_LENGTH, 9036, 1000, .names = {"km"}},
    {PF_SPEED, 1026, 1, .names = {"m/s", "mps"}},
    {PF_SPEED, .factor = 1000.0 / 3600, .names = {"km/h", "kmh", "kph", "kmph"}},
    {PF_SPEED, .factor = 1609.344 / 3600, .names = {"mph", "mi/h"}},
    {PF_SPEED, .factor = 1852.0 / 3600, .names = {"kn", "kt", "kts", "knot", "knots"}},
    {PF_ACCELERATION, .factor = 1, .names = {"m/s2", "m/s^2", "m/s/s"}},
};

/* The number at the end of "EPSG:4326", ".../EPSG/0/4326" or plain "4326"; else 0. */
static unsigned epsg_code(pf_text name) {
  size_t start = name.size;
  while (start > 0 && pf_is_digit(name.data[start - 1])) start--;
  /* A list of systems has commas; its last code says nothing about the rest. */
  if (name.size - start != 4 || pf_text_find(name, ",") < name.size ||
      pf_text_find(name, "+") < name.size)
    return 0;
  bool named = start == 0;
  for (size_t i = 0; i < start; i++) named |= pf_text_starts_nocase(pf_text_after(name, i), "epsg");
  unsigned code = 0;
  for (size_t i = start; named && i < name.size; i++)
    code = code * 10 + (unsigned)(name.data[i] - '0');
  return code;
}

const pf_crs *pf_crs_find(pf_text name) {
  static const char *const wgs84[] = {"WGS84", "WGS 84", "WGS-84", "WGS_84", NULL};
  for (size_t i = 0; i < PF_COUNT(SYSTEMS); i++)
    if (pf_text_equal(name, SYSTEMS[i].urn)) return &SYSTEMS[i];
  unsigned code = epsg_code(name);
  for (size_t i = 0; i < PF_COUNT(SYSTEMS); i++)
    if (code ? code == SYSTEMS[i].epsg : pf_text_is_nocase(name, SYSTEMS[i].urn.data))
      return &SYSTEMS[i];
  return pf_text_choose(name, wgs84) >= 0 ? &SYSTEMS[WGS84_2D] : NULL;
}

const pf_unit *pf_unit_find(pf_text name) {
  for (size_t i = 0; i < PF_COUNT(UNITS); i++)
    if (name.size > 0 && pf_text_equal(name, UNITS[i].urn)) return &UNITS[i];
  unsigned code = epsg_code(name);
  for (size_t i = 0; i < PF_COUNT(UNITS); i++)
    if ((code && code == UNITS[i].epsg) || pf_text_choose(name, UNITS[i].names) >= 0)
      return &UNITS[i];
  return NULL;
}

bool pf_must_be_degrees(const pf_unit *unit, double value) {
  const double rounding = 0.001; /* a full turn may be written 6.2832 */
  return unit == &UNITS[RADIAN] && fabs(value) > 2 * PF_PI + rounding &&
         isfinite(value * unit->factor);
}

const pf_crs *pf_crs_of(const pf_shape *shape) {
  if (shape->relative) return &SYSTEMS[shape->has_z ? RELATIVE_3D : RELATIVE_2D];
  if (shape->datum != PF_WGS84) return &SYSTEMS[NAD83];
  return &SYSTEMS[shape->has_z ? WGS84_3D : WGS84_2D];
}

const pf_unit *pf_unit_of(pf_measure measure) {
  return &UNITS[pf_measure_table[measure].is_angle ? DEGREE : METRE];
}
