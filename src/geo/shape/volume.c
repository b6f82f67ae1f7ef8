/* Two prisms have a closed form. A ball, which is a sphere or an ellipsoid, is cut into upright
 * columns to meet another ball, and into level slices to meet a prism. Each piece is exact. */
#include "geo/shape/volume.h"

#include "geo/shape/measure.h"
#include "geo/shape/overlap.h"

enum { COLUMNS = 4096, SLICES = 256 };

/* Its y axis is the major one. No half axis is 0, so that it can be scaled to the unit ball. */
typedef struct {
  pf_local_frame frame;
  pf_point half;
} ball;

static ball ball_of(const pf_shape *shape) {
  const double least = PF_BORDER_SLACK / 2;
  pf_half_axes half = pf_half_axes_of(shape);
  pf_local_frame frame = shape->relative ? (pf_local_frame){shape->centre, pf_xyz(1, 0, 0),
                                                            pf_xyz(0, 1, 0), pf_xyz(0, 0, 1)}
                                         : pf_frame_at(shape->centre);
  return (ball){
      pf_frame_turned(frame, half.orientation, 0),
      pf_xyz(fmax(half.minor, least), fmax(half.major, least), fmax(half.vertical, least))};
}

/* Where the ball is the unit ball, a vector in space is this one. */
static pf_point in_units_of(const ball *round, pf_point vector) {
  return pf_xyz(pf_dot(vector, round->frame.x) / round->half.x,
                pf_dot(vector, round->frame.y) / round->half.y,
                pf_dot(vector, round->frame.z) / round->half.z);
}

static double ball_in_ball(ball ours, ball theirs) {
  const double golden_angle = 137.50776405003785; /* spreads the columns evenly over the disc */
  pf_point middle = in_units_of(&theirs, pf_sub(ours.frame.origin, theirs.frame.origin)),
           x = in_units_of(&theirs, pf_scale(ours.frame.x, ours.half.x)),
           y = in_units_of(&theirs, pf_scale(ours.frame.y, ours.half.y)),
           up = in_units_of(&theirs, pf_scale(ours.frame.z, ours.half.z));
  double steepness = pf_dot(up, up), whole = 0, shared = 0;
  for (int i = 0; i < COLUMNS; i++) {
    double squared = (i + 0.5) / COLUMNS, top = sqrt(1 - squared);
    pf_point flat = pf_polar(sqrt(squared), golden_angle * i);
    pf_point foot = pf_add(middle, pf_add(pf_scale(x, flat.x), pf_scale(y, flat.y)));
    double nearest = -pf_dot(foot, up) / steepness;
    pf_point miss = pf_add(foot, pf_scale(up, nearest));
    double depth = 1 - pf_dot(miss, miss);
    whole += 2 * top;
    if (!(depth > 0)) continue;
    double half_chord = sqrt(depth / steepness);
    shared += fmax(0, fmin(top, nearest + half_chord) - fmax(-top, nearest - half_chord));
  }
  return shared / whole;
}

static double angle_between(pf_point a, pf_point b) {
  return atan2(pf_cross(a, b).z, pf_dot(a, b));
}

/* The area that a ring shares with a disc about the origin. Each edge adds a triangle where it
 * runs through the disc, and a sector where it runs outside. */
static double area_in_disc(const pf_point *ring, size_t count, double radius_squared) {
  if (!(radius_squared > 0)) return 0;
  double twice = 0;
  for (size_t i = 0, before = count - 1; i < count; before = i++) {
    pf_point from = ring[before], to = ring[i], edge = pf_sub(to, from);
    double squared = pf_dot(edge, edge);
    if (squared == 0) continue;
    double nearest = -pf_dot(from, edge) / squared;
    pf_point miss = pf_add(from, pf_scale(edge, nearest));
    double half_chord = sqrt(fmax(0, radius_squared - pf_dot(miss, miss)) / squared);
    double enters = fmax(0, nearest - half_chord), leaves = fmin(1, nearest + half_chord);
    if (enters >= leaves) {
      twice += radius_squared * angle_between(from, to);
      continue;
    }
    pf_point in = pf_add(from, pf_scale(edge, enters)), out = pf_add(from, pf_scale(edge, leaves));
    twice += pf_cross(in, out).z;
    if (enters > 0) twice += radius_squared * angle_between(from, in);
    if (leaves < 1) twice += radius_squared * angle_between(out, to);
  }
  return fabs(twice) / 2;
}

/* The ring at `height` above the ball's centre, all in the ball's units. It is seen from the
 * Earth's centre, where its edges are straight. */
