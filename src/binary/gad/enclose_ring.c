/* A ring of at most 15 points on the grid. Its edges are pushed outwards by as much as rounding can
 * pull them back. Each lies in a plane through the Earth's centre, so the work is done in ECEF. */
#include "binary/gad/enclose.h"
#include "geo/ring.h"
#include "geo/shape/measure.h"
#include "geo/shape/polygon.h"

/* The nearest point of the grid is at most 1.34 m away. */
static const double MARGIN = 1.4;

typedef struct {
  pf_point at[PF_GAD_MOST_POINTS];
  size_t count;
} outline;

static pf_point unit(pf_point vector) {
  return pf_scale(vector, 1 / pf_length(vector));
}

static pf_point vertex(const outline *ring, size_t index) {
  return ring->at[index % ring->count];
}

static pf_point edge_from(const outline *ring, size_t index) {
  return pf_sub(vertex(ring, index + 1), vertex(ring, index));
}

static pf_point outward_from(const outline *ring, size_t index) {
  return unit(pf_cross(edge_from(ring, index), vertex(ring, index)));
}

/* The radians by which the ring turns left at a vertex. */
static double turn_at(const outline *ring, size_t index) {
  pf_point before = outward_from(ring, index + ring->count - 1), after = outward_from(ring, index);
  return atan2(pf_dot(pf_cross(before, after), unit(vertex(ring, index))), pf_dot(before, after));
}

/* Without the points that are too close to their neighbour to give an edge a direction. */
static outline outline_of(const pf_shape *ring) {
  const double least_edge = 0.01;
  outline result = {.count = 0};
  for (size_t i = 0; i < ring->count; i++) {
    pf_point point = pf_to_ecef(ring->points[i]);
    if (i == 0 || pf_length(pf_sub(point, result.at[result.count - 1])) > least_edge)
      result.at[result.count++] = point;
  }
  while (result.count > 1 && pf_length(edge_from(&result, result.count - 1)) <= least_edge)
    result.count--;
  return result;
}

static void add_point(pf_shape *out, pf_point ecef) {
  pf_point point = pf_gad_nearest(&pf_gad_coarse, pf_from_ecef(ecef));
  point.alt = 0;
  if (out->count == 0 || !pf_point_equal(point, out->points[out->count - 1]))
    out->points[out->count++] = point;
}

/* A corner moves to where its edges now meet. If that is far away, it is cut off by two points. */
static bool widen(const outline *ring, pf_shape *out) {
  size_t spare = PF_GAD_MOST_POINTS - ring->count;
  out->count = 0;
  for (size_t i = 0; i < ring->count; i++) {
    size_t last = i + ring->count - 1;
    pf_point before = outward_from(ring, last), after = outward_from(ring, i);
    pf_point arriving = edge_from(ring, last), leaving = edge_from(ring, i);
    pf_point mitre = pf_scale(pf_add(before, after), MARGIN / (1 + pf_dot(before, after)));
    double longest = fmax(12 * MARGIN, fmin(pf_length(arriving), pf_length(leaving)) / 20);
    if (pf_length(mitre) <= longest) {
      add_point(out, pf_add(ring->at[i], mitre));
    } else if (spare > 0 && turn_at(ring, i) > 0) {
      spare--;
      add_point(out, pf_add(ring->at[i], pf_scale(pf_add(before, unit(arriving)), MARGIN)));
      add_point(out, pf_add(ring->at[i], pf_scale(pf_sub(after, unit(leaving)), MARGIN)));
    } else {
      return false;
    }
  }
  pf_ring_drop_closure(out);
  return true;
}

/* Whether the ends of an edge of `other` lie on either side of an edge of `ring`. */
static bool separates(const outline *ring, size_t edge, const outline *other, size_t other_edge) {
  pf_point outward = outward_from(ring, edge), start = vertex(ring, edge);
  return (pf_dot(outward, pf_sub(vertex(other, other_edge), start)) > 0) !=
         (pf_dot(outward, pf_sub(vertex(other, other_edge + 1), start)) > 0);
}

/* It is written clockwise, and a sliver may seem to have an area one way round only. */
static bool is_sound(pf_arena *arena, pf_shape *ring) {
  if (ring->count < 3) return false;
  pf_ring_reverse(ring);
  bool reads_back = pf_survey_ring(arena, ring).form == PF_CLOCKWISE;
  pf_ring_reverse(ring);
  return reads_back && pf_survey_ring(arena, ring).form == PF_COUNTER_CLOCKWISE;
}

static bool encloses(const pf_shape *outer, const pf_shape *inner) {
  for (size_t i = 0; i < inner->count; i++)
    if (!pf_contains(outer, inner->points[i], false)) return false;
  outline a = outline_of(outer), b = outline_of(inner);
  for (size_t i = 0; i < a.count; i++)
    for (size_t j = 0; j < b.count; j++)
      if (separates(&a, i, &b, j) && separates(&b, j, &a, i)) return false;
  return true;
}

/* Removes the vertex that bends inwards the most. False if there is none. */
static bool fill_notch(outline *ring) {
  size_t sharpest = 0;
  for (size_t i = 1; i < ring->count; i++)
    if (turn_at(ring, i) < turn_at(ring, sharpest)) sharpest = i;
  if (!(turn_at(ring, sharpest) < 0)) return false;
  ring->count--;
  for (size_t i = sharpest; i < ring->count; i++) ring->at[i] = ring->at[i + 1];
  return true;
}

/* In a narrow notch the edges run into each other, so each result is tested. */
static bool round_outwards(pf_arena *arena, const pf_shape *ring, pf_shape *out) {
  outline left = outline_of(ring);
  while (left.count >= 3) {
    if (widen(&left, out) && is_sound(arena, out) && encloses(out, ring)) return true;
    if (!fill_notch(&left)) break;
  }
  return false;
}

static bool copy_if_on_grid(const pf_gad_grid *grid, const pf_shape *ring, pf_shape *out) {
  for (out->count = 0; out->count < ring->count; out->count++) {
    pf_point given = ring->points[out->count], nearest = pf_gad_nearest(grid, given);
    if (pf_length(pf_gad_rounding(given, nearest)) > 0) return false;
    out->points[out->count] = nearest;
  }
  return true;
}

bool pf_gad_enclose_ring(pf_arena *arena, const pf_gad_grid *grid, const pf_shape *given,
                         pf_shape *out) {
  static const size_t vertices[] = {PF_GAD_MOST_POINTS, 12, 8, 4};
  out->points = PF_ARRAY(arena, pf_point, PF_GAD_MOST_POINTS);
  if (!out->points) return false;
  for (size_t i = 0; i < PF_COUNT(vertices); i++) {
    if (i > 0 && given->count <= vertices[i]) continue;
    pf_shape ring = pf_enclosing_polygon(arena, given, vertices[i]);
    if (copy_if_on_grid(grid, &ring, out) ? is_sound(arena, out)
                                          : round_outwards(arena, &ring, out))
      return true;
  }
  /* The ring is too small to have edges. */
  pf_shape ball = pf_enclosing_ball(given);
  ball.measure[PF_RADIUS] += MARGIN;
  pf_shape square = pf_enclosing_polygon(arena, &ball, 4);
  return grid != &pf_gad_json && round_outwards(arena, &square, out);
}
