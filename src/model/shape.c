#include "model/shape.h"

const pf_measure_info pf_measure_table[PF_MEASURES] = {
    [PF_RADIUS] = {"radius", "radius", false},
    [PF_SEMI_MAJOR] = {"semi_major", "semiMajorAxis", false},
    [PF_SEMI_MINOR] = {"semi_minor", "semiMinorAxis", false},
    [PF_VERTICAL] = {"vertical", "verticalAxis", false},
    [PF_ORIENTATION] = {"orientation", "orientation", true},
    [PF_INNER_RADIUS] = {"inner_radius", "innerRadius", false},
    [PF_OUTER_RADIUS] = {"outer_radius", "outerRadius", false},
    [PF_START_ANGLE] = {"start_angle", "startAngle", true},
    [PF_OPENING_ANGLE] = {"opening_angle", "openingAngle", true},
    [PF_HEIGHT] = {"height", "height", false},
};

/* clang-format off */
const pf_shape_info pf_shape_table[PF_SHAPE_TYPES] = {
  [PF_POINT]     = {"point",     "Point",     "RFC 5491 5.2.1", 0, false, PF_POINT,   0, {0}},
  [PF_CIRCLE]    = {"circle",    "Circle",    "RFC 5491 5.2.3", 2, false, PF_CIRCLE,  1, {PF_RADIUS}},
  [PF_ELLIPSE]   = {"ellipse",   "Ellipse",   "RFC 5491 5.2.4", 2, false, PF_ELLIPSE, 3,
                    {PF_SEMI_MAJOR, PF_SEMI_MINOR, PF_ORIENTATION}},
  [PF_ARCBAND]   = {"arcband",   "ArcBand",   "RFC 5491 5.2.5", 2, false, PF_ARCBAND, 4,
                    {PF_INNER_RADIUS, PF_OUTER_RADIUS, PF_START_ANGLE, PF_OPENING_ANGLE}},
  [PF_POLYGON]   = {"polygon",   "Polygon",   "RFC 5491 5.2.2", 0, true,  PF_POLYGON, 0, {0}},
  [PF_SPHERE]    = {"sphere",    "Sphere",    "RFC 5491 5.2.6", 3, false, PF_CIRCLE,  1, {PF_RADIUS}},
  [PF_ELLIPSOID] = {"ellipsoid", "Ellipsoid", "RFC 5491 5.2.7", 3, false, PF_ELLIPSE, 4,
                    {PF_SEMI_MAJOR, PF_SEMI_MINOR, PF_VERTICAL, PF_ORIENTATION}},
  [PF_PRISM]     = {"prism",     "Prism",     "RFC 5491 5.2.8", 3, true,  PF_POLYGON, 1, {PF_HEIGHT}},
};
/* clang-format on */

const char *const pf_datum_names[] = {"WGS84", "NAD83", "NAD83-MLLW", NULL};
const char *const pf_axis_keys[2][3] = {{"lat", "lon", "alt"}, {"x", "y", "z"}};

pf_shape pf_shape_copy(pf_arena *arena, const pf_shape *shape) {
  pf_shape copy = *shape;
  if (shape->count == 0) return copy;
  copy.points = PF_ARRAY(arena, pf_point, shape->count);
  if (copy.points)
    memcpy(copy.points, shape->points, shape->count * sizeof *shape->points);
  else
    copy.count = 0;
  return copy;
}

void pf_shape_flatten(pf_shape *shape) {
  shape->type = pf_info(shape)->flat;
  shape->has_z = false;
  shape->centre.z = shape->measure[PF_VERTICAL] = shape->measure[PF_HEIGHT] = 0;
  for (size_t i = 0; i < shape->count; i++) shape->points[i].z = 0;
}

bool pf_shape_equal(const pf_shape *a, const pf_shape *b) {
  if (a->type != b->type || a->datum != b->datum || a->relative != b->relative ||
      a->has_z != b->has_z || a->count != b->count || !pf_point_equal(a->centre, b->centre))
    return false;
  for (size_t i = 0; i < a->count; i++)
    if (!pf_point_equal(a->points[i], b->points[i])) return false;
  for (size_t i = 0; i < PF_MEASURES; i++)
    if (a->measure[i] != b->measure[i]) return false;
  return true;
}

bool pf_ring_drop_closure(pf_shape *ring) {
  size_t count = ring->count;
  while (ring->count > 1 && pf_point_equal(ring->points[0], ring->points[ring->count - 1]))
    ring->count--;
  return ring->count < count;
}

void pf_ring_reverse(pf_shape *ring) {
  for (size_t low = 1, high = ring->count - 1; low < high; low++, high--) {
    pf_point swapped = ring->points[low];
    ring->points[low] = ring->points[high];
    ring->points[high] = swapped;
  }
}
