/* Measures of one shape, geodetic or relative: RFC 7459 5.1 and 5.2. */
#ifndef PF_GEO_MEASURE_H
#define PF_GEO_MEASURE_H

#include "geo/figure.h"

#pragma GCC visibility push(hidden)

static inline bool pf_is_solid(const pf_shape *shape) {
  return pf_info(shape)->dimensions == 3;
}

/* A position of the shape in a Cartesian space: ECEF, or the relative frame itself. */
static inline pf_point pf_in_space(const pf_shape *shape, pf_point position) {
  return shape->relative ? position : pf_to_ecef(position);
}

/* A shape of this type with the same kind of coordinates as `like`, and nothing else set. */
pf_shape pf_shape_like(const pf_shape *like, pf_shape_type type, pf_point centre);

pf_point pf_centroid(const pf_shape *shape);
/* As seen from above. */
double pf_area(const pf_shape *shape);
double pf_volume(const pf_shape *solid);
/* Between the centroids, ignoring altitude. */
double pf_distance(const pf_shape *a, const pf_shape *b);
/* The circle or sphere about the centroid that encloses the shape. A point gets radius 0. */
pf_shape pf_enclosing_ball(const pf_shape *shape);
/* It is its own enclosing ball, whatever its type. */
bool pf_is_ball(const pf_shape *shape);
/* A ring may bend inwards by a degree in all, as rounding makes a straight side do. */
bool pf_is_convex(const pf_shape *shape);
/* Moves the centroid along a geodesic. The shape keeps its bearing to the path, and so turns
 * against North: by the degrees that this returns. */
double pf_carry(pf_shape *shape, pf_course course, double climb);
/* The border counts as inside. The third axis counts if both have it, except for a polygon. */
bool pf_contains(const pf_shape *shape, pf_point position, bool has_z);

#pragma GCC visibility pop
#endif
