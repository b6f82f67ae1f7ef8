#include "geo/shape/measure.h"

pf_shape pf_shape_like(const pf_shape *like, pf_shape_type type, pf_point centre) {
  return (pf_shape){like->where, type, like->datum, like->relative, like->has_z, .centre = centre};
}

/* Twice the area, as a vector along the ring's normal: RFC 7459 appendix B. */
static pf_point ring_normal(const pf_shape *ring) {
  pf_point origin = pf_in_space(ring, ring->points[0]), before = pf_xyz(0, 0, 0), sum = before;
  for (size_t i = 1; i < ring->count; i++) {
    pf_point vertex = pf_sub(pf_in_space(ring, ring->points[i]), origin);
    sum = pf_add(sum, pf_cross(before, vertex));
    before = vertex;
  }
  return sum;
}

/* RFC 7459 5.1.1.2, measured from the first vertex so that no digits cancel. */
static pf_point ring_centroid(const pf_shape *ring) {
  pf_point normal = ring_normal(ring), up = pf_scale(normal, 1 / pf_length(normal));
  pf_point origin = pf_in_space(ring, ring->points[0]), before = pf_xyz(0, 0, 0), moment = before;
  double heights = 0;
  for (size_t i = 1; i < ring->count; i++) {
    pf_point vertex = pf_sub(pf_in_space(ring, ring->points[i]), origin);
    moment = pf_add(moment, pf_scale(pf_add(before, vertex), pf_dot(pf_cross(before, vertex), up)));
    heights += pf_dot(vertex, up);
    before = vertex;
  }
  pf_point offset = pf_scale(moment, 1 / (3 * pf_length(normal)));
  offset = pf_add(offset, pf_scale(up, heights / (double)ring->count - pf_dot(offset, up)));
  pf_point centroid =
      ring->relative ? pf_add(origin, offset) : pf_from_ecef(pf_add(origin, offset));
  centroid.z = ring->points[0].z + ring->measure[PF_HEIGHT] / 2;
  return centroid;
}

/* RFC 7459 5.1.1.1 */
static pf_point band_centroid(const pf_shape *band) {
  const double *measure = band->measure;
  double inner = measure[PF_INNER_RADIUS], outer = measure[PF_OUTER_RADIUS],
         opening = measure[PF_OPENING_ANGLE];
  if (outer == 0 || opening == 360) return band->centre;
  double half = pf_radians(opening) / 2, bend = half > 0 ? sin(half) / half : 1;
  double metres =
      2 * bend * (outer * outer + outer * inner + inner * inner) / (3 * (outer + inner));
  return pf_from_plane(band, band->centre,
                       pf_polar(metres, pf_wrap_180(measure[PF_START_ANGLE]) + opening / 2));
}

pf_point pf_centroid(const pf_shape *shape) {
  if (pf_info(shape)->is_ring) return ring_centroid(shape);
  return shape->type == PF_ARCBAND ? band_centroid(shape) : shape->centre;
}

double pf_area(const pf_shape *shape) {
  if (pf_info(shape)->is_ring) return pf_length(ring_normal(shape)) / 2;
  double inner = shape->measure[PF_INNER_RADIUS], outer = shape->measure[PF_OUTER_RADIUS];
  if (shape->type == PF_ARCBAND)
    return pf_radians(shape->measure[PF_OPENING_ANGLE]) / 2 * (outer - inner) * (outer + inner);
  pf_half_axes half = pf_half_axes_of(shape);
  return PF_PI * half.major * half.minor;
}

double pf_volume(const pf_shape *solid) {
  return pf_area(solid) * (solid->measure[PF_HEIGHT] + 4 * pf_half_axes_of(solid).vertical / 3);
}

double pf_distance(const pf_shape *a, const pf_shape *b) {
  pf_point from = pf_centroid(a), to = pf_centroid(b);
  return a->relative ? hypot(to.x - from.x, to.y - from.y) : pf_course_between(from, to).metres;
}

/* The point of a ring or band that is farthest from any other is one of its corners. */
static pf_point corner_of(const pf_shape *shape, size_t index) {
  if (shape->type == PF_ARCBAND)
    return pf_from_plane(shape, shape->centre, pf_border_point(shape, index, 0));
  pf_point corner = shape->points[index];
  corner.z += shape->measure[PF_HEIGHT]; /* on the Earth, the top of a prism is its wider end */
  return corner;
}

