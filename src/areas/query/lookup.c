#include "areas/query/lookup.h"

#include <stdlib.h>

#include "areas/addresses.h"
#include "areas/query/shares.h"
#include "check/check.h"
#include "geo/location/relative.h"
#include "geo/location/uncertainty.h"
#include "model/select.h"

#define CLAUSE "RFC 7459 5.5"
/* Matches this near, in points of probability, are as good as each other. */
#define TIE 0.01

/* By shape */

static bool check_position(pf_report *report, pf_location *location) {
  pf_shape *shape = location->place.shape;
  pf_where confidence = pf_where_key(&location->place.where, "confidence");
  if (!pf_check_shape(report, shape) ||
      !pf_check_percent(report, confidence, location->confidence.percent))
    return false;
  return !shape->relative || PF_REJECT(report, PF_NO_ANSWER, shape->where,
                                       "this needs latitude and longitude, not x and y");
}

/* A copy that is at its offset, or NULL if the offset cannot be placed on the Earth. */
static pf_location *resolved(pf_arena *arena, const pf_location *location) {
  pf_report unheard = {.arena = arena, .encoding = true};
  pf_location *copy = location->relative ? PF_ARRAY(arena, pf_location, 1) : NULL;
  if (!copy) return NULL;
  *copy = *location;
  /* Resolving edits these lists in place, and nothing in them bears on the position. */
  copy->place.alternates = copy->place.extensions = copy->unknown = (pf_list){0};
  pf_check_location(&unheard, copy);
  bool is_placed = copy->relative && pf_resolve(&unheard, copy, (pf_resolve_options){0});
  return is_placed && pf_check_shape(&unheard, copy->place.shape) ? copy : NULL;
}

static pf_matches match_shape(pf_report *report, const pf_area_set *set, pf_location *location) {
  double percent;
  if (location->confidence.percent == PF_CONFIDENCE_UNKNOWN)
    location->confidence.percent = PF_DEFAULT_CONFIDENCE;
  if (!check_position(report, location) || !pf_spread_evenly(report, location, false, &percent))
    return (pf_matches){NULL, 0};

  pf_buffer found = {.arena = report->arena};
  pf_find_shares(set, location->place.shape, &found);
  const pf_share *shares = (void *)found.data;
  size_t count = found.size / sizeof *shares;
  pf_match *matches = PF_ARRAY(report->arena, pf_match, count);
  if (!matches) return (pf_matches){NULL, 0};
  for (size_t i = 0; i < count; i++) {
    const pf_service_area *area = &set->areas[shares[i].area];
    double probability = percent * shares[i].share;
    if (isnan(probability))
      return (pf_matches){NULL, PF_REJECT(report, PF_LIMIT, location->place.shape->where,
                                          "the rings of feature %u are too tangled here to fill",
                                          (unsigned)area->feature)};
    matches[i] = (pf_match){shares[i].area, probability, probability, area->size};
  }
  return (pf_matches){matches, count};
}

/* By address */

static int by_area_then_merit(const void *left, const void *right) {
  const pf_match *a = left, *b = right;
  if (a->area != b->area) return a->area < b->area ? -1 : 1;
  return (a->merit < b->merit) - (a->merit > b->merit);
}

static pf_matches match_address(pf_arena *arena, const pf_area_set *set, const pf_civic *address) {
  pf_list found = pf_find_addresses(set, arena, address);
  pf_match *matches = PF_ARRAY(arena, pf_match, found.count);
  if (!matches) return (pf_matches){NULL, 0};
  PF_EACH (const pf_address, boundary, found)
    matches[boundary_index] =
        (pf_match){boundary->area, PF_ABSENT, (double)pf_boundary_detail(boundary->civic), 0};
  /* An area counts once, by its most detailed boundary. */
  qsort(matches, found.count, sizeof *matches, by_area_then_merit);
  size_t kept = 0;
  for (size_t i = 0; i < found.count; i++)
    if (kept == 0 || matches[kept - 1].area != matches[i].area) matches[kept++] = matches[i];
  return (pf_matches){matches, kept};
}

/* The boundaries may be in another of the location's languages. */
static pf_matches match_addresses(pf_arena *arena, const pf_area_set *set, const pf_place *place) {
  pf_matches matches = match_address(arena, set, place->civic);
  PF_EACH (const pf_alternate, alternate, place->alternates)
    if (matches.count == 0 && alternate->civic)
      matches = match_address(arena, set, alternate->civic);
  return matches;
}

/* Ranking */

static int by_merit(const void *left, const void *right) {
  const pf_match *a = left, *b = right;
  return (a->merit < b->merit) - (a->merit > b->merit);
}

/* A town wins inside its county. */
static int by_size_then_area(const void *left, const void *right) {
  const pf_match *a = left, *b = right;
  if (a->size != b->size) return a->size < b->size ? -1 : 1;
  return (a->area > b->area) - (a->area < b->area);
}

pf_matches pf_rank_matches(pf_matches matches, size_t limit) {
  pf_match *items = matches.items;
  if (matches.count > 1) qsort(items, matches.count, sizeof *items, by_merit);
  if (limit > matches.count) limit = matches.count;
  for (size_t first = 0, end = 1; first < limit; first = end++) {
    while (end < matches.count && items[first].merit - items[end].merit <= TIE) end++;
    if (end - first > 1) qsort(items + first, end - first, sizeof *items, by_size_then_area);
  }
  return (pf_matches){items, limit};
}

pf_matches pf_look_up(pf_report *report, const pf_area_set *set, pf_document *document,
                      size_t limit) {
  pf_location *selected = pf_select(document, PF_PART_POSITION);
  if (!selected)
    return (pf_matches){NULL, PF_REJECT(report, PF_NO_ANSWER, ((pf_where){.clause = CLAUSE}),
                                        "there is no shape or address to look up")};
  pf_location *placed = resolved(report->arena, selected);
  if (!placed) placed = selected->place.shape ? selected : pf_select(document, PF_PART_SHAPE);
  pf_matches matches = placed ? match_shape(report, set, placed) : (pf_matches){NULL, 0};
  if (matches.count > 0 || pf_report_reaches(report, PF_UNUSABLE))
    return pf_rank_matches(matches, limit);

  const pf_location *addressed = pf_select(document, PF_PART_CIVIC);
  if (addressed) matches = match_addresses(report->arena, set, &addressed->place);
  return pf_rank_matches(matches, limit);
}
