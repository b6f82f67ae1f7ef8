/* Where motion (RFC 5962) takes a location. */
#ifndef PF_GEO_MOTION_H
#define PF_GEO_MOTION_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Moves the shape, grows it by what the motion leaves open, and updates the motion to match.
 * The motion must have a speed. False if the target is still where it was. */
bool pf_move(pf_shape *shape, pf_dynamic *motion, double seconds);
/* The location expires when it did before. */
bool pf_move_timestamp(pf_report *report, pf_location *location, double seconds);
/* Drops what held only before it moved like this, apart from its shape. */
void pf_forget_old_place(pf_location *location, const pf_dynamic *motion);

/* Changes the location in place, or reports why there is no answer. */
bool pf_predict(pf_report *report, pf_location *location, double seconds);

/* A unit vector in ECEF: RFC 5962 appendix A. */
pf_point pf_direction_at(pf_point geodetic, pf_direction direction);
bool pf_velocity(pf_report *report, const pf_location *location, pf_point *velocity);

#pragma GCC visibility pop
#endif
