/* What a document says of where its target is, in the order in which to look it up. */
#ifndef PF_AREAS_QUERY_CLUES_H
#define PF_AREAS_QUERY_CLUES_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* A shape or an address. It may be matched any number of times. */
typedef struct {
  const pf_location *location; /* that it came from */
  const pf_shape *shape;       /* a point, or flat with the target spread evenly over it */
  double percent;              /* the chance that the target is in the shape */
  const pf_civic *address;
} pf_clue;

/* Adds the position, then the addresses, and then any further shapes to a list of pf_clue. The
 * document is used up. If it has no location, or its position is unusable, that is reported. */
void pf_add_clues(pf_report *report, pf_list *clues, pf_document *document);

#pragma GCC visibility pop
#endif
