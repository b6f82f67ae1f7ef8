/* We convert encodings ourselves: libxml2 believes the declaration over the bytes, and prints its
 * conversion errors. */
#include "xml/parse/input.h"

#include "base/charset.h"

pf_where pf_source_where(const pf_source *source, const char *at) {
  uint32_t line = source->skipped_lines + 1;
  for (const char *c = source->text.data; c != at; c++) line += *c == '\n';
  return pf_where_line(line);
}

pf_where pf_source_end(const pf_source *source) {
  pf_text text = source->text;
  return pf_source_where(source, text.size > 0 ? text.data + text.size : text.data);
}

static pf_where end_of(pf_text text) {
  return pf_source_end(&(pf_source){.text = text});
}

static pf_text declared_encoding(pf_text text) {
  enum { LONGEST_DECLARATION = 200 };
  text = pf_text_skip_space(text);
  if (!pf_text_take(&text, "<?xml")) return PF_NO_TEXT;
  if (text.size > LONGEST_DECLARATION) text.size = LONGEST_DECLARATION;
  text.size = pf_text_find(text, ">");
  text = pf_text_after(text, pf_text_find(text, "encoding"));
  text = pf_text_skip_space(pf_text_after(text, pf_text_find(text, "=") + 1));
  const char quote[] = {pf_text_at(text, 0), '\0'};
  text = pf_text_after(text, 1);
  text.size = text.size > 0 && quote[0] ? pf_text_find(text, quote) : 0;
  return text;
}

typedef enum { UNDECLARED, UTF8, WIDE, ASCII, WESTERN, NAMED } family;

static family family_of(pf_text name) {
  static const char *const utf8[] = {"UTF-8", "UTF8", NULL};
  static const char *const ascii[] = {"US-ASCII", "ASCII", NULL};
  static const char *const western[] = {"ISO-8859-1", "ISO_8859-1",   "ISO8859-1", "latin1",
                                        "latin-1",    "windows-1252", "cp1252",    NULL};
  static const char *const wide[] = {"UTF-16", "UTF16", "UTF-32", "UCS-", "ISO-10646", "unicode"};
  if (name.size == 0) return UNDECLARED;
  if (pf_text_choose(name, utf8) >= 0) return UTF8;
  if (pf_text_choose(name, ascii) >= 0) return ASCII;
  if (pf_text_choose(name, western) >= 0) return WESTERN;
  for (size_t i = 0; i < PF_COUNT(wide); i++)
    if (pf_text_starts_nocase(name, wide[i])) return WIDE;
  return NAMED;
}

static void report_contradiction(pf_report *report, pf_gravity gravity, pf_text declared,
                                 const char *actual) {
  pf_report_add(report, gravity, PF_ENCODING, pf_where_line(1),
                "the encoding is declared as %s, but the bytes are %s", pf_show(declared).text,
                actual);
}

/* 2 or 4 if the first character, a byte-order mark or ASCII, shows UTF-16 or UTF-32; else 0. */
static size_t wide_unit(pf_text bytes, bool *big_endian) {
  if (bytes.size < 4) return 0;
  const unsigned char *b = (const unsigned char *)bytes.data;
  *big_endian = b[0] == 0 || (b[0] == 0xFE && b[1] == 0xFF);
  if (*big_endian) return b[0] == 0 && b[1] == 0 ? 4 : 2;
  if (b[1] != 0 && !(b[0] == 0xFF && b[1] == 0xFE)) return 0;
  return b[2] == 0 && b[3] == 0 ? 4 : 2;
}

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static bool convert_wide(pf_report *report, pf_text *text, size_t unit, bool big_endian) {
  const char *name = unit == 2 ? "UTF-16" : "UTF-32";
  pf_buffer out = {.arena = report->arena};
  if (!pf_put_from_wide(&out, *text, unit, big_endian))
    return PF_ABORT(report, PF_ENCODING, end_of(pf_buffer_text(&out)), "the bytes are not valid %s",
                    name);
  *text = pf_buffer_text(&out);
  pf_text_take(text, BYTE_ORDER_MARK);
  pf_text declared = declared_encoding(*text);
  if (declared.size > 0 && family_of(declared) != WIDE)
    report_contradiction(report, PF_ERROR, declared, name);
  return true;
}

