/* A look at the markup before libxml2 has it, for the two things that a callback sees too late. */
#include "xml/parse/input.h"

static pf_text past(pf_text text, const char *end) {
  return pf_text_after(text, pf_text_find(text, end) + strlen(end));
}

/* Removes a comment, a processing instruction or a CDATA section. */
static bool take_aside(pf_text *text) {
  const char *end = pf_text_take(text, "<!--")        ? "-->"
                    : pf_text_take(text, "<?")        ? "?>"
                    : pf_text_take(text, "<![CDATA[") ? "]]>"
                                                      : NULL;
  if (end) *text = past(*text, end);
  return end != NULL;
}

static pf_text skip_asides(pf_text text) {
  do text = pf_text_skip_space(text);
  while (take_aside(&text));
  return text;
}

/* Moves to the first of `stops` outside quotes, and counts the quoted values on the way. */
static size_t skip_quoted(pf_text *text, const char *stops) {
  size_t values = 0;
  while (text->size > 0 && !pf_is_among(text->data[0], stops)) {
    char c = text->data[0];
    *text = pf_text_after(*text, 1);
    if (c == '"' || c == '\'') *text = past(*text, c == '"' ? "\"" : "'"), values++;
  }
  return values;
}

static bool screen_doctype(pf_report *report, const pf_source *source) {
  pf_text text = skip_asides(source->text);
  const char *start = text.data;
  if (!pf_text_take(&text, "<!DOCTYPE")) return true;
  /* Only the later versions of libxml2 insist on this. */
  if (text.size > 0 && !pf_is_space(text.data[0]))
    return PF_ABORT(report, PF_MALFORMED, pf_source_where(source, start),
                    "malformed XML: a space must follow <!DOCTYPE");
  skip_quoted(&text, "[>");
  /* libxml2 also looks for declarations just after the closing bracket. */
  pf_text_take(&text, ">");
  if (!pf_text_take(&text, "[") || pf_text_at(skip_asides(text), 0) == ']') return true;
  return PF_ABORT(report, PF_DOCTYPE, pf_source_where(source, start),
                  "a DOCTYPE that declares anything is refused");
}

/* A tag holds no "<", and an attribute takes five bytes or more. So a tag with too many covers one
 * of these windows whole. */
static bool may_have_long_tag(pf_text text) {
  enum { WINDOW = PF_MAX_ATTRIBUTES * 5 / 2 };
  for (size_t at = 0; at + WINDOW <= text.size; at += WINDOW)
    if (!memchr(text.data + at, '<', WINDOW)) return true;
  return false;
}

static bool screen_attributes(pf_report *report, const pf_source *source) {
  pf_text text = source->text;
  if (!may_have_long_tag(text)) return true;
  while ((text = pf_text_after(text, pf_text_find(text, "<"))).size > 0) {
    const char *start = text.data;
    if (!take_aside(&text) && skip_quoted(&text, ">") > PF_MAX_ATTRIBUTES)
      return PF_ABORT(report, PF_LIMIT, pf_source_where(source, start),
                      "an element is over the limit of %d attributes and namespaces",
                      PF_MAX_ATTRIBUTES);
  }
  return true;
}

bool pf_source_screen(pf_report *report, const pf_source *source) {
  return screen_doctype(report, source) && screen_attributes(report, source);
}
