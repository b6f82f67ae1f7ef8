#include "xml/lost/write_locations.h"

#include "geo/location/uncertainty.h"
#include "model/select.h"
#include "xml/write/ids.h"
#include "xml/write/location.h"

enum { EITHER = PF_PART_CONFIDENCE | PF_PART_EXTENSIONS };

static const pf_format BASELINE = {"LoST", "RFC 5222 12", EITHER | PF_PART_SHAPE | PF_PART_CIVIC};
static const pf_format OTHER_PROFILE = {"LoST", "RFC 5222 12",
                                        EITHER | PF_PART_CONTENT | PF_PART_ALTERNATES};

static pf_location *add_part(pf_arena *arena, pf_list *parts, const pf_location *whole,
                             pf_text profile) {
  pf_location *part = pf_location_new(arena, whole->place.where);
  if (!part) return NULL;
  part->owner.id = whole->owner.id;
  part->profile = profile;
  pf_list_add(arena, parts, part);
  return part;
}

/* RFC 5222 12.2 lets a point keep its altitude, and nothing else. */
static void flatten(pf_report *report, pf_location *part) {
  pf_shape *shape = part->place.shape;
  if (!shape->has_z || shape->type == PF_POINT) return;
  PF_LOSE(report, pf_format_where(&BASELINE, &shape->where, NULL),
          "the profile " PF_PROFILE_GEODETIC " cannot carry the third dimension of a %s",
          pf_info(shape)->key);
  /* A confidence that was not given is still true, and some servers would not know the element. */
  if (pf_location_parts(part) & PF_PART_CONFIDENCE)
    pf_to_2d(part);
  else
    pf_shape_flatten(shape);
}

/* A baseline profile has a shape or an address, so a location with both makes two. A server uses
 * the first, so that is the shape, which a set of areas prefers too. */
static void split(pf_report *report, pf_list *parts, const pf_location *whole) {
  pf_arena *arena = report->arena;
  const pf_place *place = &whole->place;
  pf_location *geodetic = NULL, *civic = NULL;
  if (place->shape) geodetic = add_part(arena, parts, whole, PF_TEXT(PF_PROFILE_GEODETIC));
  if (place->civic) civic = add_part(arena, parts, whole, PF_TEXT(PF_PROFILE_CIVIC));
  pf_location *chief = geodetic ? geodetic : civic;
  if (!chief) return;
  chief->confidence = whole->confidence;
  if (civic) civic->place.civic = place->civic;
  if (geodetic) geodetic->place.shape = place->shape, flatten(report, geodetic);
  PF_EACH (pf_extension, extension, place->extensions) {
    pf_location *part = civic && extension->within == PF_IN_CIVIC ? civic : chief;
    pf_list_add(arena, &part->place.extensions, extension);
  }
}

static bool has_foreign_description(const pf_location *location) {
  PF_EACH (const pf_extension, extension, location->place.extensions)
    if (extension->within == PF_IN_LOCATION_INFO) return true;
  return false;
}

static void add_parts(pf_report *report, pf_list *parts, pf_location *location) {
  unsigned content = pf_location_parts(location) & PF_PART_CONTENT;
  bool is_baseline = location->profile.size == 0 || pf_is_baseline_profile(location->profile);
  if (is_baseline && (content & BASELINE.carries)) {
    pf_lose_parts(report, &BASELINE, location);
    split(report, parts, location);
  } else if ((content && !is_baseline) || location->relative || has_foreign_description(location)) {
    /* No baseline profile describes an offset alone. */
    if (is_baseline && location->relative) location->profile = PF_NO_TEXT;
    pf_lose_parts(report, &OTHER_PROFILE, location);
    location->shares_owner = false;
    pf_list_add(report->arena, parts, location);
  } else {
    PF_REJECT(report, PF_NO_LOCATION, location->place.where,
              "the location has no shape and no address");
  }
}

void pf_write_lost_locations(pf_writer *writer, const pf_list *locations) {
  pf_document parts = {0};
  PF_EACH (pf_location, location, *locations) add_parts(writer->report, &parts.locations, location);
  pf_assign_any_ids(writer->out.arena, &parts);
  writer->format = &BASELINE;
  writer->style.fragment = true;
  PF_EACH (pf_location, part, parts.locations) {
    pf_write_start(writer, PF_NS_LOST, PF_TEXT("location"));
    pf_write_attribute(writer, "id", part->owner.id);
    pf_write_attribute(writer, "profile", part->profile);
    pf_write_descriptions(writer, part);
    pf_write_end(writer, PF_NS_LOST, PF_TEXT("location"));
  }
}
