/* Documents that end too early, or go on after their root element. */
#include "xml/parse/input.h"

pf_text pf_source_markup(const pf_source *source) {
  pf_text text = source->text;
  while (text.size > 0 && text.data[text.size - 1] != '>') text.size--;
  return text;
}

void pf_source_report_cut(pf_report *report, const pf_source *source) {
  PF_ABORT(report, PF_MALFORMED, pf_source_end(source),
           "malformed XML: the document is cut short%s",
           source->ends_at_nul ? " by a NUL byte" : "");
}

pf_text pf_find_trailer(pf_text after_root) {
  for (pf_text text = after_root;;) {
    pf_text start = text = pf_text_skip_space(text);
    const char *end = pf_text_take(&text, "<!--") ? "-->" : pf_text_take(&text, "<?") ? "?>" : NULL;
    if (!end) return start;
    size_t size = pf_text_find(text, end);
    if (size == text.size) return start;
    text = pf_text_after(text, size + strlen(end));
  }
}

/* The name of the element that the text starts with, if it does. */
static pf_text element_name(pf_text text) {
  if (!pf_text_take(&text, "<") || !pf_is_alpha(pf_text_at(text, 0))) return PF_NO_TEXT;
  size_t size = 0;
  while (size < text.size && !pf_is_among(text.data[size], " \t\r\n/>")) size++;
  return (pf_text){text.data, size};
}

void pf_source_report_trailer(pf_report *report, const pf_source *source, pf_text trailer) {
  pf_where where = pf_source_where(source, trailer.data);
  pf_text name = element_name(trailer), line = {trailer.data, pf_text_find(trailer, "\n")};
  if (name.size > 0)
    PF_FAULT(report, PF_STRAY_BYTES, where,
             "there is a second root element, <%s>; it is left out with all that follows",
             pf_show(name).text);
  else
    PF_FAULT(report, PF_STRAY_BYTES, where,
             "there is text after the root element; it is left out from \"%s\" on",
             pf_show(pf_text_trim(line)).text);
}
