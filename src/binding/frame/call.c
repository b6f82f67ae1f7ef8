#include "binding/frame/call.h"

static void empty_session(pf_session *session) {
  pf_arena_free(&session->arena);
  pf_parser_free(&session->parser);
}

static int collect_session(lua_State *L) {
  pf_session *session = lua_touserdata(L, 1);
  empty_session(session);
  session->collected = true;
  return 0;
}

void *pf_push_owner(lua_State *L, size_t size, size_t arena_offset, lua_CFunction collect) {
  void *host;
  lua_Alloc allocator = lua_getallocf(L, &host);
  char *owner = memset(lua_newuserdata(L, size), 0, size);
  pf_arena_init((void *)(owner + arena_offset), allocator, host);
  lua_createtable(L, 0, 1);
  lua_pushcfunction(L, collect);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
  return owner;
}

void pf_push_new_session(lua_State *L) {
  pf_push_owner(L, sizeof(pf_session), offsetof(pf_session, arena), collect_session);
}

/* The call takes the session away. If it raises, the collector frees that; and if a finalizer calls
 * us in the meantime, that call makes its own. */
void pf_call_begin(pf_call *call, lua_State *L, pf_options options) {
  enum { DEEPEST_TABLES = 48 };
  luaL_checkstack(L, DEEPEST_TABLES, NULL);
  lua_rawgeti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  if (lua_type(L, -1) == LUA_TUSERDATA) {
    lua_pushboolean(L, 0);
    lua_rawseti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  } else {
    lua_pop(L, 1);
    pf_push_new_session(L);
  }
  pf_session *session = lua_touserdata(L, -1);
  *call = (pf_call){L, options, session, lua_gettop(L), .report = {.arena = &session->arena}};
}

int pf_call_end(pf_call *call, int results) {
  lua_State *L = call->L;
  bool out_of_memory = call->session->arena.failed;
  pf_arena_reset(&call->session->arena);
  if (call->session->collected) empty_session(call->session);
  lua_pushvalue(L, call->session_index);
  lua_rawseti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  return out_of_memory ? luaL_error(L, "not enough memory") : results;
}

pf_text pf_check_text(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TSTRING);
  return pf_to_text(L, index);
}

size_t pf_memory_limit(const pf_call *call) {
  enum { FACTOR = 10 };
  size_t size = call->options.max_size;
  if (size < PF_DEFAULT_MAX_SIZE) size = PF_DEFAULT_MAX_SIZE;
  return size < SIZE_MAX / FACTOR ? FACTOR * size : SIZE_MAX;
}

bool pf_admit_input(pf_call *call, pf_text input, pf_where where) {
  call->start = where;
  call->session->arena.limit = pf_memory_limit(call);
  return input.size <= call->options.max_size ||
         PF_ABORT(&call->report, PF_LIMIT, where,
                  "the input is over the limit of %zu bytes (max_size)", call->options.max_size);
}
