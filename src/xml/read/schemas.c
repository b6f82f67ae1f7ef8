#include "xml/read/schemas.h"

#include "base/syntax.h"
#include "check/check.h"
#include "xml/read/geopriv.h"
#include "xml/read/gml/loose.h"
#include "xml/read/gml/shape.h"
#include "xml/read/held.h"
#include "xml/read/parts/civic.h"
#include "xml/read/parts/confidence.h"
#include "xml/read/parts/dynamic.h"
#include "xml/read/parts/owner.h"
#include "xml/read/presence.h"
#include "xml/read/relative.h"
#include "xml/read/types.h"

/* The elements that the schemas check even inside an extension */

static const pf_element loose_field_element = {.content = PF_HOLDS_TEXT,
                                               .attributes = PF_ATTRIBUTE(LANG)};

static const pf_rule global_rules[] = {
    {PF_N_PRESENCE, PF_NS_PIDF, 1, 0, &pf_presence_element, 0},
    {PF_N_LOCATION_RESPONSE, PF_NS_HELD, 1, 0, &pf_response_element, 0},
    {PF_N_ERROR, PF_NS_HELD, 1, 0, &pf_error_element, 0},
    {PF_N_LOCATION_REQUEST, PF_NS_HELD, 1, 0, &pf_request_element, 0},
    {PF_N_DEVICE, PF_NS_DATA_MODEL, 1, 0, &pf_device_element, PF_DEVICE},
    {PF_N_PERSON, PF_NS_DATA_MODEL, 1, 0, &pf_person_element, PF_PERSON},
    {PF_N_DEVICE_ID, PF_NS_DATA_MODEL, 1, 0, &pf_device_id_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, 0, &pf_geopriv_element, 0},
    {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC, 1, 0, &pf_civic_element, 0},
    {PF_N_CIVIC_ADDRESS, PF_NS_CIVIC_LOC, 1, 0, &pf_old_civic_element, 0},
    {PF_N_DYNAMIC, PF_NS_DYNAMIC, 1, 0, &pf_dynamic_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, 0, &pf_relative_element, 0},
    {PF_N_MAP, PF_NS_RELATIVE, 1, 0, &pf_map_element, 0},
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 1, 0, &pf_confidence_element, 0},
};

static bool find_global(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (child->id.civic < PF_CIVIC_PN)
    return pf_find_shape(frame, child, rule) || pf_find_loose_gml(child, rule);
  *rule = (pf_rule){.ns = PF_NS_CIVIC_EXT, .element = &loose_field_element};
  return true;
}

static const pf_element global_elements = {PF_RULES(global_rules), .find = find_global};

/* Each is read into a document of its own, which is checked and then forgotten. */
static void open_apart(pf_reader *reader, pf_frame *frame) {
  if (frame->rule.name == PF_N_GEOPRIV) {
    reader->report->schema_only = false;
    PF_WARN(reader->report, PF_ELEMENT_MISPLACED, pf_placement(frame),
            "a location inside an extension is kept, but not read");
  }
  pf_document *document = PF_NEW(reader->arena, pf_document);
  pf_location *location = pf_location_new(reader->arena, frame->where);
  if (!document || !location) return;
  pf_list_add(reader->arena, &document->locations, location);
  *pf_into(frame) = (pf_destination){document, location, &location->place, NULL};
  frame->context.extensions = &document->extensions;
}

static void close_apart(pf_reader *reader, pf_frame *frame) {
  pf_check_document(reader->report, pf_into(frame)->document);
}

/* A geopriv has a warning of its own. */
static bool is_stray(const pf_qname *name) {
  bool of_location =
      (name->ns >= PF_NS_GEOPRIV && name->ns <= PF_NS_RELATIVE) || name->ns == PF_NS_CONFIDENCE;
  return of_location && pf_is_location_word(name->id) && name->id.name != PF_N_GEOPRIV;
}

/* Those with a namespace of their own, such as RPID, are true extensions. */
static bool is_invented(const pf_frame *parent, const pf_qname *name) {
  if (pf_is_location_word(name->id)) return false;
  return name->ns == PF_NS_NONE ? !parent->uri : name->ns <= PF_NS_POLICY;
}

/* A shape or an address will not do: its wrapper may say what it is the place of. */
static bool is_container(const pf_qname *name) {
  switch (name->id.name) {
  case PF_N_TUPLE:
  case PF_N_DEVICE:
  case PF_N_PERSON:
  case PF_N_STATUS:
  case PF_N_GEOPRIV:
  case PF_N_LOCATION_INFO:
  case PF_N_USAGE_RULES: return true;
  default: return false;
  }
}

/* Attributes */

static bool check_attribute(pf_reader *reader, const pf_frame *frame,
                            const pf_attribute *attribute) {
  static const char *const booleans[] = {"true", "false", "1", "0", NULL};
  const pf_qname *name = &attribute->name;
  if (name->id.name == PF_N_MUST_UNDERSTAND && name->ns == PF_NS_PIDF) {
    pf_check_choice(reader, frame, attribute, booleans);
    return true;
  }
  if (name->id.name != PF_N_ID) return false;
  if (name->ns == PF_NS_GML) pf_read_id(reader, frame, attribute->value);
  return name->ns == PF_NS_GML || name->ns == PF_NS_OTHER_OPENGIS;
}

static bool is_name_list(pf_text text) {
  while ((text = pf_text_skip_space(text)).size > 0) {
    pf_text word = {text.data, 0};
    while (word.size < text.size && !pf_is_space(text.data[word.size])) word.size++;
    if (!pf_is_name(word)) return false;
    text = pf_text_after(text, word.size);
  }
  return true;
}

static bool tolerates(const pf_attribute *attribute) {
  const pf_qname *name = &attribute->name;
  if (name->id.name == PF_N_ID) return name->ns == PF_NS_GML;
  bool labels = name->id.name == PF_N_AXIS_LABELS || name->id.name == PF_N_UOM_LABELS;
  return pf_is_spelled_right(name) && (!labels || is_name_list(attribute->value));
}

const pf_schemas pf_location_schemas = {.globals = &global_elements,
                                        .unpublished = 1U << PF_NS_DRAFT,
                                        .open_apart = open_apart,
                                        .close_apart = close_apart,
                                        .is_stray = is_stray,
                                        .is_invented = is_invented,
                                        .is_container = is_container,
                                        .check_attribute = check_attribute,
                                        .tolerates = tolerates,
                                        .type_fits = pf_type_fits};
