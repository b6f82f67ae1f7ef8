#include "xml/read/geopriv.h"

#include "xml/read/info.h"
#include "xml/read/parts/confidence.h"
#include "xml/read/parts/owner.h"
#include "xml/read/parts/usage.h"
#include "xml/read/relative.h"

static void open_geopriv(pf_reader *reader, pf_frame *frame) {
  pf_location *location = pf_location_new(reader->arena, frame->where);
  if (!location) return;
  pf_list_add(reader->arena, &pf_into(frame)->document->locations, location);
  pf_into(frame)->location = location;
  pf_into(frame)->place = &location->place;
  frame->context.extensions = &location->place.extensions;
  pf_into(frame)->stray_map = pf_state(frame);
}

static void close_geopriv(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_settle_stray_map(reader, pf_into(frame)->location, pf_state(frame));
}

static const pf_rule geopriv_rules[] = {
    {PF_N_LOCATION_INFO, PF_NS_GEOPRIV, 1, PF_REQUIRED, &pf_location_info_element, 0},
    {PF_N_USAGE_RULES, PF_NS_GEOPRIV, 2, PF_REQUIRED, &pf_usage_rules_element, 0},
    {PF_N_METHOD, PF_NS_GEOPRIV, 3, 0, &pf_method_element, 0},
    {PF_N_PROVIDED_BY, PF_NS_GEOPRIV, 4, 0, &pf_provided_by_element, 0},
    {PF_N_MAP, PF_NS_RELATIVE, 0, PF_MISPLACED, &pf_map_element, 0},
    {PF_N_RELATIVE_LOCATION, PF_NS_RELATIVE, 0, PF_MISPLACED | PF_REPEATS, &pf_relative_element, 0},
    {PF_N_CONFIDENCE, PF_NS_CONFIDENCE, 0, PF_MISPLACED, &pf_confidence_element, 0},
    {PF_N_TIMESTAMP, PF_NS_PIDF, 0, PF_MISPLACED, &pf_timestamp_element, 0},
    {PF_N_RETRANSMISSION_ALLOWED, PF_NS_POLICY, 0, PF_MISPLACED, &pf_retransmission_element, 0},
    {PF_N_RETENTION_EXPIRY, PF_NS_POLICY, 0, PF_MISPLACED, &pf_expiry_element, 0},
};

const pf_element pf_geopriv_element = {.clause = "RFC 4119 2.2",
                                       PF_RULES(geopriv_rules),
                                       .find = pf_find_stray_description,
                                       .wildcard = 5,
                                       .within = PF_IN_GEOPRIV,
                                       .global = true,
                                       .state_size = sizeof(pf_stray_map),
                                       .open = open_geopriv,
                                       .close = close_geopriv};
