/* How much of a shape lies in each area of a set. */
#ifndef PF_AREAS_QUERY_SHARES_H
#define PF_AREAS_QUERY_SHARES_H

#include "areas/set.h"
#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef struct {
  uint32_t area;
  double share; /* above 0, up to 1; NaN if the area is too tangled to tell */
} pf_share;

/* Adds a pf_share to `shares` for each area that the shape meets, in the order of the areas.
 * The shape is flat and geodetic, and fits a hemisphere. */
void pf_find_shares(const pf_area_set *set, const pf_shape *shape, pf_buffer *shares);

#pragma GCC visibility pop
#endif
