#include "envelope/read/geouri.h"

#include "base/number.h"
#include "envelope/lines.h"
#include "envelope/transfer.h"

typedef struct {
  pf_report *report;
  const char *start;
  pf_text rest;
  pf_shape *shape;
  size_t parameter_count;
  pf_text crs, uncertainty; /* as they were given before, in plain form */
} reading;

static pf_where where_of(const reading *self, pf_text text) {
  return (pf_where){.kind = PF_AT_BYTE, .number = (uint32_t)(text.data - self->start)};
}

static bool starts_label(pf_text text) {
  return pf_text_take(&text, "(") || pf_text_take(&text, "%28");
}

/* Removes what comes before any of `stops`. A "(" among them stops at an escaped one too. */
static pf_text take_until(pf_text *text, const char *stops) {
  pf_text taken = {text->data, 0};
  for (bool labels = pf_is_among('(', stops); text->size > 0; taken.size++) {
    if (pf_is_among(text->data[0], stops) || (labels && starts_label(*text))) break;
    *text = pf_text_from(*text, 1);
  }
  return taken;
}

static pf_text plain(const reading *self, pf_text text) {
  return pf_text_trim(pf_percent_decode(self->report->arena, text));
}

/* Numbers */

static bool is_plain_decimal(pf_text text) {
  pf_text_take(&text, "-");
  pf_text rest = pf_text_skip(text, "0123456789");
  if (rest.size == text.size) return false;
  return rest.size == 0 ||
         (pf_text_take(&rest, ".") && rest.size > 0 && pf_text_skip(rest, "0123456789").size == 0);
}

static bool read_number(const reading *self, pf_where where, const char *name, pf_text text,
                        double *number) {
  if (!pf_number_parse(plain(self, text), number))
    return PF_ABORT(self->report, PF_NUMBER, where, "%s \"%s\" is not a number", name,
                    pf_show(text).text);
  if (!is_plain_decimal(text))
    PF_FAULT(self->report, PF_NUMBER_SPELLING, where, "%s \"%s\" must be a plain decimal", name,
             pf_show(text).text);
  if (*number == 0) *number = 0; /* RFC 5870 3.3: "-0" is "0". */
  return true;
}

static bool read_coordinates(const reading *self, pf_text text) {
  size_t count = 1;
  for (size_t i = 0; i < text.size; i++) count += text.data[i] == ',';
  if (count < 2 || count > 3)
    return PF_ABORT(self->report, PF_DIMENSION, where_of(self, text),
                    "\"%s\" is not 2 or 3 numbers", pf_show(text).text);
  self->shape->has_z = count == 3;
  for (size_t axis = 0; axis < count; axis++) {
    pf_text field = take_until(&text, ",");
    pf_text_take(&text, ",");
    if (!read_number(self, where_of(self, field), pf_axis_keys[0][axis], field,
                     &self->shape->centre.axis[axis]))
      return false;
  }
  return true;
}

/* Parameters and labels */

/* Such as "(Larch Hut (east))", in which any character may stand. */
static void drop_label(reading *self) {
  if (!starts_label(self->rest)) return;
  pf_text label = self->rest;
  size_t depth = 0;
  do {
    if (pf_text_take(&self->rest, "(") || pf_text_take(&self->rest, "%28"))
      depth++;
    else if (pf_text_take(&self->rest, ")") || pf_text_take(&self->rest, "%29"))
      depth--;
    else
      self->rest = pf_text_from(self->rest, 1);
  } while (depth > 0 && self->rest.size > 0);
  label.size -= self->rest.size;
  PF_FAULT(self->report, PF_VALUE_DROPPED, where_of(self, label),
           "the label \"%s\" is not allowed, and is dropped", pf_show(label).text);
}

/* What stands between a number and its label is no part of the number. */
static pf_text take_value(reading *self) {
  pf_text value = take_until(&self->rest, ";?#&(");
  while (starts_label(self->rest) && value.size > 0) {
    if (pf_is_among(value.data[value.size - 1], " +"))
      value.size--;
    else if (value.size >= 3 && pf_text_is(pf_text_from(value, value.size - 3), "%20"))
      value.size -= 3;
    else
      break;
  }
  return value;
}

static bool read_known_parameter(reading *self, pf_where where, bool is_crs) {
  pf_report *report = self->report;
  pf_text value = take_value(self), given = plain(self, value);
  pf_text *before = is_crs ? &self->crs : &self->uncertainty;
  if (before->data && !pf_text_equal_nocase(*before, given))
    return PF_ABORT(report, PF_VALUE, where, "%s is given twice, with different values",
                    is_crs ? "crs" : "u");
  if (before->data || self->parameter_count > (!is_crs && self->crs.data ? 2 : 1))
    PF_FAULT(report, PF_VALUE, where, "crs and then u must come first, and once each");
  *before = given;

  if (is_crs) {
    if (pf_text_is_nocase(given, "wgs84")) return true;
    report->clause = "RFC 5870 3.4.1";
    return PF_ABORT(report, PF_CRS_UNSUPPORTED, where,
                    "the coordinate system \"%s\" is not supported", pf_show(value).text);
  }
  if (given.size > 0) return read_number(self, where, "u", value, &self->shape->measure[PF_RADIUS]);
  PF_FAULT(report, PF_NUMBER, where, "u has no value, so this is a point");
  return true;
}

