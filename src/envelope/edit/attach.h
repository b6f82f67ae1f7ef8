/* Adds a location to a message. */
#ifndef PF_ENVELOPE_EDIT_ATTACH_H
#define PF_ENVELOPE_EDIT_ATTACH_H

#include "envelope/edit/convey.h"

#pragma GCC visibility push(hidden)

/* The new message, unless the report refuses it. The document must have been vetted and checked. */
pf_text pf_sip_attach(pf_report *report, const pf_document *document, pf_convey_options options);

#pragma GCC visibility pop
#endif
