#include "held/answer.h"

static unsigned types_of(const pf_shape *shape, const pf_civic *civic) {
  return (shape ? PF_HELD_GEODETIC : 0U) | (civic ? PF_HELD_CIVIC : 0U);
}

static unsigned types_by_value(const pf_document *document) {
  unsigned types = 0;
  PF_EACH (const pf_location, location, document->locations)
    types |= types_of(location->place.shape, location->place.civic);
  return types;
}

/* A response has one presence document (RFC 5985 6.6): the first with all the wanted types, or
 * else with one of them, or else with any location. */
static const pf_document *choose_document(const pf_document *known, unsigned wanted) {
  const pf_document *best = known;
  unsigned best_merit = 0;
  for (size_t i = 0; i <= known->others.count; i++) {
    const pf_document *candidate = i == 0 ? known : known->others.items[i - 1];
    unsigned types = types_by_value(candidate);
    unsigned merit = !types ? 0 : !(wanted & ~types) ? 3 : wanted & types ? 2 : 1;
    if (merit > best_merit) best = candidate, best_merit = merit;
  }
  return best;
}

/* HELD cannot carry a URI that has no expiry. */
static pf_list expiring(pf_arena *arena, const pf_list *references) {
  pf_list kept = {0};
  PF_EACH (pf_reference, reference, *references) {
    reference->source = PF_NO_TEXT, reference->order = 0;
    if (reference->expires.size > 0) pf_list_add(arena, &kept, reference);
  }
  return kept;
}

/* Withholding. Nothing says what an extension holds, so all of them go. */

static void cut_place(pf_place *place, unsigned given) {
  if (!(given & PF_HELD_GEODETIC)) place->shape = NULL;
  if (!(given & PF_HELD_CIVIC)) place->civic = NULL;
  if (!place->shape || !place->civic) place->civic_first = PF_UNSET;
  size_t kept = 0;
  PF_EACH (pf_alternate, alternate, place->alternates)
    if (!(types_of(alternate->shape, alternate->civic) & ~given))
      place->alternates.items[kept++] = alternate;
  place->alternates.count = kept;
  place->extensions.count = 0;
}

/* An offset is a shape, and the URL of a map may name the building. */
static bool cut_relative(pf_relative *relative, unsigned given) {
  cut_place(relative->reference, given);
  if (!(given & PF_HELD_CIVIC)) relative->map = NULL;
  return (given & PF_HELD_GEODETIC) && (relative->reference->shape || relative->reference->civic);
}

/* False if nothing is left. */
static bool cut_location(pf_location *location, unsigned given) {
  pf_place *place = &location->place;
  /* The recipient must not pass on a location whose rules it has not seen in full. */
  PF_EACH (const pf_extension, extension, place->extensions)
    if (extension->within == PF_IN_USAGE_RULES && location->rules)
      location->rules->retransmission_allowed = PF_NO;
  if (!(given & PF_HELD_GEODETIC)) {
    if (place->shape || location->relative)
      location->confidence = (pf_confidence){.percent = PF_ABSENT};
    place->dynamic = NULL;
  }
  bool is_motion = place->dynamic && !place->shape && !place->civic;
  cut_place(place, given);
  if (location->relative && !cut_relative(location->relative, given)) location->relative = NULL;
  location->provided_by = location->elin = PF_NO_TEXT;
  location->unknown.count = 0;
  return place->shape || place->civic || is_motion;
}

static void withhold(pf_document *document, unsigned given) {
  size_t kept = 0;
  PF_EACH (pf_location, location, document->locations)
    if (cut_location(location, given)) document->locations.items[kept++] = location;
  document->locations.count = kept;
  document->extensions.count = 0;
  if (kept == 0) document->entity = PF_NO_TEXT;
  if (!(given & PF_HELD_URI)) document->references.count = 0;
}

/* The first type by value that the request names comes first, among the locations and in each. */
static void put_in_order(pf_arena *arena, pf_document *document, const pf_held_message *request) {
  unsigned first = 0;
  PF_EACH (const pf_token, type, request->types)
    if (!first) first = pf_location_type(type->text) & PF_HELD_BY_VALUE;
  if (!first) return;
  pf_list ordered = {0}, later = {0};
  PF_EACH (pf_location, location, document->locations) {
    pf_place *place = &location->place;
    unsigned types = types_of(place->shape, place->civic);
    if (types == PF_HELD_BY_VALUE) place->civic_first = first == PF_HELD_CIVIC ? PF_YES : PF_UNSET;
    pf_list_add(arena, types & first ? &ordered : &later, location);
  }
  PF_EACH (pf_location, location, later) pf_list_add(arena, &ordered, location);
  document->locations = ordered;
}

static pf_held_message refuse(const char *code, const char *message) {
  return (pf_held_message){.type = PF_HELD_REFUSES,
                           .code = pf_text_of(code),
                           .message = pf_text_of(message),
                           .lang = PF_TEXT("en")};
}

/* What came in another envelope says nothing about this one. */
static pf_document gather(pf_arena *arena, const pf_document *known, unsigned wanted) {
  const pf_document *chosen = choose_document(known, wanted & PF_HELD_BY_VALUE);
  pf_document document = {.entity = chosen->entity,
                          .locations = chosen->locations,
                          .references = expiring(arena, &known->references)};
  PF_EACH (pf_extension, extension, chosen->extensions)
    if (extension->within == PF_IN_PRESENCE) pf_list_add(arena, &document.extensions, extension);
  return document;
}

pf_held_message pf_held_answer(pf_arena *arena, const pf_held_message *request,
                               pf_document *known) {
  unsigned wanted = pf_requested_types(request), available = 0;
  if (known) {
    *known = gather(arena, known, wanted);
    available = types_by_value(known) | (known->references.count > 0 ? PF_HELD_URI : 0U);
  }
  if (!available) return refuse("locationUnknown", "The location is not known.");

  /* RFC 5985 6.2.1: "any" is never exact. A request that is not gets all if a type is missing. */
  bool exact = wanted && request->exact == PF_YES, satisfied = wanted && !(wanted & ~available);
  if (exact && !satisfied)
    return refuse("cannotProvideLiType", "A requested type of location is not available.");
  if (satisfied && wanted != (exact ? PF_HELD_ANY : available)) withhold(known, wanted);
  put_in_order(arena, known, request);
  return (pf_held_message){.type = PF_HELD_ANSWERS, .document = known};
}
