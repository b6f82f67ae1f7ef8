#include "geo/location/address.h"

/* Each language repeats the reference's fields, so their number must not be the sender's choice. */
enum { MOST_LANGUAGES = 8 };

static pf_list addresses_of(pf_arena *arena, const pf_place *place) {
  pf_list addresses = {0};
  pf_list_add(arena, &addresses, place->civic);
  PF_EACH (const pf_alternate, alternate, place->alternates)
    pf_list_add(arena, &addresses, alternate->civic);
  return addresses;
}

static const pf_civic_field SPOTS[] = {PF_CIVIC_LMK,  PF_CIVIC_LOC,  PF_CIVIC_NAM,
                                       PF_CIVIC_UNIT, PF_CIVIC_ROOM, PF_CIVIC_SEAT};

/* Without what names the origin alone. */
static pf_civic around_origin(pf_civic address, bool climbs) {
  for (size_t i = 0; i < PF_COUNT(SPOTS); i++) address.field[SPOTS[i]] = PF_NO_TEXT;
  if (climbs) address.field[PF_CIVIC_FLR] = PF_NO_TEXT;
  return address;
}

/* The one in the language of `base`, or else one that names none, or NULL. */
static const pf_civic *partner_of(const pf_civic *base, const pf_list *addresses) {
  const pf_civic *neutral = NULL;
  PF_EACH (const pf_civic, address, *addresses) {
    if (pf_civic_same_language(base, address)) return address;
    if (!neutral && address->lang.size == 0) neutral = address;
  }
  return neutral;
}

static void add_refined(pf_arena *arena, pf_place *place, pf_civic base, const pf_civic *origin,
                        bool climbs) {
  pf_civic refinement = around_origin(*origin, climbs), *merged = PF_NEW(arena, pf_civic);
  pf_text floor = origin->field[PF_CIVIC_FLR];
  /* A floor that the reference overrules stays overruled when the target leaves it. */
  if (floor.size > 0 && !pf_text_equal(floor, base.field[PF_CIVIC_FLR]))
    base.field[PF_CIVIC_FLR] = PF_NO_TEXT;
  if (!merged) return;
  *merged = pf_civic_merge(arena, &base, &refinement);
  if (!pf_civic_is_empty(merged)) pf_place_add_civic(arena, place, merged);
}

void pf_refine_addresses(pf_arena *arena, pf_place *baseline, const pf_place *reference,
                         bool climbs) {
  if (!reference->civic) return;
  pf_list bases = addresses_of(arena, baseline), origins = addresses_of(arena, reference);
  pf_civic shared = around_origin(*reference->civic, false);
  baseline->civic = NULL, baseline->alternates = (pf_list){0};
  if (bases.count == 0)
    PF_EACH (const pf_civic, origin, origins)
      add_refined(arena, baseline, (pf_civic){.where = origin->where}, origin, climbs);
  for (size_t i = 0; i < bases.count && i < MOST_LANGUAGES; i++) {
    const pf_civic *base = bases.items[i], *origin = partner_of(base, &origins);
    /* A translation that cannot be refined might contradict the address that was. */
    if (!origin && (i == 0 || pf_civic_is_empty(&shared))) origin = reference->civic;
    if (origin) add_refined(arena, baseline, *base, origin, climbs);
  }
}

static bool overrules(pf_arena *arena, const pf_place *reference, const pf_place *target) {
  pf_place refined = *target;
  pf_refine_addresses(arena, &refined, reference, false);
  pf_list before = addresses_of(arena, target), after = addresses_of(arena, &refined);
  for (size_t i = 0; i < before.count && i < MOST_LANGUAGES; i++)
    if (i >= after.count || !pf_civic_within(arena, after.items[i], before.items[i])) return true;
  return false;
}

void pf_spare_addresses(pf_arena *arena, const pf_place *target, pf_place *reference) {
  if (!reference->civic || !overrules(arena, reference, target)) return;
  pf_list origins = addresses_of(arena, reference);
  reference->civic = NULL, reference->alternates = (pf_list){0};
  PF_EACH (pf_civic, origin, origins) {
    pf_civic spot = {.where = origin->where, .lang = origin->lang};
    for (size_t i = 0; i < PF_COUNT(SPOTS); i++) spot.field[SPOTS[i]] = origin->field[SPOTS[i]];
    *origin = spot;
    if (!pf_civic_is_empty(origin)) pf_place_add_civic(arena, reference, origin);
  }
  if (!reference->civic) reference->civic_first = PF_UNSET;
}
