#include "geo/location/offset.h"

#include "geo/location/address.h"
#include "geo/location/relative.h"
#include "geo/location/uncertainty.h"
#include "geo/shape/measure.h"

/* A sphere is measured through space, and a circle along the surface. */
static double gap_between(pf_point a, pf_point b, bool has_z) {
  return has_z ? pf_length(pf_sub(pf_to_ecef(a), pf_to_ecef(b))) : pf_course_between(a, b).metres;
}

static pf_point part_way(pf_point from, pf_point to, double share, bool has_z) {
  if (has_z)
    return pf_from_ecef(
        pf_add(pf_scale(pf_to_ecef(from), 1 - share), pf_scale(pf_to_ecef(to), share)));
  pf_course course = pf_course_between(from, to);
  course.metres *= share;
  return pf_travel(from, course, NULL);
}

/* The smallest circle or sphere round those of the two, to the next centimetre. */
static pf_shape baseline_round(const pf_shape *target, pf_shape reference) {
  bool has_z = target->has_z;
  if (!has_z) pf_shape_flatten(&reference);
  pf_shape a = pf_enclosing_ball(target), b = pf_enclosing_ball(&reference), both = a;
  double gap = gap_between(a.centre, b.centre, has_z);
  double shift = (gap + b.measure[PF_RADIUS] - a.measure[PF_RADIUS]) / 2;
  if (shift > 0)
    both.centre = shift >= gap ? b.centre : part_way(a.centre, b.centre, shift / gap, has_z);
  double reach = fmax(gap_between(both.centre, a.centre, has_z) + a.measure[PF_RADIUS],
                      gap_between(both.centre, b.centre, has_z) + b.measure[PF_RADIUS]);
  both.measure[PF_RADIUS] = ceil(reach * 100 + 0.1) / 100;
  return both;
}

/* RFC 7035 4.1: unless the reference has an orientation, the target's own turns the frame. */
static bool pin_axes(pf_arena *arena, pf_place *reference, const pf_place *baseline,
                     pf_direction orientation) {
  bool faces_north = orientation.angle == 0 && orientation.elevation == 0;
  if (pf_place_is_oriented(reference) || (faces_north && !pf_place_is_oriented(baseline)))
    return true;
  if (!reference->dynamic) reference->dynamic = pf_dynamic_new(arena, reference->where);
  if (!reference->dynamic) return false;
  if (orientation.elevation == 0) orientation.elevation = PF_ABSENT;
  reference->dynamic->orientation = orientation;
  return true;
}

bool pf_to_relative(pf_report *report, pf_location *location, pf_place *reference,
                    pf_direction orientation, pf_map *map) {
  pf_arena *arena = report->arena;
  pf_place *place = &location->place;
  pf_relative *relative = PF_NEW(arena, pf_relative);
  pf_shape *baseline = PF_NEW(arena, pf_shape), *offset = place->shape;
  if (!relative || !baseline || !pin_axes(arena, reference, place, orientation)) return false;
  if (!reference->shape->has_z) pf_to_2d(location);
  if (!pf_relativize(report, offset, reference, reference)) return false;

  /* The baseline holds what a reader will make of the offset, which a tilt may have widened. */
  pf_shape target = pf_place_offset(arena, offset, reference->shape, orientation);
  *baseline = baseline_round(&target, *reference->shape);
  place->shape = baseline;
  pf_drop_further_shapes(location);
  pf_forget_pdf(location);
  if (offset->type == PF_POINT) location->confidence = (pf_confidence){.percent = PF_ABSENT};

  pf_drop_alternate_shapes(reference);
  reference->extensions = (pf_list){0};
  pf_spare_addresses(arena, place, reference);
  *relative = (pf_relative){place->where, reference, offset, map, .further = {0}};
  location->relative = relative;
  return true;
}
