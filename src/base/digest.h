/* FNV-1a: names a thing after its content, with no state or randomness. Not for security. */
#ifndef PF_BASE_DIGEST_H
#define PF_BASE_DIGEST_H

#include "base/arena.h"

static inline uint64_t pf_digest_more(uint64_t hash, pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    hash = (hash ^ (unsigned char)text.data[i]) * UINT64_C(0x100000001B3);
  return hash;
}

static inline uint64_t pf_digest(pf_text text) {
  return pf_digest_more(UINT64_C(0xCBF29CE484222325), text);
}

/* As sixteen hexadecimal digits. */
static inline void pf_put_digest(pf_buffer *out, uint64_t digest) {
  for (int shift = 60; shift >= 0; shift -= 4)
    pf_put_char(out, "0123456789abcdef"[digest >> shift & 15]);
}

#endif
