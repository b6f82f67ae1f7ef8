#include "xml/walk/numbers.h"

#include <math.h>

#include "base/number.h"

static pf_numbers numbers_in(const pf_buffer *storage) {
  return (pf_numbers){(const void *)storage->data, storage->size / sizeof(double)};
}

static bool at_boundary(pf_text text) {
  return text.size == 0 || pf_is_space(text.data[0]);
}

static bool take_plain(pf_buffer *storage, pf_text *text) {
  double value;
  if (!pf_number_take(text, &value) || !at_boundary(*text)) return false;
  pf_put(storage, &value, sizeof value);
  return true;
}

static bool parse_plain(pf_buffer *storage, pf_text text) {
  storage->size = 0;
  while ((text = pf_text_skip_space(text)).size > 0)
    if (!take_plain(storage, &text)) return false;
  return true;
}

static bool is_lat_or_lon(pf_wanted_numbers wanted, size_t index) {
  if (!wanted.geodetic) return false;
  return wanted.kind == PF_WANT_POSITION ? index < 2 : wanted.count != 3 || index % 3 < 2;
}

/* Degrees, minutes and seconds */

static bool take_hemisphere(pf_text *text, char *hemisphere) {
  pf_text rest = pf_text_skip_space(*text);
  char letter = pf_to_upper(pf_text_at(rest, 0));
  if (!pf_is_among(letter, "NSEW")) return false;
  *hemisphere = letter;
  *text = pf_text_after(rest, 1);
  return true;
}

enum { PARTS = 3 };

static bool take_mark(pf_text *text, size_t part) {
  static const char *const marks[PARTS][3] = {
      {"\u00B0", "\u00BA"}, {"'", "\u2032"}, {"\"", "\u2033", "''"}};
  for (size_t i = 0; part < PARTS && i < PF_COUNT(marks[0]) && marks[part][i]; i++)
    if (pf_text_take(text, marks[part][i])) return true;
  return false;
}

/* After a space, only its own mark shows that a number belongs to the same angle. */
static bool take_gap_before(pf_text *text, size_t part) {
  pf_text next = pf_text_skip_space(*text), rest = next;
  double value;
  if (!pf_is_digit(pf_text_at(next, 0))) return false;
  if (next.size < text->size && !(pf_number_take(&rest, &value) && take_mark(&rest, part)))
    return false;
  *text = next;
  return true;
}

static bool take_sexagesimal(pf_text *text, double *degrees) {
  static const double per_degree[PARTS] = {1, 60, 3600};
  *degrees = 0;
  for (size_t part = 0; part < PARTS; part++) {
    double value;
    if (!pf_is_digit(pf_text_at(*text, 0)) || !pf_number_take(text, &value)) return false;
    if (part > 0 && value >= 60) return false;
    *degrees += value / per_degree[part];
    bool more = take_mark(text, part) ? take_gap_before(text, part + 1) : pf_text_take(text, ":");
    if (!more) return true;
    if (value != floor(value)) return false;
  }
  return false;
}

static bool take_angle(pf_text *text, double *degrees, char *hemisphere) {
  *hemisphere = '\0';
  bool letter_first = take_hemisphere(text, hemisphere);
  *text = pf_text_skip_space(*text);
  bool negative = pf_text_take(text, "-");
  if (!negative) pf_text_take(text, "+");
  if (!take_sexagesimal(text, degrees)) return false;
  if (!letter_first) take_hemisphere(text, hemisphere);
  if (negative && *hemisphere) return false;
  if (negative || pf_is_among(*hemisphere, "SW")) *degrees = -*degrees;
  return at_boundary(*text);
}

