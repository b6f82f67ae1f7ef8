/* Coordinate systems and units of measure, by their URNs and by the names that products use. */
#ifndef PF_XML_UNITS_H
#define PF_XML_UNITS_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_text urn;
  size_t axes;
  bool relative;
  pf_datum datum;
  unsigned epsg;
} pf_crs;

typedef enum { PF_LENGTH, PF_ANGLE, PF_SPEED, PF_ACCELERATION } pf_quantity;

typedef struct {
  pf_quantity quantity;
  unsigned epsg;
  double factor; /* to metres, degrees and seconds */
  const char *names[6];
  pf_text urn; /* empty if RFC 5491 does not allow the unit */
} pf_unit;

/* NULL if unknown. The caller compares `urn` to see whether the spelling was right. */
const pf_crs *pf_crs_find(pf_text name);
const pf_unit *pf_unit_find(pf_text name);
/* Whether this is labelled as radians, but is more than a full turn of them either way. A number
 * too large to convert is no angle in any unit. */
bool pf_must_be_degrees(const pf_unit *unit, double value);

const pf_crs *pf_crs_of(const pf_shape *shape);
/* Metres or degrees. */
const pf_unit *pf_unit_of(pf_measure measure);

#pragma GCC visibility pop
#endif
