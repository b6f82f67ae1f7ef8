/* The rings of a boundary as a GeoJSON geometry. */
#ifndef PF_BINDING_LOST_GEOMETRY_H
#define PF_BINDING_LOST_GEOMETRY_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

/* For a pf_list of pf_border. It gives a MultiPolygon, and takes a Polygon too. */
extern const pf_converter pf_borders_converter;

#pragma GCC visibility pop
#endif
