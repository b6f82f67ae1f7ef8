/* What a geopriv says about its location: usage rules, method and provider (RFC 4119). */
#ifndef PF_XML_READ_PARTS_USAGE_H
#define PF_XML_READ_PARTS_USAGE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_usage_rules_element, pf_retransmission_element, pf_expiry_element,
    pf_method_element, pf_provided_by_element;

#pragma GCC visibility pop
#endif
