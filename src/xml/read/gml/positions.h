/* The pos, posList and coordinates elements of a shape. */
#ifndef PF_XML_READ_GML_POSITIONS_H
#define PF_XML_READ_GML_POSITIONS_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_pos_element, pf_pos_list_element;
/* Reads the stray text of a shape, or of a part of one, as the pos or posList that it lacks. */
void pf_read_bare_positions(pf_reader *reader, pf_frame *frame, pf_text text);
/* What the schemas demand of the children of a ring or a line. */
void pf_require_positions(pf_reader *reader, const pf_frame *frame, bool has_pos_list);

#pragma GCC visibility pop
#endif
