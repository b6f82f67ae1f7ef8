/* Text as it compares when white space and case do not count. */
#ifndef PF_BASE_FOLD_H
#define PF_BASE_FOLD_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* A copy without white space, and with Latin, Greek and Cyrillic letters in one case. */
pf_text pf_fold(pf_arena *arena, pf_text text);

#pragma GCC visibility pop
#endif