static bool read_parameters(reading *self) {
  for (drop_label(self); pf_text_take(&self->rest, ";"); drop_label(self)) {
    pf_where where = where_of(self, self->rest);
    pf_text name = pf_text_trim(take_until(&self->rest, "=;?#"));
    pf_text_take(&self->rest, "=");
    self->parameter_count++;
    bool is_crs = pf_text_is_nocase(name, "crs");
    if (is_crs || pf_text_is_nocase(name, "u")) {
      if (!read_known_parameter(self, where, is_crs)) return false;
      continue;
    }
    take_until(&self->rest, ";?#");
    PF_WARN(self->report, PF_VALUE_DROPPED, where, "the parameter \"%s\" is dropped",
            pf_show(pf_lower(self->report->arena, name)).text);
  }
  return true;
}

/* The query that Android adds */

/* The value of its "q". If there is none, `data` is NULL. */
static pf_text search_of(pf_text query) {
  while (take_until(&query, "?&"), query.size > 0) {
    query = pf_text_from(query, 1);
    if (pf_text_take(&query, "q=") || pf_text_take(&query, "Q=")) return take_until(&query, "&#");
  }
  return PF_NO_TEXT;
}

static bool take_degrees(pf_text *text, double *degrees) {
  pf_text start = pf_text_skip(*text, " +"), end = pf_text_skip(start, "0123456789.-");
  *text = pf_text_skip(end, " +");
  return pf_number_parse(pf_text_between(start.data, end.data), degrees);
}

/* "48.25,16.5", perhaps after "loc:" and before a label. Anything else is an address. */
static bool parse_search(pf_text search, pf_point *position) {
  pf_text_take(&search, "loc:");
  return take_degrees(&search, &position->lat) && pf_text_take(&search, ",") &&
         take_degrees(&search, &position->lon) && (search.size == 0 || starts_label(search));
}

/* With a search, a position of "0,0" is a placeholder. */
static bool read_query(const reading *self) {
  pf_text query = self->rest, search = search_of(query);
  pf_point *position = &self->shape->centre;
  pf_where where = where_of(self, query);
  if (query.size == 0) return true;
  if (!search.data || position->lat != 0 || position->lon != 0) {
    PF_FAULT(self->report, PF_VALUE_DROPPED, where,
             "the query \"%s\" is not allowed, and is dropped", pf_show(query).text);
    return true;
  }
  if (!parse_search(plain(self, search), position))
    return PF_ABORT(self->report, PF_NO_LOCATION, where, "the query \"%s\" has no position",
                    pf_show(query).text);
  PF_FAULT(self->report, PF_VALUE, where,
           "the query \"%s\" has the position, which belongs before it", pf_show(query).text);
  return true;
}

/* The whole */

static bool read_shape(reading *self) {
  pf_text slashes = self->rest;
  if (pf_text_take(&self->rest, "//") || pf_text_take(&self->rest, "/"))
    PF_FAULT(self->report, PF_MALFORMED, where_of(self, slashes), "no \"/\" may follow \"geo:\"");
  pf_text coordinates = take_value(self);
  self->shape->where = where_of(self, coordinates);
  bool is_placeholder = pf_text_skip(coordinates, "0.,: ").size == 0 && search_of(self->rest).data;
  if (!is_placeholder && !read_coordinates(self, coordinates)) return false;
  if (!read_parameters(self) || !read_query(self)) return false;

  /* RFC 5870 7.1: an uncertainty of zero is a point. */
  if (self->shape->measure[PF_RADIUS] != 0)
    self->shape->type = self->shape->has_z ? PF_SPHERE : PF_CIRCLE;
  self->shape->where.clause = pf_info(self->shape)->clause;
  return true;
}

pf_document *pf_geouri_read(pf_report *report, pf_text uri) {
  pf_arena *arena = report->arena;
  reading self = {report, uri.data, uri, .shape = PF_NEW(arena, pf_shape)};
  pf_where whole = where_of(&self, uri);
  report->clause = whole.clause = "RFC 5870 3.3";
  pf_text_take(&self.rest, "\xEF\xBB\xBF");
  self.rest = pf_text_trim(self.rest);
  if (!pf_text_starts_nocase(self.rest, "geo:")) {
    PF_ABORT(report, PF_MALFORMED, whole, "\"%s\" does not start with \"geo:\"",
             pf_show(self.rest).text);
    return NULL;
  }
  self.rest = pf_text_from(self.rest, strlen("geo:"));

  pf_document *document = PF_NEW(arena, pf_document);
  pf_location *location = pf_location_new(arena, whole);
  if (!self.shape || !document || !location || !read_shape(&self)) return NULL;
  report->clause = NULL;
  document->where = whole;
  location->place.shape = self.shape;
  pf_list_add(arena, &document->locations, location);
  return document;
}
