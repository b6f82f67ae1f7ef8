#include "binding/areas/borders.h"

#include "binding/areas/set.h"

typedef struct {
  lua_State *L;
  pf_window window;
  double grain;
  pf_lua_index length;
} tracing;

/* A run that is out of sight, or too small to see, is drawn as its chord. */
static void trace(tracing *self, const pf_run *run) {
  pf_window box = pf_window_of(run->boxes);
  bool is_chord = !pf_windows_meet(box, self->window) ||
                  pf_greater(box.right - box.left, box.top - box.bottom) < self->grain;
  if (!is_chord && !pf_run_is_leaf(run)) {
    for (int side = 0; side < 2; side++) {
      pf_run half = pf_run_half(run, side);
      trace(self, &half);
    }
    return;
  }
  for (uint32_t i = 0; i < (is_chord ? 1 : run->edges); i++) {
    lua_pushnumber(self->L, run->points[i].x);
    lua_rawseti(self->L, -2, ++self->length);
    lua_pushnumber(self->L, run->points[i].y);
    lua_rawseti(self->L, -2, ++self->length);
  }
}

int pf_borders_in_window(lua_State *L) {
  pf_window window = {luaL_checknumber(L, 2), luaL_checknumber(L, 3), luaL_checknumber(L, 4),
                      luaL_checknumber(L, 5)};
  double grain = luaL_checknumber(L, 6);
  const pf_area_set *set = pf_check_set(L, 1);
  int areas = lua_gettop(L);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_buffer found = {.arena = call.report.arena};
  size_t count = pf_tree_search(&set->tree, window, &found);
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    const pf_contour *contour = &set->contours[((const uint32_t *)(void *)found.data)[i]];
    lua_newtable(L);
    lua_rawgeti(L, areas, (pf_lua_index)contour->area + 1);
    lua_setfield(L, -2, "area");
    lua_pushnumber(L, contour->part);
    lua_setfield(L, -2, "part");
    trace(&(tracing){L, window, grain, 0}, &contour->run);
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
  return pf_call_end(&call, 1);
}
