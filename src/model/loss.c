#include "model/loss.h"

/* In the order of the PF_PART_ bits. */
static const char *const PART_KEYS[] = {
    "shape",     "civic",  "relative",    "dynamic", "elin", "alternates", "confidence",
    "timestamp", "method", "provided_by", "rules",   "what", "unknown",    "extensions"};

pf_where pf_format_where(const pf_format *format, const pf_where *where, const char *key) {
  pf_where field = key ? pf_where_key(where, key) : *where;
  field.clause = format->clause;
  return field;
}

void pf_lose(pf_report *report, const pf_format *format, const pf_where *where, const char *key) {
  PF_LOSE(report, pf_format_where(format, where, key), "%s cannot carry %s", format->name, key);
}

void pf_lose_parts(pf_report *report, const pf_format *format, const pf_location *location) {
  unsigned lost = pf_location_parts(location) & ~format->carries;
  for (size_t i = 0; lost >> i; i++)
    if (lost >> i & 1) pf_lose(report, format, &location->place.where, PART_KEYS[i]);
}

void pf_lose_speed_uncertainty(pf_report *report, const pf_format *format,
                               const pf_dynamic *dynamic) {
  if (isfinite(dynamic->horizontal_uncertainty))
    pf_lose(report, format, &dynamic->where, "horizontal_uncertainty");
  if (isfinite(dynamic->vertical_uncertainty))
    pf_lose(report, format, &dynamic->where, "vertical_uncertainty");
}

void pf_lose_envelope(pf_report *report, const pf_format *format, const pf_document *document) {
  if (document->references.count) pf_lose(report, format, &document->where, "references");
  if (document->routing_allowed) pf_lose(report, format, &document->where, "routing_allowed");
  if (document->others.count) pf_lose(report, format, &document->where, "others");
}

pf_location *pf_select_for(pf_report *report, const pf_format *format,
                           const pf_document *document) {
  const unsigned selectable = PF_PART_CONTENT | PF_PART_ELIN | PF_PART_UNKNOWN;
  pf_location *selected = pf_select(document, format->carries & selectable);
  if (!selected) {
    const pf_location *other = pf_select(document, selectable);
    if (other)
      PF_ABORT(report, PF_NO_LOCATION, other->place.where,
               "%s cannot carry %s, and there is nothing else", format->name,
               PART_KEYS[__builtin_ctz(pf_location_parts(other) & selectable)]);
    else
      PF_ABORT(report, PF_NO_LOCATION, document->where, "there is no location to write");
    return NULL;
  }
  pf_lose_parts(report, format, selected);
  PF_EACH (const pf_location, location, document->locations)
    if (location != selected)
      PF_LOSE(report, pf_format_where(format, &location->place.where, NULL),
              "%s holds one location, and another was selected", format->name);
  if (document->extensions.count) pf_lose(report, format, &document->where, "extensions");
  pf_lose_envelope(report, format, document);
  return selected;
}
