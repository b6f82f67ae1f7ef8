#include "areas/builder.h"

#include <math.h>

#include "areas/addresses.h"
#include "areas/plane/contact.h"
#include "areas/plane/fill.h"
#include "geo/earth.h"

pf_builder pf_builder_of(pf_area_set *set, pf_arena *scratch) {
  const pf_buffer empty = {.arena = scratch};
  return (pf_builder){set, scratch, empty, empty, empty, .strips = empty, .found = empty};
}

static pf_contour *own_contours(const pf_builder *self) {
  return (pf_contour *)(void *)self->contours.data + self->area.first_contour;
}

void pf_begin_area(pf_builder *self, uint32_t feature) {
  self->area = (pf_service_area){feature, self->area.first_contour,
                                 .first_address = self->area.first_address};
  self->contours.size = self->area.first_contour * sizeof(pf_contour);
  self->addresses.size = self->area.first_address * sizeof(pf_address);
}

/* Rings */

static double gauge_strips(const void *gauge, const pf_strips *strips) {
  return pf_gauge_strips(gauge, strips);
}

static pf_window window_round(const pf_contour *contours, size_t count) {
  pf_box box = contours->run.boxes[0];
  for (size_t i = 1; i < count; i++) box = pf_boxes_join(box, contours[i].run.boxes[0]);
  return pf_window_of(&box);
}

/* By the even-odd rule. NaN if they are too tangled. */
static double filled_size(pf_builder *self, const pf_contour *contours, size_t count) {
  pf_window window = window_round(contours, count);
  pf_gauge gauge;
  pf_gauge_init(&gauge, window);
  pf_strips edges = pf_strips_open(&self->strips, window);
  for (size_t i = 0; i < count; i++) pf_run_gather(&contours[i].run, contours[i].part, &edges);
  double size = pf_measure_filled(&edges, gauge_strips, &gauge);
  pf_strips_close(&edges);
  return size;
}

/* What rounding can make of nothing: a sliver a tenth of a micrometre wide. */
static double negligible_in(pf_window window) {
  double widest = cos(pf_radians(pf_clamp(0, window.bottom, window.top)));
  return 1e-12 * (widest * (window.right - window.left) + window.top - window.bottom);
}

static pf_xy *copy_points(pf_arena *arena, const pf_xy *points, uint32_t edges, bool reversed) {
  pf_xy *copy = PF_ARRAY(arena, pf_xy, (size_t)edges + 1);
  for (size_t i = 0; copy && i <= edges; i++) copy[i] = points[reversed ? edges - i : i];
  return copy;
}

static unsigned judge_ring(pf_builder *self, const pf_contour *ring, pf_contact contact) {
  double signed_size = fabs(ring->size), size = contact ? filled_size(self, ring, 1) : signed_size;
  double negligible = negligible_in(pf_window_of(ring->run.boxes));
  if (isnan(size)) return PF_RING_TOO_TANGLED;
  if (size <= negligible) return PF_RING_EMPTY;
  return contact == PF_CROSSING || fabs(size - signed_size) > negligible ? PF_RING_CROSSED : 0;
}

unsigned pf_add_ring(pf_builder *self, const pf_xy *points, uint32_t edges, bool is_shell) {
  if (edges < 3) return PF_RING_EMPTY;
  pf_gauge gauge;
  pf_gauge_init(&gauge, pf_window_of_points(points, edges));
  double size = pf_ring_size(&gauge, points, edges);
  bool reversed = is_shell ? size < 0 : size > 0;

  self->part += is_shell;
  pf_contour ring = {.size = reversed ? -size : size,
                     .area = (uint32_t)(self->areas.size / sizeof self->area),
                     .part = self->part};
  const pf_xy *kept = copy_points(&self->set->arena, points, edges, reversed);
  if (!kept || !pf_run_init(&self->set->arena, &ring.run, kept, edges)) return 0;
  pf_contact contact = pf_self_contact(&ring.run);
  unsigned faults = judge_ring(self, &ring, contact);
  if (faults & (PF_RING_EMPTY | PF_RING_TOO_TANGLED)) return faults;

  pf_put(&self->contours, &ring, sizeof ring);
  self->area.contour_count++;
  self->area.is_tangled |= contact != PF_APART;
  return faults ? faults : reversed ? PF_RING_REVERSED : 0;
}

void pf_add_address(pf_builder *self, const pf_civic *boundary) {
  pf_address address = {pf_copy_boundary(&self->set->arena, boundary),
                        (uint32_t)(self->areas.size / sizeof self->area)};
  pf_put(&self->addresses, &address, sizeof address);
  self->area.address_count++;
}

