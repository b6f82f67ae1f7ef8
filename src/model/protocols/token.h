/* An item in a list of strings. */
#ifndef PF_MODEL_TOKEN_H
#define PF_MODEL_TOKEN_H

#include "model/report.h"

typedef struct {
  pf_where where;
  pf_text text;
} pf_token;

static inline void pf_add_token(pf_arena *arena, pf_list *list, pf_where where, pf_text text) {
  pf_token *token = PF_LIST_NEW(arena, list, pf_token);
  if (token) *token = (pf_token){where, text};
}

#endif
