#include "areas/query/outline.h"

#include "geo/figure.h"

typedef struct {
  const pf_shape *shape;
  double tolerance; /* in degrees of latitude */
  size_t piece;
  pf_point from, to; /* the ends of a ring's edge, in space */
  bool is_small;
  pf_graticule here; /* at the centre of a curved shape */
  pf_buffer points;
} tracer;

static pf_xy edge_at(const tracer *self, double along) {
  pf_point p = pf_add(self->from, pf_scale(pf_sub(self->to, self->from), along));
  double from_axis = sqrt(p.x * p.x + p.y * p.y) * (1 - PF_ECCENTRICITY2);
  return (pf_xy){pf_degrees(atan2(p.y, p.x)), pf_degrees(atan2(p.z, from_axis))};
}

static pf_xy curve_at(const tracer *self, double along) {
  pf_point centre = self->shape->centre, flat = pf_border_point(self->shape, self->piece, along);
  if (!self->is_small) {
    pf_point position = pf_from_plane(self->shape, centre, flat);
    return (pf_xy){position.lon, position.lat};
  }
  /* A geodesic to the second order. */
  double bend = self->here.tangent / PF_EARTH_RADIUS;
  return (pf_xy){centre.lon + flat.x * (1 + bend * flat.y) / self->here.east,
                 centre.lat + (flat.y - bend * flat.x * flat.x / 2) / self->here.north};
}

/* With the longitude that is nearest to that of `before`. */
static pf_xy next_to(pf_xy before, pf_xy point) {
  if (fabs(point.x - before.x) > 180) point.x += 360 * round((before.x - point.x) / 360);
  return point;
}

static pf_xy border_at(const tracer *self, double along) {
  return pf_info(self->shape)->is_ring ? edge_at(self, along) : curve_at(self, along);
}

static bool strays(const tracer *self, pf_xy start, pf_xy middle, pf_xy end) {
  /* A longer piece may bend both ways, and pass through its own middle. */
  enum { LONGEST = 2 };
  pf_xy chord = {end.x - start.x, end.y - start.y};
  if (fabs(chord.x) > LONGEST || fabs(chord.y) > LONGEST) return true;
  double narrowing = cos(pf_radians(middle.y)), width = chord.x * narrowing;
  double aside = narrowing * (chord.x * (middle.y - start.y) - chord.y * (middle.x - start.x));
  return aside * aside > self->tolerance * self->tolerance * (width * width + chord.y * chord.y);
}

/* Adds the points after `start`, up to and with `end`, which it returns as it was added. */
static pf_xy trace(tracer *self, double from, double to, pf_xy start, pf_xy end, int depth) {
  enum { DEEPEST = 36 }; /* at a pole the longitude jumps */
  end = next_to(start, end);
  double halfway = (from + to) / 2;
  pf_xy middle = next_to(start, border_at(self, halfway));
  if (depth < DEEPEST && strays(self, start, middle, end)) {
    middle = trace(self, from, halfway, start, middle, depth + 1);
    return trace(self, halfway, to, middle, end, depth + 1);
  }
  pf_put(&self->points, &end, sizeof end);
  return end;
}

static pf_xy trace_ring(tracer *self, pf_xy at) {
  const pf_shape *ring = self->shape;
  self->to = pf_to_ecef(ring->points[0]);
  for (size_t i = 1; i <= ring->count; i++) {
    pf_point vertex = ring->points[i % ring->count];
    self->from = self->to, self->to = pf_to_ecef(vertex);
    at = trace(self, 0, 1, at, (pf_xy){vertex.lon, vertex.lat}, 0);
  }
  return at;
}

static pf_xy trace_curve(tracer *self, pf_xy at) {
  enum { STEPS = 4 };
  for (; self->piece < pf_border_pieces(self->shape); self->piece++)
    for (int i = 1; i <= STEPS; i++)
      at = trace(self, (i - 1.0) / STEPS, (double)i / STEPS, at, curve_at(self, (double)i / STEPS),
                 0);
  return at;
}

static void trace_border(tracer *self, bool north) {
  const pf_shape *shape = self->shape;
  bool is_ring = pf_info(shape)->is_ring;
  pf_xy start = is_ring ? (pf_xy){shape->points->lon, shape->points->lat} : curve_at(self, 0);
  pf_put(&self->points, &start, sizeof start);
  pf_xy end = is_ring ? trace_ring(self, start) : trace_curve(self, start);
  if (fabs(end.x - start.x) > 180) {
    const pf_xy pole[] = {{end.x, north ? 90 : -90}, {start.x, north ? 90 : -90}};
    pf_put(&self->points, pole, sizeof pole);
  }
  pf_put(&self->points, &start, sizeof start);
}

bool pf_outline_init(pf_outline *outline, pf_arena *arena, const pf_shape *flat, double tolerance,
                     bool north) {
  tracer self = {flat, pf_degrees(tolerance / PF_EARTH_RADIUS), .points = {.arena = arena},
                 .here = pf_graticule_at(flat->centre.lat)};
  double extent = pf_extent_of(flat), angle = extent / PF_EARTH_RADIUS;
  double steepness = 1 + self.here.tangent * self.here.tangent;
  self.is_small = extent * angle * (angle * steepness + PF_ECCENTRICITY2) < tolerance / 2;
  trace_border(&self, north);
  if (arena->failed) return false;

  uint32_t edges = (uint32_t)(self.points.size / sizeof(pf_xy)) - 1;
  outline->points = (void *)self.points.data;
  outline->window = pf_window_of_points(outline->points, edges);
  pf_gauge_init(&outline->gauge, outline->window);
  outline->size = pf_ring_size(&outline->gauge, outline->points, edges);
  return pf_run_init(arena, &outline->run, outline->points, edges);
}

bool pf_outline_shift(pf_outline *outline, pf_arena *arena, double degrees_east) {
  for (size_t i = 0; i <= outline->run.edges; i++) outline->points[i].x += degrees_east;
  outline->window.left += degrees_east, outline->window.right += degrees_east;
  return pf_run_init(arena, &outline->run, outline->points, outline->run.edges);
}

double pf_outline_share(const pf_outline *outline, const pf_strips *strips) {
  if (strips->count == 0) return 0;
  pf_strips own = pf_strips_open(strips->stack, strips->window);
  pf_run_gather(&outline->run, 0, &own);
  double shared = pf_gauge_shared(&outline->gauge, strips, &own);
  pf_strips_close(&own);
  return shared / outline->size;
}

bool pf_outline_avoids(const pf_outline *outline, pf_buffer *stack, pf_window window,
                       int *winding) {
  pf_strips own = pf_strips_open(stack, window);
  pf_run_gather(&outline->run, 0, &own);
  bool runs_above = own.count == 1 && pf_strips_inner_count(&own) == 0;
  double westward = runs_above ? pf_strip_at(&own, 0)->from.x - pf_strip_at(&own, 0)->to.x : 0;
  *winding = (westward > 0) - (westward < 0);
  pf_strips_close(&own);
  return own.count == 0 || fabs(westward) == window.right - window.left;
}
