#include "areas/plane/fill.h"

#include <math.h>
#include <stdlib.h>

#include "areas/plane/contour.h"

enum { FEW = 16, DEEPEST = 40, FREE_STEPS = 1 << 24, STEPS_AN_EDGE = 2048 };

/* An edge where it passes through a slab: a column of the cell in which none ends or crosses. */
typedef struct {
  double left, right; /* its heights */
  uint32_t part;
} passage;

typedef struct {
  pf_strips_measure *measure;
  const void *context;
  double steps_left;
  pf_buffer walls, passages, odd_parts; /* of double, passage and uint32_t */
} filler;

static bool spend(filler *self, size_t count, size_t each) {
  self->steps_left -= (double)count * (double)each;
  return self->steps_left >= 0;
}

static void add_wall(filler *self, double x) {
  pf_put(&self->walls, &x, sizeof x);
}

static void add_wall_at_crossing(filler *self, const pf_strip *p, const pf_strip *q) {
  double west = pf_lesser(p->from.x, p->to.x), east = pf_greater(p->from.x, p->to.x);
  double from = pf_clamp(q->from.x, west, east), to = pf_clamp(q->to.x, west, east);
  if (from == to) return;
  double before = pf_height_at(p->from, p->to, from) - pf_height_at(q->from, q->to, from);
  double after = pf_height_at(p->from, p->to, to) - pf_height_at(q->from, q->to, to);
  if (before * after < 0) add_wall(self, from + (to - from) * (before / (before - after)));
}

static int by_value(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static size_t find_walls(filler *self, const pf_strips *edges) {
  self->walls.size = 0;
  for (size_t i = 0; i < edges->count; i++) {
    const pf_strip *edge = pf_strip_at(edges, i);
    if (i == 0 || edge[-1].to.x != edge->from.x) add_wall(self, edge->from.x);
    add_wall(self, edge->to.x);
    for (size_t j = 0; j < i; j++) add_wall_at_crossing(self, edge, pf_strip_at(edges, j));
  }
  size_t count = self->walls.size / sizeof(double);
  if (count > 1) qsort(self->walls.data, count, sizeof(double), by_value);
  return count;
}

/* From the highest down. */
static size_t find_passages(const pf_strips *edges, double left, double right, passage *found) {
  size_t count = 0;
  for (size_t i = 0; i < edges->count; i++) {
    const pf_strip *edge = pf_strip_at(edges, i);
    if (pf_lesser(edge->from.x, edge->to.x) > left || pf_greater(edge->from.x, edge->to.x) < right)
      continue;
    passage new = {pf_height_at(edge->from, edge->to, left),
                   pf_height_at(edge->from, edge->to, right), edge->part};
    size_t at = count++;
    for (; at > 0 && found[at - 1].left + found[at - 1].right < new.left + new.right; at--)
      found[at] = found[at - 1];
    found[at] = new;
  }
  return count;
}

/* Adds the part to the set, or removes it. Returns the new size. */
static size_t toggle(uint32_t *parts, size_t count, uint32_t part) {
  size_t at = 0;
  while (at < count && parts[at] != part) at++;
  parts[at] = at < count ? parts[count - 1] : part;
  return at < count ? count - 1 : count + 1;
}

static void fill_slab(filler *self, const pf_strips *edges, double left, double right,
                      pf_strips *inside) {
  passage *passages = (void *)self->passages.data;
  size_t count = find_passages(edges, left, right, passages), odd = 0;
  for (size_t i = 0; i < count; i++) {
    pf_xy west = {left, passages[i].left}, east = {right, passages[i].right};
    if (odd == 0) pf_strips_add(inside, (pf_strip){east, west, 0});
    odd = toggle((void *)self->odd_parts.data, odd, passages[i].part);
    if (odd == 0) pf_strips_add(inside, (pf_strip){west, east, 0});
  }
  double bottom = edges->window.bottom;
  if (odd > 0) pf_strips_add(inside, (pf_strip){{left, bottom}, {right, bottom}, 0});
}

static double measure_cell(filler *self, const pf_strips *edges) {
  if (edges->count == 0 || !spend(self, edges->count, edges->count)) return 0;
  size_t wall_count = find_walls(self, edges);
  self->passages.size = self->odd_parts.size = 0;
  if (!spend(self, wall_count, edges->count) ||
      !pf_buffer_extend(&self->passages, edges->count * sizeof(passage)) ||
      !pf_buffer_extend(&self->odd_parts, edges->count * sizeof(uint32_t)))
    return 0;

  const double *walls = (void *)self->walls.data;
  pf_strips inside = pf_strips_open(edges->stack, edges->window);
  for (size_t i = 1; i < wall_count; i++)
    if (walls[i - 1] < walls[i]) fill_slab(self, edges, walls[i - 1], walls[i], &inside);
  double size = self->measure(self->context, &inside);
  pf_strips_close(&inside);
  return size;
}

/* Cuts take turns, by depth. But edges that crowd into a narrow column or row would only be
 * multiplied by cuts across it, so the window first closes in on them. */
static bool closes_in(const pf_strips *edges, unsigned *turn) {
  pf_window all = edges->window, used = {all.right, all.top, all.left, all.bottom};
  for (size_t i = 0; i < edges->count; i++) {
    const pf_strip *edge = pf_strip_at(edges, i);
    if (edge->from.y != all.top || edge->to.y != all.top)
      used = pf_windows_join(used, pf_window_round(edge->from, edge->to));
  }
  bool is_column = 4 * (used.right - used.left) < all.right - all.left;
  bool is_row = used.top > used.bottom && 4 * (used.top - used.bottom) < all.top - all.bottom;
  if (is_column || is_row) *turn = is_column;
  return is_column || is_row;
}

static double measure_halves(filler *self, const pf_strips *edges, unsigned depth) {
  if (depth == DEEPEST || pf_strips_inner_count(edges) <= FEW) return measure_cell(self, edges);
  double sum = 0;
  unsigned turn = depth;
  if (!closes_in(edges, &turn)) depth++;
  for (int half = 0; half < 2 && spend(self, edges->count, 1); half++) {
    pf_strips of_half = pf_strips_half(edges, turn, half);
    sum += measure_halves(self, &of_half, depth);
    pf_strips_close(&of_half);
  }
  return sum;
}

double pf_measure_filled(const pf_strips *edges, pf_strips_measure *measure, const void *context) {
  const pf_buffer empty = {.arena = edges->stack->arena};
  filler self = {measure, context, FREE_STEPS + STEPS_AN_EDGE * (double)edges->count,
                 empty,   empty,   empty};
  double sum = measure_halves(&self, edges, 0);
  return self.steps_left >= 0 ? sum : NAN;
}
