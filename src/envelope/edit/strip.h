/* Takes the location out of a message. */
#ifndef PF_ENVELOPE_EDIT_STRIP_H
#define PF_ENVELOPE_EDIT_STRIP_H

#include "xml/read/root.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_parser *parser;
  pf_xml_limits limits;
  bool keeps_routing; /* the Geolocation-Routing header stays */
} pf_strip_options;

/* The new message. It is worth nothing after a fatal finding. */
pf_text pf_sip_strip(pf_report *report, pf_text message, pf_strip_options options);

#pragma GCC visibility pop
#endif
