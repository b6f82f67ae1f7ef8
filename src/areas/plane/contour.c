#include "areas/plane/contour.h"

#include <float.h>
#include <math.h>

/* A micrometre, in degrees: rounding must not put a point of the border outside. */
#define SLACK 1e-11

static float outwards(double value, double direction) {
  return (float)(value + direction * (fabs(value) * FLT_EPSILON + 2 * SLACK));
}

pf_window pf_window_of_points(const pf_xy *points, size_t count) {
  pf_window window = pf_window_round(points[0], points[0]);
  for (size_t i = 1; i < count; i++)
    window =
        pf_windows_join(window, (pf_window){points[i].x, points[i].y, points[i].x, points[i].y});
  return window;
}

static pf_box fill_boxes(const pf_run *run, pf_box *boxes) {
  if (pf_run_is_leaf(run)) {
    pf_window window = pf_window_of_points(run->points, run->edges + 1);
    return *boxes = (pf_box){outwards(window.left, -1), outwards(window.bottom, -1),
                             outwards(window.right, 1), outwards(window.top, 1)};
  }
  pf_run first = pf_run_half(run, 0), second = pf_run_half(run, 1);
  return *boxes = pf_boxes_join(fill_boxes(&first, boxes + 1),
                                fill_boxes(&second, boxes + (second.boxes - run->boxes)));
}

bool pf_run_init(pf_arena *arena, pf_run *run, const pf_xy *points, uint32_t edges) {
  size_t leaves = ((size_t)edges + PF_LEAF_EDGES - 1) / PF_LEAF_EDGES;
  pf_box *boxes = PF_ARRAY(arena, pf_box, 2 * leaves - 1);
  *run = (pf_run){points, boxes, edges};
  if (boxes) fill_boxes(run, boxes);
  return boxes != NULL;
}

double pf_ring_size(const pf_gauge *gauge, const pf_xy *points, uint32_t edges) {
  double sum = 0;
  for (const pf_xy *p = points; p < points + edges; p++)
    sum += (p[0].x - p[1].x) * pf_gauge_mean(gauge, p[0].y, p[1].y);
  return sum;
}

static unsigned combine(unsigned a, unsigned b) {
  return ((a ^ b) & PF_INSIDE) | ((a | b) & PF_ON_BORDER);
}

/* The ray runs east from the point. */
static unsigned locate_by_edge(pf_xy a, pf_xy b, pf_xy point) {
  double turn = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
  if (fabs(turn) <= SLACK * (fabs(b.x - a.x) + fabs(b.y - a.y)) &&
      fabs(point.x - pf_clamp(point.x, pf_lesser(a.x, b.x), pf_greater(a.x, b.x))) <= SLACK)
    return PF_ON_BORDER;
  return (a.y > point.y) != (b.y > point.y) && (turn > 0) == (b.y > a.y) ? PF_INSIDE : 0;
}

unsigned pf_run_locate(const pf_run *run, pf_xy point) {
  const pf_xy *points = run->points;
  if (!pf_windows_meet(pf_window_of(run->boxes), pf_window_round(point, point))) {
    bool crosses = point.x < run->boxes->left && run->boxes->bottom <= point.y &&
                   point.y <= run->boxes->top &&
                   (points[0].y > point.y) != (points[run->edges].y > point.y);
    return crosses ? PF_INSIDE : 0;
  }
  if (!pf_run_is_leaf(run)) {
    pf_run first = pf_run_half(run, 0), second = pf_run_half(run, 1);
    return combine(pf_run_locate(&first, point), pf_run_locate(&second, point));
  }
  unsigned place = 0;
  const double above = point.y + SLACK, below = point.y - SLACK;
  for (const pf_xy *p = points; p < points + run->edges; p++)
    if (pf_lesser(p[0].y, p[1].y) <= above && pf_greater(p[0].y, p[1].y) >= below)
      place = combine(place, locate_by_edge(p[0], p[1], point));
  return place;
}

void pf_run_gather(const pf_run *run, uint32_t part, pf_strips *strips) {
  const pf_xy *points = run->points;
  const pf_window *window = &strips->window;
  if (!pf_windows_meet(pf_window_of(run->boxes), *window)) {
    if (run->boxes->bottom > window->top)
      pf_strips_cut(strips, points[0], points[run->edges], part);
  } else if (pf_run_is_leaf(run)) {
    for (uint32_t i = 0; i < run->edges; i++) pf_strips_cut(strips, points[i], points[i + 1], part);
  } else {
    pf_run first = pf_run_half(run, 0), second = pf_run_half(run, 1);
    pf_run_gather(&first, part, strips);
    pf_run_gather(&second, part, strips);
  }
}
