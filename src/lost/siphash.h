/* SipHash-2-4 with a key of zeros: a name of 128 bits for any bytes, the same on every host. */
#ifndef PF_LOST_SIPHASH_H
#define PF_LOST_SIPHASH_H

#include "base/text.h"

#pragma GCC visibility push(hidden)

typedef struct {
  char digits[32]; /* hexadecimal, in upper case */
} pf_fingerprint;

pf_fingerprint pf_siphash(pf_text bytes);

static inline pf_text pf_fingerprint_text(const pf_fingerprint *fingerprint) {
  return (pf_text){fingerprint->digits, sizeof fingerprint->digits};
}

#pragma GCC visibility pop
#endif
