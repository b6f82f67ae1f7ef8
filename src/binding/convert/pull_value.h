/* The plain values in a table. Each function reads the top of the stack and leaves it there;
 * one that pulls reports what is wrong with it. */
#ifndef PF_BINDING_CONVERT_PULL_VALUE_H
#define PF_BINDING_CONVERT_PULL_VALUE_H

#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

static inline bool pf_is_empty_table(lua_State *L) {
  if (!lua_istable(L, -1)) return false;
  lua_pushnil(L);
  if (!lua_next(L, -2)) return true;
  lua_pop(L, 2);
  return false;
}

/* Nil, a JSON null, or an empty table. */
static inline bool pf_is_absent(lua_State *L) {
  return pf_is_null(L, -1) || pf_is_empty_table(L);
}

bool pf_pull_number(pf_call *call, pf_where where, double *number);
/* The index of the name, or -1. */
int pf_pull_choice(pf_call *call, pf_where where, const char *const *names);
bool pf_pull_length(pf_call *call, pf_where where, size_t *length);
bool pf_report_type(pf_call *call, pf_where where, const char *expected);
/* The key is just below the top. The hint ends the message. */
void pf_report_key(pf_call *call, const pf_where *table, const char *noun, const char *hint);

#pragma GCC visibility pop
#endif
