/* Shortest paths on the WGS 84 ellipsoid, by Vincenty's method. Altitudes are ignored. */
#ifndef PF_GEO_GEODESIC_H
#define PF_GEO_GEODESIC_H

#include "geo/earth.h"

#pragma GCC visibility push(hidden)

/* From pole to pole: no two points are farther apart. Half of that is the edge of a hemisphere. */
#define PF_FAR_SIDE 20003931.46 /* metres */
#define PF_HEMISPHERE (PF_FAR_SIDE / 2)

typedef struct {
  double metres, azimuth; /* degrees clockwise from North, at the start */
} pf_course;

/* Keeps the altitude of `from`. `arrival`, if given, receives the azimuth at the end. */
pf_point pf_travel(pf_point from, pf_course course, double *arrival);
pf_course pf_course_between(pf_point from, pf_point to);

#pragma GCC visibility pop
#endif
