/* RFC 6225 coordinates as shapes, by its appendix A. */
#include "base/number.h"
#include "binary/box.h"
#include "binary/coordinates.h"
#include "binary/decoder.h"
#include "geo/earth.h"

typedef struct {
  unsigned type, precision;
  double value, low, high;
} axis;

static axis unpack(const uint8_t *bytes, size_t index) {
  pf_fixed_point form = pf_fixed_point_of(index);
  int64_t field = 0, range = INT64_C(1) << form.bits;
  for (size_t i = 0; i < PF_AXIS_SIZE; i++) field = field << 8 | bytes[index * PF_AXIS_SIZE + i];
  int64_t steps = field % range;
  double value = ldexp((double)(steps < range / 2 ? steps : steps - range), -form.fraction);
  return (axis){(unsigned)(field >> (form.bits + 6)), (unsigned)(field >> form.bits & 63), value,
                value, value};
}

/* RFC 6225 A.1.1. A precision of 0 is "unknown". */
static void widen(bool resolution, size_t index, axis *range) {
  if (range->precision == 0) return;
  pf_fixed_point form = pf_fixed_point_of(index);
  double width = ldexp(1, form.bits - form.fraction - (int)range->precision);
  double limit = index == 0 ? 90 : index == 1 && resolution ? 180 : INFINITY;
  double low = resolution ? floor(range->value / width) * width : range->value - width / 2;
  /* The pole and 180 degrees belong to the cell below them: the one above is not on the Earth. */
  if (low == limit) low -= width;
  range->low = fmax(low, -limit);
  range->high = fmin(low + width, limit);
}

/* A sliver is no ring, as doubles cannot tell its sides apart. A coarser code still encloses it. */
static void thicken(bool resolution, axis *lat, axis *lon) {
  const double least_degrees = 1e-11, least_ratio = 0x1p-22;
  double widest = cos(pf_radians(lat->low > 0 ? lat->low : lat->high < 0 ? lat->high : 0));
  double least_width = fmax((lat->high - lat->low) * least_ratio, least_degrees);
  while (lon->precision > 1 && (lon->high - lon->low) * widest < least_width)
    lon->precision--, widen(resolution, 1, lon);
  while (lat->precision > 1 && lat->high - lat->low < (lon->high - lon->low) * widest * least_ratio)
    lat->precision--, widen(resolution, 0, lat);
}

static void check_precision(pf_decoder *decoder, pf_where where, bool resolution, size_t index,
                            axis *range) {
  if (range->precision <= (unsigned)pf_fixed_point_of(index).bits) return;
  PF_FAULT(decoder->report, PF_RESERVED, where,
           "the %s of %s is %u, which is reserved; it counts as unknown",
           resolution ? "resolution" : "uncertainty", pf_axis_keys[0][index], range->precision);
  range->precision = 0;
}

static void add_position_spans(pf_decoder *decoder, const pf_shape *shape, pf_bytes bytes) {
  size_t count;
  pf_positions(shape, &count);
  pf_add_span(decoder, (pf_span_target){.record = &shape->where}, bytes);
  for (size_t i = 0; decoder->wants_spans && i < count * pf_axes(shape); i++) {
    size_t index = i % pf_axes(shape);
    const char *key = pf_axis_keys[0][index];
    pf_span_target vertex = {&shape->where, "points", i / pf_axes(shape) + 1, .item_key = key},
                   centre = {&shape->where, .key = key};
    pf_add_span(decoder, shape->type == PF_POINT ? centre : vertex,
                pf_bytes_part(bytes, index * PF_AXIS_SIZE, PF_AXIS_SIZE));
  }
  if (shape->type == PF_PRISM)
    pf_add_span(decoder, (pf_span_target){&shape->where, .key = "height"},
                pf_bytes_part(bytes, (size_t)2 * PF_AXIS_SIZE, 2));
  if (shape->datum != PF_WGS84)
    pf_add_span(decoder, (pf_span_target){&shape->where, .key = "datum"},
                pf_bytes_after(bytes, PF_COORDINATES_SIZE - 1));
}

static bool make_box(pf_decoder *decoder, pf_shape *shape, axis lat, axis lon, axis alt) {
  pf_box box = {pf_xyz(lat.low, lon.low, alt.low), pf_xyz(lat.high, lon.high, alt.high)};
  return pf_box_to_ring(decoder->arena, box, shape);
}

static pf_datum read_datum(pf_decoder *decoder, pf_where where, unsigned code) {
  if (code >= 1 && code <= PF_NAD83_MLLW + 1) return (pf_datum)(code - 1);
  where.clause = "RFC 6225 2.2.3.1";
  PF_WARN(decoder->report, PF_RESERVED, where, "datum %u is unknown, so WGS 84 is assumed", code);
  return PF_WGS84;
}

