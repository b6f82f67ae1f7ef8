/* The namespaces and local names that we know. */
#ifndef PF_XML_NAMES_H
#define PF_XML_NAMES_H

#include "model/shape.h"

#pragma GCC visibility push(hidden)

typedef enum {
  /* Kin: a known name in the wrong one of these is read as meant. */
  PF_NS_NONE,
  PF_NS_PIDF,
  PF_NS_DATA_MODEL,
  PF_NS_GEOPRIV,
  PF_NS_POLICY,
  PF_NS_GML,
  PF_NS_SHAPES,
  PF_NS_CIVIC,
  PF_NS_CIVIC_EXT,
  PF_NS_CIVIC_LOC,
  PF_NS_DYNAMIC,
  PF_NS_DRAFT,
  PF_NS_RELATIVE,
  PF_NS_LOST,
  PF_NS_OTHER_PIDF,
  PF_NS_OTHER_OPENGIS,
  /* Strangers. */
  PF_NS_CONFIDENCE,
  PF_NS_HELD,
  PF_NS_HELD_ID,
  PF_NS_RCS,
  PF_NS_XML,
  PF_NS_XSI,
  PF_NS_XSD,
  PF_NS_FOREIGN,
  PF_NS_COUNT
} pf_namespace;

static inline bool pf_ns_is_kin(pf_namespace ns) {
  return ns <= PF_NS_OTHER_OPENGIS;
}

static inline pf_namespace pf_shape_namespace(pf_shape_type type) {
  return type == PF_POINT || type == PF_POLYGON ? PF_NS_GML : PF_NS_SHAPES;
}

typedef struct {
  pf_text uri, prefix; /* the prefix that we write */
} pf_namespace_info;

extern const pf_namespace_info pf_namespace_table[PF_NS_COUNT];

/* Attributes come first, so that a set of them fits in a word. */
/* clang-format off */
#define PF_LOST_ATTRIBUTES(X)                                                                      \
  X(PROFILE, "profile") X(RECURSIVE, "recursive") X(VALIDATE, "validateLocation")                  \
  X(BOUNDARY, "serviceBoundary") X(KEY, "key") X(SOURCE, "source") X(SOURCE_ID, "sourceId")        \
  X(LAST_UPDATED, "lastUpdated") X(TARGET, "target") X(PROFILES, "unsupportedProfiles")            \
  X(MESSAGE, "message")

#define PF_LOST_ELEMENTS(X)                                                                        \
  X(FIND_SERVICE, "findService") X(FIND_SERVICE_RESPONSE, "findServiceResponse")                   \
  X(LIST_SERVICES, "listServices") X(LIST_SERVICES_RESPONSE, "listServicesResponse")               \
  X(LIST_BY_LOCATION, "listServicesByLocation")                                                    \
  X(LIST_BY_LOCATION_RESPONSE, "listServicesByLocationResponse")                                   \
  X(GET_BOUNDARY, "getServiceBoundary") X(GET_BOUNDARY_RESPONSE, "getServiceBoundaryResponse")     \
  X(ERRORS, "errors") X(REDIRECT, "redirect") X(WARNINGS, "warnings") X(SERVICE, "service")        \
  X(SERVICE_LIST, "serviceList") X(PATH, "path") X(VIA, "via") X(LOCATION_USED, "locationUsed")    \
  X(MAPPING, "mapping") X(DISPLAY_NAME, "displayName") X(URI, "uri")                               \
  X(SERVICE_NUMBER, "serviceNumber") X(BOUNDARY_REFERENCE, "serviceBoundaryReference")             \
  X(VALIDATION, "locationValidation") X(VALID, "valid") X(INVALID, "invalid")                      \
  X(UNCHECKED, "unchecked") X(BAD_REQUEST, "badRequest") X(FORBIDDEN, "forbidden")                 \
  X(INTERNAL_ERROR, "internalError") X(PROFILE_UNRECOGNIZED, "locationProfileUnrecognized")        \
  X(LOCATION_INVALID, "locationInvalid") X(SRS_INVALID, "SRSInvalid") X(LOOP, "loop")              \
  X(NOT_FOUND, "notFound") X(SERVER_ERROR, "serverError") X(SERVER_TIMEOUT, "serverTimeout")       \
  X(SERVICE_NOT_IMPLEMENTED, "serviceNotImplemented")                                              \
  X(VALIDATION_UNAVAILABLE, "locationValidationUnavailable")                                       \
  X(SERVICE_SUBSTITUTION, "serviceSubstitution") X(DEFAULT_MAPPING, "defaultMappingReturned")      \
  X(INTERIOR, "interior") X(INNER_BOUNDARY, "innerBoundaryIs") X(MULTI_SURFACE, "MultiSurface")    \
  X(MULTI_POLYGON, "MultiPolygon") X(SURFACE_MEMBER, "surfaceMember")                              \
  X(SURFACE_MEMBERS, "surfaceMembers") X(POLYGON_MEMBER, "polygonMember")

#define PF_HELD_ATTRIBUTES(X) X(IP_VERSION, "v")

