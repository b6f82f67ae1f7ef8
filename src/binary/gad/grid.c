#include "binary/gad/grid.h"

#include "geo/earth.h"

/* clang-format off */
const pf_gad_grid
  pf_gad_coarse = {24, 1,         -32767, 32767, {10, 1.1, 127},   {45, 1.025, 127}, 5, 2},
  pf_gad_fine   = {32, 1.0 / 128, -500,   10000, {0.3, 1.02, 255}, {0.3, 1.02, 255}, 0, 0},
  pf_gad_json   = {0,  0,         -32767, 32767, {0, 0, 0},        {0, 0, 0},        1, 1};
/* clang-format on */

/* What 14 digits leave of each axis. */
static const double NOISE[] = {6e-13, 6e-12, 6e-10};

double pf_gad_length(const pf_gad_scale *scale, unsigned code) {
  return scale->unit * (pow(scale->base, code) - 1);
}

unsigned pf_gad_length_code(const pf_gad_scale *scale, double metres) {
  double code = ceil(log1p(fmax(metres - PF_GAD_SLACK, 0) / scale->unit) / log(scale->base));
  return code < scale->last_code ? (unsigned)code : scale->last_code;
}

double pf_gad_round_up(const pf_gad_scale *scale, double metres) {
  return scale->last_code ? pf_gad_length(scale, pf_gad_length_code(scale, metres)) : metres;
}

pf_point pf_gad_steps(const pf_gad_grid *grid) {
  return pf_xyz(ldexp(180, -grid->position_bits), ldexp(360, -grid->position_bits),
                grid->altitude_step);
}

/* Coarse latitudes and altitudes have a sign and a magnitude, so they are floored towards 0. */
static pf_point onto_grid(const pf_gad_grid *grid, pf_point position, bool nearest) {
  if (grid->position_bits == 0) return position;
  pf_point steps = pf_gad_steps(grid);
  bool has_sign = grid == &pf_gad_coarse;
  for (size_t i = 0; i < 3; i++) {
    double exact = position.axis[i] / steps.axis[i], code = round(exact);
    if (!nearest && fabs(exact - code) * steps.axis[i] > NOISE[i])
      code = has_sign && i != 1 ? trunc(exact) : floor(exact);
    position.axis[i] = code * steps.axis[i];
  }
  if (position.lat == 90 || (has_sign && position.lat == -90))
    position.lat = copysign(90 - steps.lat, position.lat);
  if (position.lon == 180) position.lon = -180;
  return position;
}

pf_point pf_gad_floor(const pf_gad_grid *grid, pf_point position) {
  return onto_grid(grid, position, false);
}

pf_point pf_gad_nearest(const pf_gad_grid *grid, pf_point position) {
  return onto_grid(grid, position, true);
}

pf_point pf_gad_rounding(pf_point from, pf_point to) {
  pf_point gap = pf_sub(from, to);
  gap.lon = pf_wrap_180(gap.lon);
  for (size_t i = 0; i < 3; i++)
    if (fabs(gap.axis[i]) <= NOISE[i]) gap.axis[i] = 0;
  return gap;
}
