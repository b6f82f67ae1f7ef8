/* libxml2's SAX2 push parser, kept within our limits, with names already identified.
 * This is the only file that drives libxml2. It changes nothing global. */
#ifndef PF_XML_PARSER_H
#define PF_XML_PARSER_H

#include "xml/names.h"
#include "xml/parse/input.h"
#include "xml/parse/scope.h"

#pragma GCC visibility push(hidden)

enum { PF_NAME_CACHE_BITS = 9, PF_NAMESPACE_CACHE_BITS = 7 };

/* What lasts from one parse to the next. Start one zeroed. */
typedef struct {
  struct _xmlParserCtxt *context;
  struct pf_parse *parse;
  /* Keyed by addresses in the context's dictionary. */
  const char *name_keys[1 << PF_NAME_CACHE_BITS], *namespace_keys[1 << PF_NAMESPACE_CACHE_BITS];
  pf_name_id names[1 << PF_NAME_CACHE_BITS];
  pf_namespace_id namespaces[1 << PF_NAMESPACE_CACHE_BITS];
} pf_parser;

void pf_parser_free(pf_parser *parser);

/* The strings last until the end of the parse. */
typedef struct {
  const char *local, *prefix, *uri;
  pf_name_id id;
  pf_namespace ns;
  bool exact_ns;
} pf_qname;

/* Where an element starts, for cutting it out later. */
typedef struct {
  size_t offset, serial, attribute_count;
} pf_mark;

typedef struct {
  pf_qname name;
  uint32_t line;
  pf_mark mark;
  size_t attribute_count;
  const char *const *attributes;
} pf_tag;

typedef struct {
  pf_qname name;
  pf_text value; /* lasts until the handler returns */
} pf_attribute;

/* One parse. A client puts this first in its own state, and fills in the public part. */
typedef struct pf_parse {
  pf_report *report;
  size_t max_depth, max_kept;
  void (*on_start)(struct pf_parse *, const pf_tag *);
  void (*on_end)(struct pf_parse *);
  void (*on_text)(struct pf_parse *, pf_text);

  pf_parser *parser;
  pf_source source;
  pf_scope scope;
  pf_buffer scratch;
  size_t kept;
  size_t root_end;  /* 0 until the root element is closed */
  bool has_trailer; /* something follows it, and has been reported */
  int names_before;
} pf_parse;

/* False if it ended in a fatal finding. A handler ends the parse by reporting one. */
bool pf_parse_run(pf_parse *parse, pf_parser *parser, pf_source source);

/* For handlers. */
pf_where pf_parse_where(const pf_parse *parse);
pf_attribute pf_parse_attribute(pf_parse *parse, const pf_tag *tag, size_t index);
/* If the text looks like "prefix:name", as in xsi:type, counts the prefix as used. */
void pf_parse_notice_prefix(pf_parse *parse, pf_text text);
/* Counts text that the result repeats against `max_kept`. False, and fatal, past that. */
bool pf_parse_charge(pf_parse *parse, size_t size);
/* The element that is just ending, as it was written, with the namespaces that it inherits. */
pf_text pf_parse_cut(pf_parse *parse, pf_mark mark, pf_text default_uri);

#pragma GCC visibility pop
#endif
