/* The model that every codec reads into and writes from. It mirrors the Lua tables.
 * Each record starts with its origin. In the enumerations, 0 is "not given". */
#ifndef PF_MODEL_DOCUMENT_H
#define PF_MODEL_DOCUMENT_H

#include "model/civic.h"
#include "model/extension.h"
#include "model/flag.h"
#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_TUPLE = 1, PF_DEVICE, PF_PERSON } pf_owner_kind;
typedef enum { PF_PDF_UNKNOWN = 1, PF_PDF_NORMAL, PF_PDF_RECTANGULAR } pf_pdf;
typedef enum { PF_WHAT_SERVER = 1, PF_WHAT_NETWORK_ELEMENT, PF_WHAT_CLIENT } pf_what;

/* The names of the values from 1 up, then NULL. */
extern const char *const pf_owner_names[], *const pf_pdf_names[], *const pf_what_names[],
                                                                      *const pf_within_names[];

typedef struct {
  double angle, elevation;
} pf_direction;

typedef struct {
  pf_where where;
  pf_direction orientation, heading;
  double speed, acceleration;
  double horizontal_uncertainty, vertical_uncertainty; /* of the speed, and may be unknown */
} pf_dynamic;

/* Holds one of the two. */
typedef struct {
  pf_where where;
  pf_shape *shape;
  pf_civic *civic;
} pf_alternate;

/* What a location and the reference of a relative location have in common. */
typedef struct {
  pf_where where;
  pf_shape *shape;
  pf_civic *civic;
  pf_dynamic *dynamic;
  pf_flag civic_first;
  bool lost_orientation; /* it was given, but could not be used */
  pf_list alternates;    /* of pf_alternate */
  pf_list extensions;    /* of pf_extension */
} pf_place;

typedef struct {
  size_t count;
  double value[3];
} pf_triple;

typedef struct {
  pf_where where;
  pf_text url, type;
  pf_triple offset, scale;
  double orientation;
} pf_map;

typedef struct {
  pf_where where;
  pf_place *reference;
  pf_shape *offset;
  pf_map *map;
  pf_list further; /* pf_relative: others in the same XML, which are checked and kept as text */
} pf_relative;

typedef struct {
  pf_where where;
  pf_flag retransmission_allowed;
  pf_text retention_expiry, external_ruleset, note_well, note_well_lang;
  uint32_t expiry_line, ruleset_line;
} pf_rules;

/* The tuple, device or person that a location stands in. */
typedef struct {
  pf_owner_kind kind;
  bool settled; /* its element has been read to the end */
  pf_text id, device_id, timestamp;
  uint32_t line, device_id_line, timestamp_line;
} pf_owner;

#define PF_CONFIDENCE_UNKNOWN ((double)INFINITY)
#define PF_DEFAULT_CONFIDENCE 95.0 /* RFC 7459 4.1 */

typedef struct {
  double percent; /* or PF_ABSENT, or PF_CONFIDENCE_UNKNOWN */
  pf_pdf pdf;
  uint32_t line;
} pf_confidence;

/* A TLV that we do not know. */
typedef struct {
  pf_where where;
  double type;
  pf_text bytes, within;
} pf_unknown;

typedef struct {
  pf_place place;
  pf_owner owner;
  bool shares_owner; /* with the location before it */
  pf_relative *relative;
  pf_confidence confidence;
  pf_text method, provided_by, elin;
  pf_rules *rules;
  pf_what what;
  pf_list unknown;         /* of pf_unknown */
  pf_text profile;         /* in LoST, where the id is any token */
  const pf_finding *fault; /* there, why some of its content had to be left out; or NULL */
} pf_location;

/* A location by reference. */
typedef struct {
  pf_where where;
  pf_text uri, expires, source;
  unsigned order; /* its place among the Geolocation values of SIP, from 1; or 0 */
} pf_reference;

typedef struct {
  pf_where where;
  pf_text entity;
  pf_list locations;  /* of pf_location */
  pf_list extensions; /* of pf_extension */
  pf_list references; /* of pf_reference */
  pf_list others;     /* of pf_document */
  pf_list other_ids;  /* of pf_id: those that name no location's owner */
  pf_list spans;      /* of pf_span */
  struct pf_origin *origin;
  pf_flag routing_allowed;
  pf_text source; /* these two as in a reference */
  unsigned order;
  bool lost_content; /* a shape, address, motion or relative location had to be left out */
} pf_document;

/* Each gives a record with nothing in it, or NULL. */
pf_location *pf_location_new(pf_arena *arena, pf_where where);
pf_dynamic *pf_dynamic_new(pf_arena *arena, pf_where where);
pf_map *pf_map_new(pf_arena *arena, pf_where where);

/* The first of each kind is the place's own; the rest are its alternates. */
void pf_place_add_shape(pf_arena *arena, pf_place *place, pf_shape *shape);
void pf_place_add_civic(pf_arena *arena, pf_place *place, pf_civic *civic);

/* `places` has a bit for each pf_within. */
void pf_drop_extensions(pf_place *place, unsigned places);
/* With the extensions and unknown TLVs that stood in it. */
void pf_drop_relative(pf_location *location);
void pf_drop_alternate_shapes(pf_place *place);
/* The shapes among the alternates, and the relative location. */
void pf_drop_further_shapes(pf_location *location);

static inline bool pf_place_is_oriented(const pf_place *place) {
  return place->dynamic && pf_has(place->dynamic->orientation.angle);
}

/* RFC 7035 demands a media type in its prose, and has this default in its schema. */
static inline pf_text pf_map_type(const pf_map *map) {
  return map->type.size > 0 ? map->type : PF_TEXT("application/octet-stream");
}

bool pf_dynamic_is_empty(const pf_dynamic *dynamic);
bool pf_rules_are_empty(const pf_rules *rules);
bool pf_owner_equal(const pf_owner *a, const pf_owner *b);

#pragma GCC visibility pop
#endif
