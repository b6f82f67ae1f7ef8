#include "geo/shape/bounds.h"

#include "geo/figure.h"

static const pf_box NOTHING = {{.axis = {INFINITY, INFINITY, 0}},
                               {.axis = {-INFINITY, -INFINITY, 0}}};

static void include(pf_box *box, size_t axis, double value) {
  if (value < box->low.axis[axis]) box->low.axis[axis] = value;
  if (value > box->high.axis[axis]) box->high.axis[axis] = value;
}

static void include_all_longitudes(pf_box *box) {
  box->low.lon = -180, box->high.lon = 180;
}

static void normalise_longitudes(pf_box *box) {
  if (box->high.lon - box->low.lon >= 360) include_all_longitudes(box);
  double turns = floor((box->low.lon + 180) / 360);
  if (box->low.lon == 180 && box->high.lon == 180) turns = 0;
  box->low.lon -= 360 * turns, box->high.lon -= 360 * turns;
}

/* Rings */

/* Follows the longitude round the ring without wrapping. A ring round a pole gains a full turn. */
static void include_ring_longitudes(pf_box *box, const pf_shape *ring) {
  double first = PF_ABSENT, last = PF_ABSENT;
  for (size_t i = 0; i < ring->count; i++) {
    double lon = ring->points[i].lon;
    if (fabs(ring->points[i].lat) == 90) continue;
    last = pf_has(last) ? lon + 360 * round((last - lon) / 360) : lon;
    if (!pf_has(first)) first = last;
    include(box, 1, last);
  }
  if (fabs(last - first) < 180) return;
  include_all_longitudes(box);
  include(box, 0, copysign(90, box->low.lat + box->high.lat));
}

pf_box pf_vertex_bounds(const pf_shape *ring) {
  pf_box box = NOTHING;
  for (size_t i = 0; i < ring->count; i++) {
    include(&box, 0, ring->points[i].x);
    if (ring->relative) include(&box, 1, ring->points[i].y);
  }
  if (!ring->relative) include_ring_longitudes(&box, ring), normalise_longitudes(&box);
  pf_vertical_range(ring, &box.low.z, &box.high.z);
  return box;
}

/* An edge lies in a plane through the Earth's centre. If it climbs at one end and falls at the
 * other, it passes that plane's highest latitude. */
static void include_bulge(pf_box *box, pf_point from, pf_point to) {
  pf_point normal = pf_cross(from, pf_sub(to, from));
  double leaving = pf_cross(normal, from).z, arriving = pf_cross(normal, to).z;
  if (leaving * arriving >= 0) return;
  double lat = atan2(hypot(normal.x, normal.y), fabs(normal.z) * (1 - PF_ECCENTRICITY2));
  include(box, 0, copysign(pf_degrees(lat), leaving));
}

static pf_point on_surface(pf_point point) {
  return pf_to_ecef(pf_xyz(point.lat, point.lon, 0));
}

static pf_box ring_bounds(const pf_shape *ring) {
  pf_box box = pf_vertex_bounds(ring);
  if (ring->relative) return box;
  pf_point from = on_surface(ring->points[ring->count - 1]);
  for (size_t i = 0; i < ring->count; i++) {
    pf_point to = on_surface(ring->points[i]);
    include_bulge(&box, from, to);
    from = to;
  }
  return box;
}

/* Curved shapes: their extremes are searched for along the border. */

typedef struct {
  const pf_shape *shape;
  double stretch, lon; /* longitudes are taken within 180 degrees of `lon` */
  size_t piece;
  bool curls; /* so far round the Earth's axis that it may pass those 180 degrees unseen */
} border;

static pf_point border_at(border *path, double along) {
  pf_point flat = pf_scale(pf_border_point(path->shape, path->piece, along), path->stretch);
  pf_point point = pf_from_plane(path->shape, path->shape->centre, flat);
  if (path->shape->relative) return point;
  double aside = pf_wrap_180(point.lon - path->lon);
  path->curls |= fabs(aside) > 120;
  point.lon = path->lon + aside;
  return point;
}

/* Golden-section search for the greatest of `sign` times a coordinate.
 * The best point so far is always the one nearer to `from`. */
static double extreme(border *path, size_t axis, double sign, double from, double to) {
  const double golden = 0.3819660112501051;
  double best_at = from + golden * (to - from), best = sign * border_at(path, best_at).axis[axis];
  for (int round = 0; round < 30; round++) {
    double at = to - golden * (to - from), value = sign * border_at(path, at).axis[axis];
    if (value > best)
      from = best_at, best_at = at, best = value;
    else
      to = from, from = at;
  }
  return sign * best;
}

static void include_piece(pf_box *box, border *path) {
  enum { STEPS = 16 };
  pf_point sample[STEPS + 1];
  for (int i = 0; i <= STEPS; i++) sample[i] = border_at(path, (double)i / STEPS);
  for (int i = 0; i <= STEPS; i++) {
    int before = i > 0 ? i - 1 : i, after = i < STEPS ? i + 1 : i;
    for (size_t axis = 0; axis < 2; axis++) {
      double value = sample[i].axis[axis];
      double rise = 2 * value - sample[before].axis[axis] - sample[after].axis[axis];
      include(box, axis, value);
      if (rise != 0 &&
          (value - sample[before].axis[axis]) * (value - sample[after].axis[axis]) >= 0)
        include(
            box, axis,
            extreme(path, axis, copysign(1, rise), (double)before / STEPS, (double)after / STEPS));
    }
  }
}

/* A solid is straight in space. Where it dips below the surface, a metre is a wider angle. */
static double stretch_of(const pf_shape *shape) {
  if (shape->relative || !shape->has_z) return 1;
  const double radius = PF_EARTH_RADIUS * (1 - PF_ECCENTRICITY2);
  double middle = radius + shape->centre.alt, half = pf_half_axes_of(shape).vertical;
  return middle > half ? fmax(1, radius / sqrt((middle - half) * (middle + half))) : INFINITY;
}

static pf_box curved_bounds(const pf_shape *shape) {
  pf_box box = NOTHING;
  pf_vertical_range(shape, &box.low.z, &box.high.z);
  border path = {shape, stretch_of(shape), shape->centre.lon, 0, false};
  if (!shape->relative && !(pf_extent_of(shape) * path.stretch < PF_FAR_SIDE)) {
    box.low.lat = -90, box.high.lat = 90;
    include_all_longitudes(&box);
    return box;
  }
  if (shape->type == PF_ARCBAND) path.lon = border_at(&path, 0.5).lon, path.curls = false;
  for (; path.piece < pf_border_pieces(shape); path.piece++) include_piece(&box, &path);
  if (shape->relative) return box;

  if (path.curls) include_all_longitudes(&box);
  for (int pole = -90; pole <= 90; pole += 180) {
    pf_point flat = pf_to_plane(shape, shape->centre, pf_xyz(pole, shape->centre.lon, 0));
    if (pf_figure_contains(shape, pf_scale(flat, 1 / path.stretch)))
      include(&box, 0, pole), include_all_longitudes(&box);
  }
  normalise_longitudes(&box);
  return box;
}

pf_box pf_bounds(const pf_shape *shape) {
  if (shape->type == PF_POINT) return (pf_box){shape->centre, shape->centre};
  return pf_info(shape)->is_ring ? ring_bounds(shape) : curved_bounds(shape);
}
