#include "model/report.h"

#include <stdarg.h>
#include <stdio.h>

static const struct {
  const char *name, *clause;
  enum { SCHEMA, PROSE } source;
} CODES[] = {
#define X(identifier, name, clause, source) {name, clause, source},
    PF_CODES(X)
#undef X
};

const char *pf_code_name(pf_code code) {
  return CODES[code].name;
}

static void put_path(pf_buffer *out, const pf_where *where) {
  if (where->kind == PF_AT_PATH && where->parent) put_path(out, where->parent);
  if (where->name) {
    if (out->size > 0) pf_put_char(out, '.');
    pf_put_string(out, where->name);
  } else if (where->number > 0) {
    pf_put_char(out, '[');
    pf_put_count(out, where->number);
    pf_put_char(out, ']');
  }
}

pf_text pf_where_path(pf_arena *arena, const pf_where *where) {
  pf_buffer path = {.arena = arena};
  put_path(&path, where);
  return path.size > 0 ? pf_buffer_text(&path) : PF_TEXT("value");
}

static pf_finding *make_finding(pf_arena *arena, pf_gravity gravity, pf_code code,
                                const pf_where *where, const char *text) {
  pf_finding *finding = PF_NEW(arena, pf_finding);
  if (!finding) return NULL;
  pf_buffer message = {.arena = arena};
  if (where->kind != PF_AT_PATH && where->name) {
    pf_put_string(&message, where->name);
    pf_put_string(&message, ": ");
  }
  pf_put_string(&message, text);
  *finding =
      (pf_finding){.gravity = gravity,
                   .code = code,
                   .kind = where->kind,
                   .number = where->number,
                   .path = where->kind == PF_AT_PATH ? pf_where_path(arena, where) : PF_NO_TEXT,
                   .message = pf_buffer_text(&message),
                   .clause = CODES[code].clause ? CODES[code].clause : where->clause};
  return finding;
}

static bool is_ignored(const pf_report *report, pf_gravity gravity, pf_code code) {
  if (report->encoding) return gravity == PF_WARNING || gravity == PF_ERROR;
  return report->schema_only && (gravity == PF_WARNING || CODES[code].source == PROSE);
}

static void count_unlisted(pf_report *report, pf_gravity gravity, size_t count) {
  report->unlisted += count;
  if (gravity > report->gravest_unlisted) report->gravest_unlisted = gravity;
}

/* The index of the last among the least grave. */
static size_t find_weakest(const pf_list *findings) {
  size_t weakest = 0;
  PF_EACH (const pf_finding, finding, *findings)
    if (finding->gravity <= ((const pf_finding *)findings->items[weakest])->gravity)
      weakest = finding_index;
  return weakest;
}

static void unlist_weakest(pf_report *report) {
  pf_list *findings = &report->findings;
  size_t at = find_weakest(findings);
  pf_finding *weakest = findings->items[at];
  memmove(findings->items + at, findings->items + at + 1,
          (--findings->count - at) * sizeof *findings->items);
  count_unlisted(report, weakest->gravity, 1);
}

/* In a full list the graver finding takes the place, so warnings never crowd out an error. */
static bool has_room_for(pf_report *report, pf_gravity gravity) {
  const pf_list *findings = &report->findings;
  if (findings->count < PF_MAX_FINDINGS) return true;
  if (gravity > report->least_listed)
    report->least_listed = ((const pf_finding *)findings->items[find_weakest(findings)])->gravity;
  if (gravity > report->least_listed)
    unlist_weakest(report);
  else
    count_unlisted(report, gravity, 1);
  return findings->count < PF_MAX_FINDINGS;
}

static void list_finding(pf_report *report, pf_finding *finding) {
  pf_list_add(report->arena, &report->findings, finding);
  if (!report->cause || finding->gravity > report->cause->gravity) report->cause = finding;
}

