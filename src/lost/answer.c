#include "lost/answer.h"

#include "areas/query/lookup.h"
#include "lost/service.h"
#include "xml/lost/write.h"

typedef struct {
  pf_arena *arena;
  const pf_directory *directory;
  const pf_lost_message *request;
  double now;
  const pf_location *chosen;
  pf_list clues; /* of pf_clue */
  pf_lost_message reply;
} exchange;

/* Errors and warnings */

static pf_lost_exception *remark(exchange *self, pf_lost_exception_type type, pf_text why) {
  pf_lost_exception *item = PF_LIST_NEW(self->arena, &self->reply.exceptions, pf_lost_exception);
  /* A message may quote the request, and be cut short anywhere. */
  why.size = pf_xml_text_span(why);
  if (item) *item = (pf_lost_exception){.type = type, .message = why, .lang = PF_TEXT("en")};
  return item;
}

static pf_lost_exception *refuse(exchange *self, pf_lost_exception_type type, pf_text why) {
  self->reply = (pf_lost_message){.type = PF_LOST_ERRORS, .source = self->directory->source};
  return remark(self, type, why);
}

static bool has_failed(const exchange *self) {
  return self->reply.type == PF_LOST_ERRORS || self->arena->failed;
}

static void refuse_service(exchange *self) {
  refuse(self, PF_LOST_SERVICE_NOT_IMPLEMENTED, PF_TEXT("this server has no such service"));
}

/* Locations */

static void refuse_profiles(exchange *self) {
  pf_lost_exception *error = refuse(self, PF_LOST_PROFILE_UNRECOGNIZED,
                                    PF_TEXT("the known profiles are geodetic-2d and civic"));
  PF_EACH (const pf_location, location, self->request->locations)
    if (error && pf_is_profile_name(location->profile))
      pf_add_token(self->arena, &error->profiles, location->place.where, location->profile);
}

/* RFC 5222 12.1, rule 7: the first whose profile is known, be it sound or not. */
static pf_location *choose_location(exchange *self) {
  PF_EACH (pf_location, location, self->request->locations) {
    pf_lost_exception_type refusal = pf_lost_refusal(location);
    if (refusal == PF_LOST_PROFILE_UNRECOGNIZED) continue;
    if (!refusal) return location;
    refuse(self, refusal,
           location->fault ? pf_finding_describe(self->arena, location->fault)
                           : PF_TEXT("the location holds no shape and no address"));
    return NULL;
  }
  if (self->request->locations.count > 0)
    refuse_profiles(self);
  else
    refuse(self, PF_LOST_BAD_REQUEST, PF_TEXT("the request has no location"));
  return NULL;
}

static bool is_address(const pf_location *location) {
  return location->place.civic && !location->place.shape;
}

/* Rule 3 forbids a shape and an address in one request. Clients send both all the same, and a call
 * that the one cannot route is better served by the other than by an error. */
static pf_location *other_kind(const exchange *self, const pf_location *chosen) {
  PF_EACH (pf_location, location, self->request->locations)
    if (is_address(location) != is_address(chosen) && !pf_lost_refusal(location)) return location;
  return NULL;
}

/* Gives the reason why the location is unusable, if it is. */
static const pf_finding *add_clues(exchange *self, pf_location *location) {
  void *items[] = {location};
  pf_report report = {.arena = self->arena, .encoding = true};
  pf_add_clues(&report, &self->clues, &(pf_document){.locations = {items, 1, 1}});
  return report.cause;
}

/* False if the request is refused. */
static bool locate(exchange *self) {
  pf_location *chosen = choose_location(self);
  if (!chosen) return false;
  self->chosen = chosen;
  pf_location *other = other_kind(self, chosen);
  const pf_finding *fault = add_clues(self, chosen);
  if (fault)
    refuse(self, PF_LOST_LOCATION_INVALID, pf_finding_describe(self->arena, fault));
  else if (other)
    add_clues(self, other);
  return !has_failed(self);
}

static const pf_entry *entry_of(const exchange *self, const pf_match *match) {
  return self->directory->entries.items[match->area];
}

