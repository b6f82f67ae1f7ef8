/* The location in a request: RFC 5222 12. */
#include "xml/lost/elements.h"
#include "xml/read/info.h"
#include "xml/read/parts/confidence.h"
#include "xml/read/relative.h"

typedef struct {
  pf_document document; /* for the readers of shapes, which tell it what they had to leave out */
  size_t earlier_findings;
} location_state;
_Static_assert(sizeof(location_state) <= PF_STATE_SIZE, "the state must fit in a frame");

static void open_location(pf_reader *reader, pf_frame *frame) {
  pf_lost_message *message = frame->context.target;
  location_state *state = pf_state(frame);
  pf_location *location = pf_location_new(reader->arena, frame->where);
  if (!location) return;
  pf_list_add(reader->arena, &message->locations, location);
  location->owner.id = pf_required_attribute(reader, frame, PF_N_ID);
  location->profile = pf_lost_attribute(reader, PF_N_PROFILE);
  state->earlier_findings = reader->report->findings.count;
  *pf_into(frame) = (pf_destination){&state->document, location, &location->place, NULL};
  frame->context.extensions = &location->place.extensions;
}

static void close_location(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  const location_state *state = pf_state(frame);
  pf_location *location = pf_into(frame)->location;
  if (frame->child_count == 0)
    PF_REJECT(reader->report, PF_NO_LOCATION, frame->where, "the element is empty");
  location->fault = pf_report_refusal(reader->report, state->earlier_findings);
  /* RFC 5222 12.1: without a profile, the content is read as well as it can be. */
  if (location->profile.size > 0) return;
  if (location->place.shape)
    location->profile = PF_TEXT(PF_PROFILE_GEODETIC);
  else if (location->place.civic)
    location->profile = PF_TEXT(PF_PROFILE_CIVIC);
}

static const pf_rule location_rules[] = {
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 1, 0, &pf_confidence_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 1, PF_REPEATS, &pf_relative_element, 0},
    {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 0, PF_MISPLACED | PF_REPEATS, &pf_location_info_element, 0},
};

const pf_element pf_lost_location_element = {.clause = "RFC 5222 12",
                                             PF_RULES(location_rules),
                                             .find = pf_find_description,
                                             .wildcard = 1,
                                             .within = PF_IN_LOCATION_INFO,
                                             .attributes = PF_ATTRIBUTE(ID) | PF_ATTRIBUTE(PROFILE),
                                             .state_size = sizeof(location_state),
                                             .open = open_location,
                                             .close = close_location};
