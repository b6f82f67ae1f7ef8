#include "binary/encoder.h"

bool pf_encoder_begin(pf_encoder *encoder, pf_report *report, const pf_format *format,
                      const pf_document *document) {
  *encoder = (pf_encoder){
      report, format, pf_select_for(report, format, document), {.arena = report->arena}};
  return encoder->location != NULL;
}

void pf_put_byte(pf_buffer *out, size_t byte) {
  pf_put(out, &(uint8_t){(uint8_t)byte}, 1);
}

void pf_put_big_endian(pf_buffer *out, uint32_t number, size_t size) {
  while (size-- > 0) pf_put_byte(out, number >> 8 * size);
}

pf_where pf_encoder_where(const pf_encoder *encoder, const pf_where *where, const char *key) {
  return pf_format_where(encoder->format, where, key);
}

size_t pf_begin_tlv(pf_encoder *encoder, unsigned type) {
  pf_put_byte(&encoder->out, type);
  pf_put_byte(&encoder->out, 0);
  return encoder->out.size;
}

void pf_end_tlv(pf_encoder *encoder, size_t start, pf_where where, const char *noun) {
  size_t size = encoder->out.size - start;
  if (size > PF_TLV_LONGEST)
    PF_REJECT(encoder->report, PF_DOES_NOT_FIT, where, "%s takes %zu bytes, and a TLV holds %d",
              noun, size, PF_TLV_LONGEST);
  else if (!encoder->report->arena->failed)
    encoder->out.data[start - 1] = (char)size;
}

void pf_put_text_tlv(pf_encoder *encoder, unsigned type, pf_text text, const pf_where *where,
                     const char *key) {
  size_t start = pf_begin_tlv(encoder, type);
  pf_put_text(&encoder->out, text);
  pf_end_tlv(encoder, start, pf_encoder_where(encoder, where, key), key);
}
