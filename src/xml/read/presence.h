/* The presence document (RFC 3863) and its devices and persons (RFC 4479). */
#ifndef PF_XML_READ_PRESENCE_H
#define PF_XML_READ_PRESENCE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_presence_element, pf_device_element, pf_person_element, pf_tuple_element,
    pf_rcs_envelope_element;

#pragma GCC visibility pop
#endif
