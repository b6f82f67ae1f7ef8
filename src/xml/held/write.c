#include "xml/held/write.h"

#include "base/datetime.h"
#include "xml/escape.h"
#include "xml/parse/input.h"
#include "xml/write/document.h"
#include "xml/write/location.h"
#include "xml/write/vet.h"

static const pf_format HELD = {"HELD", "RFC 5985 6", 0};

/* pidflo.decode leaves the extensions of a response with its document. */
static void return_to_envelope(pf_arena *arena, pf_list *extensions, pf_held_message *message) {
  size_t kept = 0;
  PF_EACH (pf_extension, extension, *extensions) {
    if (extension->within == PF_IN_HELD_RESPONSE)
      pf_list_add(arena, &message->extensions, extension);
    else
      extensions->items[kept++] = extension;
  }
  extensions->count = kept;
}

void pf_held_vet(pf_report *report, pf_parser *parser, pf_held_message *message) {
  pf_document *document = message->document;
  if (document) return_to_envelope(report->arena, &document->extensions, message);
  PF_EACH (pf_extension, extension, message->extensions)
    if (extension->within == PF_IN_HELD_RESPONSE) extension->within = PF_IN_MESSAGE;
  pf_xml_vet_message(report, parser, PF_NS_HELD, &message->extensions, NULL);
  if (document) pf_xml_vet(report, parser, document);

  /* A device may hold elements of any namespace, as a presence document's extensions may. */
  pf_document holder = {0};
  PF_EACH (pf_identifier, identifier, message->device)
    if (identifier->foreign.xml.size > 0)
      pf_list_add(report->arena, &holder.extensions, &identifier->foreign);
  pf_xml_vet(report, parser, &holder);
}

static void write_identifier(pf_writer *writer, const pf_identifier *identifier) {
  pf_text name = pf_text_of(pf_identifier_names[identifier->type - 1]);
  pf_write_start(writer, PF_NS_HELD_ID, name);
  if (identifier->type == PF_BY_IP)
    pf_write_attribute(writer, "v", pf_ip_version(identifier->value));
  pf_put_content(pf_write_content(writer), identifier->value);
  pf_write_end(writer, PF_NS_HELD_ID, name);
}

static void write_device(pf_writer *outer, const pf_list *device) {
  if (device->count == 0) return;
  pf_writer writer = pf_writer_nest(outer);
  pf_write_start(&writer, PF_NS_HELD_ID, PF_TEXT("device"));
  PF_EACH (const pf_identifier, identifier, *device) {
    if (identifier->type)
      write_identifier(&writer, identifier);
    else
      pf_write_raw(&writer, identifier->foreign.xml);
  }
  pf_write_end(&writer, PF_NS_HELD_ID, PF_TEXT("device"));
  pf_writer_resume(outer, &writer);
}

static void write_request(pf_writer *writer, const pf_held_message *request) {
  const pf_response_time *time = &request->response_time;
  pf_buffer value = {.arena = writer->out.arena};
  if (time->purpose) pf_put_string(&value, pf_held_purpose_names[time->purpose - 1]);
  if (time->is_timed) pf_put_count(&value, time->milliseconds);
  pf_write_attribute(writer, "responseTime", pf_buffer_text(&value));

  if (request->types.count == 0 && !request->exact) return;
  pf_write_start(writer, PF_NS_HELD, PF_TEXT("locationType"));
  if (request->exact)
    pf_write_attribute(writer, "exact", pf_text_of(request->exact == PF_YES ? "true" : "false"));
  pf_buffer *out = pf_write_content(writer);
  if (request->types.count == 0) pf_put_string(out, "any");
  PF_EACH (const pf_token, type, request->types) {
    if (type_index > 0) pf_put_char(out, ' ');
    pf_put_text(out, type->text);
  }
  pf_write_end(writer, PF_NS_HELD, PF_TEXT("locationType"));
}

static double expiry_of(const pf_reference *reference) {
  pf_time time;
  return pf_time_parse(reference->expires, &time) ? time.seconds : (double)INFINITY;
}

