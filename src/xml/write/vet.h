/* XML text from a table is parsed before it is written, so that it stays in its place. */
#ifndef PF_XML_WRITE_VET_H
#define PF_XML_WRITE_VET_H

#include "model/document.h"
#include "xml/parse/parser.h"

#pragma GCC visibility push(hidden)

/* Values of pf_extension.known_as: the elements whose place among their siblings is fixed. */
enum {
  PF_KEPT_OTHER,
  PF_KEPT_KNOWN, /* any other name that the reader may act on */
  PF_KEPT_TUPLE,
  PF_KEPT_BASIC,
  PF_KEPT_CONTACT,
  PF_KEPT_NOTE,
  PF_KEPT_DEVICE_NOTE
};

/* For a document that came from tables. Checks that the XML in its extensions and `provided_by` is
 * well-formed and self-contained, and notes what the writer needs to know about it. */
void pf_xml_vet(pf_report *report, pf_parser *parser, pf_document *document);
/* The same for the extensions of a message in the namespace `own`, or of a part of one, and for the
 * locations that stand bare in it, if any. An extension in `own` or in no namespace is a loss. */
void pf_xml_vet_message(pf_report *report, pf_parser *parser, pf_namespace own, pf_list *extensions,
                        const pf_list *locations);

#pragma GCC visibility pop
#endif
