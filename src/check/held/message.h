/* The rules of HELD messages. As in check.h, what cannot be used is reported and removed. */
#ifndef PF_CHECK_HELD_H
#define PF_CHECK_HELD_H

#include "model/protocols/held.h"

#pragma GCC visibility push(hidden)

void pf_check_held(pf_report *report, pf_held_message *message);

#pragma GCC visibility pop
#endif