/* RFC 5985 6.5.2: the set has one expiry, in UTC. The earliest is true of all its URIs. */
static pf_text common_expiry(pf_writer *writer, const pf_list *references) {
  const pf_reference *first = NULL;
  PF_EACH (const pf_reference, reference, *references)
    if (!first || expiry_of(reference) < expiry_of(first)) first = reference;
  if (!first || first->expires.size == 0) return PF_NO_TEXT;
  PF_EACH (const pf_reference, reference, *references)
    if (reference->expires.size > 0 && expiry_of(reference) > expiry_of(first))
      PF_LOSE(writer->report, pf_format_where(&HELD, &reference->where, "expires"),
              "HELD has one expiry for all location URIs, so the earliest is written");
  if (first->expires.data[first->expires.size - 1] == 'Z') return first->expires;
  return pf_time_format(writer->out.arena, expiry_of(first));
}

static void write_uris(pf_writer *writer, const pf_document *document) {
  pf_text expires = common_expiry(writer, &document->references);
  bool is_all = expires.size == 0 && document->locations.count == 0;
  if (expires.size > 0) {
    pf_write_start(writer, PF_NS_HELD, PF_TEXT("locationUriSet"));
    pf_write_attribute(writer, "expires", expires);
  }
  PF_EACH (const pf_reference, reference, document->references) {
    if (expires.size > 0 && reference->expires.size > 0)
      pf_write_text_element(writer, PF_NS_HELD, PF_TEXT("locationURI"), reference->uri);
    else
      pf_report_add(writer->report, is_all ? PF_UNUSABLE : PF_LOSS, PF_NOT_CARRIED,
                    pf_format_where(&HELD, &reference->where, NULL),
                    "HELD cannot carry a location URI without an expiry");
  }
  if (expires.size > 0) pf_write_end(writer, PF_NS_HELD, PF_TEXT("locationUriSet"));
}

static void write_response(pf_writer *writer, pf_document *document) {
  write_uris(writer, document);
  document->references.count = 0;
  pf_lose_envelope(writer->report, &HELD, document);
  if (document->locations.count == 0 && document->extensions.count == 0 &&
      document->entity.size == 0)
    return;
  pf_writer inner = pf_writer_nest(writer);
  pf_write_presence(&inner, document);
  pf_writer_resume(writer, &inner);
}

static void write_error(pf_writer *writer, const pf_held_message *error) {
  pf_write_attribute(writer, "code", error->code);
  if (error->message.size == 0) return;
  pf_write_start(writer, PF_NS_HELD, PF_TEXT("message"));
  pf_write_attribute(writer, "xml:lang", error->lang);
  pf_put_content(pf_write_content(writer), error->message);
  pf_write_end(writer, PF_NS_HELD, PF_TEXT("message"));
}

pf_text pf_held_write(pf_report *report, pf_held_message *message, pf_xml_style style) {
  enum { TYPICAL_SIZE = 2048 };
  pf_writer writer = {
      .out = {.arena = report->arena}, .report = report, .format = &HELD, .style = style};
  pf_buffer_grow(&writer.out, TYPICAL_SIZE);
  pf_put_string(&writer.out, PF_XML_DECLARATION);
  pf_text root = pf_text_of(pf_held_type_names[message->type - 1]);
  pf_write_start(&writer, PF_NS_HELD, root);
  switch (message->type) {
  case PF_HELD_ASKS: write_request(&writer, message); break;
  case PF_HELD_ANSWERS: write_response(&writer, message->document); break;
  case PF_HELD_REFUSES: write_error(&writer, message); break;
  }
  write_device(&writer, &message->device);
  pf_write_extensions(&writer, &message->extensions, PF_IN_MESSAGE);
  pf_write_end(&writer, PF_NS_HELD, root);
  if (style.indent.size > 0) pf_put_char(&writer.out, '\n');
  return pf_buffer_text(&writer.out);
}
