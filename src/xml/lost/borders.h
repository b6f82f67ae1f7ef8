/* Shapes as the rings of a boundary. */
#ifndef PF_XML_LOST_BORDERS_H
#define PF_XML_LOST_BORDERS_H

#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

/* With these points as they are, or NULL. */
pf_border *pf_border_of(pf_arena *arena, pf_where where, const pf_point *points, size_t count,
                        bool is_hole);
/* Checks the shape and adds its outline, as seen from above, or reports why it has none. */
void pf_add_shape_borders(pf_report *report, pf_list *borders, pf_shape *shape);

#pragma GCC visibility pop
#endif
