/* The shape TLVs: RFC 7035 4.9. */
#include "base/number.h"
#include "binary/decoder.h"

typedef struct {
  pf_decoder *decoder;
  const pf_item *item;
  pf_shape *shape;
  double values[PF_TLV_LONGEST / PF_SINGLE_SIZE];
  size_t next;
} cursor;

/* The checks flatten a ring that is not level, and its `vertical` fields go with that. */
static double take(cursor *from, const char *key, size_t point, bool vertical) {
  const pf_shape *shape = from->shape;
  pf_span_target target =
      point ? (pf_span_target){&shape->where, "points", point, .item_key = key, .ring = shape}
            : (pf_span_target){&shape->where, .key = key};
  if (vertical) target.solid = shape;
  pf_add_span(from->decoder, target,
              pf_bytes_part(from->item->value, from->next * PF_SINGLE_SIZE, PF_SINGLE_SIZE));
  return from->values[from->next++];
}

static pf_point take_position(cursor *from, size_t point) {
  pf_point position = {.axis = {0}};
  for (size_t axis = 0; axis < pf_axes(from->shape); axis++)
    position.axis[axis] = take(from, pf_axis_keys[from->shape->relative][axis], point, axis == 2);
  return position;
}

static void take_measures(cursor *from) {
  pf_shape *shape = from->shape;
  for (size_t i = 0; i < pf_info(shape)->measure_count; i++) {
    pf_measure measure = pf_tlv_measure(shape->type, i);
    shape->measure[measure] = take(from, pf_measure_table[measure].key, 0, measure == PF_HEIGHT);
  }
}

static bool take_ring(cursor *from, size_t count) {
  pf_shape *ring = from->shape;
  size_t axes = pf_axes(ring), before = pf_info(ring)->measure_count;
  /* Figure 13 of RFC 7035 can be read as giving a 3D polygon a height too. */
  if (ring->type == PF_POLYGON && axes == 3 && count % axes == 1) before = from->next = 1;
  if (from->item->value.size % PF_SINGLE_SIZE != 0 || count < before + 3 * axes ||
      (count - before) % axes != 0)
    return pf_item_reject_length(from->decoder, from->item,
                                 axes == 2                ? "8 for each of 3 points or more"
                                 : ring->type == PF_PRISM ? "4, and 12 for each of 3 points or more"
                                                          : "12 for each of 3 points or more");
  if (from->next > 0 && from->values[0] != 0)
    PF_WARN(from->decoder->report, PF_VALUE_DROPPED, ring->where,
            "a polygon has no height, so %s is dropped", pf_number_format(from->values[0]).text);

  ring->count = (count - before) / axes;
  ring->points = PF_ARRAY(from->decoder->arena, pf_point, ring->count);
  if (!ring->points) return false;
  take_measures(from);
  for (size_t i = 0; i < ring->count; i++) ring->points[i] = take_position(from, i + 1);
  return true;
}

static bool take_centred(cursor *from) {
  pf_shape *shape = from->shape;
  size_t size = from->item->value.size;
  if (shape->type == PF_CIRCLE && size == pf_axes(shape) * PF_SINGLE_SIZE) {
    PF_WARN(from->decoder->report, PF_TLV_SPELLING, shape->where,
            "a circle without a radius is read as a point, which is type 113");
    shape->type = PF_POINT;
  }
  size_t expected = (pf_axes(shape) + pf_info(shape)->measure_count) * PF_SINGLE_SIZE;
  if (size != expected)
    return pf_item_reject_length(from->decoder, from->item,
                                 pf_number_format((double)expected).text);
  shape->centre = take_position(from, 0);
  take_measures(from);
  return true;
}

pf_shape *pf_read_shape_tlv(pf_decoder *decoder, const pf_item *tlv, bool relative) {
  const pf_shape_tlv *layout = pf_shape_tlv_of(tlv->type);
  pf_item item = *tlv;
  item.clause = layout->clause;
  pf_shape *shape = PF_NEW(decoder->arena, pf_shape);
  cursor from = {decoder, &item, shape, {0}, 0};
  if (!shape || !pf_item_singles(decoder, &item, from.values)) return NULL;
  *shape = (pf_shape){pf_item_where(decoder, &item), layout->shape, .relative = relative,
                      .has_z = layout->axes == 3};
  pf_add_span(decoder, (pf_span_target){.record = &shape->where}, item.value);
  if (!pf_info(shape)->is_ring) return take_centred(&from) ? shape : NULL;
  if (!take_ring(&from, item.value.size / PF_SINGLE_SIZE)) return NULL;
  if (pf_ring_drop_closure(shape))
    PF_WARN(decoder->report, PF_VALUE_DROPPED, shape->where,
            "the last point repeats the first, and is dropped");
  return shape;
}
