#include "envelope/edit/query.h"

#include "base/syntax.h"
#include "envelope/message.h"
#include "envelope/read/contact.h"

static void put_field(pf_buffer *query, pf_text name, pf_text value) {
  if (query->size > 0) pf_put_char(query, '&');
  pf_put_escaped(query, name, "");
  pf_put_char(query, '=');
  pf_put_escaped(query, value, "/:+");
}

pf_text pf_repack_query(pf_arena *arena, pf_text query, pf_text request) {
  pf_buffer out = {.arena = arena};
  while (query.size > 0) {
    pf_text field = {query.data, pf_text_index(query, '&')}, name, value;
    pf_take_query_field(arena, &query, &name, &value);
    if (pf_header_kind_of(name) != PF_OTHER_HEADER || pf_text_is_nocase(name, "body")) continue;
    if (out.size > 0) pf_put_char(&out, '&');
    pf_put_text(&out, field);
  }
  pf_scan scan = pf_scan_of(&(pf_report){.arena = arena}, request, NULL);
  pf_headers headers = pf_take_head(&scan, &request);
  for (size_t i = 0; i < headers.count; i++) {
    pf_text value = pf_header_value(arena, &headers.items[i]);
    if (value.size > 0) put_field(&out, pf_header_name(&headers.items[i]), value);
  }
  if (request.size > 0) put_field(&out, PF_TEXT("body"), request);
  return pf_buffer_text(&out);
}
