/* Confidence: RFC 7459. */
#ifndef PF_XML_READ_PARTS_CONFIDENCE_H
#define PF_XML_READ_PARTS_CONFIDENCE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_confidence_element;

#pragma GCC visibility pop
#endif
