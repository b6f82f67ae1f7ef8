/* GeoJSON tables as the areas of a set. */
#ifndef PF_BINDING_AREAS_FEATURES_H
#define PF_BINDING_AREAS_FEATURES_H

#include "areas/set.h"
#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

/* Fills the set, and pushes a list with { index, id, properties } for each of its areas.
 * The function at `crs_judge` takes a "crs" member, and says why it is refused, if it is. */
void pf_pull_areas(pf_call *call, int geojson, int crs_judge, pf_area_set *set);

#pragma GCC visibility pop
#endif
