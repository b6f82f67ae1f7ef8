/* The TLV stream of RFC 7035: a baseline, a reference, an offset and a map. */
#include "base/syntax.h"
#include "binary/coordinates.h"
#include "binary/decoder.h"
#include "check/check.h"

/* The baseline or the reference, while it is being read. */
typedef struct {
  pf_place *place;
  pf_civic_runs civic;
  pf_floor floor;
  uint64_t seen; /* one bit for each type from 111 up */
  bool civic_first;
} level;

typedef struct {
  pf_decoder *decoder;
  level baseline, reference;
  level *current; /* what the TLVs outside a reference TLV describe */
  pf_relative *relative;
  bool padded, broken_relative, broken_map;
} stream;

static bool is_first(stream *in, level *at, const pf_item *item, unsigned type) {
  uint64_t bit = UINT64_C(1) << (type - PF_TLV_REFERENCE);
  bool first = !(at->seen & bit);
  at->seen |= bit;
  return first ||
         pf_item_reject(in->decoder, item, PF_TLV_REPEATED, "the TLV is repeated, and is left out");
}

static bool read_singles(stream *in, const pf_item *item, size_t most, double *values) {
  static const char *const lengths[] = {"4", "4 or 8", "4, 8 or 12"};
  size_t size = item->value.size;
  if (size == 0 || size % PF_SINGLE_SIZE != 0 || size > most * PF_SINGLE_SIZE)
    return pf_item_reject_length(in->decoder, item, lengths[most - 1]);
  return pf_item_singles(in->decoder, item, values);
}

static void set_number(stream *in, const pf_where *record, const char *key, double *field,
                       double value, pf_bytes bytes) {
  *field = value;
  pf_add_span(in->decoder, (pf_span_target){record, key, .number = field},
              pf_bytes_part(bytes, 0, PF_SINGLE_SIZE));
}

/* Each TLV is checked alone, so that a finding names it and not the first of the three. */
static bool check_motion(stream *in, const pf_item *item, const double values[2]) {
  pf_direction none = {PF_ABSENT, PF_ABSENT}, given = {values[0], values[1]};
  pf_dynamic alone = {pf_item_where(in->decoder, item),
                      item->type == PF_TLV_ORIENTATION ? given : none,
                      item->type == PF_TLV_HEADING ? given : none,
                      item->type == PF_TLV_SPEED ? values[0] : PF_ABSENT,
                      PF_ABSENT,
                      PF_ABSENT,
                      PF_ABSENT};
  bool sound = pf_check_dynamic(in->decoder->report, &(pf_place){.dynamic = &alone});
  in->decoder->document->lost_content |= !sound;
  return sound;
}

static void read_motion(stream *in, level *at, pf_item *item) {
  double values[2] = {PF_ABSENT, PF_ABSENT};
  pf_place *place = at->place;
  item->clause = "RFC 7035 4.10";
  if (!is_first(in, at, item, item->type) ||
      !read_singles(in, item, item->type == PF_TLV_SPEED ? 1 : 2, values) ||
      !check_motion(in, item, values)) {
    place->lost_orientation |= item->type == PF_TLV_ORIENTATION;
    return;
  }
  if (!place->dynamic)
    place->dynamic = pf_dynamic_new(in->decoder->arena, pf_item_where(in->decoder, item));
  pf_dynamic *dynamic = place->dynamic;
  if (!dynamic) return;
  if (item->type == PF_TLV_SPEED) {
    set_number(in, &dynamic->where, "speed", &dynamic->speed, values[0], item->value);
    return;
  }
  bool heading = item->type == PF_TLV_HEADING;
  pf_direction *direction = heading ? &dynamic->heading : &dynamic->orientation;
  set_number(in, &dynamic->where, heading ? "heading" : "orientation", &direction->angle, values[0],
             item->value);
  set_number(in, &dynamic->where, heading ? "heading_elevation" : "orientation_elevation",
             &direction->elevation, values[1], pf_bytes_after(item->value, PF_SINGLE_SIZE));
}

static pf_relative *relative_of(stream *in, const pf_item *item) {
  if (!in->relative) {
    in->relative = PF_NEW(in->decoder->arena, pf_relative);
    if (in->relative) in->relative->where = pf_item_where(in->decoder, item);
  }
  return in->relative;
}

static bool read_map_text(stream *in, pf_map *map, const pf_item *item) {
  bool is_url = item->type == PF_TLV_MAP_URL;
  pf_text *text = is_url ? &map->url : &map->type;
  if (!pf_item_text(in->decoder, item, text)) return false;
  pf_add_span(in->decoder, (pf_span_target){&map->where, is_url ? "url" : "type", .text = text},
              item->value);
  /* The checks will point at the map: let that be a bad type, or else the URL. */
  bool bad_type = map->type.size > 0 && !pf_is_media_type(map->type);
  if (is_url != bad_type) map->where = pf_item_where(in->decoder, item);
  return true;
}

