/* What a function of the core returns. Each of these ends the call, as pf_call_end does. */
#ifndef PF_BINDING_CONVERT_RESULTS_H
#define PF_BINDING_CONVERT_RESULTS_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

int pf_return_failure(pf_call *call);
int pf_return_verdict(pf_call *call);
/* Checks a decoder's document, which may be NULL, and returns it as tables. */
int pf_return_decoded(pf_call *call, pf_document *document);
/* The same, for one that has been checked. */
int pf_return_checked(pf_call *call, pf_document *document);
/* The same, for any record that has `findings`, such as a message. */
int pf_return_record(pf_call *call, const pf_record *record, const void *data);
int pf_return_encoded(pf_call *call, pf_text bytes);

/* Those above do this themselves. Past the limit nothing that was read is whole, so one fatal
 * finding takes the place of it all. */
void pf_lift_memory_limit(pf_call *call);

/* For an encoder whose result is no text: hands its losses to the caller, and leaves the call open.
 * False if it must fail. */
bool pf_accept_losses(pf_call *call);
/* Pushes what pf_return_record would return, and leaves the call open. False if it must fail. */
bool pf_accept_record(pf_call *call, const pf_record *record, const void *data);

#pragma GCC visibility pop
#endif
