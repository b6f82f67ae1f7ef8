/* Locations that the reader passes over, but that another recipient could read. */
#ifndef PF_ENVELOPE_EDIT_TRACES_H
#define PF_ENVELOPE_EDIT_TRACES_H

#include "envelope/part.h"
#include "xml/read/root.h"

#pragma GCC visibility push(hidden)

/* Whether a leaf of any type, such as SOAP, is a document with a location in it. `content` is its
 * body, unpacked. */
bool pf_wraps_location(pf_arena *arena, const pf_part *leaf, pf_text content, pf_parser *parser,
                       pf_xml_limits limits);
/* False, and fatal, if text that has to stay holds the XML of a location. `place` names the text,
 * and `at` is where it starts in the message. */
bool pf_require_no_trace(pf_scan *scan, pf_text text, const char *at, const char *place);

#pragma GCC visibility pop
#endif
