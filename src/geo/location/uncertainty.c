#include "geo/location/uncertainty.h"

#include "base/number.h"
#include "geo/shape/measure.h"
#include "geo/shape/overlap.h"
#include "geo/shape/polygon.h"
#include "geo/shape/volume.h"

static double percent_of(const pf_location *location) {
  return pf_has(location->confidence.percent) ? location->confidence.percent
                                              : PF_DEFAULT_CONFIDENCE;
}

static pf_where where_of(const pf_where *where, const char *key, const char *clause) {
  pf_where field = key ? pf_where_key(where, key) : *where;
  field.clause = clause;
  return field;
}

/* The confidence speaks for every shape of a location, and only one of them is changed to fit. */
static void set_percent(pf_location *location, double percent) {
  if (percent != percent_of(location)) pf_drop_further_shapes(location);
  location->confidence.percent = percent;
}

void pf_forget_pdf(pf_location *location) {
  if (location->confidence.pdf != PF_PDF_UNKNOWN) location->confidence.pdf = 0;
}

/* Seen from above, an evenly filled ball is densest in its middle. */
void pf_flatten_pdf(pf_location *location, const pf_shape *shape) {
  if (location->confidence.pdf == PF_PDF_RECTANGULAR && pf_half_axes_of(shape).vertical > 0)
    pf_forget_pdf(location);
}

void pf_to_2d(pf_location *location) {
  pf_shape *shape = location->place.shape;
  pf_flatten_pdf(location, shape);
  /* RFC 7459 5.3: the target may now be at any altitude. */
  if (pf_is_solid(shape) && percent_of(location) != PF_CONFIDENCE_UNKNOWN)
    set_percent(location, fmin(100 * pow(percent_of(location) / 100, 2.0 / 3), nextafter(100, 0)));
  pf_shape_flatten(shape);
}

static bool has_uncertainty(pf_report *report, const pf_shape *shape) {
  return shape->type != PF_POINT ||
         PF_REJECT(report, PF_NO_ANSWER, where_of(&shape->where, NULL, "RFC 7459 4.1"),
                   "the uncertainty of a point is unknown");
}

static bool reject_as_too_large(pf_report *report, const pf_shape *shape, const char *clause) {
  return PF_REJECT(report, PF_NO_ANSWER, where_of(&shape->where, NULL, clause),
                   "the uncertainty would span more than half the Earth");
}

static bool fits_hemisphere(const pf_shape *shape, double factor) {
  return shape->relative || pf_enclosing_ball(shape).measure[PF_RADIUS] * factor < PF_HEMISPHERE;
}

bool pf_to_circle(pf_report *report, pf_location *location) {
  pf_shape *shape = location->place.shape;
  if (!has_uncertainty(report, shape)) return false;
  if (!pf_is_ball(shape)) pf_forget_pdf(location);
  *shape = pf_enclosing_ball(shape);
  return true;
}

bool pf_to_polygon(pf_report *report, pf_location *location, size_t vertices) {
  pf_shape *shape = location->place.shape;
  if (!has_uncertainty(report, shape)) return false;
  if (!(pf_area(shape) > 0))
    return PF_REJECT(report, PF_NO_ANSWER, shape->where, "the %s has no area to outline",
                     pf_info(shape)->key);
  if (pf_is_solid(shape)) pf_to_2d(location);
  if (shape->type != PF_POLYGON || shape->count > vertices) pf_forget_pdf(location);
  *shape = pf_enclosing_polygon(report->arena, shape, vertices);
  return shape->count > 0 || reject_as_too_large(report, shape, "RFC 5491 5.1");
}

void pf_grow(pf_shape *shape, double metres) {
  if (metres == 0) return;
  *shape = pf_enclosing_ball(shape);
  shape->measure[PF_RADIUS] += metres;
}

/* Newton's method never overshoots from 0, as erf is concave. erfc keeps the digits near 1. */
double pf_inverse_erf(double value) {
  double x = 0;
  for (int round = 0; round < 100; round++) {
    double step =
        (value < 0.5 ? value - erf(x) : erfc(x) - (1 - value)) * exp(x * x) * sqrt(PF_PI) / 2;
    x += step;
    if (step <= 1e-16 * x) break;
  }
  return x;
}

static pf_point scaled_position(const pf_shape *shape, pf_point centroid, pf_point position,
                                double factor) {
  pf_point scaled =
      pf_from_plane(shape, centroid, pf_scale(pf_to_plane(shape, centroid, position), factor));
  scaled.z = centroid.z + (position.z - centroid.z) * factor;
  return scaled;
}

/* The centre of a band slides along its middle line, and North turns on the way. */
static void slide_band(pf_shape *band, pf_point centroid, double factor) {
  pf_course course = {pf_length(pf_to_plane(band, band->centre, centroid)) * (1 - factor),
                      pf_wrap_180(band->measure[PF_START_ANGLE]) +
                          band->measure[PF_OPENING_ANGLE] / 2};
  if (band->relative) {
    band->centre = pf_add(band->centre, pf_polar(course.metres, course.azimuth));
    return;
  }
  double arrival = course.azimuth, *start = &band->measure[PF_START_ANGLE];
  band->centre = pf_travel(band->centre, course, &arrival);
  *start = pf_turned(*start, pf_wrap_180(arrival - course.azimuth));
}

