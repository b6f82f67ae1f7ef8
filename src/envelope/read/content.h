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

/* Adds those of one body. The parts that `pointers` name come first. */
void pf_read_contents(pf_scan *scan, pf_part *whole, const pf_list *pointers, pf_xml_limits limits,
                      pf_contents *contents);

#pragma GCC visibility pop
#endif
