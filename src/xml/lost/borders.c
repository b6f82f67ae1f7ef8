#include "xml/lost/borders.h"

#include "check/check.h"
#include "geo/figure.h"
#include "geo/geodesic.h"

/* With two degrees to an edge, a chord strays from its arc by 0.015% of the radius. */
enum { STEPS = 180, SIDE_STEPS = 8, MOST_POINTS = 2 * (STEPS + SIDE_STEPS) + 1 };

pf_border *pf_border_of(pf_arena *arena, pf_where where, const pf_point *points, size_t count,
                        bool is_hole) {
  pf_border *border = PF_ARRAY(arena, pf_border, 1);
  double *lon_lat = count > 0 ? PF_ARRAY(arena, double, 2 * count) : NULL;
  if (!border || arena->failed) return NULL;
  for (size_t i = 0; lon_lat && i < count; i++)
    lon_lat[2 * i] = points[i].lon, lon_lat[2 * i + 1] = points[i].lat;
  *border = (pf_border){where, lon_lat, count, is_hole};
  return border;
}

/* Into a closed ring. Returns the count of its points. */
static size_t trace(const pf_shape *curved, pf_point points[MOST_POINTS]) {
  size_t count = 0;
  for (size_t piece = 0; piece < pf_border_pieces(curved); piece++) {
    size_t steps = piece % 2 ? SIDE_STEPS : STEPS;
    for (size_t i = 0; i < steps; i++) {
      pf_point flat = pf_border_point(curved, piece, (double)i / (double)steps);
      points[count] = pf_from_plane(curved, curved->centre, flat);
      count += count == 0 || !pf_point_equal(points[count], points[count - 1]);
    }
  }
  points[count] = points[0];
  return count + 1;
}

static bool add_curve(pf_report *report, pf_list *borders, const pf_shape *curved, bool is_hole) {
  pf_point points[MOST_POINTS];
  size_t count = trace(curved, points);
  bool fits = pf_extent_of(curved) < PF_HEMISPHERE;
  for (size_t i = 1; fits && i < count; i++) fits = fabs(points[i].lon - points[i - 1].lon) < 180;
  if (!fits)
    return PF_REJECT(
        report, PF_DOES_NOT_FIT, curved->where,
        "the shape reaches over a pole or the 180th meridian, so it makes no ring on the map");
  for (size_t i = 0; is_hole && i < count / 2; i++) {
    pf_point held = points[i];
    points[i] = points[count - 1 - i], points[count - 1 - i] = held;
  }
  pf_list_add(report->arena, borders,
              pf_border_of(report->arena, curved->where, points, count, is_hole));
  return true;
}

/* A band all the way round is a circle with a hole. */
static void add_whole_band(pf_report *report, pf_list *borders, const pf_shape *band) {
  pf_shape circle = {.where = band->where, .type = PF_CIRCLE, .centre = band->centre};
  circle.measure[PF_RADIUS] = band->measure[PF_OUTER_RADIUS];
  if (!add_curve(report, borders, &circle, false)) return;
  circle.measure[PF_RADIUS] = band->measure[PF_INNER_RADIUS];
  if (circle.measure[PF_RADIUS] > 0) add_curve(report, borders, &circle, true);
}

static void add_base(pf_arena *arena, pf_list *borders, const pf_shape *prism) {
  pf_point *points = PF_ARRAY(arena, pf_point, prism->count + 1);
  if (!points) return;
  for (size_t i = 0; i <= prism->count; i++) points[i] = prism->points[i < prism->count ? i : 0];
  pf_list_add(arena, borders, pf_border_of(arena, prism->where, points, prism->count + 1, false));
}

void pf_add_shape_borders(pf_report *report, pf_list *borders, pf_shape *shape) {
  if (shape->type == PF_POINT || shape->relative) {
    PF_REJECT(report, PF_SHAPE_UNSUPPORTED, shape->where, "%s bounds no area on the map",
              shape->relative ? "a relative shape" : "a point");
    return;
  }
  if (!pf_info(shape)->is_ring && !pf_check_shape(report, shape)) return;
  if (shape->has_z)
    PF_WARN(report, PF_VALUE_DROPPED, shape->where,
            "a boundary is flat, so its altitudes are left out");
  pf_shape_flatten(shape);
  if (shape->type == PF_POLYGON)
    add_base(report->arena, borders, shape);
  else if (shape->type == PF_ARCBAND && shape->measure[PF_OPENING_ANGLE] == 360)
    add_whole_band(report, borders, shape);
  else
    add_curve(report, borders, shape, false);
}
