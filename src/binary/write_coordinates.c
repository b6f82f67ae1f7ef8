/* Any shape as RFC 6225 coordinates, by a box that encloses it. */
#include "base/number.h"
#include "binary/box.h"
#include "binary/coordinates.h"
#include "binary/encoder.h"
#include "geo/earth.h"
#include "geo/shape/bounds.h"
#include "geo/shape/measure.h"

typedef struct {
  unsigned type;
  int precision;
  int64_t steps;
} axis;

static const char *const AXIS_NAMES[] = {"latitude", "longitude", "altitude"};

static int ceil_log2(double value) {
  int exponent;
  return frexp(value, &exponent) == 0.5 ? exponent - 1 : exponent;
}

/* RFC 6225 2.3.2. The uncertainty is measured from the middle as rounded, so that it encloses. */
static bool fit_uncertainty(size_t index, double low, double high, bool known, axis *out) {
  pf_fixed_point form = pf_fixed_point_of(index);
  double steps = round(ldexp((low + high) / 2, form.fraction)),
         middle = ldexp(steps, -form.fraction);
  if (!(fabs(steps + 0.5) < ldexp(1, form.bits - 1)) && index == 2) return false;
  out->steps = (int64_t)(index == 1 ? ldexp(pf_wrap_180(middle), form.fraction) : steps);
  double reach = fmax(fmax(middle - low, high - middle), ldexp(0.5, -form.fraction));
  out->precision = known ? form.bits - form.fraction - 1 - ceil_log2(reach) : 0;
  return !known || out->precision > 0;
}

/* RFC 6225 2.3.1: the leading bits that the whole range has in common. */
static bool fit_resolution(size_t index, double low, double high, axis *out) {
  pf_fixed_point form = pf_fixed_point_of(index);
  double limit = index == 0 ? 90 : index == 1 ? 180 : ldexp(1, form.bits - form.fraction - 1);
  if (!(low >= -limit && high <= limit)) return false;
  int64_t first = (int64_t)floor(ldexp(low, form.fraction)),
          last = (int64_t)ceil(ldexp(high, form.fraction)) - 1;
  if (low == limit) first = last;
  if (last < first) last = first;
  if (first < 0 && last >= 0) return false;
  out->precision = form.bits;
  for (uint64_t differing = (uint64_t)first ^ (uint64_t)last; differing; differing >>= 1)
    out->precision--;
  /* Many receivers ignore the resolution, and the middle serves those best. */
  out->steps = first + (last - first) / 2;
  return true;
}

static bool fit(pf_encoder *encoder, const pf_shape *shape, pf_box box, size_t index,
                bool resolution, axis *out) {
  double low = box.low.axis[index], high = box.high.axis[index];
  bool known = index < 2 ? shape->type != PF_POINT : pf_info(shape)->dimensions == 3;
  if (resolution ? fit_resolution(index, low, high, out)
                 : fit_uncertainty(index, low, high, known, out))
    return true;
  pf_where where = shape->where;
  where.clause = resolution ? "RFC 6225 2.3.1" : "RFC 6225 2.3.2";
  return PF_REJECT(encoder->report, PF_DOES_NOT_FIT, where, "no %s encloses the %ss from %s to %s",
                   resolution ? "aligned cell" : "value and uncertainty", AXIS_NAMES[index],
                   pf_number_format(low).text, pf_number_format(high).text);
}

/* A floor travels as an altitude if it is a number that reads back the same. */
static bool floor_steps(const pf_place *place, int64_t *steps) {
  pf_text name =
      place->civic && !place->shape->has_z ? place->civic->field[PF_CIVIC_FLR] : PF_NO_TEXT;
  pf_fixed_point form = pf_fixed_point_of(2);
  double value;
  if (!pf_number_parse(name, &value) || !(fabs(value) < ldexp(1, form.bits - form.fraction - 1)))
    return false;
  *steps = (int64_t)ldexp(value, form.fraction);
  return pf_text_is(name, pf_number_format(ldexp((double)*steps, -form.fraction)).text);
}

bool pf_coordinates_carry_civic(const pf_place *place) {
  int64_t steps;
  if (!place->shape || !floor_steps(place, &steps)) return false;
  PF_EACH (const pf_alternate, alternate, place->alternates)
    if (alternate->civic) return false;
  return pf_civic_is_floor(place->civic) && place->civic->lang.size == 0;
}

static void pack(pf_buffer *out, size_t index, axis value) {
  int bits = pf_fixed_point_of(index).bits;
  uint64_t field = ((uint64_t)value.type << 6 | (uint64_t)value.precision) << bits |
                   ((uint64_t)value.steps & ((UINT64_C(1) << bits) - 1));
  for (int shift = 8 * (PF_AXIS_SIZE - 1); shift >= 0; shift -= 8)
    pf_put_byte(out, field >> shift & 0xFF);
}

