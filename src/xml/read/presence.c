#include "xml/read/presence.h"

#include "check/check.h"
#include "xml/read/geopriv.h"
#include "xml/read/info.h"
#include "xml/read/parts/confidence.h"
#include "xml/read/parts/owner.h"
#include "xml/read/parts/usage.h"

/* Elements that are checked, then kept as they are */

static void close_basic(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_text untrimmed = pf_frame_text(reader, frame);
  if (untrimmed.size != text.size || (!pf_text_is(text, "open") && !pf_text_is(text, "closed")))
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_VALUE, frame->where,
                  "\"%s\" is neither open nor closed", pf_show(untrimmed).text);
}

/* From 0 to 1, with three decimals at most. */
static bool is_priority(pf_text text) {
  char highest = pf_text_at(text, 0) == '1' ? '0' : '9';
  if (!pf_text_take(&text, "0") && !pf_text_take(&text, "1")) return false;
  if (text.size > 0 && (!pf_text_take(&text, ".") || text.size > 3)) return false;
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] < '0' || text.data[i] > highest) return false;
  return true;
}

static void open_contact(pf_reader *reader, pf_frame *frame) {
  pf_text priority = pf_attribute_text(reader, PF_N_PRIORITY);
  if (priority.data && !is_priority(priority))
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_VALUE, frame->where,
                  "priority \"%s\" is not a decimal from 0 to 1", pf_show(priority).text);
}

static void close_contact(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_check_uri(reader->report, frame->where, "the contact", &text);
}

static const pf_element basic_element = {
    .clause = "RFC 3863 4.1.4", .content = PF_HOLDS_TEXT, .close = close_basic};
static const pf_element contact_element = {.clause = "RFC 3863 4.1.5",
                                           .content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(PRIORITY),
                                           .open = open_contact,
                                           .close = close_contact};
static const pf_element note_element = {
    .clause = "RFC 3863 4.1.6", .content = PF_HOLDS_TEXT, .attributes = PF_ATTRIBUTE(LANG)};

/* Tuples, devices and persons */

typedef struct {
  pf_location stand_in;
  size_t first; /* the index of its first location */
  pf_list extensions;
} owner_state;
_Static_assert(sizeof(owner_state) <= PF_STATE_SIZE, "the state must fit in a frame");

static void open_owner(pf_reader *reader, pf_frame *frame) {
  owner_state *state = pf_state(frame);
  pf_open_stand_in(frame, &state->stand_in);
  pf_owner *owner = &state->stand_in.owner;
  if (frame->rule.index) owner->kind = (pf_owner_kind)frame->rule.index;
  owner->id = pf_required_attribute(reader, frame, PF_N_ID);
  owner->line = frame->where.number;
  state->first = pf_into(frame)->document->locations.count;
  frame->context.extensions = &state->extensions;
}

/* Gives the owner to the locations from index `first`, unless one nested in it has taken them.
 * False if none is left. */
static bool adopt(const pf_list *locations, size_t first, pf_owner owner) {
  const pf_location *before = NULL;
  bool adopted = false;
  owner.settled = true;
  for (size_t i = first; i < locations->count; before = locations->items[i++]) {
    pf_location *location = locations->items[i];
    if (location->owner.settled) continue;
    owner.timestamp = location->owner.timestamp;
    owner.timestamp_line = location->owner.timestamp_line;
    location->owner = owner;
    location->shares_owner = adopted && pf_owner_equal(&before->owner, &owner);
    adopted = true;
  }
  return adopted;
}

static void close_owner(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  owner_state *state = pf_state(frame);
  pf_owner *owner = &state->stand_in.owner;
  const pf_list *locations = &pf_into(frame)->document->locations;
  pf_close_stand_in(reader, frame, state->first);
  if (pf_report_reaches(reader->report, PF_FATAL)) return;
  if (frame->context.detached || !adopt(locations, state->first, *owner)) {
    pf_check_owner(reader->report, &frame->where, owner);
    pf_note_id(reader, frame->where, owner->id);
  }
  if (frame->context.detached) return;

  pf_location *first = pf_list_at(locations, state->first);
  if (!first) {
    /* As a stranger, it is kept or left out like any other. */
    frame->rule.flags |= PF_KEPT;
    return;
  }
  PF_EACH (pf_extension, extension, state->extensions)
    pf_list_add(reader->arena, &first->place.extensions, extension);
}

