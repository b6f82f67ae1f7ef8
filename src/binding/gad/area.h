/* The GeographicArea of 3GPP TS 29.572, as a Lua table. */
#ifndef PF_BINDING_GAD_AREA_H
#define PF_BINDING_GAD_AREA_H

#include "binary/gad/fit.h"
#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

/* A document that is not yet checked, or NULL after a refusal. */
pf_document *pf_pull_gad_area(pf_call *call, int index);
void pf_push_gad_area(lua_State *L, const pf_gad_area *area);

#pragma GCC visibility pop
#endif
