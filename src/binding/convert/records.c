#include "binding/convert/records.h"

#include "model/span.h"

_Static_assert(sizeof(pf_within) == sizeof(unsigned), "a choice is stored as an unsigned");

static void *create_location(pf_arena *arena, pf_where where) {
  return pf_location_new(arena, where);
}
static void *create_dynamic(pf_arena *arena, pf_where where) {
  return pf_dynamic_new(arena, where);
}
static void *create_map(pf_arena *arena, pf_where where) {
  return pf_map_new(arena, where);
}

static void *create_unknown(pf_arena *arena, pf_where where) {
  pf_unknown *unknown = PF_ARRAY(arena, pf_unknown, 1);
  if (unknown) *unknown = (pf_unknown){.where = where, .type = PF_ABSENT};
  return unknown;
}

static const pf_field extension_fields[] = {
    PF_NESTED(pf_extension, "within", CHOICE, within, pf_within_names),
    PF_FIELD(pf_extension, "xml", TEXT, xml),
};
const pf_record pf_extension_record = PF_RECORD(pf_extension, "an extension", "RFC 3863 4.2",
                                                extension_fields, PF_NO_METATABLE, NULL);

static const pf_field civic_extension_fields[] = {
    PF_FIELD(pf_civic_extension, "ns", TEXT, ns),
    PF_FIELD(pf_civic_extension, "name", TOKEN, name),
    PF_FIELD(pf_civic_extension, "value", VALUE, value),
};
static const pf_record civic_extension =
    PF_RECORD(pf_civic_extension, "a civic extension", "RFC 6848 2", civic_extension_fields,
              PF_NO_METATABLE, NULL);

static const pf_field civic_fields[] = {
    PF_FIELD(pf_civic, "lang", TOKEN, lang),
    PF_NESTED(pf_civic, "extensions", LIST, extensions, &civic_extension),
#define X(name, catype, old_rank) PF_FIELD(pf_civic, #name, TOKEN, field[PF_CIVIC_##name]),
    PF_CIVIC_FIELDS(X)
#undef X
};
const pf_record pf_civic_record =
    PF_RECORD(pf_civic, "an address", "RFC 5139 4", civic_fields, PF_CIVIC_METATABLE, NULL);

static const pf_field dynamic_fields[] = {
    PF_FIELD(pf_dynamic, "orientation", NUMBER, orientation.angle),
    PF_FIELD(pf_dynamic, "orientation_elevation", NUMBER, orientation.elevation),
    PF_FIELD(pf_dynamic, "speed", NUMBER, speed),
    PF_FIELD(pf_dynamic, "heading", NUMBER, heading.angle),
    PF_FIELD(pf_dynamic, "heading_elevation", NUMBER, heading.elevation),
    PF_FIELD(pf_dynamic, "acceleration", NUMBER, acceleration),
    PF_FIELD(pf_dynamic, "horizontal_uncertainty", CONFIDENCE, horizontal_uncertainty),
    PF_FIELD(pf_dynamic, "vertical_uncertainty", CONFIDENCE, vertical_uncertainty),
};
static const pf_record dynamic =
    PF_RECORD(pf_dynamic, "motion", "RFC 5962 3", dynamic_fields, PF_NO_METATABLE, create_dynamic);

static const pf_field alternate_fields[] = {
    PF_FIELD(pf_alternate, "shape", SHAPE, shape),
    PF_NESTED(pf_alternate, "civic", RECORD, civic, &pf_civic_record),
};
static const pf_record alternate =
    PF_RECORD(pf_alternate, "an alternate", "RFC 5491 3", alternate_fields, PF_NO_METATABLE, NULL);

/* A location starts with its place, so these serve both. */
#define PLACE_FIELDS                                                                               \
  PF_FIELD(pf_place, "shape", SHAPE, shape),                                                       \
      PF_NESTED(pf_place, "civic", RECORD, civic, &pf_civic_record),                               \
      PF_NESTED(pf_place, "dynamic", RECORD, dynamic, &dynamic),                                   \
      PF_FIELD(pf_place, "civic_first", FLAG, civic_first),                                        \
      PF_NESTED(pf_place, "alternates", LIST, alternates, &alternate),                             \
      PF_NESTED(pf_place, "extensions", LIST, extensions, &pf_extension_record)

static const pf_field place_fields[] = {PLACE_FIELDS};
static const pf_record place =
    PF_RECORD(pf_place, "a reference", "RFC 7035 3", place_fields, PF_NO_METATABLE, NULL);

static const pf_field map_fields[] = {
    PF_FIELD(pf_map, "url", TOKEN, url),
    PF_FIELD(pf_map, "type", TOKEN, type),
    PF_FIELD(pf_map, "offset", TRIPLE, offset),
    PF_FIELD(pf_map, "orientation", NUMBER, orientation),
    PF_FIELD(pf_map, "scale", TRIPLE, scale),
};
static const pf_record map =
    PF_RECORD(pf_map, "a map", "RFC 7035 4.11", map_fields, PF_NO_METATABLE, create_map);

static const pf_field relative_fields[] = {
    PF_NESTED(pf_relative, "reference", RECORD, reference, &place),
    PF_FIELD(pf_relative, "offset", SHAPE, offset),
    PF_NESTED(pf_relative, "map", RECORD, map, &map),
};
const pf_record pf_relative_record = PF_RECORD(pf_relative, "a relative location", "RFC 7035 4.2",
                                               relative_fields, PF_NO_METATABLE, NULL);

