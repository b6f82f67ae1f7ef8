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

/* One that is unknown says as little as one that is absent. */
static double stated(double uncertainty) {
  return isfinite(uncertainty) ? uncertainty : 0;
}

static bool is_uncertain(const pf_dynamic *motion) {
  return stated(motion->horizontal_uncertainty) > 0 || stated(motion->vertical_uncertainty) > 0;
}

static void follow_heading(pf_shape *shape, pf_dynamic *motion, double metres) {
  double elevation = pf_has(motion->heading.elevation) ? pf_radians(motion->heading.elevation) : 0;
  double turn = pf_carry(shape, (pf_course){metres * cos(elevation), motion->heading.angle},
                         metres * sin(elevation));
  motion->heading.angle = pf_turned(motion->heading.angle, turn);
  if (pf_has(motion->orientation.angle))
    motion->orientation.angle = pf_turned(motion->orientation.angle, turn);
}

bool pf_move(pf_shape *shape, pf_dynamic *motion, double seconds) {
  double metres = cover_distance(motion, seconds);
  if (!pf_has(motion->heading.angle))
    pf_grow(shape, fabs(metres));
  else if (metres != 0)
    follow_heading(shape, motion, metres);
  pf_grow(shape, fabs(seconds) * hypot(stated(motion->horizontal_uncertainty),
                                       shape->has_z ? stated(motion->vertical_uncertainty) : 0));
  return metres != 0 || (seconds != 0 && is_uncertain(motion));
}

static bool time_after(pf_report *report, const pf_location *location, double seconds,
                       pf_text *later) {
  pf_text timestamp = location->owner.timestamp;
  pf_time time;
  pf_text moved = pf_time_parse(timestamp, &time)
                      ? pf_time_format(report->arena, time.seconds + seconds)
                      : PF_NO_TEXT;
  if (moved.size == 0)
    return PF_REJECT(report, PF_TIME, pf_where_key(&location->place.where, "timestamp"),
                     "\"%s\" cannot be moved to a time in the years 1 to 9999",
                     pf_show(timestamp).text);
  if (!time.zoned) moved.size--; /* no "Z" is invented */
  *later = moved;
  return true;
}

/* RFC 4119 2.2.2: the default expiry counts from the timestamp, and would move with it. */
static bool pin_expiry(pf_report *report, pf_location *location) {
  const double default_retention = 24 * 60 * 60;
  if (!location->rules) location->rules = PF_NEW(report->arena, pf_rules);
  pf_rules *rules = location->rules;
  return rules && (rules->retention_expiry.size > 0 ||
                   time_after(report, location, default_retention, &rules->retention_expiry));
}

bool pf_move_timestamp(pf_report *report, pf_location *location, double seconds) {
  if (seconds == 0 || location->owner.timestamp.size == 0) return true;
  return pin_expiry(report, location) &&
         time_after(report, location, seconds, &location->owner.timestamp);
}

static bool require(pf_report *report, const pf_place *place, bool given, const char *key) {
  pf_where dynamic = pf_where_key(&place->where, "dynamic");
  dynamic.clause = "RFC 5962 3";
  return given || PF_REJECT(report, PF_NO_ANSWER, pf_where_key(&dynamic, key),
                            "the location has no %s", key);
}

void pf_forget_old_place(pf_location *location, const pf_dynamic *motion) {
  pf_place *place = &location->place;
  bool level = (!pf_has(motion->heading.elevation) || motion->heading.elevation == 0) &&
               stated(motion->vertical_uncertainty) == 0;
  if (!(level && place->civic && pf_civic_is_floor(place->civic))) place->civic = NULL;
  place->civic_first = PF_UNSET, place->alternates.count = 0;
  location->elin = PF_NO_TEXT, location->unknown.count = 0;
  /* An extension that names no parent stands in location-info. */
  pf_drop_extensions(place,
                     1U | 1U << PF_IN_LOCATION_INFO | 1U << PF_IN_CIVIC | 1U << PF_IN_DYNAMIC);
  pf_drop_relative(location);
  if (!pf_has(motion->heading.angle) || is_uncertain(motion)) pf_forget_pdf(location);
}

static bool has_moving_reference(const pf_location *location) {
  const pf_place *reference = location->relative ? location->relative->reference : NULL;
  const pf_dynamic *motion = reference ? reference->dynamic : NULL;
  return motion && (motion->speed > 0 || fabs(motion->acceleration) > 0 || is_uncertain(motion));
}

bool pf_predict(pf_report *report, pf_location *location, double seconds) {
  pf_place *place = &location->place;
  if (!require(report, place, place->dynamic && pf_has(place->dynamic->speed), "speed"))
    return false;
  if (pf_move(place->shape, place->dynamic, seconds))
    pf_forget_old_place(location, place->dynamic);
  else if (seconds != 0 && has_moving_reference(location))
    pf_drop_relative(location);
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
