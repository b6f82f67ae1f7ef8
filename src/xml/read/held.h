/* The elements of HELD (RFC 5985), as the envelope of a location and as messages. */
#ifndef PF_XML_READ_HELD_H
#define PF_XML_READ_HELD_H

#include "model/protocols/held.h"
#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

/* A rule with a pf_held_type for its `index` reads one into the pf_held_message that is the target.
 * Under any other rule only the location is wanted. */
extern const pf_element pf_request_element, pf_response_element, pf_error_element;

#pragma GCC visibility pop
#endif
