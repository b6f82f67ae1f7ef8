/* The Geolocation and Geolocation-Routing headers: RFC 6442 4.1 and 4.2, and RFC 8787. */
#ifndef PF_ENVELOPE_READ_GEOLOCATION_H
#define PF_ENVELOPE_READ_GEOLOCATION_H

#include "envelope/header.h"
#include "model/document.h"

#pragma GCC visibility push(hidden)

/* A "cid:" URI. */
typedef struct pf_pointer {
  pf_text id, source;
  unsigned order;
  const pf_header *header;
} pf_pointer;

typedef struct {
  pf_list references; /* of pf_reference */
  size_t value_count;
  unsigned last_order;
  /* Of the headers that were read last. */
  pf_list pointers; /* of pf_pointer */
  pf_list geo_uris; /* of pf_reference: the "geo:" ones among them */
  pf_flag routing_allowed;
} pf_conveyance;

/* Start `conveyed` zeroed. It goes on through the requests that a message holds. */
void pf_read_conveyance(pf_scan *scan, const pf_headers *headers, pf_conveyance *conveyed);
/* Without brackets, on which senders differ. They differ on case too. */
pf_text pf_plain_id(pf_text id);
/* RFC 8787 4: a host name, and never an IP address. */
bool pf_is_host_name(pf_text text);

#pragma GCC visibility pop
#endif
