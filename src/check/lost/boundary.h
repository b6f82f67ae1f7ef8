/* A service boundary. Its rings are borders on a map, and may be long, touch and even cross: the
 * rules for the polygon of a location do not hold for them. */
#ifndef PF_CHECK_BOUNDARY_H
#define PF_CHECK_BOUNDARY_H

#include <math.h>

#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

/* False if nothing is left of it. */
bool pf_check_boundary(pf_report *report, pf_lost_boundary *boundary);

/* Such an edge runs the long way round, which is seldom meant unless it spans the whole map. */
static inline bool pf_edge_leaps(double lon1, double lat1, double lon2, double lat2) {
  return fabs(lon1 - lon2) > 180 && fabs(lon1 - lon2) < 360 && fabs(lat1) + fabs(lat2) < 180;
}
#define PF_LEAP_MESSAGE                                                                            \
  "an edge spans over 180 degrees; an area across that meridian must be cut there"

#pragma GCC visibility pop
#endif
