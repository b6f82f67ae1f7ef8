#include "model/civic.h"

#include "base/fold.h"

#include <stdlib.h>

const pf_civic_info pf_civic_table[PF_CIVIC_COUNT] = {
#define X(name, catype, old_rank) {PF_LITERAL(#name), catype, old_rank},
    PF_CIVIC_FIELDS(X)
#undef X
};

int pf_civic_find(pf_text name) {
  for (int i = 0; i < PF_CIVIC_COUNT; i++) {
    pf_text known = pf_civic_table[i].name;
    if (known.data[0] == pf_text_at(name, 0) && pf_text_equal(known, name)) return i;
  }
  return -1;
}

bool pf_civic_is_empty(const pf_civic *civic) {
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (civic->field[i].size > 0) return false;
  return civic->extensions.count == 0;
}

bool pf_civic_is_floor(const pf_civic *civic) {
  pf_civic rest = *civic;
  rest.field[PF_CIVIC_FLR] = PF_NO_TEXT;
  return pf_civic_is_empty(&rest);
}

bool pf_civic_equal(const pf_civic *a, const pf_civic *b) {
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (!pf_text_equal(a->field[i], b->field[i])) return false;
  if (a->extensions.count != b->extensions.count) return false;
  PF_EACH (const pf_civic_extension, ours, a->extensions) {
    const pf_civic_extension *theirs = b->extensions.items[ours_index];
    if (!pf_text_equal(ours->ns, theirs->ns) || !pf_text_equal(ours->name, theirs->name) ||
        !pf_text_equal(ours->value, theirs->value))
      return false;
  }
  return true;
}

bool pf_civic_same_language(const pf_civic *a, const pf_civic *b) {
  return pf_text_equal_nocase(a->lang, b->lang);
}

static int by_qualified_name(const void *first, const void *second) {
  const pf_civic_extension *a = first, *b = second;
  int order = pf_text_compare(a->name, b->name);
  return order != 0 ? order : pf_text_compare(a->ns, b->ns);
}

/* Those of `base` whose names `winners` lacks. Sorting keeps long lists from costing their product.
 */
static pf_list extensions_left(pf_arena *arena, const pf_list *base, const pf_list *winners) {
  pf_list left = {0};
  pf_civic_extension *sorted = PF_ARRAY(arena, pf_civic_extension, winners->count + 1);
  if (!sorted) return left;
  PF_EACH (const pf_civic_extension, winner, *winners) sorted[winner_index] = *winner;
  qsort(sorted, winners->count, sizeof *sorted, by_qualified_name);
  PF_EACH (pf_civic_extension, extension, *base)
    if (!bsearch(extension, sorted, winners->count, sizeof *sorted, by_qualified_name))
      pf_list_add(arena, &left, extension);
  return left;
}

/* A country is a code, and so in no language. */
static bool has_words(pf_civic civic) {
  civic.field[PF_CIVIC_country] = PF_NO_TEXT;
  return !pf_civic_is_empty(&civic);
}

static pf_text language_of_both(const pf_civic *rest, const pf_civic *refinement) {
  if (refinement->lang.size == 0) return rest->lang;
  if (rest->lang.size == 0 || pf_civic_same_language(rest, refinement)) return refinement->lang;
  if (!has_words(*rest)) return refinement->lang;
  return has_words(*refinement) ? PF_NO_TEXT : rest->lang;
}

pf_civic pf_civic_merge(pf_arena *arena, const pf_civic *base, const pf_civic *refinement) {
  pf_civic merged = *base;
  merged.extensions = extensions_left(arena, &base->extensions, &refinement->extensions);
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (refinement->field[i].size > 0) merged.field[i] = PF_NO_TEXT;
  merged.lang = language_of_both(&merged, refinement);

  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (refinement->field[i].size > 0) merged.field[i] = refinement->field[i];
  PF_EACH (pf_civic_extension, extension, refinement->extensions)
    pf_list_add(arena, &merged.extensions, extension);
  return merged;
}

static bool is_alike(pf_arena *arena, pf_text a, pf_text b) {
  return pf_text_equal(a, b) || pf_text_equal(pf_fold(arena, a), pf_fold(arena, b));
}

static bool has_extension(pf_arena *arena, const pf_civic *address,
                          const pf_civic_extension *wanted) {
  PF_EACH (const pf_civic_extension, own, address->extensions)
    if (pf_text_equal(own->ns, wanted->ns) && pf_text_equal(own->name, wanted->name) &&
        is_alike(arena, own->value, wanted->value))
      return true;
  return false;
}

bool pf_civic_within(pf_arena *arena, const pf_civic *address, const pf_civic *boundary) {
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (boundary->field[i].size > 0 && !is_alike(arena, address->field[i], boundary->field[i]))
      return false;
  PF_EACH (const pf_civic_extension, wanted, boundary->extensions)
    if (!has_extension(arena, address, wanted)) return false;
  return true;
}
