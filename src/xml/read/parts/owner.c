#include "xml/read/parts/owner.h"

#include "model/select.h"

/* Timestamps and device ids */

static void report_overruled(pf_reader *reader, uint32_t line, const char *name) {
  pf_where where = {PF_AT_LINE, line, name, .clause = "RFC 4119 2.2"};
  PF_WARN(reader->report, PF_ELEMENT_REPEATED, where,
          "another one applies to this location, so this one is left out");
}

static void set_timestamp(pf_reader *reader, pf_owner *owner, pf_text timestamp, uint32_t line,
                          bool overrules) {
  if (timestamp.size == 0) return;
  if (owner->timestamp.size > 0 && !pf_text_equal(owner->timestamp, timestamp))
    report_overruled(reader, overrules ? owner->timestamp_line : line, "timestamp");
  if (owner->timestamp.size == 0 || overrules)
    owner->timestamp = timestamp, owner->timestamp_line = line;
}

static void close_timestamp(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (!pf_require_text(reader, frame, text)) return;
  bool overrules = !(frame->rule.flags & PF_MISPLACED) && !frame->repeated;
  set_timestamp(reader, &pf_into(frame)->location->owner, pf_collapse(reader->arena, text),
                frame->where.number, overrules);
}

static void close_device_id(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_owner *owner = &pf_into(frame)->location->owner;
  pf_store_token(reader, &owner->device_id, text);
  owner->device_id_line = frame->where.number;
}

const pf_element pf_timestamp_element = {
    .clause = "RFC 3863 4.1.7", .content = PF_HOLDS_TEXT, .close = close_timestamp};
const pf_element pf_device_id_element = {
    .clause = "RFC 4479 5", .content = PF_HOLDS_TEXT, .global = true, .close = close_device_id};

/* Stand-ins */

void pf_open_stand_in(pf_frame *frame, pf_location *stand_in) {
  stand_in->place.where = frame->where;
  stand_in->owner.kind = PF_TUPLE;
  stand_in->confidence.percent = PF_ABSENT;
  pf_into(frame)->location = stand_in;
  pf_into(frame)->place = &stand_in->place;
}

static void hand_on(pf_reader *reader, const pf_location *from, pf_location *to, bool from_owner) {
  uint32_t line = from->place.where.number;
  set_timestamp(reader, &to->owner, from->owner.timestamp, from->owner.timestamp_line, from_owner);
  if (pf_has(from->confidence.percent)) {
    if (pf_has(to->confidence.percent))
      report_overruled(reader, from->confidence.line, "confidence");
    else
      to->confidence = from->confidence;
  }
  if (from->method.size > 0) {
    if (to->method.size > 0)
      report_overruled(reader, line, "method");
    else
      to->method = from->method;
  }
  if (from->provided_by.size > 0) {
    if (to->provided_by.size > 0)
      report_overruled(reader, line, "provided-by");
    else
      to->provided_by = from->provided_by;
  }
  if (from->rules) {
    if (to->rules)
      report_overruled(reader, line, "usage-rules");
    else
      to->rules = from->rules;
  }
}

/* Each location's table will have its own copy of this much text. */
static size_t shared_size(const pf_location *stand_in) {
  const pf_owner *owner = &stand_in->owner;
  const pf_rules *rules = stand_in->rules;
  size_t size = owner->id.size + owner->device_id.size + owner->timestamp.size +
                stand_in->method.size + stand_in->provided_by.size;
  if (!rules) return size;
  return size + rules->retention_expiry.size + rules->external_ruleset.size +
         rules->note_well.size + rules->note_well_lang.size;
}

void pf_close_stand_in(pf_reader *reader, pf_frame *frame, size_t first) {
  pf_list *locations = &pf_into(frame)->document->locations;
  const pf_location *stand_in = pf_into(frame)->location;
  unsigned parts = pf_location_parts(stand_in);
  for (size_t i = first; i < locations->count; i++) {
    if (i > first && !pf_parse_charge(&reader->parse, shared_size(stand_in))) return;
    if (parts) hand_on(reader, stand_in, locations->items[i], stand_in->owner.line > 0);
  }
  pf_location *heir = parts & PF_PART_CONTENT ? NULL : pf_list_at(locations, first);
  if (heir) {
    PF_EACH (pf_extension, extension, stand_in->place.extensions)
      pf_list_add(reader->arena, &heir->place.extensions, extension);
    return;
  }
  /* A description with no geopriv around it is a location all the same. */
  pf_location *own = parts & (PF_PART_CONTENT | PF_PART_EXTENSIONS)
                         ? PF_LIST_NEW(reader->arena, locations, pf_location)
                         : NULL;
  if (own) *own = *stand_in;
}