static double width_of(size_t index, axis value) {
  pf_fixed_point form = pf_fixed_point_of(index);
  return ldexp(1, form.bits - form.fraction - value.precision);
}

static double longer_side(const axis *axes, pf_box box) {
  double parallel = cos(pf_radians((box.low.lat + box.high.lat) / 2));
  double degrees = fmax(fmin(width_of(0, axes[0]), 180), width_of(1, axes[1]) * parallel);
  return ceil(pf_radians(degrees) * PF_EARTH_RADIUS);
}

static bool is_exact(size_t index, pf_box box, axis value, bool resolution) {
  double width = box.high.axis[index] - box.low.axis[index];
  return width == 0 || width == width_of(index, value) || (!resolution && value.precision == 0);
}

/* Only the cell is read back. For a long one, write what writing that cell again would. */
static void settle_long_cell(axis *axes, size_t count) {
  pf_box cell = {0};
  for (size_t i = 0; i < count; i++) {
    double width = width_of(i, axes[i]), limit = i == 0 ? 90 : i == 1 ? 180 : INFINITY;
    double value = ldexp((double)axes[i].steps, -pf_fixed_point_of(i).fraction);
    double low = floor(value / width) * width;
    cell.low.axis[i] = fmax(low, -limit), cell.high.axis[i] = fmin(low + width, limit);
  }
  if (!pf_box_is_long(cell)) return;
  for (size_t i = 0; i < count; i++)
    fit_resolution(i, cell.low.axis[i], cell.high.axis[i], &axes[i]);
}

/* The centroid of a reference is the origin of its offset, so it is the middle of the box. */
static pf_box centred_on(pf_point centroid, pf_box box) {
  if (!isfinite(centroid.lat + centroid.lon)) return box; /* too large a band, and refused */
  if (centroid.lon < box.low.lon) centroid.lon += 360;
  for (size_t i = 0; i < 2; i++) {
    double reach = fmax(centroid.axis[i] - box.low.axis[i], box.high.axis[i] - centroid.axis[i]);
    box.low.axis[i] = centroid.axis[i] - reach, box.high.axis[i] = centroid.axis[i] + reach;
  }
  return box;
}

/* The reader cuts a range at the pole. Let the spare part lie there, so the other side stays. */
static pf_box past_the_pole(pf_box box) {
  double height = box.high.lat - box.low.lat, whole = ldexp(1, ceil_log2(height));
  if (box.high.lat == 90 && height < 180)
    box.high.lat = box.low.lat + whole;
  else if (box.low.lat == -90 && height < 180)
    box.low.lat = box.high.lat - whole;
  return box;
}

void pf_put_coordinates(pf_encoder *encoder, const pf_place *place, bool resolution) {
  const pf_shape *shape = place->shape;
  /* A ring as the reader makes them stands for just its box, so that reading and writing again
   * changes nothing (RFC 6225 2.3.2). */
  pf_box box;
  bool is_box = pf_box_from_ring(shape, &box);
  if (!is_box) box = pf_bounds(shape);
  if (!is_box && place != &encoder->location->place) box = centred_on(pf_centroid(shape), box);
  if (is_box && !resolution) box = past_the_pole(box);
  /* RFC 6225 2.4.4: the highest resolution also for floors, and for no altitude. */
  axis axes[3] = {[2] = {.precision = resolution ? pf_fixed_point_of(2).bits : 0}};
  bool exact = shape->type == PF_POINT ? !resolution : is_box;
  for (size_t i = 0; i < pf_axes(shape); i++) {
    if (!fit(encoder, shape, box, i, resolution, &axes[i])) return;
    exact &= is_exact(i, box, axes[i], resolution);
  }
  if (resolution) settle_long_cell(axes, pf_axes(shape));
  int64_t floor;
  if (shape->has_z)
    axes[2].type = PF_ALTITUDE_IN_METRES;
  else if (floor_steps(place, &floor))
    axes[2].type = PF_ALTITUDE_IN_FLOORS, axes[2].steps = floor;
  if (!exact && shape->type == PF_POINT)
    PF_LOSE(encoder->report, pf_encoder_where(encoder, &shape->where, NULL),
            "%s cannot carry a point, whose uncertainty is unknown; a cell of 4 mm is written",
            encoder->format->name);
  else if (!exact)
    PF_LOSE(encoder->report, pf_encoder_where(encoder, &shape->where, NULL),
            "%s cannot carry the outline of this %s; a box around it is written, about %.0f m long",
            encoder->format->name, pf_info(shape)->key, longer_side(axes, box));

  for (size_t i = 0; i < PF_COUNT(axes); i++) pack(&encoder->out, i, axes[i]);
  pf_put_byte(&encoder->out, (resolution ? 0 : PF_COORDINATES_VERSION << 6) | (shape->datum + 1U));
}
