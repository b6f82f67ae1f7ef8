/* The attributes that say what the numbers of a shape mean: RFC 5491 section 5. */
#ifndef PF_XML_READ_GML_SYSTEM_H
#define PF_XML_READ_GML_SYSTEM_H

#include "xml/read/gml/draft.h"

#pragma GCC visibility push(hidden)

#define PF_SYSTEM_ATTRIBUTES (PF_ATTRIBUTE(SRS_NAME) | PF_ATTRIBUTE(SRS_DIMENSION))
#define PF_GEOMETRY                                                                                \
  .global = true, .attributes = PF_SYSTEM_ATTRIBUTES,                                              \
  .tolerated_attributes =                                                                          \
      PF_ATTRIBUTE(ID) | PF_ATTRIBUTE(GID) | PF_ATTRIBUTE(AXIS_LABELS) | PF_ATTRIBUTE(UOM_LABELS)
/* For GML that stands in an extension, outside any shape. */
#define PF_LOOSE .clause = "RFC 5491 5", .state_size = sizeof(pf_draft), .open = pf_open_loose_part

bool pf_read_count(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text,
                   double *count);
void pf_check_urn(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text);
void pf_read_system(pf_reader *reader, const pf_frame *frame, bool outermost);
/* Opens any element inside a shape that may name the system again. */
void pf_open_part(pf_reader *reader, pf_frame *frame);
void pf_open_loose_part(pf_reader *reader, pf_frame *frame);
/* Opens gml:location, whose srsName serves a shape that has none. */
void pf_open_wrapper(pf_reader *reader, pf_frame *frame);

#pragma GCC visibility pop
#endif
