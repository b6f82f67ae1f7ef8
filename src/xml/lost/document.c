#include "xml/lost/document.h"

#include "check/lost/message.h"
#include "xml/lost/read.h"
#include "xml/read/root.h"

static pf_document *document_of(pf_report *report, pf_lost_message *request) {
  pf_document *document = PF_NEW(report->arena, pf_document);
  if (!document) return NULL;
  document->where = request->where;
  document->extensions = request->extensions;
  document->lost_content = request->locations.count == 0;
  PF_EACH (pf_location, location, request->locations) {
    document->lost_content |= location->fault != NULL;
    pf_list_add(report->arena, &document->locations, location);
  }
  pf_check_lost_fields(report, request);
  return document;
}

pf_document *pf_xml_read_locations(pf_report *report, pf_parser *parser, pf_text bytes,
                                   pf_xml_limits limits) {
  pf_document *document = pf_xml_read(report, parser, bytes, limits);
  const pf_finding *refusal = report->cause;
  if (document || !refusal || refusal->code != PF_ROOT) return document;

  pf_report second = {.arena = report->arena};
  pf_lost_message *message = pf_lost_read(&second, parser, bytes, limits);
  if (!message && (!second.cause || second.cause->code == PF_ROOT)) return NULL;
  if (message && !pf_lost_has_locations(message->type)) {
    *report = (pf_report){.arena = report->arena};
    PF_ABORT(report, PF_ROOT, message->where, "this is no location object; pidflo.lost reads it");
    PF_FAULT(report, PF_LOST_MESSAGE, message->where, "this LoST message holds no location");
    return NULL;
  }
  *report = second;
  return message ? document_of(report, message) : NULL;
}
