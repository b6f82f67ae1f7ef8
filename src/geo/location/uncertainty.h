/* Uncertainty and confidence: RFC 7459 section 5.
 * Each function changes the location in place, or reports why there is no answer. */
#ifndef PF_GEO_UNCERTAINTY_H
#define PF_GEO_UNCERTAINTY_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

void pf_to_2d(pf_location *location);
bool pf_to_circle(pf_report *report, pf_location *location);
bool pf_to_polygon(pf_report *report, pf_location *location, size_t vertices);
bool pf_rescale(pf_report *report, pf_location *location, double percent);
bool pf_probability(pf_report *report, pf_location *location, pf_shape *region, double *percent);

/* Makes it the circle or sphere that also holds all that is within `metres` of it. */
void pf_grow(pf_shape *shape, double metres);

#pragma GCC visibility pop
#endif