static bool has_metres(pf_decoder *decoder, const pf_shape *shape, axis alt, bool resolution) {
  pf_digits value = pf_number_format(alt.value);
  if (alt.type > PF_ALTITUDE_IN_FLOORS)
    PF_WARN(decoder->report, PF_RESERVED, shape->where,
            "altitude type %u is unknown, so the altitude %s is dropped", alt.type, value.text);
  if (alt.type != PF_ALTITUDE_IN_METRES) return false;
  /* RFC 6225 2.4.4: with no valid bits the altitude is unknown. */
  bool unknown = resolution && alt.precision == 0;
  if (unknown ? alt.value != 0 : shape->datum != PF_WGS84)
    PF_WARN(decoder->report, PF_VALUE_DROPPED, shape->where, "the altitude %s is dropped, as %s",
            value.text, unknown ? "its resolution is 0" : "shapes in NAD83 have two dimensions");
  return !unknown && shape->datum == PF_WGS84;
}

static bool check_range(pf_decoder *decoder, const pf_item *item, const char *name, double value,
                        double limit) {
  return fabs(value) <= limit ||
         pf_item_reject(decoder, item, PF_RANGE, "%s %s is outside -%d to %d", name,
                        pf_number_format(value).text, (int)limit, (int)limit);
}

static bool read_shape(pf_decoder *decoder, const pf_item *item, bool resolution, pf_shape *shape) {
  const uint8_t *bytes = item->value.data, last = bytes[PF_COORDINATES_SIZE - 1];
  axis axes[] = {unpack(bytes, 0), unpack(bytes, 1), unpack(bytes, 2)};
  if (!check_range(decoder, item, "latitude", axes[0].value, 90) ||
      !check_range(decoder, item, "longitude", axes[1].value, 180))
    return false;
  shape->where = pf_item_where(decoder, item);
  shape->datum = read_datum(decoder, shape->where, last & 7U);
  shape->has_z = has_metres(decoder, shape, axes[2], resolution);
  if (!shape->has_z) axes[2] = (axis){0};

  if (!resolution && last >> 6 != PF_COORDINATES_VERSION) {
    PF_FAULT(decoder->report, PF_RESERVED, shape->where,
             "the version is %d, not 1, so the uncertainty counts as unknown", last >> 6);
    axes[0].precision = axes[1].precision = axes[2].precision = 0;
  }
  for (size_t i = 0; i < PF_COUNT(axes); i++) {
    check_precision(decoder, shape->where, resolution, i, &axes[i]);
    widen(resolution, i, &axes[i]);
  }
  if (axes[0].precision > 0 && axes[1].precision > 0) {
    thicken(resolution, &axes[0], &axes[1]);
    return make_box(decoder, shape, axes[0], axes[1], axes[2]);
  }
  shape->centre = pf_xyz(axes[0].value, axes[1].value, axes[2].value);
  return true;
}

void pf_read_coordinates(pf_decoder *decoder, const pf_item *tlv, bool resolution, pf_place *place,
                         pf_floor *floor) {
  pf_item item = *tlv;
  item.clause = "RFC 6225 2";
  if (item.value.size != PF_COORDINATES_SIZE) {
    pf_item_reject_length(decoder, &item, "16");
    return;
  }
  pf_shape *shape = PF_NEW(decoder->arena, pf_shape);
  if (!shape || !read_shape(decoder, &item, resolution, shape)) return;
  pf_place_add_shape(decoder->arena, place, shape);
  add_position_spans(decoder, shape, item.value);

  axis alt = unpack(item.value.data, 2);
  if (alt.type != PF_ALTITUDE_IN_FLOORS || floor->name.size > 0) return;
  pf_digits name = pf_number_format(alt.value);
  *floor =
      (pf_floor){pf_copy(decoder->arena, pf_text_of(name.text)),
                 pf_bytes_part(item.value, (size_t)2 * PF_AXIS_SIZE, PF_AXIS_SIZE), shape->where};
}

void pf_settle_floor(pf_decoder *decoder, const pf_floor *floor, pf_place *place) {
  if (floor->name.size == 0) return;
  pf_civic *civic = place->civic;
  if (civic && civic->field[PF_CIVIC_FLR].size > 0) {
    if (!pf_text_equal(civic->field[PF_CIVIC_FLR], floor->name))
      PF_WARN(decoder->report, PF_VALUE_DROPPED, floor->where,
              "floor %s is dropped, as the address names the floor \"%s\"",
              pf_show(floor->name).text, pf_show(civic->field[PF_CIVIC_FLR]).text);
    return;
  }
  if (!civic) {
    civic = place->civic = PF_NEW(decoder->arena, pf_civic);
    if (!civic) return;
    civic->where = floor->where;
  }
  civic->field[PF_CIVIC_FLR] = floor->name;
  pf_add_span(decoder, (pf_span_target){&civic->where, .key = "FLR"}, floor->bytes);
}
