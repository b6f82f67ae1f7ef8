/* Both borders are traced onto an equal-area map centred on the shape, finely where they are near
 * it, and the two polygons are then intersected exactly. */
#include "geo/shape/overlap.h"

#include "geo/shape/measure.h"

typedef struct {
  pf_local_frame view;
  double reach;     /* of the shape, from the middle of the map */
  double tolerance; /* how far a traced edge may stray from the border */
  const pf_shape *traced;
  pf_local_frame around; /* at the centre of a small curved shape */
  bool is_small;
  size_t piece;
  pf_point from, to; /* the ends of a ring's edge, in space */
  pf_buffer points;
} tracer;

/* Lambert's azimuthal projection, of directions from the Earth's centre. */
static pf_point project(const tracer *map, pf_point point) {
  if (map->traced->relative) return pf_sub(point, map->view.origin);
  pf_point unit = pf_scale(point, 1 / pf_length(point));
  pf_point aside = pf_xyz(pf_dot(unit, map->view.x), pf_dot(unit, map->view.y), 0);
  double radius = PF_EARTH_RADIUS * pf_length(pf_sub(unit, map->view.z)), sine = pf_length(aside);
  return sine > 0 ? pf_scale(aside, radius / sine) : pf_xyz(radius, 0, 0);
}

static pf_point border_at(const tracer *map, double along) {
  const pf_shape *shape = map->traced;
  if (pf_info(shape)->is_ring)
    return project(map, pf_add(map->from, pf_scale(pf_sub(map->to, map->from), along)));
  pf_point flat = pf_border_point(shape, map->piece, along);
  if (map->is_small) return project(map, pf_frame_to_ecef(&map->around, flat));
  return project(map, pf_in_space(shape, pf_from_plane(shape, shape->centre, flat)));
}

/* A border through the point opposite the map's middle must go round the rim, not across. */
static void follow_rim(tracer *map, pf_point start, pf_point end) {
  enum { STEPS = 8 };
  double turn = pf_degrees(atan2(pf_cross(end, start).z, pf_dot(start, end)));
  for (int i = 1; i < STEPS; i++) {
    pf_point point = pf_turn_flat(start, turn * i / STEPS);
    pf_put(&map->points, &point, sizeof point);
  }
}

/* Adds the points after `start`, up to and with `end`. */
static void trace(tracer *map, double from, double to, pf_point start, pf_point end, int depth) {
  enum { DEEPEST = 28 };
  pf_point chord = pf_sub(end, start);
  double length = pf_length(chord);
  /* The point opposite the map's middle is its whole rim, and an edge near it jumps. */
  bool jumps = !map->traced->relative && length > PF_EARTH_RADIUS / 4;
  if (depth == DEEPEST && jumps) follow_rim(map, start, end);
  if (depth < DEEPEST && pf_length(start) <= map->reach + 2 * length) {
    double halfway = (from + to) / 2;
    pf_point middle = border_at(map, halfway), aside = pf_sub(middle, start);
    if (jumps || fabs(pf_cross(chord, aside).z) > map->tolerance * length) {
      trace(map, from, halfway, start, middle, depth + 1);
      trace(map, halfway, to, middle, end, depth + 1);
      return;
    }
  }
  pf_put(&map->points, &end, sizeof end);
}

static void trace_piece(tracer *map, int steps) {
  pf_point start = border_at(map, 0);
  for (int i = 1; i <= steps; i++) {
    pf_point end = border_at(map, (double)i / steps);
    trace(map, (double)(i - 1) / steps, (double)i / steps, start, end, 0);
    start = end;
  }
}

typedef struct {
  const pf_point *points;
  size_t count;
} polygon;

static polygon outline(pf_arena *arena, tracer map, const pf_shape *shape) {
  map.traced = shape;
  map.points = (pf_buffer){.arena = arena};
  if (pf_info(shape)->is_ring) {
    map.to = pf_in_space(shape, shape->points[shape->count - 1]);
    for (size_t i = 0; i < shape->count; i++) {
      map.from = map.to, map.to = pf_in_space(shape, shape->points[i]);
      trace_piece(&map, 1);
    }
  } else {
    /* The tangent plane is much quicker than geodesics, and strays from them by less than this. */
    double extent = pf_extent_of(shape), angle = extent / PF_EARTH_RADIUS;
    map.is_small = !shape->relative && extent * angle * (angle + PF_FLATTENING) < map.tolerance;
    if (map.is_small) map.around = pf_frame_at(shape->centre);
    for (; map.piece < pf_border_pieces(shape); map.piece++) trace_piece(&map, 16);
  }
  return (polygon){(const void *)map.points.data, map.points.size / sizeof(pf_point)};
}

static double signed_area(polygon shape) {
  double sum = 0;
  for (size_t i = 0, before = shape.count - 1; i < shape.count; before = i++)
    sum += pf_cross(shape.points[before], shape.points[i]).z;
  return sum / 2;
}

/* A polygon is the signed sum of the strips below its edges, so the area that two share is the
 * signed sum of what each pair of strips shares. That holds for any form, concave or not. */
typedef struct {
  pf_point left, right;
  double sign;
} strip;

static strip strip_below(polygon shape, size_t index) {
  pf_point from = shape.points[index > 0 ? index - 1 : shape.count - 1], to = shape.points[index];
  return from.x < to.x ? (strip){from, to, -1} : (strip){to, from, 1};
}

static double top_at(const strip *edge, double x) {
  return edge->left.y +
         (edge->right.y - edge->left.y) * ((x - edge->left.x) / (edge->right.x - edge->left.x));
}

