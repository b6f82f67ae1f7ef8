#include "geo/shape/polygon.h"

#include "geo/shape/measure.h"

/* Covers rounding, and the gap between a geodesic and the straight edge that stands for it. */
static double margin_of(const pf_shape *shape, double metres) {
  return 1e-7 + (shape->relative ? 0 : 2 * PF_FLATTENING * metres / PF_EARTH_RADIUS);
}

/* Past a hemisphere, a ring would enclose the other side of the Earth. */
static bool is_too_far(const pf_shape *shape, double metres) {
  return !shape->relative && !(metres < PF_HEMISPHERE);
}

static void add_vertex(pf_shape *polygon, const pf_shape *curved, pf_point flat) {
  polygon->points[polygon->count++] = pf_from_plane(curved, curved->centre, flat);
}

/* Each edge touches the border at its middle. */
static void around_ellipse(pf_shape *polygon, pf_shape curved, size_t vertices) {
  double extent = pf_extent_of(&curved), margin = margin_of(&curved, extent);
  double stretch = (1 + margin) / cos(PF_PI / (double)vertices);
  if (is_too_far(&curved, extent * stretch)) return;
  /* The gap grows with the length of an edge, however narrow the ellipse is. */
  if (curved.type == PF_ELLIPSE)
    curved.measure[PF_SEMI_MINOR] = fmin(extent, curved.measure[PF_SEMI_MINOR] + margin * extent);
  for (size_t i = 0; i < vertices; i++)
    add_vertex(polygon, &curved,
               pf_scale(pf_border_point(&curved, 0, (double)i / (double)vertices), stretch));
}

/* Tangents outside the outer arc, chords inside the inner. False if the vertices are too few for
 * that, or the band is too nearly a whole ring to leave a gap. */
static bool around_band(pf_shape *polygon, const pf_shape *band, size_t vertices) {
  const double *measure = band->measure;
  double margin = margin_of(band, measure[PF_OUTER_RADIUS]);
  double start = pf_wrap_180(measure[PF_START_ANGLE]) - pf_degrees(margin),
         opening = measure[PF_OPENING_ANGLE] + 2 * pf_degrees(margin);
  double inner = measure[PF_INNER_RADIUS], outer = measure[PF_OUTER_RADIUS];
  /* The arcs get edges by how much each gains from them. */
  size_t inner_points = 1 + (size_t)((double)(vertices - 2) * inner / (inner + outer));
  if (inner_points > 1 && opening / (double)(inner_points - 1) >= 170) inner_points = 1;
  size_t outer_edges = vertices - inner_points - 1;
  double step = opening / (double)outer_edges;
  double beyond = outer * (1 + margin) / cos(pf_radians(step) / 2);
  if (opening > 359.9 || step > 120 || is_too_far(band, beyond)) return false;

  for (size_t i = 0; i <= outer_edges; i++)
    add_vertex(polygon, band, pf_polar(beyond, start + opening - step * (double)i));
  if (inner_points == 1) add_vertex(polygon, band, pf_xyz(0, 0, 0));
  for (size_t i = 0; inner_points > 1 && i < inner_points; i++)
    add_vertex(
        polygon, band,
        pf_polar(inner * (1 - margin), start + opening * (double)i / (double)(inner_points - 1)));
  return true;
}

/* Rings are thinned in a plane that touches the Earth at their centroid. Seen from the Earth's
 * centre, their edges are straight in it. */
static pf_point onto_plane(const pf_shape *ring, const pf_local_frame *plane, pf_point vertex) {
  pf_point point = pf_in_space(ring, pf_xyz(vertex.x, vertex.y, 0));
  double height = pf_dot(point, plane->z);
  if (!ring->relative)
    point = pf_scale(point, height > 0 ? pf_dot(plane->origin, plane->z) / height : PF_ABSENT);
  return pf_frame_from_ecef(plane, point);
}

static pf_point off_plane(const pf_shape *ring, const pf_local_frame *plane, pf_point flat) {
  pf_point point = pf_frame_to_ecef(plane, flat);
  if (!ring->relative) {
    double lat = atan2(point.z, (1 - PF_ECCENTRICITY2) * hypot(point.x, point.y));
    point = pf_xyz(pf_degrees(lat), pf_degrees(atan2(point.y, point.x)), 0);
  }
  point.z = ring->points[0].z;
  return point;
}