static void close_status(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  if (frame->child_count == 0)
    PF_WARN(reader->report, PF_ELEMENT_MISSING, frame->where, "the status is empty");
}

/* The parts of a geopriv, found one level too high, and owners found inside another. */
static bool find_stray(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  enum { FIRST = PF_SHAPE_TYPES + 1 }; /* the lower indexes are those of descriptions */
  static const pf_rule strays[] = {
      {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 0, PF_MISPLACED | PF_REPEATS, &pf_location_info_element,
       FIRST},
      {PF_N_USAGE_RULES, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_usage_rules_element, FIRST + 1},
      {PF_N_METHOD, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_method_element, FIRST + 2},
      {PF_N_PROVIDED_BY, PF_NS_GEOPRIV, 0, PF_MISPLACED, &pf_provided_by_element, FIRST + 3},
      {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 0, PF_MISPLACED, &pf_confidence_element, FIRST + 4},
      {PF_N_TIMESTAMP, PF_NS_PIDF, 0, PF_MISPLACED, &pf_timestamp_element, FIRST + 5},
      {PF_N_DEVICE, PF_NS_DATA_MODEL, 0, PF_MISPLACED | PF_REPEATS, &pf_device_element, PF_DEVICE},
      {PF_N_PERSON, PF_NS_DATA_MODEL, 0, PF_MISPLACED | PF_REPEATS, &pf_person_element, PF_PERSON},
  };
  /* Motion that stands alone may belong to any of the locations here, so it stays an extension. */
  return pf_match_rule(strays, PF_COUNT(strays), child, rule) >= 0 ||
         (child->id.name != PF_N_DYNAMIC && pf_find_stray_description(frame, child, rule));
}

static const pf_rule status_rules[] = {
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 2, PF_REPEATS, &pf_geopriv_element, 0},
    {PF_N_BASIC, PF_NS_PIDF, 1, PF_KEPT, &basic_element, 0},
};

static const pf_element status_element = {.clause = "RFC 3863 4.1.3",
                                          PF_RULES(status_rules),
                                          .find = find_stray,
                                          .wildcard = 2,
                                          .within = PF_IN_STATUS,
                                          .close = close_status};

static const pf_rule tuple_rules[] = {
    {PF_N_STATUS, PF_NS_PIDF, 1, PF_REQUIRED, &status_element, 0},
    {PF_N_DEVICE_ID, PF_NS_DATA_MODEL, 2, 0, &pf_device_id_element, 0},
    {PF_N_CONTACT, PF_NS_PIDF, 3, PF_KEPT, &contact_element, 0},
    {PF_N_NOTE, PF_NS_PIDF, 4, PF_KEPT | PF_REPEATS, &note_element, 0},
    {PF_N_TIMESTAMP, PF_NS_PIDF, 5, 0, &pf_timestamp_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 0, PF_MISPLACED | PF_REPEATS, &pf_geopriv_element, 0},
};

/* A person has all of these but the first. */
static const pf_rule device_rules[] = {
    {PF_N_DEVICE_ID, PF_NS_DATA_MODEL, 2, PF_REQUIRED, &pf_device_id_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, PF_REPEATS, &pf_geopriv_element, 0},
    {PF_N_NOTE, PF_NS_DATA_MODEL, 3, PF_KEPT | PF_REPEATS, &note_element, 0},
    {PF_N_TIMESTAMP, PF_NS_DATA_MODEL, 4, 0, &pf_timestamp_element, 0},
    {PF_N_STATUS, PF_NS_PIDF, 0, PF_MISPLACED | PF_REPEATS, &status_element, 0},
};

static const pf_rule rcs_rules[] = {
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 1, PF_REPEATS, &pf_geopriv_element, 0},
    {PF_N_TIMESTAMP, PF_NS_RCS, 1, 0, &pf_timestamp_element, 0},
};

#define OWNER                                                                                      \
  .find = find_stray, .attributes = PF_ATTRIBUTE(ID), .state_size = sizeof(owner_state),           \
  .open = open_owner, .close = close_owner

