/* The parts of LoST's grammar, by the file that has them. */
#ifndef PF_XML_LOST_ELEMENTS_H
#define PF_XML_LOST_ELEMENTS_H

#include "model/protocols/lost.h"
#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

/* The target around each of these is the message. */
extern const pf_element pf_lost_location_element;
extern const pf_element pf_lost_mapping_element, pf_lost_validation_element;
extern const pf_element pf_lost_errors_element, pf_lost_warnings_element;
/* Around this, it is a mapping or the message. */
extern const pf_element pf_lost_boundary_element;

/* A lasting copy of an attribute that may be missing. */
static inline pf_text pf_lost_attribute(pf_reader *reader, pf_name name) {
  pf_text value = pf_attribute_text(reader, name);
  return value.size > 0 ? pf_collapse(reader->arena, value) : PF_NO_TEXT;
}

#define PF_LOST_REMARK (PF_ATTRIBUTE(MESSAGE) | PF_ATTRIBUTE(LANG))
/* Reads those two attributes. */
void pf_read_lost_remark(pf_reader *reader, const pf_frame *frame, pf_text *message, pf_text *lang);
/* A lasting copy; a service URN in lower case. */
pf_text pf_read_service(pf_reader *reader, pf_text text);

#pragma GCC visibility pop
#endif
