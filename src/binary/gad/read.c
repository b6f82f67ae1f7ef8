/* The bytes of a shape. */
#include "binary/decoder.h"
#include "binary/gad/confidence.h"
#include "binary/gad/forms.h"
#include "binary/gad/gad.h"
#include "binary/gad/settle.h"
#include "geo/earth.h"

typedef struct {
  pf_decoder decoder;
  const pf_gad_form *form;
  pf_item item;
  pf_shape *shape;
  pf_bytes fields[PF_GAD_VERTICAL_CONFIDENCE + 1];
} reading;

static pf_where where_of(const reading *in, pf_gad_field field) {
  pf_where where = in->shape->where;
  where.number = (uint32_t)in->fields[field].offset;
  return where;
}

static double twos_complement(uint32_t code, int bits) {
  return code >> (bits - 1) ? code - ldexp(1, bits) : code;
}

/* A zero keeps its sign, and so is written as the same bytes. */
static double sign_and_magnitude(uint32_t code, int bits) {
  return code >> (bits - 1) ? -(code - ldexp(1, bits - 1)) : code;
}

/* The low bits of a field. The rest are spare. */
static uint32_t code_of(const reading *in, pf_gad_field field, int bits) {
  uint32_t code = pf_bytes_number(in->fields[field]), mask = (1U << bits) - 1;
  if (code > mask)
    PF_WARN(in->decoder.report, PF_RESERVED, where_of(in, field),
            "a spare bit is set, and is ignored");
  return code & mask;
}

static pf_point read_point(const pf_gad_grid *grid, pf_bytes bytes) {
  int bits = grid->position_bits;
  size_t size = (size_t)bits / 8;
  uint32_t lat = pf_bytes_number(pf_bytes_part(bytes, 0, size)),
           lon = pf_bytes_number(pf_bytes_part(bytes, size, size));
  pf_point steps = pf_gad_steps(grid);
  return pf_xyz((grid == &pf_gad_fine ? twos_complement : sign_and_magnitude)(lat, bits) *
                    steps.lat,
                twos_complement(lon, bits) * steps.lon, 0);
}

static pf_bytes vertex_bytes(const reading *in, size_t index) {
  size_t size = pf_gad_field_size(in->form, PF_GAD_POINTS);
  return pf_bytes_part(in->fields[PF_GAD_POINTS], index * size, size);
}

static void read_ring(reading *in) {
  pf_shape *ring = in->shape;
  ring->points = PF_ARRAY(in->decoder.arena, pf_point, ring->count);
  if (!ring->points) ring->count = 0;
  for (size_t i = 0; i < ring->count; i++)
    ring->points[i] = read_point(in->form->grid, vertex_bytes(in, i));
}

static void warn_of_largest(const reading *in, pf_gad_field field, const char *noun) {
  PF_WARN(in->decoder.report, PF_RESERVED, where_of(in, field),
          "the %s has the largest code, which stands for any beyond it too", noun);
}

static double read_altitude(const reading *in) {
  const pf_gad_grid *grid = in->form->grid;
  if (grid == &pf_gad_coarse) {
    double metres = sign_and_magnitude(code_of(in, PF_GAD_ALTITUDE, 16), 16);
    if (fabs(metres) == grid->highest) warn_of_largest(in, PF_GAD_ALTITUDE, "altitude");
    return metres;
  }
  double metres = twos_complement(code_of(in, PF_GAD_ALTITUDE, 22), 22) * grid->altitude_step;
  if (metres < grid->lowest || metres > grid->highest)
    PF_FAULT(in->decoder.report, PF_RANGE, where_of(in, PF_GAD_ALTITUDE),
             "the altitude is outside %d to %d m", (int)grid->lowest, (int)grid->highest);
  return metres;
}

static double read_length(const reading *in, pf_gad_field field, const pf_gad_scale *scale) {
  return pf_gad_length(scale, code_of(in, field, scale->last_code > INT8_MAX ? 8 : 7));
}

