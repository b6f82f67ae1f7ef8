#include "base/fold.h"

/* Unicode's simple case folding beyond ASCII: every `step`th letter of a range moves by `shift`. */
static const struct {
  uint16_t first, last;
  uint8_t step;
  int16_t shift;
} RANGES[] = {{0x00B5, 0x00B5, 1, 775},   {0x00C0, 0x00D6, 1, 32},   {0x00D8, 0x00DE, 1, 32},
              {0x0100, 0x012E, 2, 1},     {0x0132, 0x0136, 2, 1},    {0x0139, 0x0147, 2, 1},
              {0x014A, 0x0176, 2, 1},     {0x0178, 0x0178, 1, -121}, {0x0179, 0x017D, 2, 1},
              {0x017F, 0x017F, 1, -268},  {0x0181, 0x0181, 1, 210},  {0x0182, 0x0184, 2, 1},
              {0x0186, 0x0186, 1, 206},   {0x0187, 0x0187, 1, 1},    {0x0189, 0x018A, 1, 205},
              {0x018B, 0x018B, 1, 1},     {0x018E, 0x018E, 1, 79},   {0x018F, 0x018F, 1, 202},
              {0x0190, 0x0190, 1, 203},   {0x0191, 0x0191, 1, 1},    {0x0193, 0x0193, 1, 205},
              {0x0194, 0x0194, 1, 207},   {0x0196, 0x0196, 1, 211},  {0x0197, 0x0197, 1, 209},
              {0x0198, 0x0198, 1, 1},     {0x019C, 0x019C, 1, 211},  {0x019D, 0x019D, 1, 213},
              {0x019F, 0x019F, 1, 214},   {0x01A0, 0x01A4, 2, 1},    {0x01A6, 0x01A6, 1, 218},
              {0x01A7, 0x01A7, 1, 1},     {0x01A9, 0x01A9, 1, 218},  {0x01AC, 0x01AC, 1, 1},
              {0x01AE, 0x01AE, 1, 218},   {0x01AF, 0x01AF, 1, 1},    {0x01B1, 0x01B2, 1, 217},
              {0x01B3, 0x01B5, 2, 1},     {0x01B7, 0x01B7, 1, 219},  {0x01B8, 0x01B8, 1, 1},
              {0x01BC, 0x01BC, 1, 1},     {0x01C4, 0x01C4, 1, 2},    {0x01C5, 0x01C5, 1, 1},
              {0x01C7, 0x01C7, 1, 2},     {0x01C8, 0x01C8, 1, 1},    {0x01CA, 0x01CA, 1, 2},
              {0x01CB, 0x01DB, 2, 1},     {0x01DE, 0x01EE, 2, 1},    {0x01F1, 0x01F1, 1, 2},
              {0x01F2, 0x01F4, 2, 1},     {0x01F6, 0x01F6, 1, -97},  {0x01F7, 0x01F7, 1, -56},
              {0x01F8, 0x021E, 2, 1},     {0x0220, 0x0220, 1, -130}, {0x0222, 0x0232, 2, 1},
              {0x023A, 0x023A, 1, 10795}, {0x023B, 0x023B, 1, 1},    {0x023D, 0x023D, 1, -163},
              {0x023E, 0x023E, 1, 10792}, {0x0241, 0x0241, 1, 1},    {0x0243, 0x0243, 1, -195},
              {0x0244, 0x0244, 1, 69},    {0x0245, 0x0245, 1, 71},   {0x0246, 0x024E, 2, 1},
              {0x0345, 0x0345, 1, 116},   {0x0370, 0x0372, 2, 1},    {0x0376, 0x0376, 1, 1},
              {0x037F, 0x037F, 1, 116},   {0x0386, 0x0386, 1, 38},   {0x0388, 0x038A, 1, 37},
              {0x038C, 0x038C, 1, 64},    {0x038E, 0x038F, 1, 63},   {0x0391, 0x03A1, 1, 32},
              {0x03A3, 0x03AB, 1, 32},    {0x03C2, 0x03C2, 1, 1},    {0x03CF, 0x03CF, 1, 8},
              {0x03D0, 0x03D0, 1, -30},   {0x03D1, 0x03D1, 1, -25},  {0x03D5, 0x03D5, 1, -15},
              {0x03D6, 0x03D6, 1, -22},   {0x03D8, 0x03EE, 2, 1},    {0x03F0, 0x03F0, 1, -54},
              {0x03F1, 0x03F1, 1, -48},   {0x03F4, 0x03F4, 1, -60},  {0x03F5, 0x03F5, 1, -64},
              {0x03F7, 0x03F7, 1, 1},     {0x03F9, 0x03F9, 1, -7},   {0x03FA, 0x03FA, 1, 1},
              {0x03FD, 0x03FF, 1, -130},  {0x0400, 0x040F, 1, 80},   {0x0410, 0x042F, 1, 32},
              {0x0460, 0x0480, 2, 1},     {0x048A, 0x04BE, 2, 1},    {0x04C0, 0x04C0, 1, 15},
              {0x04C1, 0x04CD, 2, 1},     {0x04D0, 0x052E, 2, 1},    {0x1E00, 0x1E94, 2, 1},
              {0x1E9B, 0x1E9B, 1, -58},   {0x1EA0, 0x1EFE, 2, 1}};

static uint32_t in_lower_case(uint32_t c) {
  for (size_t i = 0; i < PF_COUNT(RANGES) && RANGES[i].first <= c; i++)
    if (c <= RANGES[i].last && (c - RANGES[i].first) % RANGES[i].step == 0)
      return (uint32_t)((int32_t)c + RANGES[i].shift);
  return c;
}

/* What capitals do not tell apart: Turkish has two i's, and Greek capitals lose their accent. */
static uint32_t as_capitals_have_it(uint32_t c) {
  static const uint16_t pairs[][2] = {{0x0130, 'i'},    {0x0131, 'i'},    {0x0390, 0x03CA},
                                      {0x03AC, 0x03B1}, {0x03AD, 0x03B5}, {0x03AE, 0x03B7},
                                      {0x03AF, 0x03B9}, {0x03B0, 0x03CB}, {0x03CC, 0x03BF},
                                      {0x03CD, 0x03C5}, {0x03CE, 0x03C9}};
  for (size_t i = 0; i < PF_COUNT(pairs); i++)
    if (pairs[i][0] == c) return pairs[i][1];
  return c;
}

static bool is_wide_space(uint32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000;
}

pf_text pf_fold(pf_arena *arena, pf_text text) {
  enum { SHARP_S = 0xDF, CAPITAL_SHARP_S = 0x1E9E };
  pf_buffer out = {.arena = arena};
  while (text.size > 0) {
    char first = text.data[0], bytes[4];
    uint32_t c = pf_utf8_take(&text);
    if (c < 0x80 || c == PF_BAD_UTF8) {
      if (!pf_is_space(first)) pf_put_char(&out, pf_to_lower(first));
    } else if (c == SHARP_S || c == CAPITAL_SHARP_S) {
      pf_put_string(&out, "ss");
    } else if (!is_wide_space(c)) {
      pf_put(&out, bytes, pf_utf8_put(bytes, as_capitals_have_it(in_lower_case(c))));
    }
  }
  return pf_buffer_text(&out);
}
