/* Confidence as whole percents, where 0 says nothing. */
#ifndef PF_BINARY_GAD_CONFIDENCE_H
#define PF_BINARY_GAD_CONFIDENCE_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Only type 12 has the second. */
typedef struct {
  unsigned horizontal, vertical;
} pf_gad_confidences;

/* What a code from 0 to 100 is read as. */
double pf_gad_percent(double code);
/* The code that claims no more than `percent`. */
unsigned pf_gad_percent_code(double percent);

/* The chance that the target is in the ellipsoid, from those for its outline and its height. */
double pf_gad_joint_percent(pf_gad_confidences codes);
/* False unless `percent` is what that gives for some codes. */
bool pf_gad_split_percent(double percent, pf_gad_confidences *codes);

#pragma GCC visibility pop
#endif
