/* pidflo.civic */
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/check.h"

static void begin(pf_call *call, lua_State *L, int addresses) {
  for (int i = 1; i <= addresses; i++) luaL_checktype(L, i, LUA_TTABLE);
  lua_settop(L, addresses);
  pf_call_begin(call, L, (pf_options){0});
  call->report.encoding = true;
}

/* NULL once anything is faulty: without that field, an address would name a wider place. */
static pf_civic *pull_address(pf_call *call, int index, const char *name) {
  lua_pushvalue(call->L, index);
  pf_civic *civic = pf_pull_record(call, &pf_civic_record, (pf_where){.name = name});
  lua_pop(call->L, 1);
  if (civic) pf_check_civic(&call->report, civic);
  return pf_report_reaches(&call->report, PF_UNUSABLE) ? NULL : civic;
}

static int return_address(pf_call *call, const pf_civic *civic) {
  pf_push_record(call->L, &pf_civic_record, civic);
  return pf_call_end(call, 1);
}

static int within(lua_State *L) {
  pf_call call;
  begin(&call, L, 2);
  const pf_civic *address = pull_address(&call, 1, "address");
  const pf_civic *boundary = pull_address(&call, 2, "boundary");
  if (!address || !boundary) return pf_return_failure(&call);
  lua_pushboolean(L, pf_civic_within(call.report.arena, address, boundary));
  return pf_call_end(&call, 1);
}

static int merge(lua_State *L) {
  pf_call call;
  begin(&call, L, 2);
  const pf_civic *base = pull_address(&call, 1, "base");
  const pf_civic *refinement = pull_address(&call, 2, "refinement");
  if (!base || !refinement) return pf_return_failure(&call);
  pf_civic merged = pf_civic_merge(call.report.arena, base, refinement);
  return return_address(&call, &merged);
}

/* civic_checked(address): a copy, with its white space collapsed and its country in capitals. */
static int checked(lua_State *L) {
  pf_call call;
  begin(&call, L, 1);
  const pf_civic *address = pull_address(&call, 1, "address");
  return address ? return_address(&call, address) : pf_return_failure(&call);
}

const luaL_Reg pf_civic_functions[] = {
    {"civic_within", within}, {"civic_merge", merge}, {"civic_checked", checked}, {NULL, NULL}};
