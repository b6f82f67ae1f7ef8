/* What a findServiceResponse tells: its mappings, and the validation of an address. */
#include "xml/lost/elements.h"

pf_text pf_read_service(pf_reader *reader, pf_text text) {
  text = pf_collapse(reader->arena, text);
  /* RFC 5031 3: they are equal whatever their case. NENA has two registries of the same form. */
  bool is_service_urn = pf_text_starts_nocase(text, "urn:service:") ||
                        pf_text_starts_nocase(text, "urn:emergency:service:") ||
                        pf_text_starts_nocase(text, "urn:nena:service:");
  return is_service_urn ? pf_lower(reader->arena, text) : text;
}

/* Mappings: RFC 5222 5 */

static pf_lost_mapping *mapping_of(const pf_frame *frame) {
  return frame->context.target;
}

static void open_name(pf_reader *reader, pf_frame *frame) {
  *(pf_text *)pf_state(frame) = pf_required_attribute(reader, frame, PF_N_LANG);
}

static void close_name(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_lost_name *name = PF_LIST_NEW(reader->arena, &mapping_of(frame)->names, pf_lost_name);
  if (name)
    *name =
        (pf_lost_name){frame->where, pf_collapse(reader->arena, text), *(pf_text *)pf_state(frame)};
}

static void close_service(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (!frame->repeated) mapping_of(frame)->service = pf_read_service(reader, text);
}

static void close_uri(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (pf_require_text(reader, frame, text))
    pf_add_token(reader->arena, &mapping_of(frame)->uris, frame->where,
                 pf_collapse(reader->arena, text));
}

static void close_number(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (pf_require_text(reader, frame, text))
    pf_store_token(reader, &mapping_of(frame)->number, text);
}

static void open_reference(pf_reader *reader, pf_frame *frame) {
  pf_lost_boundary_reference *reference = PF_NEW(reader->arena, pf_lost_boundary_reference);
  if (!reference) return;
  reference->where = frame->where;
  reference->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  reference->key = pf_required_attribute(reader, frame, PF_N_KEY);
  frame->context.extensions = &reference->extensions;
  if (!frame->repeated) mapping_of(frame)->boundary_reference = reference;
}

static void open_mapping(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = frame->context.target;
  pf_lost_mapping *mapping = PF_LIST_NEW(reader->arena, &message->mappings, pf_lost_mapping);
  if (!mapping) return;
  mapping->where = frame->where;
  mapping->expires = pf_required_attribute(reader, frame, PF_N_EXPIRES);
  mapping->last_updated = pf_required_attribute(reader, frame, PF_N_LAST_UPDATED);
  mapping->source = pf_required_attribute(reader, frame, PF_N_SOURCE);
  mapping->source_id = pf_required_attribute(reader, frame, PF_N_SOURCE_ID);
  pf_read_lost_remark(reader, frame, &mapping->message, &mapping->lang);
  frame->context.target = mapping;
  frame->context.extensions = &mapping->extensions;
}

#define TEXT(section) .clause = "RFC 5222 " section, .content = PF_HOLDS_TEXT

static const pf_element name_element = {TEXT("5.3"), .attributes = PF_ATTRIBUTE(LANG),
                                        .open = open_name, .close = close_name};
static const pf_element service_element = {TEXT("5.4"), .close = close_service};
static const pf_element number_element = {TEXT("5.7"), .close = close_number};
static const pf_element uri_element = {TEXT("5.8"), .close = close_uri};
static const pf_element reference_element = {.clause = "RFC 5222 5.6",
                                             .wildcard = 1,
                                             .attributes = PF_ATTRIBUTE(SOURCE) | PF_ATTRIBUTE(KEY),
                                             .open = open_reference};

static const pf_rule mapping_rules[] = {
    {PF_N_DISPLAY_NAME, PF_NS_LOST, 1, PF_REPEATS, &name_element, 0},
    {PF_N_SERVICE, PF_NS_LOST, 2, 0, &service_element, 0},
    {PF_N_BOUNDARY, PF_NS_LOST, 3, PF_REPEATS, &pf_lost_boundary_element, 0},
    {PF_N_BOUNDARY_REFERENCE, PF_NS_LOST, 3, 0, &reference_element, 0},
    {PF_N_URI, PF_NS_LOST, 4, PF_REPEATS, &uri_element, 0},
    {PF_N_SERVICE_NUMBER, PF_NS_LOST, 5, 0, &number_element, 0},
};

const pf_element pf_lost_mapping_element = {
    .clause = "RFC 5222 5",
    PF_RULES(mapping_rules),
    .wildcard = 6,
    .attributes = PF_ATTRIBUTE(EXPIRES) | PF_ATTRIBUTE(LAST_UPDATED) | PF_ATTRIBUTE(SOURCE) |
                  PF_ATTRIBUTE(SOURCE_ID) | PF_LOST_REMARK,
    .open = open_mapping};

/* Validation: RFC 5222 8.4.2 has bare names, and RFC 6848 qualified ones. */

static pf_text resolve_field(pf_reader *reader, const pf_frame *frame, pf_text word) {
  size_t colon = pf_text_index(word, ':');
  if (colon == 0 || colon == word.size) return word;
  pf_text name = pf_text_after(word, colon + 1);
  pf_text uri = pf_text_of(pf_scope_uri(&reader->parse.scope, (pf_text){word.data, colon}));
  if (uri.size == 0) {
    PF_FAULT(reader->report, PF_PREFIX_UNDECLARED, frame->where,
             "the prefix of \"%s\" is not declared", pf_show(word).text);
    return name;
  }
  bool is_ours = pf_text_is(uri, PF_CIVIC_URI) || pf_text_is(uri, PF_CIVIC_EXT_URI);
  if ((is_ours && pf_civic_find(name) >= 0) || !pf_parse_charge(&reader->parse, uri.size))
    return name;
  pf_buffer expanded = {.arena = reader->arena};
  pf_put_char(&expanded, '{');
  pf_put_text(&expanded, uri);
  pf_put_char(&expanded, '}');
  pf_put_text(&expanded, name);
  return pf_buffer_text(&expanded);
}

static void close_fields(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_lost_validation *validation = frame->context.target;
  for (pf_text rest = pf_collapse(reader->arena, text); rest.size > 0;)
    pf_add_token(reader->arena, &validation->fields[frame->rule.index], frame->where,
                 resolve_field(reader, frame, pf_text_take_word(&rest)));
}

static void open_validation(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = frame->context.target;
  if (!message->validation) message->validation = PF_NEW(reader->arena, pf_lost_validation);
  if (!message->validation) return;
  message->validation->where = frame->where;
  frame->context.target = message->validation;
  frame->context.extensions = &message->validation->extensions;
}

static const pf_element fields_element = {.content = PF_HOLDS_TEXT, .close = close_fields};

static const pf_rule validation_rules[] = {
    {PF_N_VALID, PF_NS_LOST, 1, 0, &fields_element, PF_LOST_VALID},
    {PF_N_INVALID, PF_NS_LOST, 2, 0, &fields_element, PF_LOST_INVALID},
    {PF_N_UNCHECKED, PF_NS_LOST, 3, 0, &fields_element, PF_LOST_UNCHECKED},
};

const pf_element pf_lost_validation_element = {
    .clause = "RFC 5222 8.4.2", PF_RULES(validation_rules), .wildcard = 4, .open = open_validation};
