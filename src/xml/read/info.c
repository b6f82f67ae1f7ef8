/* The location-info element (RFC 4119): the descriptions of a place, and confidence (RFC 7459). */
#include "base/number.h"
#include "check/check.h"
#include "xml/walk/walker.h"

typedef struct {
  bool follows_shape; /* an earlier location-info gave the location its shape */
  pf_civic *loose_address;
} info_state;

/* Confidence */

static void open_confidence(pf_reader *reader, pf_frame *frame) {
  pf_text name = pf_attribute_text(reader, PF_N_PDF);
  int choice = pf_text_choose(name, pf_pdf_names);
  if (name.data && !pf_text_is_listed(name, pf_pdf_names))
    PF_FAULT(reader->report, PF_CONFIDENCE, frame->where,
             "pdf \"%s\" is not unknown, normal or rectangular", pf_show(name).text);
  *(pf_confidence *)pf_state(frame) =
      (pf_confidence){PF_CONFIDENCE_UNKNOWN, (pf_pdf)(choice + 1), frame->where.number};
}

static bool read_percent(pf_reader *reader, const pf_frame *frame, pf_text text, double *percent) {
  bool plain = pf_text_is(text, "unknown");
  if (!pf_text_is_nocase(text, "unknown")) {
    pf_text number = text;
    if (number.size > 1 && number.data[number.size - 1] == '%') number.size--;
    if (!pf_read_list(reader, frame, number, 1, percent)) return false;
    plain = number.size == text.size && !memchr(text.data, 'e', text.size) &&
            !memchr(text.data, 'E', text.size);
  }
  if (!plain)
    PF_FAULT(reader->report, PF_CONFIDENCE, frame->where,
             "\"%s\" must be a plain decimal, or \"unknown\"", pf_show(text).text);
  return true;
}

static void close_confidence(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_confidence *read = pf_state(frame), *held = &frame->context.location->confidence;
  if (!read_percent(reader, frame, text, &read->percent)) return;
  bool of_alternate = frame->parent->element == &pf_location_info_element &&
                      ((info_state *)pf_state(frame->parent))->follows_shape;
  bool keep_held = pf_has(held->percent) && (of_alternate || (frame->rule.flags & PF_MISPLACED));
  if (pf_has(held->percent)) {
    double dropped = (keep_held ? read : held)->percent;
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has two; %s is left out", pf_number_format(dropped).text);
    pf_check_percent(reader->report, frame->where, dropped);
  }
  if (!keep_held) *held = *read;
}

const pf_element pf_confidence_element = {.clause = "RFC 7459 4.1",
                                          .content = PF_HOLDS_TEXT,
                                          .global = true,
                                          .attributes = PF_ATTRIBUTE(PDF),
                                          .open = open_confidence,
                                          .close = close_confidence};

/* Descriptions of a place */

static void open_unsupported(pf_reader *reader, pf_frame *frame) {
  frame->context.document->lost_content = true;
  PF_REJECT(reader->report, PF_SHAPE_UNSUPPORTED, frame->where,
            "<%s> is none of the eight shapes, and is kept as an extension",
            pf_show(pf_text_of(reader->tag->name.local)).text);
}

static const pf_element unsupported_element = {.content = PF_HOLDS_UNCHECKED,
                                               .open = open_unsupported};

static const pf_element wrapper_element, reference_wrapper_element;

