/* A mapping that is written once, with blanks for the little that differs between answers. */
#ifndef PF_LOST_ENTRY_H
#define PF_LOST_ENTRY_H

#include "lost/siphash.h"
#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_fingerprint key;
  pf_text xml;
} pf_kept_boundary;

/* Each is the control character that stands for it in a form. No other XML can hold one. */
typedef enum { PF_BLANK_EXPIRY = 1, PF_BLANK_SERVICE, PF_BLANK_BOUNDARY, PF_BLANKS } pf_blank;

typedef struct {
  pf_text pieces[PF_BLANKS]; /* each but the last ends in a blank */
} pf_form;

typedef struct {
  pf_text service;                /* absent if it stands in for any */
  pf_form by_value, by_reference; /* their blank is for the boundary's XML, or its key */
  const pf_kept_boundary *geodetic, *civic;
} pf_entry;

/* From a checked mapping. NULL, and reported, if it cannot route a call. */
pf_entry *pf_entry_new(pf_arena *home, pf_report *report, const pf_lost_mapping *mapping,
                       pf_text source);

typedef struct {
  pf_text service;
  const pf_kept_boundary *boundary; /* or NULL */
  pf_lost_delivery delivery;
  double now;
} pf_occasion;

/* The whole mapping element. */
pf_text pf_entry_fill(pf_arena *arena, const pf_entry *entry, pf_occasion occasion);

#pragma GCC visibility pop
#endif
