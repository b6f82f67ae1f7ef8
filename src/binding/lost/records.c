#include "binding/lost/records.h"

#include "binding/lost/geometry.h"

#define EXTENSIONS(record) PF_NESTED(record, "extensions", LIST, extensions, &pf_extension_record)
#define REMARK(record)                                                                             \
  PF_FIELD(record, "message", TOKEN, message), PF_FIELD(record, "lang", TOKEN, lang)
#define RECORD(type, noun, section, fields)                                                        \
  PF_RECORD(type, noun, "RFC 5222 " section, fields, PF_NO_METATABLE, NULL)

static const pf_field boundary_fields[] = {
    PF_NESTED(pf_lost_boundary, "geometry", CUSTOM, borders, &pf_borders_converter),
    PF_NESTED(pf_lost_boundary, "civic", LIST, addresses, &pf_civic_record),
    EXTENSIONS(pf_lost_boundary),
};
static const pf_record boundary = RECORD(pf_lost_boundary, "a boundary", "5.5", boundary_fields);

static const pf_field reference_fields[] = {
    PF_FIELD(pf_lost_boundary_reference, "source", TOKEN, source),
    PF_FIELD(pf_lost_boundary_reference, "key", TOKEN, key),
    EXTENSIONS(pf_lost_boundary_reference),
};
static const pf_record reference =
    RECORD(pf_lost_boundary_reference, "a boundary reference", "5.6", reference_fields);

static const pf_field name_fields[] = {
    PF_FIELD(pf_lost_name, "text", VALUE, text),
    PF_FIELD(pf_lost_name, "lang", TOKEN, lang),
};
static const pf_record name = RECORD(pf_lost_name, "a name", "5.3", name_fields);

static const pf_field mapping_fields[] = {
    PF_FIELD(pf_lost_mapping, "service", TOKEN, service),
    PF_FIELD(pf_lost_mapping, "uris", FIXED_TOKENS, uris),
    PF_NESTED(pf_lost_mapping, "names", LIST, names, &name),
    PF_FIELD(pf_lost_mapping, "number", TOKEN, number),
    PF_FIELD(pf_lost_mapping, "source", TOKEN, source),
    PF_FIELD(pf_lost_mapping, "source_id", TOKEN, source_id),
    PF_FIELD(pf_lost_mapping, "last_updated", TIME, last_updated),
    PF_FIELD(pf_lost_mapping, "expires", TIME, expires),
    PF_NESTED(pf_lost_mapping, "boundary", RECORD, boundary, &boundary),
    PF_NESTED(pf_lost_mapping, "boundary_reference", RECORD, boundary_reference, &reference),
    REMARK(pf_lost_mapping),
    EXTENSIONS(pf_lost_mapping),
};
const pf_record pf_lost_mapping_record = RECORD(pf_lost_mapping, "a mapping", "5", mapping_fields);

static const pf_field validation_fields[] = {
    PF_FIELD(pf_lost_validation, "valid", TOKENS, fields[PF_LOST_VALID]),
    PF_FIELD(pf_lost_validation, "invalid", TOKENS, fields[PF_LOST_INVALID]),
    PF_FIELD(pf_lost_validation, "unchecked", TOKENS, fields[PF_LOST_UNCHECKED]),
    EXTENSIONS(pf_lost_validation),
};
static const pf_record validation =
    RECORD(pf_lost_validation, "a validation", "8.4.2", validation_fields);

static const pf_field exception_fields[] = {
    PF_NESTED(pf_lost_exception, "type", CHOICE, type, pf_lost_exception_names),
    REMARK(pf_lost_exception),
    PF_FIELD(pf_lost_exception, "source", TOKEN, source),
    PF_FIELD(pf_lost_exception, "profiles", TOKENS, profiles),
    EXTENSIONS(pf_lost_exception),
};
static const pf_record exception =
    RECORD(pf_lost_exception, "an error or a warning", "13", exception_fields);

static const pf_field via_fields[] = {
    PF_FIELD(pf_lost_via, "source", TOKEN, source),
    EXTENSIONS(pf_lost_via),
};
static const pf_record via = RECORD(pf_lost_via, "a step of the path", "6", via_fields);

/* The messages */

#define OWN(key, type) PF_FIELD(pf_lost_message, #key, type, key)
#define ANY                                                                                        \
  PF_NESTED(pf_lost_message, "type", CHOICE, type, pf_lost_type_names),                            \
      EXTENSIONS(pf_lost_message), PF_FIELD(pf_lost_message, "findings", IGNORED, where)
#define PATH OWN(path, TOKENS), PF_NESTED(pf_lost_message, "path_extensions", LIST, vias, &via)
#define REQUEST ANY, OWN(service, TOKEN), PATH
#define QUERY                                                                                      \
  REQUEST, OWN(recursive, FLAG),                                                                   \
      PF_NESTED(pf_lost_message, "locations", FIXED_LIST, locations, &pf_location_record)
#define RESPONSE ANY, PATH, PF_NESTED(pf_lost_message, "warnings", LIST, exceptions, &exception)

static const pf_field find_fields[] = {
    QUERY, OWN(validate, FLAG),
    PF_NESTED(pf_lost_message, "boundary", CHOICE, delivery, pf_lost_delivery_names)};
static const pf_field list_there_fields[] = {QUERY};
static const pf_field list_fields[] = {REQUEST};
static const pf_field get_fields[] = {ANY, OWN(key, TOKEN)};
static const pf_field found_fields[] = {
    RESPONSE, OWN(location_used, TOKEN),
    PF_NESTED(pf_lost_message, "mappings", FIXED_LIST, mappings, &pf_lost_mapping_record),
    PF_NESTED(pf_lost_message, "validation", RECORD, validation, &validation)};
static const pf_field listed_there_fields[] = {RESPONSE, OWN(services, FIXED_TOKENS),
                                               OWN(location_used, TOKEN)};
static const pf_field listed_fields[] = {RESPONSE, OWN(services, FIXED_TOKENS)};
static const pf_field got_fields[] = {
    RESPONSE, PF_NESTED(pf_lost_message, "boundary", RECORD, boundary, &boundary)};
static const pf_field errors_fields[] = {
    ANY, OWN(source, TOKEN),
    PF_NESTED(pf_lost_message, "errors", FIXED_LIST, exceptions, &exception)};
static const pf_field redirect_fields[] = {ANY, OWN(source, TOKEN), OWN(target, TOKEN),
                                           REMARK(pf_lost_message)};

const pf_record *pf_lost_record(pf_lost_type type) {
  static const pf_record records[] = {
      RECORD(pf_lost_message, "findService", "8.3", find_fields),
      RECORD(pf_lost_message, "listServicesByLocation", "11", list_there_fields),
      RECORD(pf_lost_message, "listServices", "10", list_fields),
      RECORD(pf_lost_message, "getServiceBoundary", "9", get_fields),
      RECORD(pf_lost_message, "findServiceResponse", "8.4", found_fields),
      RECORD(pf_lost_message, "listServicesByLocationResponse", "11", listed_there_fields),
      RECORD(pf_lost_message, "listServicesResponse", "10", listed_fields),
      RECORD(pf_lost_message, "getServiceBoundaryResponse", "9", got_fields),
      RECORD(pf_lost_message, "errors", "13.1", errors_fields),
      RECORD(pf_lost_message, "redirect", "13.3", redirect_fields),
  };
  _Static_assert(PF_COUNT(records) == PF_LOST_REDIRECT, "one for each type, in their order");
  return &records[type - 1];
}
