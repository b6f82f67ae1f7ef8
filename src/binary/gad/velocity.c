/* The four velocities: a bearing, then speeds and their uncertainties in whole km/h. */
#include "base/number.h"
#include "binary/decoder.h"
#include "binary/encoder.h"
#include "binary/gad/forms.h"
#include "binary/gad/gad.h"
#include "geo/earth.h"

/* The bits of the type, and of the low half of the first byte. */
enum { HAS_VERTICAL = 1, HAS_UNCERTAINTY = 2, LAST_TYPE = 3, DOWNWARD = 2 };
enum { UNSPECIFIED = 255, FIRST_OPTIONAL_BYTE = 4 };

static const double KMH = 3.6; /* in a metre a second */
static const size_t SIZES[] = {4, 5, 5, 7};

/* Reading */

static void add_span(pf_decoder *decoder, const char *key, const double *number, pf_bytes bytes) {
  const pf_where *record = &decoder->location->place.dynamic->where;
  pf_add_span(decoder, (pf_span_target){record, key, .number = number}, bytes);
}

static double read_speed(pf_decoder *decoder, pf_where where, pf_bytes bytes) {
  uint32_t code = pf_bytes_number(bytes);
  where.number = (uint32_t)bytes.offset;
  if (code == (bytes.size == 1 ? UINT8_MAX : UINT16_MAX))
    PF_WARN(decoder->report, PF_RESERVED, where,
            "%u km/h is the largest code, which stands for any higher speed too", code);
  return code / KMH;
}

static void read_uncertainty(pf_decoder *decoder, const char *key, double *value, pf_bytes bytes) {
  *value = bytes.data[0] == UNSPECIFIED ? PF_CONFIDENCE_UNKNOWN : bytes.data[0] / KMH;
  add_span(decoder, key, value, pf_bytes_part(bytes, 0, 1));
}

static void read_motion(pf_decoder *decoder, const pf_item *item, pf_dynamic *motion) {
  pf_bytes bytes = item->value, rest = pf_bytes_after(bytes, FIRST_OPTIONAL_BYTE);
  bool has_vertical = item->type & HAS_VERTICAL;
  unsigned bearing = pf_bytes_number(pf_bytes_part(bytes, 0, 2)) & 0x1FF;
  if (bytes.data[0] & (has_vertical ? 0x0C : 0x0E))
    PF_WARN(decoder->report, PF_RESERVED, motion->where, "a spare bit is set, and is ignored");
  motion->speed = read_speed(decoder, motion->where, pf_bytes_part(bytes, 2, 2));
  motion->heading.angle = bearing;
  if (has_vertical) {
    double climb = read_speed(decoder, motion->where, pf_bytes_part(rest, 0, 1));
    motion->heading.elevation =
        pf_degrees(atan2(bytes.data[0] & DOWNWARD ? -climb : climb, motion->speed));
    motion->speed = hypot(motion->speed, climb);
    rest = pf_bytes_after(rest, 1);
  }
  if (bearing >= 360) {
    pf_item_reject(decoder, item, PF_RANGE, "the bearing is %u, over 359, and is left out",
                   bearing);
    motion->heading = (pf_direction){PF_ABSENT, PF_ABSENT};
  }
  add_span(decoder, NULL, NULL, bytes);
  add_span(decoder, "heading", &motion->heading.angle, pf_bytes_part(bytes, 0, 2));
  add_span(decoder, "speed", &motion->speed, pf_bytes_part(bytes, 2, has_vertical ? 3 : 2));
  add_span(decoder, "heading_elevation", &motion->heading.elevation, pf_bytes_part(bytes, 2, 3));
  if (rest.size > 0)
    read_uncertainty(decoder, "horizontal_uncertainty", &motion->horizontal_uncertainty, rest);
  if (rest.size > 1)
    read_uncertainty(decoder, "vertical_uncertainty", &motion->vertical_uncertainty,
                     pf_bytes_after(rest, 1));
}

void pf_gad_read_velocity(pf_report *report, pf_text input, pf_binary_options options,
                          pf_document *document) {
  pf_decoder decoder = {report, report->arena, document, pf_list_at(&document->locations, 0),
                        options.spans};
  pf_item item = {"velocity type", PF_GAD_CLAUSE,
                  .value = {.data = (const uint8_t *)input.data, .size = input.size}};
  if (!decoder.location) return;
  if (input.size == 0) {
    PF_REJECT(report, PF_CUT_SHORT, ((pf_where){.kind = PF_AT_BYTE, .clause = PF_GAD_CLAUSE}),
              "the velocity is empty");
    return;
  }
  item.type = item.value.data[0] >> 4;
  if (item.type > LAST_TYPE) {
    pf_item_reject(&decoder, &item, PF_RESERVED, "this type is reserved");
  } else if (pf_item_fix_size(&decoder, &item, SIZES[item.type])) {
    pf_dynamic *motion = pf_dynamic_new(report->arena, pf_item_where(&decoder, &item));
    decoder.location->place.dynamic = motion;
    if (motion) read_motion(&decoder, &item, motion);
  }
}

