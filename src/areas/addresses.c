#include "areas/addresses.h"

#include <stdlib.h>

#include "base/digest.h"
#include "base/fold.h"

_Static_assert(PF_CIVIC_COUNT <= 64, "a bit for each field");

pf_civic *pf_copy_boundary(pf_arena *arena, const pf_civic *boundary) {
  pf_civic *copy = PF_NEW(arena, pf_civic);
  if (!copy) return NULL;
  copy->lang = pf_copy(arena, boundary->lang);
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++) copy->field[i] = pf_copy(arena, boundary->field[i]);
  PF_EACH (const pf_civic_extension, from, boundary->extensions) {
    pf_civic_extension *to = PF_LIST_NEW(arena, &copy->extensions, pf_civic_extension);
    if (!to) return NULL;
    to->ns = pf_copy(arena, from->ns);
    to->name = pf_copy(arena, from->name);
    to->value = pf_copy(arena, from->value);
  }
  return copy;
}

static uint64_t fields_of(const pf_civic *civic) {
  uint64_t fields = 0;
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++) fields |= (uint64_t)(civic->field[i].size > 0) << i;
  return fields;
}

size_t pf_boundary_detail(const pf_civic *boundary) {
  return (size_t)__builtin_popcountll(fields_of(boundary)) + boundary->extensions.count;
}

/* The fields of an address as they compare, each as a hash. */
typedef struct {
  uint64_t of_field[PF_CIVIC_COUNT];
} digests;

static digests digests_of(pf_arena *scratch, const pf_civic *civic) {
  digests all = {{0}};
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (civic->field[i].size > 0) all.of_field[i] = pf_digest(pf_fold(scratch, civic->field[i]));
  return all;
}

static pf_address_key key_of(const digests *all, uint64_t fields) {
  pf_address_key key = {fields, 0, NULL};
  for (; fields; fields &= fields - 1)
    key.digest = key.digest * 31 + all->of_field[__builtin_ctzll(fields)];
  return key;
}

static int by_key(const void *left, const void *right) {
  const pf_address_key *a = left, *b = right;
  if (a->fields != b->fields) return a->fields < b->fields ? -1 : 1;
  return (a->digest > b->digest) - (a->digest < b->digest);
}

void pf_index_addresses(pf_area_set *set, pf_arena *scratch) {
  pf_address_key *keys = PF_ARRAY(&set->arena, pf_address_key, set->address_count);
  if (!keys) return;
  for (size_t i = 0; i < set->address_count; i++) {
    const pf_civic *civic = set->addresses[i].civic;
    digests all = digests_of(scratch, civic);
    keys[i] = key_of(&all, fields_of(civic));
    keys[i].address = &set->addresses[i];
  }
  qsort(keys, set->address_count, sizeof *keys, by_key);
  set->address_keys = keys;
}

/* The first index from `low` whose key does not come before this one. */
static size_t seek(const pf_area_set *set, size_t low, pf_address_key key) {
  for (size_t high = set->address_count; low < high;) {
    size_t middle = low + (high - low) / 2;
    if (by_key(&set->address_keys[middle], &key) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

pf_list pf_find_addresses(const pf_area_set *set, pf_arena *scratch, const pf_civic *address) {
  const pf_address_key *keys = set->address_keys;
  const digests all = digests_of(scratch, address);
  pf_list found = {0};
  for (size_t at = 0; at < set->address_count;) {
    pf_address_key key = key_of(&all, keys[at].fields);
    for (at = seek(set, at, key); at < set->address_count && by_key(&keys[at], &key) == 0; at++)
      if (pf_civic_within(scratch, address, keys[at].address->civic))
        pf_list_add(scratch, &found, (void *)keys[at].address);
    at = seek(set, at, (pf_address_key){key.fields + 1, 0, NULL});
  }
  return found;
}