/* Letters come in pairs, and say which of the two is the latitude. */
static bool take_lat_and_lon(pf_buffer *storage, pf_text *text) {
  double pair[2];
  char first, second;
  if (!take_angle(text, &pair[0], &first) || !take_angle(text, &pair[1], &second)) return false;
  bool swapped = pf_is_among(first, "EW");
  if (first ? !pf_is_among(second, swapped ? "NS" : "EW") : second != '\0') return false;
  pf_put(storage, (double[]){pair[swapped], pair[!swapped]}, sizeof pair);
  return true;
}

static bool parse_angles(pf_buffer *storage, pf_text text, pf_wanted_numbers wanted) {
  storage->size = 0;
  while ((text = pf_text_skip_space(text)).size > 0) {
    bool is_altitude = !is_lat_or_lon(wanted, numbers_in(storage).count);
    if (!(is_altitude ? take_plain(storage, &text) : take_lat_and_lon(storage, &text)))
      return false;
  }
  return true;
}

/* Commas */

typedef struct {
  pf_buffer as_separators, as_decimals; /* the text under each meaning of the doubtful commas */
  bool doubtful;                        /* some comma stands between two plain digits */
  bool separating;                      /* some comma can only be a separator */
  bool spaced;                          /* white space alone separates two numbers */
  bool dotted, thousands;
} commas;

/* "1,200", but not "0,200", "1234,500" or "1,20". */
static bool may_group_thousands(pf_text text, size_t comma) {
  size_t before = 0, after = 0;
  while (before < comma && pf_is_digit(text.data[comma - before - 1])) before++;
  while (pf_is_digit(pf_text_at(text, comma + after + 1))) after++;
  return after == 3 && before <= 3 && text.data[comma - before] != '0';
}

static commas study_commas(pf_arena *arena, pf_text text, pf_wanted_numbers wanted) {
  commas found = {.as_separators = {.arena = arena}, .as_decimals = {.arena = arena}};
  bool after_dot = false, in_gap = false, gap_has_comma = false;
  size_t index = 0;
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    bool doubtful = c == ',' && !after_dot && i > 0 && pf_is_digit(text.data[i - 1]) &&
                    pf_is_digit(pf_text_at(text, i + 1));
    /* One at the start, or two together, may stand for a missing number. */
    bool separator = !doubtful && (c == ',' || c == ';') && i > 0 && !gap_has_comma;
    bool gap = separator || pf_is_space(c);
    if (in_gap && !gap) found.spaced |= !gap_has_comma, index++;
    gap_has_comma = gap && (gap_has_comma || separator);
    after_dot = !gap && (after_dot || c == '.');
    in_gap = gap;
    found.doubtful |= doubtful;
    found.separating |= separator && c == ',';
    found.dotted |= c == '.';
    found.thousands |= doubtful && wanted.commas != PF_COMMAS_DECIMAL &&
                       !is_lat_or_lon(wanted, index) && may_group_thousands(text, i);
    pf_put_char(&found.as_separators, (char)(gap || doubtful ? ' ' : c));
    pf_put_char(&found.as_decimals, (char)(gap ? ' ' : doubtful ? '.' : c));
  }
  return found;
}

static bool closes(pf_numbers numbers, size_t axes) {
  if (numbers.count % axes != 0 || numbers.count < 2 * axes) return false;
  for (size_t i = 0; i < axes; i++)
    if (numbers.value[i] != numbers.value[numbers.count - axes + i]) return false;
  return true;
}

static bool is_level(pf_numbers numbers) {
  for (size_t i = 5; i < numbers.count; i += 3)
    if (numbers.value[i] != numbers.value[2]) return false;
  return numbers.count % 3 == 0 && numbers.count >= 9;
}

size_t pf_ring_axes(pf_numbers numbers, size_t declared) {
  /* An open ring of round numbers can close the other way by chance. */
  if (declared && numbers.count % declared == 0 && is_level(numbers) == (declared == 3))
    return declared;
  bool pairs = closes(numbers, 2), triples = closes(numbers, 3);
  if (pairs != triples) return pairs ? 2 : 3;
  if (declared) return numbers.count % declared == 0 ? declared : 0;
  pairs = numbers.count % 2 == 0, triples = numbers.count % 3 == 0;
  return pairs == triples ? 0 : pairs ? 2 : 3;
}

