/* A message that is fit to be edited, and how its head, or that of a part, is written anew. */
#ifndef PF_ENVELOPE_EDIT_ENTITY_H
#define PF_ENVELOPE_EDIT_ENTITY_H

#include "envelope/part.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_scan scan;
  pf_part *whole; /* its text is the message, up to the end of the body */
  pf_list leaves;
  pf_text padding; /* after the body */
  pf_text line_end;
} pf_editable;

/* False, and fatal, if the input is not one whole message. Lesser faults are not reported. */
bool pf_open_message(pf_editable *message, pf_report *report, pf_text input);
/* The same for one inside another, whose counts go on. A fragment (RFC 3420) may lack any piece. */
bool pf_open_inner(pf_editable *message, pf_report *report, pf_text input, const pf_scan *outer,
                   bool is_fragment);
/* False, and fatal, if the part is a multipart body that cannot be told apart to its end. */
bool pf_require_whole(pf_scan *scan, const pf_part *part);
/* False, and fatal, if a signature in the headers covers the body. */
bool pf_require_unsigned_head(pf_editable *message);
bool pf_refuse_protected(pf_scan *scan, const pf_part *part);

/* Whether it describes the body, and so goes where that goes. The length does not. */
bool pf_is_content_header(const pf_header *header);
/* Those headers, each under its full name. */
void pf_put_content_headers(pf_buffer *out, const pf_headers *headers, pf_text line_end);

typedef struct {
  pf_text body, line_end;
  pf_text content_headers; /* if `data` is not NULL, they replace the entity's own */
  pf_text added;           /* further headers; they come after all Geolocation headers */
  bool needs_length;
  /* Writes what replaces a header, if anything, and says whether it has done so. May be NULL. */
  bool (*rewrite)(void *context, pf_buffer *out, const pf_header *header);
  void *context;
} pf_edit;

/* All that the edit does not mention stays byte for byte. A Content-Length is made true. */
void pf_put_edited(pf_buffer *out, const pf_part *entity, const pf_edit *edit);

#pragma GCC visibility pop
#endif
