/* The messages of LoST (RFC 5222). As in document.h, each record starts with its origin, mirrors
 * a Lua table, and has 0 for "not given". */
#ifndef PF_MODEL_LOST_H
#define PF_MODEL_LOST_H

#include "model/document.h"
#include "model/protocols/token.h"

#pragma GCC visibility push(hidden)

#define PF_PROFILE_GEODETIC "geodetic-2d"
#define PF_PROFILE_CIVIC "civic"

typedef enum {
  PF_LOST_FIND_SERVICE = 1,
  PF_LOST_LIST_BY_LOCATION,
  PF_LOST_LIST_SERVICES,
  PF_LOST_GET_BOUNDARY,
  PF_LOST_FIND_SERVICE_RESPONSE,
  PF_LOST_LIST_BY_LOCATION_RESPONSE,
  PF_LOST_LIST_SERVICES_RESPONSE,
  PF_LOST_GET_BOUNDARY_RESPONSE,
  PF_LOST_ERRORS,
  PF_LOST_REDIRECT
} pf_lost_type;

/* RFC 5222 13.1 and 13.2: each may be an error or a warning. */
typedef enum {
  PF_LOST_BAD_REQUEST = 1,
  PF_LOST_FORBIDDEN,
  PF_LOST_INTERNAL_ERROR,
  PF_LOST_PROFILE_UNRECOGNIZED,
  PF_LOST_LOCATION_INVALID,
  PF_LOST_SRS_INVALID,
  PF_LOST_LOOP,
  PF_LOST_NOT_FOUND,
  PF_LOST_SERVER_ERROR,
  PF_LOST_SERVER_TIMEOUT,
  PF_LOST_SERVICE_NOT_IMPLEMENTED,
  PF_LOST_VALIDATION_UNAVAILABLE,
  PF_LOST_SERVICE_SUBSTITUTION,
  PF_LOST_DEFAULT_MAPPING,
  PF_LOST_EXTENSION /* no element of LoST: the warning is only its `extensions` */
} pf_lost_exception_type;

typedef enum { PF_BY_VALUE = 1, PF_BY_REFERENCE } pf_lost_delivery;

/* The names of the values from 1 up, then NULL. */
extern const char *const pf_lost_type_names[];
extern const char *const pf_lost_exception_names[];
extern const char *const pf_lost_delivery_names[];

/* A ring of a boundary, whose edges are straight in longitude and latitude. */
typedef struct {
  pf_where where;
  const double *lon_lat; /* `count` pairs; the last is the first again */
  size_t count;
  bool is_hole; /* in the last ring before it that is none. Holes run clockwise, shells not */
} pf_border;

typedef struct {
  pf_where where;
  pf_list borders;    /* of pf_border */
  pf_list addresses;  /* of pf_civic */
  pf_list extensions; /* of pf_extension, here and below */
  pf_text xml;        /* if set, what pf_lost_write_boundary gave; it is written for all the rest */
} pf_lost_boundary;

typedef struct {
  pf_where where;
  pf_text source, key;
  pf_list extensions;
} pf_lost_boundary_reference;

typedef struct {
  pf_where where;
  pf_text text, lang;
} pf_lost_name;

typedef struct {
  pf_where where;
  pf_text service, number, source, source_id, last_updated;
  pf_text expires; /* a time, "NO-CACHE" or "NO-EXPIRATION" */
  pf_text message, lang;
  pf_list names; /* of pf_lost_name */
  pf_list uris;  /* of pf_token */
  pf_lost_boundary *boundary;
  pf_lost_boundary_reference *boundary_reference;
  pf_list extensions;
  pf_text xml; /* if set, what pf_lost_write_mapping gave; it is written for all the rest */
} pf_lost_mapping;

enum { PF_LOST_VALID, PF_LOST_INVALID, PF_LOST_UNCHECKED, PF_LOST_VERDICTS };

typedef struct {
  pf_where where;
  pf_list fields[PF_LOST_VERDICTS]; /* of pf_token: "A1", or "{namespace}name" */
  pf_list extensions;
} pf_lost_validation;

typedef struct {
  pf_where where;
  pf_lost_exception_type type;
  pf_text message, lang;
  pf_text source;   /* a warning without one is written as from the last server on the path */
  pf_list profiles; /* of pf_token */
  pf_list extensions;
} pf_lost_exception;

/* What a server has added to its step on the path. */
typedef struct {
  pf_where where;
  pf_text source;
  pf_list extensions;
} pf_lost_via;

/* Each type uses some of the fields. */
typedef struct {
  pf_where where;
  pf_lost_type type;
  pf_text service;   /* a service URN is read in lower case */
  pf_list locations; /* of pf_location, with its id in `owner.id`, its `profile` and its `fault` */
  pf_flag recursive, validate;
  pf_lost_delivery delivery;
  pf_text key;
  pf_list mappings; /* of pf_lost_mapping */
  pf_lost_validation *validation;
  pf_lost_boundary *boundary;
  pf_list services, path; /* of pf_token */
  pf_list vias;       /* of pf_lost_via: the steps that have extensions, in the order of the path */
  pf_list exceptions; /* of pf_lost_exception: the errors, or else the warnings */
  pf_text location_used;
  pf_text source, target, message, lang;
  pf_list extensions;
} pf_lost_message;

static inline bool pf_lost_is_request(pf_lost_type type) {
  return type <= PF_LOST_GET_BOUNDARY;
}
static inline bool pf_lost_has_locations(pf_lost_type type) {
  return type <= PF_LOST_LIST_BY_LOCATION;
}
static inline bool pf_is_baseline_profile(pf_text profile) {
  return pf_text_is(profile, PF_PROFILE_GEODETIC) || pf_text_is(profile, PF_PROFILE_CIVIC);
}

/* Why a server cannot use a location that was read: PF_LOST_PROFILE_UNRECOGNIZED,
 * PF_LOST_SRS_INVALID or PF_LOST_LOCATION_INVALID. 0 if it has something to look up. */
pf_lost_exception_type pf_lost_refusal(const pf_location *location);
/* The name in a field of a validation. `uri` gets its namespace, if it has one. */
pf_text pf_lost_field_name(pf_text field, pf_text *uri);
bool pf_is_profile_name(pf_text text);
/* Whether this can be a `source` or a `target`: a name in the DNS with a dot in it. */
bool pf_is_server_name(pf_text text);

#pragma GCC visibility pop
#endif
