/* Writes the messages of LoST. Nothing is checked here: see check/lost.h. */
#ifndef PF_XML_LOST_WRITE_H
#define PF_XML_LOST_WRITE_H

#include "model/protocols/lost.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

pf_text pf_lost_write(pf_report *report, const pf_lost_message *message, pf_xml_style style);

/* Each gives elements that declare their own namespaces. Kept as the `xml` of a mapping or a
 * boundary, they are spliced into later messages. */
pf_text pf_lost_write_mapping(pf_report *report, const pf_lost_mapping *mapping);
pf_text pf_lost_write_boundary(pf_report *report, const pf_lost_boundary *boundary);

#pragma GCC visibility pop
#endif