/* Areas */

/* Whether the ring meets no other, and the land round it is what its direction says: that of its
 * own part round a hole, and none round a shell. */
static bool nests_well(pf_builder *self, const pf_tree *tree, uint32_t index, double *steps_left) {
  const pf_contour *rings = own_contours(self), *ring = &rings[index];
  size_t count = pf_tree_search(tree, pf_window_of(ring->run.boxes), &self->found);
  const uint32_t *near = (void *)self->found.data;
  *steps_left -= (double)count;
  int winding = 0;
  bool is_in_own_shell = false;
  for (size_t i = 0; i < count; i++) {
    const pf_contour *other = &rings[near[i]];
    if (other == ring) continue;
    unsigned place = pf_run_locate(&other->run, ring->run.points[0]);
    if ((place & PF_ON_BORDER) || (other > ring && pf_mutual_contact(&ring->run, &other->run)))
      return false;
    winding += !place ? 0 : other->size > 0 ? 1 : -1;
    is_in_own_shell |= place && other->size > 0 && other->part == ring->part;
  }
  return ring->size > 0 ? winding == 0 : winding == 1 && is_in_own_shell;
}

static bool all_nest_well(pf_builder *self) {
  enum { STEPS_A_RING = 64 };
  uint32_t count = self->area.contour_count;
  if (count < 2) return true;
  pf_tree tree = pf_tree_of(self->scratch, self->scratch, own_contours(self), count);
  double steps_left = STEPS_A_RING * (double)count;
  for (uint32_t i = 0; i < count; i++)
    if (!nests_well(self, &tree, i, &steps_left) || steps_left < 0) return false;
  return true;
}

static double size_of_area(pf_builder *self) {
  pf_service_area *area = &self->area;
  if (area->contour_count == 0) return 0;
  area->is_tangled = area->is_tangled || !all_nest_well(self);
  if (area->is_tangled) return filled_size(self, own_contours(self), area->contour_count);
  double size = 0;
  for (size_t i = 0; i < area->contour_count; i++) size += own_contours(self)[i].size;
  return size;
}

/* Whether the land of a part is not that of its shell less that of its holes. */
static bool has_stray_hole(pf_builder *self, const pf_contour *rings, size_t count) {
  pf_window window = window_round(rings, count);
  pf_gauge gauge;
  pf_gauge_init(&gauge, window);
  double size = 0;
  for (size_t i = 0; i < count; i++)
    size += pf_ring_size(&gauge, rings[i].run.points, rings[i].run.edges);
  return fabs(filled_size(self, rings, count) - size) > negligible_in(window);
}

static bool nests_badly(pf_builder *self) {
  const pf_contour *rings = own_contours(self);
  for (size_t shell = 0, end = 1; shell < self->area.contour_count; shell = end++) {
    while (end < self->area.contour_count && rings[end].part == rings[shell].part) end++;
    if (end - shell > 1 && has_stray_hole(self, rings + shell, end - shell)) return true;
  }
  return false;
}

static bool has_failed(const pf_builder *self) {
  self->scratch->failed |= self->set->arena.failed;
  return self->scratch->failed;
}

pf_area_verdict pf_end_area(pf_builder *self) {
  pf_service_area *area = &self->area;
  if (has_failed(self) || area->contour_count + area->address_count == 0) return PF_AREA_EMPTY;
  double size = size_of_area(self);
  if (isnan(size)) return PF_AREA_TOO_TANGLED;
  area->size = (float)size;
  self->has_stray_hole = area->is_tangled && nests_badly(self);
  pf_put(&self->areas, area, sizeof *area);
  area->first_contour += area->contour_count;
  area->first_address += area->address_count;
  return PF_AREA_KEPT;
}

/* The set */

static const void *keep(pf_builder *self, const pf_buffer *items) {
  return pf_copy(&self->set->arena, pf_buffer_text(items)).data;
}

void pf_finish_set(pf_builder *self) {
  pf_area_set *set = self->set;
  pf_begin_area(self, 0);
  if (has_failed(self)) return;
  set->areas = keep(self, &self->areas);
  set->contours = keep(self, &self->contours);
  set->addresses = keep(self, &self->addresses);
  if (has_failed(self)) return;
  set->area_count = (uint32_t)(self->areas.size / sizeof *set->areas);
  set->address_count = self->area.first_address;
  set->tree = pf_tree_of(&set->arena, self->scratch, set->contours, self->area.first_contour);
  pf_index_addresses(set, self->scratch);
  if (has_failed(self)) *set = (pf_area_set){.arena = set->arena};
}
