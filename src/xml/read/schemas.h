/* What the schemas of PIDF-LO say of any element, for each grammar that embeds a part of it. */
#ifndef PF_XML_READ_SCHEMAS_H
#define PF_XML_READ_SCHEMAS_H

#include "xml/walk/grammar.h"

#pragma GCC visibility push(hidden)

extern const pf_schemas pf_location_schemas;

#pragma GCC visibility pop
#endif
