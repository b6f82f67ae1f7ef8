/* The table on top of the stack as a shape. */
#ifndef PF_BINDING_CONVERT_PULL_SHAPE_H
#define PF_BINDING_CONVERT_PULL_SHAPE_H

#include "binding/frame/call.h"
#include "model/shape.h"

#pragma GCC visibility push(hidden)

/* NULL, and reported, if it is none. */
/* The same in one pass, for a table that is exactly a geodetic shape with a centre. For any other,
 * it reports nothing and gives NULL. */
pf_shape *pf_pull_plain_shape(pf_call *call, pf_where where);
pf_shape *pf_pull_shape(pf_call *call, pf_where where);

#pragma GCC visibility pop
#endif