static double reach_of_corners(const pf_shape *shape, pf_point centroid) {
  /* Past a hemisphere, borders bend back, and the corners are no longer the farthest. */
  if (!shape->relative && pf_extent_of(shape) > PF_HEMISPHERE)
    return pf_extent_of(shape) + pf_course_between(shape->centre, centroid).metres;
  size_t count = shape->type == PF_ARCBAND ? pf_border_pieces(shape) : shape->count;
  pf_point centre = pf_in_space(shape, centroid);
  double reach = 0;
  for (size_t i = 0; i < count; i++)
    reach = fmax(reach, pf_length(pf_sub(pf_in_space(shape, corner_of(shape, i)), centre)));
  if (shape->relative || shape->has_z) return reach;
  /* A radius runs along the surface. This is the chord's arc where the Earth curves most. */
  const double diameter = 2 * PF_EARTH_RADIUS * (1 - PF_ECCENTRICITY2);
  double arc = reach < diameter ? diameter * asin(reach / diameter) : PF_FAR_SIDE;
  return arc < PF_HEMISPHERE || shape->type == PF_ARCBAND ? arc : PF_FAR_SIDE;
}

pf_shape pf_enclosing_ball(const pf_shape *shape) {
  pf_shape ball = pf_shape_like(shape, shape->has_z ? PF_SPHERE : PF_CIRCLE, pf_centroid(shape));
  pf_half_axes half = pf_half_axes_of(shape);
  bool cornered = shape->type == PF_ARCBAND || pf_info(shape)->is_ring;
  ball.measure[PF_RADIUS] =
      cornered ? reach_of_corners(shape, ball.centre) : fmax(half.major, half.vertical);
  return ball;
}

bool pf_is_ball(const pf_shape *shape) {
  if (shape->type == PF_ARCBAND)
    return shape->measure[PF_INNER_RADIUS] == 0 && shape->measure[PF_OPENING_ANGLE] == 360;
  pf_half_axes half = pf_half_axes_of(shape);
  return !pf_info(shape)->is_ring && half.major == half.minor &&
         (!shape->has_z || half.vertical == half.major);
}

static bool ring_is_convex(const pf_shape *ring) {
  pf_point vertex = pf_in_space(ring, ring->points[0]), arriving = pf_xyz(0, 0, 0);
  double left = 0, right = 0;
  /* The first edge comes twice, to close the last corner. */
  for (size_t i = 1, corners_end = SIZE_MAX; i <= corners_end && i <= 2 * ring->count; i++) {
    pf_point next = pf_in_space(ring, ring->points[i % ring->count]), edge = pf_sub(next, vertex);
    if (pf_length(edge) <= PF_BORDER_SLACK) continue;
    pf_point up = ring->relative ? pf_xyz(0, 0, 1) : pf_scale(vertex, 1 / pf_length(vertex));
    if (corners_end == SIZE_MAX) {
      corners_end = i + ring->count;
    } else {
      pf_point before = pf_cross(up, arriving), after = pf_cross(up, edge);
      double turn = atan2(pf_dot(pf_cross(before, after), up), pf_dot(before, after));
      left += fmax(turn, 0), right += fmax(-turn, 0);
    }
    vertex = next, arriving = edge;
  }
  return fmin(left, right) < pf_radians(1);
}

bool pf_is_convex(const pf_shape *shape) {
  if (pf_info(shape)->is_ring) return ring_is_convex(shape);
  return shape->type != PF_ARCBAND || pf_is_ball(shape) ||
         (shape->measure[PF_INNER_RADIUS] == 0 && shape->measure[PF_OPENING_ANGLE] <= 180);
}

/* A band's centre follows its centroid. Gives how far it turns, as North is another there. */
static double carry_centre(pf_shape *band, pf_point from, pf_point to, double turn) {
  if (band->relative) {
    band->centre = pf_add(band->centre, pf_sub(to, from));
    return 0;
  }
  pf_course back = pf_course_between(from, band->centre);
  double before = back.azimuth, after = back.azimuth + turn;
  pf_travel(from, back, &before);
  band->centre = pf_travel(to, (pf_course){back.metres, after}, &after);
  return pf_wrap_180(after - before);
}

