#include "binary/gad/confidence.h"

#include "geo/earth.h"
#include "geo/location/uncertainty.h"

enum { CERTAIN = 100 };
/* RFC 7459 4.1 allows no 100. */
static const double NEARLY_CERTAIN = 99.9;

double pf_gad_percent(double code) {
  return code == 0 ? PF_CONFIDENCE_UNKNOWN : code == CERTAIN ? NEARLY_CERTAIN : code;
}

unsigned pf_gad_percent_code(double percent) {
  if (percent == PF_CONFIDENCE_UNKNOWN) return 0;
  return percent == NEARLY_CERTAIN ? CERTAIN : (unsigned)percent;
}

/* With normal errors the outline lies at sqrt(-2 ln(1 - h)) deviations, and the height at sqrt(2)
 * `reach`. Summed over its slices, the ellipsoid holds v less an integral of exp(x t^2). */
double pf_gad_joint_percent(pf_gad_confidences codes) {
  if (codes.horizontal == 0 || codes.vertical == 0) return PF_CONFIDENCE_UNKNOWN;
  double h = pf_gad_percent(codes.horizontal) / 100, v = pf_gad_percent(codes.vertical) / 100;
  double reach = pf_inverse_erf(v), x = -log1p(-h) - reach * reach, integral = 0, term = 1;
  for (int n = 0; fabs(term) > 1e-18; n++) {
    integral += term / (2 * n + 1);
    term *= x / (n + 1);
  }
  return 100 * (v - (1 - h) * 2 * reach / sqrt(PF_PI) * integral);
}

/* The chance grows with either code, so one walk along the contour meets every candidate. */
bool pf_gad_split_percent(double percent, pf_gad_confidences *codes) {
  if (percent == floor(percent)) return false;
  pf_gad_confidences at = {1, CERTAIN};
  while (at.horizontal <= CERTAIN && at.vertical > 0) {
    double excess = pf_gad_joint_percent(at) - percent;
    if (fabs(excess) < 1e-11) {
      *codes = at;
      return true;
    }
    if (excess > 0)
      at.vertical--;
    else
      at.horizontal++;
  }
  return false;
}
