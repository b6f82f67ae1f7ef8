/* The identity of a device in a HELD message (RFC 6155). */
#ifndef PF_XML_READ_PARTS_IDENTITY_H
#define PF_XML_READ_PARTS_IDENTITY_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

/* For a frame whose target is a pf_held_message: finds `device`, or an identifier that lacks one.
 */
bool pf_find_identity(const pf_frame *frame, const pf_qname *child, pf_rule *rule);

#pragma GCC visibility pop
#endif
