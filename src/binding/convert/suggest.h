/* What was probably meant by a key or a value that a table cannot have. It is only ever said, and
 * never acted on. */
#ifndef PF_BINDING_CONVERT_SUGGEST_H
#define PF_BINDING_CONVERT_SUGGEST_H

#include "binding/convert/records.h"

#pragma GCC visibility push(hidden)

/* The end of a message, from its semicolon. Empty if nothing is near, or several things are. */
typedef struct {
  char text[96];
} pf_hint;

pf_hint pf_suggest_choice(pf_text value, const char *const *names);
pf_hint pf_suggest_field(pf_text key, const pf_record *record);
pf_hint pf_suggest_axis(pf_text key);
/* The stack ends in the shape's table, the key and its value. */
pf_hint pf_suggest_for_shape(lua_State *L, pf_shape_type type);

#pragma GCC visibility pop
#endif