bool pf_find_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  static const pf_rule descriptions[] = {
      {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC, 1, PF_REPEATS, &pf_civic_element, 0},
      {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC_LOC, 1, PF_REPEATS, &pf_old_civic_element, 0},
      {PF_N_DYNAMIC, PF_NS_DYNAMIC, 1, 0, &pf_dynamic_element, PF_SHAPE_TYPES},
      {PF_N_DYNAMIC, PF_NS_DRAFT, 1, 0, &pf_draft_dynamic_element, PF_SHAPE_TYPES},
      {PF_N_LOCATION, PF_NS_GML, 1, PF_OUTDATED | PF_REPEATS, &wrapper_element, 0},
      {PF_N_POSITION, PF_NS_GML, 1, PF_OUTDATED | PF_REPEATS, &wrapper_element, 0},
  };
  pf_within within = frame->context.within;
  if (pf_find_shape(frame, child, rule)) return true;
  if (pf_match_rule(descriptions, PF_COUNT(descriptions), child, rule) >= 0) {
    if (within == PF_IN_REFERENCE && rule->element == &wrapper_element)
      rule->element = &reference_wrapper_element;
    return true;
  }
  if (frame->context.detached) return false;
  if ((within == PF_IN_LOCATION_INFO || within == PF_IN_REFERENCE) &&
      pf_find_loose_motion(child, rule))
    return true;
  /* In GML, objects are capitalised and their properties are not. */
  if ((child->ns != PF_NS_GML && child->ns != PF_NS_SHAPES) || !pf_is_upper(child->local[0]))
    return false;
  *rule = (pf_rule){.flags = PF_ANY_NAME | PF_KEPT | PF_REPEATS, .element = &unsupported_element};
  return true;
}

bool pf_find_stray_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (!pf_find_description(frame, child, rule) || (rule->flags & PF_ANY_NAME)) return false;
  rule->flags |= PF_MISPLACED;
  return true;
}

/* location-info, and gml:location, which RFC 4119 put inside it */

static void open_location_info(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  *(info_state *)pf_state(frame) = (info_state){frame->context.place->shape != NULL, NULL};
  frame->context.extensions = &frame->context.place->extensions;
}

static void close_location_info(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_civic *loose = ((info_state *)pf_state(frame))->loose_address;
  if (loose && !pf_civic_is_empty(loose))
    pf_place_add_civic(reader->arena, frame->context.place, loose);
}

pf_civic *pf_loose_address(pf_reader *reader, pf_frame *info) {
  info_state *state = pf_state(info);
  if (state->loose_address) return state->loose_address;
  state->loose_address = PF_NEW(reader->arena, pf_civic);
  if (state->loose_address) state->loose_address->where = info->where;
  return state->loose_address;
}

static bool find_in_info(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  return pf_find_description(frame, child, rule) || pf_find_loose_field(child, rule);
}

static const pf_rule info_rules[] = {
    {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 0, PF_MISPLACED | PF_REPEATS, &pf_location_info_element, 0},
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 1, 0, &pf_confidence_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, PF_REPEATS, &pf_relative_element, 0},
    {PF_N_MAP, PF_NS_RELATIVE, 0, PF_MISPLACED, &pf_map_element, 0},
    {PF_N_USAGE_RULES, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_usage_rules_element, 0},
    {PF_N_METHOD, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_method_element, 0},
    {PF_N_PROVIDED_BY, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_provided_by_element, 0},
    {PF_N_TIMESTAMP, PF_NS_PIDF, 0, PF_MISPLACED, &pf_timestamp_element, 0},
};

const pf_element pf_location_info_element = {.clause = "RFC 4119 2.2.1",
                                             PF_RULES(info_rules),
                                             .find = find_in_info,
                                             .wildcard = 1,
                                             .within = PF_IN_LOCATION_INFO,
                                             .open = open_location_info,
                                             .close = close_location_info};

static void open_wrapper(pf_reader *reader, pf_frame *frame) {
  pf_text name = pf_odd_attribute(reader, frame, "srsName");
  *(pf_text *)pf_state(frame) =
      name.size > 0 ? pf_copy(reader->arena, name) : pf_wrapper_system(frame->parent);
}

pf_text pf_wrapper_system(pf_frame *frame) {
  return frame->element->open == open_wrapper ? *(pf_text *)pf_state(frame) : PF_NO_TEXT;
}

#define WRAPPER                                                                                    \
  .clause = "RFC 5491 4", .find = pf_find_description, .wildcard = 1, .any_namespace = true,       \
  .other_attributes = PF_ANY_ATTRIBUTES, .open = open_wrapper

static const pf_element wrapper_element = {PF_RULES(info_rules), WRAPPER};
/* A reference has no confidence, rules or relative location of its own. */
static const pf_element reference_wrapper_element = {WRAPPER};