static bool read_map_field(stream *in, pf_map *map, const pf_item *item) {
  if (item->type == PF_TLV_MAP_TYPE || item->type == PF_TLV_MAP_URL)
    return read_map_text(in, map, item);
  pf_triple *triple = item->type == PF_TLV_MAP_OFFSET  ? &map->offset
                      : item->type == PF_TLV_MAP_SCALE ? &map->scale
                                                       : NULL;
  if (!read_singles(in, item, triple ? 3 : 1, triple ? triple->value : &map->orientation))
    return false;
  if (triple) triple->count = item->value.size / PF_SINGLE_SIZE;
  if (triple == &map->scale &&
      !pf_check_map_scale(in->decoder->report,
                          &(pf_map){pf_item_where(in->decoder, item), .scale = *triple}))
    return false;
  pf_add_span(in->decoder,
              (pf_span_target){&map->where, .key = !triple                 ? "orientation"
                                                   : triple == &map->scale ? "scale"
                                                                           : "offset"},
              item->value);
  return true;
}

static void read_map(stream *in, pf_item *item) {
  item->clause = "RFC 7035 4.11";
  pf_relative *relative = relative_of(in, item);
  if (!relative) return;
  if (!relative->map)
    relative->map = pf_map_new(in->decoder->arena, pf_item_where(in->decoder, item));
  if (relative->map &&
      !(is_first(in, &in->baseline, item, item->type) && read_map_field(in, relative->map, item)))
    in->broken_map = true;
}

static void read_offset(stream *in, pf_item *item) {
  pf_relative *relative = relative_of(in, item);
  if (!relative) return;
  if (relative->offset) {
    pf_item_reject(in->decoder, item, PF_OFFSET_REPEATED, "a reference must have only one offset");
    relative->offset = NULL;
  } else {
    relative->offset = pf_read_shape_tlv(in->decoder, item, true);
  }
  in->broken_relative |= !relative->offset;
}

static void keep_unknown(stream *in, const level *at, const pf_item *item) {
  pf_decoder *decoder = in->decoder;
  pf_unknown *unknown = PF_LIST_NEW(decoder->arena, &decoder->location->unknown, pf_unknown);
  if (!unknown) return;
  pf_text bytes =
      pf_copy(decoder->arena, (pf_text){(const char *)item->value.data, item->value.size});
  *unknown = (pf_unknown){decoder->document->where, item->type, bytes,
                          at == &in->reference ? PF_TEXT("reference") : PF_NO_TEXT};
  pf_add_span(decoder, (pf_span_target){.record = &unknown->where}, item->value);
}

/* What the baseline and the reference may both hold. */
static void read_description(stream *in, level *at, pf_item *item) {
  unsigned type = item->type;
  if (pf_tlv_is_civic(type)) {
    item->clause = "RFC 4776 3.4";
    at->civic_first |= !at->place->shape;
    pf_read_catype(in->decoder, &at->civic, item);
  } else if (type == PF_TLV_COORDINATES ||
             (type == PF_TLV_ORIENTATION && item->value.size == PF_COORDINATES_SIZE)) {
    if (is_first(in, at, item, type == PF_TLV_COORDINATES ? type : PF_TLV_COORDINATES + 1))
      pf_read_coordinates(in->decoder, item, type != PF_TLV_COORDINATES, at->place, &at->floor);
  } else if (type >= PF_TLV_ORIENTATION && type <= PF_TLV_HEADING) {
    read_motion(in, at, item);
  } else if (pf_tlv_is_known(type)) {
    pf_item_reject(in->decoder, item, PF_TLV_MISPLACED,
                   "the TLV does not belong inside a reference, and is left out");
  } else {
    keep_unknown(in, at, item);
  }
}

static bool take_tlv(stream *in, pf_bytes *rest, pf_item *item) {
  *item = (pf_item){.noun = "TLV", .clause = "RFC 7035 4.3", .type = rest->data[0]};
  return pf_item_take(in->decoder, rest, 2, rest->size > 1 ? rest->data[1] : 0, item);
}

static void read_nested(stream *in, pf_bytes rest) {
  pf_item item;
  while (rest.size > 0) {
    if (!take_tlv(in, &rest, &item)) {
      in->broken_relative = true;
    } else if (!pf_shape_tlv_of(item.type)) {
      read_description(in, &in->reference, &item);
    } else {
      pf_shape *shape = is_first(in, &in->reference, &item, PF_TLV_FIRST_SHAPE)
                            ? pf_read_shape_tlv(in->decoder, &item, false)
                            : NULL;
      if (shape) pf_place_add_shape(in->decoder->arena, in->reference.place, shape);
    }
  }
}

