#include "xml/read/gml/shape.h"

#include "xml/read/gml/positions.h"
#include "xml/read/gml/system.h"
#include "xml/read/parts/confidence.h"

/* Measures */

static void open_measure(pf_reader *reader, pf_frame *frame) {
  const pf_unit *expected = pf_unit_of((pf_measure)frame->rule.index), *unit = expected;
  pf_text name = pf_required_attribute(reader, frame, PF_N_UOM);
  pf_check_urn(reader, frame, PF_N_UOM, name);
  if (name.size == 0) name = pf_odd_unit(reader, frame);
  if (name.size > 0) unit = pf_unit_find(name);
  if (name.size > 0 && (!unit || unit->quantity != expected->quantity)) {
    pf_draft *shape = frame->context.target;
    PF_BREAK(reader, shape, PF_UNIT, frame->where, "\"%s\" is not a known unit of %s",
             pf_show(name).text, expected->quantity == PF_ANGLE ? "angle" : "length");
    unit = expected;
  } else if (name.size > 0 && !pf_text_equal(name, unit->urn)) {
    PF_FAULT(reader->report, PF_UNIT, frame->where, "uom must be \"%s\", not \"%s\"",
             (unit->urn.size ? unit : expected)->urn.data, pf_show(name).text);
  }
  *(const pf_unit **)pf_state(frame) = unit;
}

static void close_measure(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_draft *shape = frame->context.target;
  unsigned measure = frame->rule.index;
  double value;
  if (!pf_read_list(reader, frame, text, 1, &value)) {
    shape->broken |= text.size > 0;
    return;
  }
  const pf_unit *unit = *(const pf_unit **)pf_state(frame);
  shape->as_written[measure] = value;
  if (pf_must_be_degrees(unit, value)) shape->mislabelled = true;
  value *= unit->factor;
  if (isinf(value))
    PF_BREAK(reader, shape, PF_RANGE, frame->where, "\"%s\" is too large", pf_show(text).text);
  if ((shape->measures_read >> measure & 1) && shape->shape.measure[measure] != value)
    PF_BREAK(reader, shape, PF_ELEMENT_REPEATED, frame->where,
             "with two different values the shape is unclear");
  shape->measures_read |= 1U << measure;
  shape->shape.measure[measure] = value;
  shape->shape.measure_line[measure] = frame->where.number;
}

/* A sender that mislabels one angle does the same to those that are too small to show it. */
static void take_angles_as_degrees(pf_reader *reader, pf_draft *read) {
  PF_FAULT(reader->report, PF_UNIT, read->shape.where,
           "an angle in radians is over a full turn, so all angles are read as degrees");
  for (size_t i = 0; i < PF_MEASURES; i++)
    if (pf_measure_table[i].is_angle) read->shape.measure[i] = read->as_written[i];
}

/* The shape as a whole */

static void open_shape(pf_reader *reader, pf_frame *frame) {
  pf_draft *shape = frame->context.target = pf_state(frame);
  shape->shape.type = (pf_shape_type)frame->rule.index;
  frame->where.clause = pf_info(&shape->shape)->clause;
  shape->shape.where = frame->where;
  shape->shape.relative = frame->context.within == PF_IN_OFFSET;
  shape->points.arena = reader->arena;
  frame->parent->tally++; /* an offset must have just one */
  pf_read_system(reader, frame, true);
}

static bool settle_positions(pf_reader *reader, pf_draft *read) {
  pf_shape *shape = &read->shape;
  pf_point *points = (void *)read->points.data;
  size_t count = read->points.size / sizeof *points;
  if (count == 0)
    return PF_REJECT(reader->report, PF_ELEMENT_MISSING, shape->where, "the shape has no position");
  shape->has_z = read->axes == 3;
  if (pf_info(shape)->is_ring) {
    shape->points = points, shape->count = count;
    if (!pf_ring_drop_closure(shape))
      PF_FAULT(reader->report, PF_RING_OPEN,
               pf_where_field(&shape->where, NULL, shape->position_line),
               "the ring is not closed: its last point must repeat the first");
    return true;
  }
  shape->centre = points[0];
  for (size_t i = 1; i < count; i++)
    if (!pf_point_equal(points[i], points[0]))
      return PF_REJECT(reader->report, PF_ELEMENT_REPEATED, shape->where,
                       "with two different positions the shape is unclear");
  if (count > 1)
    PF_FAULT(reader->report, PF_ELEMENT_REPEATED, shape->where, "the position is given twice");
  return true;
}

