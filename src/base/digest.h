/* FNV-1a: names a thing after its content, with no state or randomness. Not for security. */
#ifndef PF_BASE_DIGEST_H
#define PF_BASE_DIGEST_H

#include "base/text.h"

static inline uint64_t pf_digest(pf_text text) {
  uint64_t hash = UINT64_C(0xCBF29CE484222325);
  for (size_t i = 0; i < text.size; i++)
    hash = (hash ^ (unsigned char)text.data[i]) * UINT64_C(0x100000001B3);
  return hash;
}

#endif