const pf_element pf_tuple_element = {
    .clause = "RFC 3863 4.1.2", PF_RULES(tuple_rules), .wildcard = 2, .within = PF_IN_TUPLE, OWNER};
const pf_element pf_device_element = {.clause = "RFC 4479 5",
                                      PF_RULES(device_rules),
                                      .wildcard = 1,
                                      .within = PF_IN_DEVICE,
                                      .global = true,
                                      OWNER};
const pf_element pf_person_element = {.clause = "RFC 4479 5",
                                      .rules = device_rules + 1,
                                      .rule_count = PF_COUNT(device_rules) - 1,
                                      .wildcard = 1,
                                      .within = PF_IN_PERSON,
                                      .global = true,
                                      OWNER};
static const pf_element rcs_location_element = {PF_RULES(rcs_rules), .wildcard = 1,
                                                .within = PF_IN_RCS_LOCATION,
                                                .other_attributes = PF_ANY_ATTRIBUTES, OWNER};

/* The presence element */

static void open_presence(pf_reader *reader, pf_frame *frame) {
  pf_document *document = pf_into(frame)->document;
  owner_state *state = pf_state(frame);
  pf_open_stand_in(frame, &state->stand_in);
  state->first = document->locations.count;
  /* The empty string is a URI, so an entity may be empty. */
  pf_text entity = pf_present_attribute(reader, frame, PF_N_ENTITY);
  if (document->entity.size == 0)
    document->entity = entity, document->where = frame->where;
  else if (!pf_text_equal(document->entity, entity))
    PF_WARN(reader->report, PF_ATTRIBUTE_DROPPED, frame->where,
            "the second entity, \"%s\", is dropped", pf_show(entity).text);
}

static void close_presence(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_close_stand_in(reader, frame, ((owner_state *)pf_state(frame))->first);
}

/* With no tuple around it, it stands for one. */
static const pf_element loose_status_element = {.clause = "RFC 3863 4.1.3",
                                                PF_RULES(status_rules),
                                                .wildcard = 2,
                                                .within = PF_IN_STATUS,
                                                OWNER};

static const pf_rule presence_rules[] = {
    {PF_N_TUPLE, PF_NS_PIDF, 1, PF_REPEATS, &pf_tuple_element, PF_TUPLE},
    {PF_N_DEVICE, PF_NS_DATA_MODEL, 3, PF_REPEATS, &pf_device_element, PF_DEVICE},
    {PF_N_PERSON, PF_NS_DATA_MODEL, 3, PF_REPEATS, &pf_person_element, PF_PERSON},
    {PF_N_NOTE, PF_NS_PIDF, 2, PF_KEPT | PF_REPEATS, &note_element, 0},
    {PF_N_GEOPRIV, PF_NS_GEOPRIV, 0, PF_MISPLACED | PF_REPEATS, &pf_geopriv_element, 0},
    {PF_N_STATUS, PF_NS_PIDF, 0, PF_MISPLACED | PF_REPEATS, &loose_status_element, PF_TUPLE},
};

const pf_element pf_presence_element = {.clause = "RFC 3863 4.1.1",
                                        PF_RULES(presence_rules),
                                        .find = find_stray,
                                        .wildcard = 3,
                                        .within = PF_IN_PRESENCE,
                                        .global = true,
                                        .attributes = PF_ATTRIBUTE(ENTITY),
                                        .state_size = sizeof(owner_state),
                                        .open = open_presence,
                                        .close = close_presence};

/* What RCS has in place of it */

static void open_rcs_envelope(pf_reader *reader, pf_frame *frame) {
  pf_into(frame)->document->entity =
      pf_collapse(reader->arena, pf_attribute_text(reader, PF_N_ENTITY));
}

static const pf_rule rcs_envelope_rules[] = {
    {PF_N_RCS_LOCATION, PF_NS_RCS, 1, PF_REPEATS, &rcs_location_element, 0}};

const pf_element pf_rcs_envelope_element = {.clause = "GSMA RCC.07",
                                            PF_RULES(rcs_envelope_rules),
                                            .wildcard = 1,
                                            .within = PF_IN_RCS_ENVELOPE,
                                            .attributes = PF_ATTRIBUTE(ENTITY),
                                            .other_attributes = PF_ANY_ATTRIBUTES,
                                            .open = open_rcs_envelope};
