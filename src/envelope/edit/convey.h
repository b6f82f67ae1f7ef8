/* A document as the Geolocation values and the parts that convey it: RFC 6442 4.1. */
#ifndef PF_ENVELOPE_EDIT_CONVEY_H
#define PF_ENVELOPE_EDIT_CONVEY_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_text source, content_id; /* if `data` is not NULL: of all values, and of the first part */
  pf_text message;            /* whose Content-IDs are taken */
} pf_convey_options;

typedef struct {
  pf_text values;
  size_t value_count;
  pf_list parts; /* of pf_text, each with its headers */
  pf_flag routing_allowed;
} pf_conveyed;

/* The document must have been vetted and checked. Reports what cannot be written. */
pf_conveyed pf_convey(pf_report *report, const pf_document *document, pf_convey_options options);

/* One that occurs in none of the parts. The same parts always give the same one. */
pf_text pf_choose_boundary(pf_arena *arena, const pf_list *parts);
/* Each part after its delimiter, and without the closing one. */
void pf_put_parts(pf_buffer *out, const pf_list *parts, pf_text boundary, pf_text line_end);
void pf_put_closing(pf_buffer *out, pf_text boundary, pf_text line_end);
/* Adds to a list of pf_text. */
void pf_list_add_text(pf_arena *arena, pf_list *list, pf_text text);

#pragma GCC visibility pop
#endif
