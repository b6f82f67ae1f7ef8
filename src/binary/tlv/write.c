/* The TLV stream of RFC 7035: the baseline, its motion, the reference, the offset, the map. */
#include "base/number.h"
#include "binary/encoder.h"
#include "binary/single.h"
#include "check/check.h"

static void lose(pf_encoder *encoder, const pf_where *where, const char *key) {
  pf_lose(encoder->report, encoder->format, where, key);
}

/* Rounds the model's own value, so that it can be checked again as it will be read. */
static void put_number(pf_encoder *encoder, double *value, const pf_where *where, const char *key) {
  if (pf_single_round(value)) {
    pf_put_single(&encoder->out, *value);
    return;
  }
  pf_where field = pf_where_key(where, key);
  field.clause = "RFC 7035 4.5";
  PF_REJECT(encoder->report, PF_DOES_NOT_FIT, field, "%s %s is too large for single precision", key,
            pf_number_format(*value).text);
}

/* A TLV of the numbers up to the first absent one; nothing if there are none. */
static void put_numbers(pf_encoder *encoder, unsigned type, double *values, size_t count,
                        const pf_where *where, const char *key) {
  if (count == 0 || !pf_has(values[0])) return;
  size_t start = pf_begin_tlv(encoder, type);
  for (size_t i = 0; i < count && pf_has(values[i]); i++)
    put_number(encoder, &values[i], where, key);
  pf_end_tlv(encoder, start, *where, key);
}

static void put_motion(pf_encoder *encoder, pf_dynamic *dynamic) {
  if (!dynamic) return;
  pf_direction orientation = dynamic->orientation, heading = dynamic->heading;
  put_numbers(encoder, PF_TLV_ORIENTATION, (double[]){orientation.angle, orientation.elevation}, 2,
              &dynamic->where, "orientation");
  put_numbers(encoder, PF_TLV_SPEED, &dynamic->speed, 1, &dynamic->where, "speed");
  put_numbers(encoder, PF_TLV_HEADING, (double[]){heading.angle, heading.elevation}, 2,
              &dynamic->where, "heading");
  if (pf_has(dynamic->acceleration)) lose(encoder, &dynamic->where, "acceleration");
  pf_lose_speed_uncertainty(encoder->report, encoder->format, dynamic);
}

static void put_position(pf_encoder *encoder, const pf_shape *shape, pf_point *point,
                         const pf_where *where) {
  for (size_t axis = 0; axis < pf_axes(shape); axis++)
    put_number(encoder, &point->axis[axis], where, pf_axis_keys[true][axis]);
}

static void put_offset(pf_encoder *encoder, pf_shape *shape) {
  const pf_shape_info *info = pf_info(shape);
  pf_where points = pf_encoder_where(encoder, &shape->where, "points");
  size_t most = (PF_TLV_LONGEST / PF_SINGLE_SIZE - info->measure_count) / pf_axes(shape);
  if (shape->count > most) {
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT, points,
              "the ring has %zu vertices, and the 255 bytes of a TLV hold %zu", shape->count, most);
    return;
  }
  size_t start = pf_begin_tlv(encoder, pf_shape_tlv_type(shape));
  if (!info->is_ring) put_position(encoder, shape, &shape->centre, &shape->where);
  for (size_t i = 0; i < info->measure_count; i++) {
    pf_measure measure = pf_tlv_measure(shape->type, i);
    put_number(encoder, &shape->measure[measure], &shape->where, pf_measure_table[measure].key);
  }
  for (size_t i = 0; i < shape->count; i++) {
    pf_where where = pf_where_item(&points, i);
    put_position(encoder, shape, &shape->points[i], &where);
  }
  pf_end_tlv(encoder, start, shape->where, "the offset");

  pf_report rounded = {.arena = encoder->report->arena, .encoding = true};
  if (info->is_ring && !pf_check_shape(&rounded, shape) && rounded.cause)
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT, points, "in single precision, %s",
              pf_show(rounded.cause->message).text);
}

static void put_map(pf_encoder *encoder, pf_map *map) {
  pf_put_text_tlv(encoder, PF_TLV_MAP_TYPE, pf_map_type(map), &map->where, "type");
  pf_put_text_tlv(encoder, PF_TLV_MAP_URL, map->url, &map->where, "url");
  put_numbers(encoder, PF_TLV_MAP_OFFSET, map->offset.value, map->offset.count, &map->where,
              "offset");
  put_numbers(encoder, PF_TLV_MAP_ORIENTATION, &map->orientation, 1, &map->where, "orientation");
  put_numbers(encoder, PF_TLV_MAP_SCALE, map->scale.value, map->scale.count, &map->where, "scale");
  for (size_t i = 0; i < map->scale.count; i++)
    if (map->scale.value[i] == 0)
      PF_REJECT(encoder->report, PF_DOES_NOT_FIT, pf_where_key(&map->where, "scale"),
                "the scale is too small for single precision");
}

static void put_unknown(pf_encoder *encoder, bool in_reference) {
  PF_EACH (const pf_unknown, unknown, encoder->location->unknown) {
    if ((unknown->within.size > 0) != in_reference) continue;
    pf_where type = pf_where_key(&unknown->where, "type");
    if (!pf_has(unknown->type))
      PF_REJECT(encoder->report, PF_FIELD_MISSING, type, "the TLV has no type");
    else if (pf_tlv_is_known((unsigned)unknown->type))
      PF_REJECT(encoder->report, PF_VALUE, type,
                "type %u is not unknown; give its value as a field", (unsigned)unknown->type);
    else if (in_reference && !pf_text_is(unknown->within, "reference"))
      PF_REJECT(encoder->report, PF_VALUE, pf_where_key(&unknown->where, "within"),
                "a TLV can only be within \"reference\"");
    else if (in_reference && !encoder->location->relative)
      PF_LOSE(encoder->report, unknown->where, "there is no reference for this TLV to stand in");
    else
      pf_put_text_tlv(encoder, (unsigned)unknown->type, unknown->bytes, &unknown->where, "hex");
  }
}

