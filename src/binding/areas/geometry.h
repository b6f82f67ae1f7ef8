/* A GeoJSON geometry as the rings of an area. */
#ifndef PF_BINDING_AREAS_GEOMETRY_H
#define PF_BINDING_AREAS_GEOMETRY_H

#include "binding/areas/reading.h"

#pragma GCC visibility push(hidden)

/* False, and reported, if the feature must be left out. The stack may then have more on it. */
bool pf_pull_area_geometry(pf_area_reading *self, const pf_where *where);

#pragma GCC visibility pop
#endif
