/* Whose area a document's location is in. */
#ifndef PF_AREAS_QUERY_LOOKUP_H
#define PF_AREAS_QUERY_LOOKUP_H

#include "areas/query/clues.h"
#include "areas/set.h"

#pragma GCC visibility push(hidden)

typedef struct {
  uint32_t area;      /* its index in the set */
  double probability; /* PF_ABSENT for an address */
  double merit, size; /* what it is ranked by */
} pf_match;

typedef struct {
  pf_match *items;
  size_t count;
} pf_matches;

/* The best `limit` matches of the first clue that has any, best first. The document is used up. If
 * it has no usable location, that is reported; if it merely lies in no area, nothing is. */
pf_matches pf_look_up(pf_report *report, const pf_area_set *set, pf_document *document,
                      size_t limit);
/* In no order. Rings that are too tangled to fill are reported. */
pf_matches pf_match_clue(pf_report *report, const pf_area_set *set, const pf_clue *clue);
/* The best `limit` of any matches, best first. It sorts them in place. */
pf_matches pf_rank_matches(pf_matches matches, size_t limit);

#pragma GCC visibility pop
#endif
