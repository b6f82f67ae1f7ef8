/* What a location server says to a request (RFC 5985 6.2). */
#ifndef PF_HELD_ANSWER_H
#define PF_HELD_ANSWER_H

#include "model/protocols/held.h"

#pragma GCC visibility push(hidden)

/* A response made of the parts of `known`, which is used up; or an error. `known` may be NULL. */
pf_held_message pf_held_answer(pf_arena *arena, const pf_held_message *request, pf_document *known);

#pragma GCC visibility pop
#endif
