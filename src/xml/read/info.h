/* The location-info element (RFC 4119), and the descriptions of a place. */
#ifndef PF_XML_READ_INFO_H
#define PF_XML_READ_INFO_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_location_info_element;

/* Finds the shapes and whatever else may describe a place. */
bool pf_find_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule);
/* As that, one level too high. */
bool pf_find_stray_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule);

#pragma GCC visibility pop
#endif
