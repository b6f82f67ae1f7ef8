/* The location objects among the parts of a body. */
#ifndef PF_ENVELOPE_READ_CONTENT_H
#define PF_ENVELOPE_READ_CONTENT_H

#include "envelope/part.h"
#include "envelope/read/geolocation.h"
#include "xml/read/root.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_parser *parser;
  pf_list documents; /* of pf_document, each checked */
  pf_finding *cause; /* why the first part that could not be read was left out; or NULL */
} pf_contents;

/* The content behind an XML declaration with the part's charset, or none if it needs none. */
pf_text pf_declare_charset(pf_arena *arena, const pf_part *part, pf_text content);
/* Marks the leaves that the pointers name, and gives each once. */
pf_list pf_follow_pointers(pf_scan *scan, const pf_list *pointers, const pf_list *leaves);
/* Whether a leaf is a location object, even one that cannot be read. Presence alone is none.
 * It is fatal if an encoding keeps that from being told. */
bool pf_may_hold_location(pf_scan *scan, const pf_part *leaf, bool is_whole, pf_parser *parser,
                          pf_xml_limits limits);
bool pf_refuse_encoding(pf_scan *scan, const pf_part *leaf, pf_text name);
/* Adds those of one body. The parts that `pointers` name come first. */
void pf_read_contents(pf_scan *scan, pf_part *whole, const pf_list *pointers, pf_xml_limits limits,
                      pf_contents *contents);

#pragma GCC visibility pop
#endif
