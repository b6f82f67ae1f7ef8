/* Whose area a document's location is in. */
#ifndef PF_AREAS_QUERY_LOOKUP_H
#define PF_AREAS_QUERY_LOOKUP_H

#include "areas/set.h"
#include "model/document.h"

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

/* The best `limit` matches, best first. The document is used up. If it has no location, or one that
 * is unusable, that is reported; if it merely lies in no area, nothing is. */
pf_matches pf_look_up(pf_report *report, const pf_area_set *set, pf_document *document,
                      size_t limit);
/* The best `limit` of any matches, best first. It sorts them in place. */
pf_matches pf_rank_matches(pf_matches matches, size_t limit);

#pragma GCC visibility pop
#endif
