#include "xml/names.h"

#include "model/civic.h"

#define PIDF "urn:ietf:params:xml:ns:pidf"
#define ROW(uri, prefix)                                                                           \
  { PF_LITERAL(uri), PF_LITERAL(prefix) }

const pf_namespace_info pf_namespace_table[PF_NS_COUNT] = {
    [PF_NS_PIDF] = ROW(PIDF, ""),
    [PF_NS_DATA_MODEL] = ROW(PIDF ":data-model", "dm"),
    [PF_NS_GEOPRIV] = ROW(PIDF ":geopriv10", "gp"),
    [PF_NS_POLICY] = ROW(PIDF ":geopriv10:basicPolicy", "gbp"),
    [PF_NS_GML] = ROW("http://www.opengis.net/gml", "gml"),
    [PF_NS_SHAPES] = ROW("http://www.opengis.net/pidflo/1.0", "gs"),
    [PF_NS_CIVIC] = ROW(PF_CIVIC_URI, "ca"),
    [PF_NS_CIVIC_EXT] = ROW(PF_CIVIC_EXT_URI, "cae"),
    [PF_NS_CIVIC_LOC] = ROW(PIDF ":geopriv10:civicLoc", ""),
    [PF_NS_DYNAMIC] = ROW(PIDF ":geopriv10:dynamic", "dyn"),
    [PF_NS_DRAFT] = ROW(PIDF ":dynamic", "draft"),
    [PF_NS_RELATIVE] = ROW(PIDF ":geopriv10:relative", "rel"),
    [PF_NS_LOST] = ROW("urn:ietf:params:xml:ns:lost1", ""),
    [PF_NS_CONFIDENCE] = ROW("urn:ietf:params:xml:ns:geopriv:conf", "con"),
    [PF_NS_HELD] = ROW("urn:ietf:params:xml:ns:geopriv:held", ""),
    [PF_NS_HELD_ID] = ROW("urn:ietf:params:xml:ns:geopriv:held:id", ""),
    [PF_NS_RCS] = ROW("urn:gsma:params:xml:ns:rcs:rcs:geolocation", ""),
    [PF_NS_XML] = ROW("http://www.w3.org/XML/1998/namespace", ""),
    [PF_NS_XSI] = ROW("http://www.w3.org/2001/XMLSchema-instance", ""),
    [PF_NS_XSD] = ROW("http://www.w3.org/2001/XMLSchema", ""),
};

const char *const pf_name_table[PF_NAME_COUNT] = {"",
#define X(identifier, spelling) spelling,
                                                  PF_XML_NAMES(X)
#undef X
};

static bool matches(pf_name_id *id, pf_text local, const char *known) {
  if (pf_to_lower(local.data[0]) != pf_to_lower(known[0]) || !pf_text_is_nocase(local, known))
    return false;
  id->spelling = known;
  id->miscased = !pf_text_is(local, known);
  return true;
}

pf_name_id pf_identify_name(const char *local) {
  pf_text text = pf_text_of(local);
  pf_name_id id = {.shape = -1, .measure = -1, .civic = -1};
  for (int i = 1; i < PF_NAME_COUNT; i++)
    if (matches(&id, text, pf_name_table[i])) id.name = (uint8_t)i;
  for (int i = 0; i < PF_SHAPE_TYPES; i++)
    if (matches(&id, text, pf_shape_table[i].element)) id.shape = (int8_t)i;
  for (int i = 0; i < PF_MEASURES; i++)
    if (matches(&id, text, pf_measure_table[i].element)) id.measure = (int8_t)i;
  for (int i = 0; i < PF_CIVIC_COUNT; i++)
    if (matches(&id, text, pf_civic_table[i].name.data)) id.civic = (int8_t)i;
  return id;
}

static bool is_opengis(pf_text uri) {
  if (pf_text_take(&uri, "urn:opengis:")) return true;
  if (!pf_text_take(&uri, "http://") && !pf_text_take(&uri, "https://")) return false;
  pf_text_take(&uri, "www.");
  /* KML has a Point with coordinates too, but longitude first. */
  return pf_text_take(&uri, "opengis.net/") && !pf_text_take(&uri, "kml");
}

pf_namespace_id pf_identify_namespace(const char *uri) {
  /* One declaration serves many elements, so the work for each must not grow with its length. */
  enum { LONGEST_KNOWN = 512 };
  pf_text given = {uri, 0};
  while (uri && uri[given.size])
    if (++given.size > LONGEST_KNOWN) return (pf_namespace_id){PF_NS_FOREIGN, true};
  pf_text trimmed = pf_text_trim(given);
  if (trimmed.size == 0) return (pf_namespace_id){PF_NS_NONE, true};
  for (int i = 0; i < PF_NS_COUNT; i++) {
    pf_text known = pf_namespace_table[i].uri;
    if (known.size == trimmed.size && pf_text_is_nocase(trimmed, known.data))
      return (pf_namespace_id){(uint8_t)i, pf_text_equal(given, known)};
  }
  if (pf_text_starts_nocase(trimmed, PIDF)) return (pf_namespace_id){PF_NS_OTHER_PIDF, true};
  return (pf_namespace_id){is_opengis(trimmed) ? PF_NS_OTHER_OPENGIS : PF_NS_FOREIGN, true};
}
