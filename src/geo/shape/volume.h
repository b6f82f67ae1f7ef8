/* How much of one shape lies in a solid, by volume: RFC 7459 5.5. */
#ifndef PF_GEO_VOLUME_H
#define PF_GEO_VOLUME_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

/* From 0 to 1, or NaN if it would overflow.
 * The shape has a third axis, and the outlines are as pf_share_within needs them. */
double pf_share_by_volume(pf_arena *arena, const pf_shape *shape, const pf_shape *solid);

#pragma GCC visibility pop
#endif
