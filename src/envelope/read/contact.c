#include "envelope/read/contact.h"

#include "envelope/transfer.h"

pf_text pf_contact_query(pf_text contact) {
  /* The display name comes off first, because quotes may hide a bracket. */
  pf_text uri = contact;
  pf_take_item(&uri, '<');
  if (uri.data)
    uri.size = pf_text_index(uri, '>');
  else
    uri = contact;
  /* The user may have a "?" too, and a careless query an "@". */
  size_t at = pf_text_index(uri, '@');
  if (at < pf_text_index(uri, '=')) uri = pf_text_from(uri, at);
  size_t mark = pf_text_index(uri, '?');
  return mark < uri.size ? pf_text_from(uri, mark + 1) : PF_NO_TEXT;
}

void pf_take_query_field(pf_arena *arena, pf_text *query, pf_text *name, pf_text *value) {
  pf_text field = {query->data, pf_text_index(*query, '&')};
  *query = pf_text_from(*query, field.size + (field.size < query->size));
  size_t equals = pf_text_index(field, '=');
  *name = pf_percent_decode(arena, (pf_text){field.data, equals});
  *value = pf_percent_decode(arena, pf_text_after(field, equals + 1));
}

static void put_header(pf_buffer *message, pf_text name, pf_text value) {
  pf_put_text(message, name);
  pf_put_char(message, ':');
  for (size_t i = 0; i < value.size; i++)
    pf_put_char(message, (char)(pf_is_space(value.data[i]) ? ' ' : value.data[i]));
  pf_put_string(message, "\r\n");
}

pf_text pf_unpack_query(pf_arena *arena, pf_text query) {
  pf_buffer message = {.arena = arena};
  pf_text name, value, body = PF_NO_TEXT;
  bool is_announced = false;
  while (query.size > 0) {
    pf_take_query_field(arena, &query, &name, &value);
    is_announced |= pf_header_kind_of(name) == PF_GEOLOCATION_HEADER;
    if (pf_text_is_nocase(name, "body"))
      body = body.size > 0 ? body : value;
    else if (pf_header_kind_of(name) != PF_OTHER_HEADER)
      put_header(&message, name, value);
  }
  if (!is_announced && body.size == 0) return PF_NO_TEXT;
  /* An empty header keeps the blank line from being taken for one that comes before a message. */
  pf_put_string(&message, "Via:\r\n\r\n");
  pf_put_text(&message, body);
  return pf_buffer_text(&message);
}