/* The half axes of the ellipse that the points spread like. */
static void find_spread(const pf_point *flat, size_t count, pf_point *major, pf_point *minor) {
  double xx = 0, xy = 0, yy = 0;
  for (size_t i = 0; i < count; i++)
    xx += flat[i].x * flat[i].x, xy += flat[i].x * flat[i].y, yy += flat[i].y * flat[i].y;
  double angle = atan2(2 * xy, xx - yy) / 2, difference = hypot(2 * xy, xx - yy);
  double ratio = sqrt(fmax((xx + yy - difference) / (xx + yy + difference), 1e-8));
  *major = pf_xyz(cos(angle), sin(angle), 0);
  *minor = pf_xyz(-sin(angle) * ratio, cos(angle) * ratio, 0);
}

/* A line, as its normal and, on the third axis, its distance from the origin. */
static pf_point supporting_line(const pf_point *flat, size_t count, pf_point normal) {
  double distance = 0;
  for (size_t i = 0; i < count; i++) {
    double along = flat[i].x * normal.x + flat[i].y * normal.y;
    if (along > distance) distance = along;
  }
  return pf_xyz(normal.x, normal.y, distance * (1 + 1e-7));
}

/* Presses lines against the ring from all sides, in the directions that suit how it spreads. */
static void around_ring(pf_arena *arena, pf_shape *polygon, const pf_shape *ring, size_t vertices) {
  pf_point centroid = pf_centroid(ring),
           origin = pf_in_space(ring, pf_xyz(centroid.x, centroid.y, 0));
  pf_local_frame plane = pf_frame_along(origin, ring->relative ? pf_xyz(0, 0, 1) : origin);
  pf_point *flat = PF_ARRAY(arena, pf_point, ring->count), major, minor, before = {.axis = {0}};
  if (!flat) return;
  for (size_t i = 0; i < ring->count; i++) {
    flat[i] = onto_plane(ring, &plane, ring->points[i]);
    if (!pf_has(flat[i].x)) return;
  }
  find_spread(flat, ring->count, &major, &minor);

  pf_point first = before, last = before;
  for (size_t i = 0; i <= vertices; i++) {
    double angle = 2 * PF_PI * (double)i / (double)vertices;
    pf_point tangent = pf_add(pf_scale(major, -sin(angle)), pf_scale(minor, cos(angle)));
    pf_point line = supporting_line(flat, ring->count, pf_xyz(tangent.y, -tangent.x, 0));
    pf_point meeting = pf_cross(before, line);
    before = line;
    if (i == 0) continue;
    pf_point corner = pf_xyz(-meeting.x / meeting.z, -meeting.y / meeting.z, 0);
    /* Several lines may rest on one sharp corner; it is needed only once. */
    double apart = fmin(pf_length(pf_sub(corner, last)), pf_length(pf_sub(corner, first)));
    if (polygon->count > 0 && apart < 1e-9 * pf_length(corner)) continue;
    if (polygon->count == 0) first = corner;
    polygon->points[polygon->count++] = off_plane(ring, &plane, last = corner);
  }
}

pf_shape pf_enclosing_polygon(pf_arena *arena, const pf_shape *shape, size_t vertices) {
  if (shape->type == PF_POLYGON && shape->count <= vertices) return *shape;
  pf_shape polygon = pf_shape_like(shape, PF_POLYGON, pf_xyz(0, 0, 0));
  polygon.points = PF_ARRAY(arena, pf_point, vertices);
  if (!polygon.points) return polygon;
  if (shape->type == PF_POLYGON) {
    around_ring(arena, &polygon, shape, vertices);
  } else if (shape->type != PF_ARCBAND) {
    around_ellipse(&polygon, *shape, vertices);
  } else if (!around_band(&polygon, shape, vertices)) {
    around_ellipse(&polygon, pf_enclosing_ball(shape), vertices);
  }
  return polygon;
}
