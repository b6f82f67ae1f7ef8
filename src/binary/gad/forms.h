/* The shapes of TS 23.032 as lists of fields. The JSON of TS 29.572 has the same fields. */
#ifndef PF_BINARY_GAD_FORMS_H
#define PF_BINARY_GAD_FORMS_H

#include "binary/gad/grid.h"

#pragma GCC visibility push(hidden)

#define PF_GAD_CLAUSE "3GPP TS 23.032"
#define PF_GAD_JSON_CLAUSE "3GPP TS 29.572"

enum {
  PF_GAD_MOST_POINTS = 15,
  PF_GAD_MOST_FIELDS = 9,
  PF_GAD_LARGEST_HOLE = 327675 /* the inner radius of an arc, in metres */
};

/* Those from RADIUS to INCLUDED are measures. */
typedef enum {
  PF_GAD_END,
  PF_GAD_POINT,
  PF_GAD_POINTS,
  PF_GAD_ALTITUDE,
  PF_GAD_RADIUS,
  PF_GAD_MAJOR,
  PF_GAD_MINOR,
  PF_GAD_ORIENTATION,
  PF_GAD_VERTICAL,
  PF_GAD_INNER,
  PF_GAD_WIDTH, /* the outer radius, less the inner */
  PF_GAD_OFFSET,
  PF_GAD_INCLUDED,
  PF_GAD_CONFIDENCE,
  PF_GAD_VERTICAL_CONFIDENCE
} pf_gad_field;

typedef struct {
  unsigned type;
  pf_shape_type shape;
  const pf_gad_grid *grid;
  const char *name; /* in JSON, which has no fine forms */
  bool has_z;
  pf_gad_field fields[PF_GAD_MOST_FIELDS];
} pf_gad_form;

/* Each gives NULL if there is none. */
const pf_gad_form *pf_gad_form_numbered(unsigned type);
const pf_gad_form *pf_gad_form_named(pf_text name);
/* The form that the shape is written in. */
const pf_gad_form *pf_gad_form_for(const pf_shape *shape, bool fine);

bool pf_gad_form_has(const pf_gad_form *form, pf_gad_field field);
pf_measure pf_gad_measure(pf_gad_field field);
/* The bytes that a field takes; for POINTS, each of them. */
size_t pf_gad_field_size(const pf_gad_form *form, pf_gad_field field);

#pragma GCC visibility pop
#endif