static void read_field(reading *in, pf_gad_field field) {
  const pf_gad_grid *grid = in->form->grid;
  pf_shape *shape = in->shape;
  double *measure = shape->measure;
  const uint8_t first = in->fields[field].size > 0 ? in->fields[field].data[0] : 0;
  switch (field) {
  case PF_GAD_POINT: shape->centre = read_point(grid, in->fields[field]); break;
  case PF_GAD_POINTS: read_ring(in); break;
  case PF_GAD_ALTITUDE: shape->centre.alt = read_altitude(in); break;
  case PF_GAD_RADIUS:
  case PF_GAD_MAJOR:
  case PF_GAD_MINOR:
  case PF_GAD_WIDTH:
    measure[pf_gad_measure(field)] = read_length(in, field, &grid->horizontal);
    break;
  case PF_GAD_VERTICAL: measure[PF_VERTICAL] = read_length(in, field, &grid->vertical); break;
  case PF_GAD_ORIENTATION: measure[PF_ORIENTATION] = first; break;
  case PF_GAD_INNER:
    measure[PF_INNER_RADIUS] = code_of(in, field, 16) * grid->inner_step;
    if (measure[PF_INNER_RADIUS] == PF_GAD_LARGEST_HOLE) warn_of_largest(in, field, "inner radius");
    break;
  case PF_GAD_OFFSET: measure[PF_START_ANGLE] = first * grid->angle_step; break;
  case PF_GAD_INCLUDED: measure[PF_OPENING_ANGLE] = (first + 1) * grid->angle_step; break;
  default: break;
  }
}

/* A sender that passes the last code counts in another way. The shape that is left holds the target
 * whatever that way is. */
static void check_angles(reading *in) {
  double *measure = in->shape->measure;
  if (measure[PF_ORIENTATION] > 180) {
    PF_FAULT(in->decoder.report, PF_RESERVED, where_of(in, PF_GAD_ORIENTATION),
             "the orientation is %d, over 179, so both axes are read as the longer",
             (int)measure[PF_ORIENTATION]);
    measure[PF_SEMI_MAJOR] = measure[PF_SEMI_MINOR] =
        fmax(measure[PF_SEMI_MAJOR], measure[PF_SEMI_MINOR]);
    measure[PF_ORIENTATION] = 0;
  } else if (measure[PF_ORIENTATION] == 180) {
    PF_FAULT(in->decoder.report, PF_RESERVED, where_of(in, PF_GAD_ORIENTATION),
             "the orientation is 180, over 179, and is read as 0");
    measure[PF_ORIENTATION] = 0;
  }
  if (measure[PF_START_ANGLE] < 360 && measure[PF_OPENING_ANGLE] <= 360) return;
  pf_gad_field field = measure[PF_START_ANGLE] < 360 ? PF_GAD_INCLUDED : PF_GAD_OFFSET;
  PF_FAULT(in->decoder.report, PF_RESERVED, where_of(in, field),
           "the %s angle has the code %d, over 179, so the arc is read as a whole ring",
           field == PF_GAD_OFFSET ? "offset" : "included", in->fields[field].data[0]);
  measure[PF_START_ANGLE] = 0, measure[PF_OPENING_ANGLE] = 360;
}

static unsigned confidence_code(const reading *in, pf_gad_field field) {
  unsigned code = code_of(in, field, 7);
  if (code <= 100) return code;
  PF_WARN(in->decoder.report, PF_RESERVED, where_of(in, field),
          "the confidence is %u, which is reserved; it counts as unknown", code);
  return 0;
}

static double read_confidence(const reading *in) {
  pf_gad_confidences codes = {confidence_code(in, PF_GAD_CONFIDENCE), 0};
  if (!pf_gad_form_has(in->form, PF_GAD_VERTICAL_CONFIDENCE))
    return pf_gad_percent(codes.horizontal);
  codes.vertical = confidence_code(in, PF_GAD_VERTICAL_CONFIDENCE);
  if ((codes.horizontal == 0) != (codes.vertical == 0))
    PF_WARN(in->decoder.report, PF_VALUE_DROPPED,
            where_of(in, codes.vertical ? PF_GAD_VERTICAL_CONFIDENCE : PF_GAD_CONFIDENCE),
            "the confidence %u holds for one direction only, so that of the whole is unknown",
            codes.horizontal + codes.vertical);
  return pf_gad_joint_percent(codes);
}

