/* What the Wireshark dissector needs beside the decoders: where things stand in a message. */
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "check/check.h"
#include "envelope/message.h"
#include "envelope/read/content.h"
#include "envelope/read/envelope.h"
#include "model/span.h"
#include "xml/lost/document.h"
#include "xml/parse/input.h"

typedef enum { BARE_XML, SIP_MESSAGE, MIME_BODY } input_form;

/* The arguments are (text, form [, { content_type }]). */
static input_form begin(pf_call *call, lua_State *L) {
  static const char *const forms[] = {"xml", "sip", "mime", NULL};
  input_form form = (input_form)luaL_checkoption(L, 2, NULL, forms);
  pf_call_begin(call, L, pf_read_options(L, 3, PF_OPTION_CONTENT_TYPE));
  return form;
}

static pf_document *read_checked(pf_call *call, pf_text input, input_form form) {
  pf_report *report = &call->report;
  pf_parser *parser = &call->session->parser;
  pf_xml_limits limits = {call->options.max_size, call->options.max_depth};
  if (form == SIP_MESSAGE) return pf_sip_read(report, parser, input, limits);
  if (form == MIME_BODY)
    return pf_mime_read(report, parser, input, call->options.content_type, limits);
  pf_document *document = pf_xml_read_locations(report, parser, input, limits);
  if (!document || pf_report_reaches(report, PF_FATAL)) return document;
  pf_check_decoded(report, document);
  pf_set_origin(
      report->arena, document,
      (pf_origin){.input = input, .body = input, .xml = pf_text_as_read(input, report->xml)});
  return document;
}

/* The document's table is on top of the stack. Its last span gets the text that was read. */
static void set_copy(lua_State *L, const pf_origin *origin) {
  if (!origin || !pf_is_read_from_copy(origin)) return;
  lua_getfield(L, -1, "spans");
  lua_rawgeti(L, -1, (pf_lua_index)lua_rawlen(L, -1));
  pf_set_text(L, "copy", origin->xml);
  lua_pop(L, 2);
}

/* A body may hold many documents, and only the first of them gets its copy. */
static void set_copies(lua_State *L, const pf_document *document) {
  const pf_origin *previous = document->origin;
  set_copy(L, previous);
  pf_lua_index index = 0;
  lua_getfield(L, -1, "others");
  PF_EACH (const pf_document, other, document->others) {
    lua_rawgeti(L, -1, ++index);
    if (other->origin != previous && other->origin != document->origin) set_copy(L, other->origin);
    previous = other->origin;
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
}

/* As the decoder of that form, with the spans of pf_span_elements. */
static int decode_with_elements(lua_State *L) {
  pf_text input = pf_check_text(L, 1);
  pf_call call;
  input_form form = begin(&call, L);
  if (!pf_admit_input(&call, input, pf_where_line(1))) return pf_return_failure(&call);
  pf_document *document = read_checked(&call, input, form);
  if (!document || pf_report_reaches(&call.report, PF_FATAL)) return pf_return_failure(&call);
  pf_span_elements(call.report.arena, document);
  if (!pf_accept_record(&call, &pf_document_record, document)) return pf_return_failure(&call);
  set_copies(L, document);
  return pf_call_end(&call, 1);
}

static void set_count(lua_State *L, const char *key, size_t count) {
  lua_pushinteger(L, (lua_Integer)count);
  lua_setfield(L, -2, key);
}

/* The text that a parser would see, or none. */
static pf_text in_utf8(pf_arena *arena, pf_text xml) {
  pf_source source;
  bool is_sound = xml.size > 0 && pf_source_from_bytes(&(pf_report){.arena = arena}, xml, &source);
  return is_sound ? source.text : PF_NO_TEXT;
}

/* Pushes { xml, offset, length, line, is_encoded, copy }, unless the leaf is not XML. A decoder
 * can take `xml`, and `copy` is as in a span. */
static bool push_xml_part(lua_State *L, pf_scan *scan, const pf_part *leaf) {
  pf_media_kind kind = leaf->media.kind;
  if (kind != PF_MEDIA_LOCATION && kind != PF_MEDIA_NONE && kind != PF_MEDIA_VAGUE) return false;
  pf_text content = leaf->body;
  pf_unpack_part(scan->arena, leaf, &content);
  if (!pf_starts_xml(content)) return false;
  pf_text xml = pf_declare_charset(scan->arena, leaf, content), parsed = in_utf8(scan->arena, xml);
  if (!parsed.data) xml = content, parsed = in_utf8(scan->arena, content);
  pf_text shown = parsed.data ? pf_text_as_read(content, parsed) : content;

  lua_createtable(L, 0, 6);
  pf_set_text(L, "xml", xml);
  set_count(L, "offset", (size_t)(leaf->body.data - scan->input.data));
  set_count(L, "length", leaf->body.size);
  set_count(L, "line", pf_scan_where(scan, leaf->body.data, NULL).number);
  lua_pushboolean(L, !pf_text_equal(content, leaf->body));
  lua_setfield(L, -2, "is_encoded");
  if (!pf_text_holds(scan->input, shown.data)) pf_set_text(L, "copy", shown);
  return true;
}

/* The parts that are XML, at any depth. */
static int xml_parts(lua_State *L) {
  pf_text input = pf_check_text(L, 1);
  pf_call call;
  input_form form = begin(&call, L);
  if (!pf_admit_input(&call, input, pf_where_line(1))) return pf_return_failure(&call);
  pf_scan scan = pf_scan_of(&call.report, input, "RFC 2046 5.1");
  pf_part *whole = form == SIP_MESSAGE ? pf_read_whole_message(&scan)
                                       : pf_read_bare_body(&scan, call.options.content_type);
  if (!whole) return pf_return_failure(&call);
  pf_list leaves = pf_split_parts(&scan, whole);

  pf_lua_index count = 0;
  lua_newtable(L);
  PF_EACH (const pf_part, leaf, leaves)
    if (push_xml_part(L, &scan, leaf)) lua_rawseti(L, -2, ++count);
  return scan.arena->failed ? pf_return_failure(&call) : pf_call_end(&call, 1);
}

/* False if a SIP message surely has no location, LoST or HELD. Each media type, namespace and
 * header of those has "xml" or "geo" in it, base64 is named, and neither UTF-16 nor compressed data
 * is all ASCII. */
static int hints_at_location(lua_State *L) {
  pf_text text = pf_check_text(L, 1);
  bool has_hint = false;
  for (size_t i = 0; i < text.size && !has_hint; i++) {
    char c = pf_to_lower(text.data[i]);
    has_hint = c == '\0' || (c & 0x80) ||
               (c == 'x' && pf_text_starts_nocase(pf_text_after(text, i), "xml")) ||
               (c == 'b' && pf_text_starts_nocase(pf_text_after(text, i), "base64")) ||
               (c == 'g' && pf_text_starts_nocase(pf_text_after(text, i), "geo"));
  }
  lua_pushboolean(L, has_hint);
  return 1;
}

const luaL_Reg pf_dissector_functions[] = {{"decode_with_elements", decode_with_elements},
                                           {"xml_parts", xml_parts},
                                           {"hints_at_location", hints_at_location},
                                           {NULL, NULL}};
