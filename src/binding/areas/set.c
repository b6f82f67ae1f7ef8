#include "binding/areas/set.h"

/* Its address tells our userdata from any other, and is quicker to compare than a metatable. */
static const char MARK;

typedef struct {
  const char *mark;
  pf_area_set set;
} handle;

/* A later finalizer may still ask, and finds nothing. */
static int collect(lua_State *L) {
  pf_area_set *set = &((handle *)lua_touserdata(L, 1))->set;
  pf_arena_free(&set->arena);
  *set = (pf_area_set){.arena = set->arena};
  return 0;
}

pf_area_set *pf_push_empty_set(lua_State *L) {
  handle *owner = pf_push_owner(L, sizeof *owner, offsetof(handle, set.arena), collect);
  owner->mark = &MARK;
  return &owner->set;
}

const pf_area_set *pf_test_set(lua_State *L, int argument) {
  if (lua_getmetatable(L, argument) && pf_rawgeti(L, -1, 1) == LUA_TUSERDATA &&
      lua_rawlen(L, -1) == sizeof(handle)) {
    const handle *owner = lua_touserdata(L, -1);
    if (owner->mark == &MARK && pf_rawgeti(L, -2, 2) == LUA_TTABLE) return &owner->set;
  }
  return NULL;
}

const pf_area_set *pf_check_set(lua_State *L, int argument) {
  const pf_area_set *set = pf_test_set(L, argument);
  if (!set) luaL_argerror(L, argument, "a set of areas expected");
  return set;
}
