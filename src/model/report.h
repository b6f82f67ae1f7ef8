/* Findings: what is wrong, where, and by which clause. */
#ifndef PF_MODEL_REPORT_H
#define PF_MODEL_REPORT_H

#include "base/arena.h"
#include "model/codes.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_AT_PATH, PF_AT_LINE, PF_AT_BYTE } pf_where_kind;

/* The origin of a part of the model. A path is a chain, spelled out only for a finding. */
typedef struct pf_where {
  pf_where_kind kind;
  uint32_t number;    /* the line, the byte offset, or an index into a list (from 1) */
  const char *name;   /* the element, the kind of TLV, or the table key */
  const char *clause; /* what defines the thing that stands here */
  union {
    const struct pf_where *parent; /* of a path */
    const char *tag_end;           /* on a line: where the element's start tag ends, or NULL */
  };
} pf_where;

static inline pf_where pf_where_line(uint32_t line) {
  return (pf_where){.kind = PF_AT_LINE, .number = line};
}

/* Paths go down to a field or an item; lines and bytes stay with the whole. */
static inline pf_where pf_where_key(const pf_where *parent, const char *key) {
  if (parent->kind != PF_AT_PATH) return *parent;
  return (pf_where){.name = key, .clause = parent->clause, .parent = parent};
}

static inline pf_where pf_where_item(const pf_where *parent, size_t index) {
  if (parent->kind != PF_AT_PATH) return *parent;
  return (pf_where){.number = (uint32_t)index + 1, .clause = parent->clause, .parent = parent};
}

/* The same place, on a line of its own if one is known. */
static inline pf_where pf_where_field(const pf_where *parent, const char *key, uint32_t line) {
  pf_where where = pf_where_key(parent, key);
  if (line > 0) where.number = line;
  return where;
}

typedef enum {
  PF_WARNING,
  PF_LOSS,     /* a warning from an encoder: the format cannot carry this */
  PF_ERROR,    /* breaks a rule but has one meaning: decoders keep it, encoders mend it */
  PF_UNUSABLE, /* an error with no remedy: decoders leave the part out, encoders refuse */
  PF_FATAL     /* an error that ends the call */
} pf_gravity;

typedef struct {
  pf_gravity gravity;
  pf_code code;
  pf_where_kind kind;
  uint32_t number;
  pf_text path, message;
  const char *clause;
  size_t count; /* of those that "more-findings" stands for */
} pf_finding;

enum { PF_MAX_FINDINGS = 100 };

/* Start one as `{.arena = arena}`. */
typedef struct {
  pf_arena *arena;
  pf_list findings;
  pf_finding *cause; /* the first of the gravest */
  size_t unlisted;
  size_t bad_values; /* findings of an unusable value in a known field */
  pf_gravity gravest_unlisted;
  pf_gravity least_listed; /* no finding in a full list is less grave */
  const char *clause;      /* if set, findings cite this, whatever their code */
  pf_text xml;             /* what the parser was given, once it was in UTF-8 */
  bool schema_only;        /* ignore PROSE codes and warnings: we are inside an extension */
  bool allows_long_rings;  /* RFC 5222 12.2 lifts the limit on vertices */
  bool encoding;           /* ignore what the encoder mends or may write as it is */
} pf_report;

__attribute__((format(printf, 5, 6), cold)) void pf_report_add(pf_report *report,
                                                               pf_gravity gravity, pf_code code,
                                                               pf_where where, const char *format,
                                                               ...);

#define PF_WARN(report, ...) pf_report_add(report, PF_WARNING, __VA_ARGS__)
#define PF_LOSE(report, ...) pf_report_add(report, PF_LOSS, PF_NOT_CARRIED, __VA_ARGS__)
#define PF_FAULT(report, ...) pf_report_add(report, PF_ERROR, __VA_ARGS__)
/* These two are false, for `return PF_REJECT(...)`. */
#define PF_REJECT(report, ...) (pf_report_add(report, PF_UNUSABLE, __VA_ARGS__), pf_false())
#define PF_ABORT(report, ...) (pf_report_add(report, PF_FATAL, __VA_ARGS__), pf_false())

static inline bool pf_false(void) {
  return false;
}

static inline bool pf_report_reaches(const pf_report *report, pf_gravity gravity) {
  return report->arena->failed || (report->cause && report->cause->gravity >= gravity);
}

/* Takes over the findings about a part of the input that starts on `first_line`. What ended the
 * reading of the part is a mere error of the whole. Without `keeps_lines`, all are on that line. */
void pf_report_absorb(pf_report *report, pf_report *part, uint32_t first_line, bool keeps_lines);
/* The first PF_UNUSABLE finding after the `earlier` ones, or NULL. */
const pf_finding *pf_report_refusal(const pf_report *report, size_t earlier);
/* Makes the call fail because of a finding that it already has, unless that is NULL. */
void pf_report_blame(pf_report *report, pf_finding *cause);
/* Sorts the findings by position, and ends a full list with the count of the rest. */
void pf_report_finish(pf_report *report);
/* Such as "locations[1].shape.lat". */
pf_text pf_where_path(pf_arena *arena, const pf_where *where);
/* "place: message" */
pf_text pf_finding_describe(pf_arena *arena, const pf_finding *finding);
const char *pf_code_name(pf_code code);

#pragma GCC visibility pop
#endif
