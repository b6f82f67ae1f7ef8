#include "binding/convert/records.h"

#include "model/span.h"

#define FIELD(record, key, type, member)                                                           \
  { PF_LITERAL(key), PF_FIELD_##type, offsetof(record, member), NULL }
#define NESTED(record, key, type, member, detail)                                                  \
  { PF_LITERAL(key), PF_FIELD_##type, offsetof(record, member), detail }
#define RECORD(type, noun, clause, fields, metatable, create)                                      \
  { noun, clause, fields, PF_COUNT(fields), metatable, sizeof(type), create }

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
    NESTED(pf_extension, "within", CHOICE, within, pf_within_names),
    FIELD(pf_extension, "xml", TEXT, xml),
};
static const pf_record extension =
    RECORD(pf_extension, "an extension", "RFC 3863 4.2", extension_fields, PF_NO_METATABLE, NULL);

static const pf_field civic_extension_fields[] = {
    FIELD(pf_civic_extension, "ns", TEXT, ns),
    FIELD(pf_civic_extension, "name", TOKEN, name),
    FIELD(pf_civic_extension, "value", VALUE, value),
};
static const pf_record civic_extension =
    RECORD(pf_civic_extension, "a civic extension", "RFC 6848 2", civic_extension_fields,
           PF_NO_METATABLE, NULL);

static const pf_field civic_fields[] = {
    FIELD(pf_civic, "lang", TOKEN, lang),
    NESTED(pf_civic, "extensions", LIST, extensions, &civic_extension),
#define X(name, catype, old_rank) FIELD(pf_civic, #name, TOKEN, field[PF_CIVIC_##name]),
    PF_CIVIC_FIELDS(X)
#undef X
};
const pf_record pf_civic_record =
    RECORD(pf_civic, "an address", "RFC 5139 4", civic_fields, PF_CIVIC_METATABLE, NULL);

static const pf_field dynamic_fields[] = {
    FIELD(pf_dynamic, "orientation", NUMBER, orientation.angle),
    FIELD(pf_dynamic, "orientation_elevation", NUMBER, orientation.elevation),
    FIELD(pf_dynamic, "speed", NUMBER, speed),
    FIELD(pf_dynamic, "heading", NUMBER, heading.angle),
    FIELD(pf_dynamic, "heading_elevation", NUMBER, heading.elevation),
    FIELD(pf_dynamic, "acceleration", NUMBER, acceleration),
};
static const pf_record dynamic =
    RECORD(pf_dynamic, "motion", "RFC 5962 3", dynamic_fields, PF_NO_METATABLE, create_dynamic);

static const pf_field alternate_fields[] = {
    FIELD(pf_alternate, "shape", SHAPE, shape),
    NESTED(pf_alternate, "civic", RECORD, civic, &pf_civic_record),
};
static const pf_record alternate =
    RECORD(pf_alternate, "an alternate", "RFC 5491 3", alternate_fields, PF_NO_METATABLE, NULL);

/* A location starts with its place, so these serve both. */
#define PLACE_FIELDS                                                                               \
  FIELD(pf_place, "shape", SHAPE, shape),                                                          \
      NESTED(pf_place, "civic", RECORD, civic, &pf_civic_record),                                  \
      NESTED(pf_place, "dynamic", RECORD, dynamic, &dynamic),                                      \
      FIELD(pf_place, "civic_first", FLAG, civic_first),                                           \
      NESTED(pf_place, "alternates", LIST, alternates, &alternate),                                \
      NESTED(pf_place, "extensions", LIST, extensions, &extension)

static const pf_field place_fields[] = {PLACE_FIELDS};
static const pf_record place =
    RECORD(pf_place, "a reference", "RFC 7035 3", place_fields, PF_NO_METATABLE, NULL);

static const pf_field map_fields[] = {
    FIELD(pf_map, "url", TOKEN, url),        FIELD(pf_map, "type", TOKEN, type),
    FIELD(pf_map, "offset", TRIPLE, offset), FIELD(pf_map, "orientation", NUMBER, orientation),
    FIELD(pf_map, "scale", TRIPLE, scale),
};
static const pf_record map =
    RECORD(pf_map, "a map", "RFC 7035 4.11", map_fields, PF_NO_METATABLE, create_map);

static const pf_field relative_fields[] = {
    NESTED(pf_relative, "reference", RECORD, reference, &place),
    FIELD(pf_relative, "offset", SHAPE, offset),
    NESTED(pf_relative, "map", RECORD, map, &map),
};
const pf_record pf_relative_record = RECORD(pf_relative, "a relative location", "RFC 7035 4.2",
                                            relative_fields, PF_NO_METATABLE, NULL);

static const pf_field rules_fields[] = {
    FIELD(pf_rules, "retransmission_allowed", FLAG, retransmission_allowed),
    FIELD(pf_rules, "retention_expiry", TIME, retention_expiry),
    FIELD(pf_rules, "external_ruleset", TOKEN, external_ruleset),
    FIELD(pf_rules, "note_well", TEXT, note_well),
    FIELD(pf_rules, "note_well_lang", TOKEN, note_well_lang),
};
static const pf_record rules =
    RECORD(pf_rules, "the usage rules", "RFC 4119 2.2.2", rules_fields, PF_NO_METATABLE, NULL);

static const pf_field unknown_fields[] = {
    FIELD(pf_unknown, "type", INTEGER, type),
    FIELD(pf_unknown, "hex", HEX, bytes),
    FIELD(pf_unknown, "within", TOKEN, within),
};
static const pf_record unknown = RECORD(pf_unknown, "an unknown TLV", "RFC 7035 4.3",
                                        unknown_fields, PF_NO_METATABLE, create_unknown);

static const pf_field location_fields[] = {
    PLACE_FIELDS,
    NESTED(pf_location, "owner", CHOICE, owner.kind, pf_owner_names),
    FIELD(pf_location, "id", TOKEN, owner.id),
    FIELD(pf_location, "device_id", TOKEN, owner.device_id),
    FIELD(pf_location, "timestamp", TIME, owner.timestamp),
    FIELD(pf_location, "method", TOKEN, method),
    NESTED(pf_location, "relative", RECORD, relative, &pf_relative_record),
    NESTED(pf_location, "rules", RECORD, rules, &rules),
    FIELD(pf_location, "confidence", CONFIDENCE, confidence.percent),
    NESTED(pf_location, "pdf", CHOICE, confidence.pdf, pf_pdf_names),
    FIELD(pf_location, "provided_by", TEXT, provided_by),
    NESTED(pf_location, "what", CHOICE, what, pf_what_names),
    FIELD(pf_location, "elin", TOKEN, elin),
    NESTED(pf_location, "unknown", LIST, unknown, &unknown),
};
const pf_record pf_location_record =
    RECORD(pf_location, "a location", "RFC 4119 2.2", location_fields, PF_LOCATION_METATABLE,
           create_location);

static const pf_field reference_fields[] = {
    FIELD(pf_reference, "uri", TOKEN, uri),
    FIELD(pf_reference, "expires", TIME, expires),
    FIELD(pf_reference, "source", TOKEN, source),
    FIELD(pf_reference, "order", ORDINAL, order),
};
static const pf_record reference =
    RECORD(pf_reference, "a reference", "RFC 6442 4.1", reference_fields, PF_NO_METATABLE, NULL);

static const pf_field span_fields[] = {
    FIELD(pf_span, "path", TEXT, path),
    FIELD(pf_span, "offset", INTEGER, offset),
    FIELD(pf_span, "length", INTEGER, length),
};
static const pf_record span = RECORD(pf_span, "a span", NULL, span_fields, PF_NO_METATABLE, NULL);

static const pf_field document_fields[] = {
    FIELD(pf_document, "entity", TOKEN, entity),
    NESTED(pf_document, "locations", FIXED_LIST, locations, &pf_location_record),
    NESTED(pf_document, "extensions", LIST, extensions, &extension),
    NESTED(pf_document, "references", LIST, references, &reference),
    FIELD(pf_document, "routing_allowed", FLAG, routing_allowed),
    FIELD(pf_document, "source", TOKEN, source),
    FIELD(pf_document, "order", ORDINAL, order),
    FIELD(pf_document, "findings", IGNORED, where),
    NESTED(pf_document, "spans", OUTPUT_LIST, spans, &span),
    NESTED(pf_document, "others", LIST, others, &pf_other_document_record),
};
const pf_record pf_document_record = RECORD(pf_document, "a document", "RFC 3863 4.1.1",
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
  return record == &pf_relative_record || record == &map || record == &extension ||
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
