/* The GML shapes of RFC 5491 section 5. */
#ifndef PF_XML_READ_GML_SHAPE_H
#define PF_XML_READ_GML_SHAPE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

bool pf_find_shape(const pf_frame *frame, const pf_qname *child, pf_rule *rule);

/* What holds one ring. It adds its points to the pf_draft that is its target. */
extern const pf_element pf_exterior_element;

/* Parts of a shape, for where they stand outside one. */
extern const pf_element pf_loose_line_element, pf_loose_exterior_element, pf_loose_point_element;

#pragma GCC visibility pop
#endif
