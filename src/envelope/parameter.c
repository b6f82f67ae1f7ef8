/* The lists and parameters inside a header's value. */
#include "envelope/header.h"

/* The index of what closes the quoted string or the angle brackets that start at `at`. */
static size_t closing(pf_text text, size_t at) {
  if (text.data[at] == '<') return at + pf_text_index(pf_text_from(text, at), '>');
  while (++at < text.size && text.data[at] != '"') at += text.data[at] == '\\';
  return at;
}

pf_text pf_take_item(pf_text *list, char separator) {
  pf_text text = *list;
  size_t at = 0;
  for (; at < text.size && text.data[at] != separator; at++)
    if (text.data[at] == '"' || text.data[at] == '<') at = closing(text, at);
  *list = at < text.size ? pf_text_from(text, at + 1) : PF_NO_TEXT;
  return pf_text_trim((pf_text){text.data, at < text.size ? at : text.size});
}

bool pf_unwrap(pf_text *text, char open, char close) {
  if (text->size < 2 || text->data[0] != open || text->data[text->size - 1] != close) return false;
  *text = (pf_text){text->data + 1, text->size - 2};
  return true;
}

static pf_text unquote(pf_arena *arena, pf_text value) {
  if (!pf_unwrap(&value, '"', '"') || !pf_text_has(value, '\\')) return value;
  pf_buffer plain = {.arena = arena};
  for (size_t i = 0; i < value.size; i++) {
    i += value.data[i] == '\\' && i + 1 < value.size;
    pf_put_char(&plain, value.data[i]);
  }
  return pf_buffer_text(&plain);
}

pf_text pf_parameter(pf_arena *arena, pf_text parameters, const char *name) {
  while (parameters.data) {
    pf_text item = pf_take_item(&parameters, ';');
    size_t equals = pf_text_index(item, '=');
    if (pf_text_is_nocase(pf_text_trim((pf_text){item.data, equals}), name))
      return unquote(arena, pf_text_trim(pf_text_after(item, equals + 1)));
  }
  return PF_NO_TEXT;
}
