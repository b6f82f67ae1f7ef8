#include "xml/parse/parser.h"

#include <libxml/SAX2.h>
#include <libxml/catalog.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <limits.h>

#include "xml/parse/complaint.h"

enum {
  MAX_NAMES = 32768,
  /* libxml2 moves all unread input each time it drops what it has read. */
  CHUNK_SIZE = 32 * 1024,
  /* Past these the context is not kept, so that memory between calls has a fixed bound. */
  REUSABLE_NAMES = 1024,
  REUSABLE_BYTES = 128 * 1024
};

/* With no way to declare an entity, NOENT only makes "&amp;" in attributes arrive as "&".
 * HUGE lifts libxml2's limits in favour of ours. */
#define OPTIONS (XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC)

/* The slot that holds the key, or else the one to put it in. */
static inline size_t cache_slot(const char *const *keys, unsigned bits, const char *key) {
  enum { PROBES = 4 };
  size_t slot = (size_t)((uint64_t)(uintptr_t)key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits));
  for (int probe = 1; keys[slot] != key && keys[slot] && probe < PROBES; probe++)
    slot = (slot + 1) % ((size_t)1 << bits);
  return slot;
}

static inline pf_qname identify(pf_parser *parser, const char *local, const char *prefix,
                                const char *uri) {
  size_t name = cache_slot(parser->name_keys, PF_NAME_CACHE_BITS, local);
  if (parser->name_keys[name] != local) {
    parser->name_keys[name] = local;
    parser->names[name] = pf_identify_name(local);
  }
  pf_namespace_id ns = {PF_NS_NONE, true};
  if (uri) {
    size_t slot = cache_slot(parser->namespace_keys, PF_NAMESPACE_CACHE_BITS, uri);
    if (parser->namespace_keys[slot] != uri) {
      parser->namespace_keys[slot] = uri;
      parser->namespaces[slot] = pf_identify_namespace(uri);
    }
    ns = parser->namespaces[slot];
  }
  return (pf_qname){local, prefix, uri, parser->names[name], (pf_namespace)ns.ns, ns.exact};
}

pf_where pf_parse_where(const pf_parse *parse) {
  int line = xmlSAX2GetLineNumber(parse->parser->context);
  return pf_where_line((uint32_t)(line > 0 ? line : 1) + parse->source.skipped_lines);
}

pf_attribute pf_parse_attribute(pf_parse *parse, const pf_tag *tag, size_t index) {
  const char *const *fields = tag->attributes + 5 * index;
  return (pf_attribute){identify(parse->parser, fields[0], fields[1], fields[2]),
                        {fields[3], (size_t)(fields[4] - fields[3])}};
}

void pf_parse_notice_prefix(pf_parse *parse, pf_text text) {
  enum { LONGEST_NAME = 200 };
  text = pf_text_trim(text);
  size_t colon = text.size < LONGEST_NAME ? pf_text_find(text, ":") : text.size;
  if (colon == 0 || colon == text.size) return;
  const xmlChar *prefix =
      xmlDictExists(parse->parser->context->dict, (const xmlChar *)text.data, (int)colon);
  if (prefix) pf_scope_use(&parse->scope, (const char *)prefix);
}

static void put_with_plain_line_ends(pf_buffer *out, pf_text text) {
  while (text.size > 0) {
    size_t size = pf_text_find(text, "\r");
    pf_put(out, text.data, size);
    if (size < text.size && pf_text_at(text, size + 1) != '\n') pf_put_char(out, '\n');
    text = pf_text_after(text, size + 1);
  }
}

static size_t offset_now(const pf_parse *parse) {
#if LIBXML_VERSION >= 21500
  unsigned long offset = 0;
  xmlCtxtGetInputPosition(parse->parser->context, 0, NULL, NULL, NULL, &offset);
#else
#pragma GCC diagnostic push /* 2.14 deprecates this before it has the other */
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  size_t offset = (size_t)xmlByteConsumed(parse->parser->context);
#pragma GCC diagnostic pop
#endif
  return offset < parse->source.text.size ? offset : parse->source.text.size;
}

