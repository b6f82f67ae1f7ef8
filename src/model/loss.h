/* Tells the caller of an encoder what its format leaves behind. */
#ifndef PF_MODEL_LOSS_H
#define PF_MODEL_LOSS_H

#include "model/select.h"

#pragma GCC visibility push(hidden)

typedef struct {
  const char *name, *clause;
  unsigned carries; /* PF_PART_ bits */
} pf_format;

/* `where`, under the format's clause. */
pf_where pf_format_where(const pf_format *format, const pf_where *where, const char *key);
/* Reports one field. */
void pf_lose(pf_report *report, const pf_format *format, const pf_where *where, const char *key);
void pf_lose_parts(pf_report *report, const pf_format *format, const pf_location *location);
/* What only a GAD velocity carries. An unknown one is no loss. */
void pf_lose_speed_uncertainty(pf_report *report, const pf_format *format,
                               const pf_dynamic *dynamic);
/* What only SIP, MIME and HELD carry. */
void pf_lose_envelope(pf_report *report, const pf_format *format, const pf_document *document);
/* For a format that holds one location: selects it, and reports all the rest. NULL on failure. */
pf_location *pf_select_for(pf_report *report, const pf_format *format, const pf_document *document);

#pragma GCC visibility pop
#endif