static void lose_further_shapes(pf_encoder *encoder, const pf_place *place) {
  PF_EACH (const pf_alternate, alternate, place->alternates)
    if (alternate->shape)
      PF_LOSE(encoder->report, pf_encoder_where(encoder, &alternate->where, NULL),
              "%s cannot carry a second shape", encoder->format->name);
}

static void put_place(pf_encoder *encoder, const pf_place *place) {
  bool has_catypes = place->civic && !pf_coordinates_carry_civic(place);
  if (has_catypes && place->civic_first == PF_YES) pf_put_catypes(encoder, place, PF_NO_TEXT);
  if (place->shape) {
    size_t start = pf_begin_tlv(encoder, PF_TLV_COORDINATES);
    pf_put_coordinates(encoder, place, false);
    pf_end_tlv(encoder, start, place->where, "the shape");
  }
  if (has_catypes && place->civic_first != PF_YES) pf_put_catypes(encoder, place, PF_NO_TEXT);
  lose_further_shapes(encoder, place);
}

/* An address may be only a country. What is left without it must still make a relative location. */
static void check_reference(pf_encoder *encoder, const pf_place *reference, bool has_country) {
  const pf_place *baseline = &encoder->location->place;
  bool civic_reference = pf_place_has_catypes(reference);
  bool civic_baseline = has_country || pf_place_has_catypes(baseline);
  bool same_kind = (baseline->shape && reference->shape) || (civic_baseline && civic_reference);
  pf_where where = pf_encoder_where(encoder, &reference->where, NULL);
  if (!reference->shape && !civic_reference)
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT, where,
              "the reference is only a country, which has no TLV");
  else if (!same_kind && (baseline->shape || civic_baseline))
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT, where,
              "without the country, which has no TLV, the reference is not of the baseline's kind");
}

static void put_relative(pf_encoder *encoder, const pf_relative *relative, bool has_country) {
  const pf_place *reference = relative->reference;
  check_reference(encoder, reference, has_country);
  if (reference->extensions.count > 0) lose(encoder, &reference->where, "extensions");
  size_t start = pf_begin_tlv(encoder, PF_TLV_REFERENCE);
  put_place(encoder, reference);
  put_motion(encoder, reference->dynamic);
  put_unknown(encoder, true);
  pf_end_tlv(encoder, start, pf_encoder_where(encoder, &reference->where, NULL), "the reference");
  put_offset(encoder, relative->offset);
  if (relative->map) put_map(encoder, relative->map);
}

/* What follows the baseline. */
static void put_rest(pf_encoder *encoder, bool has_country) {
  const pf_location *location = encoder->location;
  put_motion(encoder, location->place.dynamic);
  if (location->relative)
    put_relative(encoder, location->relative, has_country);
  else
    put_unknown(encoder, true);
  put_unknown(encoder, false);
}

static void do_without_option(pf_encoder *encoder) {
  const pf_location *location = encoder->location;
  const pf_place *place = &location->place;
  unsigned parts = pf_location_parts(location) & encoder->format->carries;
  if (!(parts & (PF_PART_SHAPE | PF_PART_ELIN))) {
    pf_where civic = pf_encoder_where(encoder, &place->where, "civic");
    PF_REJECT(encoder->report, PF_FIELD_MISSING, pf_where_key(&civic, "country"),
              "%s needs a shape, or an address with a country%s", encoder->format->name,
              location->relative ? "; an offset travels only beside such an address" : "");
    return;
  }
  pf_format countryless = {"a location without a country, in binary,", encoder->format->clause,
                           ~encoder->format->carries | PF_PART_SHAPE | PF_PART_ELIN |
                               PF_PART_ALTERNATES};
  if (pf_coordinates_carry_civic(place)) countryless.carries |= PF_PART_CIVIC;
  pf_lose_parts(encoder->report, &countryless, location);
}

pf_text pf_civic_option(pf_encoder *encoder) {
  const pf_location *location = encoder->location;
  const pf_place *place = &location->place;
  pf_text country = place->civic ? place->civic->field[PF_CIVIC_country] : PF_NO_TEXT;
  lose_further_shapes(encoder, place);
  if (country.size == 0) {
    do_without_option(encoder);
    return PF_NO_TEXT;
  }
  pf_encoder body = *encoder;
  body.out = (pf_buffer){.arena = encoder->out.arena};
  pf_put_byte(&body.out, (location->what ? location->what : PF_WHAT_CLIENT) - 1U);
  pf_put_text(&body.out, country);
  pf_put_catypes(&body, place, country);
  put_rest(&body, true);
  return pf_buffer_text(&body.out);
}

pf_text pf_tlv_write(pf_report *report, const pf_document *document, pf_binary_options options) {
  static const pf_format TLV = {"the TLV form", "RFC 7035 4.3", PF_TLV_PARTS};
  (void)options;
  pf_encoder encoder;
  if (!pf_encoder_begin(&encoder, report, &TLV, document)) return PF_NO_TEXT;
  put_place(&encoder, &encoder.location->place);
  put_rest(&encoder, false);
  if (encoder.out.size == 0)
    PF_REJECT(report, PF_NO_LOCATION, encoder.location->place.where,
              "nothing in this location has a TLV; the country has none");
  return pf_buffer_text(&encoder.out);
}
