#include "check/lost/message.h"

#include "base/syntax.h"
#include "check/check.h"
#include "check/lost/boundary.h"
#include "model/select.h"

/* Whatever a decoder returns can be written. So it leaves out a value that the schema refuses, and
 * an encoder writes a stand-in where the message is of use without the real thing. */

/* RFC 2606 reserves this domain. */
#define UNKNOWN_SERVER PF_TEXT("unknown.invalid")

/* A server still answers a request with such a fault, so to a decoder it is a mere error. */
static pf_gravity unwritable(const pf_report *report) {
  return report->encoding ? PF_UNUSABLE : PF_ERROR;
}

/* The reader has reported what is missing, in the words of the XML. */
static void require(pf_report *report, const pf_where *where, const char *key, size_t size) {
  if (size == 0 && report->encoding)
    PF_REJECT(report, PF_FIELD_MISSING, pf_where_key(where, key), "%s is missing", key);
}

static void fill_in(pf_report *report, const pf_where *where, const char *key, pf_text *text,
                    pf_text stand_in) {
  if (text->size > 0 || !report->encoding) return;
  pf_report_add(report, PF_LOSS, PF_FIELD_MISSING, pf_where_key(where, key),
                "%s is missing, and is written as \"%s\"", key, pf_show(stand_in).text);
  *text = stand_in;
}

/* Each of these empties the text that it refuses. */
typedef void text_check(pf_report *report, pf_where where, pf_text *text);

static void check_server(pf_report *report, pf_where where, pf_text *name) {
  if (pf_is_server_name(*name)) return;
  pf_report_add(report, unwritable(report), PF_VALUE, where,
                "\"%s\" is not the name of a server, such as \"lost.example.org\"",
                pf_show(*name).text);
  *name = PF_NO_TEXT;
}

static void check_profile(pf_report *report, pf_where where, pf_text *profile) {
  if (pf_is_profile_name(*profile)) return;
  pf_report_add(report, unwritable(report), PF_VALUE, where, "\"%s\" is not the name of a profile",
                pf_show(*profile).text);
  *profile = PF_NO_TEXT;
}

static void check_field_name(pf_report *report, pf_where where, pf_text *field) {
  pf_text uri, name = pf_lost_field_name(*field, &uri);
  bool is_reserved = pf_text_is(uri, "http://www.w3.org/XML/1998/namespace") ||
                     pf_text_is(uri, "http://www.w3.org/2000/xmlns/");
  if (pf_is_name(name) && !is_reserved && pf_is_uri(uri)) return;
  pf_report_add(report, unwritable(report), PF_VALUE, where,
                "\"%s\" is not the name of a field of an address", pf_show(*field).text);
  *field = PF_NO_TEXT;
}

static void check_tokens(pf_report *report, pf_list *tokens, text_check *check) {
  size_t kept = 0;
  PF_EACH (pf_token, token, *tokens) {
    check(report, token->where, &token->text);
    if (token->text.size > 0) tokens->items[kept++] = token;
  }
  tokens->count = kept;
}

static void require_server(pf_report *report, const pf_where *where, const char *key,
                           pf_text *name) {
  require(report, where, key, name->size);
  if (name->size > 0) check_server(report, pf_where_key(where, key), name);
}

static void check_source(pf_report *report, const pf_where *where, pf_text *source) {
  fill_in(report, where, "source", source, UNKNOWN_SERVER);
  require_server(report, where, "source", source);
}

/* One with a space may still reach someone, so a decoder escapes it. */
static void check_uris(pf_report *report, const pf_list *uris, const char *label) {
  PF_EACH (pf_token, uri, *uris) {
    if (uri->text.size > 0 && !pf_text_has(uri->text, ' ')) {
      pf_check_uri(report, uri->where, label, &uri->text);
      continue;
    }
    pf_report_add(report, unwritable(report), PF_URI, uri->where, "%s \"%s\" is not a URI", label,
                  pf_show(uri->text).text);
    pf_buffer escaped = {.arena = report->arena};
    pf_put_escaped(&escaped, uri->text, ":/?#[]@!$&'()*+,;=%");
    uri->text = pf_buffer_text(&escaped);
  }
}

static void check_remark(pf_report *report, const pf_where *where, pf_text message, pf_text *lang) {
  pf_check_language(report, pf_where_key(where, "lang"), lang);
  if (message.size == 0) *lang = PF_NO_TEXT;
}

/* Mappings */

static void check_expiry(pf_report *report, pf_lost_mapping *mapping) {
  static const char *const words[] = {"NO-CACHE", "NO-EXPIRATION", NULL};
  pf_where where = pf_where_key(&mapping->where, "expires");
  int word = pf_text_choose(mapping->expires, words);
  if (word < 0) {
    pf_check_time(report, where, "expiry", &mapping->expires);
  } else if (!pf_text_is_listed(mapping->expires, words)) {
    PF_FAULT(report, PF_TIME, where, "expiry \"%s\" must be in capitals",
             pf_show(mapping->expires).text);
    mapping->expires = pf_text_of(words[word]);
  }
}

