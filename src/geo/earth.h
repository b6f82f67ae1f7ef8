/* The WGS 84 ellipsoid, Earth-centred (ECEF) coordinates and local frames. */
#ifndef PF_GEO_EARTH_H
#define PF_GEO_EARTH_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

#define PF_PI 3.14159265358979323846
#define PF_EARTH_RADIUS 6378137.0
#define PF_FLATTENING (1 / 298.257223563)
#define PF_ECCENTRICITY2 (PF_FLATTENING * (2 - PF_FLATTENING))

static inline double pf_radians(double degrees) {
  return degrees * (PF_PI / 180);
}
static inline double pf_degrees(double radians) {
  return radians * (180 / PF_PI);
}

static inline pf_point pf_xyz(double x, double y, double z) {
  return (pf_point){.axis = {x, y, z}};
}
static inline pf_point pf_add(pf_point a, pf_point b) {
  return pf_xyz(a.x + b.x, a.y + b.y, a.z + b.z);
}
static inline pf_point pf_sub(pf_point a, pf_point b) {
  return pf_xyz(a.x - b.x, a.y - b.y, a.z - b.z);
}
static inline pf_point pf_scale(pf_point a, double k) {
  return pf_xyz(a.x * k, a.y * k, a.z * k);
}
static inline double pf_dot(pf_point a, pf_point b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline double pf_length(pf_point a) {
  return sqrt(pf_dot(a, a));
}

static inline pf_point pf_cross(pf_point a, pf_point b) {
  return pf_xyz(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline void pf_stretch_box(pf_point *low, pf_point *high, pf_point point) {
  for (size_t axis = 0; axis < 3; axis++) {
    if (point.axis[axis] < low->axis[axis]) low->axis[axis] = point.axis[axis];
    if (point.axis[axis] > high->axis[axis]) high->axis[axis] = point.axis[axis];
  }
}

/* To -180 ... 180, and to 0 ... 360. */
static inline double pf_wrap_180(double degrees) {
  return remainder(degrees, 360);
}
double pf_wrap_360(double degrees);

pf_point pf_to_ecef(pf_point geodetic);
pf_point pf_from_ecef(pf_point ecef);

/* The metres in a degree of longitude and of latitude, and the tangent of the latitude. */
typedef struct {
  double east, north, tangent;
} pf_graticule;
pf_graticule pf_graticule_at(double lat);

/* An origin and three unit axes, all in ECEF. */
typedef struct {
  pf_point origin, x, y, z;
} pf_local_frame;

/* East, North and Up at this point. */
pf_local_frame pf_frame_at(pf_point geodetic);
/* Any frame at `origin` whose z axis runs along `up`. */
pf_local_frame pf_frame_along(pf_point origin, pf_point up);
/* Turns y clockwise by `angle` and then raises it by `elevation`, with no roll. */
pf_local_frame pf_frame_turned(pf_local_frame frame, double angle, double elevation);
pf_point pf_frame_to_ecef(const pf_local_frame *frame, pf_point local);
pf_point pf_frame_from_ecef(const pf_local_frame *frame, pf_point ecef);

#pragma GCC visibility pop
#endif
