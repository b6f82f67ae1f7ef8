/* What a location and a reference have in common: shapes, addresses and motion. */
#include "base/number.h"
#include "check/check.h"

static void check_direction(pf_report *report, const pf_dynamic *dynamic, const char *name,
                            const char *elevation_key, pf_direction *direction) {
  if (!pf_has(direction->elevation)) return;
  pf_where where = pf_where_key(&dynamic->where, elevation_key);
  if (!pf_has(direction->angle))
    PF_REJECT(report, PF_FIELD_MISSING, where, "an elevation needs its %s", name);
  else if (fabs(direction->elevation) > 90)
    PF_REJECT(report, PF_RANGE, where, "%s elevation %s is outside -90 to 90", name,
              pf_number_format(direction->elevation).text);
  else
    return;
  *direction = (pf_direction){PF_ABSENT, PF_ABSENT};
}

static void check_uncertainty(pf_report *report, const pf_dynamic *dynamic, const char *key,
                              double *uncertainty) {
  if (!pf_has(*uncertainty)) return;
  pf_where where = pf_where_key(&dynamic->where, key);
  if (!pf_has(dynamic->speed))
    PF_REJECT(report, PF_FIELD_MISSING, where, "an uncertainty needs its speed");
  else if (*uncertainty < 0)
    PF_REJECT(report, PF_RANGE, where, "%s %s is negative", key,
              pf_number_format(*uncertainty).text);
  else
    return;
  *uncertainty = PF_ABSENT;
}

bool pf_check_dynamic(pf_report *report, pf_place *place) {
  pf_dynamic *dynamic = place->dynamic;
  bool oriented = pf_place_is_oriented(place);
  check_direction(report, dynamic, "orientation", "orientation_elevation", &dynamic->orientation);
  place->lost_orientation |= oriented && !pf_place_is_oriented(place);
  check_direction(report, dynamic, "heading", "heading_elevation", &dynamic->heading);
  if (dynamic->speed < 0) {
    PF_REJECT(report, PF_RANGE, pf_where_key(&dynamic->where, "speed"), "speed %s is negative",
              pf_number_format(dynamic->speed).text);
    dynamic->speed = PF_ABSENT;
  }
  check_uncertainty(report, dynamic, "horizontal_uncertainty", &dynamic->horizontal_uncertainty);
  check_uncertainty(report, dynamic, "vertical_uncertainty", &dynamic->vertical_uncertainty);
  return !pf_dynamic_is_empty(dynamic);
}

static bool check_geodetic(pf_report *report, pf_shape *shape) {
  if (shape->relative)
    return PF_REJECT(report, PF_CRS_RELATIVE, shape->where,
                     "relative coordinates belong in the offset of a relative location");
  return pf_check_shape(report, shape);
}

/* Puts back what is sound, so that an alternate steps in for a bad first. False if any was not. */
static bool restore(pf_report *report, pf_place *place, pf_shape *shape, pf_civic *civic) {
  bool shape_sound = shape && check_geodetic(report, shape);
  bool civic_sound = civic && pf_check_civic(report, civic);
  if (shape_sound && place->shape)
    PF_WARN(report, PF_SHAPE_REPEATED, shape->where,
            "one location should have one shape (rules 4 to 6)");
  if (civic_sound && place->civic && pf_text_equal(civic->lang, place->civic->lang))
    PF_WARN(report, PF_ADDRESS_REPEATED, civic->where,
            "one location should have one address in each language (rules 4 to 6)");
  if (shape_sound) pf_place_add_shape(report->arena, place, shape);
  if (civic_sound) pf_place_add_civic(report->arena, place, civic);
  return (shape_sound || !shape) && (civic_sound || !civic);
}

bool pf_check_place(pf_report *report, pf_place *place) {
  pf_place given = *place;
  place->shape = NULL, place->civic = NULL, place->alternates = (pf_list){0};
  bool whole = restore(report, place, given.shape, given.civic);
  PF_EACH (const pf_alternate, alternate, given.alternates)
    whole &= restore(report, place, alternate->shape, alternate->civic);
  if (given.civic_first == PF_YES) place->civic_first = PF_YES;
  if (!place->shape || !place->civic) place->civic_first = PF_UNSET;

  if (place->dynamic && !pf_check_dynamic(report, place)) place->dynamic = NULL, whole = false;
  return !whole;
}
