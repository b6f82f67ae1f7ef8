/* Writes PIDF-LO. */
#ifndef PF_XML_WRITE_DOCUMENT_H
#define PF_XML_WRITE_DOCUMENT_H

#include "model/document.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

/* The document must have been vetted and checked. */
pf_text pf_xml_write(pf_report *report, pf_document *document, pf_xml_style style);
/* The presence element alone, for an envelope that sees to the references and `others`. */
void pf_write_presence(pf_writer *writer, pf_document *document);

#pragma GCC visibility pop
#endif
