/* Ranges and rings: RFC 5491 section 5. */
#include "base/number.h"
#include "check/check.h"
#include "geo/ring.h"

enum { MOST_VERTICES = 15, LONGEST_EDGE_KM = 130 };

static bool check_position(pf_report *report, pf_where where, pf_point point) {
  if (fabs(point.lat) > 90)
    return PF_REJECT(report, PF_RANGE, pf_where_key(&where, "lat"),
                     "latitude %s is outside -90 to 90", pf_number_format(point.lat).text);
  if (fabs(point.lon) > 180)
    return PF_REJECT(report, PF_RANGE, pf_where_key(&where, "lon"),
                     "longitude %s is outside -180 to 180", pf_number_format(point.lon).text);
  return true;
}

static bool check_positions(pf_report *report, const pf_shape *shape) {
  if (shape->relative) return true;
  pf_where where = shape->where;
  if (shape->position_line) where.number = shape->position_line;
  if (!pf_info(shape)->is_ring) return check_position(report, where, shape->centre);
  pf_where points = pf_where_key(&where, "points");
  for (size_t i = 0; i < shape->count; i++)
    if (!check_position(report, pf_where_item(&points, i), shape->points[i])) return false;
  return true;
}

static pf_where where_of(const pf_shape *shape, pf_measure measure) {
  return pf_where_field(&shape->where, pf_measure_table[measure].key, shape->measure_line[measure]);
}

/* As the input spells it. */
static const char *name_of(const pf_shape *shape, pf_measure measure) {
  const pf_measure_info *info = &pf_measure_table[measure];
  return shape->where.kind == PF_AT_LINE ? info->element : info->key;
}

static const char *range_fault(pf_measure measure, double value) {
  if (measure == PF_HEIGHT) return value > 0 ? NULL : "is not positive";
  if (measure == PF_OPENING_ANGLE)
    return value >= 0 && value <= 360 ? NULL : "is outside 0 to 360 degrees";
  return value >= 0 || pf_measure_table[measure].is_angle ? NULL : "is negative";
}

static bool check_order(pf_report *report, const pf_shape *shape, pf_measure small,
                        pf_measure large) {
  if (shape->measure[small] <= shape->measure[large]) return true;
  return PF_REJECT(report, PF_MEASURE_ORDER, where_of(shape, small), "%s %s is greater than %s %s",
                   name_of(shape, small), pf_number_format(shape->measure[small]).text,
                   name_of(shape, large), pf_number_format(shape->measure[large]).text);
}

static bool check_measures(pf_report *report, const pf_shape *shape) {
  const pf_shape_info *info = pf_info(shape);
  for (size_t i = 0; i < info->measure_count; i++) {
    pf_measure measure = info->measures[i];
    const char *fault = range_fault(measure, shape->measure[measure]);
    if (fault)
      return PF_REJECT(report, PF_RANGE, where_of(shape, measure), "%s %s %s",
                       name_of(shape, measure), pf_number_format(shape->measure[measure]).text,
                       fault);
  }
  return check_order(report, shape, PF_SEMI_MINOR, PF_SEMI_MAJOR) &&
         check_order(report, shape, PF_INNER_RADIUS, PF_OUTER_RADIUS);
}

static bool check_level(pf_report *report, pf_where where, pf_shape *ring) {
  for (size_t i = 1; i < ring->count; i++) {
    if (ring->points[i].z == ring->points[0].z) continue;
    PF_REJECT(report, PF_RING_NOT_LEVEL, where,
              "the ring is not level: point %zu has altitude %s, and point 1 has %s", i + 1,
              pf_number_format(ring->points[i].z).text, pf_number_format(ring->points[0].z).text);
    /* Seen from above it still says where to go. */
    pf_shape_flatten(ring);
    pf_ring_drop_closure(ring);
    break;
  }
  return ring->count >= 3 ||
         PF_REJECT(report, PF_RING_DEGENERATE, where,
                   "a ring needs at least 3 points, and this has %zu", ring->count);
}

static bool check_ring(pf_report *report, pf_shape *ring) {
  pf_where where = pf_where_field(&ring->where, "points", ring->position_line);
  if (!check_level(report, where, ring)) return false;
  pf_ring_survey survey = pf_survey_ring(report->arena, ring);
  switch (survey.form) {
  case PF_CROSSES_ITSELF:
    return PF_REJECT(report, PF_RING_CROSSING, where, "the ring crosses itself");
  case PF_WITHOUT_AREA:
    return PF_REJECT(report, PF_RING_DEGENERATE, where, "the ring encloses no area");
  case PF_OVER_A_HEMISPHERE:
    return PF_REJECT(report, PF_RING_DEGENERATE, where,
                     "the ring spans half the Earth, so its inside is unclear");
  case PF_CLOCKWISE:
    /* RFC 7035 5.1 has a clockwise offset, so those are tolerated and left as they are. */
    pf_report_add(report, ring->relative ? PF_WARNING : PF_ERROR, PF_RING_CLOCKWISE, where,
                  "the ring runs clockwise, not counter-clockwise");
    if (report->encoding && !ring->relative) pf_ring_reverse(ring);
    break;
  case PF_COUNTER_CLOCKWISE: break;
  }
  if (ring->count > MOST_VERTICES && !report->allows_long_rings)
    PF_WARN(report, PF_RING_VERTICES, where, "the ring has %zu points; it should have at most %d",
            ring->count, MOST_VERTICES);
  if (survey.longest_edge > LONGEST_EDGE_KM * 1000)
    PF_WARN(report, PF_EDGE_LONG, where, "an edge is %s km long; it should be at most %d km",
            pf_number_format(ceil(survey.longest_edge / 100) / 10).text, LONGEST_EDGE_KM);
  return true;
}

bool pf_check_shape(pf_report *report, pf_shape *shape) {
  if (!check_positions(report, shape) || !check_measures(report, shape)) return false;
  return !pf_info(shape)->is_ring || check_ring(report, shape);
}
