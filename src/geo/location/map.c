#include "geo/location/map.h"

#include "geo/shape/measure.h"

/* RFC 7035 4.11.2.1: the first value stands for those that are missing. */
static double value_on(pf_triple triple, size_t axis, double absent) {
  return triple.count == 0 ? absent : triple.value[axis < triple.count ? axis : 0];
}

static double orientation_of(const pf_map *map) {
  return pf_has(map->orientation) ? map->orientation : 0;
}

pf_point pf_to_map(const pf_map *map, pf_point offset) {
  pf_point point = pf_turn_flat(offset, -orientation_of(map));
  for (size_t axis = 0; axis < 3; axis++)
    point.axis[axis] =
        value_on(map->offset, axis, 0) + value_on(map->scale, axis, 1) * point.axis[axis];
  return point;
}

pf_point pf_from_map(const pf_map *map, pf_point on_map) {
  for (size_t axis = 0; axis < 3; axis++)
    on_map.axis[axis] =
        (on_map.axis[axis] - value_on(map->offset, axis, 0)) / value_on(map->scale, axis, 1);
  return pf_turn_flat(on_map, orientation_of(map));
}

/* Enough for a whole turn that no chord strays a tenth of a map unit from its arc. */
static double steps_per_turn(const pf_map *map, const pf_shape *curved) {
  enum { FEWEST = 64, MOST = 1024 };
  double scale = fmax(fabs(value_on(map->scale, 0, 1)), fabs(value_on(map->scale, 1, 1)));
  double steps = PF_PI * sqrt(pf_extent_of(curved) * scale / 0.2);
  return fmin(fmax(4 * ceil(steps / 4), FEWEST), MOST);
}

/* A piece starts with its own corner, so a straight one needs no more, and an empty one none. */
static size_t steps_of_piece(const pf_shape *curved, size_t piece, double per_turn) {
  if (curved->type != PF_ARCBAND) return (size_t)per_turn;
  if (pf_is_ball(curved)) return piece == 0 ? (size_t)per_turn : 0;
  if (piece % 2 == 1) return 1;
  if (piece == 2 && curved->measure[PF_INNER_RADIUS] == 0) return 0;
  return (size_t)fmax(ceil(per_turn * curved->measure[PF_OPENING_ANGLE] / 360), 16);
}

static void trace_border(pf_arena *arena, const pf_shape *curved, double per_turn, pf_shape *ring) {
  size_t pieces = pf_border_pieces(curved), count = 0;
  for (size_t piece = 0; piece < pieces; piece++) count += steps_of_piece(curved, piece, per_turn);
  ring->points = PF_ARRAY(arena, pf_point, count);
  for (size_t piece = 0; ring->points && piece < pieces; piece++)
    for (size_t i = 0, steps = steps_of_piece(curved, piece, per_turn); i < steps; i++)
      ring->points[ring->count++] =
          pf_add(curved->centre, pf_border_point(curved, piece, (double)i / (double)steps));
}

pf_shape pf_map_outline(pf_arena *arena, const pf_map *map, const pf_shape *shape) {
  pf_shape ring = pf_shape_like(shape, PF_POLYGON, pf_xyz(0, 0, 0));
  if (pf_info(shape)->is_ring) {
    ring = pf_shape_copy(arena, shape);
  } else if (shape->type != PF_POINT) {
    trace_border(arena, shape, steps_per_turn(map, shape), &ring);
  } else {
    ring.points = PF_ARRAY(arena, pf_point, 1);
    if (ring.points) ring.points[ring.count++] = shape->centre;
  }
  for (size_t i = 0; i < ring.count; i++) ring.points[i] = pf_to_map(map, ring.points[i]);
  return ring;
}
