#include "geo/ring.h"

#include <stdlib.h>

#include "geo/crossing.h"
#include "geo/earth.h"

/* Seen from the Earth's centre, edges stay straight; poles and 180 degrees are no special case. */
static bool project(pf_point *points, size_t count) {
  /* The middle of the box: unlike the mean, it ignores where the vertices crowd. */
  pf_point low = points[0], high = points[0];
  for (size_t i = 1; i < count; i++) pf_stretch_box(&low, &high, points[i]);
  pf_point up = pf_add(low, high);
  if (pf_length(up) < 1) return false;
  pf_local_frame view = pf_frame_along(pf_xyz(0, 0, 0), up);
  for (size_t i = 0; i < count; i++) {
    pf_point seen = pf_frame_from_ecef(&view, points[i]);
    if (seen.z < PF_EARTH_RADIUS / 1000) return false;
    points[i] = pf_xyz(seen.x / seen.z, seen.y / seen.z, 0);
  }
  return true;
}

static bool same_cell(pf_cell a, pf_cell b) {
  return a.x == b.x && a.y == b.y;
}

/* Walls and meridians run along the y axis, where the sweep cannot tell touching from crossing.
 * Nothing is drawn at this angle. */
static void turn_off_axis(pf_point *points, size_t count) {
  const double cosine = 0.9210609940028851, sine = 0.3894183423086505;
  for (size_t i = 0; i < count; i++) {
    double x = points[i].x, y = points[i].y;
    points[i] = pf_xyz(x * cosine - y * sine, x * sine + y * cosine, 0);
  }
}

/* Stretches the ring over the grid, which spans `extent` at least, and merges equal neighbours.
 * Returns the number of cells. */
static size_t snap(const pf_point *points, size_t count, double extent, pf_cell *cells) {
  double west = points[0].x, south = points[0].y;
  for (size_t i = 1; i < count; i++) {
    if (points[i].x < west) west = points[i].x;
    if (points[i].y < south) south = points[i].y;
  }
  for (size_t i = 0; i < count; i++) {
    if (points[i].x - west > extent) extent = points[i].x - west;
    if (points[i].y - south > extent) extent = points[i].y - south;
  }
  if (!isnormal(extent)) return 0;
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    pf_cell cell = {(int32_t)lrint((points[i].x - west) / extent * PF_GRID_SIZE),
                    (int32_t)lrint((points[i].y - south) / extent * PF_GRID_SIZE)};
    if (kept == 0 || !same_cell(cell, cells[kept - 1])) cells[kept++] = cell;
  }
  while (kept > 1 && same_cell(cells[0], cells[kept - 1])) kept--;
  return kept;
}

static pf_ring_form classify(pf_arena *arena, const pf_cell *cells, size_t count) {
  double twice_area = 0, spread = 0, perimeter = 0;
  for (size_t i = 1; i < count; i++) {
    double turn = (double)pf_turn(cells[0], cells[i - 1], cells[i]);
    twice_area += turn;
    spread += fabs(turn);
    perimeter += (double)abs(cells[i].x - cells[i - 1].x) + abs(cells[i].y - cells[i - 1].y);
  }
  /* Snapping alone can give a line this much area. */
  double noise = 4 * perimeter;
  if (spread <= noise) return PF_WITHOUT_AREA;
  if (pf_ring_crosses(arena, cells, count, twice_area < 0)) return PF_CROSSES_ITSELF;
  if (fabs(twice_area) <= noise) return PF_WITHOUT_AREA;
  return twice_area < 0 ? PF_CLOCKWISE : PF_COUNTER_CLOCKWISE;
}

/* Most rings are small and plainly convex. Away from the poles an edge bends by under 15 times
 * its length in radians, so turns that are sharper than that show in latitude and longitude as
 * they are on the Earth, with no trigonometry. */
static bool survey_quickly(const pf_shape *ring, pf_ring_survey *survey) {
  const double most_degrees = 0.1, least_degrees = 1e-6, least_sine = 0.05;
  const pf_point *points = ring->points;
  size_t count = ring->count, left_turns = 0, reversals = 0;
  pf_point before = pf_sub(points[count - 1], points[count - 2]);
  for (size_t i = 0, last = count - 1; i < count; last = i++) {
    pf_point edge = pf_sub(points[i], points[last]);
    double length = fabs(edge.lat) + fabs(edge.lon),
           turn = before.lon * edge.lat - before.lat * edge.lon;
    if (fabs(points[i].lat) > 80 || length > most_degrees || length < least_degrees ||
        fabs(turn) < least_sine * length * (fabs(before.lat) + fabs(before.lon)))
      return false;
    left_turns += turn > 0;
    reversals += (edge.lat > 0) != (before.lat > 0);
    before = edge;
  }
  survey->form = left_turns > 0 ? PF_COUNTER_CLOCKWISE : PF_CLOCKWISE;
  return reversals == 2 && (left_turns == 0 || left_turns == count);
}

pf_ring_survey pf_survey_ring(pf_arena *arena, const pf_shape *ring) {
  pf_ring_survey survey = {PF_WITHOUT_AREA, 0};
  if (!ring->relative && survey_quickly(ring, &survey)) return survey;
  size_t count = ring->count;
  pf_point *points = PF_ARRAY(arena, pf_point, count);
  pf_cell *cells = PF_ARRAY(arena, pf_cell, count);
  if (!points || !cells) return (pf_ring_survey){PF_WITHOUT_AREA, 0};

  for (size_t i = 0; i < count; i++) {
    pf_point level = pf_xyz(ring->points[i].x, ring->points[i].y, 0);
    points[i] = ring->relative ? level : pf_to_ecef(level);
  }
  for (size_t i = 0, before = count - 1; i < count; before = i++) {
    double length = pf_length(pf_sub(points[i], points[before]));
    if (length > survey.longest_edge) survey.longest_edge = length;
  }
  if (!ring->relative && !project(points, count)) {
    survey.form = PF_OVER_A_HEMISPHERE;
    return survey;
  }
  turn_off_axis(points, count);
  /* Cells must be coarser than the few nanometres to which a double holds a longitude. */
  double least_extent = ring->relative ? 0 : 20 / PF_EARTH_RADIUS;
  survey.form = classify(arena, cells, snap(points, count, least_extent, cells));
  return survey;
}
