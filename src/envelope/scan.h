/* What every stage of reading a message shares: its bytes, its findings and its limits.
 *
 * Each piece of text in this folder points into those bytes, unless it says otherwise. So it has an
 * offset, and a line is counted only when a finding needs one. */
#ifndef PF_ENVELOPE_SCAN_H
#define PF_ENVELOPE_SCAN_H

#include "envelope/lines.h"
#include "model/report.h"

#pragma GCC visibility push(hidden)

enum {
  PF_MAX_PART_DEPTH = 8,
  PF_MAX_PARTS = 1024,
  PF_MAX_HEADERS = 16384,
  PF_MAX_LOCATION_VALUES = 1024
};

typedef struct {
  pf_report *report;
  pf_arena *arena;
  pf_text input;
  const char *clause; /* of findings that name none */
  size_t header_count, part_count, depth;
  uint32_t *block_lines; /* the line on which each block of the input starts, once needed */
} pf_scan;

pf_scan pf_scan_of(pf_report *report, pf_text input, const char *clause);
/* Gives the input past any byte-order mark. If its lines end in CR alone, as some editors have it,
 * a copy with LF takes its place. */
pf_text pf_scan_as_text(pf_scan *scan);

/* The line of `at`. A NULL clause stands for the scan's own. */
pf_where pf_scan_where(pf_scan *scan, const char *at, const char *clause);
/* False, and fatal, if `count` is over `limit`. */
bool pf_scan_admits(pf_scan *scan, const char *at, size_t count, size_t limit, const char *noun);

static inline bool pf_scan_has_ended(const pf_scan *scan) {
  return pf_report_reaches(scan->report, PF_FATAL);
}

/* Whether markup starts here, after any byte-order mark and white space. */
bool pf_starts_xml(pf_text text);

#pragma GCC visibility pop
#endif