void pf_report_add(pf_report *report, pf_gravity gravity, pf_code code, pf_where where,
                   const char *format, ...) {
  report->bad_values += gravity == PF_UNUSABLE && code != PF_FIELD_UNKNOWN;
  if (is_ignored(report, gravity, code)) return;
  /* An extension passes through whole, so a fault inside it costs nothing. */
  if (report->schema_only && gravity == PF_UNUSABLE) gravity = PF_ERROR;
  if (!has_room_for(report, gravity)) return;

  char text[4 * sizeof(pf_shown)];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  pf_finding *finding = make_finding(report->arena, gravity, code, &where, text);
  if (!finding) return;
  if (report->clause) finding->clause = report->clause;
  list_finding(report, finding);
}

static void sort_by_position(pf_list *findings) {
  for (size_t i = 1; i < findings->count; i++) {
    pf_finding *moved = findings->items[i];
    size_t at = i;
    for (; at > 0 && moved->kind != PF_AT_PATH; at--) {
      const pf_finding *before = findings->items[at - 1];
      if (before->number <= moved->number) break;
      findings->items[at] = findings->items[at - 1];
    }
    findings->items[at] = moved;
  }
}

const pf_finding *pf_report_refusal(const pf_report *report, size_t earlier) {
  for (const pf_finding *finding; (finding = pf_list_at(&report->findings, earlier)); earlier++)
    if (finding->gravity == PF_UNUSABLE) return finding;
  return NULL;
}

void pf_report_blame(pf_report *report, pf_finding *cause) {
  if (!cause) return;
  cause->gravity = PF_FATAL;
  report->cause = cause;
  PF_EACH (const pf_finding, finding, report->findings)
    if (finding == cause) return;
  /* Callers look for the code that made the call fail. */
  report->unlisted--;
  if (has_room_for(report, PF_FATAL)) list_finding(report, cause);
}

static pf_gravity at_most_error(pf_gravity gravity) {
  return gravity < PF_ERROR ? gravity : PF_ERROR;
}

void pf_report_absorb(pf_report *report, pf_report *part, uint32_t first_line, bool keeps_lines) {
  sort_by_position(&part->findings);
  PF_EACH (pf_finding, finding, part->findings) {
    finding->number = first_line + (keeps_lines ? finding->number - 1 : 0);
    finding->kind = PF_AT_LINE;
    finding->gravity = at_most_error(finding->gravity);
    if (has_room_for(report, finding->gravity)) list_finding(report, finding);
  }
  count_unlisted(report, at_most_error(part->gravest_unlisted), part->unlisted);
}

void pf_report_finish(pf_report *report) {
  sort_by_position(&report->findings);
  pf_finding *summary = report->unlisted > 0 ? PF_NEW(report->arena, pf_finding) : NULL;
  if (!summary || report->arena->failed) return;
  *summary = *(pf_finding *)report->findings.items[PF_MAX_FINDINGS - 1];
  unlist_weakest(report);
  pf_buffer message = {.arena = report->arena};
  pf_put_count(&message, report->unlisted);
  pf_put_string(&message, " more findings are not listed");
  summary->gravity = report->gravest_unlisted;
  summary->count = report->unlisted;
  summary->code = PF_MORE_FINDINGS;
  summary->clause = CODES[PF_MORE_FINDINGS].clause;
  summary->message = pf_buffer_text(&message);
  pf_list_add(report->arena, &report->findings, summary);
  report->unlisted = 0;
}

pf_text pf_finding_describe(pf_arena *arena, const pf_finding *finding) {
  pf_buffer out = {.arena = arena};
  if (finding->kind == PF_AT_PATH) {
    pf_put_text(&out, finding->path);
  } else {
    pf_put_string(&out, finding->kind == PF_AT_LINE ? "line " : "byte ");
    pf_put_count(&out, finding->number);
  }
  pf_put_string(&out, ": ");
  pf_put_text(&out, finding->message);
  return pf_buffer_text(&out);
}
