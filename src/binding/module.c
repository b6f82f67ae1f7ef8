/* pidflo.core, the private C module behind the public Lua ones. */
#include "binding/convert/records.h"
#include "binding/functions.h"

enum { MODULE = 1, FIRST_UPVALUE };

static void push_upvalues(lua_State *L) {
  static const char *const names[] = {"document", "location", "shape",
                                      "civic",    "finding",  "findings"};
  _Static_assert(PF_COUNT(names) == PF_SPARE_SESSION - 1, "a name for each metatable");
  lua_newtable(L);
  for (size_t i = 0; i < PF_COUNT(names); i++) {
    lua_newtable(L);
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, names[i]);
    lua_insert(L, -2);
  }
  lua_setfield(L, MODULE, "metatables");
  lua_createtable(L, 1, 0);
  /* Made now, because a closing state would never finalize it. */
  pf_push_new_session(L);
  lua_rawseti(L, -2, 1);
}

static void add_functions(lua_State *L, const luaL_Reg *functions) {
  for (; functions->name; functions++) {
    for (int i = 0; i < PF_UPVALUE_COUNT; i++) lua_pushvalue(L, FIRST_UPVALUE + i);
    lua_pushcclosure(L, functions->func, PF_UPVALUE_COUNT);
    lua_setfield(L, MODULE, functions->name);
  }
}

/* The model's tables, so that the Lua modules need no copy of them. */
static void add_descriptions(lua_State *L) {
  lua_createtable(L, PF_CIVIC_COUNT, 0);
  for (pf_lua_index i = 0; i < PF_CIVIC_COUNT; i++) {
    pf_push_text(L, pf_civic_table[i].name);
    lua_rawseti(L, -2, i + 1);
  }
  lua_setfield(L, MODULE, "civic_fields");

  lua_createtable(L, 0, PF_SHAPE_TYPES);
  for (const pf_shape_info *info = pf_shape_table; info < pf_shape_table + PF_SHAPE_TYPES; info++) {
    lua_newtable(L);
    for (size_t i = 0; i < info->measure_count; i++) {
      const pf_measure_info *measure = &pf_measure_table[info->measures[i]];
      lua_createtable(L, 0, 2);
      lua_pushstring(L, measure->key);
      lua_setfield(L, -2, "key");
      lua_pushboolean(L, measure->is_angle);
      lua_setfield(L, -2, "is_angle");
      lua_rawseti(L, -2, (pf_lua_index)i + 1);
    }
    lua_setfield(L, -2, info->key);
  }
  lua_setfield(L, MODULE, "shape_measures");

  lua_newtable(L);
  for (size_t i = 0; i < pf_location_record.field_count; i++) {
    lua_pushboolean(L, 1);
    lua_setfield(L, -2, pf_location_record.fields[i].key.data);
  }
  lua_setfield(L, MODULE, "location_fields");

  lua_pushinteger(L, PF_MAX_FINDINGS);
  lua_setfield(L, MODULE, "max_findings");
  lua_pushlightuserdata(L, NULL);
  lua_setfield(L, MODULE, "null");
  lua_pushinteger(L, PF_DEFAULT_MAX_SIZE);
  lua_setfield(L, MODULE, "default_max_size");
}

__attribute__((visibility("default"))) int luaopen_pidflo_core(lua_State *L);

int luaopen_pidflo_core(lua_State *L) {
  lua_settop(L, 0);
  luaL_checkstack(L, 4 * PF_UPVALUE_COUNT, NULL);
  lua_newtable(L);
  push_upvalues(L);
  add_functions(L, pf_xml_functions);
  add_functions(L, pf_binary_functions);
  add_functions(L, pf_envelope_functions);
  add_functions(L, pf_area_functions);
  add_functions(L, pf_civic_functions);
  add_functions(L, pf_lost_functions);
  add_functions(L, pf_held_functions);
  add_functions(L, pf_lost_server_functions);
  add_functions(L, pf_sip_functions);
  add_functions(L, pf_part_functions);
  add_functions(L, pf_geo_functions);
  add_functions(L, pf_relative_functions);
  add_functions(L, pf_privacy_functions);
  add_functions(L, pf_dissector_functions);
  add_functions(L, pf_table_functions);
  add_functions(L, pf_select_functions);
  add_functions(L, pf_text_functions);
  add_descriptions(L);
  lua_settop(L, MODULE);
  return 1;
}