static double shared_by(const strip *a, const strip *b) {
  double left = a->left.x > b->left.x ? a->left.x : b->left.x;
  double right = a->right.x < b->right.x ? a->right.x : b->right.x;
  if (!(left < right)) return 0;
  double a_left = top_at(a, left), a_right = top_at(a, right);
  double gap_left = a_left - top_at(b, left), gap_right = a_right - top_at(b, right);
  /* The mean height of the part of `a` that rises above `b`. */
  double high = fmax(gap_left, gap_right), low = fmin(gap_left, gap_right);
  double excess = high <= 0 ? 0 : low >= 0 ? (high + low) / 2 : high * high / (2 * (high - low));
  return a->sign * b->sign * (right - left) * ((a_left + a_right) / 2 - excess);
}

/* Neighbouring edges are near each other, so whole blocks of them can be passed over. */
enum { BLOCK = 16 };

typedef struct {
  double left, right;
} extent;

static double shared_area(pf_arena *arena, polygon shape, polygon region) {
  size_t block_count = (shape.count + BLOCK - 1) / BLOCK;
  strip *strips = PF_ARRAY(arena, strip, shape.count);
  extent *blocks = PF_ARRAY(arena, extent, block_count), whole = {INFINITY, -INFINITY};
  if (!strips || !blocks) return 0;
  double bottom = INFINITY, sum = 0;
  for (size_t i = 0; i < shape.count; i++) {
    extent *block = &blocks[i / BLOCK];
    strips[i] = strip_below(shape, i);
    if (i % BLOCK == 0) *block = (extent){INFINITY, -INFINITY};
    *block = (extent){fmin(block->left, strips[i].left.x), fmax(block->right, strips[i].right.x)};
    whole = (extent){fmin(whole.left, block->left), fmax(whole.right, block->right)};
    bottom = fmin(bottom, shape.points[i].y);
  }
  for (size_t i = 0; i < region.count; i++) {
    strip edge = strip_below(region, i);
    if (edge.right.x <= whole.left || edge.left.x >= whole.right ||
        (edge.left.y <= bottom && edge.right.y <= bottom))
      continue;
    for (size_t block = 0; block < block_count; block++) {
      if (edge.right.x <= blocks[block].left || edge.left.x >= blocks[block].right) continue;
      for (size_t j = block * BLOCK; j < shape.count && j < (block + 1) * BLOCK; j++)
        sum += shared_by(&strips[j], &edge);
    }
  }
  return sum;
}

static bool is_on_near_side(polygon border) {
  for (size_t i = 0; i < border.count; i++)
    if (pf_dot(border.points[i], border.points[i]) > PF_EARTH_RADIUS * PF_EARTH_RADIUS)
      return false;
  return true;
}

/* A region that holds the far side of the Earth is the outside of its outline on this map, so the
 * outline winds once too little round every point. Far away it is too coarse to show that by its
 * direction. Three points near the shape vote instead, as one may lie on the border. */
static double missing_turns(tracer map, const pf_shape *ball, const pf_shape *region,
                            polygon border) {
  enum { VOTERS = 3 };
  if (pf_info(region)->is_ring && is_on_near_side(border)) return 0;
  map.traced = region;
  int votes = 0;
  for (int i = 1; i <= VOTERS; i++) {
    pf_point flat = pf_polar(ball->measure[PF_RADIUS] * (0.2 + 0.23 * i), 137.5 * i);
    pf_point position = pf_from_plane(ball, ball->centre, flat);
    pf_point voter = project(&map, pf_to_ecef(position));
    votes += pf_contains(region, position, false);
    for (size_t j = 0, before = border.count - 1; j < border.count; before = j++)
      votes -= pf_winding_of(pf_sub(border.points[before], voter), pf_sub(border.points[j], voter));
  }
  return round((double)votes / VOTERS);
}

/* An ellipse or band with no width is the limit of thin ones. */
static void give_width(pf_shape *shape, double width) {
  double *measure = shape->measure, outer = measure[PF_OUTER_RADIUS];
  if (shape->type == PF_ELLIPSE) measure[PF_SEMI_MINOR] = width;
  if (shape->type != PF_ARCBAND) return;
  measure[PF_INNER_RADIUS] = fmin(measure[PF_INNER_RADIUS], outer - width);
  measure[PF_OPENING_ANGLE] = fmax(measure[PF_OPENING_ANGLE], pf_degrees(width / outer));
}

double pf_give_thickness(pf_shape *flat, double reach) {
  if (pf_area(flat) < 1e-6 * reach * reach) give_width(flat, 1e-4 * reach);
  return pf_area(flat) / reach;
}

double pf_share_within(pf_arena *arena, pf_shape shape, const pf_shape *region) {
  if (pf_covers_earth(region)) return 1;
  pf_shape ball = pf_enclosing_ball(&shape);
  double reach = ball.measure[PF_RADIUS], thickness = pf_give_thickness(&shape, reach);
  if (!(thickness > PF_BORDER_SLACK)) return pf_contains(region, ball.centre, false);

  pf_point middle = pf_in_space(&shape, ball.centre);
  tracer map = {
      shape.relative ? (pf_local_frame){.origin = middle} : pf_frame_along(middle, middle),
      .reach = 1.1 * reach, .tolerance = fmax(fmax(thickness * 5e-5, reach * 1e-8), 1e-8)};
  polygon ours = outline(arena, map, &shape), theirs = outline(arena, map, region);
  if (arena->failed) return 0;
  double share = shared_area(arena, ours, theirs) / signed_area(ours);
  share = shape.relative ? fabs(share) : share + missing_turns(map, &ball, region, theirs);
  return share < 1e-12 ? 0 : share > 1 - 1e-12 ? 1 : share;
}
