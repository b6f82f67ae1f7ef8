/* XML that the model keeps as text, and the ids that it uses up. */
#ifndef PF_MODEL_EXTENSION_H
#define PF_MODEL_EXTENSION_H

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* The element that an extension stands in. */
typedef enum {
  PF_IN_PRESENCE = 1,
  PF_IN_HELD_RESPONSE,
  PF_IN_MESSAGE, /* of LoST or HELD, or the part of one whose list it is in */
  PF_IN_RCS_ENVELOPE,
  PF_IN_TUPLE,
  PF_IN_DEVICE,
  PF_IN_PERSON,
  PF_IN_RCS_LOCATION,
  PF_IN_STATUS,
  PF_IN_GEOPRIV,
  PF_IN_LOCATION_INFO,
  PF_IN_USAGE_RULES,
  PF_IN_RELATIVE,
  PF_IN_OFFSET,
  PF_IN_CIVIC,
  PF_IN_DYNAMIC,
  PF_IN_REFERENCE
} pf_within;

typedef struct {
  pf_where where;
  pf_within within;
  pf_text xml;
  unsigned known_as; /* what the XML writer recognises it as, to put it in schema order */
} pf_extension;

/* An xs:ID somewhere in the document. */
typedef struct {
  pf_where where;
  pf_text id;
} pf_id;

#pragma GCC visibility pop
#endif