/* Writing */

static const pf_format VELOCITY = {"a GAD velocity", PF_GAD_CLAUSE, PF_PART_DYNAMIC};
static const double NOISE = 1e-7; /* km/h, or degrees */

typedef struct {
  pf_encoder encoder;
  const pf_dynamic *motion;
  bool rounded;
} writing;

static void put_kmh(writing *out, const char *key, const char *noun, double code, unsigned most) {
  if (code <= most)
    pf_put_big_endian(&out->encoder.out, (uint32_t)code, most > UINT8_MAX ? 2 : 1);
  else
    PF_REJECT(out->encoder.report, PF_DOES_NOT_FIT,
              pf_encoder_where(&out->encoder, &out->motion->where, key),
              "the %s is %s km/h, and %s holds %u", noun, pf_number_format(code).text,
              VELOCITY.name, most);
}

/* Gives the km/h by which it was rounded. */
static double put_speed(writing *out, const char *noun, double speed, unsigned most) {
  double code = floor(speed * KMH + 0.5 + NOISE), error = fabs(code - speed * KMH);
  put_kmh(out, "speed", noun, code, most);
  out->rounded |= error > NOISE;
  return error;
}

static void put_uncertainty(writing *out, const char *key, double uncertainty, double error) {
  if (!isfinite(uncertainty)) {
    pf_put_byte(&out->encoder.out, UNSPECIFIED);
    return;
  }
  double code = ceil(uncertainty * KMH + error - NOISE);
  put_kmh(out, key, "uncertainty", code, UNSPECIFIED - 1);
  out->rounded |= code - uncertainty * KMH > NOISE;
}

static void put_motion(writing *out) {
  const pf_dynamic *motion = out->motion;
  pf_direction heading = motion->heading;
  unsigned type = pf_has(motion->vertical_uncertainty) ? LAST_TYPE : 0;
  if (pf_has(heading.elevation)) type |= HAS_VERTICAL;
  if (pf_has(motion->horizontal_uncertainty)) type |= HAS_UNCERTAINTY;
  double angle = pf_has(heading.angle) ? pf_wrap_360(heading.angle) : 0,
         elevation = pf_has(heading.elevation) ? pf_radians(heading.elevation) : 0;
  out->rounded = fabs(angle - round(angle)) > NOISE;
  unsigned first = type << 4 | (signbit(elevation) ? DOWNWARD : 0U);
  pf_put_big_endian(&out->encoder.out, first << 8 | (unsigned)round(angle) % 360, 2);

  double level = put_speed(out, "horizontal speed", motion->speed * cos(elevation), UINT16_MAX),
         climb = 0;
  if (type & HAS_VERTICAL)
    climb = put_speed(out, "vertical speed", motion->speed * fabs(sin(elevation)), UINT8_MAX);
  if (type & HAS_UNCERTAINTY)
    put_uncertainty(out, "horizontal_uncertainty", motion->horizontal_uncertainty, level);
  if (type == LAST_TYPE)
    put_uncertainty(out, "vertical_uncertainty", motion->vertical_uncertainty, climb);
}

static bool require(pf_report *report, const pf_where *where, bool given, const char *key) {
  return given || PF_REJECT(report, PF_FIELD_MISSING, pf_format_where(&VELOCITY, where, key),
                            "%s needs a %s", VELOCITY.name, key);
}

/* The shape is written apart, so only what the motion loses is reported. */
pf_text pf_gad_write_velocity(pf_report *report, const pf_document *document,
                              pf_binary_options options) {
  (void)options;
  pf_location *location = pf_select(document, PF_PART_SHAPE | PF_PART_DYNAMIC);
  const pf_dynamic *motion = location ? location->place.dynamic : NULL;
  if (!motion) {
    PF_ABORT(report, PF_NO_LOCATION, location ? location->place.where : document->where,
             "there is no motion to write");
    return PF_NO_TEXT;
  }
  const pf_where *where = &motion->where;
  if (!require(report, where, pf_has(motion->speed), "speed") ||
      !require(report, where, pf_has(motion->heading.angle) || motion->speed == 0, "heading"))
    return PF_NO_TEXT;
  writing out = {{report, &VELOCITY, location, {.arena = report->arena}}, motion, false};
  put_motion(&out);
  if (out.rounded)
    PF_LOSE(report, pf_format_where(&VELOCITY, where, NULL),
            "%s holds whole degrees and km/h, so the motion is rounded", VELOCITY.name);
  if (pf_has(motion->orientation.angle)) pf_lose(report, &VELOCITY, where, "orientation");
  if (pf_has(motion->acceleration)) pf_lose(report, &VELOCITY, where, "acceleration");
  return pf_buffer_text(&out.encoder.out);
}
