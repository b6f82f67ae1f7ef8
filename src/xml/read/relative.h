/* Relative locations and their maps: RFC 7035. */
#ifndef PF_XML_READ_RELATIVE_H
#define PF_XML_READ_RELATIVE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_relative_element, pf_map_element;

/* Gives the map to the relative location, or else keeps it as an extension. */
void pf_settle_stray_map(pf_reader *reader, pf_location *location, const pf_stray_map *stray);

#pragma GCC visibility pop
#endif
