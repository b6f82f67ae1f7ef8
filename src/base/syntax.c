#include "base/syntax.h"

#include <libxml/chvalid.h>

/* Schema validators use the character classes of XML 1.0, fourth edition. */
static bool starts_name(uint32_t c) {
  if (c < 0x80) return pf_is_alpha((char)c) || c == '_';
  return xmlIsBaseCharQ(c) || xmlIsIdeographicQ(c);
}

static bool continues_name(uint32_t c) {
  if (c < 0x80) return pf_is_alnum((char)c) || c == '_' || c == '-' || c == '.';
  return starts_name(c) || xmlIsDigitQ(c) || xmlIsCombiningQ(c) || xmlIsExtenderQ(c);
}

bool pf_is_name(pf_text text) {
  if (text.size == 0 || !starts_name(pf_utf8_take(&text))) return false;
  while (text.size > 0)
    if (!continues_name(pf_utf8_take(&text))) return false;
  return true;
}

pf_text pf_make_name(pf_arena *arena, pf_text text) {
  if (pf_is_name(text)) return text;
  pf_buffer name = {.arena = arena};
  while (text.size > 0) {
    char bytes[4];
    uint32_t c = pf_utf8_take(&text);
    if (name.size == 0 && !starts_name(c)) pf_put_string(&name, "id-");
    pf_put(&name, bytes, pf_utf8_put(bytes, continues_name(c) ? c : '_'));
  }
  return pf_buffer_text(&name);
}

bool pf_is_language(pf_text text) {
  size_t run = 0;
  bool first = true;
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    if (c == '-' && run > 0)
      run = 0, first = false;
    else if (++run > 8 || !(first ? pf_is_alpha(c) : pf_is_alnum(c)))
      return false;
  }
  return run > 0;
}

static bool take_token(pf_text *text) {
  size_t size = 0;
  while (pf_is_alnum(pf_text_at(*text, size)) ||
         pf_is_among(pf_text_at(*text, size), "!#$%&'*+-.^_`|~"))
    size++;
  *text = pf_text_after(*text, size);
  return size > 0;
}

static bool take_quoted(pf_text *text) {
  if (!pf_text_take(text, "\"")) return false;
  while (!pf_text_take(text, "\"")) {
    pf_text_take(text, "\\");
    unsigned char c = (unsigned char)pf_text_at(*text, 0);
    if (c < ' ' || c > '~') return false;
    *text = pf_text_after(*text, 1);
  }
  return true;
}

bool pf_is_media_type(pf_text text) {
  if (!take_token(&text) || !pf_text_take(&text, "/") || !take_token(&text)) return false;
  while (text.size > 0) {
    text = pf_text_skip_space(text);
    if (!pf_text_take(&text, ";")) return false;
    text = pf_text_skip_space(text);
    if (!take_token(&text) || !pf_text_take(&text, "=")) return false;
    if (!take_token(&text) && !take_quoted(&text)) return false;
  }
  return true;
}

static inline size_t span_until(pf_text text, const char *stops) {
  for (size_t size = 0; size < text.size; size++)
    for (const char *stop = stops; !pf_is_lower(text.data[size]) && *stop; stop++)
      if (text.data[size] == *stop) return size;
  return text.size;
}

static bool is_escape(pf_text text, size_t at) {
  return pf_hex_digit(pf_text_at(text, at + 1)) >= 0 && pf_hex_digit(pf_text_at(text, at + 2)) >= 0;
}

bool pf_is_scheme(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (!pf_is_alnum(text.data[i]) && !pf_is_among(text.data[i], "+-.")) return false;
  return pf_is_alpha(pf_text_at(text, 0));
}

static bool is_authority(pf_text text) {
  size_t user = span_until(text, "@[]");
  if (pf_text_at(text, user) == '@') text = pf_text_after(text, user + 1);
  bool bracketed = pf_text_take(&text, "[");
  text = pf_text_after(text, span_until(text, bracketed ? "]" : ":@[]"));
  if (bracketed && !pf_text_take(&text, "]")) return false;
  if (text.size == 0) return true;
  if (!pf_text_take(&text, ":") || text.size == 0 || text.size > 9) return false;
  while (pf_is_digit(pf_text_at(text, 0))) text = pf_text_after(text, 1);
  return text.size == 0;
}

/* Removes the scheme and the authority, where there are any. */
static bool take_origin(pf_text *text) {
  size_t size = span_until(*text, ":/?#");
  if (pf_text_at(*text, size) == ':') {
    if (!pf_is_scheme((pf_text){text->data, size})) return false;
    *text = pf_text_after(*text, size + 1);
  }
  if (!pf_text_take(text, "//")) return true;
  pf_text authority = {text->data, span_until(*text, "/?#")};
  *text = pf_text_after(*text, authority.size);
  return is_authority(authority);
}

/* "sip:user@host" and the like: a scheme, and nothing after it that has a syntax. */
static bool is_plain_uri(pf_text text) {
  size_t at = 0;
  while (at < text.size && pf_is_lower(text.data[at])) at++;
  if (at == 0 || pf_text_at(text, at) != ':' || pf_text_at(text, at + 1) == '/') return false;
  while (at < text.size && text.data[at] > '%' && text.data[at] != '[' && text.data[at] != ']')
    at++;
  return at == text.size;
}

bool pf_is_uri(pf_text text) {
  if (is_plain_uri(text)) return true;
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] == '%' && !is_escape(text, i)) return false;
  if (!take_origin(&text)) return false;
  text = pf_text_after(text, span_until(text, "#[]"));
  return text.size == 0 || (pf_text_take(&text, "#") && span_until(text, "#") == text.size);
}

void pf_put_percent(pf_buffer *out, char byte) {
  static const char hex[] = "0123456789ABCDEF";
  pf_put(out, (char[]){'%', hex[(unsigned char)byte >> 4], hex[byte & 15]}, 3);
}

void pf_put_escaped(pf_buffer *out, pf_text text, const char *spared) {
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    if (pf_is_alnum(c) || pf_is_among(c, "-._~") || pf_is_among(c, spared))
      pf_put_char(out, c);
    else
      pf_put_percent(out, c);
  }
}

static pf_text escape(pf_arena *arena, pf_text text, const char *characters) {
  pf_buffer out = {.arena = arena};
  size_t fragment = span_until(text, "#");
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    if (pf_is_among(c, characters) || (c == '%' && !is_escape(text, i)) ||
        (c == '#' && i > fragment))
      pf_put_percent(&out, c);
    else
      pf_put_char(&out, c);
  }
  return pf_buffer_text(&out);
}

pf_text pf_make_uri(pf_arena *arena, pf_text text) {
  static const char *const ever_more[] = {"", "[]", "[]:@"};
  pf_text uri = text;
  for (size_t i = 0; i < PF_COUNT(ever_more) && !pf_is_uri(uri); i++)
    uri = escape(arena, text, ever_more[i]);
  return uri;
}
