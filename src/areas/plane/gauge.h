/* How much of the ellipsoid's surface a strip covers, in square degrees of the equator. */
#ifndef PF_AREAS_PLANE_GAUGE_H
#define PF_AREAS_PLANE_GAUGE_H

#include "areas/plane/strip.h"

#pragma GCC visibility push(hidden)

enum { PF_GAUGE_TERMS = 24 };

/* The surface between the middle latitude of a window and any other, as a power series. Unlike a
 * difference of sines it is quick, and keeps its digits in a small window at a pole. */
typedef struct {
  double middle;
  size_t count;
  double terms[PF_GAUGE_TERMS]; /* of the powers from 1, each divided by its power + 1 */
} pf_gauge;

void pf_gauge_init(pf_gauge *gauge, pf_window window);

/* The mean of that surface, for a degree of longitude, along an edge between two latitudes. */
static inline double pf_gauge_mean(const pf_gauge *gauge, double from, double to) {
  double a = from - gauge->middle, b = to - gauge->middle, power = 1, products = 1, sum = 0;
  for (size_t i = 0; i < gauge->count; i++) {
    power *= a;
    products = products * b + power;
    sum += gauge->terms[i] * products;
  }
  return sum;
}

/* The sum of the strips, within their window. */
double pf_gauge_strips(const pf_gauge *gauge, const pf_strips *strips);
/* What two such sums share. They have the same window. */
double pf_gauge_shared(const pf_gauge *gauge, const pf_strips *a, const pf_strips *b);

#pragma GCC visibility pop
#endif
