/* A circle on a fixed grid in place of a position: RFC 6772 6.5.2. */
#ifndef PF_GEO_OBSCURE_H
#define PF_GEO_OBSCURE_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* The circle, of at least `radius` whole metres, around the shape of a checked location and its
 * resolved offset. The first circle among `previous`, a list of pf_location, that could have come
 * from here and encloses them is taken again. Spoils the location. False if it has no position on
 * the Earth, or after a report. */
bool pf_obscure(pf_report *report, pf_location *location, double radius, const pf_list *previous,
                pf_shape *circle);

#pragma GCC visibility pop
#endif
