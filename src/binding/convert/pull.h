/* Lua tables as the model. Wrong types and unknown keys are reported, and their values left out.
 * Functions without an index read the value on top of the stack, and leave it there. */
#ifndef PF_BINDING_PULL_H
#define PF_BINDING_PULL_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_IS_DOCUMENT, PF_IS_LOCATION, PF_IS_SHAPE } pf_table_kind;

/* Tells by the keys of the table. */
pf_table_kind pf_kind_of(lua_State *L, int index);

/* A document, a location or a bare shape, as a document; NULL if there is none to be had.
 * `name`, if given, starts the paths in messages. */
pf_document *pf_pull_named(pf_call *call, int index, const char *name);

/* The first argument, checked. */
pf_document *pf_pull_checked(pf_call *call);
/* The same, mended for writing; NULL if it must be refused. */
pf_document *pf_pull_for_encoder(pf_call *call);
/* The same, for any argument. */
pf_document *pf_pull_writable(pf_call *call, int index);

void *pf_pull_record(pf_call *call, const pf_record *record, pf_where where);

#pragma GCC visibility pop
#endif
