/* What an element around some locations says of them all. A stand-in holds it until they are read.
 */
#ifndef PF_XML_READ_PARTS_OWNER_H
#define PF_XML_READ_PARTS_OWNER_H

#include "xml/read/parts/context.h"

#pragma GCC visibility push(hidden)

extern const pf_element pf_timestamp_element, pf_device_id_element;

/* Sets up a frame to catch, in `stand_in`, what should have stood in a location further down. */
void pf_open_stand_in(pf_frame *frame, pf_location *stand_in);
/* Hands that on to the document's locations from index `first`. */
void pf_close_stand_in(pf_reader *reader, pf_frame *frame, size_t first);

#pragma GCC visibility pop
#endif
