/* A MIME body as a tree of parts: RFC 2046 5.1. */
#ifndef PF_ENVELOPE_PART_H
#define PF_ENVELOPE_PART_H

#include "envelope/header.h"
#include "envelope/media.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_headers headers;
  pf_text text, body; /* with and without its head */
  pf_text section;    /* in a multipart body: from its delimiter up to the next */
  pf_media media;
  pf_list children; /* of pf_part */
  /* If it was split: */
  pf_text boundary, closing;         /* from the closing delimiter on, if there is one */
  bool is_damaged;                   /* it took a repair to do that */
  const struct pf_pointer *named_by; /* the first "cid:" URI that points at it */
} pf_part;

/* A part of these headers and this body, not yet split; or NULL. */
pf_part *pf_part_new(pf_scan *scan, pf_headers headers, pf_text body);
/* The same, from text that starts with its headers. */
pf_part *pf_read_part(pf_scan *scan, pf_text text);
/* Undoes the encodings. Where it cannot, gives the name, and leaves the content as it came. */
pf_text pf_unpack_part(pf_arena *arena, const pf_part *part, pf_text *content);
/* Splits a whole body as far as it goes, and gives its leaves in order. */
pf_list pf_split_parts(pf_scan *scan, pf_part *whole);

/* By its Content-Type, even if the body belies that. */
static inline bool pf_claims_multipart(const pf_part *part) {
  return pf_text_starts_nocase(part->media.type, "multipart/");
}

static inline pf_text pf_part_value(pf_arena *arena, const pf_part *part, pf_header_kind kind) {
  return pf_header_value(arena, pf_find_header(&part->headers, kind));
}

#pragma GCC visibility pop
#endif
