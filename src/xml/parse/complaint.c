#include "xml/parse/complaint.h"

bool pf_complaint_is_harmless(const xmlError *error) {
  return error->code == XML_WAR_NS_URI || error->code == XML_NS_ERR_UNDEFINED_NAMESPACE ||
         (error->level == XML_ERR_WARNING && error->code != XML_WAR_UNDECLARED_ENTITY);
}

bool pf_complaint_is_of_cut(const xmlError *error, pf_text unread) {
  switch (error->code) {
  case XML_ERR_DOCUMENT_END:
  case XML_ERR_TAG_NOT_FINISHED: return true;
  case XML_ERR_DOCUMENT_EMPTY:
  case XML_ERR_INVALID_CHAR: /* these two from 2.12 and 2.13, inside CDATA */
  case XML_ERR_INVALID_ENCODING:
  case XML_ERR_ATTRIBUTE_NOT_FINISHED:
  case XML_ERR_COMMENT_NOT_FINISHED:
  case XML_ERR_PI_NOT_FINISHED: return unread.size == 0;
  case XML_ERR_CDATA_NOT_FINISHED: return pf_text_find(unread, "]]>") == unread.size;
  default: return false;
  }
}

/* Codes share a sentence where the versions differ in which they give. */
static const char *plain_words(int code) {
  switch (code) {
  case XML_ERR_ATTRIBUTE_NOT_STARTED: return "an attribute's value must be in quotes";
  case XML_ERR_ATTRIBUTE_WITHOUT_VALUE: return "an attribute needs = and a value in quotes";
  case XML_ERR_ATTRIBUTE_NOT_FINISHED:
  case XML_ERR_LT_IN_ATTRIBUTE:
    return "an attribute's value lacks its closing quote, or has a < that must be written &lt;";
  case XML_ERR_ATTRIBUTE_REDEFINED:
  case XML_NS_ERR_ATTRIBUTE_REDEFINED: return "a tag has the same attribute twice";
  case XML_ERR_INTERNAL_ERROR: /* before 2.12, for a "<!" that starts nothing */
  case XML_ERR_NAME_REQUIRED:
  case XML_NS_ERR_QNAME:
  case XML_NS_ERR_COLON: return "a name is missing or not valid; in text, < must be written &lt;";
  case XML_ERR_SPACE_REQUIRED: return "a space or a closing bracket is missing";
  case XML_ERR_GT_REQUIRED: return "a tag lacks its closing >";
  case XML_ERR_ENTITYREF_SEMICOL_MISSING: return "a bare & must be written &amp;";
  case XML_ERR_CDATA_NOT_FINISHED:
  case XML_ERR_INVALID_ENCODING:
  case XML_ERR_INVALID_CHAR: return "there is a character that XML does not allow";
  case XML_ERR_INVALID_CHARREF:
  case XML_ERR_INVALID_DEC_CHARREF:
  case XML_ERR_INVALID_HEX_CHARREF: return "&# must be followed by a number and a semicolon";
  case XML_ERR_MISPLACED_CDATA_END: return "in text, ]]> must be written ]]&gt;";
  case XML_ERR_COMMENT_NOT_FINISHED:
  case XML_ERR_HYPHEN_IN_COMMENT: return "a comment must end at its first --, with -->";
  case XML_ERR_PI_NOT_STARTED:
  case XML_ERR_PI_NOT_FINISHED: return "<? must be followed by a name, and closed with ?>";
  case XML_ERR_RESERVED_XML_NAME: return "an XML declaration may stand only at the very start";
  case XML_ERR_XMLDECL_NOT_FINISHED:
    return "the declaration should be like <?xml version=\"1.0\" encoding=\"UTF-8\"?>";
  case XML_ERR_DOCTYPE_NOT_FINISHED: return "the DOCTYPE is not well-formed";
  case XML_NS_ERR_XML_NAMESPACE: return "a prefix is declared with an empty or reserved namespace";
  case XML_ERR_DOCUMENT_EMPTY: return "there is text before the root element";
  default: return "the markup is not well-formed";
  }
}

static bool is_inside(pf_text before, const char *opening) {
  pf_text tag = pf_text_after(before, pf_text_find(before, opening));
  return tag.size > 0 && !pf_text_has(tag, '>');
}

/* Where the place says more than the code. */
static int code_in_place(int code, pf_text before) {
  if (code == XML_ERR_NAME_REQUIRED && pf_text_at(before, before.size - 1) == '&')
    return XML_ERR_ENTITYREF_SEMICOL_MISSING;
  if (code != XML_ERR_RESERVED_XML_NAME && pf_text_starts_nocase(before, "<?xml ") &&
      !pf_text_has(before, '>'))
    return XML_ERR_XMLDECL_NOT_FINISHED;
  return is_inside(before, "<!DOCTYPE") ? XML_ERR_DOCTYPE_NOT_FINISHED : code;
}

void pf_report_complaint(pf_report *report, pf_where where, const xmlError *error, pf_text before) {
  pf_shown first = pf_show(pf_text_of(error->str1)), second = pf_show(pf_text_of(error->str2));
  int code = code_in_place(error->code, before);
  if (code == XML_ERR_TAG_NAME_MISMATCH)
    PF_ABORT(report, PF_MALFORMED, where, "malformed XML: <%s> is closed by </%s>", first.text,
             second.text);
  else if (code == XML_ERR_UNDECLARED_ENTITY || code == XML_WAR_UNDECLARED_ENTITY)
    PF_ABORT(report, PF_MALFORMED, where,
             "malformed XML: &%s; is not defined; write the character itself", first.text);
  else
    PF_ABORT(report, PF_MALFORMED, where, "malformed XML: %s", plain_words(code));
}
