/* The index of civic boundaries: one binary search for each combination of fields in the set. */
#ifndef PF_AREAS_ADDRESSES_H
#define PF_AREAS_ADDRESSES_H

#include "areas/set.h"

#pragma GCC visibility push(hidden)

/* A copy that lives in `arena`, or NULL. */
pf_civic *pf_copy_boundary(pf_arena *arena, const pf_civic *boundary);
void pf_index_addresses(pf_area_set *set, pf_arena *scratch);
/* The boundaries that the address is within, as a list of pf_address. */
pf_list pf_find_addresses(const pf_area_set *set, pf_arena *scratch, const pf_civic *address);
/* How many fields it has, extensions included. */
size_t pf_boundary_detail(const pf_civic *boundary);

#pragma GCC visibility pop
#endif