static void read_reference(stream *in, pf_item *item) {
  pf_decoder *decoder = in->decoder;
  item->clause = "RFC 7035 4.8";
  pf_relative *relative = relative_of(in, item);
  if (!relative || !is_first(in, &in->baseline, item, PF_TLV_REFERENCE)) {
    in->broken_relative = true;
    /* What an empty one would introduce must not end up in the baseline. */
    if (item->value.size == 0 && in->reference.place) in->current = &in->reference;
    return;
  }
  pf_place *place = relative->reference = in->reference.place = PF_NEW(decoder->arena, pf_place);
  if (!place) return;
  place->where = pf_item_where(decoder, item);
  pf_add_span(decoder, (pf_span_target){.record = &place->where}, item->value);
  if (item->type != PF_TLV_REFERENCE)
    PF_WARN(decoder->report, PF_TLV_SPELLING, place->where, "the type of the reference is 111");
  if (item->value.size == 0) {
    PF_WARN(decoder->report, PF_TLV_SPELLING, place->where,
            "the reference is empty, so the TLVs after it are read as its content");
    in->current = &in->reference;
  }
  read_nested(in, item->value);
}

static bool is_map(unsigned type) {
  return type >= PF_TLV_MAP_TYPE && type <= PF_TLV_MAP_SCALE && type != PF_TLV_SCRIPT;
}

static void read_top_level(stream *in, pf_bytes rest) {
  pf_item item;
  /* Padding starts at a TLV's boundary, and runs to the end. */
  size_t padding = 0;
  while (in->padded && padding < rest.size && rest.data[rest.size - 1 - padding] == 0) padding++;
  while (rest.size > padding) {
    if (!take_tlv(in, &rest, &item)) {
      /* The rest of the map may be lost with it, and the defaults would mislead. */
      in->broken_map = true;
      in->broken_relative |= item.type == PF_TLV_REFERENCE || pf_shape_tlv_of(item.type);
      in->current->place->lost_orientation |= item.type == PF_TLV_ORIENTATION;
    } else if (item.type == PF_TLV_REFERENCE || item.type == PF_TLV_EXAMPLE_REFERENCE) {
      read_reference(in, &item);
    } else if (pf_shape_tlv_of(item.type)) {
      read_offset(in, &item);
    } else if (is_map(item.type)) {
      read_map(in, &item);
    } else {
      read_description(in, in->current, &item);
    }
  }
}

static void finish_level(pf_decoder *decoder, level *at, pf_bytes country, pf_where where) {
  pf_finish_civic(decoder, &at->civic, country, where, at->place);
  if (at->civic_first && at->place->civic) at->place->civic_first = PF_YES;
  pf_settle_floor(decoder, &at->floor, at->place);
}

static void read_stream(pf_decoder *decoder, pf_bytes bytes, pf_bytes country, pf_where where,
                        stream *in) {
  in->decoder = decoder;
  in->baseline.place = &decoder->location->place;
  in->current = &in->baseline;
  read_top_level(in, bytes);
  finish_level(decoder, &in->baseline, country, where);
  if (!in->relative || in->broken_relative) return;
  if (in->reference.place) finish_level(decoder, &in->reference, (pf_bytes){0}, where);
  if (in->broken_map) in->relative->map = NULL;
  decoder->location->relative = in->relative;
}

void pf_read_civic_option(pf_decoder *decoder, const pf_item *item, pf_civic_option_form form) {
  enum { HEADER_SIZE = 3 };
  if (item->value.size < HEADER_SIZE) {
    if (!form.cut_short) pf_item_reject_length(decoder, item, "3 or more");
    return;
  }
  pf_location *location = decoder->location;
  pf_where where = pf_item_where(decoder, item);
  unsigned what = item->value.data[0];
  if (what < PF_WHAT_CLIENT) {
    location->what = (pf_what)(what + 1);
    pf_add_span(decoder, (pf_span_target){&location->place.where, .key = "what"},
                pf_bytes_part(item->value, 0, 1));
  } else {
    PF_FAULT(decoder->report, PF_RESERVED, where, "\"what\" is %u, and must be 0, 1 or 2", what);
  }
  stream in = {.padded = form.padded, .broken_map = form.cut_short};
  read_stream(decoder, pf_bytes_after(item->value, HEADER_SIZE), pf_bytes_part(item->value, 1, 2),
              where, &in);
}

pf_document *pf_tlv_read(pf_report *report, pf_text input, pf_binary_options options) {
  pf_decoder decoder;
  pf_bytes bytes;
  if (!pf_decoder_begin(&decoder, report, input, options, "RFC 7035 4.3", &bytes)) return NULL;
  read_stream(&decoder, bytes, (pf_bytes){0}, decoder.document->where, &(stream){0});
  return pf_decoder_end(&decoder, "TLV that describes a location");
}
