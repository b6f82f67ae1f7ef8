/* HELD (RFC 5985) as the envelope of a location. */
#ifndef PF_XML_READ_HELD_H
#define PF_XML_READ_HELD_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_request_element, pf_response_element, pf_error_element;

#pragma GCC visibility pop
#endif
