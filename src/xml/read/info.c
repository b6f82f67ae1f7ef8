#include "xml/read/info.h"

#include "xml/read/gml/shape.h"
#include "xml/read/gml/system.h"
#include "xml/read/parts/civic.h"
#include "xml/read/parts/confidence.h"
#include "xml/read/parts/dynamic.h"
#include "xml/read/parts/owner.h"
#include "xml/read/parts/usage.h"
#include "xml/read/relative.h"

/* Descriptions of a place */

static void open_unsupported(pf_reader *reader, pf_frame *frame) {
  pf_into(frame)->document->lost_content = true;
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
  *(pf_info_state *)pf_state(frame) = (pf_info_state){pf_into(frame)->place->shape != NULL, NULL};
  frame->context.extensions = &pf_into(frame)->place->extensions;
}

static void close_location_info(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_civic *loose = ((pf_info_state *)pf_state(frame))->loose_address;
  if (loose && !pf_civic_is_empty(loose))
    pf_place_add_civic(reader->arena, pf_into(frame)->place, loose);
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

#define WRAPPER                                                                                    \
  .clause = "RFC 5491 4", .find = pf_find_description, .wildcard = 1, .any_namespace = true,       \
  .other_attributes = PF_ANY_ATTRIBUTES, .open = pf_open_wrapper

static const pf_element wrapper_element = {PF_RULES(info_rules), WRAPPER};
/* A reference has no confidence, rules or relative location of its own. */
static const pf_element reference_wrapper_element = {WRAPPER};