static bool is_ascii(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] & 0x80) return false;
  return true;
}

static bool convert_narrow(pf_report *report, pf_text *text) {
  bool marked = pf_text_take(text, BYTE_ORDER_MARK);
  pf_text sound = {text->data, pf_utf8_span(*text)}, after_declaration = *text;
  if (sound.size == text->size && pf_text_take(&after_declaration, PF_XML_DECLARATION)) return true;
  pf_text declared = declared_encoding(*text);
  family claim = family_of(declared);

  /* Text in another encoding is almost never valid UTF-8 by chance, so the bytes decide.
   * The exception is ISO 2022, which switches character sets with escapes. */
  if (sound.size == text->size && !(claim == NAMED && memchr(text->data, '\x1B', text->size))) {
    if (claim == WIDE)
      report_contradiction(report, PF_ERROR, declared, "UTF-8");
    else if (claim > WIDE && (marked || !is_ascii(*text)))
      report_contradiction(report, claim == ASCII ? PF_ERROR : PF_WARNING, declared, "UTF-8");
    return true;
  }

  pf_buffer out = {.arena = report->arena};
  if (claim == NAMED) {
    if (!pf_put_from_named(&out, *text, declared))
      return PF_ABORT(report, PF_ENCODING, end_of(pf_buffer_text(&out)),
                      "the bytes cannot be read in the encoding \"%s\"", pf_show(declared).text);
  } else if (claim == WESTERN) {
    pf_put_from_windows_1252(&out, *text);
  } else {
    PF_FAULT(report, PF_ENCODING, end_of(sound),
             "byte 0x%02X is not UTF-8; such bytes are read as Windows-1252",
             (unsigned char)text->data[sound.size]);
    /* A UTF-8 template filled from a Latin-1 database has both. */
    for (pf_text rest = *text; rest.size > 0;) {
      size_t good = pf_utf8_span(rest);
      pf_put(&out, rest.data, good);
      if (good < rest.size) pf_put_from_windows_1252(&out, (pf_text){rest.data + good, 1});
      rest = pf_text_after(rest, good + 1);
    }
  }
  *text = pf_buffer_text(&out);
  return true;
}

bool pf_source_from_bytes(pf_report *report, pf_text bytes, pf_source *source) {
  bool big_endian;
  size_t unit = wide_unit(bytes, &big_endian);
  if (!(unit ? convert_wide(report, &bytes, unit, big_endian) : convert_narrow(report, &bytes)))
    return false;

  pf_text text = pf_text_skip_space(bytes);
  /* A careless sender of MIME puts its blank line before the mark. */
  if (pf_text_take(&text, BYTE_ORDER_MARK))
    PF_FAULT(report, PF_STRAY_BYTES, pf_where_line(1), "the byte-order mark is not at the start");
  if (text.size == 0) return PF_ABORT(report, PF_MALFORMED, pf_where_line(1), "the input is empty");
  pf_where start = end_of((pf_text){bytes.data, bytes.size - text.size});
  if (text.data[0] != '<')
    return PF_ABORT(report, PF_MALFORMED, start, "this is not XML: it starts with \"%s\"",
                    pf_show((pf_text){text.data, text.size < 20 ? text.size : 20}).text);
  if (text.size < bytes.size && pf_text_starts_nocase(text, "<?xml") &&
      pf_is_space(pf_text_at(text, 5)))
    PF_FAULT(report, PF_STRAY_BYTES, start, "there is white space before the XML declaration");
  const char *nul = memchr(text.data, '\0', text.size);
  if (nul) text.size = (size_t)(nul - text.data);
  *source = (pf_source){text, start.number - 1, nul != NULL};
  /* The usual declaration says only what libxml2 assumes, and costs it two allocations. */
  if (pf_text_take(&text, PF_XML_DECLARATION) && text.size > 0 && pf_text_at(text, 1) != '?' &&
      pf_is_among(text.data[0], "<\r\n"))
    source->text = text;
  return true;
}
