/* A location as the GAD shape that is written for it, in bytes or in JSON. */
#ifndef PF_BINARY_GAD_FIT_H
#define PF_BINARY_GAD_FIT_H

#include "binary/binary.h"
#include "binary/gad/confidence.h"
#include "binary/gad/forms.h"

#pragma GCC visibility push(hidden)

typedef struct {
  const pf_gad_form *form;
  pf_shape shape; /* each number is one that the form can hold; a ring runs clockwise */
  pf_gad_confidences confidence;
} pf_gad_area;

/* Selects the location, and reports its losses. False after a refusal. */
bool pf_gad_fit(pf_report *report, const pf_document *document, pf_binary_options options,
                pf_gad_area *area);

#pragma GCC visibility pop
#endif
