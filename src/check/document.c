/* A whole document: owners, ids, and what its locations say about each other. */
#include <stdlib.h>

#include "check/check.h"
#include "model/select.h"

static pf_where owner_where(const pf_where *where, const pf_owner *owner, const char *key,
                            uint32_t line) {
  pf_where field = pf_where_field(where, key, line);
  if (field.kind == PF_AT_LINE) field.name = pf_owner_names[owner->kind - 1];
  field.clause = owner->kind == PF_TUPLE ? "RFC 3863 4.1.2" : "RFC 4479 5";
  return field;
}

void pf_check_owner(pf_report *report, const pf_where *where, pf_owner *owner) {
  if (owner->id.size > 0)
    pf_check_id(report, owner_where(where, owner, "id", owner->line), owner->id);
  if (owner->device_id.size > 0)
    pf_check_uri(report, owner_where(where, owner, "device_id", owner->device_id_line), "device id",
                 &owner->device_id);
  pf_where stamp = owner_where(where, owner, "timestamp", owner->timestamp_line);
  if (owner->kind == PF_TUPLE) stamp.clause = "RFC 3863 4.1.7";
  pf_check_time(report, stamp, "timestamp", &owner->timestamp);
}

/* The id of a location from LoST need not be an XML name. The writer of PIDF-LO makes it one. */
static void check_own_owner(pf_report *report, pf_location *location) {
  pf_text id = location->owner.id;
  if (location->profile.size > 0) location->owner.id = PF_NO_TEXT;
  pf_check_owner(report, &location->place.where, &location->owner);
  location->owner.id = id;
}

static int by_id_then_position(const void *left, const void *right) {
  const pf_id *a = left, *b = right;
  int order = pf_text_compare(a->id, b->id);
  if (order != 0) return order;
  return a->where.number < b->where.number ? -1 : a->where.number > b->where.number;
}

static void check_unique_ids(pf_report *report, const pf_document *document) {
  size_t most = document->locations.count + document->other_ids.count, count = 0;
  pf_id *ids = most > 1 ? PF_ARRAY(report->arena, pf_id, most) : NULL;
  if (!ids) return;
  PF_EACH (const pf_id, other, document->other_ids) ids[count++] = *other;
  PF_EACH (const pf_location, location, document->locations) {
    const pf_owner *owner = &location->owner;
    if (owner->id.size > 0 && !location->shares_owner)
      ids[count++] =
          (pf_id){owner_where(&location->place.where, owner, "id", owner->line), owner->id};
  }
  qsort(ids, count, sizeof *ids, by_id_then_position);
  for (size_t i = 1; i < count; i++)
    if (pf_text_equal(ids[i].id, ids[i - 1].id))
      PF_FAULT(report, PF_ID_REPEATED, ids[i].where, "id \"%s\" is used twice",
               pf_show(ids[i].id).text);
}

static void check_neighbours(pf_report *report, const pf_location *before,
                             const pf_location *after) {
  PF_WARN(report, PF_GEOPRIV_REPEATED, after->place.where, "a %s should hold one location (rule 2)",
          pf_owner_names[after->owner.kind - 1]);
  unsigned first = pf_location_parts(before) & PF_PART_CONTENT;
  unsigned second = pf_location_parts(after) & PF_PART_CONTENT;
  const pf_location *motion = first == PF_PART_DYNAMIC    ? before
                              : second == PF_PART_DYNAMIC ? after
                                                          : NULL;
  if (motion && ((first | second) & PF_PART_POSITION))
    PF_WARN(report, PF_MOTION_APART, motion->place.dynamic->where,
            "motion must stand in the same location as the position that it belongs to");
}

/* RFC 5491 rule 3: only owners of different kinds may be in different places.
 * Each shape is held against the one before it, which keeps the work linear. */
static void check_places_agree(pf_report *report, const pf_document *document) {
  const pf_shape *before[PF_PERSON + 1] = {NULL};
  PF_EACH (const pf_location, location, document->locations) {
    const pf_shape *shape = location->place.shape, **last = &before[location->owner.kind];
    if (shape && *last) pf_check_same_place(report, *last, shape);
    if (shape) *last = shape;
  }
}

static void check_references(pf_report *report, pf_document *document) {
  PF_EACH (pf_reference, reference, document->references) {
    pf_where where = pf_where_key(&reference->where, "uri");
    if (reference->uri.size == 0)
      PF_REJECT(report, PF_FIELD_MISSING, where, "the reference has no uri");
    pf_check_uri(report, where, "uri", &reference->uri);
    pf_check_time(report, pf_where_key(&reference->where, "expires"), "expiry",
                  &reference->expires);
  }
}

void pf_check_document(pf_report *report, pf_document *document) {
  pf_check_uri(report, pf_where_key(&document->where, "entity"), "entity", &document->entity);
  const pf_location *before = NULL;
  PF_EACH (pf_location, location, document->locations) {
    document->lost_content |= pf_check_location(report, location);
    if (before && location->shares_owner) {
      location->owner = before->owner;
      check_neighbours(report, before, location);
    } else {
      check_own_owner(report, location);
    }
    before = location;
  }
  check_places_agree(report, document);
  check_unique_ids(report, document);
  check_references(report, document);
  PF_EACH (pf_document, other, document->others) pf_check_document(report, other);
}

void pf_check_decoded(pf_report *report, pf_document *document) {
  pf_check_document(report, document);
  if (!document->lost_content || document->references.count > 0 ||
      pf_select(document, PF_PART_CONTENT | PF_PART_ELIN))
    return;
  if (pf_report_reaches(report, PF_UNUSABLE))
    pf_report_blame(report, report->cause);
  else
    PF_ABORT(report, PF_NO_LOCATION, document->where, "none of the location content can be read");
}