static pf_point *ring_in_units(pf_arena *arena, const pf_shape *prism, const pf_shape *curved,
                               double height) {
  ball round = ball_of(curved);
  pf_point *ring = PF_ARRAY(arena, pf_point, prism->count);
  pf_point sight = in_units_of(&round, prism->relative ? round.frame.z : round.frame.origin);
  double altitude = curved->centre.z + height * round.half.z;
  for (size_t i = 0; ring && i < prism->count; i++) {
    pf_point vertex = pf_in_space(prism, pf_xyz(prism->points[i].x, prism->points[i].y, altitude));
    vertex = in_units_of(&round, pf_sub(vertex, round.frame.origin));
    ring[i] = pf_sub(vertex, pf_scale(sight, (vertex.z - height) / sight.z));
    ring[i].z = 0;
  }
  return ring;
}

/* The Earth falls away under a ball, by `fall` at its rim. So the level at `height` cuts it where
 * the squared radius u has u + (height - fall u)² <= 1, which may be a ring round a hole. */
static double area_of_slice(const pf_point *ring, size_t count, double height, double fall) {
  double linear = 1 - 2 * height * fall, discriminant = 1 + 4 * fall * (fall - height);
  if (!(discriminant > 0)) return 0;
  double q = -(linear + copysign(sqrt(discriminant), linear)) / 2;
  double one = (height * height - 1) / q, other = fall > 0 ? q / (fall * fall) : 0;
  return area_in_disc(ring, count, fmax(one, other)) - area_in_disc(ring, count, fmin(one, other));
}

/* In cubic metres. The slack gives a polygon a height. */
static double shared_volume(pf_arena *arena, const pf_shape *curved, const pf_shape *prism) {
  pf_point half = ball_of(curved).half;
  double fall =
      curved->relative ? 0 : (half.x * half.x + half.y * half.y) / (4 * PF_EARTH_RADIUS * half.z);
  double low, high, sum = 0;
  pf_vertical_range(prism, &low, &high);
  low = fmax(-1, (low - PF_BORDER_SLACK - curved->centre.z) / half.z);
  high = fmin(1 + fall, (high + PF_BORDER_SLACK - curved->centre.z) / half.z);
  pf_point *ring = low < high ? ring_in_units(arena, prism, curved, (low + high) / 2) : NULL;
  if (!ring) return 0;
  double step = (high - low) / SLICES;
  for (int i = 0; i < SLICES; i++)
    sum += area_of_slice(ring, prism->count, low + (i + 0.5) * step, fall);
  return sum * step * half.x * half.y * half.z;
}

static double share_of_height(const pf_shape *shape, const pf_shape *prism) {
  double low, high, bottom, top;
  pf_vertical_range(shape, &low, &high);
  pf_vertical_range(prism, &bottom, &top);
  if (low >= bottom - PF_BORDER_SLACK && high <= top + PF_BORDER_SLACK) return 1;
  double shared = fmin(high, top) - fmax(low, bottom);
  return shared > 0 ? shared / (high - low) : 0;
}

/* The shape seen from above, with points of its own. */
static pf_shape outline_of(pf_arena *arena, const pf_shape *shape) {
  pf_shape outline = pf_shape_copy(arena, shape);
  pf_shape_flatten(&outline);
  return outline;
}

static double share_of(pf_arena *arena, const pf_shape *shape, const pf_shape *solid) {
  bool upright = pf_info(shape)->is_ring;
  if (!upright && solid->type != PF_PRISM) return ball_in_ball(ball_of(shape), ball_of(solid));

  pf_shape ours = outline_of(arena, shape), theirs = outline_of(arena, solid);
  /* This also rules out a ring on the far side of the Earth, which slices would see. */
  double from_above = arena->failed ? 0 : pf_share_within(arena, ours, &theirs);
  if (from_above == 0) return 0;
  if (upright && solid->type == PF_PRISM) return from_above * share_of_height(shape, solid);
  if (upright)
    return shared_volume(arena, solid, shape) /
           (pf_area(shape) * (shape->measure[PF_HEIGHT] + 2 * PF_BORDER_SLACK));
  pf_point half = ball_of(shape).half;
  return shared_volume(arena, shape, solid) / (4 * PF_PI / 3 * half.x * half.y * half.z);
}

double pf_share_by_volume(pf_arena *arena, const pf_shape *shape, const pf_shape *solid) {
  const double largest = 1e50; /* metres; the products here have up to six such factors */
  double reach = pf_enclosing_ball(shape).measure[PF_RADIUS];
  if (!(reach < largest && pf_enclosing_ball(solid).measure[PF_RADIUS] < largest)) return PF_ABSENT;
  if (!pf_info(shape)->is_ring && reach <= PF_BORDER_SLACK)
    return pf_contains(solid, shape->centre, true);
  double share = share_of(arena, shape, solid);
  return share < 1e-9 ? 0 : share > 1 - 1e-5 ? 1 : share;
}
