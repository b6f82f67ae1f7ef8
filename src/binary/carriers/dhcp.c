/* DHCP options: civic (RFC 4776) and coordinates (RFC 6225), split as RFC 3396 says. */
#include "binary/coordinates.h"
#include "binary/decoder.h"
#include "binary/encoder.h"

enum {
  V4_PAD = 0,
  V4_OVERLOAD = 52,
  V4_CIVIC = 99,
  V4_RESOLUTION = 123,
  V4_UNCERTAINTY = 144,
  V4_END = 255
};
enum { V6_CIVIC = 36, V6_UNCERTAINTY = 63 };

/* Reading */

/* In the order in which they are read: of two shapes, the one with uncertainty is the better. */
enum { UNCERTAINTY, RESOLUTION, CIVIC, KINDS };

typedef struct {
  pf_item item;
  size_t pieces;
  bool cut_short;
  pf_buffer joined, offsets;
} option;

typedef struct {
  pf_decoder decoder;
  option options[KINDS];
  unsigned overload;
} message;

static void append_piece(option *whole, pf_bytes piece) {
  pf_put(&whole->joined, piece.data, piece.size);
  for (size_t i = 0; i < piece.size; i++)
    pf_put(&whole->offsets, &(uint32_t){(uint32_t)(piece.offset + i)}, sizeof(uint32_t));
}

static void add_piece(pf_arena *arena, option *whole, const pf_item *piece) {
  if (whole->pieces++ == 0) {
    whole->item = *piece;
    whole->joined = whole->offsets = (pf_buffer){.arena = arena};
    return;
  }
  if (whole->pieces == 2) append_piece(whole, whole->item.value);
  append_piece(whole, piece->value);
}

static void join(option *whole) {
  if (whole->pieces < 2 || whole->joined.size == 0) return;
  pf_put(&whole->offsets, &(uint32_t){0}, sizeof(uint32_t));
  if (whole->joined.arena->failed) return;
  uint32_t *offsets = (void *)whole->offsets.data;
  offsets[whole->joined.size] = offsets[whole->joined.size - 1] + 1;
  whole->item.value =
      (pf_bytes){(const uint8_t *)whole->joined.data, whole->joined.size, 0, offsets};
}

static void scan_v4(message *in, pf_bytes rest) {
  while (rest.size > 0 && rest.data[0] != V4_END) {
    pf_item item = {.noun = "option", .clause = "RFC 2132 2", .type = rest.data[0]};
    if (item.type == V4_PAD) {
      rest = pf_bytes_after(rest, 1);
      continue;
    }
    bool whole = pf_item_take(&in->decoder, &rest, 2, rest.size > 1 ? rest.data[1] : 0, &item);
    if (item.type == V4_OVERLOAD && item.value.size == 1) in->overload = item.value.data[0];
    int kind = item.type == V4_CIVIC         ? CIVIC
               : item.type == V4_UNCERTAINTY ? UNCERTAINTY
               : item.type == V4_RESOLUTION  ? RESOLUTION
                                             : KINDS;
    if (kind == KINDS) continue;
    add_piece(in->decoder.arena, &in->options[kind], &item);
    in->options[kind].cut_short |= !whole;
  }
}

/* A whole message is known by its magic cookie. Its options may go on in two fixed fields. */
static void scan_v4_input(message *in, pf_bytes bytes) {
  enum { SNAME = 44, FILE_NAME = 108, COOKIE = 236, COOKIE_SIZE = 4 };
  static const uint8_t cookie[COOKIE_SIZE] = {99, 130, 83, 99};
  bool is_message = bytes.size >= COOKIE + COOKIE_SIZE &&
                    (bytes.data[0] == 1 || bytes.data[0] == 2) &&
                    memcmp(bytes.data + COOKIE, cookie, COOKIE_SIZE) == 0;
  bool has_cookie = bytes.size >= COOKIE_SIZE && memcmp(bytes.data, cookie, COOKIE_SIZE) == 0;
  scan_v4(in, pf_bytes_after(bytes, is_message   ? COOKIE + COOKIE_SIZE
                                    : has_cookie ? COOKIE_SIZE
                                                 : 0));
  unsigned overload = is_message ? in->overload : 0;
  if (overload & 1) scan_v4(in, pf_bytes_part(bytes, FILE_NAME, COOKIE - FILE_NAME));
  if (overload & 2) scan_v4(in, pf_bytes_part(bytes, SNAME, FILE_NAME - SNAME));
}

