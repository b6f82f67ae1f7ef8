#include "binding/convert/push.h"

#include "model/protocols/token.h"

static void set_metatable(lua_State *L, pf_upvalue metatable) {
  if (metatable == PF_NO_METATABLE) return;
  lua_pushvalue(L, lua_upvalueindex((int)metatable));
  lua_setmetatable(L, -2);
}

static void set_number(lua_State *L, const char *key, double value) {
  lua_pushnumber(L, value);
  lua_setfield(L, -2, key);
}

static void set_string(lua_State *L, const char *key, const char *value) {
  lua_pushstring(L, value);
  lua_setfield(L, -2, key);
}

/* The keys wait on the stack, so that they are looked up once and not for each point. */
static void push_points(lua_State *L, const pf_shape *ring) {
  int axes = (int)pf_axes(ring);
  lua_createtable(L, (int)ring->count, 0);
  int list = lua_gettop(L);
  for (int axis = 0; axis < axes; axis++) lua_pushstring(L, pf_axis_keys[ring->relative][axis]);
  for (size_t i = 0; i < ring->count; i++) {
    lua_createtable(L, 0, axes);
    for (int axis = 0; axis < axes; axis++) {
      lua_pushvalue(L, list + 1 + axis);
      lua_pushnumber(L, ring->points[i].axis[axis]);
      lua_rawset(L, -3);
    }
    lua_rawseti(L, list, (pf_lua_index)i + 1);
  }
  lua_settop(L, list);
}

void pf_push_shape(lua_State *L, const pf_shape *shape) {
  const pf_shape_info *info = pf_info(shape);
  lua_createtable(L, 0,
                  (int)(1 + (info->is_ring ? 1 : pf_axes(shape)) + info->measure_count +
                        (shape->datum != PF_WGS84)));
  set_string(L, "type", info->key);
  if (info->is_ring) {
    push_points(L, shape);
    lua_setfield(L, -2, "points");
  } else {
    for (size_t axis = 0; axis < pf_axes(shape); axis++)
      set_number(L, pf_axis_keys[shape->relative][axis], shape->centre.axis[axis]);
  }
  for (size_t i = 0; i < info->measure_count; i++)
    set_number(L, pf_measure_table[info->measures[i]].key, shape->measure[info->measures[i]]);
  if (shape->datum != PF_WGS84) set_string(L, "datum", pf_datum_names[shape->datum]);
  set_metatable(L, PF_SHAPE_METATABLE);
}

