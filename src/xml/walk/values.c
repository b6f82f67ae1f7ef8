#include "xml/walk/values.h"

/* "Circle: radius ...": a value is named together with the element around it. */
static pf_where where_of_value(const pf_frame *frame) {
  pf_where where = frame->where;
  where.name = frame->parent->where.name;
  return where;
}

bool pf_read_numbers(pf_reader *reader, const pf_frame *frame, pf_text text,
                     pf_wanted_numbers wanted, pf_numbers *numbers) {
  pf_report *report = reader->report;
  const char *name = frame->where.name;
  if (frame->child_count > 0)
    return PF_REJECT(report, PF_NUMBER, where_of_value(frame), "%s holds an element, not a number",
                     name);
  pf_numbers_verdict verdict = pf_numbers_read(&reader->numbers, text, wanted, numbers);
  if (verdict == PF_NUMBERS_PLAIN) return true;

  pf_shown shown = pf_show(pf_collapse(reader->arena, text));
  bool single = wanted.kind == PF_WANT_LIST && wanted.count == 1;
  if (verdict == PF_NUMBERS_AMBIGUOUS)
    return PF_REJECT(report, PF_NUMBER, where_of_value(frame),
                     "%s \"%s\" has commas whose meaning is unclear", name, shown.text);
  if (verdict == PF_NUMBERS_UNREADABLE)
    return PF_REJECT(report, PF_NUMBER, where_of_value(frame), "%s \"%s\" is not %s", name,
                     shown.text, single ? "a number" : "a list of numbers");
  if (wanted.commas == PF_COMMAS_UNDECLARED)
    PF_FAULT(report, PF_NUMBER_SPELLING, where_of_value(frame),
             "%s \"%s\" must be written with decimal points and spaces", name, shown.text);
  return true;
}

size_t pf_read_list(pf_reader *reader, const pf_frame *frame, pf_text text, size_t most,
                    double *values) {
  pf_numbers numbers;
  if (!pf_require_text(reader, frame, text) ||
      !pf_read_numbers(reader, frame, text, (pf_wanted_numbers){PF_WANT_LIST, .count = most},
                       &numbers))
    return 0;
  if (numbers.count > most)
    return PF_REJECT(reader->report, PF_NUMBER, where_of_value(frame),
                     "%s \"%s\" has %zu numbers, and may have %zu", frame->where.name,
                     pf_show(text).text, numbers.count, most);
  for (size_t i = 0; i < numbers.count; i++) values[i] = numbers.value[i];
  return numbers.count;
}

pf_flag pf_read_boolean(pf_reader *reader, const pf_frame *frame, pf_text text) {
  /* RFC 4119 used "no" and "yes" in its prose; erratum 1535 corrects that. */
  static const char *const spellings[] = {"false", "true", "0", "1", "no", "yes", NULL};
  enum { SCHEMA_SPELLINGS = 4 };
  int choice = pf_text_choose(text, spellings);
  if (choice < 0) {
    PF_FAULT(reader->report, PF_BOOLEAN, frame->where,
             "\"%s\" is neither true nor false, and is left out", pf_show(text).text);
    return PF_UNSET;
  }
  if (choice >= SCHEMA_SPELLINGS || !pf_text_is(text, spellings[choice]))
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_BOOLEAN, frame->where,
                  "\"%s\" should be written \"%s\"", pf_show(text).text, spellings[choice % 2]);
  return choice % 2 ? PF_YES : PF_NO;
}

void pf_report_stray_text(pf_reader *reader, const pf_frame *frame, pf_text text) {
  pf_report_add(reader->report, pf_schema_gravity(frame), PF_TEXT_UNEXPECTED, frame->where,
                "the text \"%s\" is not allowed here, and is left out", pf_show(text).text);
}

bool pf_require_text(pf_reader *reader, const pf_frame *frame, pf_text text) {
  if (text.size == 0)
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_VALUE, frame->where,
                  "the element is empty");
  return text.size > 0;
}

void pf_store_token(pf_reader *reader, pf_text *field, pf_text text) {
  if (field->size == 0) *field = pf_collapse(reader->arena, text);
}
