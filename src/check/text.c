#include "check/text.h"

#include "base/datetime.h"
#include "base/syntax.h"

void pf_check_time(pf_report *report, pf_where where, const char *label, pf_text *text) {
  pf_time time;
  if (text->size == 0) return;
  if (!pf_time_parse(*text, &time)) {
    pf_text respelled = pf_time_respell(report->arena, *text);
    if (!pf_time_parse(respelled, &time)) {
      PF_REJECT(report, PF_TIME, where, "%s \"%s\" is not a date and time", label,
                pf_show(*text).text);
      *text = PF_NO_TEXT;
      return;
    }
    PF_FAULT(report, PF_TIME, where, "%s \"%s\" must be written \"%s\"", label, pf_show(*text).text,
             pf_show(respelled).text);
    *text = respelled;
  }
  if (!time.zoned)
    PF_WARN(report, PF_TIME_ZONE, where, "%s \"%s\" has no time zone", label, pf_show(*text).text);
}

void pf_check_uri(pf_report *report, pf_where where, const char *label, pf_text *text) {
  if (pf_is_uri(*text)) return;
  PF_FAULT(report, PF_URI, where, "%s \"%s\" is not a URI", label, pf_show(*text).text);
  if (report->encoding) *text = pf_make_uri(report->arena, *text);
}

void pf_check_language(pf_report *report, pf_where where, pf_text *text) {
  if (text->size == 0 || pf_is_language(*text)) return;
  /* POSIX locales are spelled "en_US". */
  pf_buffer mended = {.arena = report->arena};
  for (size_t i = 0; i < text->size; i++)
    pf_put_char(&mended, (char)(text->data[i] == '_' ? '-' : text->data[i]));
  bool usable = pf_is_language(pf_buffer_text(&mended));
  pf_report_add(report, usable ? PF_ERROR : PF_UNUSABLE, PF_LANGUAGE, where,
                "\"%s\" is not a language tag", pf_show(*text).text);
  *text = usable ? pf_buffer_text(&mended) : PF_NO_TEXT;
}

void pf_check_id(pf_report *report, pf_where where, pf_text id) {
  if (!pf_is_name(id))
    PF_FAULT(report, PF_ID, where, "id \"%s\" is not an XML name", pf_show(id).text);
}
