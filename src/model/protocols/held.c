#include "model/protocols/held.h"

const char *const pf_held_type_names[] = {"locationRequest", "locationResponse", "error", NULL};
const char *const pf_held_purpose_names[] = {"emergencyRouting", "emergencyDispatch", NULL};
const char *const pf_location_type_names[] = {"geodetic", "civic", "locationURI", NULL};
const char *const pf_identifier_names[] = {
    "ip",   "mac",  "udpport", "tcpport", "sctpport", "dccpport", "nai", "uri",
    "fqdn", "duid", "msisdn",  "imsi",    "imei",     "min",      "mdn", NULL};

unsigned pf_location_type(pf_text name) {
  for (unsigned i = 0; pf_location_type_names[i]; i++)
    if (pf_text_is(name, pf_location_type_names[i])) return 1U << i;
  return 0;
}

unsigned pf_requested_types(const pf_held_message *request) {
  unsigned types = 0;
  PF_EACH (const pf_token, type, request->types) types |= pf_location_type(type->text);
  return types;
}
