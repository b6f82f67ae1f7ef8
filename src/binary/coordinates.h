/* The 16 bytes of RFC 6225: three axes of 40 bits, then the version and the datum. */
#ifndef PF_BINARY_COORDINATES_H
#define PF_BINARY_COORDINATES_H

#include <stddef.h>

enum {
  PF_COORDINATES_SIZE = 16,
  PF_AXIS_SIZE = 5,
  PF_COORDINATES_VERSION = 1,
  PF_ALTITUDE_IN_METRES = 1,
  PF_ALTITUDE_IN_FLOORS = 2
};

/* An axis is 6 bits of precision before a two's complement fixed-point value.
 * The altitude is shorter, and has its type in the 4 bits before those. */
typedef struct {
  int bits, fraction;
} pf_fixed_point;

static inline pf_fixed_point pf_fixed_point_of(size_t axis) {
  return axis < 2 ? (pf_fixed_point){34, 25} : (pf_fixed_point){30, 8};
}

#endif
