#include "areas/plane/tree.h"

#include <stdlib.h>

typedef struct {
  float middle[2];
  uint32_t index;
} item;

/* Hoare's selection: the lower half comes first. Any fixed choice of pivot has its slow order. */
static void put_lower_half_first(item *items, ptrdiff_t count, int axis) {
  uint32_t random = 1;
  for (ptrdiff_t low = 0, high = count - 1, half = count / 2; low < high;) {
    random = random * 1664525U + 1013904223U;
    float pivot =
        items[low + (ptrdiff_t)((uint64_t)random * (uint64_t)(high - low + 1) >> 32)].middle[axis];
    ptrdiff_t i = low, j = high;
    while (i <= j) {
      while (items[i].middle[axis] < pivot) i++;
      while (items[j].middle[axis] > pivot) j--;
      if (i > j) break;
      item swapped = items[i];
      items[i++] = items[j];
      items[j--] = swapped;
    }
    if (j < half) low = i;
    if (half < i) high = j;
  }
}

static int wider_axis(const item *items, size_t count) {
  pf_xy first = {items->middle[0], items->middle[1]};
  pf_window spread = pf_window_round(first, first);
  for (size_t i = 1; i < count; i++)
    spread = pf_windows_join(
        spread, pf_window_round(first, (pf_xy){items[i].middle[0], items[i].middle[1]}));
  return spread.top - spread.bottom > spread.right - spread.left;
}

static pf_box grow(pf_box *boxes, const pf_contour *contours, item *items, size_t count) {
  if (count == 1) return *boxes = contours[items->index].run.boxes[0];
  if (count > 2) put_lower_half_first(items, (ptrdiff_t)count, wider_axis(items, count));
  size_t half = count / 2;
  pf_box first = grow(boxes + 1, contours, items, half);
  return *boxes =
             pf_boxes_join(first, grow(boxes + 2 * half, contours, items + half, count - half));
}

pf_tree pf_tree_of(pf_arena *arena, pf_arena *scratch, const pf_contour *contours, uint32_t count) {
  if (count == 0) return (pf_tree){0};
  item *items = PF_ARRAY(scratch, item, count);
  pf_box *boxes = PF_ARRAY(arena, pf_box, 2 * (size_t)count - 1);
  uint32_t *leaves = PF_ARRAY(arena, uint32_t, count);
  if (!items || !boxes || !leaves) return (pf_tree){0};
  for (uint32_t i = 0; i < count; i++) {
    const pf_box *box = contours[i].run.boxes;
    items[i] = (item){{box->left + box->right, box->bottom + box->top}, i};
  }
  grow(boxes, contours, items, count);
  for (uint32_t i = 0; i < count; i++) leaves[i] = items[i].index;
  return (pf_tree){boxes, leaves, count};
}

static int by_value(const void *a, const void *b) {
  return (*(const uint32_t *)a > *(const uint32_t *)b) -
         (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Mostly there are two or three. */
static void sort(uint32_t *indexes, size_t count) {
  enum { FEW = 16 };
  if (count > FEW) qsort(indexes, count, sizeof *indexes, by_value);
  for (size_t i = 1; i < count; i++) {
    uint32_t moved = indexes[i];
    size_t at = i;
    for (; at > 0 && indexes[at - 1] > moved; at--) indexes[at] = indexes[at - 1];
    indexes[at] = moved;
  }
}

static void search(const pf_box *boxes, const uint32_t *leaves, size_t count, const pf_box *wanted,
                   pf_buffer *found) {
  while (count > 1) {
    size_t half = count / 2;
    bool in_first = pf_boxes_meet(boxes + 1, wanted);
    if (pf_boxes_meet(boxes + 2 * half, wanted)) {
      if (in_first) search(boxes + 1, leaves, half, wanted, found);
      boxes += 2 * half, leaves += half, count -= half;
    } else if (in_first) {
      boxes += 1, count = half;
    } else {
      return;
    }
  }
  pf_put(found, leaves, sizeof *leaves);
}

size_t pf_tree_search(const pf_tree *tree, pf_window window, pf_buffer *found) {
  /* Rounding keeps the order of numbers, so it loses no box. */
  const pf_box wanted = {(float)window.left, (float)window.bottom, (float)window.right,
                         (float)window.top};
  found->size = 0;
  if (tree->count > 0 && pf_boxes_meet(tree->boxes, &wanted))
    search(tree->boxes, tree->leaves, tree->count, &wanted, found);
  size_t count = found->size / sizeof(uint32_t);
  sort((void *)found->data, count);
  return count;
}
