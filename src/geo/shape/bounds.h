/* The smallest box of latitudes and longitudes, or of x and y, around a shape. */
#ifndef PF_GEO_BOUNDS_H
#define PF_GEO_BOUNDS_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

/* By the axes of the shape. The longitudes are not wrapped: `high.lon` is `low.lon` plus the width,
 * and so may pass 180. Round a pole they are -180 and 180. */
typedef struct {
  pf_point low, high;
} pf_box;

pf_box pf_bounds(const pf_shape *shape);
/* The box of a ring's vertices alone. Its edges may bulge out of that, towards a pole. */
pf_box pf_vertex_bounds(const pf_shape *ring);

#pragma GCC visibility pop
#endif
