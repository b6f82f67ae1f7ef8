/* Lists of numbers as products write them: with commas of either meaning, or in degrees, minutes
 * and seconds. Text is accepted only if it has exactly one reading that fits. */
#ifndef PF_XML_NUMBERS_H
#define PF_XML_NUMBERS_H

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* What the element says of its commas. One that says anything may have them. */
typedef enum { PF_COMMAS_UNDECLARED, PF_COMMAS_SEPARATE, PF_COMMAS_DECIMAL } pf_commas;

typedef struct {
  enum { PF_WANT_LIST, PF_WANT_POSITION, PF_WANT_RING } kind;
  size_t count; /* the most in a list; the declared axes of a position or ring, or 0 */
  bool geodetic;
  pf_commas commas;
} pf_wanted_numbers;

typedef struct {
  const double *value;
  size_t count;
} pf_numbers;

typedef enum {
  PF_NUMBERS_PLAIN,
  PF_NUMBERS_RESPELLED,
  PF_NUMBERS_AMBIGUOUS,
  PF_NUMBERS_UNREADABLE
} pf_numbers_verdict;

/* Plain numbers are returned whatever their count. They last until `storage` is used again. */
pf_numbers_verdict pf_numbers_read(pf_buffer *storage, pf_text text, pf_wanted_numbers wanted,
                                   pf_numbers *numbers);

/* How many numbers make a point of this ring: `declared`, unless the numbers contradict it and
 * close only the other way. 0 if that cannot be told. */
size_t pf_ring_axes(pf_numbers numbers, size_t declared);
/* It is open, and is level only as it is not being read, so nothing confirms those axes. */
bool pf_ring_is_doubtful(pf_numbers numbers, size_t axes);

#pragma GCC visibility pop
#endif
