/* A LoST server's answers: RFC 5222 8 to 13. */
#ifndef PF_LOST_ANSWER_H
#define PF_LOST_ANSWER_H

#include "lost/directory.h"

#pragma GCC visibility push(hidden)

/* For any checked message. `now` is in seconds since 1970. */
pf_text pf_lost_answer(pf_arena *arena, const pf_directory *directory,
                       const pf_lost_message *request, double now);
/* An `errors` message. */
pf_text pf_lost_refuse(pf_arena *arena, const pf_directory *directory, pf_lost_exception_type type,
                       pf_text why);

#pragma GCC visibility pop
#endif
