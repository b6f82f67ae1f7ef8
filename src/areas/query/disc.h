/* A small circle or ellipse. A linear map makes it the unit disc and keeps meridians upright, so
 * its share of a strip has a closed form. */
#ifndef PF_AREAS_QUERY_DISC_H
#define PF_AREAS_QUERY_DISC_H

#include "areas/plane/strip.h"
#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_xy centre, reach; /* in degrees */
  double shear, per_x, per_y;
} pf_disc;

/* False for any other shape, and where the meridians close in too quickly for one linear map. */
bool pf_disc_init(pf_disc *disc, const pf_shape *flat);
pf_window pf_disc_window(const pf_disc *disc);
/* The share of the disc in the sum of the strips. */
double pf_disc_share(const pf_disc *disc, const pf_strips *strips);

#pragma GCC visibility pop
#endif
