/* Civic addresses: RFC 5139, the extensions of RFC 6848, and the older form of RFC 4119. */
#ifndef PF_XML_READ_PARTS_CIVIC_H
#define PF_XML_READ_PARTS_CIVIC_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_civic_element, pf_old_civic_element;

/* A field that stands in location-info, with no address around it. */
bool pf_find_loose_field(const pf_qname *child, pf_rule *rule);

#pragma GCC visibility pop
#endif
