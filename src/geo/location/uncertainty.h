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

/* Leaves the shape over which the target counts as evenly spread, and gives the chance that it is
 * there at all (RFC 7459 5.5). The shape fits a hemisphere, and is flat unless `keep_height`. */
bool pf_spread_evenly(pf_report *report, pf_location *location, bool keep_height, double *percent);
bool pf_probability(pf_report *report, pf_location *location, pf_shape *region, double *percent);

/* For when the shape has grown or changed its form: RFC 7459 4.1. */
void pf_forget_pdf(pf_location *location);
/* For when this shape of the location is about to lose its third axis. */
void pf_flatten_pdf(pf_location *location, const pf_shape *shape);

/* For a value from 0 up to 1. */
double pf_inverse_erf(double value);

/* Makes it the circle or sphere that also holds all that is within `metres` of it. */
void pf_grow(pf_shape *shape, double metres);

#pragma GCC visibility pop
#endif
