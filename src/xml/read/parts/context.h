/* What the handlers of PIDF-LO share: where to put what they read, and the walker's helpers. */
#ifndef PF_XML_READ_PARTS_CONTEXT_H
#define PF_XML_READ_PARTS_CONTEXT_H

#include "model/document.h"
#include "xml/walk/attributes.h"
#include "xml/walk/values.h"
#include "xml/walk/walker.h"

#pragma GCC visibility push(hidden)

/* A map waits here until it is known whether there is a relative location to take it. */
typedef struct {
  pf_map *map;
  pf_extension as_extension;
  size_t position; /* among the extensions */
} pf_stray_map;

/* An element starts with that of its parent. A grammar that embeds PIDF-LO sets the first three,
 * as pf_open_stand_in does. */
typedef struct {
  pf_document *document;
  pf_location *location;
  pf_place *place;
  pf_stray_map *stray_map;
} pf_destination;
_Static_assert(sizeof(pf_destination) <= PF_INHERITED_SIZE, "it must fit in a context");

static inline pf_destination *pf_into(const pf_frame *frame) {
  return (void *)frame->context.inherited;
}

/* The state of location-info, which its children consult. */
typedef struct {
  bool follows_shape; /* an earlier location-info gave the location its shape */
  pf_civic *loose_address;
} pf_info_state;

#pragma GCC visibility pop
#endif
