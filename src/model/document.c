#include "model/document.h"

const char *const pf_owner_names[] = {"tuple", "device", "person", NULL};
const char *const pf_pdf_names[] = {"unknown", "normal", "rectangular", NULL};
const char *const pf_what_names[] = {"server", "network-element", "client", NULL};
const char *const pf_within_names[] = {"presence",
                                       "locationResponse",
                                       "message",
                                       "rcsenvelope",
                                       "tuple",
                                       "device",
                                       "person",
                                       "rcspushlocation",
                                       "status",
                                       "geopriv",
                                       "location-info",
                                       "usage-rules",
                                       "relative-location",
                                       "offset",
                                       "civicAddress",
                                       "Dynamic",
                                       "reference",
                                       NULL};

pf_location *pf_location_new(pf_arena *arena, pf_where where) {
  pf_location *location = PF_NEW(arena, pf_location);
  if (!location) return NULL;
  location->place.where = where;
  location->owner.kind = PF_TUPLE;
  location->confidence.percent = PF_ABSENT;
  return location;
}

pf_dynamic *pf_dynamic_new(pf_arena *arena, pf_where where) {
  const pf_direction none = {PF_ABSENT, PF_ABSENT};
  pf_dynamic *dynamic = PF_ARRAY(arena, pf_dynamic, 1);
  if (dynamic)
    *dynamic = (pf_dynamic){where, none, none, PF_ABSENT, PF_ABSENT, PF_ABSENT, PF_ABSENT};
  return dynamic;
}

pf_map *pf_map_new(pf_arena *arena, pf_where where) {
  pf_map *map = PF_ARRAY(arena, pf_map, 1);
  if (map) *map = (pf_map){.where = where, .orientation = PF_ABSENT};
  return map;
}

static void add_alternate(pf_arena *arena, pf_place *place, pf_alternate content) {
  pf_alternate *alternate = PF_LIST_NEW(arena, &place->alternates, pf_alternate);
  if (alternate) *alternate = content;
}

void pf_place_add_shape(pf_arena *arena, pf_place *place, pf_shape *shape) {
  if (place->shape) {
    add_alternate(arena, place, (pf_alternate){shape->where, .shape = shape});
    return;
  }
  place->shape = shape;
  if (place->civic) place->civic_first = PF_YES;
}

void pf_place_add_civic(pf_arena *arena, pf_place *place, pf_civic *civic) {
  if (place->civic)
    add_alternate(arena, place, (pf_alternate){civic->where, .civic = civic});
  else
    place->civic = civic;
}

void pf_drop_extensions(pf_place *place, unsigned places) {
  size_t kept = 0;
  PF_EACH (pf_extension, extension, place->extensions)
    if (!(places >> extension->within & 1)) place->extensions.items[kept++] = extension;
  place->extensions.count = kept;
}

/* Further relative locations, and shapes that we do not know, are kept as extensions. */
static void drop_extensions_using(pf_place *place, const char *uri) {
  size_t kept = 0;
  PF_EACH (pf_extension, extension, place->extensions) {
    bool beside_shape = !extension->within || extension->within == PF_IN_LOCATION_INFO;
    if (!beside_shape || pf_text_find(extension->xml, uri) == extension->xml.size)
      place->extensions.items[kept++] = extension;
  }
  place->extensions.count = kept;
}

void pf_drop_alternate_shapes(pf_place *place) {
  pf_list *alternates = &place->alternates;
  size_t kept = 0;
  PF_EACH (pf_alternate, alternate, *alternates) {
    alternate->shape = NULL;
    if (alternate->civic) alternates->items[kept++] = alternate;
  }
  alternates->count = kept;
}

void pf_drop_further_shapes(pf_location *location) {
  pf_drop_alternate_shapes(&location->place);
  drop_extensions_using(&location->place, "http://www.opengis.net/");
  pf_drop_relative(location);
}

void pf_drop_relative(pf_location *location) {
  location->relative = NULL;
  pf_drop_extensions(&location->place, 1U << PF_IN_RELATIVE | 1U << PF_IN_OFFSET);
  drop_extensions_using(&location->place, "urn:ietf:params:xml:ns:pidf:geopriv10:relative");
  size_t kept = 0;
  PF_EACH (pf_unknown, unknown, location->unknown)
    if (!pf_text_equal(unknown->within, PF_TEXT("reference")))
      location->unknown.items[kept++] = unknown;
  location->unknown.count = kept;
}

bool pf_dynamic_is_empty(const pf_dynamic *dynamic) {
  return !pf_has(dynamic->orientation.angle) && !pf_has(dynamic->heading.angle) &&
         !pf_has(dynamic->speed) && !pf_has(dynamic->acceleration);
}

bool pf_rules_are_empty(const pf_rules *rules) {
  return rules->retransmission_allowed == PF_UNSET && rules->retention_expiry.size == 0 &&
         rules->external_ruleset.size == 0 && rules->note_well.size == 0;
}

bool pf_owner_equal(const pf_owner *a, const pf_owner *b) {
  return a->kind == b->kind && pf_text_equal(a->id, b->id) &&
         pf_text_equal(a->device_id, b->device_id) && pf_text_equal(a->timestamp, b->timestamp);
}
