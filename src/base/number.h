/* Decimal text to doubles and back: exact, shortest, and the same in every locale. */
#ifndef PF_BASE_NUMBER_H
#define PF_BASE_NUMBER_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* Removes a finite xs:double from the front of `text`. */
bool pf_number_take(pf_text *text, double *value);
/* The same for text that holds nothing else. */
bool pf_number_parse(pf_text text, double *value);
/* The same, with no point and no exponent. */
bool pf_integer_parse(pf_text text, double *value);

typedef struct {
  char text[32];
  size_t size;
} pf_digits;

/* The shortest text that reads back as `value`; NaN and INF as XML spells them. */
pf_digits pf_number_format(double value);
void pf_put_number(pf_buffer *buffer, double value);
/* Never uses an exponent, as xs:decimal demands. */
void pf_put_decimal(pf_buffer *buffer, double value);

#pragma GCC visibility pop
#endif
