#include "check/held/identifier.h"

#include "base/number.h"
#include "check/text.h"

static bool is_hex(char c) {
  return pf_hex_digit(c) >= 0;
}

static size_t span(pf_text text, bool (*admits)(char)) {
  size_t size = 0;
  while (size < text.size && admits(text.data[size])) size++;
  return size;
}

/* RFC 3986 3.2.2. A leading zero is refused, as some would read it as octal. */
static bool is_ipv4(pf_text text) {
  for (int i = 0; i < 4; i++) {
    if (i > 0 && !pf_text_take(&text, ".")) return false;
    size_t size = span(text, pf_is_digit);
    if (size == 0 || size > 3 || (size > 1 && text.data[0] == '0') ||
        (size == 3 && memcmp(text.data, "255", 3) > 0))
      return false;
    text = pf_text_after(text, size);
  }
  return text.size == 0;
}

static bool is_ipv6(pf_text text) {
  enum { GROUPS = 8 };
  size_t groups = 0;
  bool shortened = pf_text_take(&text, "::");
  while (text.size > 0 && !is_ipv4(text)) {
    size_t size = span(text, is_hex);
    if (size == 0 || size > 4) return false;
    text = pf_text_after(text, size);
    groups++;
    if (!shortened && pf_text_take(&text, "::"))
      shortened = true;
    else if (text.size > 0 && (!pf_text_take(&text, ":") || text.size == 0))
      return false;
  }
  if (text.size > 0) groups += 2;
  return shortened ? groups < GROUPS : groups == GROUPS;
}

/* Each of these gives the value as the schema spells it, or no text. */

static pf_text spell_address(pf_text text) {
  if (pf_text_at(text, 0) == '[' && text.data[text.size - 1] == ']')
    text = (pf_text){text.data + 1, text.size - 2};
  return is_ipv4(text) || is_ipv6(text) ? text : PF_NO_TEXT;
}

static pf_text spell_port(pf_text text) {
  double port = 0;
  return pf_integer_parse(text, &port) && port >= 0 && port <= UINT16_MAX ? text : PF_NO_TEXT;
}

static pf_text spell_nai(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] == '\\' && span(pf_text_after(text, i + 1), is_hex) < 2) return PF_NO_TEXT;
  return text;
}

static pf_text without(pf_arena *arena, pf_text text, const char *separators) {
  pf_buffer rest = {.arena = arena};
  for (size_t i = 0; i < text.size; i++)
    if (!pf_is_among(text.data[i], separators)) pf_put_char(&rest, text.data[i]);
  return pf_buffer_text(&rest);
}

/* Separators must stand between whole bytes: "0:1:a:b" has dropped its zeros, and is not 01ab. */
static pf_text spell_bytes(pf_arena *arena, pf_text text) {
  static const char separators[] = "-:. ";
  for (pf_text rest = text; rest.size > 0;) {
    size_t size = span(rest, is_hex);
    if (size % 2 != 0 || (size < rest.size && !pf_is_among(rest.data[size], separators)))
      return PF_NO_TEXT;
    rest = pf_text_after(rest, size + 1);
  }
  return without(arena, text, separators);
}

static pf_text spell_mac(pf_arena *arena, pf_text text) {
  pf_text hex = spell_bytes(arena, text);
  pf_buffer pairs = {.arena = arena};
  for (size_t i = 0; (hex.size == 12 || hex.size == 16) && i < hex.size; i += 2) {
    if (i > 0) pf_put_char(&pairs, '-');
    pf_put(&pairs, hex.data + i, 2);
  }
  return pf_buffer_text(&pairs);
}

static pf_text spell_digits(pf_arena *arena, pf_text text, size_t least, size_t most) {
  pf_text_take(&text, "+");
  pf_text digits = without(arena, text, "-. ");
  bool fits = digits.size >= least && digits.size <= most;
  return fits && span(digits, pf_is_digit) == digits.size ? digits : PF_NO_TEXT;
}

typedef struct {
  pf_text text;
  const char *expected;
} spelling;

static spelling spell(pf_arena *arena, pf_identifier_type type, pf_text text) {
  switch (type) {
  case PF_BY_IP: return (spelling){spell_address(text), "an IPv4 or IPv6 address"};
  case PF_BY_MAC: return (spelling){spell_mac(arena, text), "6 or 8 bytes in hexadecimal"};
  case PF_BY_DUID: return (spelling){spell_bytes(arena, text), "bytes in hexadecimal"};
  case PF_BY_NAI: return (spelling){spell_nai(text), "a name whose escapes are hexadecimal"};
  case PF_BY_URI: return (spelling){text, "a URI"};
  case PF_BY_FQDN: return (spelling){text, "a domain name"};
  case PF_BY_IMEI: return (spelling){spell_digits(arena, text, 1, 15), "1 to 15 digits"};
  case PF_BY_MIN: return (spelling){spell_digits(arena, text, 10, 10), "10 digits"};
  case PF_BY_MSISDN:
  case PF_BY_IMSI:
  case PF_BY_MDN: return (spelling){spell_digits(arena, text, 6, 15), "6 to 15 digits"};
  default: return (spelling){spell_port(text), "a number from 0 to 65535"};
  }
}

bool pf_check_identifier(pf_report *report, pf_identifier *identifier, pf_gravity gravity) {
  const pf_where *origin = &identifier->foreign.where;
  pf_text given = identifier->value;
  bool is_foreign = identifier->foreign.xml.size > 0;
  if (is_foreign && !identifier->type && given.size == 0) return true;
  if (is_foreign || !identifier->type)
    return PF_REJECT(report, PF_IDENTIFIER, *origin,
                     "an identifier has either a type and a value, or xml");

  pf_where where = pf_where_key(origin, "value");
  spelling right = spell(report->arena, identifier->type, given);
  if (right.text.size == 0) {
    pf_report_add(report, gravity, PF_IDENTIFIER, where, "expected %s, found \"%s\"",
                  right.expected, pf_show(given).text);
    return false;
  }
  if (!pf_text_equal(right.text, given))
    PF_FAULT(report, PF_IDENTIFIER, where, "\"%s\" must be written \"%s\"", pf_show(given).text,
             pf_show(right.text).text);
  identifier->value = right.text;
  if (identifier->type == PF_BY_URI) pf_check_uri(report, where, "uri", &identifier->value);
  return true;
}
