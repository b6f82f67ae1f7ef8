#include "envelope/edit/traces.h"

#include "xml/lost/document.h"

static bool mentions(pf_text text, const char *word) {
  return pf_text_find(text, word) < text.size;
}

/* The end of a tag, as it is or escaped for XML, JSON or a URI. Prose may use the bare name. */
static bool shows_location(pf_text text) {
  static const char *const tags[] = {"location-info>", "location-info&gt;", "location-info\\u003",
                                     "location-info%3", NULL};
  for (const char *const *tag = tags; *tag; tag++)
    if (mentions(text, *tag)) return mentions(text, "geopriv");
  return false;
}

bool pf_wraps_location(pf_arena *arena, const pf_part *leaf, pf_text content, pf_parser *parser,
                       pf_xml_limits limits) {
  if (pf_text_is_nocase(leaf->media.type, "application/geo+json")) return true;
  if (!pf_starts_xml(content)) return false;
  /* RFC 5262: a patch may hold the new numbers alone, and name their place in a selector. */
  if (pf_text_is_nocase(leaf->media.type, "application/pidf-diff+xml") &&
      (mentions(content, "geopriv") || mentions(content, "opengis")))
    return true;
  if (shows_location(content)) return true;
  const pf_document *document =
      pf_xml_read_locations(&(pf_report){.arena = arena}, parser, content, limits);
  return document &&
         document->locations.count + document->others.count + document->references.count > 0;
}

bool pf_require_no_trace(pf_scan *scan, pf_text text, const char *at, const char *place) {
  return !shows_location(text) ||
         PF_ABORT(scan->report, PF_CONTENT_TYPE, pf_scan_where(scan, at, NULL),
                  "%s holds a location among other text, which cannot be taken out alone", place);
}