bool pf_parse_charge(pf_parse *parse, size_t size) {
  if (parse->kept > parse->max_kept) return false;
  parse->kept += size;
  return parse->kept <= parse->max_kept ||
         PF_ABORT(parse->report, PF_LIMIT, pf_parse_where(parse),
                  "the extensions and repeated text are over the limit of %zu bytes (4 x max_size)",
                  parse->max_kept);
}

pf_text pf_parse_cut(pf_parse *parse, pf_mark mark, pf_text default_uri) {
  const char *source = parse->source.text.data;
  size_t start = mark.offset, end = offset_now(parse);
  /* The mark is at the end of the start tag, and no attribute value can hold a "<". */
  while (start > 0 && source[--start] != '<') continue;
  size_t name_end = start;
  while (name_end < end && !pf_is_among(source[name_end], " \t\r\n/>")) name_end++;

  pf_buffer *out = &parse->scratch;
  out->size = 0;
  pf_put(out, source + start, name_end - start);
  size_t inherited = pf_scope_put_inherited(&parse->scope, out, mark.serial, default_uri);
  put_with_plain_line_ends(out, (pf_text){source + name_end, end - name_end});
  if (inherited + mark.attribute_count > PF_MAX_ATTRIBUTES)
    PF_ABORT(parse->report, PF_LIMIT, pf_parse_where(parse),
             "an extension is over the limit of %d attributes and namespaces", PF_MAX_ATTRIBUTES);
  pf_parse_charge(parse, out->size);
  return pf_copy(parse->report->arena, pf_buffer_text(out));
}

static bool has_failed(const pf_parse *parse) {
  return pf_report_reaches(parse->report, PF_FATAL);
}

static bool has_ended(const pf_parse *parse) {
  return parse->has_trailer || has_failed(parse);
}

/* For the element callbacks, where libxml2 expects that it may have been stopped. */
static bool stop_if_ended(const pf_parse *parse) {
  if (!has_ended(parse)) return false;
  xmlStopParser(parse->parser->context);
  return true;
}

static inline void check_limits(pf_parse *parse) {
  pf_report *report = parse->report;
  if (parse->scope.depth > parse->max_depth)
    PF_ABORT(report, PF_LIMIT, pf_parse_where(parse),
             "the elements nest deeper than the limit of %zu levels (max_depth)", parse->max_depth);
  if (pf_scope_size(&parse->scope) > PF_MAX_NAMESPACES)
    PF_ABORT(report, PF_LIMIT, pf_parse_where(parse),
             "the namespaces in scope are over the limit of %d", PF_MAX_NAMESPACES);
  /* A name takes more than a byte, so small input need not ask. */
  if (parse->source.text.size > MAX_NAMES &&
      xmlDictSize(parse->parser->context->dict) - parse->names_before > MAX_NAMES)
    PF_ABORT(report, PF_LIMIT, pf_parse_where(parse), "the distinct names are over the limit of %d",
             MAX_NAMES);
}

static inline void use_prefix(pf_parse *parse, const char *prefix, const char *uri) {
  /* The prefix "xml" has its namespace without a declaration. */
  if (pf_scope_use(&parse->scope, prefix) || uri || !prefix) return;
  pf_scope_add_undeclared(&parse->scope, prefix);
  PF_FAULT(parse->report, PF_PREFIX_UNDECLARED, pf_parse_where(parse),
           "the prefix \"%s\" is not declared", pf_show(pf_text_of(prefix)).text);
}

static void on_start(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
  (void)defaulted_count;
  pf_parse *parse = ((pf_parser *)parser)->parse;
  pf_scope_enter(&parse->scope, (const char *const *)namespaces, (size_t)namespace_count);
  pf_tag tag = {
      .name = identify(parser, (const char *)local, (const char *)prefix, (const char *)uri),
      .line = pf_parse_where(parse).number,
      .mark = {offset_now(parse), parse->scope.serial,
               (size_t)attribute_count + (size_t)namespace_count},
      .attribute_count = (size_t)attribute_count,
      .attributes = (const char *const *)attributes,
  };
  use_prefix(parse, tag.name.prefix, tag.name.uri);
  for (const char *const *fields = tag.attributes; attribute_count-- > 0; fields += 5)
    if (fields[1]) use_prefix(parse, fields[1], fields[2]);
  check_limits(parse);
  if (stop_if_ended(parse)) return;
  parse->on_start(parse, &tag);
  stop_if_ended(parse);
}

