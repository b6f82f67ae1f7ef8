/* An ellipse or ellipsoid about a rounded centre, at a rounded angle. */
#include "binary/gad/enclose.h"
#include "geo/figure.h"

enum { MAJOR, MINOR, VERTICAL };

/* The given shape, along the axes of the one that is written. */
typedef struct {
  const pf_gad_grid *grid;
  pf_point centre, half_axes[3];
  double blur;
  size_t axes;
} problem;

static pf_point divided(pf_point a, pf_point b) {
  return pf_xyz(a.x / b.x, a.y / b.y, a.z / b.z);
}

/* How far from the origin an ellipsoid reaches, squared; never too little. Its half axes are given
 * squared too. Any `level` above those gives a bound, and the lowest bound is exact. */
static double farthest(pf_point centre, pf_point squares) {
  double low = fmax(fmax(squares.x, squares.y), squares.z);
  if (pf_length(centre) == 0) return low;
  double high = low + pf_length(centre) * sqrt(low) + 1e-12;
  for (int round = 0; round < 16; round++) {
    double level = (low + high) / 2, slope = 1;
    for (size_t i = 0; i < 3; i++) {
      double pull = centre.axis[i] / (level - squares.axis[i]);
      slope -= pull * pull * squares.axis[i];
    }
    *(slope < 0 ? &low : &high) = level;
  }
  double bound = high;
  for (size_t i = 0; i < 3; i++)
    bound += centre.axis[i] * centre.axis[i] * high / (high - squares.axis[i]);
  return bound;
}

/* Squeezes space until the half axes `size` make a unit ball. */
static bool encloses(const problem *given, pf_point size) {
  size = pf_add(size, pf_xyz(PF_GAD_SLACK, PF_GAD_SLACK, PF_GAD_SLACK));
  pf_point a = divided(given->half_axes[MAJOR], size), b = divided(given->half_axes[MINOR], size);
  double xx = a.x * a.x + b.x * b.x, xy = a.x * a.y + b.x * b.y, yy = a.y * a.y + b.y * b.y;
  double mean = (xx + yy) / 2, spread = hypot((xx - yy) / 2, xy),
         height = given->half_axes[VERTICAL].z / size.z;
  pf_point centre =
      pf_turn_flat(divided(given->centre, size), pf_degrees(atan2(2 * xy, xx - yy)) / 2);
  double reach = sqrt(farthest(centre, pf_xyz(mean + spread, mean - spread, height * height)));
  return reach + given->blur / (given->axes > VERTICAL ? fmin(size.y, size.z) : size.y) <= 1;
}

static pf_point rounded_up(const problem *given, pf_point size) {
  const pf_gad_grid *grid = given->grid;
  return pf_xyz(pf_gad_round_up(&grid->horizontal, fmax(size.x, size.y)),
                pf_gad_round_up(&grid->horizontal, size.y),
                given->axes > VERTICAL ? pf_gad_round_up(&grid->vertical, size.z) : 0);
}

/* How far the given shape reaches along each axis. */
static pf_point least_size(const problem *given) {
  pf_point size;
  for (size_t i = 0; i < 3; i++)
    size.axis[i] = fabs(given->centre.axis[i]) +
                   hypot(hypot(given->half_axes[MAJOR].axis[i], given->half_axes[MINOR].axis[i]),
                         given->half_axes[VERTICAL].axis[i]);
  return size;
}

static void shorten(const problem *given, pf_point *size, size_t axis, double low) {
  double high = size->axis[axis];
  for (int round = 0; round < 10; round++) {
    pf_point trial = *size;
    double middle = trial.axis[axis] = (low + high) / 2;
    trial = rounded_up(given, trial);
    bool serves = encloses(given, trial);
    if (serves) *size = trial;
    *(serves ? &high : &low) = middle;
  }
}

/* Adds the same metres to all axes until they serve, and then takes back what each can spare. */
static bool find_size(const problem *given, pf_point *size) {
  pf_point least = least_size(given);
  *size = rounded_up(given, least);
  if (encloses(given, *size)) return true;
  double extra = 1e-3;
  do {
    if (extra > PF_FAR_SIDE) return false;
    *size = rounded_up(given, pf_add(least, pf_xyz(extra, extra, extra)));
    extra *= 1.5;
  } while (!encloses(given, *size));
  for (size_t axis = 0; axis < given->axes; axis++) shorten(given, size, axis, least.axis[axis]);
  return true;
}

/* Only JSON has a 180. */
static double whole_orientation(const pf_gad_grid *grid, double degrees) {
  if (degrees == 180 && grid == &pf_gad_json) return degrees;
  return fmod(round(pf_wrap_360(degrees)), 180);
}

bool pf_gad_enclose_ellipse(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out) {
  pf_half_axes half = pf_half_axes_of(given);
  pf_gad_shift shift = pf_gad_shift_between(given->centre, out->centre);
  double orientation = whole_orientation(grid, half.orientation);
  double turn = half.major == half.minor ? 0 : pf_wrap_360(half.orientation) - orientation;
  /* A turn of 90 degrees less the orientation lays the major axis along x. */
  problem task = {
      grid,
      pf_turn_flat(shift.metres, 90 - orientation),
      {pf_polar(half.major, 90 + turn), pf_polar(half.minor, turn), pf_xyz(0, 0, half.vertical)},
      pf_gad_blur(shift, half.major + half.vertical + fabs(given->centre.alt)),
      pf_axes(given)};
  pf_point size = pf_xyz(half.major, half.minor, half.vertical);
  bool stays = grid == &pf_gad_json && fmod(turn, 180) == 0;
  if (!stays && !find_size(&task, &size)) return false;
  out->measure[PF_SEMI_MAJOR] = size.x;
  out->measure[PF_SEMI_MINOR] = half.major == half.minor ? size.x : size.y;
  out->measure[PF_VERTICAL] = size.z;
  out->measure[PF_ORIENTATION] = orientation;
  return true;
}
