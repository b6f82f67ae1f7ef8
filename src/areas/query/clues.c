#include "areas/query/clues.h"

#include "check/check.h"
#include "geo/geodesic.h"
#include "geo/location/relative.h"
#include "geo/location/uncertainty.h"
#include "model/select.h"

/* A shape may be as costly as a continent, so their number must not be the sender's choice. */
enum { MOST_ALTERNATE_SHAPES = 8 };

typedef struct {
  pf_arena *arena;
  pf_list *clues;
} gatherer;

static void add(gatherer to, pf_clue clue) {
  pf_clue *item = PF_ARRAY(to.arena, pf_clue, 1);
  if (item) *item = clue;
  pf_list_add(to.arena, to.clues, item);
}

/* Most calls bring a shape that pf_spread_evenly would leave as it is. */
static bool is_spread(const pf_shape *shape, pf_confidence confidence) {
  return shape->type == PF_POINT || (shape->type == PF_CIRCLE && confidence.pdf != PF_PDF_NORMAL &&
                                     shape->measure[PF_RADIUS] < PF_HEMISPHERE);
}

static bool add_shape(gatherer to, pf_report *report, const pf_location *from, pf_shape *shape,
                      pf_confidence confidence) {
  if (!pf_check_shape(report, shape) ||
      !pf_check_percent(report, pf_where_key(&from->place.where, "confidence"), confidence.percent))
    return false;
  if (shape->relative)
    return PF_REJECT(report, PF_NO_ANSWER, shape->where,
                     "this needs latitude and longitude, not x and y");
  if (confidence.percent == PF_CONFIDENCE_UNKNOWN || !pf_has(confidence.percent))
    confidence.percent = PF_DEFAULT_CONFIDENCE;
  double percent = confidence.percent;
  if (!is_spread(shape, confidence)) {
    /* Spreading may drop the alternates of the location that it is given. */
    pf_location alone = {.place = {.where = from->place.where, .shape = shape},
                         .confidence = confidence};
    if (!pf_spread_evenly(report, &alone, false, &percent)) return false;
  }
  add(to, (pf_clue){from, shape, percent, NULL});
  return true;
}

static void add_alternate_shapes(gatherer to, const pf_location *from) {
  size_t tried = 0;
  PF_EACH (const pf_alternate, alternate, from->place.alternates) {
    if (!alternate->shape || ++tried > MOST_ALTERNATE_SHAPES) continue;
    pf_report unheard = {.arena = to.arena, .encoding = true};
    add_shape(to, &unheard, from, alternate->shape, from->confidence);
  }
}

/* The boundaries may be in any of its languages. */
static void add_addresses(gatherer to, const pf_location *from, const pf_place *place) {
  if (place->civic) add(to, (pf_clue){from, .address = place->civic});
  PF_EACH (const pf_alternate, alternate, place->alternates)
    if (alternate->civic) add(to, (pf_clue){from, .address = alternate->civic});
}

/* A copy as `geo.resolve` gives it, or NULL. It has a shape only if the offset can be placed on the
 * Earth; the reference's address holds either way. */
static const pf_location *resolved(pf_arena *arena, const pf_location *location) {
  pf_shape anywhere = {.type = PF_POINT};
  pf_report unheard = {.arena = arena, .encoding = true};
  pf_location *copy = PF_ARRAY(arena, pf_location, 1);
  if (!copy) return NULL;
  *copy = *location;
  /* Resolving edits these lists in place. */
  copy->place.alternates = copy->place.extensions = copy->unknown = (pf_list){0};
  PF_EACH (pf_alternate, alternate, location->place.alternates)
    if (!alternate->shape) pf_list_add(arena, &copy->place.alternates, alternate);
  /* The kind of the baseline does not matter to the frame, so each is checked alone. */
  copy->relative = NULL;
  pf_check_location(&unheard, copy);
  copy->relative = location->relative;
  if (!pf_check_relative(&unheard, copy->relative, &(pf_place){0})) return NULL;
  bool is_placed = copy->relative->reference->shape;
  if (!pf_resolve(&unheard, copy, (pf_resolve_options){.origin = &anywhere})) return NULL;
  if (!is_placed || !pf_check_shape(&unheard, copy->place.shape)) copy->place.shape = NULL;
  return copy;
}

/* Resolving uses the offset up, so ask once for each location. */
static const pf_location *target_of(pf_arena *arena, const pf_location *location) {
  return location && location->relative ? resolved(arena, location) : NULL;
}

/* The address as the reference refines it, and then as it was given. */
static void add_all_addresses(gatherer to, const pf_location *from, const pf_location *target) {
  if (target) add_addresses(to, from, &target->place);
  add_addresses(to, from, &from->place);
}

/* A lone location needs no ranking, and is given even if it lacks the part. */
static const pf_location *best_with(const pf_document *document, unsigned part) {
  bool is_lone = document->locations.count == 1 && document->others.count == 0;
  return is_lone ? document->locations.items[0] : pf_select(document, part);
}

static bool has_shape(const pf_location *location) {
  return location && location->place.shape;
}

void pf_add_clues(pf_report *report, pf_list *clues, pf_document *document) {
  const gatherer to = {report->arena, clues};
  const pf_location *selected = best_with(document, PF_PART_POSITION);
  if (!selected || !(selected->place.shape || selected->place.civic || selected->relative)) {
    PF_REJECT(report, PF_NO_ANSWER, ((pf_where){.clause = "RFC 7459 5.5"}),
              "there is no shape or address to look up");
    return;
  }
  const pf_location *target = target_of(to.arena, selected);
  const pf_location *shaped = has_shape(target) ? selected : best_with(document, PF_PART_SHAPE);
  const pf_location *placed = shaped == selected ? target : target_of(to.arena, shaped);
  bool is_at_offset = has_shape(placed);
  const pf_location *position = is_at_offset ? placed : shaped;
  if (has_shape(position) &&
      !add_shape(to, report, shaped, position->place.shape, position->confidence))
    return;

  add_all_addresses(to, selected, target);
  const pf_location *addressed = best_with(document, PF_PART_CIVIC);
  if (addressed && addressed != selected)
    add_all_addresses(to, addressed, addressed == shaped ? placed : target_of(to.arena, addressed));
  /* The shapes of a baseline only enclose the offset, and say nothing more. */
  if (shaped && !is_at_offset) add_alternate_shapes(to, shaped);
}
