/* What a Content-Type says about the chance of a location object. */
#ifndef PF_ENVELOPE_MEDIA_H
#define PF_ENVELOPE_MEDIA_H

#include "base/text.h"

#pragma GCC visibility push(hidden)

typedef enum {
  PF_MEDIA_NONE,
  PF_MEDIA_LOCATION,
  PF_MEDIA_VAGUE, /* what senders use for a location object when they know no better */
  PF_MEDIA_MULTIPART,
  PF_MEDIA_CPIM,
  PF_MEDIA_OTHER
} pf_media_kind;

typedef struct {
  pf_media_kind kind;
  pf_text type, parameters;
} pf_media;

/* The list ends with an empty one. */
extern const pf_text pf_location_types[];

pf_media pf_media_of(pf_text content_type);
bool pf_is_signed(const pf_media *media);
/* Or signed in a form that hides what is inside. */
bool pf_is_encrypted(const pf_media *media);

#pragma GCC visibility pop
#endif
