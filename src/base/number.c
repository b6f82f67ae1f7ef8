#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A double holds these powers, and integers up to 2^53, exactly. One multiplication or division
 * of the two is then correctly rounded, unless the processor keeps excess precision. */
static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
enum { LARGEST_POWER = 22, MANTISSA_DIGITS = 19 };

/* mantissa x 10^exponent */
typedef struct {
  uint64_t mantissa;
  long exponent;
} decimal;

static bool scale_exactly(decimal number, double *value) {
  if (FLT_EVAL_METHOD != 0 || number.mantissa > UINT64_C(1) << DBL_MANT_DIG ||
      labs(number.exponent) > LARGEST_POWER)
    return false;
  double mantissa = (double)number.mantissa, power = POWERS[labs(number.exponent)];
  *value = number.exponent < 0 ? mantissa / power : mantissa * power;
  return true;
}

/* strtod rounds correctly, and text without a decimal point is beyond the locale's reach. */
static double scale_slowly(pf_text digits, long exponent) {
  enum { DECISIVE_DIGITS = 770 }; /* later digits matter only by being zero or not */
  char text[DECISIVE_DIGITS + 32] = "0";
  size_t size = 1;
  bool inexact = false;
  for (size_t i = 0; i < digits.size; i++) {
    char c = digits.data[i];
    if (c == '.' || (c == '0' && size == 1)) continue;
    if (size < DECISIVE_DIGITS) {
      text[size++] = c;
    } else {
      inexact |= c != '0';
      exponent++;
    }
  }
  if (inexact) text[size++] = '1', exponent--;
  (void)snprintf(text + size, sizeof text - size, "e%ld", exponent);
  return strtod(text, NULL);
}

static long take_exponent(pf_text *text) {
  enum { BEYOND_ANY_INPUT = 200000000 };
  if (pf_to_lower(pf_text_at(*text, 0)) != 'e') return 0;
  char sign = pf_text_at(*text, 1);
  size_t at = sign == '-' || sign == '+' ? 2 : 1;
  if (!pf_is_digit(pf_text_at(*text, at))) return 0;
  long exponent = 0;
  for (; pf_is_digit(pf_text_at(*text, at)); at++)
    if (exponent < BEYOND_ANY_INPUT) exponent = exponent * 10 + (text->data[at] - '0');
  *text = pf_text_after(*text, at);
  return sign == '-' ? -exponent : exponent;
}

/* Past MANTISSA_DIGITS the mantissa wraps, and is not used. Returns the index after the digits. */
static inline size_t add_digits(pf_text text, size_t at, uint64_t *mantissa) {
  for (; at < text.size && pf_is_digit(text.data[at]); at++)
    *mantissa = *mantissa * 10 + (uint64_t)(text.data[at] - '0');
  return at;
}

bool pf_number_take(pf_text *text, double *value) {
  char sign = pf_text_at(*text, 0);
  pf_text digits = pf_text_after(*text, sign == '-' || sign == '+');
  decimal number = {0, 0};
  size_t at = add_digits(digits, 0, &number.mantissa), count = at;
  if (pf_text_at(digits, at) == '.') {
    at = add_digits(digits, at + 1, &number.mantissa);
    number.exponent = -(long)(at - 1 - count);
    count = at - 1;
  }
  if (count == 0) return false;
  pf_text rest = pf_text_after(digits, at);
  number.exponent += take_exponent(&rest);

  double magnitude;
  if (count > MANTISSA_DIGITS || !scale_exactly(number, &magnitude))
    magnitude = scale_slowly((pf_text){digits.data, at}, number.exponent);
  if (isinf(magnitude)) return false;
  *value = sign == '-' ? -magnitude : magnitude;
  *text = rest;
  return true;
}

bool pf_number_parse(pf_text text, double *value) {
  double number;
  if (!pf_number_take(&text, &number) || text.size > 0) return false;
  *value = number;
  return true;
}

bool pf_integer_parse(pf_text text, double *value) {
  for (size_t i = 0; i < text.size; i++)
    if (pf_is_among(text.data[i], ".eE")) return false;
  return pf_number_parse(text, value);
}

/* Writes backwards, and returns the digits. */
static pf_text spell(uint64_t mantissa, char *end) {
  char *start = end;
  do *--start = (char)('0' + mantissa % 10);
  while ((mantissa /= 10) > 0);
  return (pf_text){start, (size_t)(end - start)};
}

static double value_of(decimal number) {
  char digits[MANTISSA_DIGITS + 1];
  double value;
  if (scale_exactly(number, &value)) return value;
  return scale_slowly(spell(number.mantissa, digits + sizeof digits), number.exponent);
}

