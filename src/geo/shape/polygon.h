/* A polygon that encloses a shape. */
#ifndef PF_GEO_POLYGON_H
#define PF_GEO_POLYGON_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

/* `shape` has an area, and is no solid. A polygon with no more than `vertices` stays as it is.
 * The result has no points if it would not fit a hemisphere. */
pf_shape pf_enclosing_polygon(pf_arena *arena, const pf_shape *shape, size_t vertices);

#pragma GCC visibility pop
#endif
