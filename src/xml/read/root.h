/* Reads PIDF-LO: a presence document, a part of one, or other XML around it. */
#ifndef PF_XML_READ_ROOT_H
#define PF_XML_READ_ROOT_H

#include "model/document.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* The document, not yet checked; NULL after a fatal finding. The report must be empty. */
pf_document *pf_xml_read(pf_report *report, pf_parser *parser, pf_text bytes, pf_xml_limits limits);

#pragma GCC visibility pop
#endif
