/* The borders that a picture of one window needs. */
#ifndef PF_BINDING_AREAS_BORDERS_H
#define PF_BINDING_AREAS_BORDERS_H

#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

/* areas_borders(set, west, south, east, north, grain): the rings whose boxes meet the window, as
 * { area =, part =, lon, lat, lon, lat, ... }. They are true only in the window, and only to
 * `grain` degrees. */
int pf_borders_in_window(lua_State *L);

#pragma GCC visibility pop
#endif
