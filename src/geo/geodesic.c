#include "geo/geodesic.h"

typedef struct {
  double sin, cos;
} angle;

static angle angle_of(double radians) {
  return (angle){sin(radians), cos(radians)};
}

/* The latitude on the auxiliary sphere, where a geodesic is a great circle. */
static angle reduced(double lat) {
  double y = (1 - PF_FLATTENING) * sin(pf_radians(lat)), x = cos(pf_radians(lat));
  return (angle){y / hypot(x, y), x / hypot(x, y)};
}

/* A stretch of such a circle. */
typedef struct {
  double crossing; /* the sine of its azimuth at the equator */
  double length;   /* in radians */
  double middle;   /* the cosine of twice the arc from the equator to its middle */
} arc;

static double series_parameter(arc path) {
  double root =
      sqrt(1 + (1 - path.crossing * path.crossing) * PF_ECCENTRICITY2 / (1 - PF_ECCENTRICITY2));
  return (root - 1) / (root + 1);
}

static double metres_per_radian(arc path) {
  double k = series_parameter(path);
  return PF_EARTH_RADIUS * (1 - PF_FLATTENING) * (1 + k * k / 4) / (1 - k);
}

/* By how much the arc is longer than its distance suggests. */
static double excess_length(arc path) {
  double k = series_parameter(path), b = k * (1 - 3 * k * k / 8), m = path.middle;
  angle length = angle_of(path.length);
  double third = b / 6 * m * (4 * length.sin * length.sin - 3) * (4 * m * m - 3);
  return b * length.sin * (m + b / 4 * (length.cos * (2 * m * m - 1) - third));
}

/* By how much longitude on the sphere runs ahead of longitude on the ellipsoid. Karney's series to
 * the third order: Vincenty's stops at the second, which leaves 0.1 mm. */
static double excess_longitude(arc path) {
  const double n = PF_FLATTENING / (2 - PF_FLATTENING);
  double k = series_parameter(path), m = path.middle;
  double mean = 1 - k * ((1 - n) / 2 + k * ((2 + n) / 8 + k / 16));
  double first = k * ((1 - n) / 4 + k * (1.0 / 8 + 3 * k / 64));
  double second = k * k * ((2 - 3 * n) / 32 + 3 * k / 64), third = 5 * k * k * k / 192;
  angle length = angle_of(path.length);
  double waves = first * m + second * (2 * m * m - 1) * 2 * length.cos +
                 third * m * (4 * m * m - 3) * (3 - 4 * length.sin * length.sin);
  return PF_FLATTENING * path.crossing * mean * (path.length + 2 * length.sin * waves);
}

static double metres_along(arc path) {
  return metres_per_radian(path) * (path.length - excess_length(path));
}

pf_point pf_travel(pf_point from, pf_course course, double *arrival) {
  if (arrival) *arrival = course.azimuth;
  if (course.metres == 0) return from;
  angle start = reduced(from.lat), azimuth = angle_of(pf_radians(pf_wrap_180(course.azimuth)));
  double from_equator = atan2(start.sin, start.cos * azimuth.cos);
  arc path = {.crossing = start.cos * azimuth.sin};
  double plain = path.length = course.metres / metres_per_radian(path);
  /* Each round gains nearly three digits. */
  for (int round = 0; round < 5; round++) {
    path.middle = cos(2 * from_equator + path.length);
    path.length = plain + excess_length(path);
  }
  angle length = angle_of(path.length);
  double northward = start.cos * length.cos * azimuth.cos - start.sin * length.sin;
  double lat = atan2(start.sin * length.cos + start.cos * length.sin * azimuth.cos,
                     (1 - PF_FLATTENING) * hypot(path.crossing, northward));
  double lon = atan2(length.sin * azimuth.sin,
                     start.cos * length.cos - start.sin * length.sin * azimuth.cos);
  if (arrival) *arrival = pf_degrees(atan2(path.crossing, northward));
  return pf_xyz(pf_degrees(lat), pf_wrap_180(from.lon + pf_degrees(lon - excess_longitude(path))),
                from.alt);
}

/* Vincenty's iteration on the longitude. It fails for nearly opposite points. */
static bool iterate(angle a, angle b, double lon, pf_course *course) {
  double on_sphere = lon;
  for (int round = 0; round < 20; round++) {
    angle turn = angle_of(on_sphere);
    double east = b.cos * turn.sin, north = a.cos * b.sin - a.sin * b.cos * turn.cos;
    angle length = {hypot(east, north), a.sin * b.sin + a.cos * b.cos * turn.cos};
    arc path = {length.sin > 0 ? a.cos * east / length.sin : 0, atan2(length.sin, length.cos), 0};
    double tilt = 1 - path.crossing * path.crossing;
    if (tilt > 0) path.middle = fmax(-1, fmin(1, length.cos - 2 * a.sin * b.sin / tilt));
    double next = lon + excess_longitude(path);
    if (fabs(next - on_sphere) < 1e-14) {
      *course = (pf_course){metres_along(path), pf_degrees(atan2(east, north))};
      return true;
    }
    on_sphere = next;
  }
  return false;
}

/* Follows the geodesic that leaves `a` heading `south_of_east` until it first climbs to the
 * latitude of `b`, and returns the longitude gained. `a` is southern, and `b` no farther from the
 * equator. */
static double shoot(angle a, angle b, double south_of_east, arc *path) {
  double north_a = -sin(south_of_east) * a.cos;
  double north_b = sqrt(fmax(0, north_a * north_a + (a.sin - b.sin) * (a.sin + b.sin)));
  path->crossing = cos(south_of_east) * a.cos;
  double start = atan2(a.sin, north_a), end = atan2(b.sin, north_b);
  path->length = end - start;
  path->middle = cos(start + end);
  return atan2(path->crossing * b.sin, north_b) - atan2(path->crossing * a.sin, north_a) -
         excess_longitude(*path);
}

/* The longitude gained grows steadily with the azimuth, so halving always finds it. */
static pf_course bisect(angle a, angle b, double lon) {
  bool swapped = fabs(a.sin) < fabs(b.sin);
  angle far = swapped ? b : a, near = swapped ? a : b;
  bool mirrored = !signbit(far.sin);
  if (mirrored) far.sin = -far.sin, near.sin = -near.sin;

  double low = -PF_PI / 2, high = PF_PI / 2, missed = 0;
  arc path = {0};
  for (int round = 0; round < 80; round++) {
    double middle = (low + high) / 2;
    missed = fabs(lon) - shoot(far, near, middle, &path);
    *(missed > 0 ? &low : &high) = middle;
  }
  double azimuth =
      swapped ? 180 - pf_degrees(asin(fmin(1, path.crossing / near.cos))) : 90 + pf_degrees(low);
  /* Along the equator the longitude jumps, and what is missed is walked. */
  return (pf_course){metres_along(path) + missed * PF_EARTH_RADIUS * path.crossing,
                     copysign(mirrored ? 180 - azimuth : azimuth, lon)};
}

pf_course pf_course_between(pf_point from, pf_point to) {
  angle a = reduced(from.lat), b = reduced(to.lat);
  double lon = pf_radians(pf_wrap_180(to.lon - from.lon));
  pf_course course;
  return iterate(a, b, lon, &course) ? course : bisect(a, b, lon);
}
