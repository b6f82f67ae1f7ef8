#include "geo/earth.h"

pf_point pf_to_ecef(pf_point geodetic) {
  double lat = pf_radians(geodetic.lat), lon = pf_radians(geodetic.lon);
  double sin_lat = sin(lat);
  double normal = PF_EARTH_RADIUS / sqrt(1 - PF_ECCENTRICITY2 * sin_lat * sin_lat);
  double from_axis = (normal + geodetic.alt) * cos(lat);
  return pf_xyz(from_axis * cos(lon), from_axis * sin(lon),
                (normal * (1 - PF_ECCENTRICITY2) + geodetic.alt) * sin_lat);
}

double pf_wrap_360(double degrees) {
  double wrapped = fmod(degrees, 360);
  wrapped += wrapped < 0 ? 360 : 0;
  return wrapped < 360 ? wrapped : 0;
}

/* Bowring's iteration. Two rounds are exact near the surface; the rest are for far from it. */
pf_point pf_from_ecef(pf_point ecef) {
  const double polar_radius = PF_EARTH_RADIUS * (1 - PF_FLATTENING);
  double from_axis = hypot(ecef.x, ecef.y);
  double reduced = atan2(ecef.z, from_axis * (1 - PF_FLATTENING)), lat = 0;
  for (int round = 0; round < 12; round++) {
    double s = sin(reduced), c = cos(reduced), before = reduced;
    lat = atan2(ecef.z + PF_ECCENTRICITY2 / (1 - PF_ECCENTRICITY2) * polar_radius * s * s * s,
                fmax(from_axis - PF_ECCENTRICITY2 * PF_EARTH_RADIUS * c * c * c, 0));
    reduced = atan2((1 - PF_FLATTENING) * sin(lat), cos(lat));
    if (fabs(reduced - before) < 1e-10) break;
  }
  double s = sin(lat);
  double alt =
      from_axis * cos(lat) + ecef.z * s - PF_EARTH_RADIUS * sqrt(1 - PF_ECCENTRICITY2 * s * s);
  return pf_xyz(pf_degrees(lat), pf_degrees(atan2(ecef.y, ecef.x)), alt);
}

pf_graticule pf_graticule_at(double lat) {
  double s = sin(pf_radians(lat)), c = cos(pf_radians(lat)), w = 1 - PF_ECCENTRICITY2 * s * s;
  double normal = pf_radians(PF_EARTH_RADIUS) / sqrt(w);
  return (pf_graticule){normal * c, normal * (1 - PF_ECCENTRICITY2) / w, s / c};
}

pf_local_frame pf_frame_at(pf_point geodetic) {
  double lat = pf_radians(geodetic.lat), lon = pf_radians(geodetic.lon);
  pf_point east = pf_xyz(-sin(lon), cos(lon), 0);
  pf_point up = pf_xyz(cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat));
  return (pf_local_frame){pf_to_ecef(geodetic), east, pf_cross(up, east), up};
}

pf_local_frame pf_frame_along(pf_point origin, pf_point up) {
  up = pf_scale(up, 1 / pf_length(up));
  pf_point x = pf_cross(fabs(up.z) < 0.9 ? pf_xyz(0, 0, 1) : pf_xyz(0, 1, 0), up);
  x = pf_scale(x, 1 / pf_length(x));
  return (pf_local_frame){origin, x, pf_cross(up, x), up};
}

static pf_point blend(pf_point from, pf_point towards, double degrees) {
  double angle = pf_radians(pf_wrap_180(degrees));
  return pf_add(pf_scale(from, cos(angle)), pf_scale(towards, sin(angle)));
}

pf_local_frame pf_frame_turned(pf_local_frame frame, double angle, double elevation) {
  pf_point ahead = blend(frame.y, frame.x, angle);
  return (pf_local_frame){frame.origin, blend(frame.x, frame.y, -angle),
                          blend(ahead, frame.z, elevation), blend(frame.z, ahead, -elevation)};
}

pf_point pf_frame_to_ecef(const pf_local_frame *frame, pf_point local) {
  pf_point level = pf_add(pf_scale(frame->x, local.x), pf_scale(frame->y, local.y));
  return pf_add(frame->origin, pf_add(level, pf_scale(frame->z, local.z)));
}

pf_point pf_frame_from_ecef(const pf_local_frame *frame, pf_point ecef) {
  pf_point offset = pf_sub(ecef, frame->origin);
  return pf_xyz(pf_dot(offset, frame->x), pf_dot(offset, frame->y), pf_dot(offset, frame->z));
}
