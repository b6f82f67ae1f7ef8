/* Whether shapes that should agree do. These can only be suspicions, so they are warnings. */
#include "base/number.h"
#include "check/check.h"
#include "geo/location/relative.h"
#include "geo/shape/measure.h"

/* Less than this is rounding, or the difference between the datums. */
#define NEGLIGIBLE 2.0 /* metres */

static pf_point on_surface(pf_point position) {
  return pf_to_ecef(pf_xyz(position.lat, position.lon, 0));
}

/* The straight line is never longer than the way over the surface. */
static double gap_between(const pf_shape *a, const pf_shape *b) {
  return pf_length(pf_sub(on_surface(a->centre), on_surface(b->centre)));
}

void pf_check_same_place(pf_report *report, const pf_shape *first, const pf_shape *second) {
  if (report->encoding) return;
  pf_shape a = pf_enclosing_ball(first), b = pf_enclosing_ball(second);
  double apart = gap_between(&a, &b) - a.measure[PF_RADIUS] - b.measure[PF_RADIUS];
  if (apart > NEGLIGIBLE)
    PF_WARN(report, PF_PLACES_APART, second->where,
            "this should be the same place as the shape before it, but is %s m or more from it "
            "(rule 3)",
            pf_number_format(floor(apart)).text);
}

/* A baseline may be the very shape that the offset stands for, give or take rounding. So a point of
 * the border gets a second chance, a little towards the shape's middle. */
static bool holds(const pf_shape *baseline, const pf_shape *shape, pf_point middle,
                  pf_point point) {
  if (pf_contains(baseline, point, shape->has_z)) return true;
  pf_point nearer =
      pf_from_plane(shape, middle, pf_scale(pf_to_plane(shape, middle, point), 0.999));
  nearer.z = point.z;
  return pf_contains(baseline, nearer, shape->has_z);
}

static bool encloses_outline(const pf_shape *baseline, const pf_shape *shape) {
  enum { SAMPLES = 16 };
  pf_point middle = pf_centroid(shape);
  if (pf_info(shape)->is_ring) {
    /* Two large rings are only sampled, to keep the work linear. */
    size_t step = baseline->count <= SAMPLES ? 1 : (shape->count + SAMPLES - 1) / SAMPLES;
    for (size_t i = 0; i < shape->count; i += step)
      if (!holds(baseline, shape, middle, shape->points[i])) return false;
    return true;
  }
  size_t each = shape->type == PF_POINT ? 1 : SAMPLES / pf_border_pieces(shape);
  for (size_t i = 0; i < each * pf_border_pieces(shape); i++) {
    pf_point flat = pf_border_point(shape, i / each, (double)(i % each) / (double)each);
    if (!holds(baseline, shape, middle, pf_from_plane(shape, shape->centre, flat))) return false;
  }
  return true;
}

/* The usual case, a small offset well inside a round baseline, needs no geodesics. */
static bool is_clearly_inside(const pf_shape *baseline, const pf_shape *origin,
                              const pf_shape *offset) {
  pf_half_axes half = pf_half_axes_of(baseline);
  if (baseline->has_z || half.minor == 0) return false;
  pf_shape ball = pf_enclosing_ball(offset);
  return 1.01 * (gap_between(baseline, origin) + pf_length(ball.centre) + ball.measure[PF_RADIUS]) <
         fmin(half.minor, 1e6);
}

static bool encloses_heights(const pf_shape *baseline, const pf_shape *shape) {
  double floor, ceiling, low, high;
  pf_vertical_range(baseline, &floor, &ceiling);
  pf_vertical_range(shape, &low, &high);
  return !pf_is_solid(baseline) || !shape->has_z ||
         (low > floor - NEGLIGIBLE && high < ceiling + NEGLIGIBLE);
}

void pf_check_enclosure(pf_report *report, const pf_relative *relative, const pf_place *baseline) {
  const pf_shape *reference = relative->reference->shape, *outer = baseline->shape;
  if (report->encoding || !reference || !outer) return;
  pf_shape origin = pf_shape_like(reference, PF_POINT, pf_centroid(reference));
  if (is_clearly_inside(outer, &origin, relative->offset)) return;
  pf_shape placed = pf_place_offset(report->arena, relative->offset, &origin,
                                    pf_frame_orientation(relative->reference, baseline));
  const char *outside = !encloses_heights(outer, &placed) || !encloses_outline(outer, &placed)
                            ? "relative location"
                        : !encloses_outline(outer, &origin) ? "reference"
                                                            : NULL;
  if (outside)
    PF_WARN(report, PF_BASELINE_TOO_SMALL, outer->where, "the baseline does not enclose the %s",
            outside);
}