static void check_number(pf_report *report, pf_lost_mapping *mapping) {
  for (size_t i = 0; i < mapping->number.size; i++) {
    if (pf_is_among(mapping->number.data[i], "0123456789*#")) continue;
    pf_report_add(report, unwritable(report), PF_VALUE, pf_where_key(&mapping->where, "number"),
                  "the service number \"%s\" may have only digits, * and #",
                  pf_show(mapping->number).text);
    mapping->number = PF_NO_TEXT;
    return;
  }
}

static void check_region(pf_report *report, pf_lost_mapping *mapping) {
  if (mapping->boundary && !pf_check_boundary(report, mapping->boundary)) mapping->boundary = NULL;
  pf_lost_boundary_reference *reference = mapping->boundary_reference;
  if (!reference) return;
  require_server(report, &reference->where, "source", &reference->source);
  require(report, &reference->where, "key", reference->key.size);
  if (reference->source.size == 0 || reference->key.size == 0) mapping->boundary_reference = NULL;
  if (!mapping->boundary) return;
  pf_report_add(report, report->encoding ? PF_LOSS : PF_ERROR,
                report->encoding ? PF_NOT_CARRIED : PF_ELEMENT_UNEXPECTED, reference->where,
                "a mapping cannot carry a reference beside its boundary");
}

void pf_check_lost_mapping(pf_report *report, pf_lost_mapping *mapping) {
  const pf_where *where = &mapping->where;
  if (mapping->xml.size > 0) return;
  check_source(report, where, &mapping->source);
  /* RFC 5222 5.1: a cache replaces a mapping by a newer one with the same id. */
  const pf_token *uri = pf_list_at(&mapping->uris, 0);
  fill_in(report, where, "source_id", &mapping->source_id, uri ? uri->text : PF_TEXT("unknown"));
  fill_in(report, where, "last_updated", &mapping->last_updated, PF_TEXT("1970-01-01T00:00:00Z"));
  fill_in(report, where, "expires", &mapping->expires, PF_TEXT("NO-CACHE"));
  pf_check_time(report, pf_where_key(where, "last_updated"), "last update", &mapping->last_updated);
  check_expiry(report, mapping);
  pf_check_uri(report, pf_where_key(where, "service"), "service", &mapping->service);
  check_uris(report, &mapping->uris, "uri");
  check_number(report, mapping);
  check_remark(report, where, mapping->message, &mapping->lang);
  PF_EACH (pf_lost_name, name, mapping->names)
    pf_check_language(report, pf_where_key(&name->where, "lang"), &name->lang);
  check_region(report, mapping);
}

/* Errors and warnings */

static void check_exception(pf_report *report, pf_lost_exception *exception) {
  const pf_where *where = &exception->where;
  require(report, where, "type", exception->type);
  check_remark(report, where, exception->message, &exception->lang);
  check_tokens(report, &exception->profiles, check_profile);
  if (exception->profiles.count > 0 && exception->type != PF_LOST_PROFILE_UNRECOGNIZED)
    PF_REJECT(report, PF_FIELD_UNKNOWN, pf_where_key(where, "profiles"),
              "only locationProfileUnrecognized has profiles");
  if (exception->type != PF_LOST_EXTENSION) return;
  if (exception->message.size > 0)
    PF_LOSE(report, pf_where_key(where, "message"),
            "a warning that is an extension cannot carry a message");
}

static void check_warnings(pf_report *report, pf_list *warnings) {
  size_t kept = 0;
  PF_EACH (pf_lost_exception, warning, *warnings) {
    check_exception(report, warning);
    if (warning->source.size > 0)
      check_server(report, pf_where_key(&warning->where, "source"), &warning->source);
    if (warning->type == PF_LOST_EXTENSION && warning->extensions.count == 0)
      PF_LOSE(report, warning->where, "the warning has no extension that can be written");
    else
      warnings->items[kept++] = warning;
  }
  warnings->count = kept;
}

static void check_errors(pf_report *report, pf_lost_message *message) {
  size_t kept = 0;
  unsigned seen = 0;
  check_source(report, &message->where, &message->source);
  if (message->exceptions.count + message->extensions.count == 0)
    pf_report_add(report, unwritable(report), PF_FIELD_MISSING,
                  pf_where_key(&message->where, "errors"), "the message names no error");
  PF_EACH (pf_lost_exception, error, message->exceptions) {
    check_exception(report, error);
    if (message->source.size == 0) error->source = PF_NO_TEXT;
    if (error->type == PF_LOST_EXTENSION)
      PF_REJECT(report, PF_VALUE, pf_where_key(&error->where, "type"),
                "an error that is an extension belongs in the extensions of the message");
    if (error->source.size > 0 && !pf_text_equal(error->source, message->source))
      PF_LOSE(report, pf_where_key(&error->where, "source"),
              "an error cannot carry a source of its own");
    if (report->encoding && (seen >> error->type & 1))
      PF_LOSE(report, error->where, "a message cannot carry two errors of one type");
    else
      message->exceptions.items[kept++] = error;
    seen |= 1U << error->type;
  }
  message->exceptions.count = kept;
}

