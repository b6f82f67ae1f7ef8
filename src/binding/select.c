/* pidflo.select. It works on the tables themselves, so that its result can be edited in place. */
#include "model/select.h"
#include "binding/convert/pull.h"
#include "binding/convert/pull_value.h"
#include "binding/functions.h"

typedef struct {
  lua_State *L;
  unsigned wanted;
  int best; /* a stack index */
  size_t best_rank, documents;
} search;

static int push_field(lua_State *L, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, -2);
  return lua_type(L, -1);
}

static unsigned part_if_present(lua_State *L, const char *key, unsigned part) {
  bool present = push_field(L, key) == LUA_TTABLE && !pf_is_absent(L);
  lua_pop(L, 1);
  return present ? part : 0;
}

static void consider_location(search *state) {
  lua_State *L = state->L;
  unsigned parts = part_if_present(L, "shape", PF_PART_SHAPE) |
                   part_if_present(L, "civic", PF_PART_CIVIC) |
                   part_if_present(L, "relative", PF_PART_RELATIVE) |
                   part_if_present(L, "dynamic", PF_PART_DYNAMIC);
  push_field(L, "owner");
  pf_owner_kind owner = (pf_owner_kind)(pf_text_choose(pf_to_text(L, -1), pf_owner_names) + 1);
  lua_pop(L, 1);
  size_t rank = pf_select_rank(state->documents, owner, parts, state->wanted);
  if (rank >= state->best_rank) return;
  state->best_rank = rank;
  lua_pushvalue(L, -1);
  lua_replace(L, state->best);
}

static void consider_each(search *state, void (*consider)(search *)) {
  lua_State *L = state->L;
  for (pf_lua_index i = 1; lua_rawgeti(L, -1, i), !lua_isnil(L, -1); i++) {
    if (lua_istable(L, -1)) consider(state);
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
}

static void consider_field(search *state, const char *key, void (*consider)(search *)) {
  if (push_field(state->L, key) == LUA_TTABLE) consider_each(state, consider);
  lua_pop(state->L, 1);
}

static void consider_document(search *state) {
  consider_field(state, "locations", consider_location);
  state->documents++;
}

static void consider_any(search *state) {
  if (pf_kind_of(state->L, lua_gettop(state->L)) != PF_IS_DOCUMENT) {
    consider_location(state);
    return;
  }
  consider_document(state);
  consider_field(state, "others", consider_document);
}

static int select_location(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  unsigned want = pf_read_options(L, 2, PF_OPTION_WANT).want;
  lua_pushnil(L);
  search state = {L, want ? want : PF_PART_CONTENT, lua_gettop(L), PF_NOT_SELECTABLE, 0};
  lua_pushvalue(L, 1);
  if (lua_rawlen(L, 1) > 0)
    consider_each(&state, consider_any);
  else
    consider_any(&state);
  lua_settop(L, state.best);
  if (state.best_rank != PF_NOT_SELECTABLE) return 1;
  lua_pushstring(L, !want                   ? "there is no location"
                    : want == PF_PART_SHAPE ? "there is no location with a shape"
                                            : "there is no location with a civic address");
  return 2;
}

const luaL_Reg pf_select_functions[] = {{"select", select_location}, {NULL, NULL}};
