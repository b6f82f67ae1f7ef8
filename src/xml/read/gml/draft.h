/* A shape while it is being read. */
#ifndef PF_XML_DRAFT_H
#define PF_XML_DRAFT_H

#include "xml/read/parts/context.h"
#include "xml/units.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_shape shape;
  const pf_crs *crs;
  size_t declared_axes; /* by srsName or srsDimension; 0 if by neither */
  size_t axes;          /* of the positions read */
  pf_buffer points;
  double as_written[PF_MEASURES]; /* before their units were applied */
  unsigned measures_read;
  pf_commas commas; /* in the positions being read */
  bool broken, has_pos_list;
  bool mislabelled; /* its radians are degrees */
} pf_draft;
_Static_assert(sizeof(pf_draft) <= PF_STATE_SIZE, "the state must fit in a frame");

/* Reports why the shape cannot be used. Later faults would only follow from the first.
 * In an extension the first may go untold, so there the search goes on. */
#define PF_BREAK(reader, draft, ...)                                                               \
  ((draft)->broken = (draft)->broken || (!PF_REJECT((reader)->report, __VA_ARGS__) &&              \
                                         !(reader)->report->schema_only))

#pragma GCC visibility pop
#endif
