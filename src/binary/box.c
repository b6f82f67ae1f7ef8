#include "binary/box.h"

#include "geo/earth.h"

static double width_of(pf_box box) {
  return box.high.lon - box.low.lon;
}

static double height_of(pf_box box) {
  return pf_radians(box.high.lat - box.low.lat) * PF_EARTH_RADIUS;
}

/* An edge is straight in space, so it runs this many metres poleward of its parallel. */
static double bulge_at(double lat, double edge) {
  double parallel = pf_radians(fabs(lat));
  return (atan2(sin(parallel), cos(parallel) * cos(pf_radians(edge / 2))) - parallel) *
         PF_EARTH_RADIUS;
}

static double bulge_of(pf_box box, size_t steps) {
  double edge = width_of(box) / (double)steps;
  return fmax(bulge_at(box.low.lat, edge), bulge_at(box.high.lat, edge));
}

/* Only the side nearer to the equator bends into the box. */
static bool corners_stray(pf_box box) {
  double nearest = box.low.lat > 0 ? box.low.lat : box.high.lat < 0 ? box.high.lat : 0;
  return bulge_at(nearest, width_of(box)) > height_of(box) / 8;
}

static bool is_long_edge(pf_point from, pf_point to) {
  const double longest = 130e3; /* RFC 5491 5.1 */
  return pf_length(pf_sub(pf_to_ecef(from), pf_to_ecef(to))) > longest;
}

bool pf_box_is_long(pf_box box) {
  double width = width_of(box), south = box.low.lat, north = box.high.lat;
  if (width <= 0x1p-10 && north - south <= 1 && north - south >= width) return false;
  return width >= 180 || corners_stray(box) ||
         is_long_edge(pf_xyz(south, 0, 0), pf_xyz(south, width, 0)) ||
         is_long_edge(pf_xyz(north, 0, 0), pf_xyz(north, width, 0)) ||
         is_long_edge(pf_xyz(south, 0, 0), pf_xyz(north, 0, 0));
}

/* How many edges each parallel needs. */
static size_t steps_of(pf_box box) {
  enum { MOST_STEPS = 4096 };
  if (!pf_box_is_long(box)) return 1;
  /* An edge takes the shorter way round, so a side of 180 degrees or more needs several. */
  size_t steps = width_of(box) < 180 ? 1 : 8;
  double allowed = fmin(1, height_of(box) / 256);
  while (steps < MOST_STEPS && (width_of(box) > (double)steps || bulge_of(box, steps) > allowed))
    steps *= 2;
  return steps;
}

bool pf_box_to_ring(pf_arena *arena, pf_box box, pf_shape *ring) {
  size_t steps = steps_of(box);
  ring->type = box.high.alt > box.low.alt ? PF_PRISM : PF_POLYGON;
  ring->measure[PF_HEIGHT] = box.high.alt - box.low.alt;
  ring->count = 2 * (steps + 1);
  ring->points = PF_ARRAY(arena, pf_point, ring->count);
  for (size_t i = 0; ring->points && i <= steps; i++) {
    double along = pf_wrap_180(box.low.lon + width_of(box) * (double)i / (double)steps);
    ring->points[i] = pf_xyz(box.low.lat, along, box.low.alt);
    ring->points[ring->count - 1 - i] = pf_xyz(box.high.lat, along, box.low.alt);
  }
  return ring->points != NULL;
}

static bool are_corners(const pf_point *corner) {
  size_t side = corner[0].lat == corner[1].lat ? 0 : 1, other = 1 - side;
  return corner[0].axis[side] == corner[1].axis[side] &&
         corner[2].axis[side] == corner[3].axis[side] &&
         corner[1].axis[other] == corner[2].axis[other] &&
         corner[3].axis[other] == corner[0].axis[other];
}

/* Out along one parallel in even steps, and back along another. */
static bool are_two_rows(const pf_point *first, size_t count) {
  const pf_point *last = first + count - 1;
  double step = pf_wrap_180(first[1].lon - first[0].lon);
  for (const pf_point *a = first, *b = last; a < b; a++, b--) {
    if (a->lat != first->lat || b->lat != last->lat || a->lon != b->lon) return false;
    if (a > first && fabs(pf_wrap_180(a->lon - a[-1].lon) - step) > 1e-9) return false;
  }
  return count % 2 == 0;
}

bool pf_box_from_ring(const pf_shape *shape, pf_box *box) {
  if (!pf_info(shape)->is_ring) return false;
  const pf_point *points = shape->points;
  if (!(shape->count == 4 ? are_corners(points) : are_two_rows(points, shape->count))) return false;
  *box = pf_vertex_bounds(shape);
  if (shape->count == 4) return true;
  /* By its vertices alone, a wide box with one side on a pole would seem to go all the way round.
   */
  size_t steps = shape->count / 2 - 1;
  size_t west = pf_wrap_180(points[1].lon - points[0].lon) > 0 ? 0 : steps;
  double low = points[west].lon, high = points[steps - west].lon;
  box->low.lon = low == 180 ? -180 : low;
  box->high.lon = high > box->low.lon ? high : high + 360;
  return true;
}