static void settle_dimensions(pf_reader *reader, pf_draft *read) {
  pf_shape *shape = &read->shape;
  const pf_shape_info *info = pf_info(shape);
  if (info->dimensions && info->dimensions != read->axes) {
    PF_FAULT(reader->report, PF_DIMENSION, shape->where,
             "the %s needs positions of %u numbers, not %zu; it is read as a flat %s", info->key,
             info->dimensions, read->axes, pf_shape_table[info->flat].key);
    pf_shape_flatten(shape);
  } else if (read->crs && read->crs->axes != read->axes) {
    PF_FAULT(reader->report, PF_DIMENSION, shape->where,
             "the position has %zu numbers, but \"%s\" has %zu axes", read->axes,
             read->crs->urn.data, read->crs->axes);
  }
}

static bool settle_measures(pf_reader *reader, pf_draft *read) {
  pf_shape *shape = &read->shape;
  const pf_shape_info *info = pf_info(shape);
  for (size_t i = 0; i < info->measure_count; i++) {
    pf_measure measure = info->measures[i];
    if (read->measures_read >> measure & 1) continue;
    if (measure != PF_RADIUS)
      return PF_REJECT(reader->report, PF_ELEMENT_MISSING, shape->where, "%s is missing",
                       pf_measure_table[measure].element);
    PF_FAULT(reader->report, PF_ELEMENT_MISSING, shape->where,
             "radius is missing; the shape is read as a point");
    shape->type = PF_POINT;
  }
  return true;
}

static void close_shape(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_draft *read = pf_state(frame);
  pf_read_bare_positions(reader, frame, text);
  if (read->broken || !settle_positions(reader, read) || !settle_measures(reader, read)) {
    pf_into(frame)->document->lost_content = true;
    return;
  }
  if (read->mislabelled) take_angles_as_degrees(reader, read);
  settle_dimensions(reader, read);
  pf_shape *shape = PF_ARRAY(reader->arena, pf_shape, 1);
  if (!shape) return;
  *shape = read->shape;
  pf_place_add_shape(reader->arena, pf_into(frame)->place, shape);
}

/* The grammar. Inner elements may not name a coordinate system, but products do. */

#define SHAPE                                                                                      \
  PF_GEOMETRY, .clause = "RFC 5491 5", .find = find_measure, .state_size = sizeof(pf_draft),       \
               .gathers_text = true, .open = open_shape, .close = close_shape
#define PART .gathers_text = true, .open = pf_open_part, .close = pf_read_bare_positions

static const pf_element measure_element = {.content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(UOM),
                                           .open = open_measure,
                                           .close = close_measure};

static const pf_rule point_rules[] = {
    {PF_N_POS, PF_NS_GML, 1, 0, &pf_pos_element, 0},
    {PF_N_COORDINATES, PF_NS_GML, 0, PF_OUTDATED, &pf_pos_element, 0},
    {PF_N_POS_LIST, PF_NS_GML, 0, PF_MISPLACED, &pf_pos_element, 0},
};

/* Outside an extension, the shape reports that it has no position. */
static void close_inner_point(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_read_bare_positions(reader, frame, text);
  if (frame->context.detached && frame->child_count == 0)
    PF_FAULT(reader->report, PF_ELEMENT_MISSING, frame->where, "pos is missing");
}

static const pf_element inner_point_element = {PF_RULES(point_rules), PF_GEOMETRY,
                                               .gathers_text = true, .open = pf_open_part,
                                               .close = close_inner_point};

static const pf_rule point_property_rules[] = {
    {PF_N_POINT, PF_NS_GML, 1, PF_REQUIRED, &inner_point_element, 0}};
static const pf_element point_property_element = {PF_RULES(point_property_rules), .global = true,
                                                  .gathers_text = true,
                                                  .close = pf_read_bare_positions};

static const pf_rule centre_rules[] = {
    {PF_N_POS, PF_NS_GML, 1, 0, &pf_pos_element, 0},
    {PF_N_POINT_PROPERTY, PF_NS_GML, 1, 0, &point_property_element, 0},
    {PF_N_COORDINATES, PF_NS_GML, 0, PF_OUTDATED, &pf_pos_element, 0},
    {PF_N_POS_LIST, PF_NS_GML, 0, PF_MISPLACED, &pf_pos_element, 0},
    {PF_N_POINT, PF_NS_GML, 0, PF_MISPLACED, &inner_point_element, 0},
};

