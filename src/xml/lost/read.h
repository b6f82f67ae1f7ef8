/* Reads the messages of LoST. */
#ifndef PF_XML_LOST_READ_H
#define PF_XML_LOST_READ_H

#include "model/protocols/lost.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* The message, not yet checked: see pf_check_lost. NULL after a fatal finding. */
pf_lost_message *pf_lost_read(pf_report *report, pf_parser *parser, pf_text bytes,
                              pf_xml_limits limits);

#pragma GCC visibility pop
#endif
