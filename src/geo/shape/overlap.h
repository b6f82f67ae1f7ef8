/* How much of one shape lies in another, as seen from above: RFC 7459 5.5. */
#ifndef PF_GEO_OVERLAP_H
#define PF_GEO_OVERLAP_H

#include "geo/figure.h"

#pragma GCC visibility push(hidden)

static inline bool pf_covers_earth(const pf_shape *shape) {
  return !shape->relative && pf_half_axes_of(shape).minor >= PF_FAR_SIDE;
}

/* Its area over its reach, in metres, after widening an ellipse or band that has next to none. */
double pf_give_thickness(pf_shape *flat, double reach);
/* From 0 to 1. Both are two-dimensional, and geodetic rings run counter-clockwise.
 * On the Earth, the shape fits a hemisphere, and the region stops at the far side or covers all. */
double pf_share_within(pf_arena *arena, pf_shape shape, const pf_shape *region);

#pragma GCC visibility pop
#endif
