/* Motion: RFC 5962, and its draft 07, which also has acceleration. */
#ifndef PF_XML_READ_PARTS_DYNAMIC_H
#define PF_XML_READ_PARTS_DYNAMIC_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_dynamic_element, pf_draft_dynamic_element;

/* A value of motion with no Dynamic around it. */
bool pf_find_loose_motion(const pf_qname *child, pf_rule *rule);

#pragma GCC visibility pop
#endif
