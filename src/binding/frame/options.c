/* Option tables. A mistake in one is the programmer's, so it raises. */
#include "binding/frame/call.h"
#include "model/select.h"

/* Each reads the value on top of the stack, and gives what it should have been, or NULL. */
typedef const char *(*option_reader)(lua_State *L, void *field);

static const char *read_boolean(lua_State *L, void *field) {
  *(bool *)field = lua_toboolean(L, -1);
  return lua_isboolean(L, -1) ? NULL : "a boolean";
}

static const char *read_number(lua_State *L, void *field) {
  if (lua_type(L, -1) != LUA_TNUMBER) return "a number";
  *(double *)field = lua_tonumber(L, -1);
  return NULL;
}

static const char *read_limit(lua_State *L, void *field) {
  const size_t unlimited = SIZE_MAX / 8;
  double value = lua_type(L, -1) == LUA_TNUMBER ? lua_tonumber(L, -1) : -1;
  if (!(value >= 0) || value != floor(value)) return "a whole number, 0 or more";
  *(size_t *)field = value < (double)unlimited ? (size_t)value : unlimited;
  return NULL;
}

/* The value stays on the stack, below the key that lua_next needs. Returns its index. */
static int keep(lua_State *L) {
  lua_pushvalue(L, -1);
  lua_insert(L, -3);
  return lua_gettop(L) - 2;
}

static const char *read_string(lua_State *L, void *field) {
  if (lua_type(L, -1) != LUA_TSTRING) return "a string";
  *(pf_text *)field = pf_to_text(L, keep(L));
  return NULL;
}

static const char *read_table(lua_State *L, void *field) {
  if (!lua_istable(L, -1)) return "a table";
  *(int *)field = keep(L);
  return NULL;
}

static const char *read_indent(lua_State *L, void *field) {
  const char *expected = "a boolean, a count of up to 16 spaces, or that many spaces and tabs";
  pf_text text = pf_to_text(L, -1);
  size_t count = lua_toboolean(L, -1) ? 2 : 0;
  if (text.data) {
    if (text.size > PF_MAX_INDENT || strspn(text.data, " \t") != text.size) return expected;
    memcpy(field, text.data, text.size);
    return NULL;
  }
  if (!lua_isboolean(L, -1) && (read_limit(L, &count) || count > PF_MAX_INDENT)) return expected;
  memset(field, ' ', count);
  return NULL;
}

static const char *read_dynamic(lua_State *L, void *field) {
  *(bool *)field = pf_text_is(pf_to_text(L, -1), "draft");
  return *(bool *)field ? NULL : "\"draft\"";
}

static const char *read_want(lua_State *L, void *field) {
  pf_text text = pf_to_text(L, -1);
  *(unsigned *)field = pf_text_is(text, "shape")   ? PF_PART_SHAPE
                       : pf_text_is(text, "civic") ? PF_PART_CIVIC
                                                   : 0;
  return *(unsigned *)field ? NULL : "\"shape\" or \"civic\"";
}

static const struct {
  const char *key;
  unsigned bit;
  option_reader read;
  size_t offset;
} OPTIONS[] = {
    {"strict", PF_OPTION_STRICT, read_boolean, offsetof(pf_options, strict)},
    {"max_size", PF_OPTION_MAX_SIZE, read_limit, offsetof(pf_options, max_size)},
    {"max_depth", PF_OPTION_MAX_DEPTH, read_limit, offsetof(pf_options, max_depth)},
    {"findings", PF_OPTION_FINDINGS, read_table, offsetof(pf_options, findings)},
    {"indent", PF_OPTION_INDENT, read_indent, offsetof(pf_options, indent)},
    {"fragment", PF_OPTION_FRAGMENT, read_boolean, offsetof(pf_options, fragment)},
    {"dynamic", PF_OPTION_DYNAMIC, read_dynamic, offsetof(pf_options, draft_dynamic)},
    {"want", PF_OPTION_WANT, read_want, offsetof(pf_options, want)},
    {"spans", PF_OPTION_SPANS, read_boolean, offsetof(pf_options, spans)},
    {"v6", PF_OPTION_V6, read_boolean, offsetof(pf_options, v6)},
    {"resolution", PF_OPTION_RESOLUTION, read_boolean, offsetof(pf_options, resolution)},
    {"velocity", PF_OPTION_VELOCITY, read_string, offsetof(pf_options, velocity)},
    {"fine", PF_OPTION_FINE, read_boolean, offsetof(pf_options, fine)},
    {"json", PF_OPTION_JSON, read_boolean, offsetof(pf_options, json)},
    {"origin", PF_OPTION_ORIGIN, read_table, offsetof(pf_options, origin)},
    {"map", PF_OPTION_MAP, read_table, offsetof(pf_options, map)},
    {"after", PF_OPTION_AFTER, read_number, offsetof(pf_options, after)},
    {"widen", PF_OPTION_WIDEN, read_boolean, offsetof(pf_options, widen)},
    {"replace", PF_OPTION_REPLACE, read_boolean, offsetof(pf_options, replace)},
    {"source", PF_OPTION_SOURCE, read_string, offsetof(pf_options, source)},
    {"content_id", PF_OPTION_CONTENT_ID, read_string, offsetof(pf_options, content_id)},
    {"limit", PF_OPTION_LIMIT, read_limit, offsetof(pf_options, limit)},
    {"content_type", PF_OPTION_CONTENT_TYPE, read_string, offsetof(pf_options, content_type)},
};

static void read_option(lua_State *L, int index, unsigned allowed, pf_options *options) {
  pf_text key = pf_to_text(L, -2);
  for (size_t i = 0; i < PF_COUNT(OPTIONS); i++) {
    if (!(allowed & OPTIONS[i].bit) || !pf_text_is(key, OPTIONS[i].key)) continue;
    const char *expected =
        pf_is_null(L, -1) ? NULL : OPTIONS[i].read(L, (char *)options + OPTIONS[i].offset);
    if (expected)
      luaL_argerror(L, index,
                    lua_pushfstring(L, "option \"%s\" must be %s", OPTIONS[i].key, expected));
    return;
  }
  luaL_argerror(L, index,
                lua_pushfstring(L, "unknown option \"%s\"",
                                key.data ? pf_show(key).text : luaL_typename(L, -2)));
}

pf_options pf_read_options(lua_State *L, int index, unsigned allowed) {
  pf_options options = {
      .max_size = PF_DEFAULT_MAX_SIZE, .max_depth = PF_DEFAULT_MAX_DEPTH, .limit = SIZE_MAX};
  lua_settop(L, index);
  if (lua_isnil(L, index)) return options;
  luaL_checktype(L, index, LUA_TTABLE);
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) read_option(L, index, allowed, &options);
  return options;
}
