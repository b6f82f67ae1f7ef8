/* Location objects inside someone else's XML, such as a SOAP reply. */
#ifndef PF_XML_READ_FOREIGN_H
#define PF_XML_READ_FOREIGN_H

#include "model/document.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* For bytes that the report has just refused for their root. Gives the first document in them, with
 * the rest as its `others`, and a new report. If there is none, the refusal stands. */
pf_document *pf_search_foreign_xml(pf_report *report, pf_parser *parser, pf_text bytes,
                                   pf_xml_limits limits);

#pragma GCC visibility pop
#endif
