#include "lost/entry.h"

#include "base/datetime.h"
#include "base/syntax.h"
#include "xml/escape.h"
#include "xml/lost/write.h"

/* How long a client may keep a mapping that has no expiry of its own, in seconds. */
#define LIFETIME 86400

static bool check_routing(pf_report *report, const pf_lost_mapping *mapping) {
  const pf_where *where = &mapping->where;
  if (mapping->uris.count == 0)
    return PF_REJECT(report, PF_FIELD_MISSING, pf_where_key(where, "uris"),
                     "there is no URI to send a call to");
  PF_EACH (const pf_token, uri, mapping->uris) {
    pf_text scheme = {uri->text.data, pf_text_index(uri->text, ':')};
    if (scheme.size == uri->text.size || !pf_is_scheme(scheme))
      return PF_REJECT(report, PF_URI, uri->where, "\"%s\" is not an absolute URI (RFC 5222 5.8)",
                       pf_show(uri->text).text);
  }
  PF_EACH (const pf_lost_name, name, mapping->names)
    if (name->text.size == 0)
      return PF_REJECT(report, PF_FIELD_MISSING, name->where, "the name has no text");
  pf_text service = mapping->service;
  if (service.size > 0 && (!pf_text_has(service, ':') || pf_text_has(service, ' ')))
    return PF_REJECT(report, PF_URI, pf_where_key(where, "service"),
                     "\"%s\" is not a service such as urn:service:sos", pf_show(service).text);
  if (!mapping->boundary && !mapping->boundary_reference) return true;
  return PF_REJECT(report, PF_FIELD_UNKNOWN,
                   pf_where_key(where, mapping->boundary ? "boundary" : "boundary_reference"),
                   "a server takes each boundary from its area");
}

/* RFC 5222 5.1 and 5.2 want the zone to be Z. */
static pf_text in_utc(pf_arena *arena, pf_text text) {
  pf_time time;
  pf_text utc = pf_time_parse(text, &time) ? pf_time_format(arena, time.seconds) : PF_NO_TEXT;
  return utc.size > 0 ? utc : text;
}

static pf_text blank(pf_blank which) {
  return (pf_text){&"\0\1\2\3"[which], 1};
}

static pf_form form_of(pf_arena *home, pf_report *report, const pf_lost_mapping *mapping) {
  pf_text xml = pf_copy(home, pf_lost_write_mapping(report, mapping));
  pf_form form = {{{xml.data, 0}}};
  pf_text *piece = form.pieces;
  for (size_t i = 0; i < xml.size; i++) {
    piece->size++;
    if ((unsigned char)xml.data[i] < PF_BLANKS) (++piece)->data = xml.data + i + 1;
  }
  return form;
}

pf_entry *pf_entry_new(pf_arena *home, pf_report *report, const pf_lost_mapping *mapping,
                       pf_text source) {
  pf_entry *entry = check_routing(report, mapping) ? PF_NEW(home, pf_entry) : NULL;
  if (!entry) return NULL;
  bool is_urn = pf_text_starts_nocase(mapping->service, "urn:");
  entry->service = (is_urn ? pf_lower : pf_copy)(home, mapping->service);

  pf_lost_mapping draft = *mapping;
  draft.service = entry->service.size > 0 ? entry->service : blank(PF_BLANK_SERVICE);
  /* Kamailio 5.6 crashes on a mapping with no name. */
  void *names[] = {&(pf_lost_name){.text = ((const pf_token *)mapping->uris.items[0])->text}};
  if (draft.names.count == 0) draft.names = (pf_list){names, 1, 1};
  draft.last_updated = in_utc(report->arena, draft.last_updated);
  draft.expires =
      draft.expires.size > 0 ? in_utc(report->arena, draft.expires) : blank(PF_BLANK_EXPIRY);
  draft.boundary = &(pf_lost_boundary){.xml = blank(PF_BLANK_BOUNDARY)};
  entry->by_value = form_of(home, report, &draft);
  draft.boundary = NULL;
  draft.boundary_reference =
      &(pf_lost_boundary_reference){.source = source, .key = blank(PF_BLANK_BOUNDARY)};
  entry->by_reference = form_of(home, report, &draft);
  return entry;
}

static void put_expiry(pf_buffer *out, double now) {
  pf_text time = pf_time_format(out->arena, floor(now) + LIFETIME);
  pf_put_text(out, time.size > 0 ? time : PF_TEXT("NO-CACHE"));
}

pf_text pf_entry_fill(pf_arena *arena, const pf_entry *entry, pf_occasion occasion) {
  enum { USUAL_SIZE = 1024 };
  const pf_kept_boundary *kept = occasion.boundary;
  bool by_key = kept && occasion.delivery != PF_BY_VALUE;
  pf_text boundary = by_key ? pf_fingerprint_text(&kept->key) : kept ? kept->xml : PF_NO_TEXT;
  pf_buffer out = {.arena = arena};
  pf_buffer_grow(&out, USUAL_SIZE + boundary.size);
  for (const pf_text *piece = (by_key ? &entry->by_reference : &entry->by_value)->pieces;;
       piece++) {
    char last = piece->data[piece->size - 1];
    pf_put(&out, piece->data, piece->size - 1);
    switch (last) {
    case PF_BLANK_EXPIRY: put_expiry(&out, occasion.now); break;
    case PF_BLANK_SERVICE: pf_put_content(&out, occasion.service); break;
    case PF_BLANK_BOUNDARY: pf_put_text(&out, boundary); break;
    default: pf_put_char(&out, last); return pf_buffer_text(&out);
    }
  }
}