static void add_point_spans(reading *in, pf_span_target target, pf_bytes bytes) {
  for (size_t axis = 0; axis < 2; axis++) {
    *(target.item ? &target.item_key : &target.key) = pf_axis_keys[0][axis];
    pf_add_span(&in->decoder, target, pf_bytes_part(bytes, axis * bytes.size / 2, bytes.size / 2));
  }
}

static void add_spans(reading *in, pf_gad_field field, pf_gad_changes changes) {
  const pf_shape *shape = in->shape;
  pf_span_target target = {.record = &shape->where};
  pf_bytes bytes = in->fields[field];
  if (field == PF_GAD_POINT) {
    add_point_spans(in, target, bytes);
  } else if (field == PF_GAD_POINTS) {
    for (size_t i = 0; i < shape->count; i++)
      add_point_spans(
          in, (pf_span_target){&shape->where, "points", .item = i + 1},
          vertex_bytes(in, changes.reversed_points && i > 0 ? changes.reversed_points - i : i));
  } else if (field >= PF_GAD_CONFIDENCE) {
    target = (pf_span_target){&in->decoder.location->place.where, .key = "confidence"};
    pf_add_span(&in->decoder, target, bytes);
  } else {
    if (changes.swapped_axes && (field == PF_GAD_MAJOR || field == PF_GAD_MINOR))
      bytes = in->fields[field == PF_GAD_MAJOR ? PF_GAD_MINOR : PF_GAD_MAJOR];
    target.key = field == PF_GAD_ALTITUDE ? "alt" : pf_measure_table[pf_gad_measure(field)].key;
    pf_add_span(&in->decoder, target, bytes);
  }
}

/* Finds the bytes of each field, and gives the size that the whole should have. */
static size_t cut_fields(reading *in) {
  size_t at = 1;
  for (const pf_gad_field *field = in->form->fields; *field; field++) {
    size_t size =
        pf_gad_field_size(in->form, *field) * (*field == PF_GAD_POINTS ? in->shape->count : 1);
    in->fields[*field] = pf_bytes_part(in->item.value, at, size);
    at += size;
  }
  return at;
}

static bool read_header(reading *in) {
  unsigned type = in->item.type, low_bits = in->item.value.data[0] & 15U;
  in->form = pf_gad_form_numbered(type);
  if (!in->form) {
    if (type == 13 || type == 14)
      pf_item_reject(&in->decoder, &in->item, PF_SHAPE_UNSUPPORTED,
                     "shapes with a scalable uncertainty are not read");
    else
      pf_item_reject(&in->decoder, &in->item, PF_RESERVED, "this type is reserved");
    return false;
  }
  *in->shape =
      (pf_shape){pf_item_where(&in->decoder, &in->item), in->form->shape, .has_z = in->form->has_z};
  if (in->form->shape == PF_POLYGON) {
    in->shape->count = low_bits;
    return low_bits >= 3 ||
           pf_item_reject(&in->decoder, &in->item, PF_RING_DEGENERATE,
                          "a ring needs at least 3 points, and this has %u", low_bits);
  }
  if (low_bits)
    PF_WARN(in->decoder.report, PF_RESERVED, in->shape->where,
            "a spare bit is set, and is ignored");
  return true;
}

pf_document *pf_gad_read(pf_report *report, pf_text input, pf_binary_options options) {
  reading in = {.item = {.noun = "GAD type", .clause = PF_GAD_CLAUSE}};
  if (!pf_decoder_begin(&in.decoder, report, input, options, PF_GAD_CLAUSE, &in.item.value))
    return NULL;
  in.item.type = in.item.value.data[0] >> 4;
  in.shape = PF_NEW(report->arena, pf_shape);
  if (!in.shape || !read_header(&in) || !pf_item_fix_size(&in.decoder, &in.item, cut_fields(&in)))
    return NULL;

  for (const pf_gad_field *field = in.form->fields; *field; field++) read_field(&in, *field);
  check_angles(&in);
  if (pf_gad_form_has(in.form, PF_GAD_CONFIDENCE))
    in.decoder.location->confidence.percent = read_confidence(&in);
  pf_gad_changes changes = pf_gad_settle(report, in.decoder.location, in.shape);
  pf_add_span(&in.decoder, (pf_span_target){.record = &in.shape->where}, in.item.value);
  for (const pf_gad_field *field = in.form->fields; *field; field++)
    add_spans(&in, *field, changes);
  return in.decoder.document;
}
