#include "geo/location/obscure.h"

#include "geo/location/relative.h"
#include "geo/shape/measure.h"

/* The grid. The RFC's projections end at 70 degrees and have a seam at 180. Here each row of
 * latitude is divided evenly by itself, and each pole is one landmark. */

/* No point of a cell is farther from its landmark than this share of the spacing. */
#define CELL_REACH 0.75

/* To a centimetre, so that the digits survive JSON. */
static double rounded(double degrees) {
  return round(degrees * 1e7) / 1e7 + 0.0; /* never -0, which would tell the side of the line */
}

static pf_point landmark_near(pf_point position, double spacing) {
  double rows = ceil(180 * pf_graticule_at(90).north / spacing);
  double row = round((position.lat + 90) / 180 * rows), lat = row / rows * 180 - 90;
  if (row == 0 || row == rows) return pf_xyz(lat, 0, 0);
  double columns = ceil(360 * pf_graticule_at(lat).east / spacing);
  double column = fmod(round(position.lon / 360 * columns) + columns, columns);
  return pf_xyz(rounded(lat), rounded(pf_wrap_180(column / columns * 360)), 0);
}

static pf_shape circle_at(pf_point centre, double radius) {
  return (pf_shape){.type = PF_CIRCLE, .centre = centre, .measure[PF_RADIUS] = radius};
}

/* The target */

/* Flat shapes: the baseline, the resolved offset, or both. */
typedef struct {
  pf_shape shapes[2];
  size_t count;
} target;

static void add_shape(target *to, pf_shape shape) {
  pf_shape_flatten(&shape);
  to->shapes[to->count++] = shape;
}

static double metres_between(pf_point a, pf_point b) {
  return pf_course_between(a, b).metres;
}

static double border_reach(const pf_shape *shape, pf_point from) {
  enum { STEPS = 128 };
  const double between_steps = 1e-3; /* of the extent: more than a curve bulges there */
  double reach = 0;
  if (pf_info(shape)->is_ring) {
    for (size_t i = 0; i < shape->count; i++)
      reach = fmax(reach, metres_between(from, shape->points[i]));
    return reach;
  }
  for (size_t piece = 0; piece < pf_border_pieces(shape); piece++)
    for (int step = 0; step <= STEPS; step++) {
      pf_point flat = pf_border_point(shape, piece, (double)step / STEPS);
      reach = fmax(reach, metres_between(from, pf_from_plane(shape, shape->centre, flat)));
    }
  return reach + between_steps * pf_extent_of(shape);
}

/* No part of the target is farther away than this. */
static double reach_of(const target *of, pf_point from) {
  const double datum_shift = 4; /* metres: the result is in WGS 84 */
  double reach = 0;
  for (const pf_shape *shape = of->shapes; shape < of->shapes + of->count; shape++) {
    pf_shape ball = pf_enclosing_ball(shape);
    double metres = metres_between(from, ball.centre) + ball.measure[PF_RADIUS];
    /* Beyond a hemisphere, the farthest point need not be on the border. */
    if (!pf_is_ball(shape) && metres < PF_HEMISPHERE) metres = border_reach(shape, from);
    if (isnan(metres)) return INFINITY;
    reach = fmax(reach, metres + (shape->datum == PF_WGS84 ? 0 : datum_shift));
  }
  return reach;
}

/* The circle */

/* The radius doubles until the target would fit from anywhere in its cell. So the radius says
 * nothing of where in the cell it is, and its size only to a factor of two or more. */
static pf_shape fresh_circle(pf_point middle, double reach, double radius) {
  double spacing = radius;
  while (CELL_REACH * spacing + reach > radius && radius < PF_FAR_SIDE) {
    spacing = radius;
    radius *= 2;
  }
  return circle_at(landmark_near(middle, spacing), radius);
}

/* Any other circle might be centred on the target. This one may have been through a coarser
 * format, so it is put back on its landmark. */
static bool find_on_grid(const pf_shape *shape, pf_shape *circle) {
  if (!shape || shape->type != PF_CIRCLE) return false;
  double radius = floor(shape->measure[PF_RADIUS]);
  if (radius < 1) return false;
  /* A landmark of the finer grid may lie close to one of the coarser. */
  pf_point coarse = landmark_near(shape->centre, radius),
           fine = landmark_near(shape->centre, radius / 2);
  double to_coarse = metres_between(coarse, shape->centre),
         to_fine = metres_between(fine, shape->centre);
  *circle = circle_at(to_fine < to_coarse ? fine : coarse, radius);
  return fmin(to_fine, to_coarse) <= radius / 100;
}

bool pf_obscure(pf_report *report, pf_location *location, double radius, const pf_list *previous,
                pf_shape *circle) {
  target hidden = {.count = 0};
  if (location->place.shape) add_shape(&hidden, *location->place.shape);
  if (location->relative && location->relative->reference->shape) {
    if (!pf_resolve(report, location, (pf_resolve_options){.widen = true})) return false;
    add_shape(&hidden, *location->place.shape);
  }
  if (hidden.count == 0) return false;

  pf_point middle = pf_centroid(&hidden.shapes[0]);
  double reach = reach_of(&hidden, middle);
  if (!isfinite(reach))
    return PF_REJECT(report, PF_NO_ANSWER, location->place.where,
                     "the numbers are too large to calculate with");
  PF_EACH (const pf_location, earlier, *previous)
    if (find_on_grid(earlier->place.shape, circle) && circle->measure[PF_RADIUS] >= radius &&
        reach_of(&hidden, circle->centre) <= circle->measure[PF_RADIUS])
      return true;
  *circle = fresh_circle(middle, reach, radius);
  return true;
}
