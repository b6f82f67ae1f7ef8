/* Civic addresses, and the one table that describes their fields to every codec. */
#ifndef PF_MODEL_CIVIC_H
#define PF_MODEL_CIVIC_H

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* X(name, CAtype, rank in the obsolete civicLoc schema or 0), in the order of RFC 5139.
 * CAtype 40 marks the fields of RFC 6848. The country has no CAtype. */
/* clang-format off */
#define PF_CIVIC_FIELDS(X)                                                                         \
  X(country, 0, 1)                                                                                 \
  X(A1, 1, 2)      X(A2, 2, 3)      X(A3, 3, 4)      X(A4, 4, 5)      X(A5, 5, 6)    X(A6, 6, 7)   \
  X(PRM, 38, 0)    X(PRD, 16, 8)    X(RD, 34, 0)     X(STS, 18, 10)   X(POD, 17, 9)  X(POM, 39, 0) \
  X(RDSEC, 35, 0)  X(RDBR, 36, 0)   X(RDSUBBR, 37, 0)                                              \
  X(HNO, 19, 11)   X(HNS, 20, 12)   X(LMK, 21, 13)   X(LOC, 22, 14)   X(FLR, 27, 15)               \
  X(NAM, 23, 16)   X(PC, 24, 17)    X(BLD, 25, 0)    X(UNIT, 26, 0)   X(ROOM, 28, 0)               \
  X(SEAT, 33, 0)   X(PLC, 29, 0)    X(PCN, 30, 0)    X(POBOX, 31, 0)  X(ADDCODE, 32, 0)            \
  X(PN, 40, 0)     X(MP, 40, 0)     X(STP, 40, 0)    X(HNP, 40, 0)

typedef enum {
#define X(name, catype, old_rank) PF_CIVIC_##name,
  PF_CIVIC_FIELDS(X)
#undef X
  PF_CIVIC_COUNT
} pf_civic_field;
/* clang-format on */

enum { PF_CATYPE_EXTENSION = 40 };

#define PF_CIVIC_URI "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
#define PF_CIVIC_EXT_URI PF_CIVIC_URI ":ext"

typedef struct {
  pf_text name;
  uint8_t catype, old_rank;
} pf_civic_info;

extern const pf_civic_info pf_civic_table[PF_CIVIC_COUNT];

typedef struct {
  pf_where where;
  pf_text ns, name, value;
} pf_civic_extension;

typedef struct {
  pf_where where;
  pf_text lang, field[PF_CIVIC_COUNT];
  pf_list extensions; /* of pf_civic_extension */
  uint32_t country_line;
} pf_civic;

/* The field of this name, or -1. */
int pf_civic_find(pf_text name);
/* True if it says nothing but, perhaps, its language. */
bool pf_civic_is_empty(const pf_civic *civic);
/* It names nothing but a floor, and so stands for an altitude. */
bool pf_civic_is_floor(const pf_civic *civic);
bool pf_civic_equal(const pf_civic *a, const pf_civic *b);
/* Whether every field of the boundary is in the address, but for white space and case. */
bool pf_civic_within(pf_arena *arena, const pf_civic *address, const pf_civic *boundary);
bool pf_civic_same_language(const pf_civic *a, const pf_civic *b);
/* What both say. The refinement wins a field, and an extension of the same namespace and name.
 * Parts in two languages leave the result with none. It shares its texts with the arguments. */
pf_civic pf_civic_merge(pf_arena *arena, const pf_civic *base, const pf_civic *refinement);

#pragma GCC visibility pop
#endif