/* The areas of a service, or of all if that is absent, numbered as the entries are. */
static pf_matches areas_at(exchange *self, const pf_clue *clue, pf_text service) {
  pf_report report = {.arena = self->arena, .encoding = true};
  pf_buffer found = {.arena = self->arena};
  PF_EACH (const pf_layer, layer, self->directory->layers) {
    if (service.size > 0 && !pf_services_have(&layer->services, service)) continue;
    pf_matches matches = pf_match_clue(&report, layer->set, clue);
    if (report.cause)
      refuse(self, PF_LOST_INTERNAL_ERROR, pf_finding_describe(self->arena, report.cause));
    if (has_failed(self)) return (pf_matches){NULL, 0};
    for (size_t i = 0; i < matches.count; i++) {
      pf_match *match = &matches.items[i];
      match->area += layer->first_entry;
      if (service.size == 0 || pf_text_equal_nocase(entry_of(self, match)->service, service))
        pf_put(&found, match, sizeof *match);
    }
  }
  return (pf_matches){(void *)found.data, found.data ? found.size / sizeof(pf_match) : 0};
}

/* findService */

/* The service itself or its nearest parent, of those that this server has; or absent text. */
static pf_text nearest_service(const exchange *self, pf_text service) {
  while (service.size > 0 && !pf_services_have(&self->directory->services, service))
    service = pf_service_parent(service);
  return service;
}

static void give_mapping(exchange *self, const pf_entry *entry, const pf_location *used,
                         pf_text nearest, const pf_kept_boundary *boundary) {
  const pf_lost_message *request = self->request;
  pf_text service = entry->service.size > 0 ? entry->service : nearest;
  pf_lost_mapping *mapping = PF_LIST_NEW(self->arena, &self->reply.mappings, pf_lost_mapping);
  if (!mapping) return;
  mapping->xml = pf_entry_fill(self->arena, entry,
                               (pf_occasion){service, boundary, request->delivery, self->now});
  self->reply.location_used = used->owner.id;
  if (service.size < request->service.size)
    remark(self, PF_LOST_SERVICE_SUBSTITUTION, PF_TEXT("a more general service stands in"));
  /* RFC 5222 8.3.5: for a shape, the attribute is ignored. */
  if (request->validate == PF_YES && (is_address(self->chosen) || is_address(used)))
    remark(self, PF_LOST_VALIDATION_UNAVAILABLE, PF_TEXT("this server validates no address"));
}

/* The greatest overlap among the areas of the service, or else of its nearest parent. */
static bool give_best_area(exchange *self, pf_text nearest) {
  for (pf_text service = nearest; service.size > 0; service = pf_service_parent(service)) {
    PF_EACH (const pf_clue, clue, self->clues) {
      pf_matches best = pf_rank_matches(areas_at(self, clue, service), 1);
      if (has_failed(self)) return false;
      if (best.count == 0) continue;
      /* RFC 5222 12.1, rule 9: the boundary is in the profile that gave the answer. */
      const pf_entry *entry = entry_of(self, best.items);
      give_mapping(self, entry, clue->location, nearest,
                   clue->shape ? entry->geodetic : entry->civic);
      return true;
    }
  }
  return false;
}

static void give_fallback(exchange *self, pf_text service) {
  const pf_entry *entry = self->directory->fallback;
  bool fits = entry && (entry->service.size == 0 || pf_service_is_within(service, entry->service));
  (fits ? remark : refuse)(self, fits ? PF_LOST_DEFAULT_MAPPING : PF_LOST_NOT_FOUND,
                           PF_TEXT("the location is in no area of this service"));
  if (fits) give_mapping(self, entry, self->chosen, service, NULL);
}

static void find_service(exchange *self) {
  self->reply.type = PF_LOST_FIND_SERVICE_RESPONSE;
  if (self->request->service.size == 0) {
    refuse(self, PF_LOST_BAD_REQUEST, PF_TEXT("the request names no service"));
    return;
  }
  if (!locate(self)) return;
  pf_text service = nearest_service(self, self->request->service);
  if (service.size == 0)
    refuse_service(self);
  else if (!give_best_area(self, service) && !has_failed(self))
    give_fallback(self, service);
}

/* The other requests */

