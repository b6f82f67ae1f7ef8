#include "binding/frame/call.h"

#include "binding/convert/push.h"
#include "check/check.h"
#include "model/span.h"

static void empty_session(pf_session *session) {
  pf_arena_free(&session->arena);
  pf_parser_free(&session->parser);
}

static int collect_session(lua_State *L) {
  pf_session *session = lua_touserdata(L, 1);
  empty_session(session);
  session->collected = true;
  return 0;
}

void pf_push_new_session(lua_State *L) {
  void *host;
  lua_Alloc allocator = lua_getallocf(L, &host);
  pf_session *session = lua_newuserdata(L, sizeof *session);
  memset(session, 0, sizeof *session);
  pf_arena_init(&session->arena, allocator, host);
  lua_createtable(L, 0, 1);
  lua_pushcfunction(L, collect_session);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
}

/* The call takes the session away. If it raises, the collector frees that; and if a finalizer calls
 * us in the meantime, that call makes its own. */
void pf_call_begin(pf_call *call, lua_State *L, pf_options options) {
  enum { DEEPEST_TABLES = 48 };
  luaL_checkstack(L, DEEPEST_TABLES, NULL);
  lua_rawgeti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  if (lua_type(L, -1) == LUA_TUSERDATA) {
    lua_pushboolean(L, 0);
    lua_rawseti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  } else {
    lua_pop(L, 1);
    pf_push_new_session(L);
  }
  pf_session *session = lua_touserdata(L, -1);
  *call = (pf_call){L, options, session, lua_gettop(L), {.arena = &session->arena}};
}

int pf_call_end(pf_call *call, int results) {
  lua_State *L = call->L;
  bool out_of_memory = call->session->arena.failed;
  pf_arena_reset(&call->session->arena);
  if (call->session->collected) empty_session(call->session);
  lua_pushvalue(L, call->session_index);
  lua_rawseti(L, lua_upvalueindex(PF_SPARE_SESSION), 1);
  return out_of_memory ? luaL_error(L, "not enough memory") : results;
}

static int return_with_findings(pf_call *call, bool failed) {
  pf_report *report = &call->report;
  if (report->arena->failed) return pf_call_end(call, 0);
  pf_report_finish(report);
  if (failed)
    pf_push_text(call->L, pf_finding_describe(report->arena, report->cause));
  else
    lua_pushnil(call->L);
  pf_push_findings(call->L, &report->findings);
  return pf_call_end(call, 3);
}

int pf_return_failure(pf_call *call) {
  lua_pushnil(call->L);
  return return_with_findings(call, true);
}

int pf_return_verdict(pf_call *call) {
  bool failed = pf_report_reaches(&call->report, PF_ERROR);
  lua_pushboolean(call->L, !failed);
  return return_with_findings(call, failed);
}

int pf_return_decoded(pf_call *call, pf_document *document) {
  pf_report *report = &call->report;
  if (document && !pf_report_reaches(report, PF_FATAL)) pf_check_decoded(report, document);
  if (!document || pf_report_reaches(report, call->options.strict ? PF_ERROR : PF_FATAL))
    return pf_return_failure(call);
  pf_report_finish(report);
  pf_name_spans(report->arena, document);
  pf_push_document(call->L, document, &report->findings);
  return pf_call_end(call, 1);
}

static void append_losses(const pf_call *call) {
  lua_State *L = call->L;
  int list = call->options.findings;
  PF_EACH (const pf_finding, finding, call->report.findings) {
    pf_push_finding(L, finding);
    lua_rawseti(L, list, (pf_lua_index)lua_rawlen(L, list) + 1);
  }
}

int pf_return_encoded(pf_call *call, pf_text bytes) {
  pf_report *report = &call->report;
  if (pf_report_reaches(report, PF_UNUSABLE)) return pf_return_failure(call);
  pf_report_finish(report);
  if (call->options.findings) append_losses(call);
  if (call->options.strict && pf_report_reaches(report, PF_LOSS)) return pf_return_failure(call);
  pf_push_text(call->L, bytes);
  return pf_call_end(call, 1);
}

pf_text pf_check_text(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TSTRING);
  return pf_to_text(L, index);
}

bool pf_admit_input(pf_call *call, pf_text input, pf_where where) {
  return input.size <= call->options.max_size ||
         PF_ABORT(&call->report, PF_LIMIT, where,
                  "the input is over the limit of %zu bytes (max_size)", call->options.max_size);
}
