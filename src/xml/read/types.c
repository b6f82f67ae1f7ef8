#include "xml/read/types.h"

typedef struct {
  pf_namespace ns, type_ns;
  const char *element, *type;
  pf_name parent; /* where one name has two types */
} typing;

/* The first row that fits counts. One without an element fits the rest of its namespace. */
#define OWN(ns, element, type) BORROWED(ns, element, ns, type)
#define BORROWED(ns, element, type_ns, type)                                                       \
  { PF_NS_##ns, PF_NS_##type_ns, element, type, PF_N_OTHER }

/* clang-format off */
static const typing TYPINGS[] = {
    BORROWED(PIDF, "timestamp", XSD, "dateTime"),
    OWN(DATA_MODEL, "deviceID", "deviceID_t"),       OWN(DATA_MODEL, "note", "Note_t"),
    OWN(DATA_MODEL, "timestamp", "Timestamp_t"),
    OWN(GEOPRIV, "location-info", "locInfoType"),    OWN(GEOPRIV, "method", "locMethod"),
    OWN(GEOPRIV, "provided-by", "locProvidedBy"),    OWN(GEOPRIV, "geopriv", "geopriv"),
    BORROWED(GEOPRIV, "usage-rules", POLICY, "locPolicyType"),
    BORROWED(POLICY, "retransmission-allowed", XSD, "boolean"),
    BORROWED(POLICY, "retention-expiry", XSD, "dateTime"),
    BORROWED(POLICY, "external-ruleset", XSD, "anyURI"),
    OWN(POLICY, "note-well", "notewell"),            OWN(CONFIDENCE, NULL, "confidenceType"),
    OWN(CIVIC, "civicAddress", "civicAddress"),      OWN(CIVIC, "country", "iso3166a2"),
    BORROWED(CIVIC, "PLC", XSD, "token"),            OWN(CIVIC, NULL, "caType"),
    BORROWED(CIVIC_EXT, NULL, CIVIC, "caType"),
    OWN(CIVIC_LOC, "civicAddress", "civicAddress"),  BORROWED(CIVIC_LOC, NULL, XSD, "string"),
    OWN(DYNAMIC, "Dynamic", "dynamicType"),          BORROWED(DYNAMIC, "speed", XSD, "double"),
    OWN(DYNAMIC, NULL, "directionType"),
    {PF_NS_RELATIVE, PF_NS_RELATIVE, "offset", "offsetType", PF_N_RELATIVE_LOCATION},
    OWN(RELATIVE, "relative-location", "relativeType"),
    OWN(RELATIVE, "reference", "referenceType"),     OWN(RELATIVE, "map", "mapType"),
    OWN(RELATIVE, "url", "mapUrlType"),              OWN(RELATIVE, NULL, "doubleList"),
    BORROWED(SHAPES, "base", GML, "SurfacePropertyType"),
    BORROWED(SHAPES, "orientation", GML, "AngleType"),
    BORROWED(SHAPES, "startAngle", GML, "AngleType"),
    BORROWED(SHAPES, "openingAngle", GML, "AngleType"),
    BORROWED(SHAPES, NULL, GML, "LengthType"),
    {PF_NS_GML, PF_NS_GML, "exterior", "SurfacePropertyType", PF_N_SOLID},
    OWN(GML, "exterior", "AbstractRingPropertyType"), OWN(GML, "posList", "DirectPositionListType"),
    OWN(GML, "pointProperty", "PointPropertyType"),  OWN(GML, "curveProperty", "CurvePropertyType"),
    OWN(GML, "surfaceProperty", "SurfacePropertyType"),
    OWN(GML, "segments", "CurveSegmentArrayPropertyType"),
    OWN(GML, "patches", "SurfacePatchArrayPropertyType"),
    OWN(GML, "polygonPatches", "PolygonPatchArrayPropertyType"),
    OWN(GML, "measure", "MeasureType"),              OWN(GML, "angle", "MeasureType"),
    OWN(GML, "startAngle", "AngleType"),             OWN(GML, "endAngle", "AngleType"),
    OWN(GML, "radius", "LengthType"),                OWN(GML, NULL, "DirectPositionType"),
    OWN(HELD, "locationUriSet", "returnLocationType"), OWN(HELD, "message", "errorMsgType"),
    BORROWED(HELD, "locationURI", XSD, "anyURI"),
    OWN(HELD_ID, "device", "deviceIdentity"),        OWN(HELD_ID, "ip", "ipAddress"),
    OWN(HELD_ID, "mac", "macAddress"),               OWN(HELD_ID, "nai", "naiType"),
    BORROWED(HELD_ID, "uri", XSD, "anyURI"),         BORROWED(HELD_ID, "fqdn", XSD, "token"),
    BORROWED(HELD_ID, "duid", XSD, "hexBinary"),     OWN(HELD_ID, "imei", "digit15"),
    OWN(HELD_ID, "min", "digit10"),                  OWN(HELD_ID, "msisdn", "e164"),
    OWN(HELD_ID, "imsi", "e164"),                    OWN(HELD_ID, "mdn", "e164"),
    OWN(HELD_ID, NULL, "portNumber"),
};
/* clang-format on */

static const typing *typing_of(const pf_frame *frame, const char *element) {
  pf_namespace ns = frame->rule.ns;
  if ((ns == PF_NS_GML || ns == PF_NS_SHAPES) && pf_is_upper(element[0])) return NULL;
  for (const typing *row = TYPINGS; row < TYPINGS + PF_COUNT(TYPINGS); row++)
    if (row->ns == ns && (!row->element || strcmp(row->element, element) == 0) &&
        (!row->parent || row->parent == frame->parent->rule.name))
      return row;
  return NULL;
}

typedef struct {
  pf_text uri, name;
} type_name;

static bool is_type(type_name given, pf_namespace ns, const char *name) {
  return pf_text_is(given.name, name) && pf_text_equal(given.uri, pf_namespace_table[ns].uri);
}

/* The derived types that allow every value of their base. */
static bool stands_for(type_name given, const char *base) {
  static const struct {
    const char *base;
    pf_namespace ns;
    const char *name;
  } derived[] = {
      {"string", PF_NS_XSD, "normalizedString"},
      {"string", PF_NS_XSD, "token"},
      {"string", PF_NS_PIDF, "note"},
      {"string", PF_NS_DATA_MODEL, "Note_t"},
      {"string", PF_NS_GEOPRIV, "locMethod"},
      {"string", PF_NS_POLICY, "notewell"},
      {"string", PF_NS_CIVIC, "caType"},
      {"token", PF_NS_CIVIC, "caType"},
      {"dateTime", PF_NS_DATA_MODEL, "Timestamp_t"},
      {"anyURI", PF_NS_DATA_MODEL, "deviceID_t"},
      {"anyURI", PF_NS_PIDF, "contact"},
      {"anyURI", PF_NS_RELATIVE, "mapUrlType"},
      {"MeasureType", PF_NS_GML, "LengthType"},
      {"MeasureType", PF_NS_GML, "AngleType"},
  };
  for (size_t i = 0; i < PF_COUNT(derived); i++)
    if (strcmp(derived[i].base, base) == 0 && is_type(given, derived[i].ns, derived[i].name))
      return true;
  return false;
}

static type_name resolve(const pf_scope *scope, pf_text value) {
  size_t colon = pf_text_find(value, ":");
  if (colon == 0 || colon == value.size)
    return (type_name){pf_text_of(pf_scope_uri(scope, PF_TEXT(""))), value};
  return (type_name){pf_text_of(pf_scope_uri(scope, (pf_text){value.data, colon})),
                     pf_text_after(value, colon + 1)};
}

bool pf_type_fits(const pf_reader *reader, const pf_frame *frame, pf_text value) {
  pf_namespace ns = frame->rule.ns;
  if (ns == PF_NS_DRAFT || ns == PF_NS_RCS) return true; /* no published schema covers them */
  type_name given = resolve(&reader->parse.scope, value);
  const char *element = reader->tag->name.local;
  const typing *row = typing_of(frame, element);
  if (row) return is_type(given, row->type_ns, row->type) || stands_for(given, row->type);
  /* The other types are named after their elements, but device and person have none. */
  return ns != PF_NS_DATA_MODEL && pf_text_take(&given.name, element) &&
         is_type(given, ns, ns == PF_NS_PIDF ? "" : "Type");
}
