#include "geo/location/motion.h"

#include "base/datetime.h"
#include "geo/location/uncertainty.h"
#include "geo/shape/measure.h"

/* Slowing down ends at a standstill; going back in time, so does speeding up. */
static double cover_distance(pf_dynamic *motion, double seconds) {
  double speed = motion->speed,
         acceleration = pf_has(motion->acceleration) ? motion->acceleration : 0;
  motion->speed = speed + acceleration * seconds;
  if (motion->speed < 0) motion->speed = 0, seconds = -speed / acceleration;
  return (speed + motion->speed) / 2 * seconds;
}

double pf_move(pf_shape *shape, pf_dynamic *motion, double seconds) {
  double metres = cover_distance(motion, seconds);
  if (metres == 0) return 0;
  if (!pf_has(motion->heading.angle)) {
    pf_grow(shape, fabs(metres));
    return metres;
  }
  double elevation = pf_has(motion->heading.elevation) ? pf_radians(motion->heading.elevation) : 0;
  double turn = pf_carry(shape, (pf_course){metres * cos(elevation), motion->heading.angle},
                         metres * sin(elevation));
  motion->heading.angle = pf_turned(motion->heading.angle, turn);
  if (pf_has(motion->orientation.angle))
    motion->orientation.angle = pf_turned(motion->orientation.angle, turn);
  return metres;
}

bool pf_move_timestamp(pf_report *report, pf_location *location, double seconds) {
  pf_text *timestamp = &location->owner.timestamp;
  pf_time time;
  if (seconds == 0 || timestamp->size == 0) return true;
  pf_text moved = pf_time_parse(*timestamp, &time)
                      ? pf_time_format(report->arena, time.seconds + seconds)
                      : PF_NO_TEXT;
  if (moved.size == 0)
    return PF_REJECT(report, PF_TIME, pf_where_key(&location->place.where, "timestamp"),
                     "\"%s\" cannot be moved to a time in the years 1 to 9999",
                     pf_show(*timestamp).text);
  if (!time.zoned) moved.size--; /* no "Z" is invented */
  *timestamp = moved;
  return true;
}

static bool require(pf_report *report, const pf_place *place, bool given, const char *key) {
  pf_where dynamic = pf_where_key(&place->where, "dynamic");
  dynamic.clause = "RFC 5962 3";
  return given || PF_REJECT(report, PF_NO_ANSWER, pf_where_key(&dynamic, key),
                            "the location has no %s", key);
}

void pf_forget_old_place(pf_location *location) {
  pf_place *place = &location->place;
  place->civic = NULL, place->civic_first = PF_UNSET, place->alternates.count = 0;
  location->elin = PF_NO_TEXT;
  pf_drop_extensions(place, 1U << PF_IN_CIVIC);
  pf_drop_relative(location);
}

bool pf_predict(pf_report *report, pf_location *location, double seconds) {
  pf_place *place = &location->place;
  if (!require(report, place, place->dynamic && pf_has(place->dynamic->speed), "speed"))
    return false;
  double elevation = place->dynamic->heading.elevation;
  bool level = !pf_has(elevation) || elevation == 0;
  pf_civic *storey = level && place->civic && pf_civic_is_floor(place->civic) ? place->civic : NULL;
  if (pf_move(place->shape, place->dynamic, seconds) != 0) {
    pf_forget_old_place(location);
    place->civic = storey;
  }
  return pf_move_timestamp(report, location, seconds);
}

pf_point pf_direction_at(pf_point geodetic, pf_direction direction) {
  return pf_frame_turned(pf_frame_at(geodetic), direction.angle,
                         pf_has(direction.elevation) ? direction.elevation : 0)
      .y;
}

bool pf_velocity(pf_report *report, const pf_location *location, pf_point *velocity) {
  const pf_place *place = &location->place;
  const pf_dynamic *motion = place->dynamic;
  if (!motion || !pf_has(motion->speed)) return require(report, place, false, "speed");
  *velocity = pf_xyz(0, 0, 0);
  if (motion->speed == 0) return true;
  if (!require(report, place, pf_has(motion->heading.angle), "heading")) return false;
  *velocity = pf_scale(pf_direction_at(pf_centroid(place->shape), motion->heading), motion->speed);
  return true;
}
