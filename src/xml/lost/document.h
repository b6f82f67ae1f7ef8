/* The locations in any XML that we know: PIDF-LO and its envelopes, or a LoST request. */
#ifndef PF_XML_LOST_DOCUMENT_H
#define PF_XML_LOST_DOCUMENT_H

#include "model/document.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* As pf_xml_read. */
pf_document *pf_xml_read_locations(pf_report *report, pf_parser *parser, pf_text bytes,
                                   pf_xml_limits limits);

#pragma GCC visibility pop
#endif
