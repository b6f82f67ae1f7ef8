/* A box of parallels and meridians as a ring, and such a ring as its box again. */
#ifndef PF_BINARY_BOX_H
#define PF_BINARY_BOX_H

#include "geo/shape/bounds.h"

#pragma GCC visibility push(hidden)

/* Whether the box is so large, or so wide and low, that its corners cannot stand for it. */
bool pf_box_is_long(pf_box box);
/* A polygon, or a prism if the box has a height. False if memory ran out. */
bool pf_box_to_ring(pf_arena *arena, pf_box box, pf_shape *ring);
/* False unless the shape is such a ring, or four corners in any order. */
bool pf_box_from_ring(const pf_shape *shape, pf_box *box);

#pragma GCC visibility pop
#endif
