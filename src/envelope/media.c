#include "envelope/media.h"

#include "envelope/header.h"

const pf_text pf_location_types[] = {PF_LITERAL("application/pidf+xml"),
                                     PF_LITERAL("application/held+xml"),
                                     PF_LITERAL("application/lost+xml"),
                                     PF_LITERAL("application/vnd.gsma.rcspushlocation+xml"),
                                     {NULL, 0}};

static const pf_text VAGUE_TYPES[] = {PF_LITERAL("application/xml"),
                                      PF_LITERAL("text/xml"),
                                      PF_LITERAL("text/plain"),
                                      PF_LITERAL("application/octet-stream"),
                                      PF_LITERAL("application/pidf"),
                                      PF_LITERAL("application/xpidf+xml"),
                                      PF_LITERAL("application/cpim-pidf+xml"),
                                      PF_LITERAL("application/pidf-lo+xml"),
                                      {NULL, 0}};

static bool is_one_of(pf_text type, const pf_text *types) {
  for (; types->size > 0; types++)
    if (pf_text_equal_nocase(type, *types)) return true;
  return false;
}

static pf_media_kind kind_of(pf_text type) {
  if (type.size == 0) return PF_MEDIA_NONE;
  if (is_one_of(type, pf_location_types)) return PF_MEDIA_LOCATION;
  if (pf_text_starts_nocase(type, "multipart/")) return PF_MEDIA_MULTIPART;
  if (pf_text_is_nocase(type, "message/cpim")) return PF_MEDIA_CPIM;
  return is_one_of(type, VAGUE_TYPES) ? PF_MEDIA_VAGUE : PF_MEDIA_OTHER;
}

pf_media pf_media_of(pf_text content_type) {
  pf_text type = pf_take_item(&content_type, ';');
  return (pf_media){kind_of(type), type, content_type};
}

bool pf_is_signed(const pf_media *media) {
  return pf_text_is_nocase(media->type, "multipart/signed");
}

bool pf_is_encrypted(const pf_media *media) {
  static const char *const types[] = {"multipart/encrypted", "application/pkcs7-mime",
                                      "application/x-pkcs7-mime", "application/pgp-encrypted",
                                      NULL};
  return pf_text_choose(media->type, types) >= 0;
}
