/* The types that the schemas give their elements, which an xsi:type may repeat. */
#ifndef PF_XML_READ_TYPES_H
#define PF_XML_READ_TYPES_H

#include "xml/walk/grammar.h"

#pragma GCC visibility push(hidden)

bool pf_type_fits(const pf_reader *reader, const pf_frame *frame, pf_text value);

#pragma GCC visibility pop
#endif
