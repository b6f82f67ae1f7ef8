/* What the binary writers share. Each format holds one location. */
#ifndef PF_BINARY_ENCODER_H
#define PF_BINARY_ENCODER_H

#include "binary/binary.h"
#include "binary/types.h"
#include "model/loss.h"

#pragma GCC visibility push(hidden)

enum { PF_TLV_PARTS = PF_PART_CONTENT | PF_PART_ALTERNATES | PF_PART_UNKNOWN };

typedef struct {
  pf_report *report;
  const pf_format *format;
  pf_location *location;
  pf_buffer out;
} pf_encoder;

/* Selects the location, and reports what the format can never carry. */
bool pf_encoder_begin(pf_encoder *encoder, pf_report *report, const pf_format *format,
                      const pf_document *document);
void pf_put_byte(pf_buffer *out, size_t byte);
void pf_put_big_endian(pf_buffer *out, uint32_t number, size_t size);
pf_where pf_encoder_where(const pf_encoder *encoder, const pf_where *where, const char *key);

/* Starts a TLV, and returns what pf_end_tlv needs to set its length. */
size_t pf_begin_tlv(pf_encoder *encoder, unsigned type);
/* Refuses a value over 255 bytes, which `noun` and `where` then name. */
void pf_end_tlv(pf_encoder *encoder, size_t start, pf_where where, const char *noun);
void pf_put_text_tlv(pf_encoder *encoder, unsigned type, pf_text text, const pf_where *where,
                     const char *key);

/* write_civic.c: `country` is the one that the carrier writes, if any. */
void pf_put_catypes(pf_encoder *encoder, const pf_place *place, pf_text country);
/* False if its addresses say nothing that a CAtype can, as when they are only a country. */
bool pf_place_has_catypes(const pf_place *place);

/* write_coordinates.c: the 16 bytes of RFC 6225, for the place's shape and floor. */
void pf_put_coordinates(pf_encoder *encoder, const pf_place *place, bool resolution);
/* True if those bytes say all that the place's address does. */
bool pf_coordinates_carry_civic(const pf_place *place);

/* tlv/write.c: the body of the civic option of DHCP and LLDP. Empty if the location needs none, or
 * has no country to start it with. */
pf_text pf_civic_option(pf_encoder *encoder);

#pragma GCC visibility pop
#endif
