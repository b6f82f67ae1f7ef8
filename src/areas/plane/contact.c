#include "areas/plane/contact.h"

#include <math.h>

/* The boxes of a star or a spiral all overlap, and the search would take quadratic time. */
enum { FREE_STEPS = 1024, STEPS_AN_EDGE = 16 };

typedef struct {
  const pf_xy *first, *last; /* the edges that close a ring, and so meet by right */
  double steps_left;
} search;

/* Which side of the edge the point is on: 1, -1, or 0 if it is too near to tell. */
static int side_of(const pf_xy *edge, pf_xy point) {
  double left = (edge[1].x - edge[0].x) * (point.y - edge[0].y);
  double right = (edge[1].y - edge[0].y) * (point.x - edge[0].x);
  double doubt = 1e-9 * (fabs(left) + fabs(right));
  return (left - right > doubt) - (right - left > doubt);
}

/* Their boxes meet. In one ring, `a` comes first. */
static pf_contact of_edges(const search *self, const pf_xy *a, const pf_xy *b) {
  if (self->first && (a + 1 == b || (a == self->first && b == self->last))) return PF_APART;
  int across_a = side_of(a, b[0]) * side_of(a, b[1]);
  int across_b = across_a > 0 ? 1 : side_of(b, a[0]) * side_of(b, a[1]);
  return across_b > 0 ? PF_APART : across_a * across_b > 0 ? PF_CROSSING : PF_TOUCHING;
}

static pf_window round_edge(const pf_xy *edge) {
  return pf_window_round(edge[0], edge[1]);
}

/* The edges of a leaf that reach into a box. */
static size_t edges_near(const pf_run *leaf, const pf_box *box, const pf_xy **found) {
  size_t count = 0;
  for (const pf_xy *edge = leaf->points; edge < leaf->points + leaf->edges; edge++)
    if (pf_windows_meet(round_edge(edge), pf_window_of(box))) found[count++] = edge;
  return count;
}

static pf_contact of_leaves(const search *self, const pf_run *a, const pf_run *b) {
  const pf_xy *of_a[PF_LEAF_EDGES], *of_b[PF_LEAF_EDGES];
  size_t a_count = edges_near(a, b->boxes, of_a);
  size_t b_count = a_count > 0 ? edges_near(b, a->boxes, of_b) : 0;
  pf_contact contact = PF_APART;
  for (size_t i = 0; i < a_count; i++)
    for (size_t j = 0; j < b_count && !contact; j++)
      if (pf_windows_meet(round_edge(of_a[i]), round_edge(of_b[j])))
        contact = of_edges(self, of_a[i], of_b[j]);
  return contact;
}

static pf_contact between(search *self, const pf_run *a, const pf_run *b) {
  if (!pf_boxes_meet(a->boxes, b->boxes)) return PF_APART;
  if (--self->steps_left < 0) return PF_TOUCHING;
  if (pf_run_is_leaf(a) && pf_run_is_leaf(b)) return of_leaves(self, a, b);
  pf_contact contact = PF_APART;
  for (int half = 0; half < 2 && !contact; half++) {
    pf_run part = pf_run_half(a->edges > b->edges ? a : b, half);
    contact = a->edges > b->edges ? between(self, &part, b) : between(self, a, &part);
  }
  return contact;
}

/* A border mostly moves on, so few edges reach back into the box of those before their neighbour.
 */
static pf_contact within_leaf(const search *self, const pf_run *leaf) {
  const pf_xy *start = leaf->points;
  pf_window earlier = round_edge(start);
  for (const pf_xy *edge = start + 2; edge < start + leaf->edges; edge++) {
    pf_window own = round_edge(edge);
    if (pf_windows_meet(own, earlier)) {
      for (const pf_xy *other = start; other + 1 < edge; other++) {
        pf_contact contact =
            pf_windows_meet(own, round_edge(other)) ? of_edges(self, other, edge) : PF_APART;
        if (contact) return contact;
      }
    }
    earlier = pf_windows_join(earlier, pf_window_round(edge[0], edge[0]));
  }
  return PF_APART;
}

static pf_contact within(search *self, const pf_run *run) {
  if (pf_run_is_leaf(run)) return within_leaf(self, run);
  pf_run first = pf_run_half(run, 0), second = pf_run_half(run, 1);
  pf_contact contact = within(self, &first);
  if (!contact) contact = within(self, &second);
  return contact ? contact : between(self, &first, &second);
}

pf_contact pf_self_contact(const pf_run *ring) {
  search self = {ring->points, ring->points + ring->edges - 1,
                 FREE_STEPS + STEPS_AN_EDGE * (double)ring->edges};
  return within(&self, ring);
}

pf_contact pf_mutual_contact(const pf_run *a, const pf_run *b) {
  double edges = pf_lesser(a->edges, b->edges);
  return between(&(search){.steps_left = FREE_STEPS + STEPS_AN_EDGE * edges}, a, b);
}
