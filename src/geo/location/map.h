/* Between a relative frame and its map: RFC 7035 4.11.2. */
#ifndef PF_GEO_MAP_H
#define PF_GEO_MAP_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

pf_point pf_to_map(const pf_map *map, pf_point offset);
pf_point pf_from_map(const pf_map *map, pf_point on_map);
/* The border of a relative shape as seen from above, as the points of a ring on the map. */
pf_shape pf_map_outline(pf_arena *arena, const pf_map *map, const pf_shape *shape);

#pragma GCC visibility pop
#endif
