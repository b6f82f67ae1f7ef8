#include "areas/query/disc.h"

#include "geo/figure.h"

/* The map then moves the border by this part of the minor axis, and a share by a tenth of that. */
#define MOST_DISTORTION 2e-3

bool pf_disc_init(pf_disc *disc, const pf_shape *flat) {
  if (flat->type != PF_CIRCLE && flat->type != PF_ELLIPSE) return false;
  pf_half_axes half = pf_half_axes_of(flat);
  pf_graticule here = pf_graticule_at(flat->centre.lat);
  double a = half.major, b = half.minor;
  if (!(a * a * (fabs(here.tangent) + 0.1) <= MOST_DISTORTION * PF_EARTH_RADIUS * b)) return false;

  pf_point ahead = a == b ? pf_xyz(0, 1, 0) : pf_polar(1, half.orientation);
  double east = sqrt(a * a * ahead.x * ahead.x + b * b * ahead.y * ahead.y);
  double north = sqrt(a * a * ahead.y * ahead.y + b * b * ahead.x * ahead.x);
  double slope = (a * a - b * b) * ahead.x * ahead.y / (east * east);
  *disc = (pf_disc){.centre = {flat->centre.lon, flat->centre.lat},
                    .reach = {east / here.east, north / here.north},
                    .shear = slope * here.east / here.north,
                    .per_x = here.east / east,
                    .per_y = here.north * east / (a * b)};
  return true;
}

pf_window pf_disc_window(const pf_disc *disc) {
  return (pf_window){disc->centre.x - disc->reach.x, disc->centre.y - disc->reach.y,
                     disc->centre.x + disc->reach.x, disc->centre.y + disc->reach.y};
}

static pf_xy to_unit(const pf_disc *disc, pf_xy point) {
  double x = point.x - disc->centre.x, y = point.y - disc->centre.y;
  return (pf_xy){pf_clamp(x * disc->per_x, -1, 1), (y - disc->shear * x) * disc->per_y};
}

/* The area under a piece of edge is a trapezoid, and once or twice a slice of the half disc. Along
 * a border the slices cancel, so each waits for its neighbour, and few need their arc sine. */
typedef struct {
  double sum;
  double x;
  int slices; /* the count of those from the middle to `x` */
} tally;

static void add_slices(tally *self, double x, int count) {
  if (x != self->x && self->slices != 0) {
    self->sum += self->slices * (self->x * sqrt(1 - self->x * self->x) + asin(self->x)) / 2;
    self->slices = 0;
  }
  self->x = x, self->slices += count;
}

static void add_inner_piece(tally *self, pf_xy a, pf_xy b) {
  self->sum += (a.x - b.x) * (a.y + b.y) / 2;
  add_slices(self, a.x, 1);
  add_slices(self, b.x, -1);
}

static void add_outer_piece(tally *self, pf_xy a, pf_xy b) {
  if (a.y + b.y <= 0) return;
  add_slices(self, a.x, 2);
  add_slices(self, b.x, -2);
}

static pf_xy along(pf_xy a, pf_xy b, double share) {
  return (pf_xy){pf_clamp(a.x + (b.x - a.x) * share, -1, 1), a.y + (b.y - a.y) * share};
}

static void add_edge(tally *self, pf_xy a, pf_xy b) {
  double beyond = a.x * a.x + a.y * a.y - 1;
  if (beyond <= 0 && b.x * b.x + b.y * b.y <= 1) {
    add_inner_piece(self, a, b);
    return;
  }
  pf_xy step = {b.x - a.x, b.y - a.y};
  double length = step.x * step.x + step.y * step.y, outward = a.x * step.x + a.y * step.y;
  double root = sqrt(pf_greater(outward * outward - length * beyond, 0));
  double enters = -outward - root, leaves = -outward + root;
  if (root == 0 || enters >= length || leaves <= 0) {
    add_outer_piece(self, a, b);
    return;
  }
  pf_xy entry = enters > 0 ? along(a, b, enters / length) : a;
  pf_xy leave = leaves < length ? along(a, b, leaves / length) : b;
  if (enters > 0) add_outer_piece(self, a, entry);
  add_inner_piece(self, entry, leave);
  if (leaves < length) add_outer_piece(self, leave, b);
}

double pf_disc_share(const pf_disc *disc, const pf_strips *strips) {
  tally total = {0, 0, 0};
  for (size_t i = 0; i < strips->count; i++) {
    const pf_strip *strip = pf_strip_at(strips, i);
    add_edge(&total, to_unit(disc, strip->from), to_unit(disc, strip->to));
  }
  add_slices(&total, INFINITY, 0);
  return total.sum / PF_PI;
}