static void scale_about_centroid(pf_shape *shape, double factor) {
  pf_point centroid = pf_centroid(shape);
  if (shape->type == PF_ARCBAND) slide_band(shape, centroid, factor);
  for (size_t i = 0; i < shape->count; i++)
    shape->points[i] = scaled_position(shape, centroid, shape->points[i], factor);
  for (size_t i = 0; i < PF_MEASURES; i++)
    if (!pf_measure_table[i].is_angle) shape->measure[i] *= factor;
}

/* True if the centroid sees the whole border, so that the shape stays inside itself as it shrinks.
 */
static bool shrinks_into_itself(const pf_shape *shape) {
  if (!pf_info(shape)->is_ring) return pf_is_convex(shape);
  pf_point centroid = pf_centroid(shape),
           before = pf_to_plane(shape, centroid, shape->points[shape->count - 1]);
  bool turns_left = false, turns_right = false;
  for (size_t i = 0; i < shape->count; i++) {
    pf_point vertex = pf_to_plane(shape, centroid, shape->points[i]);
    double turn = pf_cross(before, vertex).z;
    turns_left |= turn > 0, turns_right |= turn < 0;
    before = vertex;
  }
  return !(turns_left && turns_right);
}

static bool has_confidence(pf_report *report, const pf_location *location) {
  return percent_of(location) != PF_CONFIDENCE_UNKNOWN ||
         PF_REJECT(report, PF_NO_ANSWER,
                   where_of(&location->place.where, "confidence", "RFC 7459 4.1"),
                   "the confidence is unknown");
}

bool pf_rescale(pf_report *report, pf_location *location, double percent) {
  pf_shape *shape = location->place.shape;
  pf_where where = where_of(&location->place.where, "pdf", "RFC 7459 5.4");
  if (!has_uncertainty(report, shape) || !has_confidence(report, location)) return false;
  double before = percent_of(location), per_axis = 1.0 / (pf_is_solid(shape) ? 3 : 2);
  set_percent(location, percent);
  if (percent == before) return true;

  if (location->confidence.pdf == PF_PDF_NORMAL) {
    /* Scaled about its centroid, a concave shape leaves places that it held. */
    if (!pf_is_convex(shape))
      return PF_REJECT(report, PF_NO_ANSWER, where,
                       "with a normal pdf, this concave %s would be scaled off its target",
                       pf_info(shape)->key);
    double factor =
        pf_inverse_erf(pow(percent / 100, per_axis)) / pf_inverse_erf(pow(before / 100, per_axis));
    if (pf_info(shape)->is_ring && !fits_hemisphere(shape, factor))
      return reject_as_too_large(report, shape, where.clause);
    scale_about_centroid(shape, factor);
    return true;
  }
  if (location->confidence.pdf != PF_PDF_RECTANGULAR)
    return PF_REJECT(report, PF_NO_ANSWER, where,
                     "with an unknown pdf, the uncertainty cannot be scaled");
  if (percent > before)
    return PF_REJECT(report, PF_NO_ANSWER, where,
                     "with a rectangular pdf, the confidence cannot rise above %s",
                     pf_number_format(before).text);
  if (!shrinks_into_itself(shape))
    return PF_REJECT(report, PF_NO_ANSWER, where,
                     "with a rectangular pdf, this concave %s would shrink out of itself",
                     pf_info(shape)->key);
  scale_about_centroid(shape, pow(percent / before, per_axis));
  return true;
}

bool pf_spread_evenly(pf_report *report, pf_location *location, bool keep_height, double *percent) {
  pf_shape *shape = location->place.shape;
  if (!has_confidence(report, location)) return false;
  if (!keep_height) pf_to_2d(location);
  /* RFC 7459 5.5: first to 95%, where the pdf and the shape allow that. */
  if (location->confidence.pdf == PF_PDF_NORMAL && shape->type != PF_POINT && pf_is_convex(shape) &&
      !pf_rescale(report, location, PF_DEFAULT_CONFIDENCE))
    return false;
  *percent = percent_of(location);
  return fits_hemisphere(shape, 1) || reject_as_too_large(report, shape, "RFC 7459 5.5");
}

bool pf_probability(pf_report *report, pf_location *location, pf_shape *region, double *percent) {
  const pf_shape *shape = location->place.shape;
  if (region->type == PF_POINT)
    return PF_REJECT(report, PF_NO_ANSWER, where_of(&region->where, NULL, "RFC 7459 5.5"),
                     "a point is no region");
  if (!region->relative && pf_extent_of(region) > PF_FAR_SIDE && !pf_covers_earth(region))
    return PF_REJECT(report, PF_NO_ANSWER, where_of(&region->where, NULL, "RFC 7459 5.5"),
                     "the region reaches round the Earth");
  bool by_volume = shape->has_z && pf_is_solid(region);
  if (!pf_spread_evenly(report, location, by_volume, percent)) return false;
  if (!by_volume) pf_shape_flatten(region);
  *percent *= by_volume ? pf_share_by_volume(report->arena, shape, region)
                        : pf_share_within(report->arena, *shape, region);
  return true;
}
