/* Which bytes of the input each field came from. */
#ifndef PF_MODEL_SPAN_H
#define PF_MODEL_SPAN_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* The checks may still move or remove a record, so a decoder names the field by address. */
typedef struct {
  const pf_where *record;
  const char *key;      /* NULL for the record itself */
  size_t item;          /* in the list under `key`, from 1; or 0 */
  const char *item_key; /* in that item, or NULL */
  /* If given, the field counts only while this is present. */
  const pf_text *text;
  const double *number;
  const pf_shape *solid; /* the field counts only while this shape has its third axis */
  const pf_shape *ring;  /* the item counts only while this ring has that many points */
} pf_span_target;

typedef struct {
  pf_span_target target;
  pf_text path;
  double offset, length;
} pf_span;

/* The part of a message that documents were read from. */
typedef struct pf_origin {
  pf_text input, body; /* the message, and the part in it as it was sent */
  pf_text xml;         /* the same bytes, or their copy after base64, UTF-16 or the like */
} pf_origin;

/* All of the content if the parser was given a piece of it, or else the copy that it was given. */
static inline pf_text pf_text_as_read(pf_text content, pf_text parsed) {
  return pf_text_holds(content, parsed.data) ? content : parsed;
}

static inline bool pf_is_read_from_copy(const pf_origin *origin) {
  return !pf_text_holds(origin->input, origin->xml.data);
}

/* For the document and its others. */
void pf_set_origin(pf_arena *arena, pf_document *document, pf_origin origin);

/* After the checks: gives each span its path, and drops those whose field is gone. */
void pf_name_spans(pf_arena *arena, pf_document *document);
/* After the checks, for a document from XML and its others. Each record gets an empty span where
 * its element starts, and the last span, "part", is the body. If a copy of the body was read, the
 * elements' offsets count in that. */
void pf_span_elements(pf_arena *arena, pf_document *document);

#pragma GCC visibility pop
#endif
