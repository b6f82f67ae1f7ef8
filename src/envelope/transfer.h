/* The ways in which bytes are made fit for a message: RFC 2045 6.7 and 6.8, and RFC 3986 2.1. */
#ifndef PF_ENVELOPE_TRANSFER_H
#define PF_ENVELOPE_TRANSFER_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* Undoes the Content-Transfer-Encoding of this name, perhaps into a copy. False, with `content`
 * left as it was, if the name is unknown or the content is not in that encoding. */
bool pf_undo_transfer(pf_arena *arena, pf_text name, pf_text *content);
/* A copy, unless there is nothing to undo. */
pf_text pf_percent_decode(pf_arena *arena, pf_text text);

#pragma GCC visibility pop
#endif
