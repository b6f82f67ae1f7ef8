/* One location: how its parts fit together, its confidence and its usage rules. */
#include "base/number.h"
#include "check/check.h"

static bool is_indoor_detail(const pf_civic *civic) {
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++) {
    bool indoor = i == PF_CIVIC_FLR || i == PF_CIVIC_UNIT || i == PF_CIVIC_ROOM ||
                  i == PF_CIVIC_SEAT || i == PF_CIVIC_LOC;
    if (!indoor && civic->field[i].size > 0) return false;
  }
  return civic->extensions.count == 0;
}

static bool has_only_points(const pf_location *location) {
  const pf_place *place = &location->place;
  if (!place->shape || place->shape->type != PF_POINT || place->civic) return false;
  PF_EACH (const pf_alternate, alternate, place->alternates)
    if (alternate->shape && alternate->shape->type != PF_POINT) return false;
  return !location->relative || location->relative->offset->type == PF_POINT;
}

bool pf_check_percent(pf_report *report, pf_where where, double confidence) {
  if (!isfinite(confidence) || (confidence > 0 && confidence < 100)) return true;
  return PF_REJECT(report, PF_CONFIDENCE, where, "confidence %s must be above 0 and below 100",
                   pf_number_format(confidence).text);
}

static void check_confidence(pf_report *report, pf_location *location) {
  pf_confidence *confidence = &location->confidence;
  double percent = confidence->percent;
  if (!pf_has(percent) && !confidence->pdf) return;
  pf_where where = pf_where_field(&location->place.where, "confidence", confidence->line);
  where.clause = "RFC 7459 4.1";
  if (!pf_check_percent(report, where, percent)) {
    *confidence = (pf_confidence){.percent = PF_ABSENT};
  } else if (!has_only_points(location)) {
    if (percent < PF_DEFAULT_CONFIDENCE)
      PF_WARN(report, PF_CONFIDENCE_LOW, where, "confidence %s is below the recommended 95",
              pf_number_format(percent).text);
  } else if (report->encoding) {
    PF_LOSE(report, where, "a point cannot carry confidence");
    *confidence = (pf_confidence){.percent = PF_ABSENT};
  } else {
    PF_FAULT(report, PF_CONFIDENCE_ON_POINT, where, "a point must not have a confidence");
  }
}

static bool check_rules(pf_report *report, pf_rules *rules) {
  const pf_where *where = &rules->where;
  pf_check_time(report, pf_where_field(where, "retention_expiry", rules->expiry_line),
                "retention expiry", &rules->retention_expiry);
  pf_check_uri(report, pf_where_field(where, "external_ruleset", rules->ruleset_line), "ruleset",
               &rules->external_ruleset);
  pf_check_language(report, pf_where_key(where, "note_well_lang"), &rules->note_well_lang);
  if (rules->note_well.size == 0) rules->note_well_lang = PF_NO_TEXT;
  return !pf_rules_are_empty(rules);
}

static void check_shapes_agree(pf_report *report, const pf_place *place) {
  const pf_shape *before = place->shape;
  PF_EACH (const pf_alternate, alternate, place->alternates) {
    if (!alternate->shape) continue;
    pf_check_same_place(report, before, alternate->shape);
    before = alternate->shape;
  }
}

bool pf_check_location(pf_report *report, pf_location *location) {
  pf_place *place = &location->place;
  report->allows_long_rings = location->profile.size > 0;
  bool lost = pf_check_place(report, place);
  report->allows_long_rings = false;
  check_shapes_agree(report, place);
  if (place->civic_first == PF_YES && is_indoor_detail(place->civic))
    PF_WARN(report, PF_COARSE_LAST, place->civic->where,
            "a floor or room should follow the shape that it refines (rule 7)");
  if (location->relative && !pf_check_relative(report, location->relative, place))
    location->relative = NULL, lost = true;
  check_confidence(report, location);
  if (location->rules && !check_rules(report, location->rules)) location->rules = NULL;
  return lost;
}
