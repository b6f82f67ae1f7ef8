#include "areas/query/shares.h"

#include <stdlib.h>

#include "areas/plane/fill.h"
#include "areas/query/disc.h"
#include "areas/query/outline.h"
#include "geo/shape/measure.h"
#include "geo/shape/overlap.h"

/* A shape that reaches less far, in metres, is its centre: degrees have no digits left for it. */
#define SMALLEST_REACH 1e-3
/* How far an outline may stray, as a part of the shape's thickness. */
#define TOLERANCE 2e-4
/* A share this near to 0 or 1 is rounding. */
#define NOISE 1e-9

typedef struct {
  const pf_area_set *set;
  pf_buffer *shares;
  pf_buffer found, stack;
  pf_window window;
  /* The shape is one of these. */
  const pf_xy *point;
  pf_disc *disc;
  pf_outline *outline;
} query;

/* The contours of one area that are near the shape. */
typedef struct {
  const pf_contour *contours;
  const uint32_t *indexes;
  size_t count;
} nearby;

static const pf_contour *contour_at(nearby near, size_t i) {
  return &near.contours[near.indexes[i]];
}

static bool reaches_pole(const pf_run *ring, double pole) {
  for (size_t i = 0; i < ring->edges; i++)
    if (ring->points[i].y == pole) return true;
  return false;
}

static bool holds_point(nearby near, pf_xy point) {
  bool is_inside = false;
  for (size_t i = 0; i < near.count; i++) {
    const pf_contour *contour = contour_at(near, i);
    if (is_inside && contour->part != contour_at(near, i - 1)->part) return true;
    if (fabs(point.y) == 90 && reaches_pole(&contour->run, point.y)) return true;
    unsigned place = pf_run_locate(&contour->run, point);
    if (place & PF_ON_BORDER) return true;
    is_inside ^= place == PF_INSIDE;
  }
  return is_inside;
}

static double share_of_strips(const void *context, const pf_strips *strips) {
  const query *self = context;
  return self->disc ? pf_disc_share(self->disc, strips) : pf_outline_share(self->outline, strips);
}

static pf_window common_window(pf_window a, pf_window b) {
  return (pf_window){pf_greater(a.left, b.left), pf_greater(a.bottom, b.bottom),
                     pf_lesser(a.right, b.right), pf_lesser(a.top, b.top)};
}

static double share_of_contour(query *self, const pf_contour *contour) {
  pf_window window = self->window, own = pf_window_of(contour->run.boxes);
  if (self->outline) {
    int winding;
    if (pf_outline_avoids(self->outline, &self->stack, own, &winding))
      return winding * contour->size / self->outline->size;
    window = common_window(window, own);
  }
  pf_strips strips = pf_strips_open(&self->stack, window);
  pf_run_gather(&contour->run, contour->part, &strips);
  double share = share_of_strips(self, &strips);
  pf_strips_close(&strips);
  return share;
}

static double share_of_tangle(query *self, nearby near) {
  pf_strips edges = pf_strips_open(&self->stack, self->window);
  for (size_t i = 0; i < near.count; i++)
    pf_run_gather(&contour_at(near, i)->run, contour_at(near, i)->part, &edges);
  double share = pf_measure_filled(&edges, share_of_strips, self);
  pf_strips_close(&edges);
  return share;
}

static double share_of_area(query *self, nearby near) {
  if (self->point) return holds_point(near, *self->point);
  if (self->set->areas[contour_at(near, 0)->area].is_tangled) return share_of_tangle(self, near);
  double share = 0;
  for (size_t i = 0; i < near.count; i++) share += share_of_contour(self, contour_at(near, i));
  return share;
}

static void search_window(query *self, pf_window window) {
  self->window = window;
  size_t count = pf_tree_search(&self->set->tree, window, &self->found);
  for (nearby near = {self->set->contours, (void *)self->found.data, 0}; count > 0;
       near.indexes += near.count, count -= near.count) {
    pf_share found = {contour_at(near, 0)->area, 0};
    for (near.count = 1; near.count < count && contour_at(near, near.count)->area == found.area;)
      near.count++;
    found.share = share_of_area(self, near);
    if (found.share != 0) pf_put(self->shares, &found, sizeof found);
  }
}

