/* Borrowed runs of UTF-8, and ASCII character classes that ignore the locale. */
#ifndef PF_BASE_TEXT_H
#define PF_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#pragma GCC visibility push(hidden)

#define PF_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define PF_EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))
#define PF_TOP_BITS PF_EACH_BYTE(0x80)

/* Not terminated. Empty text is absent text. */
typedef struct {
  const char *data;
  size_t size;
} pf_text;

#define PF_NO_TEXT ((pf_text){NULL, 0})
#define PF_LITERAL(string)                                                                         \
  { "" string, sizeof(string) - 1 }
#define PF_TEXT(string) ((pf_text)PF_LITERAL(string))

static inline bool pf_is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}
static inline bool pf_is_blank(char c) {
  return c == ' ' || c == '\t';
}
static inline bool pf_is_digit(char c) {
  return c >= '0' && c <= '9';
}
static inline bool pf_is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
static inline bool pf_is_lower(char c) {
  return c >= 'a' && c <= 'z';
}
static inline bool pf_is_alpha(char c) {
  return pf_is_upper(c) || pf_is_lower(c);
}
static inline bool pf_is_alnum(char c) {
  return pf_is_alpha(c) || pf_is_digit(c);
}
static inline bool pf_is_among(char c, const char *set) {
  return c != '\0' && strchr(set, c);
}
static inline char pf_to_lower(char c) {
  return (char)(pf_is_upper(c) ? c - 'A' + 'a' : c);
}
static inline char pf_to_upper(char c) {
  return (char)(pf_is_lower(c) ? c - 'a' + 'A' : c);
}

static inline pf_text pf_text_of(const char *string) {
  return (pf_text){string, string ? strlen(string) : 0};
}

static inline bool pf_text_equal(pf_text a, pf_text b) {
  return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

/* Whether `at`, which may point anywhere, is in the text or at its end. */
static inline bool pf_text_holds(pf_text text, const char *at) {
  return text.data && (uintptr_t)at - (uintptr_t)text.data <= text.size;
}

static inline bool pf_text_is(pf_text text, const char *string) {
  return pf_text_equal(text, pf_text_of(string));
}

/* For a `count` within the text. Even an empty result keeps its place. */
static inline pf_text pf_text_from(pf_text text, size_t count) {
  return count > 0 ? (pf_text){text.data + count, text.size - count} : text;
}

static inline pf_text pf_text_after(pf_text text, size_t count) {
  return count < text.size ? (pf_text){text.data + count, text.size - count} : PF_TEXT("");
}

/* The character at `index`, or NUL past the end. */
static inline char pf_text_at(pf_text text, size_t index) {
  return (char)(index < text.size ? text.data[index] : '\0');
}

static inline pf_text pf_text_skip_space(pf_text text) {
  while (text.size > 0 && pf_is_space(text.data[0])) text.data++, text.size--;
  return text;
}

static inline pf_text pf_text_trim(pf_text text) {
  text = pf_text_skip_space(text);
  while (text.size > 0 && pf_is_space(text.data[text.size - 1])) text.size--;
  return text;
}

/* Eight bytes at a time: the top bit of each byte that is above the space character. */
static inline uint64_t pf_above_space(const char *bytes) {
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return (((word & ~PF_TOP_BITS) + PF_EACH_BYTE(0x7F - ' ')) | word) & PF_TOP_BITS;
}

/* For text that XML allows, in which only white space sorts below "!". */
static inline bool pf_xml_text_is_blank(pf_text text) {
  if (text.size < 8) return pf_text_skip_space(text).size == 0;
  for (size_t at = 0; at + 8 < text.size; at += 8)
    if (pf_above_space(text.data + at)) return false;
  return !pf_above_space(text.data + text.size - 8);
}

/* Removes `prefix` from the front of `text`, if it is there. */
static inline bool pf_text_take_text(pf_text *text, pf_text prefix) {
  if (text->size < prefix.size || memcmp(text->data, prefix.data, prefix.size) != 0) return false;
  *text = pf_text_from(*text, prefix.size);
  return true;
}

static inline bool pf_text_take(pf_text *text, const char *prefix) {
  return pf_text_take_text(text, (pf_text){prefix, strlen(prefix)});
}

/* Equal but for the case of ASCII letters. */
static inline bool pf_text_equal_nocase(pf_text a, pf_text b) {
  if (a.size != b.size) return false;
  if (pf_text_equal(a, b)) return true;
  for (size_t i = 0; i < a.size; i++)
    if (pf_to_lower(a.data[i]) != pf_to_lower(b.data[i])) return false;
  return true;
}

/* The index of the first `c`, or `text.size`. */
static inline size_t pf_text_index(pf_text text, char c) {
  const char *hit = text.size > 0 ? memchr(text.data, c, text.size) : NULL;
  return hit ? (size_t)(hit - text.data) : text.size;
}

static inline bool pf_text_has(pf_text text, char c) {
  return pf_text_index(text, c) < text.size;
}

/* The value of a hexadecimal digit, or -1. */
int pf_hex_digit(char c);
int pf_text_compare(pf_text a, pf_text b);
int pf_text_compare_nocase(pf_text a, pf_text b);
bool pf_text_is_nocase(pf_text text, const char *string);
bool pf_text_starts_nocase(pf_text text, const char *prefix);
/* The index of the first `needle`, or `text.size`. */
size_t pf_text_search(pf_text text, pf_text needle);
static inline size_t pf_text_find(pf_text text, const char *needle) {
  return pf_text_search(text, (pf_text){needle, strlen(needle)});
}
/* Removes and returns what comes before the first space, in text whose white space is collapsed. */
static inline pf_text pf_text_take_word(pf_text *text) {
  pf_text word = {text->data, pf_text_find(*text, " ")};
  *text = pf_text_after(*text, word.size + 1);
  return word;
}
/* The index of `text` in a NULL-terminated list, or -1. Case is ignored. */
int pf_text_choose(pf_text text, const char *const *choices);
/* Whether it is in such a list, in the same case. */
static inline bool pf_text_is_listed(pf_text text, const char *const *choices) {
  int choice = pf_text_choose(text, choices);
  return choice >= 0 && pf_text_is(text, choices[choice]);
}

#define PF_BAD_UTF8 UINT32_MAX
/* Removes one character from the front of non-empty text. A bad byte gives PF_BAD_UTF8. */
uint32_t pf_utf8_take(pf_text *text);
size_t pf_utf8_put(char out[4], uint32_t character);
/* The index of the first byte that is not UTF-8, or `text.size`. */
size_t pf_utf8_span(pf_text text);
/* The same, but also stops at characters that XML 1.0 forbids. */
size_t pf_xml_text_span(pf_text text);

/* Untrusted text made fit for a message: cut short, with control characters escaped. */
typedef struct {
  char text[168];
} pf_shown;
pf_shown pf_show(pf_text text);

#pragma GCC visibility pop
#endif