#define PF_XML_NAMES(X)                                                                            \
  X(ENTITY, "entity") X(ID, "id") X(LANG, "lang") X(SRS_NAME, "srsName")                           \
  X(SRS_DIMENSION, "srsDimension") X(GID, "gid") X(AXIS_LABELS, "axisLabels")                      \
  X(UOM_LABELS, "uomLabels") X(UOM, "uom") X(COUNT, "count") X(PDF, "pdf") X(TYPE, "type")         \
  X(PRIORITY, "priority") X(EXPIRES, "expires") X(CODE, "code")                                    \
  X(MUST_UNDERSTAND, "mustUnderstand") X(INTERPOLATION, "interpolation") X(NUM_ARC, "numArc")      \
  X(SMOOTH_START, "numDerivativesAtStart") X(SMOOTH_END, "numDerivativesAtEnd")                    \
  X(SMOOTH_INSIDE, "numDerivativeInterior") X(RESPONSE_TIME, "responseTime") X(EXACT, "exact")     \
  PF_LOST_ATTRIBUTES(X) PF_HELD_ATTRIBUTES(X)                                                      \
  X(PRESENCE, "presence") X(TUPLE, "tuple") X(STATUS, "status") X(BASIC, "basic")                  \
  X(CONTACT, "contact") X(NOTE, "note") X(TIMESTAMP, "timestamp") X(DEVICE, "device")              \
  X(PERSON, "person") X(DEVICE_ID, "deviceID")                                                     \
  X(GEOPRIV, "geopriv") X(LOCATION_INFO, "location-info") X(USAGE_RULES, "usage-rules")            \
  X(METHOD, "method") X(PROVIDED_BY, "provided-by") X(CONFIDENCE, "confidence")                    \
  X(RETRANSMISSION_ALLOWED, "retransmission-allowed") X(RETENTION_EXPIRY, "retention-expiry")      \
  X(RETENTION_EXPIRES, "retention-expires") X(EXTERNAL_RULESET, "external-ruleset")                \
  X(RULESET_REFERENCE, "ruleset-reference") X(NOTE_WELL, "note-well")                              \
  X(CIVIC_ADDRESS, "civicAddress") X(LOCATION, "location") X(POSITION, "position")                 \
  X(POINT, "Point") X(POLYGON, "Polygon") X(POS, "pos") X(POS_LIST, "posList")                     \
  X(COORDINATES, "coordinates") X(POINT_PROPERTY, "pointProperty") X(EXTERIOR, "exterior")         \
  X(OUTER_BOUNDARY, "outerBoundaryIs") X(LINEAR_RING, "LinearRing") X(BASE, "base")                \
  X(LINE_STRING, "LineString") X(CURVE, "Curve") X(CURVE_PROPERTY, "curveProperty")                \
  X(SEGMENTS, "segments") X(LINE_SEGMENT, "LineStringSegment") X(ARC, "ArcByCenterPoint")          \
  X(FULL_ARC, "CircleByCenterPoint") X(RADIUS, "radius") X(START_ANGLE, "startAngle")              \
  X(END_ANGLE, "endAngle") X(SURFACE, "Surface") X(SURFACE_PROPERTY, "surfaceProperty")            \
  X(POLYHEDRON, "PolyhedralSurface") X(PATCHES, "patches") X(POLYGON_PATCHES, "polygonPatches")    \
  X(POLYGON_PATCH, "PolygonPatch") X(RECTANGLE, "Rectangle") X(SOLID, "Solid")                     \
  X(ENVELOPE, "Envelope") X(LOWER_CORNER, "lowerCorner") X(UPPER_CORNER, "upperCorner")            \
  X(MEASURE, "measure") X(ANGLE, "angle")                                                          \
  X(DYNAMIC, "Dynamic") X(ORIENTATION, "orientation") X(SPEED, "speed") X(HEADING, "heading")      \
  X(ACCELERATION, "acceleration")                                                                  \
  X(RELATIVE_LOCATION, "relative-location") X(REFERENCE, "reference") X(OFFSET, "offset")          \
  X(MAP, "map") X(URL, "url") X(SCALE, "scale")                                                    \
  X(LOCATION_RESPONSE, "locationResponse") X(LOCATION_URI_SET, "locationUriSet")                   \
  X(LOCATION_URI, "locationURI") X(ERROR, "error")                                                 \
  X(LOCATION_REQUEST, "locationRequest") X(LOCATION_TYPE, "locationType")                          \
  X(RCS_ENVELOPE, "rcsenvelope") X(RCS_LOCATION, "rcspushlocation")                                \
  PF_LOST_ELEMENTS(X)

typedef enum {
  PF_N_OTHER,
#define X(identifier, spelling) PF_N_##identifier,
  PF_XML_NAMES(X)
#undef X
  PF_NAME_COUNT,
  PF_ATTRIBUTE_COUNT = PF_N_PRESENCE
} pf_name;
/* clang-format on */

_Static_assert(PF_NS_COUNT <= 32 && PF_ATTRIBUTE_COUNT <= 64 && PF_NAME_COUNT <= 256,
               "a set of namespaces or attributes must fit in a word, and a name in a byte");

extern const char *const pf_name_table[PF_NAME_COUNT];

/* One local name may mean several things: "orientation" is a measure and a part of Dynamic. */
typedef struct {
  const char *spelling; /* NULL if unknown */
  uint8_t name;
  int8_t shape, measure, civic; /* rows of the model's tables, or -1 */
  bool miscased;
} pf_name_id;

typedef struct {
  uint8_t ns;
  bool exact; /* not padded or in another case */
} pf_namespace_id;

/* Whether it means something in a location object, and not just in a protocol that carries one. */
static inline bool pf_is_location_word(pf_name_id id) {
  bool of_protocol =
      id.name >= PF_N_FIND_SERVICE || (id.name >= PF_N_PROFILE && id.name < PF_ATTRIBUTE_COUNT);
  return id.spelling && !of_protocol;
}

pf_name_id pf_identify_name(const char *local);
pf_namespace_id pf_identify_namespace(const char *uri);

#pragma GCC visibility pop
#endif
