/* pidflo.time, and the text helpers that keep the Lua modules quick and clear of the locale. */
#include <unistd.h>

#include "base/charset.h"
#include "base/datetime.h"
#include "base/number.h"
#include "binding/frame/call.h"
#include "binding/functions.h"

static int parse_time(lua_State *L) {
  pf_text text = pf_text_trim(pf_check_text(L, 1));
  pf_time time;
  if (!pf_time_parse(text, &time)) {
    lua_pushnil(L);
    lua_pushfstring(L, "\"%s\" is not a date and time such as 2031-05-06T07:08:09Z",
                    pf_show(text).text);
    return 2;
  }
#if LUA_VERSION_NUM >= 503
  if (time.seconds == floor(time.seconds)) {
    lua_pushinteger(L, (lua_Integer)time.seconds);
    return 1;
  }
#endif
  lua_pushnumber(L, time.seconds);
  return 1;
}

static int format_number(lua_State *L) {
  lua_pushstring(L, pf_number_format(luaL_checknumber(L, 1)).text);
  return 1;
}

static int parse_number(lua_State *L) {
  double value = 0;
  if (pf_number_parse(pf_check_text(L, 1), &value))
    lua_pushnumber(L, value);
  else
    lua_pushnil(L);
  return 1;
}

/* Without an exponent. */
static int format_decimal(lua_State *L) {
  double value = luaL_checknumber(L, 1);
  luaL_argcheck(L, isfinite(value), 1, "finite number expected");
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_buffer text = {.arena = call.report.arena};
  pf_put_decimal(&text, value);
  pf_push_text(L, pf_buffer_text(&text));
  return pf_call_end(&call, 1);
}

/* Untrusted text, cut short and with its control characters escaped. */
static int show(lua_State *L) {
  lua_pushstring(L, pf_show(pf_check_text(L, 1)).text);
  return 1;
}

/* The same, but whole. */
static int escape(lua_State *L) {
  pf_text text = pf_check_text(L, 1);
  luaL_Buffer out;
  luaL_buffinit(L, &out);
  while (text.size > 0) {
    pf_text character = text;
    pf_utf8_take(&text);
    character.size -= text.size;
    luaL_addstring(&out, pf_show(character).text);
  }
  luaL_pushresult(&out);
  return 1;
}

/* With U+FFFD for each character that XML forbids, and each byte that is not UTF-8. */
static int xml_text(lua_State *L) {
  pf_text text = pf_check_text(L, 1);
  luaL_Buffer out;
  luaL_buffinit(L, &out);
  while (text.size > 0) {
    size_t sound = pf_xml_text_span(text);
    luaL_addlstring(&out, text.data, sound);
    text = pf_text_after(text, sound);
    if (text.size == 0) break;
    pf_utf8_take(&text);
    luaL_addstring(&out, "\xEF\xBF\xBD");
  }
  luaL_pushresult(&out);
  return 1;
}

static int lower(lua_State *L) {
  pf_text text = pf_check_text(L, 1);
  luaL_Buffer out;
  luaL_buffinit(L, &out);
  while (text.size > 0) {
    char *piece = luaL_prepbuffer(&out);
    size_t size = text.size < LUAL_BUFFERSIZE ? text.size : LUAL_BUFFERSIZE;
    for (size_t i = 0; i < size; i++) piece[i] = pf_to_lower(text.data[i]);
    luaL_addsize(&out, size);
    text = pf_text_after(text, size);
  }
  luaL_pushresult(&out);
  return 1;
}

static int trim(lua_State *L) {
  pf_push_text(L, pf_text_trim(pf_check_text(L, 1)));
  return 1;
}

/* Nil unless the bytes are sound UTF-16 with a byte-order mark. */
static int from_utf16(lua_State *L) {
  pf_text bytes = pf_check_text(L, 1);
  bool big_endian = pf_text_take(&bytes, "\xFE\xFF");
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  pf_buffer text = {.arena = call.report.arena};
  if ((big_endian || pf_text_take(&bytes, "\xFF\xFE")) &&
      pf_put_from_wide(&text, bytes, 2, big_endian))
    pf_push_text(L, pf_buffer_text(&text));
  else
    lua_pushnil(L);
  return pf_call_end(&call, 1);
}

/* The command must not send raw bytes to a terminal. */
static int output_is_terminal(lua_State *L) {
  lua_pushboolean(L, isatty(STDOUT_FILENO));
  return 1;
}

const luaL_Reg pf_text_functions[] = {{"output_is_terminal", output_is_terminal},
                                      {"time", parse_time},
                                      {"format_number", format_number},
                                      {"format_decimal", format_decimal},
                                      {"parse_number", parse_number},
                                      {"lower", lower},
                                      {"trim", trim},
                                      {"from_utf16", from_utf16},
                                      {"show", show},
                                      {"escape", escape},
                                      {"xml_text", xml_text},
                                      {NULL, NULL}};
