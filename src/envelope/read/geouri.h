/* Reads the "geo:" URI of RFC 5870, and what map applications have made of it. */
#ifndef PF_ENVELOPE_READ_GEOURI_H
#define PF_ENVELOPE_READ_GEOURI_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* The document, not yet checked; NULL after a fatal finding. Findings have byte offsets. */
pf_document *pf_geouri_read(pf_report *report, pf_text uri);

#pragma GCC visibility pop
#endif
