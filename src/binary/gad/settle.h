/* What a GAD shape needs to become one of RFC 5491, whether it came as bytes or as JSON. */
#ifndef PF_BINARY_GAD_SETTLE_H
#define PF_BINARY_GAD_SETTLE_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

typedef struct {
  bool swapped_axes;
  size_t reversed_points; /* how many the ring had when it was turned round, or 0 */
} pf_gad_changes;

/* Gives the location the shape. An arc's outer radius holds its width until then. */
pf_gad_changes pf_gad_settle(pf_report *report, pf_location *location, pf_shape *shape);

#pragma GCC visibility pop
#endif
