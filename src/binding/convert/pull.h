/* Lua tables as the model. Wrong types and unknown keys are reported, and their values left out.
 * Functions without an index read the value on top of the stack, and leave it there. */
#ifndef PF_BINDING_PULL_H
#define PF_BINDING_PULL_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

typedef enum { PF_IS_DOCUMENT, PF_IS_LOCATION, PF_IS_SHAPE } pf_table_kind;

/* Tells by the keys of the table. */
pf_table_kind pf_kind_of(lua_State *L, int index);
/* Nil, a JSON null, or an empty table. */
bool pf_is_absent(lua_State *L);

/* A document, a location or a bare shape, as a document; NULL if there is none to be had.
 * `name`, if given, starts the paths in messages. */
pf_document *pf_pull_named(pf_call *call, int index, const char *name);

/* The first argument, checked. */
pf_document *pf_pull_checked(pf_call *call);
/* The same, mended for writing; NULL if it must be refused. */
pf_document *pf_pull_for_encoder(pf_call *call);

void *pf_pull_record(pf_call *call, const pf_record *record, pf_where where);
pf_shape *pf_pull_shape(pf_call *call, pf_where where);

/* For pull_shape.c */
bool pf_pull_number(pf_call *call, pf_where where, double *number);
/* The index of the name, or -1. */
int pf_pull_choice(pf_call *call, pf_where where, const char *const *names);
bool pf_pull_length(pf_call *call, pf_where where, size_t *length);
bool pf_report_type(pf_call *call, pf_where where, const char *expected);
/* The key is just below the top. */
void pf_report_key(pf_call *call, const pf_where *table, const char *noun);

#pragma GCC visibility pop
#endif
