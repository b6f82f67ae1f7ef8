/* Makes a set from rings and addresses, one area after another. */
#ifndef PF_AREAS_BUILDER_H
#define PF_AREAS_BUILDER_H

#include "areas/set.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_area_set *set;
  pf_arena *scratch;
  pf_buffer areas, contours, addresses;
  pf_service_area area; /* the one in hand */
  uint32_t part;
  pf_buffer strips, found;
  bool has_stray_hole; /* in the area that was kept last */
} pf_builder;

/* Bits. */
enum { PF_RING_EMPTY = 1, PF_RING_CROSSED = 2, PF_RING_REVERSED = 4, PF_RING_TOO_TANGLED = 8 };
typedef enum { PF_AREA_KEPT, PF_AREA_EMPTY, PF_AREA_TOO_TANGLED } pf_area_verdict;

pf_builder pf_builder_of(pf_area_set *set, pf_arena *scratch);
/* Forgets an area that was begun and not ended. */
void pf_begin_area(pf_builder *builder, uint32_t feature);
/* The ring is closed, and neighbouring points differ. A shell starts a new part. It is left out if
 * it is empty or too tangled. */
unsigned pf_add_ring(pf_builder *builder, const pf_xy *points, uint32_t edges, bool is_shell);
void pf_add_address(pf_builder *builder, const pf_civic *boundary);
pf_area_verdict pf_end_area(pf_builder *builder);
/* If memory has run out by now, the scratch arena says so, and the set stays empty. */
void pf_finish_set(pf_builder *builder);

#pragma GCC visibility pop
#endif
