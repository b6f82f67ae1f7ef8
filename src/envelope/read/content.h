/* The location objects among the parts of a body, as one document: RFC 5491 rule 9. */
#ifndef PF_ENVELOPE_READ_CONTENT_H
#define PF_ENVELOPE_READ_CONTENT_H

#include "envelope/geolocation.h"
#include "envelope/part.h"
#include "xml/read/root.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_document *document; /* checked, with the further ones as its `others`; or NULL */
  pf_finding *cause;     /* why the first part that could not be read was left out; or NULL */
} pf_contents;

/* The parts that `pointers` name come first. */
pf_contents pf_read_contents(pf_scan *scan, pf_part *whole, const pf_list *pointers,
                             pf_parser *parser, pf_xml_limits limits);

#pragma GCC visibility pop
#endif
