/* A geodetic location, said as a relative one: RFC 7035 3. */
#ifndef PF_GEO_OFFSET_H
#define PF_GEO_OFFSET_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Changes the location in place, or reports why there is no answer. `reference` has a shape, and
 * becomes part of the location. `map` may be NULL. */
bool pf_to_relative(pf_report *report, pf_location *location, pf_place *reference,
                    pf_direction orientation, pf_map *map);

#pragma GCC visibility pop
#endif
