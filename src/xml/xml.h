/* PIDF-LO, both ways. */
#ifndef PF_XML_XML_H
#define PF_XML_XML_H

#include "model/document.h"
#include "xml/parse/parser.h"

#pragma GCC visibility push(hidden)

typedef struct {
  size_t max_size, max_depth;
} pf_xml_limits;

/* The document, not yet checked; NULL after a fatal finding. */
pf_document *pf_xml_read(pf_report *report, pf_parser *parser, pf_text bytes, pf_xml_limits limits);

/* For a document that came from tables. Checks that the XML in its extensions and `provided_by` is
 * well-formed and self-contained, and notes what the writer needs to know about it. */
void pf_xml_vet(pf_report *report, pf_parser *parser, pf_document *document);

typedef struct {
  pf_text indent; /* empty for one line */
  bool fragment, draft_dynamic;
} pf_xml_style;

/* The document must have been vetted and checked. */
pf_text pf_xml_write(pf_report *report, pf_document *document, pf_xml_style style);

#pragma GCC visibility pop
#endif