static void push_hex(lua_State *L, pf_text bytes) {
  luaL_Buffer hex;
  luaL_buffinit(L, &hex);
  for (size_t i = 0; i < bytes.size; i++) {
    unsigned char byte = (unsigned char)bytes.data[i];
    luaL_addlstring(&hex, (char[]){"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]},
                    2);
  }
  luaL_pushresult(&hex);
}

static void push_triple(lua_State *L, const pf_triple *triple) {
  lua_createtable(L, (int)triple->count, 0);
  for (size_t i = 0; i < triple->count; i++) {
    lua_pushnumber(L, triple->value[i]);
    lua_rawseti(L, -2, (pf_lua_index)i + 1);
  }
}

static void push_list(lua_State *L, const pf_record *record, const pf_list *list) {
  lua_createtable(L, (int)list->count, 0);
  PF_EACH (const void, item, *list) {
    pf_push_record(L, record, item);
    lua_rawseti(L, -2, (pf_lua_index)item_index + 1);
  }
}

static void push_tokens(lua_State *L, const pf_list *list) {
  lua_createtable(L, (int)list->count, 0);
  PF_EACH (const pf_token, token, *list) {
    pf_push_text(L, token->text);
    lua_rawseti(L, -2, (pf_lua_index)token_index + 1);
  }
}

static inline bool is_present(const pf_field *field, const void *value) {
  pf_field_type type = field->type;
  /* Most fields are text. */
  if (type <= PF_FIELD_TIME) return ((const pf_text *)value)->size > 0;
  switch (type) {
  case PF_FIELD_NUMBER:
  case PF_FIELD_INTEGER:
  case PF_FIELD_CONFIDENCE: return pf_has(*(const double *)value);
  case PF_FIELD_TRIPLE: return ((const pf_triple *)value)->count > 0;
  case PF_FIELD_FLAG:
  case PF_FIELD_ORDINAL:
  case PF_FIELD_CHOICE: return *(const unsigned *)value != 0;
  case PF_FIELD_SHAPE:
  case PF_FIELD_RECORD: return *(const void *const *)value != NULL;
  case PF_FIELD_CUSTOM: return ((const pf_converter *)field->detail)->is_present(value);
  case PF_FIELD_TOKENS:
  case PF_FIELD_LIST:
  case PF_FIELD_OUTPUT_LIST: return ((const pf_list *)value)->count > 0;
  default: return type != PF_FIELD_IGNORED;
  }
}

static void push_value(lua_State *L, const pf_field *field, const void *value) {
  switch (field->type) {
  case PF_FIELD_HEX: push_hex(L, *(const pf_text *)value); break;
  case PF_FIELD_NUMBER:
  case PF_FIELD_CONFIDENCE:
    if (*(const double *)value == PF_CONFIDENCE_UNKNOWN)
      lua_pushliteral(L, "unknown");
    else
      lua_pushnumber(L, *(const double *)value);
    break;
  case PF_FIELD_INTEGER: lua_pushinteger(L, (lua_Integer) * (const double *)value); break;
  case PF_FIELD_ORDINAL: lua_pushinteger(L, (lua_Integer) * (const unsigned *)value); break;
  case PF_FIELD_TRIPLE: push_triple(L, value); break;
  case PF_FIELD_FLAG: lua_pushboolean(L, *(const pf_flag *)value == PF_YES); break;
  case PF_FIELD_CHOICE:
    lua_pushstring(L, ((const char *const *)field->detail)[*(const unsigned *)value - 1]);
    break;
  case PF_FIELD_SHAPE: pf_push_shape(L, *(const pf_shape *const *)value); break;
  case PF_FIELD_RECORD: pf_push_record(L, field->detail, *(const void *const *)value); break;
  case PF_FIELD_CUSTOM: ((const pf_converter *)field->detail)->push(L, value); break;
  case PF_FIELD_TOKENS:
  case PF_FIELD_FIXED_TOKENS: push_tokens(L, value); break;
  case PF_FIELD_LIST:
  case PF_FIELD_OUTPUT_LIST:
  case PF_FIELD_FIXED_LIST: push_list(L, field->detail, value); break;
  default: pf_push_text(L, *(const pf_text *)value);
  }
}

static void push_fields(lua_State *L, const pf_record *record, const char *data, int spare) {
  uint64_t present = 0;
  for (size_t i = 0; i < record->field_count; i++) {
    if (!is_present(&record->fields[i], data + record->fields[i].offset)) continue;
    present |= UINT64_C(1) << i;
    spare++;
  }
  lua_createtable(L, 0, spare);
  for (; present; present &= present - 1) {
    const pf_field *field = &record->fields[__builtin_ctzll(present)];
    push_value(L, field, data + field->offset);
    lua_setfield(L, -2, field->key.data);
  }
  set_metatable(L, record->metatable);
}

void pf_push_record(lua_State *L, const pf_record *record, const void *data) {
  push_fields(L, record, data, 0);
}

void pf_push_result(lua_State *L, const pf_record *record, const void *data,
                    const pf_list *findings) {
  push_fields(L, record, data, findings->count > 0);
  if (findings->count == 0) return;
  pf_push_findings(L, findings);
  lua_setfield(L, -2, "findings");
}

void pf_push_finding(lua_State *L, const pf_finding *finding) {
  static const char *const place_keys[] = {
      [PF_AT_PATH] = "path", [PF_AT_LINE] = "line", [PF_AT_BYTE] = "offset"};
  lua_createtable(L, 0, 5);
  set_string(L, "severity", finding->gravity >= PF_ERROR ? "error" : "warning");
  set_string(L, "code", pf_code_name(finding->code));
  set_string(L, "ref", finding->clause);
  pf_push_text(L, finding->message);
  lua_setfield(L, -2, "message");
  if (finding->kind == PF_AT_PATH)
    pf_push_text(L, finding->path);
  else
    lua_pushinteger(L, (lua_Integer)finding->number);
  lua_setfield(L, -2, place_keys[finding->kind]);
  if (finding->code == PF_MORE_FINDINGS) {
    lua_pushinteger(L, (lua_Integer)finding->count);
    lua_setfield(L, -2, "count");
  }
  set_metatable(L, PF_FINDING_METATABLE);
}

void pf_push_findings(lua_State *L, const pf_list *findings) {
  lua_createtable(L, (int)findings->count, 0);
  PF_EACH (const pf_finding, finding, *findings) {
    pf_push_finding(L, finding);
    lua_rawseti(L, -2, (pf_lua_index)finding_index + 1);
  }
  set_metatable(L, PF_FINDINGS_METATABLE);
}
