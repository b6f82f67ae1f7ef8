/* Whether rings meet. In doubt they touch, which costs time and never the right answer. */
#ifndef PF_AREAS_PLANE_CONTACT_H
#define PF_AREAS_PLANE_CONTACT_H

#include "areas/plane/contour.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_APART, PF_TOUCHING, PF_CROSSING } pf_contact;

/* The first that is found. Neighbouring points of a ring must differ. */
pf_contact pf_self_contact(const pf_run *ring);
pf_contact pf_mutual_contact(const pf_run *a, const pf_run *b);

#pragma GCC visibility pop
#endif
