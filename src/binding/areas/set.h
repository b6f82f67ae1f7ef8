/* A set of areas as Lua holds it: a table whose own metatable has the index and the areas. */
#ifndef PF_BINDING_AREAS_SET_H
#define PF_BINDING_AREAS_SET_H

#include "areas/set.h"
#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

/* Pushes a userdata that owns a set with nothing in it. */
pf_area_set *pf_push_empty_set(lua_State *L);
/* Raises unless the argument is a set. Pushes the index, which keeps the result alive, and then the
 * list of its areas. */
const pf_area_set *pf_check_set(lua_State *L, int argument);
/* The same, but NULL for anything else. */
const pf_area_set *pf_test_set(lua_State *L, int argument);

#pragma GCC visibility pop
#endif
