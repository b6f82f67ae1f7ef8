/* Finds the contours whose boxes meet a window, in logarithmic time. */
#ifndef PF_AREAS_PLANE_TREE_H
#define PF_AREAS_PLANE_TREE_H

#include "areas/plane/contour.h"

#pragma GCC visibility push(hidden)

typedef struct {
  const pf_box *boxes; /* in the same order as those of a run */
  const uint32_t *leaves;
  uint32_t count;
} pf_tree;

/* It lives in `arena`. Without memory it is empty. */
pf_tree pf_tree_of(pf_arena *arena, pf_arena *scratch, const pf_contour *contours, uint32_t count);
/* Replaces what is in `found` by their indexes, as uint32_t and in order. Returns how many. */
size_t pf_tree_search(const pf_tree *tree, pf_window window, pf_buffer *found);

#pragma GCC visibility pop
#endif
