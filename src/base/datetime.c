#include "base/datetime.h"

#include <math.h>

#include "base/number.h"

enum { DAY = 86400, DAYS_BEFORE_1970 = 719162 };

static bool is_leap(int64_t year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static int days_in(int64_t year, int month) {
  static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  return days[month - 1] + (month == 2 && is_leap(year));
}

/* Days from 1970 to the first of January. */
static int64_t start_of(int64_t year) {
  int64_t past = year - 1;
  return past * 365 + past / 4 - past / 100 + past / 400 - DAYS_BEFORE_1970;
}

static size_t count_digits(pf_text text) {
  size_t count = 0;
  while (pf_is_digit(pf_text_at(text, count))) count++;
  return count;
}

/* Removes `lead`, which is one character or none, and then `width` digits. */
static inline bool take_field(pf_text *text, const char *lead, size_t width, int largest,
                              int *value) {
  size_t start = *lead ? 1 : 0;
  if (text->size < start + width || (*lead && text->data[0] != *lead)) return false;
  *value = 0;
  for (size_t i = start; i < start + width; i++) {
    if (!pf_is_digit(text->data[i])) return false;
    *value = *value * 10 + (text->data[i] - '0');
  }
  *text = pf_text_after(*text, start + width);
  return *value <= largest;
}

static bool take_date(pf_text *text, int64_t *days) {
  int year, month, day;
  if (!take_field(text, "", 4, 9999, &year) || !take_field(text, "-", 2, 12, &month) ||
      !take_field(text, "-", 2, 31, &day))
    return false;
  if (year == 0 || month == 0 || day == 0 || day > days_in(year, month)) return false;
  *days = start_of(year) + day - 1;
  while (--month > 0) *days += days_in(year, month);
  return true;
}

static bool take_clock(pf_text *text, int *seconds, double *fraction) {
  int hour, minute, second;
  if (!take_field(text, "T", 2, 24, &hour) || !take_field(text, ":", 2, 59, &minute) ||
      !take_field(text, ":", 2, 59, &second))
    return false;
  *seconds = (hour * 60 + minute) * 60 + second;
  *fraction = 0;
  if (pf_text_at(*text, 0) == '.') {
    size_t size = 1 + count_digits(pf_text_after(*text, 1));
    if (!pf_number_parse((pf_text){text->data, size}, fraction)) return false;
    *text = pf_text_after(*text, size);
  }
  return hour < 24 || (*seconds == DAY && *fraction == 0);
}

static bool parse_zone(pf_text text, int *seconds_east) {
  *seconds_east = 0;
  if (text.size == 0 || pf_text_is(text, "Z")) return true;
  bool west = text.data[0] == '-';
  int hour, minute;
  if (!take_field(&text, west ? "-" : "+", 2, 14, &hour) ||
      !take_field(&text, ":", 2, hour == 14 ? 0 : 59, &minute))
    return false;
  *seconds_east = (hour * 60 + minute) * (west ? -60 : 60);
  return text.size == 0;
}

bool pf_time_parse(pf_text text, pf_time *time) {
  int64_t days;
  int clock, zone;
  double fraction;
  if (!take_date(&text, &days) || !take_clock(&text, &clock, &fraction) || !parse_zone(text, &zone))
    return false;
  *time = (pf_time){(double)(days * DAY + clock - zone) + fraction, text.size > 0};
  return true;
}

/* Copies two digits, after `separator`, which the text may or may not have. */
static bool copy_pair(pf_buffer *out, pf_text *text, const char *separator) {
  pf_text rest = *text;
  pf_text_take(&rest, separator);
  if (!pf_is_digit(pf_text_at(rest, 0)) || !pf_is_digit(pf_text_at(rest, 1))) return false;
  pf_put_string(out, separator);
  pf_put(out, rest.data, 2);
  *text = pf_text_after(rest, 2);
  return true;
}

static void respell_zone(pf_buffer *out, pf_text text) {
  static const char *const utc[] = {"Z", "UTC", "GMT", NULL};
  if (pf_text_choose(text, utc) >= 0) {
    pf_put_char(out, 'Z');
    return;
  }
  char sign = pf_text_at(text, 0);
  if (pf_is_among(sign, "+-") && copy_pair(out, &text, sign == '-' ? "-" : "+") &&
      !copy_pair(out, &text, ":"))
    pf_put_string(out, ":00");
  pf_put_text(out, text);
}

pf_text pf_time_respell(pf_arena *arena, pf_text text) {
  pf_buffer out = {.arena = arena};
  size_t digits = count_digits(text);
  if (digits != 4 && digits != 8) return PF_NO_TEXT;
  pf_put(&out, text.data, 4);
  text = pf_text_after(text, 4);
  for (int field = 0; field < 2; field++)
    if (!copy_pair(&out, &text, "-")) return PF_NO_TEXT;
  if (!pf_is_among(pf_text_at(text, 0), "Tt ")) return PF_NO_TEXT;
  text = pf_text_after(text, 1);
  if (!copy_pair(&out, &text, "T") || !copy_pair(&out, &text, ":")) return PF_NO_TEXT;
  if (!copy_pair(&out, &text, ":")) {
    pf_put_string(&out, ":00");
  } else if (pf_text_take(&text, ".") || pf_text_take(&text, ",")) {
    digits = count_digits(text);
    pf_put_char(&out, '.');
    pf_put(&out, text.data, digits);
    text = pf_text_after(text, digits);
  }
  respell_zone(&out, pf_text_skip_space(text));
  return pf_buffer_text(&out);
}

static void put_digits(char *out, int count, int value) {
  for (; count > 0; value /= 10) out[--count] = (char)('0' + value % 10);
}

pf_text pf_time_format(pf_arena *arena, double seconds) {
  enum { MICRO = 1000000 };
  double whole = floor(seconds), micro = round((seconds - whole) * MICRO);
  if (micro == MICRO) whole++, micro = 0;
  if (!(whole >= (double)(start_of(1) * DAY) && whole < (double)(start_of(10000) * DAY)))
    return PF_NO_TEXT;

  int64_t days = (int64_t)floor(whole / DAY), year = (days + DAYS_BEFORE_1970) / 366 + 1;
  int clock = (int)((int64_t)whole - days * DAY), month = 1;
  while (start_of(year + 1) <= days) year++;
  for (days -= start_of(year); days >= days_in(year, month); month++) days -= days_in(year, month);

  char text[] = "YYYY-MM-DDThh:mm:ss.uuuuuuZ";
  put_digits(text, 4, (int)year);
  put_digits(text + 5, 2, month);
  put_digits(text + 8, 2, (int)days + 1);
  put_digits(text + 11, 2, clock / 3600);
  put_digits(text + 14, 2, clock / 60 % 60);
  put_digits(text + 17, 2, clock % 60);
  put_digits(text + 20, 6, (int)micro);
  size_t size = sizeof text - sizeof "Z";
  while (text[size - 1] == '0') size--;
  if (text[size - 1] == '.') size--;
  text[size++] = 'Z';
  return pf_copy(arena, (pf_text){text, size});
}
