/* The geopriv element (RFC 4119), which is one location. */
#ifndef PF_XML_READ_GEOPRIV_H
#define PF_XML_READ_GEOPRIV_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_geopriv_element;

#pragma GCC visibility pop
#endif
