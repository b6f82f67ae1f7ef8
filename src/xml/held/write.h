/* Writes a HELD message. */
#ifndef PF_XML_HELD_WRITE_H
#define PF_XML_HELD_WRITE_H

#include "model/protocols/held.h"
#include "xml/parse/parser.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

/* As pf_xml_vet, for a message that came from tables. */
void pf_held_vet(pf_report *report, pf_parser *parser, pf_held_message *message);
/* The message must have been vetted and checked. */
pf_text pf_held_write(pf_report *report, pf_held_message *message, pf_xml_style style);

#pragma GCC visibility pop
#endif
