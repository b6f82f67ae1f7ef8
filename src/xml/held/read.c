#include "xml/held/read.h"

#include "xml/read/held.h"
#include "xml/read/parts/owner.h"
#include "xml/read/schemas.h"

static const pf_rule root_rules[] = {
    {PF_N_LOCATION_REQUEST, PF_NS_HELD, 1, 0, &pf_request_element, PF_HELD_ASKS},
    {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, 0, &pf_response_element, PF_HELD_ANSWERS},
    {PF_N_ERROR, PF_NS_HELD, 1, 0, &pf_error_element, PF_HELD_REFUSES},
};

static void open_document(pf_reader *reader, pf_frame *frame) {
  pf_document *document = ((pf_held_message *)frame->context.target)->document;
  pf_into(frame)->document = document;
  document->where = frame->where;
  frame->context.extensions = &document->extensions;
  reader->ids = &document->other_ids;
  pf_open_stand_in(frame, pf_state(frame));
}

/* The extensions of the root and of presence have gathered in one list. */
static void close_document(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_held_message *message = frame->context.target;
  pf_list *extensions = &message->document->extensions;
  size_t kept = 0;
  PF_EACH (pf_extension, extension, *extensions) {
    if (extension->within == PF_IN_MESSAGE)
      pf_list_add(reader->arena, &message->extensions, extension);
    else
      extensions->items[kept++] = extension;
  }
  extensions->count = kept;
}

static const pf_element document_element = {
    .clause = "RFC 5985 5", PF_RULES(root_rules), .open = open_document, .close = close_document};

pf_held_message *pf_held_read(pf_report *report, pf_parser *parser, pf_text bytes,
                              pf_xml_limits limits) {
  static const pf_grammar grammar = {"a HELD message", &document_element, &pf_location_schemas};
  pf_held_message *message = PF_NEW(report->arena, pf_held_message);
  pf_document *document = PF_NEW(report->arena, pf_document);
  if (!message || !document) return NULL;
  message->document = document;
  return pf_walk(report, parser, bytes, limits, &grammar, message) ? message : NULL;
}
