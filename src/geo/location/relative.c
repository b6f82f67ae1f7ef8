#include "geo/location/relative.h"

#include "geo/location/address.h"
#include "geo/location/motion.h"
#include "geo/location/uncertainty.h"
#include "geo/shape/measure.h"

pf_direction pf_frame_orientation(const pf_place *reference, const pf_place *baseline) {
  const pf_place *oriented = pf_place_is_oriented(reference) ? reference : baseline;
  if (!pf_place_is_oriented(oriented)) return (pf_direction){0, 0};
  pf_direction given = oriented->dynamic->orientation;
  return (pf_direction){given.angle, pf_has(given.elevation) ? given.elevation : 0};
}

typedef struct {
  pf_local_frame axes;
  double turn;
  bool to_earth;
  double level; /* the z that positions from the Earth get, if it is not their own */
} conversion;

static pf_point convert_position(const conversion *frame, pf_point position) {
  const pf_local_frame *axes = &frame->axes;
  if (frame->to_earth) return pf_from_ecef(pf_frame_to_ecef(axes, position));
  pf_local_frame there = pf_frame_at(position);
  pf_point local = pf_frame_from_ecef(axes, there.origin);
  if (!pf_has(frame->level)) return local;
  /* The position's vertical meets that plane once, and the way back leads to the same vertical. */
  double slope = pf_dot(there.z, axes->z),
         rise = slope > 0 ? (frame->level - local.z) / slope : PF_ABSENT;
  return pf_frame_from_ecef(axes, pf_add(there.origin, pf_scale(there.z, rise)));
}

/* North at the shape is not quite North at the origin. */
static double convert_bearing(const conversion *frame, pf_point geodetic, double bearing) {
  pf_local_frame there = pf_frame_at(geodetic);
  const pf_local_frame *from = frame->to_earth ? &frame->axes : &there,
                       *to = frame->to_earth ? &there : &frame->axes;
  pf_point along = pf_frame_turned(*from, bearing, 0).y;
  double nominal = pf_wrap_360(frame->to_earth ? bearing + frame->turn : bearing - frame->turn);
  double correction =
      pf_wrap_180(pf_degrees(atan2(pf_dot(along, to->x), pf_dot(along, to->y))) - nominal);
  return fabs(correction) < 1e-10 ? nominal : nominal + correction;
}

static bool is_tilted(const pf_shape *shape, pf_direction orientation) {
  return shape->has_z && orientation.elevation != 0;
}

static void convert(pf_shape *shape, const pf_shape *reference, pf_direction orientation,
                    bool to_earth) {
  bool tilted = is_tilted(shape, orientation);
  /* Only points and spheres can be written at a tilt. */
  if (tilted && shape->type != PF_POINT) *shape = pf_enclosing_ball(shape);
  conversion frame = {pf_frame_turned(pf_frame_at(pf_centroid(reference)), orientation.angle,
                                      tilted ? orientation.elevation : 0),
                      orientation.angle, to_earth, shape->has_z ? PF_ABSENT : 0};
  if (pf_info(shape)->is_ring) {
    /* A ring stays level, at the height that its middle gets. */
    pf_point middle = shape->has_z ? pf_centroid(shape) : shape->points[0];
    if (shape->has_z)
      frame.level = convert_position(&frame, pf_xyz(middle.x, middle.y, shape->points[0].z)).z;
    for (size_t i = 0; i < shape->count; i++) {
      shape->points[i] = convert_position(&frame, shape->points[i]);
      shape->points[i].z = frame.level;
    }
  } else {
    pf_point before = shape->centre;
    double *bearing = pf_bearing_of(shape);
    shape->centre = convert_position(&frame, before);
    if (bearing) *bearing = convert_bearing(&frame, to_earth ? shape->centre : before, *bearing);
  }
  if (!shape->has_z || !reference->has_z) pf_shape_flatten(shape);
  shape->relative = !to_earth;
  shape->datum = to_earth ? reference->datum : PF_WGS84;
}

pf_shape pf_place_offset(pf_arena *arena, const pf_shape *offset, const pf_shape *reference,
                         pf_direction orientation) {
  pf_shape placed = pf_shape_copy(arena, offset);
  if (placed.count < offset->count) return *reference;
  convert(&placed, reference, orientation, true);
  return placed;
}

static double reach_of(pf_shape shape, bool has_z) {
  if (!has_z) pf_shape_flatten(&shape);
  return pf_enclosing_ball(&shape).measure[PF_RADIUS];
}

