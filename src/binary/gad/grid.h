/* The values that the fields of a GAD shape can take. */
#ifndef PF_BINARY_GAD_GRID_H
#define PF_BINARY_GAD_GRID_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

/* A length this little over a code is that code: a JSON library may keep only 14 digits. */
#define PF_GAD_SLACK 2e-7 /* metres */

/* Code N is `unit` x (`base`^N - 1) metres. With no codes, any length is a value. */
typedef struct {
  double unit, base;
  unsigned last_code;
} pf_gad_scale;

typedef struct {
  int position_bits;    /* of each coordinate; 0 if they are not rounded */
  double altitude_step; /* or 0 */
  double lowest, highest;
  pf_gad_scale horizontal, vertical;
  double inner_step, angle_step; /* of an arc */
} pf_gad_grid;

extern const pf_gad_grid pf_gad_coarse, pf_gad_fine, pf_gad_json;

double pf_gad_length(const pf_gad_scale *scale, unsigned code);
/* The first code that is long enough, or else the last. */
unsigned pf_gad_length_code(const pf_gad_scale *scale, double metres);
/* The length of that code. */
double pf_gad_round_up(const pf_gad_scale *scale, double metres);

/* From one code to the next: degrees of latitude and longitude, and metres of altitude. */
pf_point pf_gad_steps(const pf_gad_grid *grid);
/* The lower edge of the position's code. */
pf_point pf_gad_floor(const pf_gad_grid *grid, pf_point position);
pf_point pf_gad_nearest(const pf_gad_grid *grid, pf_point position);
/* From `to` to `from` in degrees and metres; zero on an axis where they are the same code. */
pf_point pf_gad_rounding(pf_point from, pf_point to);

#pragma GCC visibility pop
#endif
