/* What happens to bytes before libxml2 sees them. */
#ifndef PF_XML_INPUT_H
#define PF_XML_INPUT_H

#include "model/report.h"

#pragma GCC visibility push(hidden)

enum { PF_MAX_ATTRIBUTES = 256 };

#define PF_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"

/* UTF-8 without a byte-order mark or NUL, starting at or just before its first tag. */
typedef struct {
  pf_text text;
  uint32_t skipped_lines;
  bool ends_at_nul; /* the bytes go on, but libxml2 would stop there */
} pf_source;

/* The line on which `at`, a pointer into the text, stands. */
pf_where pf_source_where(const pf_source *source, const char *at);
pf_where pf_source_end(const pf_source *source);
/* Converts from whatever encoding the bytes are really in. */
bool pf_source_from_bytes(pf_report *report, pf_text bytes, pf_source *source);
/* Refuses what must not reach libxml2: declarations, and floods of attributes. */
bool pf_source_screen(pf_report *report, const pf_source *source);

/* ending.c: where the document ends. We decide that, because the versions of libxml2 differ. */

/* The text up to its last ">". What is after that can complete nothing. */
pf_text pf_source_markup(const pf_source *source);
void pf_source_report_cut(pf_report *report, const pf_source *source);
/* What follows the root element, from where it is more than comments and instructions. */
pf_text pf_find_trailer(pf_text after_root);
void pf_source_report_trailer(pf_report *report, const pf_source *source, pf_text trailer);

#pragma GCC visibility pop
#endif
