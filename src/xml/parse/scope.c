#include "xml/parse/scope.h"

#include "xml/escape.h"

void pf_scope_init(pf_scope *scope, pf_arena *arena) {
  scope->depth = scope->serial = scope->bindings.size = 0;
  scope->bindings.arena = arena;
  if (!scope->bindings.data) pf_buffer_grow(&scope->bindings, 16 * sizeof(pf_binding));
  pf_put(&scope->bindings, &(pf_binding){.uri = ""}, sizeof(pf_binding));
}

const char *pf_scope_uri(const pf_scope *scope, pf_text prefix) {
  const pf_binding *bindings = pf_scope_bindings(scope);
  for (size_t i = pf_scope_count(scope); i-- > 0;) {
    const char *known = bindings[i].prefix ? bindings[i].prefix : "";
    if (strncmp(known, prefix.data, prefix.size) == 0 && !known[prefix.size])
      return bindings[i].uri;
  }
  return NULL;
}

void pf_scope_add_undeclared(pf_scope *scope, const char *prefix) {
  pf_binding binding = {.prefix = prefix, .used_by = scope->serial};
  pf_buffer_insert(&scope->bindings, 0, (pf_text){(const char *)&binding, sizeof binding});
}

size_t pf_scope_put_inherited(const pf_scope *scope, pf_buffer *out, size_t serial,
                              pf_text default_uri) {
  const pf_binding *bindings = pf_scope_bindings(scope);
  size_t written = 0;
  for (size_t i = 0; i < pf_scope_count(scope) && bindings[i].depth < scope->depth; i++) {
    const pf_binding *binding = &bindings[i];
    if (binding->used_by < serial) continue;
    pf_text prefix = pf_text_of(binding->prefix), uri = pf_text_of(binding->uri);
    pf_buffer placeholder = {.arena = out->arena};
    if (!binding->uri) {
      pf_put_string(&placeholder, "urn:x-undeclared:");
      pf_put_text(&placeholder, prefix);
      uri = pf_buffer_text(&placeholder);
    }
    pf_put_declaration(out, prefix, !binding->prefix && default_uri.size > 0 ? default_uri : uri);
    written++;
  }
  return written;
}
