/* The location TLVs of LLDP-MED (ANSI/TIA-1057): coordinates, a civic address, or an ELIN. */
#include "binary/coordinates.h"
#include "binary/decoder.h"
#include "binary/encoder.h"

#define CLAUSE "ANSI/TIA-1057"

enum { END_OF_PDU = 0, ORGANISATIONAL = 127 };
enum { COORDINATES = 1, CIVIC, ELIN };

/* The TIA's organisation code, then the subtype "location identification". */
static const uint8_t LOCATION_ID[] = {0x00, 0x12, 0xBB, 3};

static bool is_elin(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (!pf_is_digit(text.data[i])) return false;
  return text.size >= 10 && text.size <= 25;
}

/* Reading */

/* Some switches send every location TLV at one fixed size. */
static void drop_padding(pf_decoder *decoder, pf_item *item, size_t size) {
  pf_bytes extra = pf_bytes_after(item->value, size);
  if (!pf_bytes_are_zero(extra))
    PF_FAULT(decoder->report, PF_TLV_LENGTH, pf_item_where(decoder, item),
             "%zu bytes follow the location, and are left out", extra.size);
  item->value = pf_bytes_part(item->value, 0, size);
}

static void read_civic(pf_decoder *decoder, pf_item *item, bool whole) {
  size_t size = item->value.size > 0 ? item->value.data[0] : 0;
  item->value = pf_bytes_after(item->value, 1);
  if (whole && size > item->value.size)
    whole = pf_item_reject(decoder, item, PF_CUT_SHORT,
                           "the address is cut short: its length is %zu, but %zu bytes are left",
                           size, item->value.size);
  drop_padding(decoder, item, size);
  pf_read_civic_option(decoder, item, (pf_civic_option_form){.padded = true, .cut_short = !whole});
}

static void read_elin(pf_decoder *decoder, pf_item *item) {
  pf_location *location = decoder->location;
  while (item->value.size > 0 && item->value.data[item->value.size - 1] == 0) item->value.size--;
  if (!pf_item_text(decoder, item, &location->elin)) return;
  if (!is_elin(location->elin))
    PF_WARN(decoder->report, PF_ELIN, pf_item_where(decoder, item),
            "the ELIN \"%s\" is not 10 to 25 digits", pf_show(location->elin).text);
  pf_add_span(decoder, (pf_span_target){&location->place.where, "elin", .text = &location->elin},
              item->value);
}

typedef struct {
  pf_decoder decoder;
  pf_floor floor;
  unsigned seen; /* one bit for each format */
} pdu;

static void read_location(pdu *in, pf_item *item, bool whole) {
  pf_decoder *decoder = &in->decoder;
  if (item->value.size == sizeof LOCATION_ID) {
    if (whole) pf_item_reject_length(decoder, item, "5 or more");
    return;
  }
  unsigned format = item->value.data[sizeof LOCATION_ID];
  item->value = pf_bytes_after(item->value, sizeof LOCATION_ID + 1);
  if (format < COORDINATES || format > ELIN) {
    pf_item_reject(decoder, item, PF_RESERVED, "location format %u is unknown, and is left out",
                   format);
    return;
  }
  if (in->seen >> format & 1) {
    pf_item_reject(decoder, item, PF_TLV_REPEATED,
                   "location format %u is repeated, and is left out", format);
    return;
  }
  in->seen |= 1U << format;
  if (format == CIVIC) {
    read_civic(decoder, item, whole);
  } else if (whole && format == ELIN) {
    read_elin(decoder, item);
  } else if (whole) {
    if (pf_bytes_are_zero(pf_bytes_after(item->value, PF_COORDINATES_SIZE)))
      drop_padding(decoder, item, PF_COORDINATES_SIZE);
    pf_read_coordinates(decoder, item, true, &decoder->location->place, &in->floor);
  }
}