static const pf_field rules_fields[] = {
    PF_FIELD(pf_rules, "retransmission_allowed", FLAG, retransmission_allowed),
    PF_FIELD(pf_rules, "retention_expiry", TIME, retention_expiry),
    PF_FIELD(pf_rules, "external_ruleset", TOKEN, external_ruleset),
    PF_FIELD(pf_rules, "note_well", TEXT, note_well),
    PF_FIELD(pf_rules, "note_well_lang", TOKEN, note_well_lang),
};
static const pf_record rules =
    PF_RECORD(pf_rules, "the usage rules", "RFC 4119 2.2.2", rules_fields, PF_NO_METATABLE, NULL);

static const pf_field unknown_fields[] = {
    PF_FIELD(pf_unknown, "type", INTEGER, type),
    PF_FIELD(pf_unknown, "hex", HEX, bytes),
    PF_FIELD(pf_unknown, "within", TOKEN, within),
};
static const pf_record unknown = PF_RECORD(pf_unknown, "an unknown TLV", "RFC 7035 4.3",
                                           unknown_fields, PF_NO_METATABLE, create_unknown);

static const pf_field location_fields[] = {
    PLACE_FIELDS,
    PF_NESTED(pf_location, "owner", CHOICE, owner.kind, pf_owner_names),
    PF_FIELD(pf_location, "id", TOKEN, owner.id),
    PF_FIELD(pf_location, "profile", TOKEN, profile),
    PF_FIELD(pf_location, "device_id", TOKEN, owner.device_id),
    PF_FIELD(pf_location, "timestamp", TIME, owner.timestamp),
    PF_FIELD(pf_location, "method", TOKEN, method),
    PF_NESTED(pf_location, "relative", RECORD, relative, &pf_relative_record),
    PF_NESTED(pf_location, "rules", RECORD, rules, &rules),
    PF_FIELD(pf_location, "confidence", CONFIDENCE, confidence.percent),
    PF_NESTED(pf_location, "pdf", CHOICE, confidence.pdf, pf_pdf_names),
    PF_FIELD(pf_location, "provided_by", TEXT, provided_by),
    PF_NESTED(pf_location, "what", CHOICE, what, pf_what_names),
    PF_FIELD(pf_location, "elin", TOKEN, elin),
    PF_NESTED(pf_location, "unknown", LIST, unknown, &unknown),
};
const pf_record pf_location_record =
    PF_RECORD(pf_location, "a location", "RFC 4119 2.2", location_fields, PF_LOCATION_METATABLE,
              create_location);

static const pf_field reference_fields[] = {
    PF_FIELD(pf_reference, "uri", TOKEN, uri),
    PF_FIELD(pf_reference, "expires", TIME, expires),
    PF_FIELD(pf_reference, "source", TOKEN, source),
    PF_FIELD(pf_reference, "order", ORDINAL, order),
};
static const pf_record reference =
    PF_RECORD(pf_reference, "a reference", "RFC 6442 4.1", reference_fields, PF_NO_METATABLE, NULL);

static const pf_field span_fields[] = {
    PF_FIELD(pf_span, "path", TEXT, path),
    PF_FIELD(pf_span, "offset", INTEGER, offset),
    PF_FIELD(pf_span, "length", INTEGER, length),
};
static const pf_record span =
    PF_RECORD(pf_span, "a span", NULL, span_fields, PF_NO_METATABLE, NULL);

static const pf_field document_fields[] = {
    PF_FIELD(pf_document, "entity", TOKEN, entity),
    PF_NESTED(pf_document, "locations", FIXED_LIST, locations, &pf_location_record),
    PF_NESTED(pf_document, "extensions", LIST, extensions, &pf_extension_record),
    PF_NESTED(pf_document, "references", LIST, references, &reference),
    PF_FIELD(pf_document, "routing_allowed", FLAG, routing_allowed),
    PF_FIELD(pf_document, "source", TOKEN, source),
    PF_FIELD(pf_document, "order", ORDINAL, order),
    PF_FIELD(pf_document, "findings", IGNORED, where),
    PF_NESTED(pf_document, "spans", OUTPUT_LIST, spans, &span),
    PF_NESTED(pf_document, "others", LIST, others, &pf_other_document_record),
};
const pf_record pf_document_record = PF_RECORD(pf_document, "a document", "RFC 3863 4.1.1",
                                               document_fields, PF_DOCUMENT_METATABLE, NULL);

/* All but the last field. No record then leads back to itself, so a cyclic table cannot trap us. */
const pf_record pf_other_document_record = {"a further document",
                                            "RFC 5491 3",
                                            document_fields,
                                            PF_COUNT(document_fields) - 1,
                                            PF_DOCUMENT_METATABLE,
                                            sizeof(pf_document),
                                            NULL};

bool pf_record_is_indivisible(const pf_record *record) {
  return record == &pf_relative_record || record == &map || record == &pf_extension_record ||
         record == &civic_extension || record == &unknown;
}

const pf_field *pf_record_field(const pf_record *record, pf_text key) {
  for (size_t i = 0; i < record->field_count; i++) {
    pf_text known = record->fields[i].key;
    if (known.size == key.size && known.data[0] == key.data[0] && pf_text_equal(known, key))
      return &record->fields[i];
  }
  return NULL;
}
