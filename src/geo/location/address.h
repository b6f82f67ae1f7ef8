/* The address of a relative location's target: RFC 7035 3. */
#ifndef PF_GEO_ADDRESS_H
#define PF_GEO_ADDRESS_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Refines the baseline's addresses by those parts of the reference's that hold for the target too.
 * `climbs` says that the target is above or below the origin. */
void pf_refine_addresses(pf_arena *arena, pf_place *baseline, const pf_place *reference,
                         bool climbs);
/* If refining would change what the target's addresses say, the reference's keep only the fields
 * that name the origin. The reference has no shapes among its alternates. */
void pf_spare_addresses(pf_arena *arena, const pf_place *target, pf_place *reference);

#pragma GCC visibility pop
#endif
