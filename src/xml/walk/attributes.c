#include "xml/walk/attributes.h"

#include "check/text.h"

void pf_note_id(pf_reader *reader, pf_where where, pf_text id) {
  pf_id *noted = id.size > 0 && reader->ids ? PF_LIST_NEW(reader->arena, reader->ids, pf_id) : NULL;
  if (noted) *noted = (pf_id){where, pf_copy(reader->arena, id)};
}

void pf_read_id(pf_reader *reader, const pf_frame *frame, pf_text id) {
  pf_check_id(reader->report, frame->where, id);
  pf_note_id(reader, frame->where, id);
}

void pf_check_choice(pf_reader *reader, const pf_frame *frame, const pf_attribute *attribute,
                     const char *const *choices) {
  if (!pf_text_is_listed(attribute->value, choices))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "%s cannot be \"%s\"", attribute->name.local,
             pf_show(attribute->value).text);
}

/* The schemas check these on any element. True if it cannot be the element's own. */
static bool check_global(pf_reader *reader, const pf_frame *frame, pf_attribute *attribute,
                         pf_text untrimmed) {
  static const char *const spacing[] = {"default", "preserve", NULL};
  const pf_qname *name = &attribute->name;
  if (name->id.name == PF_N_LANG) {
    if (name->ns != PF_NS_XML && !(frame->element->attributes & PF_ATTRIBUTE(LANG))) return false;
    /* A language may be empty, but not blank. */
    if (attribute->value.size == 0) attribute->value = untrimmed;
    pf_check_language(reader->report, frame->where, &attribute->value);
  } else if (name->ns != PF_NS_XML) {
    return name->ns != PF_NS_NONE && frame->schemas->check_attribute(reader, frame, attribute);
  } else if (name->id.name == PF_N_ID) {
    pf_read_id(reader, frame, attribute->value);
  } else if (strcmp(name->local, "space") == 0) {
    pf_check_choice(reader, frame, attribute, spacing);
  } else if (strcmp(name->local, "base") == 0) {
    pf_check_uri(reader->report, frame->where, "xml:base", &attribute->value);
  }
  return false;
}

bool pf_is_spelled_right(const pf_qname *name) {
  return !name->id.miscased && (name->id.name == PF_N_LANG ? name->ns == PF_NS_XML : !name->prefix);
}

static bool schema_allows(const pf_reader *reader, const pf_frame *frame,
                          const pf_attribute *attribute, uint64_t bit) {
  const pf_qname *name = &attribute->name;
  const pf_element *element = frame->element;
  if (name->ns == PF_NS_XSI && strcmp(name->local, "type") == 0)
    return frame->schemas->type_fits(reader, frame, attribute->value);
  if (name->ns == PF_NS_XSI)
    return strcmp(name->local, "schemaLocation") == 0 ||
           strcmp(name->local, "noNamespaceSchemaLocation") == 0;
  if (element->tolerated_attributes & bit) return frame->schemas->tolerates(attribute);
  if (element->other_attributes == PF_FOREIGN_ATTRIBUTES)
    return name->ns != PF_NS_NONE && name->ns != frame->rule.ns;
  return element->other_attributes == PF_ANY_ATTRIBUTES;
}

static void take(pf_reader *reader, const pf_frame *frame, const pf_attribute *attribute,
                 uint64_t bit) {
  const pf_qname *name = &attribute->name;
  bool right = pf_is_spelled_right(name);
  if (!right && !schema_allows(reader, frame, attribute, 0))
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_ATTRIBUTE_UNEXPECTED, frame->where,
                  "the attribute %s is written wrongly", name->id.spelling);
  if (right || !(reader->attributes_present & bit))
    reader->attribute[name->id.name] = attribute->value;
  reader->attributes_present |= bit;
}

static void drop(pf_reader *reader, const pf_frame *frame, const pf_attribute *attribute,
                 uint64_t bit) {
  pf_shown name = pf_show(pf_text_of(attribute->name.local));
  if (!frame->context.lax && !schema_allows(reader, frame, attribute, bit))
    PF_FAULT(reader->report, PF_ATTRIBUTE_UNEXPECTED, frame->where,
             "the attribute %s=\"%s\" is not allowed here", name.text,
             pf_show(attribute->value).text);
  else if (!(frame->rule.flags & PF_KEPT))
    PF_WARN(reader->report, PF_ATTRIBUTE_DROPPED, frame->where,
            "the attribute %s=\"%s\" is dropped", name.text, pf_show(attribute->value).text);
}

void pf_read_attributes(pf_reader *reader, pf_frame *frame) {
  const pf_element *element = frame->element;
  bool passes_through = element->content >= PF_HOLDS_ANYTHING && !element->wildcard;
  for (size_t i = 0; i < reader->tag->attribute_count; i++) {
    pf_attribute attribute = pf_parse_attribute(&reader->parse, reader->tag, i);
    const pf_qname *name = &attribute.name;
    pf_text untrimmed = attribute.value;
    attribute.value = pf_text_trim(untrimmed);
    bool global = (element->content != PF_HOLDS_UNCHECKED || !passes_through) &&
                  check_global(reader, frame, &attribute, untrimmed);

    bool ours = name->id.name < PF_ATTRIBUTE_COUNT &&
                (pf_ns_is_kin(name->ns) || name->ns == frame->rule.ns ||
                 (name->ns == PF_NS_XML && name->id.name == PF_N_LANG));
    uint64_t bit = ours ? UINT64_C(1) << name->id.name : 0;
    if ((element->attributes & bit) && !global && (!passes_through || pf_is_spelled_right(name))) {
      take(reader, frame, &attribute, bit);
      continue;
    }
    frame->has_odd_attributes = true;
    pf_parse_notice_prefix(&reader->parse, attribute.value);
    if (!passes_through) drop(reader, frame, &attribute, bit);
  }
}

pf_text pf_attribute_text(const pf_reader *reader, pf_name name) {
  if (!(reader->attributes_present >> name & 1)) return PF_NO_TEXT;
  return reader->attribute[name].data ? reader->attribute[name] : PF_TEXT("");
}

pf_text pf_odd_attribute(pf_reader *reader, const pf_frame *frame, const char *name) {
  for (size_t i = 0; frame->has_odd_attributes && i < reader->tag->attribute_count; i++) {
    pf_attribute attribute = pf_parse_attribute(&reader->parse, reader->tag, i);
    if (pf_text_is_nocase(pf_text_of(attribute.name.local), name))
      return pf_text_trim(attribute.value);
  }
  return PF_NO_TEXT;
}

pf_text pf_odd_unit(pf_reader *reader, const pf_frame *frame) {
  static const char *const names[] = {"uom", "unit", "units"};
  pf_text unit = PF_NO_TEXT;
  for (size_t i = 0; unit.size == 0 && i < PF_COUNT(names); i++)
    unit = pf_odd_attribute(reader, frame, names[i]);
  return unit;
}

static pf_text require(pf_reader *reader, const pf_frame *frame, pf_name name, size_t least) {
  pf_text value = pf_attribute_text(reader, name);
  if (!value.data || value.size < least)
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_ATTRIBUTE_MISSING, frame->where,
                  "the attribute %s is missing", pf_name_table[name]);
  return pf_collapse(reader->arena, value);
}

pf_text pf_required_attribute(pf_reader *reader, const pf_frame *frame, pf_name name) {
  return require(reader, frame, name, 1);
}

pf_text pf_present_attribute(pf_reader *reader, const pf_frame *frame, pf_name name) {
  return require(reader, frame, name, 0);
}