static void leave_out_trailer(pf_parse *parse, pf_text trailer) {
  parse->has_trailer = true;
  pf_source_report_trailer(parse->report, &parse->source, trailer);
}

/* We judge what follows ourselves: libxml2 would refuse the whole, or from 2.12 may say nothing. */
static void close_root(pf_parse *parse) {
  parse->root_end = offset_now(parse);
  pf_text trailer = pf_find_trailer(pf_text_after(parse->source.text, parse->root_end));
  if (trailer.size == 0 || has_failed(parse)) return;
  leave_out_trailer(parse, trailer);
  xmlStopParser(parse->parser->context);
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri) {
  (void)local, (void)prefix, (void)uri;
  pf_parse *parse = ((pf_parser *)parser)->parse;
  if (has_ended(parse)) return;
  parse->on_end(parse);
  pf_scope_leave(&parse->scope);
  if (parse->scope.depth == 0) close_root(parse);
}

static void on_text(void *parser, const xmlChar *text, int size) {
  pf_parse *parse = ((pf_parser *)parser)->parse;
  if (!has_ended(parse)) parse->on_text(parse, (pf_text){(const char *)text, (size_t)size});
}

/* The push parser leaves the line ends in CDATA as they are. */
static void on_cdata(void *parser, const xmlChar *text, int size) {
  pf_buffer *plain = &((pf_parser *)parser)->parse->scratch;
  plain->size = 0;
  put_with_plain_line_ends(plain, (pf_text){(const char *)text, (size_t)size});
  on_text(parser, (const xmlChar *)plain->data, (int)plain->size);
}

/* libxml2 lists each <?oasis-xml-catalog?>, in quadratic time, and a reset leaks the list. */
static void on_instruction(void *parser, const xmlChar *target, const xmlChar *data) {
  (void)parser, (void)target, (void)data;
#if defined(LIBXML_CATALOG_ENABLED) && LIBXML_VERSION < 21400
  xmlParserCtxtPtr context = ((pf_parser *)parser)->context;
  if (context->catalogs) xmlCatalogFreeLocal(context->catalogs);
  context->catalogs = NULL;
#endif
}

/* From 2.11 libxml2 falls silent after 100 errors, and from 2.12 it drops some after the first.
 * What we forgive must not count. It has no function for that, only fields. */
static void forget_errors(xmlParserCtxtPtr context) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  context->errNo = XML_ERR_OK;
#if LIBXML_VERSION >= 21100
  context->nbErrors = context->nbWarnings = 0;
#endif
#pragma GCC diagnostic pop
}

/* With no memory for a namespace's name, libxml2 2.9 says that the name is empty. */
static bool lacks_memory(const pf_parse *parse, const xmlError *error) {
  if (error->code == XML_ERR_NO_MEMORY || !error->message) return true;
  if (error->code != XML_NS_ERR_XML_NAMESPACE || !strstr(error->message, "Empty")) return false;
  size_t end = offset_now(parse);
  char quote = pf_text_at(parse->source.text, end - 1);
  return pf_is_among(quote, "\"'") && pf_text_at(parse->source.text, end - 2) != quote;
}

static void report_error(pf_parse *parse, const xmlError *error) {
  if (has_ended(parse)) return;
  const pf_source *source = &parse->source;
  if (lacks_memory(parse, error)) {
    parse->report->arena->failed = true;
  } else if (pf_complaint_is_harmless(error)) {
    forget_errors(parse->parser->context);
  } else if (parse->root_end > 0) {
    leave_out_trailer(parse, pf_text_skip_space(pf_text_after(source->text, parse->root_end)));
  } else if (pf_complaint_is_of_cut(error,
                                    pf_text_after(pf_source_markup(source), offset_now(parse)))) {
    pf_source_report_cut(parse->report, source);
  } else {
    pf_report_complaint(parse->report, pf_parse_where(parse), error,
                        (pf_text){source->text.data, offset_now(parse)});
  }
}

#if LIBXML_VERSION >= 21200
typedef const xmlError *error_argument;
#else
typedef xmlError *error_argument;
#endif

