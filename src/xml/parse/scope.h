/* The namespaces in scope, and which of them each element has used.
 * That is enough to cut an element out of its document and make it stand alone. */
#ifndef PF_XML_SCOPE_H
#define PF_XML_SCOPE_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

enum { PF_MAX_NAMESPACES = 1024 };

/* Prefixes come from libxml2's dictionary, so they compare by address. NULL is the default. */
typedef struct {
  const char *prefix;
  const char *uri; /* NULL if the prefix was never declared */
  size_t depth;    /* of the element that declares it; the root is 1 */
  size_t used_by;  /* the serial number of the last element to use it */
} pf_binding;

typedef struct {
  pf_buffer bindings;
  size_t depth, serial;
} pf_scope;

/* The scope is zeroed, or has served before with this arena and keeps its memory. */
void pf_scope_init(pf_scope *scope, pf_arena *arena);

static inline pf_binding *pf_scope_bindings(const pf_scope *scope) {
  return (void *)scope->bindings.data;
}
static inline size_t pf_scope_count(const pf_scope *scope) {
  return scope->bindings.size / sizeof(pf_binding);
}

static inline size_t pf_scope_size(const pf_scope *scope) {
  return pf_scope_count(scope) > 0 ? pf_scope_count(scope) - 1 : 0;
}

/* `declared` holds `count` pairs of prefix and URI. */
static inline void pf_scope_enter(pf_scope *scope, const char *const *declared, size_t count) {
  scope->depth++, scope->serial++;
  for (size_t i = 0; i < count; i++) {
    const char *uri = declared[2 * i + 1];
    pf_binding binding = {declared[2 * i], uri ? uri : "", scope->depth, 0};
    pf_put(&scope->bindings, &binding, sizeof binding);
  }
}

static inline void pf_scope_leave(pf_scope *scope) {
  size_t count = pf_scope_count(scope);
  while (count > 0 && pf_scope_bindings(scope)[count - 1].depth == scope->depth) count--;
  scope->bindings.size = count * sizeof(pf_binding);
  scope->depth--;
}

/* False if the prefix is not in scope. */
static inline bool pf_scope_use(pf_scope *scope, const char *prefix) {
  pf_binding *bindings = pf_scope_bindings(scope);
  for (size_t i = pf_scope_count(scope); i-- > 0;) {
    if (bindings[i].prefix != prefix) continue;
    bindings[i].used_by = scope->serial;
    return true;
  }
  return false;
}

/* For a prefix that stands in text; an empty one is the default. NULL if it is not declared. */
const char *pf_scope_uri(const pf_scope *scope, pf_text prefix);
void pf_scope_add_undeclared(pf_scope *scope, const char *prefix);
/* Declares what the current element, numbered `serial`, has used of its ancestors' namespaces.
 * `default_uri`, if given, replaces the default namespace. Returns how many. */
size_t pf_scope_put_inherited(const pf_scope *scope, pf_buffer *out, size_t serial,
                              pf_text default_uri);

#pragma GCC visibility pop
#endif
