/* Text with a syntax of its own: times, URIs, languages and ids. */
#ifndef PF_CHECK_TEXT_H
#define PF_CHECK_TEXT_H

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* These accept absent text, and mend or clear it in place. `label` names it in the message. */
void pf_check_time(pf_report *report, pf_where where, const char *label, pf_text *text);
void pf_check_uri(pf_report *report, pf_where where, const char *label, pf_text *text);
void pf_check_language(pf_report *report, pf_where where, pf_text *text);
void pf_check_id(pf_report *report, pf_where where, pf_text id);

#pragma GCC visibility pop
#endif
