/* A service boundary. Its rings are borders on a map, and may be long, touch and even cross: the
 * rules for the polygon of a location do not hold for them. */
#ifndef PF_CHECK_BOUNDARY_H
#define PF_CHECK_BOUNDARY_H

#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

/* False if nothing is left of it. */
bool pf_check_boundary(pf_report *report, pf_lost_boundary *boundary);

#pragma GCC visibility pop
#endif