static void get_boundary(exchange *self) {
  self->reply.type = PF_LOST_GET_BOUNDARY_RESPONSE;
  pf_lost_boundary *boundary = self->reply.boundary = PF_NEW(self->arena, pf_lost_boundary);
  if (!boundary) return;
  boundary->xml = pf_directory_boundary(self->directory, self->request->key);
  if (self->request->key.size == 0)
    refuse(self, PF_LOST_BAD_REQUEST, PF_TEXT("the request has no key"));
  else if (boundary->xml.size == 0)
    refuse(self, PF_LOST_NOT_FOUND, PF_TEXT("no boundary has this key"));
}

/* RFC 5222 11: only the children of the service that was named, or else the top-level ones. */
static void list_children(exchange *self, const pf_list *offered) {
  pf_text parent = self->request->service;
  bool is_known = parent.size == 0 || nearest_service(self, parent).size > 0;
  PF_EACH (const pf_text, service, self->directory->services)
    is_known = is_known || pf_service_is_within(*service, parent);
  if (!is_known) {
    refuse_service(self);
    return;
  }
  pf_list children = {0};
  PF_EACH (const pf_text, service, *offered)
    pf_services_add(self->arena, &children, pf_service_child(parent, *service));
  PF_EACH (const pf_text, child, children)
    pf_add_token(self->arena, &self->reply.services, self->reply.where, *child);
}

static void list_services(exchange *self) {
  self->reply.type = PF_LOST_LIST_SERVICES_RESPONSE;
  list_children(self, &self->directory->services);
}

static void list_services_by_location(exchange *self) {
  self->reply.type = PF_LOST_LIST_BY_LOCATION_RESPONSE;
  if (!locate(self)) return;
  const pf_location *used = self->chosen;
  pf_list offered = {0};
  PF_EACH (const pf_clue, clue, self->clues) {
    pf_matches matches = areas_at(self, clue, PF_NO_TEXT);
    if (has_failed(self)) return;
    if (matches.count > 0 && offered.count == 0) used = clue->location;
    for (size_t i = 0; i < matches.count; i++)
      pf_services_add(self->arena, &offered, entry_of(self, &matches.items[i])->service);
  }
  self->reply.location_used = used->owner.id;
  list_children(self, &offered);
}

/* RFC 5222 6: the request's path, and then this server. False if that is on it already. */
static bool extend_path(exchange *self) {
  PF_EACH (pf_token, via, self->request->path) {
    if (pf_text_equal_nocase(via->text, self->directory->source)) return false;
    pf_list_add(self->arena, &self->reply.path, via);
  }
  self->reply.vias = self->request->vias;
  pf_add_token(self->arena, &self->reply.path, self->reply.where, self->directory->source);
  return true;
}

static pf_text written(const exchange *self) {
  pf_report unheard = {.arena = self->arena, .encoding = true};
  return self->arena->failed ? PF_NO_TEXT
                             : pf_lost_write(&unheard, &self->reply, (pf_xml_style){0});
}

pf_text pf_lost_answer(pf_arena *arena, const pf_directory *directory,
                       const pf_lost_message *request, double now) {
  static void (*const handlers[])(exchange *) = {[PF_LOST_FIND_SERVICE] = find_service,
                                                 [PF_LOST_LIST_BY_LOCATION] =
                                                     list_services_by_location,
                                                 [PF_LOST_LIST_SERVICES] = list_services,
                                                 [PF_LOST_GET_BOUNDARY] = get_boundary};
  exchange self = {arena, directory, request, .now = now};
  if (!pf_lost_is_request(request->type))
    refuse(&self, PF_LOST_BAD_REQUEST, PF_TEXT("this is an answer, not a request"));
  else if (!extend_path(&self))
    refuse(&self, PF_LOST_LOOP, PF_TEXT("this server is on the request's path already"));
  else
    handlers[request->type](&self);
  return written(&self);
}

pf_text pf_lost_refuse(pf_arena *arena, const pf_directory *directory, pf_lost_exception_type type,
                       pf_text why) {
  exchange self = {.arena = arena, .directory = directory};
  refuse(&self, type, why);
  return written(&self);
}