/* Only the digits are taken from printf, so its decimal point does not matter. */
static decimal round_to(double magnitude, int digits) {
  char text[48];
  (void)snprintf(text, sizeof text, "%.*e", digits - 1, magnitude);
  const char *exponent = strrchr(text, 'e');
  decimal number = {0, strtol(exponent + 1, NULL, 10) - (digits - 1)};
  for (const char *c = text; c < exponent; c++)
    if (pf_is_digit(*c)) number.mantissa = number.mantissa * 10 + (uint64_t)(*c - '0');
  return number;
}

/* The decimal with this many places that is nearest to `magnitude`, which is below 2^53. */
static bool round_exactly(double magnitude, long places, decimal *number) {
#ifdef __SIZEOF_INT128__
  __extension__ typedef unsigned __int128 wide;
  int exponent;
  wide mantissa = (uint64_t)ldexp(frexp(magnitude, &exponent), DBL_MANT_DIG);
  int shift = DBL_MANT_DIG - exponent;
  if (places > LARGEST_POWER) return false;
  for (long i = 0; i < places; i++) mantissa *= 10;
  /* A tie goes to the even digit. */
  mantissa += ((wide)1 << (shift - 1)) - 1 + (mantissa >> shift & 1);
  *number = (decimal){(uint64_t)(mantissa >> shift), -places};
  return true;
#else
  (void)magnitude, (void)places, (void)number;
  return false;
#endif
}

static decimal search_shortest(double magnitude) {
  /* No two decimals of 15 digits share a normal double, so the first that fits is the answer. */
  int digits = magnitude < DBL_MIN ? 1 : DBL_DIG;
  bool is_usual = magnitude >= 1e-7 && magnitude < POWERS[DBL_DIG];
  long places = magnitude < 1 ? LARGEST_POWER : DBL_DIG - 1;
  decimal number = {0, 0};
  if (is_usual) {
    while (places > 0 && magnitude * POWERS[places] >= POWERS[DBL_DIG]) places--;
    number = (decimal){(uint64_t)(int64_t)(magnitude * POWERS[places] + 0.5),
                       -places}; /* NOLINT(bugprone-incorrect-roundings): verified next */
    if (value_of(number) == magnitude) return number;
    digits++;
  }
  for (;; digits++) {
    if (!is_usual || !round_exactly(magnitude, places + digits - DBL_DIG, &number))
      number = round_to(magnitude, digits);
    if (digits == DBL_DECIMAL_DIG) return number;
    double nearest = value_of(number);
    if (nearest == magnitude) return number;
    /* Above a power of two the gap is twice as wide, so the farther decimal may still fit. */
    number.mantissa++;
    if (nearest < magnitude && value_of(number) == magnitude) return number;
  }
}

static decimal shortest(double magnitude) {
  if (magnitude == 0) return (decimal){0, 0};
  decimal number = search_shortest(magnitude);
  while (number.mantissa % 10000 == 0) number.mantissa /= 10000, number.exponent += 4;
  while (number.mantissa % 10 == 0) number.mantissa /= 10, number.exponent++;
  return number;
}

/* `point` counts the digits before the decimal point, and may lie outside them. */
static char *write_plain(char *out, pf_text digits, long point) {
  long count = (long)digits.size, at = 0;
  if (point <= 0) *out++ = '0';
  for (; at < point; at++) *out++ = (char)(at < count ? digits.data[at] : '0');
  if (at >= count) return out;
  *out++ = '.';
  for (; point < 0; point++) *out++ = '0';
  memcpy(out, digits.data + at, (size_t)(count - at));
  return out + (count - at);
}

/* Needs room for 32 bytes, or for 330 when `plain`. Returns the end. */
static char *write_number(char *out, double value, bool plain) {
  char spelled[MANTISSA_DIGITS + 1];
  decimal number = shortest(fabs(value));
  pf_text digits = spell(number.mantissa, spelled + sizeof spelled);
  long point = (long)digits.size + number.exponent;
  if (signbit(value)) *out++ = '-';
  if (plain || (point > -6 && point <= 21)) return write_plain(out, digits, point);
  out = write_plain(out, digits, 1);
  return out + snprintf(out, sizeof "e-324", "e%d", (int)(point - 1) % 1000);
}

pf_digits pf_number_format(double value) {
  if (isnan(value)) return (pf_digits){"NaN", 3};
  if (isinf(value)) return value > 0 ? (pf_digits){"INF", 3} : (pf_digits){"-INF", 4};
  pf_digits digits;
  digits.size = (size_t)(write_number(digits.text, value, false) - digits.text);
  digits.text[digits.size] = '\0';
  return digits;
}

void pf_put_number(pf_buffer *buffer, double value) {
  pf_digits digits = pf_number_format(value);
  pf_put(buffer, digits.text, digits.size);
}

void pf_put_decimal(pf_buffer *buffer, double value) {
  char text[352];
  pf_put(buffer, text, (size_t)(write_number(text, value, true) - text));
}
