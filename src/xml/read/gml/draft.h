/* A shape while it is being read. */
#ifndef PF_XML_DRAFT_H
#define PF_XML_DRAFT_H

#include "xml/units.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_shape shape;
  const pf_crs *crs;
  size_t declared_axes; /* by srsName or srsDimension; 0 if by neither */
  size_t axes;          /* of the positions read */
  pf_buffer points;
  unsigned measures_read;
  pf_commas commas; /* in the positions being read */
  bool broken, has_pos_list;
} pf_draft;
_Static_assert(sizeof(pf_draft) <= PF_STATE_SIZE, "the state must fit in a frame");

/* Reports why the shape cannot be used. Later faults would only follow from the first.
 * In an extension the first may go untold, so there the search goes on. */
#define PF_BREAK(reader, draft, ...)                                                               \
  ((draft)->broken = (draft)->broken || (!PF_REJECT((reader)->report, __VA_ARGS__) &&              \
                                         !(reader)->report->schema_only))

#define PF_SYSTEM_ATTRIBUTES (PF_ATTRIBUTE(SRS_NAME) | PF_ATTRIBUTE(SRS_DIMENSION))
#define PF_GEOMETRY                                                                                \
  .global = true, .attributes = PF_SYSTEM_ATTRIBUTES,                                              \
  .tolerated_attributes =                                                                          \
      PF_ATTRIBUTE(ID) | PF_ATTRIBUTE(GID) | PF_ATTRIBUTE(AXIS_LABELS) | PF_ATTRIBUTE(UOM_LABELS)
/* For GML that stands in an extension, outside any shape. */
#define PF_LOOSE .clause = "RFC 5491 5", .state_size = sizeof(pf_draft), .open = pf_open_loose_part

/* read_system.c */
bool pf_read_count(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text,
                   double *count);
void pf_check_urn(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text);
void pf_read_system(pf_reader *reader, const pf_frame *frame, bool outermost);
/* Opens any element inside a shape that may name the system again. */
void pf_open_part(pf_reader *reader, pf_frame *frame);
void pf_open_loose_part(pf_reader *reader, pf_frame *frame);

/* read_shape.c */
extern const pf_element pf_loose_line_element, pf_loose_exterior_element, pf_loose_point_element;

/* read_positions.c */
extern const pf_element pf_pos_element, pf_pos_list_element;
/* What the schemas demand of the children of a ring or a line. */
void pf_require_positions(pf_reader *reader, const pf_frame *frame, bool has_pos_list);

#pragma GCC visibility pop
#endif
