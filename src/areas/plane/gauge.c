#include "areas/plane/gauge.h"

#include "geo/earth.h"

/* The surface at a latitude goes with cos / (1 - e2 sin2)^2, which is this to 1 part in 10,000. */
#define OF_COS (1 + PF_ECCENTRICITY2 / 2)
#define OF_COS_3 (-PF_ECCENTRICITY2 / 2)

void pf_gauge_init(pf_gauge *gauge, pf_window window) {
  gauge->middle = (window.bottom + window.top) / 2;
  double reach = pf_radians(window.top - gauge->middle);
  double c = cos(pf_radians(gauge->middle)), s = sin(pf_radians(gauge->middle));
  /* The derivatives of each wave, as a pair that turns by a quarter each time. */
  pf_xy once = {OF_COS * c, OF_COS * s};
  pf_xy thrice = {OF_COS_3 * c * (4 * c * c - 3), OF_COS_3 * s * (3 - 4 * s * s)};
  double scale = 1, neglected = 1;
  for (gauge->count = 0; gauge->count < PF_GAUGE_TERMS && neglected > 1e-8;) {
    double power = (double)++gauge->count;
    scale /= power + 1;
    gauge->terms[gauge->count - 1] = (once.x + thrice.x) * scale;
    scale = pf_radians(scale);
    once = (pf_xy){-once.y, once.x}, thrice = (pf_xy){-3 * thrice.y, 3 * thrice.x};
    /* At a pole the first term vanishes, so the second is the measure of the rest. */
    if (power > 1) neglected *= 2 * reach / (power + 1);
  }
}

static double floor_of(const pf_gauge *gauge, const pf_strips *strips) {
  return pf_gauge_mean(gauge, strips->window.bottom, strips->window.bottom);
}

double pf_gauge_strips(const pf_gauge *gauge, const pf_strips *strips) {
  double sum = 0, below = floor_of(gauge, strips);
  for (size_t i = 0; i < strips->count; i++) {
    const pf_strip *strip = pf_strip_at(strips, i);
    sum +=
        (strip->from.x - strip->to.x) * (pf_gauge_mean(gauge, strip->from.y, strip->to.y) - below);
  }
  return sum;
}

/* The mean under the lower of two edges, which run from the heights in `a` to those in `b`. */
static double mean_under_both(const pf_gauge *gauge, const double a[2], const double b[2]) {
  double start = pf_lesser(a[0], a[1]), end = pf_lesser(b[0], b[1]);
  double gap_a = a[0] - a[1], gap_b = b[0] - b[1];
  if (gap_a * gap_b >= 0) return pf_gauge_mean(gauge, start, end);
  double along = gap_a / (gap_a - gap_b), crossing = a[0] + (b[0] - a[0]) * along;
  return along * pf_gauge_mean(gauge, start, crossing) +
         (1 - along) * pf_gauge_mean(gauge, crossing, end);
}

static double shared_by_pairs(const pf_gauge *gauge, const pf_strips *a, const pf_strips *b) {
  double sum = 0, below = floor_of(gauge, a);
  for (size_t i = 0; i < a->count; i++) {
    const pf_strip p = *pf_strip_at(a, i);
    double west = pf_lesser(p.from.x, p.to.x), east = pf_greater(p.from.x, p.to.x), of_p = 0;
    for (size_t j = 0; j < b->count; j++) {
      const pf_strip *q = pf_strip_at(b, j);
      double from = pf_clamp(q->from.x, west, east), to = pf_clamp(q->to.x, west, east);
      if (from == to) continue;
      const double start[] = {pf_height_at(p.from, p.to, from), pf_height_at(q->from, q->to, from)};
      const double end[] = {pf_height_at(p.from, p.to, to), pf_height_at(q->from, q->to, to)};
      of_p += (from - to) * (mean_under_both(gauge, start, end) - below);
    }
    sum += p.from.x > p.to.x ? of_p : -of_p;
  }
  return sum;
}

/* Two long borders are cut into halves until one of them is short. */
static double shared(const pf_gauge *gauge, const pf_strips *a, const pf_strips *b,
                     unsigned depth) {
  enum { FEW = 16, DEEPEST = 20 };
  if (a->count <= FEW || b->count <= FEW || depth == DEEPEST || pf_strips_inner_count(a) <= FEW ||
      pf_strips_inner_count(b) <= FEW)
    return shared_by_pairs(gauge, a, b);
  double sum = 0;
  for (int half = 0; half < 2; half++) {
    pf_strips of_a = pf_strips_half(a, depth, half), of_b = pf_strips_half(b, depth, half);
    sum += shared(gauge, &of_a, &of_b, depth + 1);
    pf_strips_close(&of_a);
  }
  return sum;
}

double pf_gauge_shared(const pf_gauge *gauge, const pf_strips *a, const pf_strips *b) {
  return shared(gauge, a, b, 0);
}