static unsigned read_16(pf_bytes bytes, size_t at) {
  return at + 1 < bytes.size ? (unsigned)bytes.data[at] << 8 | bytes.data[at + 1] : 0;
}

static void scan_v6(message *in, pf_bytes rest) {
  while (rest.size > 0) {
    pf_item item = {.noun = "option", .clause = "RFC 4776 3.2", .type = read_16(rest, 0)};
    bool whole = pf_item_take(&in->decoder, &rest, 4, read_16(rest, 2), &item);
    option *found = item.type == V6_CIVIC         ? &in->options[CIVIC]
                    : item.type == V6_UNCERTAINTY ? &in->options[UNCERTAINTY]
                                                  : NULL;
    if (found && found->pieces > 0)
      pf_item_reject(&in->decoder, &item, PF_TLV_REPEATED,
                     "the option is repeated, and is left out");
    else if (found)
      *found = (option){item, 1, .cut_short = !whole};
  }
}

static void read_options(message *in) {
  pf_decoder *decoder = &in->decoder;
  pf_place *place = &decoder->location->place;
  pf_floor floor = {0};
  for (int kind = 0; kind < KINDS; kind++) {
    option *found = &in->options[kind];
    if (found->pieces == 0) continue;
    join(found);
    if (kind == CIVIC) {
      found->item.clause = "RFC 4776 3";
      if (place->shape && found->item.offset < place->shape->where.number)
        place->civic_first = PF_YES;
      pf_read_civic_option(decoder, &found->item,
                           (pf_civic_option_form){.cut_short = found->cut_short});
    } else if (!found->cut_short) {
      pf_read_coordinates(decoder, &found->item, kind == RESOLUTION, place, &floor);
    }
  }
  pf_settle_floor(decoder, &floor, place);
}

pf_document *pf_dhcp_read(pf_report *report, pf_text input, pf_binary_options options) {
  message in = {0};
  pf_bytes bytes;
  if (!pf_decoder_begin(&in.decoder, report, input, options, "RFC 4776 3", &bytes)) return NULL;
  (options.v6 ? scan_v6 : scan_v4_input)(&in, bytes);
  read_options(&in);
  return pf_decoder_end(&in.decoder, options.v6 ? "location option (36 or 63)"
                                                : "location option (99, 123 or 144)");
}

/* Writing */

static void put_header(pf_buffer *out, bool v6, unsigned type, size_t size) {
  if (v6) pf_put_byte(out, type >> 8);
  pf_put_byte(out, type);
  if (v6) pf_put_byte(out, size >> 8);
  pf_put_byte(out, size);
}

static void put_civic(pf_encoder *encoder, pf_text body, bool v6) {
  if (v6 && body.size > UINT16_MAX) {
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT,
              pf_encoder_where(encoder, &encoder->location->place.where, "civic"),
              "the option takes %zu bytes, and DHCPv6 holds %d", body.size, UINT16_MAX);
    return;
  }
  while (body.size > 0) {
    size_t size = v6 || body.size < PF_TLV_LONGEST ? body.size : PF_TLV_LONGEST;
    put_header(&encoder->out, v6, v6 ? V6_CIVIC : V4_CIVIC, size);
    pf_put(&encoder->out, body.data, size);
    body = pf_text_after(body, size);
  }
}

pf_text pf_dhcp_write(pf_report *report, const pf_document *document, pf_binary_options options) {
  static const pf_format DHCP = {"DHCP", "RFC 4776 3", PF_TLV_PARTS | PF_PART_WHAT};
  pf_encoder encoder;
  if (!pf_encoder_begin(&encoder, report, &DHCP, document)) return PF_NO_TEXT;
  const pf_place *place = &encoder.location->place;
  pf_text civic = pf_civic_option(&encoder);
  if (place->civic_first == PF_YES) put_civic(&encoder, civic, options.v6);
  if (place->shape) {
    put_header(&encoder.out, options.v6,
               options.v6           ? V6_UNCERTAINTY
               : options.resolution ? V4_RESOLUTION
                                    : V4_UNCERTAINTY,
               PF_COORDINATES_SIZE);
    pf_put_coordinates(&encoder, place, options.resolution);
  }
  if (place->civic_first != PF_YES) put_civic(&encoder, civic, options.v6);
  return pf_buffer_text(&encoder.out);
}
