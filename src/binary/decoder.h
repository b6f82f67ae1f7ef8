/* What the binary readers share. Each input describes one location. */
#ifndef PF_BINARY_DECODER_H
#define PF_BINARY_DECODER_H

#include "binary/binary.h"
#include "binary/types.h"
#include "model/span.h"

#pragma GCC visibility push(hidden)

/* Part of the input, which knows where it came from. */
typedef struct {
  const uint8_t *data;
  size_t size, offset;
  const uint32_t *offsets; /* of each byte and of the end, if it was joined from pieces */
} pf_bytes;

/* Clamped to what there is. */
pf_bytes pf_bytes_part(pf_bytes bytes, size_t start, size_t size);
static inline pf_bytes pf_bytes_after(pf_bytes bytes, size_t start) {
  return pf_bytes_part(bytes, start, SIZE_MAX);
}
static inline size_t pf_bytes_offset(pf_bytes bytes, size_t index) {
  return bytes.offsets ? bytes.offsets[index] : bytes.offset + index;
}
bool pf_bytes_are_zero(pf_bytes bytes);
/* Up to four bytes, the most significant first. */
uint32_t pf_bytes_number(pf_bytes bytes);

/* A TLV or an option. */
typedef struct {
  const char *noun, *clause; /* "TLV", "option" */
  unsigned type;
  size_t offset; /* of its header */
  pf_bytes value;
} pf_item;

typedef struct {
  pf_report *report;
  pf_arena *arena;
  pf_document *document;
  pf_location *location;
  bool wants_spans;
} pf_decoder;

bool pf_decoder_begin(pf_decoder *decoder, pf_report *report, pf_text input,
                      pf_binary_options options, const char *clause, pf_bytes *bytes);
/* `sought` names what an input without a location lacks. */
pf_document *pf_decoder_end(pf_decoder *decoder, const char *sought);

pf_where pf_item_where(const pf_decoder *decoder, const pf_item *item);
/* Takes the value that follows a header. If it is cut short, reports that and takes what is there.
 */
bool pf_item_take(pf_decoder *decoder, pf_bytes *rest, size_t header_size, size_t value_size,
                  pf_item *item);
/* Reports that the item is left out. Returns false. */
__attribute__((format(printf, 4, 5))) bool pf_item_reject(pf_decoder *decoder, const pf_item *item,
                                                          pf_code code, const char *format, ...);
bool pf_item_reject_length(pf_decoder *decoder, const pf_item *item, const char *expected);
/* For a value whose type says its size. Reports any other, and is false if it is too short. */
bool pf_item_fix_size(pf_decoder *decoder, pf_item *item, size_t size);
/* UTF-8 with white space collapsed. False, and reported, if it cannot be text. */
bool pf_item_text(pf_decoder *decoder, const pf_item *item, pf_text *text);
/* All the numbers of the value, which must be finite. */
bool pf_item_singles(pf_decoder *decoder, const pf_item *item, double *values);

void pf_add_span(pf_decoder *decoder, pf_span_target target, pf_bytes bytes);

/* read_civic.c: CAtypes, gathered into one address for each language and script. */
typedef struct {
  pf_list runs; /* of pf_civic */
  pf_civic *current;
  pf_text language, script, place_type;
  pf_bytes language_bytes, script_bytes, place_type_bytes;
  bool labelled, script_pending, first_unlabelled;
} pf_civic_runs;

void pf_read_catype(pf_decoder *decoder, pf_civic_runs *civic, const pf_item *item);
/* `country` may be empty. */
void pf_finish_civic(pf_decoder *decoder, pf_civic_runs *civic, pf_bytes country, pf_where where,
                     pf_place *place);

/* tlv/read_shape.c: NULL, and reported, if it cannot be read. */
pf_shape *pf_read_shape_tlv(pf_decoder *decoder, const pf_item *item, bool relative);

/* read_coordinates.c: the 16 bytes of RFC 6225. A floor is kept aside, as the address may follow.
 */
typedef struct {
  pf_text name;
  pf_bytes bytes;
  pf_where where;
} pf_floor;

void pf_read_coordinates(pf_decoder *decoder, const pf_item *item, bool resolution, pf_place *place,
                         pf_floor *floor);
void pf_settle_floor(pf_decoder *decoder, const pf_floor *floor, pf_place *place);

/* tlv/read.c: the body of the civic option: what, the country, and TLVs. */
typedef struct {
  bool padded;    /* zeros may follow the last TLV */
  bool cut_short; /* and that has been reported */
} pf_civic_option_form;

void pf_read_civic_option(pf_decoder *decoder, const pf_item *item, pf_civic_option_form form);

#pragma GCC visibility pop
#endif
