/* The messages of HELD (RFC 5985), and the identifiers of a device (RFC 6155). */
#ifndef PF_MODEL_HELD_H
#define PF_MODEL_HELD_H

#include "model/document.h"
#include "model/protocols/token.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_HELD_ASKS = 1, PF_HELD_ANSWERS, PF_HELD_REFUSES } pf_held_type;
typedef enum { PF_FOR_ROUTING = 1, PF_FOR_DISPATCH } pf_held_purpose;

/* clang-format off */
typedef enum {
  PF_BY_IP = 1, PF_BY_MAC, PF_BY_UDP_PORT, PF_BY_TCP_PORT, PF_BY_SCTP_PORT, PF_BY_DCCP_PORT,
  PF_BY_NAI, PF_BY_URI, PF_BY_FQDN, PF_BY_DUID,
  PF_BY_MSISDN, PF_BY_IMSI, PF_BY_IMEI, PF_BY_MIN, PF_BY_MDN
} pf_identifier_type;
/* clang-format on */

/* The types of location, as a set. */
enum {
  PF_HELD_GEODETIC = 1 << 0,
  PF_HELD_CIVIC = 1 << 1,
  PF_HELD_URI = 1 << 2,
  PF_HELD_BY_VALUE = PF_HELD_GEODETIC | PF_HELD_CIVIC,
  PF_HELD_ANY = PF_HELD_BY_VALUE | PF_HELD_URI
};

/* The names of the values, or of the bits, in order; then NULL. */
extern const char *const pf_held_type_names[];
extern const char *const pf_held_purpose_names[];
extern const char *const pf_identifier_names[];
extern const char *const pf_location_type_names[];

/* One that RFC 6155 defines has a type and a value. Any other is kept as XML. */
typedef struct {
  pf_extension foreign;
  pf_identifier_type type;
  pf_text value;
} pf_identifier;

enum { PF_LONGEST_RESPONSE_TIME = INT32_MAX };

/* A purpose or a time, or neither. */
typedef struct {
  pf_held_purpose purpose;
  bool is_timed;
  uint32_t milliseconds;
} pf_response_time;

typedef struct {
  pf_where where;
  pf_held_type type;
  pf_list extensions; /* of pf_extension */
  pf_list device;     /* of pf_identifier; in a request or a response */
  /* Of a request. */
  pf_list types; /* of pf_token; none means any */
  pf_flag exact;
  pf_response_time response_time;
  /* Of a response. */
  pf_document *document;
  /* Of an error. */
  pf_text code, message, lang;
} pf_held_message;

/* The bit for this name of a type of location, or 0. */
unsigned pf_location_type(pf_text name);
/* The set of the types that a request names. */
unsigned pf_requested_types(const pf_held_message *request);

static inline pf_text pf_ip_version(pf_text address) {
  return pf_text_has(address, ':') ? PF_TEXT("6") : PF_TEXT("4");
}

#pragma GCC visibility pop
#endif
