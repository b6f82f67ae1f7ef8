/* Service areas, indexed once and never changed: any number of readers may share a set. */
#ifndef PF_AREAS_SET_H
#define PF_AREAS_SET_H

#include "areas/plane/tree.h"
#include "model/civic.h"

#pragma GCC visibility push(hidden)

typedef struct {
  uint32_t feature;                      /* its place in the file, from 1 */
  uint32_t first_contour, contour_count; /* each part has its shell, and then its holes */
  uint32_t first_address, address_count;
  float size; /* rounded, so that equal areas compare equal */
  /* Its rings meet, or do not nest as they claim, so that their signed sizes do not add up. */
  bool is_tangled;
} pf_service_area;

/* A civic boundary. */
typedef struct {
  const pf_civic *civic;
  uint32_t area;
} pf_address;

typedef struct {
  uint64_t fields, digest; /* a bit for each field that it has, and a hash of their values */
  const pf_address *address;
} pf_address_key;

typedef struct {
  pf_arena arena;
  const pf_service_area *areas;
  const pf_contour *contours; /* shells run counter-clockwise, and holes clockwise */
  const pf_address *addresses;
  const pf_address_key *address_keys; /* sorted */
  uint32_t area_count, address_count;
  pf_tree tree;
} pf_area_set;

#pragma GCC visibility pop
#endif