/* The map shows 180 degrees twice, and a pole as its whole edge. */
static void search_point(query *self, pf_point position) {
  pf_xy point = {position.lon, position.lat};
  self->point = &point;
  bool at_pole = fabs(point.y) == 90;
  search_window(self,
                at_pole ? (pf_window){-180, point.y, 180, point.y} : pf_window_round(point, point));
  if (fabs(point.x) == 180 && !at_pole) {
    point.x = -point.x;
    search_window(self, pf_window_round(point, point));
  }
  self->point = NULL;
}

/* What reaches past 180 degrees is on the other side of the map. */
static void search_disc(query *self, pf_disc disc) {
  self->disc = &disc;
  search_window(self, pf_disc_window(&disc));
  if (fabs(disc.centre.x) + disc.reach.x > 180) {
    disc.centre.x -= copysign(360, disc.centre.x);
    search_window(self, pf_disc_window(&disc));
  }
  self->disc = NULL;
}

static void search_outline(query *self, const pf_shape *shape, double thickness, bool north) {
  pf_arena *arena = self->stack.arena;
  pf_outline outline;
  bool sound = pf_outline_init(&outline, arena, shape, TOLERANCE * thickness, north);
  double turns = sound ? floor((outline.window.left + 180) / 360) : 0;
  if (turns != 0) sound = pf_outline_shift(&outline, arena, -360 * turns);
  self->outline = &outline;
  while (sound) {
    search_window(self, outline.window);
    sound = outline.window.right > 180 && pf_outline_shift(&outline, arena, -360);
  }
  self->outline = NULL;
}

static void search_shape(query *self, pf_shape shape) {
  pf_disc disc;
  if (shape.type == PF_POINT) {
    search_point(self, shape.centre);
  } else if (pf_half_axes_of(&shape).minor >= SMALLEST_REACH && pf_disc_init(&disc, &shape)) {
    search_disc(self, disc);
  } else {
    pf_shape ball = pf_enclosing_ball(&shape);
    double reach = ball.measure[PF_RADIUS], thickness = pf_give_thickness(&shape, reach);
    if (reach >= SMALLEST_REACH && thickness > PF_BORDER_SLACK)
      search_outline(self, &shape, thickness, ball.centre.lat > 0);
    else
      search_point(self, ball.centre);
  }
}

static int by_area(const void *a, const void *b) {
  uint32_t first = ((const pf_share *)a)->area, second = ((const pf_share *)b)->area;
  return (first > second) - (first < second);
}

/* An area may have been met on both sides of the map. */
static size_t add_up(pf_share *shares, size_t count) {
  size_t kept = 0, sorted = 1;
  while (sorted < count && shares[sorted - 1].area <= shares[sorted].area) sorted++;
  if (sorted < count) qsort(shares, count, sizeof *shares, by_area);
  for (size_t i = 0; i < count; i++) {
    if (kept > 0 && shares[kept - 1].area == shares[i].area)
      shares[kept - 1].share += shares[i].share;
    else
      shares[kept++] = shares[i];
  }
  return kept;
}

static size_t remove_noise(pf_share *shares, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    if (shares[i].share > 1 - NOISE) shares[i].share = 1;
    if (!(shares[i].share <= NOISE)) shares[kept++] = shares[i];
  }
  return kept;
}

void pf_find_shares(const pf_area_set *set, const pf_shape *shape, pf_buffer *shares) {
  query self = {set, shares, {.arena = shares->arena}, {.arena = shares->arena}, .point = NULL};
  search_shape(&self, *shape);
  pf_share *found = (void *)shares->data;
  shares->size = remove_noise(found, add_up(found, shares->size / sizeof *found)) * sizeof *found;
}