bool pf_ring_is_doubtful(pf_numbers numbers, size_t axes) {
  return !closes(numbers, axes) && numbers.count >= 9 && is_level(numbers) != (axes == 3);
}

/* How well a reading fits: 0 not at all, 2 if it is a ring that closes. */
static int fit(pf_buffer *storage, const pf_buffer *text, pf_wanted_numbers wanted) {
  if (!text->data) return 0; /* out of memory */
  if (!parse_plain(storage, pf_buffer_text(text)) &&
      !(wanted.geodetic && parse_angles(storage, pf_buffer_text(text), wanted)))
    return 0;
  pf_numbers numbers = numbers_in(storage);
  if (wanted.kind == PF_WANT_LIST) return numbers.count >= 1 && numbers.count <= wanted.count;
  if (wanted.kind == PF_WANT_POSITION) return numbers.count == 2 || numbers.count == 3;
  size_t axes = pf_ring_axes(numbers, wanted.count);
  return axes == 0 || numbers.count < 3 * axes ? 0 : 1 + closes(numbers, axes);
}

/* Doubtful commas may separate only if they do so throughout, and give just the declared axes. */
static int fit_as_separators(pf_buffer *storage, const commas *found, pf_wanted_numbers wanted) {
  if (found->doubtful && wanted.commas == PF_COMMAS_DECIMAL) return 0;
  int score = fit(storage, &found->as_separators, wanted);
  if (!found->doubtful || wanted.kind == PF_WANT_RING) return score;
  if (found->spaced) return 0;
  /* "48,25" may be a latitude whose longitude is missing, and "1,200" one number. */
  bool may_be_one = found->thousands || (wanted.geodetic && !found->dotted);
  if (may_be_one && wanted.commas == PF_COMMAS_UNDECLARED) return 0;
  if (wanted.kind == PF_WANT_LIST) return score;
  return numbers_in(storage).count == (wanted.count ? wanted.count : 2) ? score : 0;
}

/* "48,16 100" under a system of three axes: as decimals, the altitude would become the longitude.
 */
static bool fills_axes_as_separators(pf_buffer *storage, const commas *found,
                                     pf_wanted_numbers wanted) {
  return wanted.kind == PF_WANT_POSITION && wanted.commas != PF_COMMAS_DECIMAL &&
         fit(storage, &found->as_separators, wanted) && numbers_in(storage).count == wanted.count;
}

static pf_numbers_verdict read_loosely(pf_buffer *storage, pf_text text, pf_wanted_numbers wanted) {
  commas found = study_commas(storage->arena, pf_text_trim(text), wanted);
  bool decimals_possible = found.doubtful && !(found.dotted && found.separating) &&
                           !fills_axes_as_separators(storage, &found, wanted);
  int as_decimals = decimals_possible ? fit(storage, &found.as_decimals, wanted) : 0;
  int as_separators = fit_as_separators(storage, &found, wanted);
  if (as_separators > as_decimals) return PF_NUMBERS_RESPELLED;
  if (as_decimals > as_separators && !found.thousands) {
    fit(storage, &found.as_decimals, wanted);
    return PF_NUMBERS_RESPELLED;
  }
  return found.doubtful ? PF_NUMBERS_AMBIGUOUS : PF_NUMBERS_UNREADABLE;
}

pf_numbers_verdict pf_numbers_read(pf_buffer *storage, pf_text text, pf_wanted_numbers wanted,
                                   pf_numbers *numbers) {
  pf_numbers_verdict verdict =
      parse_plain(storage, text) ? PF_NUMBERS_PLAIN : read_loosely(storage, text, wanted);
  *numbers = numbers_in(storage);
  return verdict;
}
