#include "xml/write/ids.h"

#include <stdlib.h>

#include "base/syntax.h"

typedef struct {
  pf_text id;
  size_t priority; /* of equal ids, the lowest keeps it */
  pf_owner *owner; /* NULL inside an extension */
} claim;

static int by_id(const void *a, const void *b) {
  return pf_text_compare(((const claim *)a)->id, ((const claim *)b)->id);
}

static int by_id_then_priority(const void *a, const void *b) {
  size_t first = ((const claim *)a)->priority, second = ((const claim *)b)->priority;
  int order = by_id(a, b);
  return order != 0 ? order : first < second ? -1 : first > second;
}

/* `*serial` only grows, so the names made here differ from each other. */
static pf_text invent(pf_arena *arena, const claim *claims, size_t count, size_t *serial) {
  pf_buffer id = {.arena = arena};
  do {
    id.size = 0;
    pf_put_string(&id, "loc");
    pf_put_count(&id, ++*serial);
  } while (id.size > 0 &&
           bsearch(&(claim){.id = pf_buffer_text(&id)}, claims, count, sizeof *claims, by_id));
  return pf_buffer_text(&id);
}

static void assign(pf_arena *arena, pf_document *document, bool as_names) {
  size_t locations = document->locations.count, count = 0, serial = 0;
  claim *claims = PF_ARRAY(arena, claim, locations + document->other_ids.count);
  if (!claims) return;
  PF_EACH (const pf_id, other, document->other_ids) claims[count++] = (claim){other->id, 0, NULL};
  PF_EACH (pf_location, location, document->locations) {
    pf_owner *owner = &location->owner;
    if (location->shares_owner || owner->id.size == 0) continue;
    pf_text name = as_names ? pf_make_name(arena, owner->id) : owner->id;
    claims[count++] =
        (claim){name, 1 + location_index + (name.data == owner->id.data ? 0 : locations), owner};
    owner->id = name;
  }
  if (count > 1) qsort(claims, count, sizeof *claims, by_id_then_priority);
  for (size_t i = 1; i < count; i++)
    if (claims[i].owner && by_id(&claims[i], &claims[i - 1]) == 0) claims[i].owner->id = PF_NO_TEXT;
  PF_EACH (pf_location, location, document->locations)
    if (!location->shares_owner && location->owner.id.size == 0)
      location->owner.id = invent(arena, claims, count, &serial);
}

void pf_assign_ids(pf_arena *arena, pf_document *document) {
  assign(arena, document, true);
}

void pf_assign_any_ids(pf_arena *arena, pf_document *document) {
  assign(arena, document, false);
}