static pf_bytes skip_ethernet_header(pf_bytes bytes) {
  enum { HEADER_SIZE = 14 };
  bool framed = bytes.size >= HEADER_SIZE && memcmp(bytes.data, "\x01\x80\xC2", 3) == 0 &&
                memcmp(bytes.data + HEADER_SIZE - 2, "\x88\xCC", 2) == 0;
  return pf_bytes_after(bytes, framed ? HEADER_SIZE : 0);
}

pf_document *pf_lldp_read(pf_report *report, pf_text input, pf_binary_options options) {
  pdu in = {0};
  pf_bytes rest;
  if (!pf_decoder_begin(&in.decoder, report, input, options, CLAUSE, &rest)) return NULL;
  rest = skip_ethernet_header(rest);
  /* A header is 7 bits of type and 9 of length. */
  while (rest.size > 0 && rest.data[0] >> 1 != END_OF_PDU) {
    pf_item item = {.noun = "LLDP TLV", .clause = CLAUSE, .type = rest.data[0] >> 1};
    size_t size = rest.size > 1 ? (rest.data[0] & 1U) << 8 | rest.data[1] : 0;
    bool whole = pf_item_take(&in.decoder, &rest, 2, size, &item);
    if (item.type == ORGANISATIONAL && item.value.size >= sizeof LOCATION_ID &&
        memcmp(item.value.data, LOCATION_ID, sizeof LOCATION_ID) == 0)
      read_location(&in, &item, whole);
  }
  pf_settle_floor(&in.decoder, &in.floor, &in.decoder.location->place);
  return pf_decoder_end(&in.decoder, "LLDP-MED location TLV");
}

/* Writing */

static void put_header(pf_buffer *out, unsigned format, size_t size) {
  size += sizeof LOCATION_ID + 1;
  pf_put_byte(out, ORGANISATIONAL << 1 | size >> 8);
  pf_put_byte(out, size);
  pf_put(out, LOCATION_ID, sizeof LOCATION_ID);
  pf_put_byte(out, format);
}

static void put_civic(pf_encoder *encoder, pf_text body) {
  if (body.size > PF_TLV_LONGEST) {
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT,
              pf_encoder_where(encoder, &encoder->location->place.where, "civic"),
              "the civic location takes %zu bytes, and LLDP-MED holds %d", body.size,
              PF_TLV_LONGEST);
  } else if (body.size > 0) {
    put_header(&encoder->out, CIVIC, 1 + body.size);
    pf_put_byte(&encoder->out, body.size);
    pf_put_text(&encoder->out, body);
  }
}

static void put_elin(pf_encoder *encoder, pf_text elin) {
  if (!is_elin(elin))
    PF_REJECT(encoder->report, PF_ELIN, pf_where_key(&encoder->location->place.where, "elin"),
              "the ELIN \"%s\" is not 10 to 25 digits", pf_show(elin).text);
  put_header(&encoder->out, ELIN, elin.size);
  pf_put_text(&encoder->out, elin);
}

pf_text pf_lldp_write(pf_report *report, const pf_document *document, pf_binary_options options) {
  static const pf_format LLDP = {"LLDP-MED", CLAUSE, PF_TLV_PARTS | PF_PART_WHAT | PF_PART_ELIN};
  (void)options;
  pf_encoder encoder;
  if (!pf_encoder_begin(&encoder, report, &LLDP, document)) return PF_NO_TEXT;
  const pf_place *place = &encoder.location->place;
  pf_text civic = pf_civic_option(&encoder);
  if (place->civic_first == PF_YES) put_civic(&encoder, civic);
  if (place->shape) {
    put_header(&encoder.out, COORDINATES, PF_COORDINATES_SIZE);
    pf_put_coordinates(&encoder, place, true);
  }
  if (place->civic_first != PF_YES) put_civic(&encoder, civic);
  if (encoder.location->elin.size > 0) put_elin(&encoder, encoder.location->elin);
  return pf_buffer_text(&encoder.out);
}
