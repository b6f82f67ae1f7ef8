/* The arguments and results of pidflo.geo. */
#ifndef PF_BINDING_GEO_ARGUMENTS_H
#define PF_BINDING_GEO_ARGUMENTS_H

#include "binding/convert/pull.h"

#pragma GCC visibility push(hidden)

/* A location or a bare shape, as a location of our own. */
typedef struct {
  pf_location *location;
  bool bare;
} pf_operand;

/* Raises unless the first `tables` arguments are tables. There are `count` arguments in all. */
void pf_geo_begin(pf_call *call, lua_State *L, int tables, int count);

/* Each gives NULL after reporting. A document stands for its selected location. Only the parts that
 * geometry uses are checked. `name` starts the paths in messages, and may be NULL. */
pf_location *pf_pull_located(pf_call *call, int index, const char *name, unsigned part, bool *bare);
pf_operand pf_pull_operand(pf_call *call, int index, const char *name);
pf_shape *pf_pull_any_shape(pf_call *call, int index, const char *name);
pf_shape *pf_pull_geodetic(pf_call *call, int index, const char *name);
pf_shape *pf_pull_point(pf_call *call, int index);
/* A relative location by itself, or the one in a location. It has a map. */
pf_relative *pf_pull_mapped(pf_call *call, int index);

bool pf_require_geodetic(pf_call *call, const pf_shape *shape);
bool pf_require_comparable(pf_call *call, const pf_shape *a, const pf_shape *b);
bool pf_require_finite(pf_call *call, const char *name, double value);
/* What a function returns, an encoder must accept. */
bool pf_require_sound(pf_call *call, pf_shape *shape);

/* Each ends the call; with a failure, if one was reported or the result is not finite. */
int pf_return_numbers(pf_call *call, const double *values, int count);
/* As one table with these keys. */
int pf_return_named(pf_call *call, const char *const *keys, const double *values, int count);
/* As a list of x, y and perhaps z. */
int pf_return_points(pf_call *call, const pf_shape *ring);
int pf_return_operand(pf_call *call, pf_operand operand);
int pf_return_shape(pf_call *call, pf_shape shape);

#pragma GCC visibility pop
#endif
