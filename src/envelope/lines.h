/* Stepping through a message. Unlike pf_text_after, these never leave the bytes they are given. */
#ifndef PF_ENVELOPE_LINES_H
#define PF_ENVELOPE_LINES_H

#include "base/text.h"

static inline pf_text pf_text_between(const char *start, const char *end) {
  return (pf_text){start, (size_t)(end - start)};
}

/* Past any of the characters in `set`. */
static inline pf_text pf_text_skip(pf_text text, const char *set) {
  while (text.size > 0 && pf_is_among(text.data[0], set)) text.data++, text.size--;
  return text;
}

/* Past NULs too. */
static inline pf_text pf_text_skip_padding(pf_text text, const char *set) {
  while (text.size > 0 && strchr(set, text.data[0])) text.data++, text.size--;
  return text;
}

/* Removes and returns the first line, with its end. */
static inline pf_text pf_text_take_line(pf_text *text) {
  size_t end = pf_text_index(*text, '\n');
  pf_text line = {text->data, end + (end < text->size)};
  *text = pf_text_from(*text, line.size);
  return line;
}

/* Without the LF or CR LF at its end. */
static inline pf_text pf_text_chomp(pf_text text) {
  if (text.size == 0 || text.data[text.size - 1] != '\n') return text;
  text.size -= text.size > 1 && text.data[text.size - 2] == '\r' ? 2 : 1;
  return text;
}

#endif