static void on_error(void *parser, error_argument error) {
  pf_parse *parse = ((pf_parser *)parser)->parse;
  if (parse) report_error(parse, error);
}

void pf_parser_free(pf_parser *parser) {
  if (parser->context) xmlFreeParserCtxt(parser->context);
  memset(parser, 0, sizeof *parser);
}

/* xmlCtxtResetPush allocates 8 KB anew, and a block that large makes glibc merge the small free
 * ones that Lua is about to reuse. In 2.9, whose fields we know, we empty the old input. */
static bool reset_context(xmlParserCtxtPtr context) {
#if LIBXML_VERSION < 21000
  xmlParserInputPtr input = context->input;
  if (input && input->buf && !input->buf->encoder) {
    inputPop(context);
    xmlCtxtReset(context);
    xmlBufShrink(input->buf->buffer, xmlBufUse(input->buf->buffer));
    input->base = input->cur = input->end = xmlBufContent(input->buf->buffer);
    input->consumed = 0;
    input->line = input->col = 1;
    return inputPush(context, input) == 0;
  }
#endif
  return xmlCtxtResetPush(context, NULL, 0, NULL, NULL) == 0;
}

static bool prepare_context(pf_parser *parser) {
  xmlInitParser(); /* again, if the host has called xmlCleanupParser */
  if (!parser->context) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_cdata,
                             .processingInstruction = on_instruction,
                             .serror = on_error};
    parser->context = xmlCreatePushParserCtxt(&handler, parser, NULL, 0, NULL);
  } else if (!reset_context(parser->context)) {
    pf_parser_free(parser);
  }
  if (!parser->context) return false;
  parser->context->userData = parser;
  xmlCtxtUseOptions(parser->context, OPTIONS);
  return true;
}

static void feed(pf_parse *parse) {
  const pf_text markup = pf_source_markup(&parse->source);
  pf_text rest = markup;
  while (rest.size > 0 && !has_ended(parse)) {
    /* With each chunk it scans an unfinished tag or comment anew, so those get doubling chunks. */
    size_t fed = markup.size - rest.size;
    size_t unfinished = fed > 0 ? fed - offset_now(parse) : 0;
    size_t size = unfinished > CHUNK_SIZE && unfinished <= INT_MAX ? unfinished : CHUNK_SIZE;
    if (size > rest.size) size = rest.size;
    int status = xmlParseChunk(parse->parser->context, rest.data, (int)size, size == rest.size);
    /* With no memory for the chunk it halts, and calls no handler. */
    if (!has_ended(parse) && (status < 0 || status == XML_ERR_NO_MEMORY))
      parse->report->arena->failed = true;
    rest = pf_text_after(rest, size);
    /* Processing instructions add names too. */
    if (rest.size > 0 && !has_ended(parse)) check_limits(parse);
  }
  if (has_ended(parse)) return;
  if (parse->root_end == 0)
    pf_source_report_cut(parse->report, &parse->source);
  else if (parse->source.ends_at_nul)
    PF_FAULT(parse->report, PF_STRAY_BYTES, pf_source_end(&parse->source),
             "there is a NUL byte after the end; it is left out with all that follows");
}

bool pf_parse_run(pf_parse *parse, pf_parser *parser, pf_source source) {
  pf_arena *arena = parse->report->arena;
  if (!pf_source_screen(parse->report, &source)) return false;
  if (!prepare_context(parser)) {
    arena->failed = true;
    return false;
  }
  xmlDictPtr dictionary = parser->context->dict;
  parse->parser = parser;
  parse->source = source;
  parse->scratch.arena = arena;
  parse->root_end = 0;
  parse->has_trailer = false;
  parse->names_before = xmlDictSize(dictionary);
  pf_scope_init(&parse->scope, arena);

  parser->parse = parse;
  feed(parse);
  parser->parse = NULL;

  /* Resetting does not clear all that a parse leaves behind when it ends early. */
  if (has_ended(parse) || source.text.size > REUSABLE_BYTES ||
      xmlDictSize(dictionary) > REUSABLE_NAMES || xmlDictGetUsage(dictionary) > REUSABLE_BYTES)
    pf_parser_free(parser);
  return !has_failed(parse);
}
