#include "xml/read/parts/confidence.h"

#include "base/number.h"
#include "check/check.h"

static void open_confidence(pf_reader *reader, pf_frame *frame) {
  pf_text name = pf_attribute_text(reader, PF_N_PDF);
  int choice = pf_text_choose(name, pf_pdf_names);
  if (name.data && !pf_text_is_listed(name, pf_pdf_names))
    PF_FAULT(reader->report, PF_CONFIDENCE, frame->where,
             "pdf \"%s\" is not unknown, normal or rectangular", pf_show(name).text);
  *(pf_confidence *)pf_state(frame) =
      (pf_confidence){PF_CONFIDENCE_UNKNOWN, (pf_pdf)(choice + 1), frame->where.number};
}

static bool read_percent(pf_reader *reader, const pf_frame *frame, pf_text text, double *percent) {
  bool plain = pf_text_is(text, "unknown");
  if (!pf_text_is_nocase(text, "unknown")) {
    pf_text number = text;
    if (number.size > 1 && number.data[number.size - 1] == '%') number.size--;
    if (!pf_read_list(reader, frame, number, 1, percent)) return false;
    plain = number.size == text.size && !memchr(text.data, 'e', text.size) &&
            !memchr(text.data, 'E', text.size);
  }
  if (!plain)
    PF_FAULT(reader->report, PF_CONFIDENCE, frame->where,
             "\"%s\" must be a plain decimal, or \"unknown\"", pf_show(text).text);
  return true;
}

static void close_confidence(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_confidence *read = pf_state(frame), *held = &pf_into(frame)->location->confidence;
  if (!read_percent(reader, frame, text, &read->percent)) return;
  bool of_alternate = frame->parent->rule.name == PF_N_LOCATION_INFO &&
                      ((pf_info_state *)pf_state(frame->parent))->follows_shape;
  bool keep_held = pf_has(held->percent) && (of_alternate || (frame->rule.flags & PF_MISPLACED));
  if (pf_has(held->percent)) {
    double dropped = (keep_held ? read : held)->percent;
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has two; %s is left out", pf_number_format(dropped).text);
    pf_check_percent(reader->report, frame->where, dropped);
  }
  if (!keep_held) *held = *read;
}

const pf_element pf_confidence_element = {.clause = "RFC 7459 4.1",
                                          .content = PF_HOLDS_TEXT,
                                          .global = true,
                                          .attributes = PF_ATTRIBUTE(PDF),
                                          .open = open_confidence,
                                          .close = close_confidence};
