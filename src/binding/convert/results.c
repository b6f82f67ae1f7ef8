#include "binding/convert/results.h"

#include "binding/convert/push.h"
#include "check/check.h"
#include "model/span.h"

void pf_lift_memory_limit(pf_call *call) {
  pf_arena *arena = call->report.arena;
  arena->limit = SIZE_MAX;
  if (!arena->over_limit) return;
  pf_arena_reset(arena);
  call->report = (pf_report){.arena = arena};
  PF_ABORT(&call->report, PF_LIMIT, call->start,
           "reading the input takes more than the limit of %zu bytes of memory (10 x max_size)",
           pf_memory_limit(call));
}

static int return_with_findings(pf_call *call, bool failed) {
  pf_report *report = &call->report;
  pf_lift_memory_limit(call);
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
  return pf_return_checked(call, document);
}

int pf_return_checked(pf_call *call, pf_document *document) {
  pf_report *report = &call->report;
  if (document && !pf_report_reaches(report, PF_FATAL)) pf_name_spans(report->arena, document);
  return pf_return_record(call, &pf_document_record, document);
}

bool pf_accept_record(pf_call *call, const pf_record *record, const void *data) {
  pf_report *report = &call->report;
  if (!data || pf_report_reaches(report, call->options.strict ? PF_ERROR : PF_FATAL)) return false;
  pf_lift_memory_limit(call);
  pf_report_finish(report);
  pf_push_result(call->L, record, data, &report->findings);
  return true;
}

int pf_return_record(pf_call *call, const pf_record *record, const void *data) {
  return pf_accept_record(call, record, data) ? pf_call_end(call, 1) : pf_return_failure(call);
}

static void append_losses(const pf_call *call) {
  lua_State *L = call->L;
  int list = call->options.findings;
  PF_EACH (const pf_finding, finding, call->report.findings) {
    pf_push_finding(L, finding);
    lua_rawseti(L, list, (pf_lua_index)lua_rawlen(L, list) + 1);
  }
}

bool pf_accept_losses(pf_call *call) {
  pf_report *report = &call->report;
  if (pf_report_reaches(report, PF_UNUSABLE)) return false;
  pf_report_finish(report);
  if (call->options.findings) append_losses(call);
  return !(call->options.strict && pf_report_reaches(report, PF_LOSS));
}

int pf_return_encoded(pf_call *call, pf_text bytes) {
  if (!pf_accept_losses(call)) return pf_return_failure(call);
  pf_push_text(call->L, bytes);
  return pf_call_end(call, 1);
}
