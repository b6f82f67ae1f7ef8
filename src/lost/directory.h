/* What a LoST server knows: each area's mapping and boundaries, as XML that is written once.
 * Answering only reads it, so processes that fork afterwards share its pages. */
#ifndef PF_LOST_DIRECTORY_H
#define PF_LOST_DIRECTORY_H

#include "areas/set.h"
#include "lost/entry.h"

#pragma GCC visibility push(hidden)

/* One set of areas. Their entries follow each other. */
typedef struct {
  const pf_area_set *set;
  uint32_t first_entry;
  pf_list services; /* of pf_text */
} pf_layer;

typedef struct {
  pf_arena arena;
  pf_text source;
  pf_list layers;           /* of pf_layer */
  pf_list entries;          /* of pf_entry */
  pf_list services;         /* of pf_text */
  const pf_entry *fallback; /* for a location in no area, or NULL */
  pf_kept_boundary *by_key; /* a hash table, never more than half full */
  size_t slot_count;
} pf_directory;

/* These three build it, in this order. They take a checked mapping, and report one that cannot
 * route a call. `sets` is a list of pf_area_set, which must outlive the directory. */
void pf_directory_open(pf_directory *directory, pf_text source, const pf_list *sets);
void pf_directory_add(pf_directory *directory, pf_report *report, pf_layer *layer, uint32_t area,
                      const pf_lost_mapping *mapping);
void pf_directory_add_fallback(pf_directory *directory, pf_report *report,
                               const pf_lost_mapping *mapping);

/* The XML of the boundary with this key, or absent text. */
pf_text pf_directory_boundary(const pf_directory *directory, pf_text key);

#pragma GCC visibility pop
#endif
