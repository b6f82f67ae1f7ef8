#include "check/held/message.h"

#include "check/check.h"
#include "check/held/identifier.h"

/* Without one of its identifiers a request would ask about another device, most often the sender.
 * So it cannot be read at all. */
static void check_device(pf_report *report, pf_held_message *message) {
  bool is_vital = message->type == PF_HELD_ASKS && !report->encoding;
  size_t kept = 0;
  PF_EACH (pf_identifier, identifier, message->device)
    if (pf_check_identifier(report, identifier, is_vital ? PF_FATAL : PF_UNUSABLE))
      message->device.items[kept++] = identifier;
  message->device.count = kept;
}

static void check_types(pf_report *report, const pf_held_message *request) {
  PF_EACH (const pf_token, type, request->types)
    if (!pf_location_type(type->text))
      PF_REJECT(report, PF_VALUE, type->where,
                "expected one of geodetic, civic, locationURI, found \"%s\"%s",
                pf_show(type->text).text,
                pf_text_is(type->text, "any") ? "; for any type, give no types" : "");
}

static void check_response(pf_report *report, const pf_held_message *response) {
  pf_document *document = response->document;
  if (document) (report->encoding ? pf_check_document : pf_check_decoded)(report, document);
  if (document && (document->locations.count > 0 || document->references.count > 0)) return;
  pf_where where = pf_where_key(&response->where, "document");
  if (!pf_report_reaches(report, PF_UNUSABLE))
    pf_report_add(report, report->encoding ? PF_UNUSABLE : PF_ERROR, PF_HELD_EMPTY, where,
                  "a response must have a location or a location URI");
}

static void check_error(pf_report *report, pf_held_message *error) {
  if (error->code.size == 0 && report->encoding)
    PF_REJECT(report, PF_FIELD_MISSING, pf_where_key(&error->where, "code"),
              "the error has no code");
  /* RFC 5985 6.3 has this for an error that is not specified. The reader has reported the gap. */
  if (error->code.size == 0) error->code = PF_TEXT("generalLisError");
  pf_check_language(report, pf_where_key(&error->where, "lang"), &error->lang);
  if (error->message.size == 0) error->lang = PF_NO_TEXT;
}

void pf_check_held(pf_report *report, pf_held_message *message) {
  switch (message->type) {
  case PF_HELD_ASKS: check_types(report, message); break;
  case PF_HELD_ANSWERS: check_response(report, message); break;
  case PF_HELD_REFUSES: check_error(report, message); break;
  }
  check_device(report, message);
}
