#include "lost/siphash.h"

typedef struct {
  uint64_t a, b, c, d;
} state;

static uint64_t rotated(uint64_t word, int bits) {
  return word << bits | word >> (64 - bits);
}

static void stir(state *s, int rounds) {
  while (rounds-- > 0) {
    s->a += s->b, s->b = rotated(s->b, 13) ^ s->a, s->a = rotated(s->a, 32);
    s->c += s->d, s->d = rotated(s->d, 16) ^ s->c;
    s->a += s->d, s->d = rotated(s->d, 21) ^ s->a;
    s->c += s->b, s->b = rotated(s->b, 17) ^ s->c, s->c = rotated(s->c, 32);
  }
}

static void absorb(state *s, uint64_t word) {
  s->d ^= word;
  stir(s, 2);
  s->a ^= word;
}

static void squeeze(state *s, char digits[16]) {
  stir(s, 4);
  uint64_t word = s->a ^ s->b ^ s->c ^ s->d;
  for (int i = 0; i < 16; i++) digits[i] = "0123456789ABCDEF"[word >> 4 * (i ^ 1) & 15];
}

pf_fingerprint pf_siphash(pf_text bytes) {
  state s = {UINT64_C(0x736F6D6570736575), UINT64_C(0x646F72616E646F6D) ^ 0xEE,
             UINT64_C(0x6C7967656E657261), UINT64_C(0x7465646279746573)};
  uint64_t word = 0;
  for (size_t i = 0; i < bytes.size; i++) {
    word |= (uint64_t)(unsigned char)bytes.data[i] << 8 * (i % 8);
    if (i % 8 == 7) absorb(&s, word), word = 0;
  }
  absorb(&s, word | (uint64_t)bytes.size << 56);

  pf_fingerprint result;
  s.c ^= 0xEE;
  squeeze(&s, result.digits);
  s.b ^= 0xDD;
  squeeze(&s, result.digits + 16);
  return result;
}