static bool has_speed(const pf_place *place) {
  return place->dynamic && pf_has(place->dynamic->speed);
}

/* RFC 7035 4.1: the target moves with the frame. Which way it faces, only the baseline says. */
static void adopt_motion(pf_place *baseline, const pf_place *reference) {
  if (!has_speed(reference)) return;
  pf_dynamic *motion = reference->dynamic;
  motion->orientation =
      baseline->dynamic ? baseline->dynamic->orientation : (pf_direction){PF_ABSENT, PF_ABSENT};
  baseline->dynamic = motion;
  pf_drop_extensions(baseline, 1U << PF_IN_DYNAMIC);
}

/* Moves the frame as a prediction would, and gives how far it turns. Without a heading, or with an
 * uncertain speed, the origin becomes a circle or sphere of where it may be. */
static double move_frame(pf_location *location, pf_shape *origin, double seconds) {
  pf_dynamic *motion = location->place.dynamic;
  double heading = motion->heading.angle;
  if (!pf_move(origin, motion, seconds)) return 0;
  pf_forget_old_place(location, motion);
  return pf_has(heading) ? motion->heading.angle - fmod(heading, 360) : 0;
}

static void take_addresses(pf_arena *arena, pf_location *location, pf_direction orientation) {
  pf_place *place = &location->place;
  const pf_shape *offset = location->relative->offset;
  bool climbs = pf_positions(offset, &(size_t){0})->z != 0 || is_tilted(offset, orientation);
  /* RFC 5491 rule 7: the coarse part comes first. */
  if (place->civic && !place->shape) place->civic_first = PF_YES;
  pf_refine_addresses(arena, place, location->relative->reference, climbs);
  if (!place->civic || pf_civic_is_floor(place->civic)) place->civic_first = PF_UNSET;
  if (!place->civic) pf_drop_extensions(place, 1U << PF_IN_CIVIC);
}

static void replace_baseline(pf_location *location, pf_shape *shape) {
  location->place.shape = shape;
  pf_drop_further_shapes(location);
  if (shape->type == PF_POINT) location->confidence = (pf_confidence){.percent = PF_ABSENT};
}

bool pf_resolve(pf_report *report, pf_location *location, pf_resolve_options options) {
  pf_place *reference = location->relative->reference, *baseline = &location->place;
  pf_shape *offset = location->relative->offset;
  const pf_shape *given = reference->shape ? reference->shape : options.origin;
  if (!given)
    return PF_REJECT(report, PF_NO_ANSWER, reference->where,
                     "a civic reference needs the option origin");

  pf_shape origin = pf_shape_like(given, PF_POINT, pf_centroid(given));
  pf_direction orientation = pf_frame_orientation(reference, baseline);
  bool oriented = pf_place_is_oriented(reference) || pf_place_is_oriented(baseline);
  take_addresses(report->arena, location, orientation);
  adopt_motion(baseline, reference);
  /* Without a speed, the position is no fresher than it was. */
  if (!has_speed(baseline)) options.after = 0;
  double turn = options.after != 0 ? move_frame(location, &origin, options.after) : 0;
  if (oriented && turn != 0) orientation.angle = pf_turned(orientation.angle, turn);

  if (is_tilted(offset, orientation) && !pf_is_ball(offset)) pf_forget_pdf(location);
  if (!origin.has_z) pf_flatten_pdf(location, offset);
  *offset = pf_place_offset(report->arena, offset, &origin, orientation);
  double growth = origin.measure[PF_RADIUS] + (options.widen ? reach_of(*given, offset->has_z) : 0);
  if (growth > 0) pf_forget_pdf(location);
  pf_grow(offset, growth);
  replace_baseline(location, offset);
  return pf_move_timestamp(report, location, options.after);
}

bool pf_relativize(pf_report *report, pf_shape *shape, const pf_place *reference,
                   const pf_place *baseline) {
  if (!reference->shape->has_z) pf_shape_flatten(shape);
  convert(shape, reference->shape, pf_frame_orientation(reference, baseline), false);
  size_t count;
  const pf_point *positions = pf_positions(shape, &count);
  for (size_t i = 0; i < count; i++)
    if (!pf_has(positions[i].x))
      return PF_REJECT(report, PF_NO_ANSWER, shape->where,
                       "the shape is beyond the horizon of the reference's plane");
  return true;
}
