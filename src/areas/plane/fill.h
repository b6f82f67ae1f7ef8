/* The inside of rings that cross or touch, whose direction therefore says nothing. A point is
 * inside if, for any one part, it lies under an odd number of that part's strips. */
#ifndef PF_AREAS_PLANE_FILL_H
#define PF_AREAS_PLANE_FILL_H

#include "areas/plane/strip.h"

#pragma GCC visibility push(hidden)

typedef double pf_strips_measure(const void *context, const pf_strips *strips);

/* Cuts the window into cells, makes proper strips of the inside in each, and adds up their
 * measures. NaN if the edges are so tangled that this would take far more than linear time. */
double pf_measure_filled(const pf_strips *edges, pf_strips_measure *measure, const void *context);

#pragma GCC visibility pop
#endif
