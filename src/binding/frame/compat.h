/* One source for Lua 5.1 to 5.5 and LuaJIT. */
#ifndef PF_BINDING_COMPAT_H
#define PF_BINDING_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

#if LUA_VERSION_NUM < 502
#define lua_rawlen lua_objlen
#endif

#if LUA_VERSION_NUM < 503
typedef int pf_lua_index;
#else
typedef lua_Integer pf_lua_index;
#endif

/* Gives the type of what it pushes, as lua_rawgeti does from 5.3. */
static inline int pf_rawgeti(lua_State *L, int table, pf_lua_index index) {
#if LUA_VERSION_NUM < 503
  lua_rawgeti(L, table, index);
  return lua_type(L, -1);
#else
  return lua_rawgeti(L, table, index);
#endif
}

#endif
