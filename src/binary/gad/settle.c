#include "binary/gad/settle.h"

#include "base/number.h"
#include "geo/ring.h"

static bool order_axes(pf_report *report, pf_shape *shape) {
  double *measure = shape->measure, major = measure[PF_SEMI_MAJOR], minor = measure[PF_SEMI_MINOR];
  if (minor <= major) return false;
  PF_FAULT(report, PF_MEASURE_ORDER, shape->where,
           "the minor axis %s is longer than the major %s, so they are swapped and turned",
           pf_number_format(minor).text, pf_number_format(major).text);
  measure[PF_SEMI_MAJOR] = minor, measure[PF_SEMI_MINOR] = major;
  measure[PF_ORIENTATION] = fmod(measure[PF_ORIENTATION] + 90, 180);
  return true;
}

static void drop_closure(pf_report *report, pf_shape *ring) {
  if (pf_ring_drop_closure(ring))
    PF_WARN(report, PF_VALUE_DROPPED, ring->where, "a repeat of the first point is left out");
}

static size_t turn_ring(pf_report *report, pf_shape *ring) {
  drop_closure(report, ring);
  size_t count = ring->count;
  if (count < 3 || pf_survey_ring(report->arena, ring).form != PF_CLOCKWISE) return 0;
  pf_ring_reverse(ring);
  drop_closure(report, ring); /* the second point is now the last */
  return count;
}

pf_gad_changes pf_gad_settle(pf_report *report, pf_location *location, pf_shape *shape) {
  pf_gad_changes changes = {order_axes(report, shape), 0};
  if (shape->type == PF_POLYGON) changes.reversed_points = turn_ring(report, shape);
  shape->measure[PF_OUTER_RADIUS] += shape->measure[PF_INNER_RADIUS];
  /* Left absent, it would count as 95. */
  if (shape->type != PF_POINT && !pf_has(location->confidence.percent))
    location->confidence.percent = PF_CONFIDENCE_UNKNOWN;
  location->place.shape = shape;
  return changes;
}
