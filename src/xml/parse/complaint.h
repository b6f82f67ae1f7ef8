/* libxml2's errors in plain words. They go by its codes, since its wording changes. */
#ifndef PF_XML_COMPLAINT_H
#define PF_XML_COMPLAINT_H

#include <libxml/xmlerror.h>

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* Whether the parse goes on as if nothing had happened. */
bool pf_complaint_is_harmless(const xmlError *error);
/* Whether it means that the document is cut short. `unread` is the markup after the error. */
bool pf_complaint_is_of_cut(const xmlError *error, pf_text unread);
/* Adds the fatal finding. `before` is the text up to the place of the error. */
void pf_report_complaint(pf_report *report, pf_where where, const xmlError *error, pf_text before);

#pragma GCC visibility pop
#endif
