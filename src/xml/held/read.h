/* Reads a HELD message. */
#ifndef PF_XML_HELD_READ_H
#define PF_XML_HELD_READ_H

#include "model/protocols/held.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* The message, not yet checked; NULL after a fatal finding. */
pf_held_message *pf_held_read(pf_report *report, pf_parser *parser, pf_text bytes,
                              pf_xml_limits limits);

#pragma GCC visibility pop
#endif
