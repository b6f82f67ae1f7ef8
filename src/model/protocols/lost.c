#include "model/protocols/lost.h"

const char *const pf_lost_type_names[] = {"findService",
                                          "listServicesByLocation",
                                          "listServices",
                                          "getServiceBoundary",
                                          "findServiceResponse",
                                          "listServicesByLocationResponse",
                                          "listServicesResponse",
                                          "getServiceBoundaryResponse",
                                          "errors",
                                          "redirect",
                                          NULL};
const char *const pf_lost_exception_names[] = {"badRequest",
                                               "forbidden",
                                               "internalError",
                                               "locationProfileUnrecognized",
                                               "locationInvalid",
                                               "SRSInvalid",
                                               "loop",
                                               "notFound",
                                               "serverError",
                                               "serverTimeout",
                                               "serviceNotImplemented",
                                               "locationValidationUnavailable",
                                               "serviceSubstitution",
                                               "defaultMappingReturned",
                                               "extension",
                                               NULL};
const char *const pf_lost_delivery_names[] = {"value", "reference", NULL};

pf_lost_exception_type pf_lost_refusal(const pf_location *location) {
  bool has_profile = location->profile.size > 0;
  if (has_profile && !pf_is_baseline_profile(location->profile))
    return PF_LOST_PROFILE_UNRECOGNIZED;
  if (location->place.shape || location->place.civic || location->relative) return 0;
  if (!location->fault)
    return has_profile ? PF_LOST_LOCATION_INVALID : PF_LOST_PROFILE_UNRECOGNIZED;
  pf_code code = location->fault->code;
  return code == PF_CRS_UNSUPPORTED || code == PF_CRS_RELATIVE || code == PF_CRS_RESPECIFIED
             ? PF_LOST_SRS_INVALID
             : PF_LOST_LOCATION_INVALID;
}

pf_text pf_lost_field_name(pf_text field, pf_text *uri) {
  size_t end = pf_text_index(field, '}');
  bool has_uri = pf_text_at(field, 0) == '{' && end > 1 && end < field.size;
  *uri = has_uri ? (pf_text){field.data + 1, end - 1} : PF_NO_TEXT;
  return has_uri ? pf_text_after(field, end + 1) : field;
}

bool pf_is_profile_name(pf_text text) {
  for (size_t i = 0; i < text.size; i++)
    if (!pf_is_alnum(text.data[i]) && !pf_is_among(text.data[i], ".-_:")) return false;
  return text.size > 0;
}

/* RFC 5222 15, appUniqueString: the last label has no hyphen. */
bool pf_is_server_name(pf_text text) {
  size_t label = 0;
  bool has_dot = false, has_hyphen = false;
  for (size_t i = 0; i < text.size; i++) {
    char c = text.data[i];
    if (c == '.' && label > 0)
      label = 0, has_dot = true, has_hyphen = false;
    else if (c == '-' || pf_is_alnum(c))
      label++, has_hyphen |= c == '-';
    else
      return false;
  }
  return has_dot && label > 0 && !has_hyphen;
}
