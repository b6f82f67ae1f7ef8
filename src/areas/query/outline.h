/* Any flat shape as a ring in the plane of longitude and latitude. Its longitudes run on past 180
 * degrees, and round a pole it closes along the edge of the map. It may then wind backwards round
 * some land, and twice round the same land one turn further on. */
#ifndef PF_AREAS_QUERY_OUTLINE_H
#define PF_AREAS_QUERY_OUTLINE_H

#include "areas/plane/contour.h"
#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_xy *points;
  pf_run run;
  pf_window window;
  pf_gauge gauge;
  double size;
} pf_outline;

/* No edge strays from the border by more than `tolerance` metres. `north` says which pole the shape
 * may hold. False if there is no memory. */
bool pf_outline_init(pf_outline *outline, pf_arena *arena, const pf_shape *flat, double tolerance,
                     bool north);
bool pf_outline_shift(pf_outline *outline, pf_arena *arena, double degrees_east);
/* The share of the outline in the sum of the strips, within their window. */
double pf_outline_share(const pf_outline *outline, const pf_strips *strips);
/* Whether its border stays out of the window. If so, `winding` is how often it goes round that. */
bool pf_outline_avoids(const pf_outline *outline, pf_buffer *stack, pf_window window, int *winding);

#pragma GCC visibility pop
#endif
