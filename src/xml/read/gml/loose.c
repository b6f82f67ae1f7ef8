#include "xml/read/gml/loose.h"

#include "base/number.h"
#include "xml/read/gml/positions.h"
#include "xml/read/gml/shape.h"
#include "xml/read/gml/system.h"

/* A type that restricts another takes only the first of its rules. */
#define FIRST_OF(rows) .rules = (rows), .rule_count = 1
#define GML(name, rank, flags, element)                                                            \
  { PF_N_##name, PF_NS_GML, rank, flags, &(element), 0 }

static void require(pf_reader *reader, const pf_frame *frame, bool met, const char *content) {
  if (!met) PF_FAULT(reader->report, PF_ELEMENT_MISSING, frame->where, "it must hold %s", content);
}

static bool holds(const pf_frame *frame, pf_name name) {
  size_t row = 0;
  while (frame->element->rules[row].name != name) row++;
  return frame->seen >> row & 1;
}

static void close_single(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  require(reader, frame, frame->child_count == 1, "exactly one element");
}

/* Values */

static void close_numbers(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_numbers numbers;
  pf_read_numbers(reader, frame, text, (pf_wanted_numbers){PF_WANT_LIST, .count = SIZE_MAX},
                  &numbers);
}

static void open_pos_list(pf_reader *reader, pf_frame *frame) {
  pf_text text = pf_attribute_text(reader, PF_N_COUNT);
  double count;
  if (text.data) pf_read_count(reader, frame, PF_N_COUNT, text, &count);
}

static void open_measure(pf_reader *reader, pf_frame *frame) {
  pf_check_urn(reader, frame, PF_N_UOM, pf_required_attribute(reader, frame, PF_N_UOM));
}

static void close_measure(pf_reader *reader, pf_frame *frame, pf_text text) {
  double value;
  pf_read_list(reader, frame, text, 1, &value);
}

static const pf_element pos = {.content = PF_HOLDS_TEXT, .close = close_numbers};
static const pf_element pos_list = {.content = PF_HOLDS_TEXT,
                                    .attributes = PF_ATTRIBUTE(COUNT),
                                    .open = open_pos_list,
                                    .close = close_numbers};
static const pf_element measure = {.content = PF_HOLDS_TEXT,
                                   .attributes = PF_ATTRIBUTE(UOM),
                                   .open = open_measure,
                                   .close = close_measure};

/* Curves */

static void check_interpolation(pf_reader *reader, const pf_frame *frame, const char *fixed) {
  pf_text given = pf_attribute_text(reader, PF_N_INTERPOLATION);
  if (given.data && !pf_text_is(given, fixed))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "interpolation must be \"%s\"", fixed);
}

static void open_segment(pf_reader *reader, pf_frame *frame) {
  bool straight = frame->rule.name == PF_N_LINE_SEGMENT;
  double number;
  check_interpolation(reader, frame, straight ? "linear" : "circularArcCenterPointWithRadius");
  for (pf_name name = PF_N_SMOOTH_START; name <= PF_N_SMOOTH_INSIDE; name++) {
    pf_text text = pf_attribute_text(reader, name);
    if (text.data && !pf_integer_parse(text, &number))
      PF_FAULT(reader->report, PF_VALUE, frame->where, "%s \"%s\" is not an integer",
               pf_name_table[name], pf_show(text).text);
  }
  if (!straight &&
      !(pf_integer_parse(pf_attribute_text(reader, PF_N_NUM_ARC), &number) && number == 1))
    PF_FAULT(reader->report, PF_VALUE, frame->where, "numArc must be 1");
}

static const pf_rule line_rules[] = {GML(POS, 1, PF_REPEATS, pos),
                                     GML(POINT_PROPERTY, 1, PF_REPEATS, pf_loose_point_element),
                                     GML(POS_LIST, 1, 0, pos_list)};

static void close_line(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_require_positions(reader, frame, holds(frame, PF_N_POS_LIST));
}

static const pf_rule arc_rules[] = {
    GML(POS, 1, 0, pos), GML(POINT_PROPERTY, 1, 0, pf_loose_point_element),
    GML(RADIUS, 2, 0, measure), GML(START_ANGLE, 3, 0, measure), GML(END_ANGLE, 4, 0, measure)};

static void close_arc(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  bool one_centre = holds(frame, PF_N_POS) != holds(frame, PF_N_POINT_PROPERTY);
  require(reader, frame, one_centre && holds(frame, PF_N_RADIUS), "one centre and a radius");
}

#define SEGMENT_ATTRIBUTES                                                                         \
  (PF_ATTRIBUTE(INTERPOLATION) | PF_ATTRIBUTE(SMOOTH_START) | PF_ATTRIBUTE(SMOOTH_END) |           \
   PF_ATTRIBUTE(SMOOTH_INSIDE))

static const pf_element line = {PF_RULES(line_rules), .attributes = SEGMENT_ATTRIBUTES,
                                .open = open_segment, .close = close_line};
static const pf_element arc = {PF_RULES(arc_rules),
                               .attributes = SEGMENT_ATTRIBUTES | PF_ATTRIBUTE(NUM_ARC),
                               .open = open_segment, .close = close_arc};

static const pf_rule segment_rules[] = {GML(LINE_SEGMENT, 1, PF_REPEATS, line),
                                        GML(ARC, 1, PF_REPEATS, arc),
                                        GML(FULL_ARC, 1, PF_REPEATS, arc)};
static const pf_element segments = {PF_RULES(segment_rules)};

