#include "areas/query/lookup.h"

#include <stdlib.h>

#include "areas/addresses.h"
#include "areas/query/shares.h"

/* Matches this near, in points of probability, are as good as each other. */
#define TIE 0.01

/* By shape */

static pf_matches match_shape(pf_report *report, const pf_area_set *set, const pf_clue *clue) {
  pf_buffer found = {.arena = report->arena};
  pf_find_shares(set, clue->shape, &found);
  const pf_share *shares = (void *)found.data;
  size_t count = found.size / sizeof *shares;
  pf_match *matches = PF_ARRAY(report->arena, pf_match, count);
  if (!matches) return (pf_matches){NULL, 0};
  for (size_t i = 0; i < count; i++) {
    const pf_service_area *area = &set->areas[shares[i].area];
    double probability = clue->percent * shares[i].share;
    if (isnan(probability))
      return (pf_matches){NULL, PF_REJECT(report, PF_LIMIT, clue->shape->where,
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

pf_matches pf_match_clue(pf_report *report, const pf_area_set *set, const pf_clue *clue) {
  return clue->shape ? match_shape(report, set, clue)
                     : match_address(report->arena, set, clue->address);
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
  pf_list clues = {0};
  pf_add_clues(report, &clues, document);
  PF_EACH (const pf_clue, clue, clues) {
    pf_matches matches = pf_match_clue(report, set, clue);
    if (matches.count > 0 || pf_report_reaches(report, PF_UNUSABLE))
      return pf_rank_matches(matches, limit);
  }
  return (pf_matches){NULL, 0};
}
