#include "envelope/transfer.h"

#include "envelope/lines.h"

/* The alphabet for URLs is taken too. -1 for any other character. */
static int sextet(char c) {
  if (pf_is_upper(c)) return c - 'A';
  if (pf_is_lower(c)) return c - 'a' + 26;
  if (pf_is_digit(c)) return c - '0' + 52;
  return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : -1;
}

static bool from_base64(pf_arena *arena, pf_text *content) {
  char *bytes = pf_alloc(arena, content->size / 4 + 1, 3);
  if (!bytes) return false;
  size_t size = 0, padding = 0;
  unsigned bits = 0, bit_count = 0;
  for (size_t i = 0; i < content->size; i++) {
    char c = content->data[i];
    padding += c == '=';
    if (c == '=' || pf_is_space(c)) continue;
    int value = sextet(c);
    if (value < 0 || padding > 0) return false;
    bits = bits << 6 | (unsigned)value, bit_count += 6;
    if (bit_count >= 8) bytes[size++] = (char)(bits >> (bit_count -= 8));
  }
  /* One digit alone makes no byte. */
  if (padding > 2 || bit_count == 6) return false;
  *content = (pf_text){bytes, size};
  return true;
}

/* Turns each `escape` with two hexadecimal digits into its byte. `out` may be the text itself. */
static pf_text unescape(char *out, pf_text text, char escape) {
  size_t size = 0;
  for (size_t i = 0; i < text.size; i++) {
    int high = text.data[i] == escape ? pf_hex_digit(pf_text_at(text, i + 1)) : -1;
    int low = high >= 0 ? pf_hex_digit(pf_text_at(text, i + 2)) : -1;
    out[size++] = (char)(low >= 0 ? high * 16 + low : text.data[i]);
    if (low >= 0) i += 2;
  }
  return (pf_text){out, size};
}

/* Lines are joined first, because some senders break them inside an escape. */
static bool from_quoted_printable(pf_arena *arena, pf_text *content) {
  char *bytes = pf_alloc(arena, content->size, 1);
  if (!bytes) return false;
  size_t size = 0;
  for (pf_text rest = *content; rest.size > 0;) {
    char c = rest.data[0];
    rest = pf_text_from(rest, 1);
    pf_text next_line = c == '=' ? pf_text_skip(rest, " \t\r") : PF_NO_TEXT;
    if (pf_text_take(&next_line, "\n"))
      rest = next_line;
    else
      bytes[size++] = c;
  }
  if (size > 0 && bytes[size - 1] == '=') size--;
  *content = unescape(bytes, (pf_text){bytes, size}, '=');
  return true;
}

bool pf_undo_transfer(pf_arena *arena, pf_text name, pf_text *content) {
  static const char *const identities[] = {"7bit", "8bit", "binary", NULL};
  if (name.size == 0 || pf_text_choose(name, identities) >= 0) return true;
  if (pf_text_is_nocase(name, "base64")) return from_base64(arena, content);
  return pf_text_is_nocase(name, "quoted-printable") && from_quoted_printable(arena, content);
}

pf_text pf_percent_decode(pf_arena *arena, pf_text text) {
  char *bytes = pf_text_has(text, '%') ? pf_alloc(arena, text.size, 1) : NULL;
  return bytes ? unescape(bytes, text, '%') : text;
}