double pf_carry(pf_shape *shape, pf_course course, double climb) {
  pf_point from = pf_centroid(shape);
  course.azimuth = pf_wrap_180(course.azimuth);
  double arrival = course.azimuth;
  pf_point to = shape->relative ? pf_add(from, pf_polar(course.metres, course.azimuth))
                                : pf_travel(from, course, &arrival);
  double turn = pf_wrap_180(arrival - course.azimuth);
  if (!shape->has_z) climb = 0;

  for (pf_point *vertex = shape->points; vertex && vertex < shape->points + shape->count;
       vertex++) {
    double z = vertex->z + climb;
    *vertex = pf_from_plane(shape, to, pf_turn_flat(pf_to_plane(shape, from, *vertex), turn));
    vertex->z = z;
  }
  double turn_of_shape = turn;
  if (shape->type == PF_ARCBAND)
    turn_of_shape = carry_centre(shape, from, to, turn);
  else if (!pf_info(shape)->is_ring)
    shape->centre = pf_xyz(to.x, to.y, from.z + climb);
  double *bearing = pf_bearing_of(shape);
  if (bearing) *bearing = pf_turned(*bearing, turn_of_shape);
  return turn;
}

static bool passes_origin(pf_point from, pf_point to) {
  pf_point edge = pf_sub(to, from);
  double along = fmax(0, fmin(1, -pf_dot(from, edge) / pf_dot(edge, edge)));
  return pf_length(pf_add(from, pf_scale(edge, along))) <= PF_BORDER_SLACK;
}

/* Looks along the line from the Earth's centre through the position, and counts how often the ring
 * winds round it. Edges are straight in space, and so in that view too. */
static bool ring_contains(const pf_shape *ring, pf_point position) {
  pf_point origin = pf_in_space(ring, pf_xyz(position.x, position.y, 0));
  pf_local_frame view =
      ring->relative ? pf_frame_along(origin, pf_xyz(0, 0, 1)) : pf_frame_along(origin, origin);
  pf_point before = pf_xyz(0, 0, 0), low = before, high = before;
  int winding = 0;
  bool on_border = false;
  for (size_t i = 0; i <= ring->count; i++) {
    pf_point vertex = ring->points[i < ring->count ? i : 0];
    vertex = pf_in_space(ring, pf_xyz(vertex.x, vertex.y, 0));
    if (i == 0) low = high = vertex;
    pf_stretch_box(&low, &high, vertex);
    vertex = pf_frame_from_ecef(&view, vertex);
    vertex.z = 0;
    if (i > 0) {
      winding += pf_winding_of(before, vertex);
      on_border = on_border || passes_origin(before, vertex);
    }
    before = vertex;
  }
  /* The line leaves the Earth again on the far side, where a ring would also wind round it.
   * A checked ring lies in the hemisphere about the middle of its box. */
  return (winding != 0 || on_border) && (ring->relative || pf_dot(origin, pf_add(low, high)) > 0);
}

static bool solid_contains(const pf_shape *solid, pf_point position) {
  pf_point local = pf_sub(position, solid->centre);
  if (!solid->relative) {
    pf_local_frame frame = pf_frame_at(solid->centre);
    local = pf_frame_from_ecef(&frame, pf_to_ecef(position));
  }
  double height = local.z / (pf_half_axes_of(solid).vertical + PF_BORDER_SLACK);
  return fabs(height) < 1 && pf_figure_contains(solid, pf_scale(pf_xyz(local.x, local.y, 0),
                                                                1 / sqrt(1 - height * height)));
}

bool pf_contains(const pf_shape *shape, pf_point position, bool has_z) {
  has_z = has_z && shape->has_z;
  if (!pf_info(shape)->is_ring)
    return has_z ? solid_contains(shape, position)
                 : pf_figure_contains(shape, pf_to_plane(shape, shape->centre, position));
  double low, high;
  pf_vertical_range(shape, &low, &high);
  if (has_z && shape->type == PF_PRISM &&
      (position.z < low - PF_BORDER_SLACK || position.z > high + PF_BORDER_SLACK))
    return false;
  return ring_contains(shape, position);
}
