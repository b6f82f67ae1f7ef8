/* A ring, with a tree of boxes round ever shorter runs of its edges.
 *
 * Seen from outside its box, a run winds just as the chord between its ends does. So a question
 * about one place takes the edges near it, and a few chords for all the rest. */
#ifndef PF_AREAS_PLANE_CONTOUR_H
#define PF_AREAS_PLANE_CONTOUR_H

#include "areas/plane/gauge.h"

#pragma GCC visibility push(hidden)

/* A window rounded outwards, by more than a border's slack. */
typedef struct {
  float left, bottom, right, top;
} pf_box;

typedef struct {
  const pf_xy *points; /* `edges` + 1 of them: the last is the first again */
  const pf_box *boxes; /* the whole, then the tree of its first half, then that of its second */
  uint32_t edges;
} pf_run;

typedef struct {
  pf_run run;
  double size; /* by the gauge; negative if it runs clockwise */
  uint32_t area, part;
} pf_contour;

enum { PF_LEAF_EDGES = 16 };

static inline bool pf_run_is_leaf(const pf_run *run) {
  return run->edges <= PF_LEAF_EDGES;
}

static inline pf_run pf_run_half(const pf_run *run, int half) {
  size_t leaves = ((size_t)run->edges + PF_LEAF_EDGES - 1) / PF_LEAF_EDGES / 2;
  uint32_t edges = (uint32_t)leaves * PF_LEAF_EDGES;
  if (half == 0) return (pf_run){run->points, run->boxes + 1, edges};
  return (pf_run){run->points + edges, run->boxes + 2 * leaves, run->edges - edges};
}

static inline pf_window pf_window_of(const pf_box *box) {
  return (pf_window){box->left, box->bottom, box->right, box->top};
}

/* Without branches, as which side decides is anyone's guess. */
static inline bool pf_windows_meet(pf_window a, pf_window b) {
  return (a.left <= b.right) & (b.left <= a.right) & (a.bottom <= b.top) & (b.bottom <= a.top);
}

static inline pf_window pf_window_round(pf_xy a, pf_xy b) {
  return (pf_window){pf_lesser(a.x, b.x), pf_lesser(a.y, b.y), pf_greater(a.x, b.x),
                     pf_greater(a.y, b.y)};
}

static inline pf_window pf_windows_join(pf_window a, pf_window b) {
  return (pf_window){pf_lesser(a.left, b.left), pf_lesser(a.bottom, b.bottom),
                     pf_greater(a.right, b.right), pf_greater(a.top, b.top)};
}

static inline bool pf_boxes_meet(const pf_box *a, const pf_box *b) {
  return a->left <= b->right && b->left <= a->right && a->bottom <= b->top && b->bottom <= a->top;
}

static inline pf_box pf_boxes_join(pf_box a, pf_box b) {
  return (pf_box){a.left < b.left ? a.left : b.left, a.bottom < b.bottom ? a.bottom : b.bottom,
                  a.right > b.right ? a.right : b.right, a.top > b.top ? a.top : b.top};
}

pf_window pf_window_of_points(const pf_xy *points, size_t count);

/* Builds the tree over points that must outlive it. False if there is no memory. */
bool pf_run_init(pf_arena *arena, pf_run *run, const pf_xy *points, uint32_t edges);
/* Of a ring. Negative if it runs clockwise. */
double pf_ring_size(const pf_gauge *gauge, const pf_xy *points, uint32_t edges);

/* Bits: a point may be on the border whatever else it is. */
enum { PF_INSIDE = 1, PF_ON_BORDER = 2 };
/* By the even-odd rule. */
unsigned pf_run_locate(const pf_run *run, pf_xy point);
/* Adds the strips that stand for the run in their window. */
void pf_run_gather(const pf_run *run, uint32_t part, pf_strips *strips);

#pragma GCC visibility pop
#endif
