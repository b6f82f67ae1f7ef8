#include "lost/directory.h"

#include "base/digest.h"
#include "lost/service.h"
#include "xml/lost/write.h"

void pf_directory_open(pf_directory *self, pf_text source, const pf_list *sets) {
  self->source = pf_copy(&self->arena, source);
  uint32_t areas = 0;
  PF_EACH (const pf_area_set, set, *sets) {
    pf_layer *layer = PF_LIST_NEW(&self->arena, &self->layers, pf_layer);
    if (layer) *layer = (pf_layer){.set = set, .first_entry = areas};
    areas += set->area_count;
    self->slot_count += 2 * ((size_t)set->area_count + set->address_count);
  }
  self->by_key = pf_alloc_zeroed(&self->arena, ++self->slot_count, sizeof *self->by_key);
}

/* Boundaries */

/* The slot that has this key, or else the free one where it belongs. */
static pf_kept_boundary *slot_of(const pf_directory *self, pf_text key) {
  for (size_t at = (size_t)(pf_digest(key) % self->slot_count);; at = (at + 1) % self->slot_count) {
    pf_kept_boundary *slot = &self->by_key[at];
    if (slot->xml.size == 0 || pf_text_equal(pf_fingerprint_text(&slot->key), key)) return slot;
  }
}

pf_text pf_directory_boundary(const pf_directory *self, pf_text key) {
  return slot_of(self, key)->xml;
}

/* Services often share their borders, which are then kept once. */
static const pf_kept_boundary *keep(pf_directory *self, pf_report *report,
                                    const pf_lost_boundary *boundary) {
  if (boundary->borders.count + boundary->addresses.count == 0) return NULL;
  pf_text xml = pf_lost_write_boundary(report, boundary);
  pf_fingerprint key = pf_siphash(xml);
  pf_kept_boundary *slot = slot_of(self, pf_fingerprint_text(&key));
  if (slot->xml.size == 0) *slot = (pf_kept_boundary){key, pf_copy(&self->arena, xml)};
  return slot;
}

static pf_lost_boundary borders_of(pf_arena *arena, const pf_area_set *set,
                                   const pf_service_area *area) {
  _Static_assert(sizeof(pf_xy) == 2 * sizeof(double), "points are pairs of numbers");
  pf_lost_boundary boundary = {0};
  for (size_t i = 0; i < area->contour_count; i++) {
    const pf_contour *contour = &set->contours[area->first_contour + i];
    pf_border *border = PF_LIST_NEW(arena, &boundary.borders, pf_border);
    if (!border) break;
    border->lon_lat = (const void *)contour->run.points;
    border->count = (size_t)contour->run.edges + 1;
    border->is_hole = i > 0 && contour->part == contour[-1].part;
  }
  return boundary;
}

static pf_lost_boundary addresses_of(pf_arena *arena, const pf_area_set *set,
                                     const pf_service_area *area) {
  pf_lost_boundary boundary = {0};
  for (size_t i = 0; i < area->address_count; i++) {
    pf_civic *copy = PF_LIST_NEW(arena, &boundary.addresses, pf_civic);
    if (copy) *copy = *set->addresses[area->first_address + i].civic;
  }
  return boundary;
}

/* Mappings */

static pf_entry *new_entry(pf_directory *self, pf_report *report, const pf_lost_mapping *mapping) {
  pf_entry *entry = pf_entry_new(&self->arena, report, mapping, self->source);
  if (entry) pf_services_add(&self->arena, &self->services, entry->service);
  return entry;
}

void pf_directory_add(pf_directory *self, pf_report *report, pf_layer *layer, uint32_t area,
                      const pf_lost_mapping *mapping) {
  pf_entry *entry = new_entry(self, report, mapping);
  if (!entry) return;
  pf_list_add(&self->arena, &self->entries, entry);
  pf_services_add(&self->arena, &layer->services, entry->service);
  pf_lost_boundary borders = borders_of(report->arena, layer->set, &layer->set->areas[area]),
                   addresses = addresses_of(report->arena, layer->set, &layer->set->areas[area]);
  entry->geodetic = keep(self, report, &borders);
  entry->civic = keep(self, report, &addresses);
}

void pf_directory_add_fallback(pf_directory *self, pf_report *report,
                               const pf_lost_mapping *mapping) {
  self->fallback = new_entry(self, report, mapping);
}
