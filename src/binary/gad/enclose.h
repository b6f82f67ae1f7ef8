/* Shapes whose every number is on a grid, and which enclose a given one. */
#ifndef PF_BINARY_GAD_ENCLOSE_H
#define PF_BINARY_GAD_ENCLOSE_H

#include "binary/gad/forms.h"
#include "geo/earth.h"

#pragma GCC visibility push(hidden)

/* Where the given centre lies, as seen from the one that is written. */
typedef struct {
  pf_point metres; /* East, North and Up */
  double length;
  double bend; /* the radians by which North and Up differ there, at most */
} pf_gad_shift;

static inline pf_gad_shift pf_gad_shift_between(pf_point given, pf_point written) {
  pf_point gap = pf_gad_rounding(given, written);
  pf_graticule degree = pf_graticule_at(given.lat);
  pf_point metres = pf_xyz(gap.lon * degree.east, gap.lat * degree.north, gap.alt);
  return (pf_gad_shift){metres, pf_length(metres),
                        pf_radians(fabs(gap.lon)) + 2 * pf_length(metres) / PF_EARTH_RADIUS};
}

/* How far from where a plane would put it a point may be, so many metres from the centre. */
static inline double pf_gad_blur(pf_gad_shift shift, double metres) {
  return (metres + shift.length) * shift.bend;
}

/* Each sets the measures of `out`, and is false if the grid has none that are large enough.
 * `out` comes with its type, and with the lower edge of the given centre's code. */
bool pf_gad_enclose_ellipse(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out);
/* May choose another centre. */
bool pf_gad_enclose_band(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out);
/* Both rings are flat, and run counter-clockwise. */
bool pf_gad_enclose_ring(pf_arena *arena, const pf_gad_grid *grid, const pf_shape *given,
                         pf_shape *out);

#pragma GCC visibility pop
#endif
