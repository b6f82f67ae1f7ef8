#include "xml/read/parts/civic.h"

enum { WILDCARD = PF_CIVIC_COUNT + 1 };

static void report_own_language(pf_reader *reader, const pf_frame *frame, pf_text lang) {
  const pf_civic *civic = frame->context.target;
  if (lang.size > 0 && !pf_text_equal(lang, civic->lang))
    PF_WARN(reader->report, PF_ATTRIBUTE_DROPPED, frame->where,
            "the language \"%s\" of a single field is dropped", pf_show(lang).text);
}

/* The schema of RFC 4119 has no languages. We read them all the same. */
static void report_old_language(pf_reader *reader, const pf_frame *frame) {
  if (frame->rule.ns == PF_NS_CIVIC_LOC && pf_attribute_text(reader, PF_N_LANG).data)
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_ATTRIBUTE_UNEXPECTED, frame->where,
                  "the attribute lang is not allowed in the namespace civicLoc");
}

static void open_field(pf_reader *reader, pf_frame *frame) {
  report_old_language(reader, frame);
  report_own_language(reader, frame, pf_attribute_text(reader, PF_N_LANG));
}

static void close_field(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_civic *civic = frame->context.target;
  pf_text *field = &civic->field[frame->rule.index];
  if (frame->rule.index == PF_CIVIC_country && pf_require_text(reader, frame, text))
    civic->country_line = frame->where.number;
  if (field->size > 0 && text.size > 0 && !pf_text_equal(*field, text))
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the second value, \"%s\", is left out", pf_show(text).text);
  pf_store_token(reader, field, text);
}

#define FIELD                                                                                      \
  .content = PF_HOLDS_TEXT, .attributes = PF_ATTRIBUTE(LANG), .open = open_field,                  \
  .close = close_field

static const pf_element field_element = {FIELD};
static const pf_element added_field_element = {.clause = "RFC 6848 5", .global = true, FIELD};
/* The country and the type of place are codes, which have no language. */
static const pf_element code_element = {.content = PF_HOLDS_TEXT, .close = close_field};

typedef struct {
  pf_text ns, name, lang;
} extension_state;

static void open_extension(pf_reader *reader, pf_frame *frame) {
  const pf_qname *name = &reader->tag->name;
  pf_text ns = pf_text_of(name->uri);
  pf_parse_charge(&reader->parse, ns.size);
  *(extension_state *)pf_state(frame) =
      (extension_state){pf_text_trim(ns), pf_text_of(name->local),
                        pf_copy(reader->arena, pf_attribute_text(reader, PF_N_LANG))};
}

static void close_extension(pf_reader *reader, pf_frame *frame, pf_text text) {
  /* RFC 6848 2 allows only text. What has more structure survives as XML. */
  if (frame->child_count > 0 || frame->has_odd_attributes) {
    frame->rule.flags |= PF_KEPT;
    return;
  }
  const extension_state *state = pf_state(frame);
  pf_civic *civic = frame->context.target;
  pf_arena *arena = reader->arena;
  report_own_language(reader, frame, state->lang);
  pf_civic_extension *extension = PF_LIST_NEW(arena, &civic->extensions, pf_civic_extension);
  if (extension)
    *extension = (pf_civic_extension){frame->where, pf_copy(arena, state->ns),
                                      pf_copy(arena, state->name), pf_collapse(arena, text)};
}

static const pf_element extension_element = {.clause = "RFC 6848 2",
                                             .content = PF_HOLDS_ANYTHING,
                                             .attributes = PF_ATTRIBUTE(LANG),
                                             .open = open_extension,
                                             .close = close_extension};

static bool find_field(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (child->id.civic < 0 || !pf_ns_is_kin(child->ns)) {
    *rule = (pf_rule){
        .flags = PF_ANY_NAME | PF_REPEATS, .element = &extension_element, .index = PF_CIVIC_COUNT};
    return !pf_is_global(frame, child);
  }
  unsigned field = (unsigned)child->id.civic;
  bool is_code = field == PF_CIVIC_country || field == PF_CIVIC_PLC;
  *rule = (pf_rule){.ns = frame->rule.ns,
                    .rank = field + 1,
                    .element = is_code ? &code_element : &field_element,
                    .index = field};
  if (pf_civic_table[field].catype == PF_CATYPE_EXTENSION) {
    rule->ns = PF_NS_CIVIC_EXT, rule->rank = WILDCARD, rule->element = &added_field_element;
  } else if (frame->rule.ns == PF_NS_CIVIC_LOC) {
    rule->rank = pf_civic_table[field].old_rank;
    if (rule->rank == 0) rule->flags = PF_MISPLACED;
  }
  return true;
}

/* The address that the loose fields of this location-info make, or NULL. */
static pf_civic *loose_address(pf_reader *reader, pf_frame *info) {
  pf_info_state *state = pf_state(info);
  if (state->loose_address) return state->loose_address;
  state->loose_address = PF_NEW(reader->arena, pf_civic);
  if (state->loose_address) state->loose_address->where = info->where;
  return state->loose_address;
}

static void open_loose_field(pf_reader *reader, pf_frame *frame) {
  frame->context.target = loose_address(reader, frame->parent);
  frame->rule.index = (unsigned)reader->tag->name.id.civic;
  if (frame->context.target) open_field(reader, frame);
}

#define LOOSE_FIELD                                                                                \
  .content = PF_HOLDS_TEXT, .attributes = PF_ATTRIBUTE(LANG), .open = open_loose_field,            \
  .close = close_field

bool pf_find_loose_field(const pf_qname *child, pf_rule *rule) {
  static const pf_element loose = {LOOSE_FIELD}, added = {LOOSE_FIELD, .global = true};
  /* Names such as "country" are too common to be taken from any other namespace. */
  if (child->id.civic < 0 || child->ns < PF_NS_CIVIC || child->ns > PF_NS_CIVIC_LOC) return false;
  *rule = (pf_rule){
      .ns = child->ns,
      .flags = PF_MISPLACED | PF_REPEATS,
      .element = child->ns == PF_NS_CIVIC_EXT && child->id.civic >= PF_CIVIC_PN ? &added : &loose};
  return true;
}

static void open_civic(pf_reader *reader, pf_frame *frame) {
  if (frame->rule.ns == PF_NS_CIVIC_LOC)
    PF_WARN(reader->report, PF_NAMESPACE, frame->where,
            "the namespace civicLoc is obsolete; it should be \"%s\"", PF_CIVIC_URI);
  report_old_language(reader, frame);
  pf_civic *civic = frame->context.target = PF_NEW(reader->arena, pf_civic);
  if (!civic) return;
  civic->where = frame->where;
  civic->lang = pf_copy(reader->arena, pf_attribute_text(reader, PF_N_LANG));
  frame->context.extensions = &pf_into(frame)->place->extensions;
}

static void close_civic(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_civic *civic = frame->context.target;
  if (!pf_civic_is_empty(civic)) pf_place_add_civic(reader->arena, pf_into(frame)->place, civic);
}

#define ADDRESS                                                                                    \
  .find = find_field, .wildcard = WILDCARD, .within = PF_IN_CIVIC, .global = true,                 \
  .attributes = PF_ATTRIBUTE(LANG), .open = open_civic, .close = close_civic

const pf_element pf_civic_element = {
    .clause = "RFC 5139 4", .other_attributes = PF_ANY_ATTRIBUTES, ADDRESS};
const pf_element pf_old_civic_element = {.clause = "RFC 4119 2.2.1", ADDRESS};
