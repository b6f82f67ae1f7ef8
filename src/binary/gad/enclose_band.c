/* An arc band about a rounded centre, with rounded angles. */
#include "binary/gad/enclose.h"
#include "geo/shape/measure.h"

typedef struct {
  double low, high;
} sweep;

/* Widens the sweep to the azimuth at which the new centre sees this corner of the band. */
static void take_corner(sweep *angles, pf_gad_shift shift, double metres, double azimuth) {
  pf_point seen = pf_turn_flat(shift.metres, -azimuth);
  seen.y += metres;
  double distance = hypot(seen.x, seen.y), blur = pf_gad_blur(shift, metres);
  double doubt = blur < distance ? pf_degrees(asin(blur / distance)) : 360;
  azimuth += pf_degrees(atan2(seen.x, seen.y));
  angles->low = fmin(angles->low, azimuth - doubt);
  angles->high = fmax(angles->high, azimuth + doubt);
}

/* From inside the hole, the corners are the extremes. From elsewhere they are those of the sector
 * without its hole, which span 360 degrees if the new centre lies in it. */
static sweep sweep_of(const pf_shape *band, pf_gad_shift shift) {
  const double *measure = band->measure;
  double start = pf_wrap_360(measure[PF_START_ANGLE]), end = start + measure[PF_OPENING_ANGLE];
  if (shift.length == 0) return (sweep){start, end};
  double near = shift.length + pf_gad_blur(shift, shift.length);
  if (measure[PF_OUTER_RADIUS] <= near) return (sweep){start, start + 360};
  double radii[] = {measure[PF_INNER_RADIUS] > near ? measure[PF_INNER_RADIUS] : 0,
                    measure[PF_OUTER_RADIUS]};
  sweep angles = {INFINITY, -INFINITY};
  for (size_t i = 0; i < 4; i++) take_corner(&angles, shift, radii[i / 2], i % 2 ? end : start);
  return angles;
}

static bool enclose_about(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out) {
  pf_gad_shift shift = pf_gad_shift_between(given->centre, out->centre);
  double moved = shift.length + pf_gad_blur(shift, 0), step = grid->angle_step;
  double *measure = out->measure;

  sweep angles = sweep_of(given, shift);
  double start = floor(angles.low / step) * step;
  /* The codes have no opening of 0. */
  double least_opening = grid == &pf_gad_json ? 0 : step;
  measure[PF_OPENING_ANGLE] =
      fmin(fmax(ceil((angles.high - start) / step) * step, least_opening), 360);
  measure[PF_START_ANGLE] = pf_wrap_360(start);
  if (grid == &pf_gad_json && given->measure[PF_START_ANGLE] == 360) measure[PF_START_ANGLE] = 360;

  double inner = fmax(given->measure[PF_INNER_RADIUS] - moved, 0),
         outer = given->measure[PF_OUTER_RADIUS] + moved;
  inner = measure[PF_INNER_RADIUS] = floor(inner / grid->inner_step) * grid->inner_step;
  measure[PF_OUTER_RADIUS] =
      grid == &pf_gad_json ? outer : inner + pf_gad_round_up(&grid->horizontal, outer - inner);
  return inner <= PF_GAD_LARGEST_HOLE && measure[PF_OUTER_RADIUS] + 2 * PF_GAD_SLACK >= outer;
}

/* A sector whose tip is rounded into itself would need the whole ring. From a little way behind,
 * it keeps its angles. */
bool pf_gad_enclose_band(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out) {
  enum { FARTHEST_BACK = 128 /* metres */ };
  const double *measure = given->measure, worthwhile = 0.75;
  if (!enclose_about(grid, given, out)) return false;
  if (measure[PF_INNER_RADIUS] > FARTHEST_BACK ||
      pf_gad_shift_between(given->centre, out->centre).length == 0)
    return true;
  double behind = pf_wrap_360(measure[PF_START_ANGLE]) + measure[PF_OPENING_ANGLE] / 2 + 180;
  for (int metres = 1; metres <= FARTHEST_BACK; metres *= 2) {
    pf_shape other = *out;
    other.centre =
        pf_gad_nearest(grid, pf_travel(given->centre, (pf_course){metres, behind}, NULL));
    if (enclose_about(grid, given, &other) && pf_area(&other) < worthwhile * pf_area(out))
      *out = other;
  }
  return true;
}
