/* Regions in the plane of longitude and latitude, as sums of strips.
 *
 * A strip is what lies below an edge. It counts +1 if the edge runs west and -1 if it runs east, so
 * the strips of a counter-clockwise ring add up to its inside. Such a sum changes only a little
 * when a vertex does, so no coincidence of edges can upset it. */
#ifndef PF_AREAS_PLANE_STRIP_H
#define PF_AREAS_PLANE_STRIP_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* Longitude and latitude, in degrees. */
typedef struct {
  double x, y;
} pf_xy;

typedef struct {
  double left, bottom, right, top;
} pf_window;

typedef struct {
  pf_xy from, to;
  uint32_t part; /* the polygon that the edge belongs to */
} pf_strip;

/* Strips that lie on a stack, which is a buffer of them. It moves as it grows, hence the index. */
typedef struct {
  pf_buffer *stack;
  size_t first, count;
  pf_window window; /* they tell the truth only here */
} pf_strips;

static inline double pf_lesser(double a, double b) {
  return a < b ? a : b;
}
static inline double pf_greater(double a, double b) {
  return a > b ? a : b;
}
static inline double pf_clamp(double value, double low, double high) {
  return pf_lesser(pf_greater(value, low), high);
}

static inline double pf_height_at(pf_xy a, pf_xy b, double x) {
  return x == b.x ? b.y : a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x));
}

static inline pf_strip *pf_strip_at(const pf_strips *strips, size_t index) {
  return (pf_strip *)(void *)strips->stack->data + strips->first + index;
}

static inline pf_strips pf_strips_open(pf_buffer *stack, pf_window window) {
  return (pf_strips){stack, stack->size / sizeof(pf_strip), 0, window};
}

/* Takes them off the stack, with all that came later. */
static inline void pf_strips_close(const pf_strips *strips) {
  strips->stack->size = strips->first * sizeof(pf_strip);
}

/* These add to the strips that were opened last. */
void pf_strips_add(pf_strips *strips, pf_strip strip);
/* Adds what matters of the edge in the window. What passes above it runs along its top. */
void pf_strips_cut(pf_strips *strips, pf_xy from, pf_xy to, uint32_t part);

/* Opens those of one half of the window, 0 or 1. The cut turns with each `depth`. */
pf_strips pf_strips_half(const pf_strips *strips, unsigned depth, int half);
/* How many do not run along the top. */
size_t pf_strips_inner_count(const pf_strips *strips);

#pragma GCC visibility pop
#endif