/* Messages */

static void check_response(pf_report *report, pf_lost_message *message) {
  const pf_where *where = &message->where;
  if (message->type == PF_LOST_FIND_SERVICE_RESPONSE)
    require(report, where, "mappings", message->mappings.count);
  if (message->type == PF_LOST_GET_BOUNDARY_RESPONSE)
    require(report, where, "boundary", message->boundary != NULL);
  if (message->path.count == 0 && report->encoding) {
    pf_text via = PF_NO_TEXT;
    fill_in(report, where, "path", &via, UNKNOWN_SERVER);
    pf_add_token(report->arena, &message->path, *where, via);
  }
  PF_EACH (pf_lost_mapping, mapping, message->mappings) pf_check_lost_mapping(report, mapping);
  for (size_t i = 0; message->validation && i < PF_LOST_VERDICTS; i++)
    check_tokens(report, &message->validation->fields[i], check_field_name);
  if (message->boundary && !pf_check_boundary(report, message->boundary)) message->boundary = NULL;
  check_uris(report, &message->services, "service");
  check_warnings(report, &message->exceptions);
}

static void check_request(pf_report *report, pf_lost_message *message) {
  const pf_where *where = &message->where;
  if (pf_lost_has_locations(message->type))
    require(report, where, "locations", message->locations.count);
  if (message->type == PF_LOST_GET_BOUNDARY) require(report, where, "key", message->key.size);
  if (message->type == PF_LOST_FIND_SERVICE && message->service.size == 0)
    PF_WARN(report, PF_ELEMENT_MISSING, *where, "service is missing");
  pf_check_uri(report, pf_where_key(where, "service"), "service", &message->service);
  PF_EACH (const pf_location, location, message->locations) {
    /* It stays for now: a server refuses a profile that it does not know. */
    pf_text profile = location->profile;
    if (profile.size > 0)
      check_profile(report, pf_where_key(&location->place.where, "profile"), &profile);
  }
}

/* A step whose name was left out, with an error, takes its extensions along. */
static void check_path(pf_report *report, pf_lost_message *message) {
  check_tokens(report, &message->path, check_server);
  size_t kept = 0;
  PF_EACH (pf_lost_via, via, message->vias)
    if (report->encoding || pf_is_server_name(via->source)) message->vias.items[kept++] = via;
  message->vias.count = kept;
}

void pf_check_lost_fields(pf_report *report, pf_lost_message *message) {
  check_path(report, message);
  if (pf_lost_is_request(message->type)) {
    check_request(report, message);
  } else if (message->type == PF_LOST_ERRORS) {
    check_errors(report, message);
  } else if (message->type == PF_LOST_REDIRECT) {
    check_source(report, &message->where, &message->source);
    require_server(report, &message->where, "target", &message->target);
    check_remark(report, &message->where, message->message, &message->lang);
  } else {
    check_response(report, message);
  }
}

void pf_check_lost(pf_report *report, pf_lost_message *message) {
  PF_EACH (pf_location, location, message->locations) {
    size_t earlier = report->findings.count;
    if (pf_check_location(report, location) && !location->fault)
      location->fault = pf_report_refusal(report, earlier);
  }
  pf_check_lost_fields(report, message);
}

/* What the message is there to say, if nothing is left of that. */
static const char *missing_point(const pf_lost_message *message) {
  switch (message->type) {
  case PF_LOST_GET_BOUNDARY: return message->key.size > 0 ? NULL : "key";
  case PF_LOST_FIND_SERVICE_RESPONSE: return message->mappings.count > 0 ? NULL : "mapping";
  case PF_LOST_GET_BOUNDARY_RESPONSE: return message->boundary ? NULL : "boundary";
  case PF_LOST_ERRORS:
    return message->exceptions.count + message->extensions.count > 0 ? NULL : "error";
  case PF_LOST_REDIRECT: return message->target.size > 0 ? NULL : "target";
  default:
    return !pf_lost_has_locations(message->type) || message->locations.count > 0 ? NULL
                                                                                 : "location";
  }
}

void pf_check_lost_decoded(pf_report *report, pf_lost_message *message) {
  pf_check_lost(report, message);
  size_t kept = 0;
  PF_EACH (pf_location, location, message->locations) {
    if (!pf_is_profile_name(location->profile)) location->profile = PF_NO_TEXT;
    bool has_position = pf_location_parts(location) & PF_PART_POSITION;
    if (has_position || (!location->fault && location->place.extensions.count > 0))
      message->locations.items[kept++] = location;
    else if (!location->fault)
      PF_REJECT(report, PF_NO_LOCATION, location->place.where, "it has no shape and no address");
  }
  message->locations.count = kept;
  const char *missing = missing_point(message);
  if (!missing) return;
  if (pf_report_reaches(report, PF_UNUSABLE))
    pf_report_blame(report, report->cause);
  else
    PF_ABORT(report, PF_ELEMENT_MISSING, message->where, "the message has no usable %s", missing);
}
