#include "base/text.h"

#include <stdio.h>

int pf_hex_digit(char c) {
  if (pf_is_digit(c)) return c - '0';
  c = pf_to_lower(c);
  return c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

int pf_text_compare(pf_text a, pf_text b) {
  if (a.size != b.size) return a.size < b.size ? -1 : 1;
  return a.size == 0 ? 0 : memcmp(a.data, b.data, a.size);
}

int pf_text_compare_nocase(pf_text a, pf_text b) {
  if (a.size != b.size || pf_text_equal(a, b)) return pf_text_compare(a, b);
  size_t at = 0;
  while (at + 1 < a.size && pf_to_lower(a.data[at]) == pf_to_lower(b.data[at])) at++;
  return pf_to_lower(a.data[at]) - pf_to_lower(b.data[at]);
}

bool pf_text_starts_nocase(pf_text text, const char *prefix) {
  for (size_t i = 0; prefix[i]; i++)
    if (pf_to_lower(pf_text_at(text, i)) != pf_to_lower(prefix[i])) return false;
  return true;
}

bool pf_text_is_nocase(pf_text text, const char *string) {
  return pf_text_starts_nocase(text, string) && text.size == strlen(string);
}

size_t pf_text_search(pf_text text, pf_text needle) {
  size_t size = needle.size;
  for (size_t at = 0; at + size <= text.size; at++) {
    const char *hit = memchr(text.data + at, needle.data[0], text.size - size - at + 1);
    if (!hit) break;
    at = (size_t)(hit - text.data);
    if (memcmp(hit, needle.data, size) == 0) return at;
  }
  return text.size;
}

int pf_text_choose(pf_text text, const char *const *choices) {
  for (int i = 0; choices[i]; i++)
    if (pf_text_is_nocase(text, choices[i])) return i;
  return -1;
}

uint32_t pf_utf8_take(pf_text *text) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *bytes = (const unsigned char *)text->data;
  size_t available = text->size;
  uint32_t character = bytes[0];
  text->data++, text->size--;
  if (character < 0x80) return character;

  size_t size = character >= 0xF0 ? 4 : character >= 0xE0 ? 3 : 2;
  if (character < 0xC2 || character > 0xF4 || size > available) return PF_BAD_UTF8;
  character &= 0x7FU >> size;
  for (size_t i = 1; i < size; i++) {
    if ((bytes[i] & 0xC0) != 0x80) return PF_BAD_UTF8;
    character = character << 6 | (bytes[i] & 0x3FU);
  }
  bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < smallest[size] || character > 0x10FFFF || surrogate) return PF_BAD_UTF8;
  text->data += size - 1, text->size -= size - 1;
  return character;
}

size_t pf_utf8_put(char out[4], uint32_t character) {
  static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
  size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; i--, character >>= 6) out[i] = (char)(0x80 | (character & 0x3F));
  out[0] = (char)(lead[size] | character);
  return size;
}

/* The length of the ASCII at the start, in whole blocks. */
static size_t ascii_blocks(pf_text text) {
  uint64_t words[4];
  size_t at = 0;
  for (; at + sizeof words <= text.size; at += sizeof words) {
    memcpy(words, text.data + at, sizeof words);
    if ((words[0] | words[1] | words[2] | words[3]) & PF_TOP_BITS) break;
  }
  return at;
}

size_t pf_utf8_span(pf_text text) {
  for (size_t at = 0; at < text.size;) {
    at += ascii_blocks(pf_text_after(text, at));
    while (at < text.size && !(text.data[at] & 0x80)) at++;
    pf_text rest = pf_text_after(text, at);
    if (rest.size > 0 && pf_utf8_take(&rest) == PF_BAD_UTF8) return at;
    at = text.size - rest.size;
  }
  return text.size;
}

size_t pf_xml_text_span(pf_text text) {
  size_t at = 0;
  while (at < text.size) {
    unsigned char byte = (unsigned char)text.data[at];
    if (byte < 0x80) {
      if (byte < 0x20 && !pf_is_space((char)byte)) break;
      at++;
      continue;
    }
    pf_text rest = pf_text_after(text, at);
    uint32_t character = pf_utf8_take(&rest);
    if (character == PF_BAD_UTF8 || character == 0xFFFE || character == 0xFFFF) break;
    at = text.size - rest.size;
  }
  return at;
}

/* C0 and C1 controls steer terminals; the others reorder or break the line around them. */
static bool is_control(uint32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069);
}

pf_shown pf_show(pf_text text) {
  enum { LONGEST_STEP = sizeof "\\u{2028}..." };
  pf_shown shown;
  char *out = shown.text;
  while (text.size > 0 && out < shown.text + sizeof shown.text - LONGEST_STEP) {
    unsigned byte = (unsigned char)text.data[0];
    uint32_t character = pf_utf8_take(&text);
    if (character == PF_BAD_UTF8 || (character < 0x80 && is_control(character)))
      out += snprintf(out, LONGEST_STEP, "\\x%02X", byte);
    else if (is_control(character))
      out += snprintf(out, LONGEST_STEP, "\\u{%X}", (unsigned)character);
    else
      out += pf_utf8_put(out, character);
  }
  for (int dots = text.size > 0 ? 3 : 0; dots > 0; dots--) *out++ = '.';
  *out = '\0';
  return shown;
}
