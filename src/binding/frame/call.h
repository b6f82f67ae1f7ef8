/* The frame of every function in the core: its memory and its options.
 *
 * Any Lua call may raise. So a userdata with __gc owns all our memory, and no Lua call is made
 * while libxml2 runs. Tables are read raw, so that no metamethod runs either. */
#ifndef PF_BINDING_CALL_H
#define PF_BINDING_CALL_H

#include "binding/frame/compat.h"
#include "xml/parse/parser.h"

#pragma GCC visibility push(hidden)

/* The upvalues that every function of the core shares. */
typedef enum {
  PF_NO_METATABLE,
  PF_DOCUMENT_METATABLE,
  PF_LOCATION_METATABLE,
  PF_SHAPE_METATABLE,
  PF_CIVIC_METATABLE,
  PF_FINDING_METATABLE,
  PF_FINDINGS_METATABLE,
  PF_SPARE_SESSION, /* a table that holds the session between calls */
  PF_UPVALUE_COUNT = PF_SPARE_SESSION
} pf_upvalue;

enum {
  PF_OPTION_STRICT = 1 << 0,
  PF_OPTION_MAX_SIZE = 1 << 1,
  PF_OPTION_MAX_DEPTH = 1 << 2,
  PF_OPTION_FINDINGS = 1 << 3,
  PF_OPTION_INDENT = 1 << 4,
  PF_OPTION_FRAGMENT = 1 << 5,
  PF_OPTION_DYNAMIC = 1 << 6,
  PF_OPTION_WANT = 1 << 7,
  PF_OPTION_SPANS = 1 << 8,
  PF_OPTION_V6 = 1 << 9,
  PF_OPTION_RESOLUTION = 1 << 10,
  PF_OPTION_ORIGIN = 1 << 11,
  PF_OPTION_AFTER = 1 << 12,
  PF_OPTION_WIDEN = 1 << 13,
  PF_OPTION_CONTENT_TYPE = 1 << 14,
  PF_OPTION_LIMIT = 1 << 15,
  PF_OPTION_REPLACE = 1 << 16,
  PF_OPTION_SOURCE = 1 << 17,
  PF_OPTION_CONTENT_ID = 1 << 18,
  PF_OPTION_MAP = 1 << 19,
  PF_OPTION_VELOCITY = 1 << 20,
  PF_OPTION_FINE = 1 << 21,
  PF_OPTION_JSON = 1 << 22,
  PF_DECODER_OPTIONS = PF_OPTION_STRICT | PF_OPTION_MAX_SIZE,
  PF_ENCODER_OPTIONS = PF_OPTION_STRICT | PF_OPTION_FINDINGS
};

enum { PF_DEFAULT_MAX_SIZE = 1 << 20, PF_DEFAULT_MAX_DEPTH = 64, PF_MAX_INDENT = 16 };

typedef struct {
  bool strict, fragment, draft_dynamic, spans, v6, resolution, widen, replace, fine, json;
  double after;
  bool repairs; /* the tables came from a file, so they are read as a decoder reads */
  size_t max_size, max_depth, limit;
  char indent[PF_MAX_INDENT + 1];
  unsigned want;
  pf_text content_type, source, content_id, velocity;
  int findings, origin, map; /* the stack indexes of the caller's tables, or 0 */
} pf_options;

/* Raises on an unknown option or a wrong value. Cuts the stack after the options first. */
pf_options pf_read_options(lua_State *L, int index, unsigned allowed);

typedef struct {
  pf_arena arena;
  pf_parser parser;
  bool collected; /* a closing state may call us from a later finalizer */
} pf_session;

/* Pushes a zeroed userdata with an empty arena at `arena_offset`, which `collect` must free. */
void *pf_push_owner(lua_State *L, size_t size, size_t arena_offset, lua_CFunction collect);
void pf_push_new_session(lua_State *L);

typedef struct {
  lua_State *L;
  pf_options options;
  pf_session *session;
  int session_index;
  pf_report report;
  pf_where start; /* of the input, once it is admitted */
} pf_call;

void pf_call_begin(pf_call *call, lua_State *L, pf_options options);
/* Gives the count for the C function to return. */
int pf_call_end(pf_call *call, int results);

/* Raises unless the argument is a string. Numbers do not count. */
pf_text pf_check_text(lua_State *L, int index);
/* What the arena may take to read one input. A record is far larger than its few bytes, so
 * `max_size` alone would let a flood of empty ones cost a hundred times their size. */
size_t pf_memory_limit(const pf_call *call);
/* False, and reported, if the input is over `max_size`. Puts the memory limit in force, until one
 * of the functions in convert/results.h. */
bool pf_admit_input(pf_call *call, pf_text input, pf_where where);

static inline bool pf_is_null(lua_State *L, int index) {
  int type = lua_type(L, index);
  return type <= LUA_TNIL || (type == LUA_TLIGHTUSERDATA && !lua_touserdata(L, index));
}

static inline pf_text pf_to_text(lua_State *L, int index) {
  pf_text text = PF_NO_TEXT;
  if (lua_type(L, index) == LUA_TSTRING) text.data = lua_tolstring(L, index, &text.size);
  return text;
}

static inline void pf_push_text(lua_State *L, pf_text text) {
  lua_pushlstring(L, text.size > 0 ? text.data : "", text.size);
}

/* Into the table on top. */
static inline void pf_set_text(lua_State *L, const char *key, pf_text text) {
  pf_push_text(L, text);
  lua_setfield(L, -2, key);
}

#pragma GCC visibility pop
#endif
