#include "xml/read/parts/usage.h"

#include "base/datetime.h"
#include "xml/escape.h"
#include "xml/read/parts/confidence.h"

/* Usage rules */

static pf_rules *rules_of(pf_reader *reader, const pf_frame *frame) {
  pf_location *location = pf_into(frame)->location;
  if (!location->rules) {
    location->rules = PF_NEW(reader->arena, pf_rules);
    if (location->rules) location->rules->where = frame->parent->where;
  }
  return location->rules;
}

static void close_retransmission(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_flag allowed = pf_read_boolean(reader, frame, text);
  pf_rules *rules = rules_of(reader, frame);
  /* Of two answers, the one that protects the target holds. */
  if (rules && allowed && rules->retransmission_allowed != PF_NO)
    rules->retransmission_allowed = allowed;
}

static bool is_earlier(pf_text text, pf_text than) {
  pf_time time, other;
  return pf_time_parse(text, &time) && pf_time_parse(than, &other) && time.seconds < other.seconds;
}

static void close_expiry(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_rules *rules = pf_require_text(reader, frame, text) ? rules_of(reader, frame) : NULL;
  if (!rules) return;
  pf_text expiry = pf_collapse(reader->arena, text);
  if (rules->retention_expiry.size > 0 && !is_earlier(expiry, rules->retention_expiry)) return;
  rules->retention_expiry = expiry;
  rules->expiry_line = frame->where.number;
}

static void close_ruleset(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_rules *rules = rules_of(reader, frame);
  if (!rules) return;
  pf_store_token(reader, &rules->external_ruleset, text);
  rules->ruleset_line = frame->where.number;
}

static void open_note_well(pf_reader *reader, pf_frame *frame) {
  pf_rules *rules = rules_of(reader, frame);
  if (rules && rules->note_well.size == 0)
    rules->note_well_lang = pf_copy(reader->arena, pf_attribute_text(reader, PF_N_LANG));
}

static void close_note_well(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_rules *rules = rules_of(reader, frame);
  if (rules && rules->note_well.size == 0) rules->note_well = pf_copy(reader->arena, text);
}

const pf_element pf_retransmission_element = {.content = PF_HOLDS_TEXT,
                                              .close = close_retransmission};
const pf_element pf_expiry_element = {.content = PF_HOLDS_TEXT, .close = close_expiry};
static const pf_element ruleset_element = {.content = PF_HOLDS_TEXT, .close = close_ruleset};
static const pf_element note_well_element = {.content = PF_HOLDS_TEXT,
                                             .attributes = PF_ATTRIBUTE(LANG),
                                             .open = open_note_well,
                                             .close = close_note_well};

/* The prose of RFC 4119 spells two of the rules differently from its schema (erratum 1771). */
static const pf_rule usage_rules[] = {
    {PF_N_RETRANSMISSION_ALLOWED, PF_NS_POLICY, 1, 0, &pf_retransmission_element, 0},
    {PF_N_RETENTION_EXPIRY, PF_NS_POLICY, 2, 0, &pf_expiry_element, 0},
    {PF_N_EXTERNAL_RULESET, PF_NS_POLICY, 3, 0, &ruleset_element, 0},
    {PF_N_NOTE_WELL, PF_NS_POLICY, 4, 0, &note_well_element, 0},
    {PF_N_RETENTION_EXPIRES, PF_NS_POLICY, 0, PF_OUTDATED, &pf_expiry_element, 0},
    {PF_N_RULESET_REFERENCE, PF_NS_POLICY, 0, PF_OUTDATED, &ruleset_element, 0},
    {PF_N_METHOD, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_method_element, 0},
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 0, PF_MISPLACED, &pf_confidence_element, 0},
};

static void open_usage_rules(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  /* Its type comes from the policy schema, so that is the namespace which its wildcard excludes. */
  frame->rule.ns = PF_NS_POLICY;
  frame->context.extensions = &pf_into(frame)->place->extensions;
}

const pf_element pf_usage_rules_element = {.clause = "RFC 4119 2.2.2",
                                           PF_RULES(usage_rules),
                                           .wildcard = 5,
                                           .within = PF_IN_USAGE_RULES,
                                           .open = open_usage_rules};

/* Method and provider */

static void close_method(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_text *method = &pf_into(frame)->location->method;
  if (method->size > 0 && !frame->repeated && !pf_text_equal(*method, text))
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has a method already, so \"%s\" is left out", pf_show(text).text);
  pf_store_token(reader, method, text);
}

static void open_provided_by(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  frame->context.extensions = pf_state(frame);
}

static void close_provided_by(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_gravity gravity = pf_schema_gravity(frame);
  if (text.size > 0)
    pf_report_add(reader->report, gravity, PF_TEXT_UNEXPECTED, frame->where,
                  "the text \"%s\" must be inside an element", pf_show(text).text);
  else if (frame->child_count == 0)
    pf_report_add(reader->report, gravity, PF_ELEMENT_MISSING, frame->where,
                  "the element is empty");

  pf_text *provided_by = &pf_into(frame)->location->provided_by;
  pf_buffer content = {.arena = reader->arena};
  if (provided_by->size > 0) return;
  pf_put_content(&content, text);
  PF_EACH (const pf_extension, child, *frame->context.extensions) pf_put_text(&content, child->xml);
  *provided_by = pf_buffer_text(&content);
}

const pf_element pf_method_element = {.clause = "RFC 4119 2.2.3",
                                      .content = PF_HOLDS_TEXT,
                                      .tolerated_attributes = PF_ATTRIBUTE(LANG),
                                      .close = close_method};
const pf_element pf_provided_by_element = {.clause = "RFC 4119 2.2.4",
                                           .wildcard = 1,
                                           .content = PF_HOLDS_UNCHECKED,
                                           .state_size = sizeof(pf_list),
                                           .open = open_provided_by,
                                           .close = close_provided_by};
