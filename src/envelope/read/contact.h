/* The request that the URI of a Contact can hold: RFC 3261 19.1.1. IMS networks hand a location
 * back that way in a 3xx response. */
#ifndef PF_ENVELOPE_READ_CONTACT_H
#define PF_ENVELOPE_READ_CONTACT_H

#include "envelope/header.h"

#pragma GCC visibility push(hidden)

/* What follows the "?" in the URI of one contact, or none. */
pf_text pf_contact_query(pf_text contact);
/* Removes one "name=value" from the front of a query, and gives its name and value unescaped. */
void pf_take_query_field(pf_arena *arena, pf_text *query, pf_text *name, pf_text *value);
/* A message of the query's headers and body; none if it has no body and no Geolocation. */
pf_text pf_unpack_query(pf_arena *arena, pf_text query);

#pragma GCC visibility pop
#endif
