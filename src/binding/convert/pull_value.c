#include "binding/convert/pull_value.h"

#include "base/number.h"
#include "binding/convert/suggest.h"

bool pf_report_type(pf_call *call, pf_where where, const char *expected) {
  lua_State *L = call->L;
  int type = lua_type(L, -1);
  if (type == LUA_TSTRING)
    return PF_REJECT(&call->report, PF_FIELD_TYPE, where, "expected %s, found \"%s\"", expected,
                     pf_show(pf_to_text(L, -1)).text);
  const char *found = pf_is_null(L, -1)      ? "nothing"
                      : type == LUA_TBOOLEAN ? "a boolean"
                      : type == LUA_TTABLE   ? "a table"
                                             : lua_typename(L, type);
  if (type == LUA_TNUMBER)
    return PF_REJECT(&call->report, PF_FIELD_TYPE, where, "expected %s, found the number %s",
                     expected, pf_number_format(lua_tonumber(L, -1)).text);
  return PF_REJECT(&call->report, PF_FIELD_TYPE, where, "expected %s, found %s", expected, found);
}

void pf_report_key(pf_call *call, const pf_where *table, const char *noun, const char *hint) {
  lua_State *L = call->L;
  pf_shown key = pf_show(pf_to_text(L, -2));
  if (lua_type(L, -2) == LUA_TSTRING)
    PF_REJECT(&call->report, PF_FIELD_UNKNOWN, pf_where_key(table, key.text),
              "%s has no field \"%s\"%s", noun, key.text, hint);
  else if (lua_type(L, -2) == LUA_TNUMBER)
    PF_REJECT(&call->report, PF_FIELD_UNKNOWN, *table, "%s has no field [%s]", noun,
              pf_number_format(lua_tonumber(L, -2)).text);
  else
    PF_REJECT(&call->report, PF_FIELD_UNKNOWN, *table, "%s has no field with a %s for a key", noun,
              luaL_typename(L, -2));
}

bool pf_pull_number(pf_call *call, pf_where where, double *number) {
  pf_text quoted = pf_text_trim(pf_to_text(call->L, -1));
  double parsed = 0;
  if (call->options.repairs && pf_number_parse(quoted, &parsed) && isfinite(parsed)) {
    PF_FAULT(&call->report, PF_NUMBER_SPELLING, where, "the number %s must not be in quotes",
             pf_show(quoted).text);
    *number = parsed;
    return true;
  }
  if (lua_type(call->L, -1) != LUA_TNUMBER) return pf_report_type(call, where, "a number");
  double value = lua_tonumber(call->L, -1);
  if (!isfinite(value))
    return PF_REJECT(&call->report, PF_NUMBER, where, "%s is not a finite number",
                     pf_number_format(value).text);
  *number = value;
  return true;
}

int pf_pull_choice(pf_call *call, pf_where where, const char *const *names) {
  pf_text text = pf_to_text(call->L, -1);
  for (int i = 0; names[i]; i++)
    if (pf_text_is(text, names[i])) return i;
  for (int i = 0; call->options.repairs && names[i]; i++) {
    pf_text trimmed = pf_text_trim(text);
    if (trimmed.size != strlen(names[i]) || !pf_text_starts_nocase(trimmed, names[i])) continue;
    PF_FAULT(&call->report, PF_FIELD_TYPE, where, "\"%s\" is read as \"%s\"", pf_show(text).text,
             names[i]);
    return i;
  }
  pf_buffer expected = {.arena = call->report.arena};
  for (int i = 0; names[i]; i++) {
    pf_put_string(&expected, i == 0 ? "one of " : ", ");
    pf_put_string(&expected, names[i]);
  }
  pf_put_char(&expected, '\0');
  if (call->report.arena->failed) return -1;
  if (text.data)
    PF_REJECT(&call->report, PF_FIELD_TYPE, where, "expected %s, found \"%s\"%s", expected.data,
              pf_show(text).text, pf_suggest_choice(text, names).text);
  else
    pf_report_type(call, where, expected.data);
  return -1;
}

bool pf_pull_length(pf_call *call, pf_where where, size_t *length) {
  lua_State *L = call->L;
  if (!lua_istable(L, -1)) return pf_report_type(call, where, "a list");
  size_t count = 0;
  *length = lua_rawlen(L, -1);
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1), count++) {
    double key = lua_type(L, -2) == LUA_TNUMBER ? lua_tonumber(L, -2) : 0;
    if (key >= 1 && key <= (double)*length && key == floor(key)) continue;
    pf_report_key(call, &where, "a list without gaps", "");
    lua_pop(L, 2);
    return false;
  }
  return count == *length || PF_REJECT(&call->report, PF_FIELD_TYPE, where, "the list has gaps");
}
