/* The identifiers of a device (RFC 6155 3). */
#ifndef PF_CHECK_IDENTIFIER_H
#define PF_CHECK_IDENTIFIER_H

#include "model/protocols/held.h"

#pragma GCC visibility push(hidden)

/* Mends its spelling. False, and reported with this gravity, if it identifies nothing. */
bool pf_check_identifier(pf_report *report, pf_identifier *identifier, pf_gravity gravity);

#pragma GCC visibility pop
#endif
