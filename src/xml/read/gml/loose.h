/* The rest of the GML that the schemas of RFC 5491 define. It is no location, so it is only
 * checked, in an extension. */
#ifndef PF_XML_READ_GML_LOOSE_H
#define PF_XML_READ_GML_LOOSE_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

bool pf_find_loose_gml(const pf_qname *child, pf_rule *rule);

#pragma GCC visibility pop
#endif
