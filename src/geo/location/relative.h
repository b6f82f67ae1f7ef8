/* Between a relative frame and the Earth: RFC 7035 4.1. */
#ifndef PF_GEO_RELATIVE_H
#define PF_GEO_RELATIVE_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Which way the y axis points: by the reference, or else the baseline, or else North. */
pf_direction pf_frame_orientation(const pf_place *reference, const pf_place *baseline);
/* The offset on the Earth. */
pf_shape pf_place_offset(pf_arena *arena, const pf_shape *offset, const pf_shape *reference,
                         pf_direction orientation);

typedef struct {
  pf_shape *origin; /* stands in for a reference without a shape */
  double after;
  bool widen;
} pf_resolve_options;

/* These change their argument in place, or report why there is no answer. */
bool pf_resolve(pf_report *report, pf_location *location, pf_resolve_options options);
/* The reference has a shape, and may be its own baseline. */
bool pf_relativize(pf_report *report, pf_shape *shape, const pf_place *reference,
                   const pf_place *baseline);

#pragma GCC visibility pop
#endif
