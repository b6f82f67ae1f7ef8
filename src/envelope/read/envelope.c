#include "envelope/read/envelope.h"

#include "envelope/content.h"
#include "envelope/message.h"

/* Fails for the part that could not be read, or else for want of any. */
static pf_document *refuse(pf_scan *scan, pf_finding *cause, pf_text otherwise) {
  if (pf_scan_has_ended(scan)) return NULL;
  if (!cause) {
    cause = PF_NEW(scan->arena, pf_finding);
    if (!cause) return NULL;
    *cause = (pf_finding){PF_ERROR, PF_NO_LOCATION,       PF_AT_LINE,
                          1,        .message = otherwise, .clause = scan->clause};
    pf_report_adopt(scan->report, cause);
  }
  pf_report_blame(scan->report, cause);
  return NULL;
}

pf_document *pf_sip_read(pf_report *report, pf_parser *parser, pf_text message,
                         pf_xml_limits limits) {
  pf_scan scan = pf_scan_of(report, message, "RFC 6442 4.1");
  pf_text rest = pf_scan_as_text(&scan);
  pf_headers headers = pf_take_head(&scan, &rest);
  pf_conveyance conveyed = pf_read_conveyance(&scan, &headers);
  if (pf_scan_has_ended(&scan)) return NULL;
  pf_part *whole = pf_part_new(&scan, headers, pf_message_body(&scan, &headers, rest));
  if (!whole) return NULL;

  pf_contents contents = {NULL, NULL};
  if (pf_text_skip_space(whole->body).size > 0 || conveyed.pointers.count > 0)
    contents = pf_read_contents(&scan, whole, &conveyed.pointers, parser, limits);
  pf_document *document = contents.document;
  if (!document && conveyed.references.count > 0) document = PF_NEW(scan.arena, pf_document);
  if (!document || pf_scan_has_ended(&scan))
    return refuse(&scan, contents.cause, PF_TEXT("the message has no location"));

  PF_EACH (pf_reference, reference, document->references)
    pf_list_add(scan.arena, &conveyed.references, reference);
  document->references = conveyed.references;
  document->routing_allowed = conveyed.routing_allowed;
  return document;
}

pf_document *pf_mime_read(pf_report *report, pf_parser *parser, pf_text body, pf_text content_type,
                          pf_xml_limits limits) {
  pf_scan scan = pf_scan_of(report, body, "RFC 2046 5.1");
  pf_part *whole = pf_read_bare_body(&scan, content_type);
  if (!whole) return NULL;
  pf_contents contents = pf_read_contents(&scan, whole, &(pf_list){0}, parser, limits);
  if (contents.document) return contents.document;
  return refuse(&scan, contents.cause, PF_TEXT("the body has no location object"));
}
