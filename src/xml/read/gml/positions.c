#include "xml/read/gml/positions.h"

#include "xml/read/gml/system.h"

static void add_points(pf_reader *reader, const pf_frame *frame, pf_numbers numbers, size_t axes) {
  pf_draft *shape = frame->context.target;
  if (shape->axes == 0) shape->axes = axes, shape->shape.position_line = frame->where.number;
  if (shape->axes != axes)
    PF_BREAK(reader, shape, PF_DIMENSION, frame->where,
             "this position has %zu numbers, and the first has %zu", axes, shape->axes);
  pf_point *points = pf_buffer_extend(&shape->points, numbers.count / axes * sizeof *points);
  for (size_t i = 0; points && i < numbers.count; i += axes)
    *points++ = (pf_point){
        .axis = {numbers.value[i], numbers.value[i + 1], axes == 3 ? numbers.value[i + 2] : 0}};
}

static size_t declared_axes(const pf_draft *shape) {
  return shape->declared_axes ? shape->declared_axes : pf_info(&shape->shape)->dimensions;
}

static void close_pos(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_draft *shape = frame->context.target;
  pf_wanted_numbers wanted = {PF_WANT_POSITION, declared_axes(shape), !shape->shape.relative,
                              shape->commas};
  pf_numbers numbers;
  if (!pf_read_numbers(reader, frame, text, wanted, &numbers))
    shape->broken = true;
  else if (numbers.count != 2 && numbers.count != 3)
    PF_BREAK(reader, shape, PF_DIMENSION, frame->where,
             "\"%s\" is not a position of 2 or 3 numbers", pf_show(text).text);
  else if (shape->has_pos_list)
    PF_BREAK(reader, shape, PF_ELEMENT_UNEXPECTED, frame->where,
             "a ring has either pos elements or one posList");
  else
    add_points(reader, frame, numbers, numbers.count);
}

static void open_pos_list(pf_reader *reader, pf_frame *frame) {
  pf_open_part(reader, frame);
  *(pf_text *)pf_state(frame) = pf_attribute_text(reader, PF_N_COUNT).data
                                    ? pf_required_attribute(reader, frame, PF_N_COUNT)
                                    : PF_NO_TEXT;
}

static void check_count(pf_reader *reader, pf_frame *frame, size_t points) {
  pf_text text = *(pf_text *)pf_state(frame);
  double count;
  if (text.size > 0 && pf_read_count(reader, frame, PF_N_COUNT, text, &count) &&
      count != (double)points)
    PF_WARN(reader->report, PF_VALUE, frame->where, "count is %s, but there are %zu positions",
            pf_show(text).text, points);
}

static void close_pos_list(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_draft *shape = frame->context.target;
  size_t declared = declared_axes(shape);
  pf_wanted_numbers wanted = {PF_WANT_RING, declared, !shape->shape.relative, shape->commas};
  pf_numbers numbers;
  if (!pf_read_numbers(reader, frame, text, wanted, &numbers)) {
    shape->broken = true;
    return;
  }
  size_t axes = pf_ring_axes(numbers, declared);
  if (shape->points.size > 0) {
    PF_BREAK(reader, shape, PF_ELEMENT_UNEXPECTED, frame->where,
             "a ring has either pos elements or one posList");
  } else if (axes == 0) {
    PF_BREAK(reader, shape, PF_DIMENSION, frame->where,
             "%zu numbers do not make whole positions in this coordinate system", numbers.count);
  } else if (!frame->context.detached && pf_ring_is_doubtful(numbers, axes)) {
    PF_BREAK(reader, shape, PF_DIMENSION, frame->where,
             "the ring is not closed, and it is unclear whether its positions have 2 or 3 numbers");
  } else {
    add_points(reader, frame, numbers, axes);
    check_count(reader, frame, numbers.count / axes);
  }
  shape->has_pos_list = true;
}

static bool has_digit(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (pf_is_digit(text.data[i])) return true;
  return false;
}

void pf_read_bare_positions(pf_reader *reader, pf_frame *frame, pf_text text) {
  if (text.size == 0) return;
  const pf_draft *shape = frame->context.target;
  bool is_vertex = frame->rule.name == PF_N_POINT || frame->rule.name == PF_N_POINT_PROPERTY;
  bool has_position = is_vertex ? frame->child_count > 0 : shape->points.size > 0;
  if (has_position || shape->broken || frame->context.detached || !has_digit(text)) {
    pf_report_stray_text(reader, frame, text);
    return;
  }
  bool is_list = pf_info(&shape->shape)->is_ring && !is_vertex;
  pf_frame implied = {.parent = frame, .context = frame->context, .where = frame->where};
  implied.where.name = pf_name_table[is_list ? PF_N_POS_LIST : PF_N_POS];
  pf_report_add(reader->report, pf_schema_gravity(frame), PF_TEXT_UNEXPECTED, frame->where,
                "the numbers \"%s\" must be inside a %s element",
                pf_show(pf_collapse(reader->arena, text)).text, implied.where.name);
  (is_list ? close_pos_list : close_pos)(reader, &implied, text);
}

void pf_require_positions(pf_reader *reader, const pf_frame *frame, bool has_pos_list) {
  unsigned least = frame->rule.name == PF_N_LINEAR_RING ? 4 : 2;
  if (has_pos_list ? frame->child_count > 1 : frame->child_count < least)
    PF_FAULT(reader->report, PF_ELEMENT_MISSING, frame->where,
             "one posList is needed, or else %u positions or more", least);
}

static pf_commas declared_commas(pf_reader *reader, const pf_frame *frame) {
  if (frame->rule.name != PF_N_COORDINATES) return PF_COMMAS_UNDECLARED;
  return pf_text_is(pf_odd_attribute(reader, frame, "decimal"), ",") ? PF_COMMAS_DECIMAL
                                                                     : PF_COMMAS_SEPARATE;
}

static void open_pos(pf_reader *reader, pf_frame *frame) {
  ((pf_draft *)frame->context.target)->commas = declared_commas(reader, frame);

  /* Outside an extension, srsName here is reported as the system given again. */
  pf_name name = frame->context.detached && pf_attribute_text(reader, PF_N_SRS_NAME).data
                     ? PF_N_SRS_NAME
                     : PF_N_SRS_DIMENSION;
  if (pf_attribute_text(reader, name).data)
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_ATTRIBUTE_UNEXPECTED, frame->where,
                  "the attribute %s is not allowed here", pf_name_table[name]);
  if (frame->element->attributes & PF_ATTRIBUTE(COUNT))
    open_pos_list(reader, frame);
  else
    pf_open_part(reader, frame);
}

const pf_element pf_pos_element = {.content = PF_HOLDS_TEXT,
                                   .global = true,
                                   .attributes = PF_SYSTEM_ATTRIBUTES,
                                   .open = open_pos,
                                   .close = close_pos};
const pf_element pf_pos_list_element = {.content = PF_HOLDS_TEXT,
                                        .global = true,
                                        .attributes = PF_SYSTEM_ATTRIBUTES | PF_ATTRIBUTE(COUNT),
                                        .open = open_pos,
                                        .close = close_pos_list};