static const pf_rule curve_rules[] = {GML(SEGMENTS, 1, PF_REQUIRED, segments)};
static const pf_element curve = {PF_RULES(curve_rules), PF_GEOMETRY, PF_LOOSE};

static const pf_rule any_curve[] = {GML(CURVE, 1, 0, curve),
                                    GML(LINE_STRING, 1, 0, pf_loose_line_element)};
static const pf_element curve_property = {PF_RULES(any_curve), .close = close_single};

/* Surfaces and solids */

static void open_patch(pf_reader *reader, pf_frame *frame) {
  check_interpolation(reader, frame, "planar");
}

#define PATCH PF_RULES(patch_rules), .attributes = PF_ATTRIBUTE(INTERPOLATION), .open = open_patch

static const pf_rule patch_rules[] = {GML(EXTERIOR, 1, 0, pf_loose_exterior_element)};
static const pf_element patch = {PATCH}, rectangle = {PATCH, .close = close_single};

static const pf_rule any_patch[] = {GML(POLYGON_PATCH, 1, PF_REPEATS, patch),
                                    GML(RECTANGLE, 1, PF_REPEATS, rectangle)};
static const pf_element patches = {PF_RULES(any_patch)};
static const pf_element polygon_patches = {FIRST_OF(any_patch)};

static const pf_rule surface_rules[] = {GML(POLYGON_PATCHES, 1, 0, polygon_patches),
                                        GML(PATCHES, 1, 0, patches)};
static const pf_element surface = {PF_RULES(surface_rules), PF_GEOMETRY, PF_LOOSE,
                                   .close = close_single};
static const pf_element polyhedron = {FIRST_OF(surface_rules), PF_GEOMETRY, PF_LOOSE,
                                      .close = close_single};

static bool find_flat_shape(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  return pf_find_shape(frame, child, rule) && rule->index != PF_POINT &&
         pf_shape_table[rule->index].dimensions != 3;
}

static const pf_rule any_surface[] = {GML(SURFACE, 1, 0, surface),
                                      GML(POLYHEDRON, 1, 0, polyhedron)};
static const pf_element surface_property = {PF_RULES(any_surface), .find = find_flat_shape,
                                            .close = close_single};

static const pf_rule solid_rules[] = {GML(EXTERIOR, 1, 0, surface_property)};
static const pf_element solid = {PF_RULES(solid_rules), PF_GEOMETRY, PF_LOOSE};

/* Envelopes */

static const pf_rule envelope_rules[] = {GML(POS, 1, PF_REPEATS, pos), GML(LOWER_CORNER, 1, 0, pos),
                                         GML(UPPER_CORNER, 2, 0, pos)};

static void close_envelope(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  bool cornered = holds(frame, PF_N_LOWER_CORNER) || holds(frame, PF_N_UPPER_CORNER);
  require(reader, frame, frame->child_count == 2 && cornered != holds(frame, PF_N_POS),
          "two corners or two positions");
}

static const pf_element envelope = {
    PF_RULES(envelope_rules), PF_LOOSE, .attributes = PF_SYSTEM_ATTRIBUTES,
    .tolerated_attributes = PF_ATTRIBUTE(AXIS_LABELS) | PF_ATTRIBUTE(UOM_LABELS),
    .close = close_envelope};

static void open_abstract(pf_reader *reader, pf_frame *frame) {
  PF_FAULT(reader->report, PF_ELEMENT_UNEXPECTED, frame->where,
           "the element <%s> is abstract, and may stand nowhere",
           pf_show(pf_text_of(reader->tag->name.local)).text);
}

bool pf_find_loose_gml(const pf_qname *child, pf_rule *rule) {
  static const char *const abstract_names[] = {
      "_Object",       "_GML",          "_Geometry", "_GeometricPrimitive",
      "_Curve",        "_CurveSegment", "_Ring",     "_Surface",
      "_SurfacePatch", "_Solid",        NULL};
  static const pf_element abstract = {.content = PF_HOLDS_UNCHECKED, .open = open_abstract};
  static const pf_rule globals[] = {
      GML(POS, 1, 0, pos),
      GML(POS_LIST, 1, 0, pos_list),
      GML(POINT_PROPERTY, 1, 0, pf_loose_point_element),
      GML(MEASURE, 1, 0, measure),
      GML(ANGLE, 1, 0, measure),
      GML(ENVELOPE, 1, 0, envelope),
      GML(LINEAR_RING, 1, 0, pf_loose_line_element),
      GML(EXTERIOR, 1, 0, pf_loose_exterior_element),
      GML(SEGMENTS, 1, 0, segments),
      GML(CURVE_PROPERTY, 1, 0, curve_property),
      GML(SURFACE_PROPERTY, 1, 0, surface_property),
      GML(SOLID, 1, 0, solid),
  };
  static const pf_element groups[] = {{PF_RULES(globals)},       {PF_RULES(segment_rules)},
                                      {PF_RULES(any_curve)},     {PF_RULES(any_patch)},
                                      {PF_RULES(surface_rules)}, {PF_RULES(any_surface)}};
  if (child->ns != PF_NS_GML) return false;
  for (size_t i = 0; i < PF_COUNT(groups); i++)
    if (pf_match_rule(groups[i].rules, groups[i].rule_count, child, rule) >= 0) return true;
  *rule = (pf_rule){.ns = PF_NS_GML, .element = &abstract};
  return pf_text_is_listed(pf_text_of(child->local), abstract_names);
}