static const pf_rule ring_rules[] = {
    {PF_N_POS, PF_NS_GML, 1, PF_REPEATS, &pf_pos_element, 0},
    {PF_N_POS_LIST, PF_NS_GML, 1, 0, &pf_pos_list_element, 0},
    {PF_N_POINT_PROPERTY, PF_NS_GML, 1, PF_REPEATS, &point_property_element, 0},
    {PF_N_COORDINATES, PF_NS_GML, 0, PF_OUTDATED, &pf_pos_list_element, 0},
};

/* Outside an extension, the checks of the whole ring say more. */
static void close_ring(pf_reader *reader, pf_frame *frame, pf_text text) {
  const pf_draft *shape = frame->context.target;
  pf_read_bare_positions(reader, frame, text);
  if (frame->context.detached) pf_require_positions(reader, frame, shape->has_pos_list);
}

static const pf_element ring_element = {PF_RULES(ring_rules), PF_GEOMETRY, .gathers_text = true,
                                        .open = pf_open_part, .close = close_ring};

static const pf_rule exterior_rules[] = {
    {PF_N_LINEAR_RING, PF_NS_GML, 1, PF_REQUIRED, &ring_element, 0},
    {PF_N_POS_LIST, PF_NS_GML, 0, PF_MISPLACED, &pf_pos_list_element, 0},
};
const pf_element pf_exterior_element = {PF_RULES(exterior_rules), .global = true, PART};

static const pf_rule polygon_rules[] = {
    {PF_N_EXTERIOR, PF_NS_GML, 1, 0, &pf_exterior_element, 0},
    {PF_N_OUTER_BOUNDARY, PF_NS_GML, 0, PF_OUTDATED, &pf_exterior_element, 0},
    {PF_N_LINEAR_RING, PF_NS_GML, 0, PF_MISPLACED, &ring_element, 0},
    {PF_N_POS_LIST, PF_NS_GML, 0, PF_MISPLACED, &pf_pos_list_element, 0},
};
static const pf_element inner_polygon_element = {PF_RULES(polygon_rules), PF_GEOMETRY, PART};

static const pf_rule base_rules[] = {
    {PF_N_POLYGON, PF_NS_GML, 1, PF_REQUIRED, &inner_polygon_element, 0}};
static const pf_element base_element = {PF_RULES(base_rules), PART};

static const pf_rule prism_rules[] = {
    {PF_N_BASE, PF_NS_SHAPES, 1, PF_REQUIRED, &base_element, 0},
    {PF_N_POLYGON, PF_NS_GML, 0, PF_MISPLACED, &inner_polygon_element, 0},
};

static bool find_measure(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  static const pf_rule confidence = {PF_N_CONFIDENCE, PF_NS_CONFIDENCE,       0,
                                     PF_MISPLACED,    &pf_confidence_element, PF_MEASURES};
  const pf_shape_info *info = &pf_shape_table[frame->rule.index];
  for (unsigned i = 0; i < info->measure_count; i++) {
    if ((int)info->measures[i] != child->id.measure || !pf_ns_is_kin(child->ns)) continue;
    *rule = (pf_rule){
        .ns = PF_NS_SHAPES, .rank = 2 + i, .element = &measure_element, .index = info->measures[i]};
    return true;
  }
  return frame->context.within != PF_IN_REFERENCE &&
         pf_match_rule(&confidence, 1, child, rule) >= 0;
}

const pf_element pf_loose_line_element = {PF_RULES(ring_rules), PF_GEOMETRY, PF_LOOSE,
                                          .close = close_ring};
const pf_element pf_loose_exterior_element = {PF_RULES(exterior_rules), PF_LOOSE};
const pf_element pf_loose_point_element = {PF_RULES(point_property_rules), PF_LOOSE};

bool pf_find_shape(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  static const pf_element point = {PF_RULES(point_rules), SHAPE},
                          centred = {PF_RULES(centre_rules), SHAPE};
  static const pf_element polygon = {PF_RULES(polygon_rules), SHAPE},
                          prism = {PF_RULES(prism_rules), SHAPE};
  (void)frame;
  if (child->id.shape < 0 || !pf_ns_is_kin(child->ns)) return false;
  pf_shape_type type = (pf_shape_type)child->id.shape;
  const pf_element *element = type == PF_POINT     ? &point
                              : type == PF_POLYGON ? &polygon
                              : type == PF_PRISM   ? &prism
                                                   : &centred;
  *rule = (pf_rule){.ns = pf_shape_namespace(type),
                    .rank = 1,
                    .flags = PF_REPEATS,
                    .element = element,
                    .index = type};
  return true;
}
