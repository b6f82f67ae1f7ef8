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

#endif
