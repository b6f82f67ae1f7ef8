/* The text inside an element, as numbers, a boolean or a token. Each reports what it cannot read.
 */
#ifndef PF_XML_WALK_VALUES_H
#define PF_XML_WALK_VALUES_H

#include "model/flag.h"
#include "xml/walk/grammar.h"
#include "xml/walk/numbers.h"

#pragma GCC visibility push(hidden)

bool pf_read_numbers(pf_reader *reader, const pf_frame *frame, pf_text text,
                     pf_wanted_numbers wanted, pf_numbers *numbers);
/* One number at least, and `most` at most. Returns how many, or 0. */
size_t pf_read_list(pf_reader *reader, const pf_frame *frame, pf_text text, size_t most,
                    double *values);
pf_flag pf_read_boolean(pf_reader *reader, const pf_frame *frame, pf_text text);
/* Says that text among elements is left out. */
void pf_report_stray_text(pf_reader *reader, const pf_frame *frame, pf_text text);
/* False, and reported, if the element is empty. */
bool pf_require_text(pf_reader *reader, const pf_frame *frame, pf_text text);
/* Of repeated elements the first with any text counts. */
void pf_store_token(pf_reader *reader, pf_text *field, pf_text text);

#pragma GCC visibility pop
#endif
