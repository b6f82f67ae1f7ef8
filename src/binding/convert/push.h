/* The model as Lua tables, each made at its final size. */
#ifndef PF_BINDING_PUSH_H
#define PF_BINDING_PUSH_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

/* With its `findings`, if there are any. */
void pf_push_result(lua_State *L, const pf_record *record, const void *data,
                    const pf_list *findings);
void pf_push_record(lua_State *L, const pf_record *record, const void *data);
void pf_push_shape(lua_State *L, const pf_shape *shape);
void pf_push_finding(lua_State *L, const pf_finding *finding);
void pf_push_findings(lua_State *L, const pf_list *findings);

#pragma GCC visibility pop
#endif
