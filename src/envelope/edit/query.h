/* Puts a request back into the URI that envelope/read/contact.h took it from. */
#ifndef PF_ENVELOPE_EDIT_QUERY_H
#define PF_ENVELOPE_EDIT_QUERY_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* The fields of `query` that had no part in its request stay. The new request follows them. */
pf_text pf_repack_query(pf_arena *arena, pf_text query, pf_text request);

#pragma GCC visibility pop
#endif
