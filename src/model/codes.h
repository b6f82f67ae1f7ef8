/* Every finding code. A released code keeps its name and its meaning. */
#ifndef PF_MODEL_CODES_H
#define PF_MODEL_CODES_H

/* X(identifier, name, clause, source)
 * A NULL clause stands for the clause that defines the element at fault.
 * SCHEMA rules also hold for modelled elements inside extensions; PROSE rules do not. */
#define PF_CODES(X)                                                                                \
  X(ADDRESS_REPEATED, "address-repeated", "RFC 5491 3", PROSE)                                     \
  X(ATTRIBUTE_DROPPED, "attribute-dropped", NULL, PROSE)                                           \
  X(ATTRIBUTE_MISSING, "attribute-missing", NULL, SCHEMA)                                          \
  X(ATTRIBUTE_UNEXPECTED, "attribute-unexpected", NULL, SCHEMA)                                    \
  X(BASELINE_MISSING, "baseline-missing", "RFC 7035 3", PROSE)                                     \
  X(BASELINE_TOO_SMALL, "baseline-too-small", "RFC 7035 3", PROSE)                                 \
  X(BOOLEAN, "boolean", NULL, SCHEMA)                                                              \
  X(COARSE_LAST, "coarse-last", "RFC 5491 3", PROSE)                                               \
  X(CONFIDENCE, "confidence", "RFC 7459 4.1", SCHEMA)                                              \
  X(CONFIDENCE_LOW, "confidence-low", "RFC 5491 5", PROSE)                                         \
  X(CONFIDENCE_ON_POINT, "confidence-on-point", "RFC 7459 4.1", PROSE)                             \
  X(CONTENT_ID, "content-id", NULL, PROSE)                                                         \
  X(CONTENT_LENGTH, "content-length", "RFC 3261 20.14", PROSE)                                     \
  X(CONTENT_TYPE, "content-type", "RFC 4119 2.2", PROSE)                                           \
  X(COUNTRY, "country", "RFC 5139 4", SCHEMA)                                                      \
  X(CRS_MISSING, "crs-missing", "RFC 5491 5", PROSE)                                               \
  X(CRS_NAD83, "crs-nad83", "RFC 5491 5", PROSE)                                                   \
  X(CRS_RELATIVE, "crs-relative", "RFC 7035 4.9", PROSE)                                           \
  X(CRS_RESPECIFIED, "crs-respecified", "RFC 5491 5", PROSE)                                       \
  X(CRS_SPELLING, "crs-spelling", "RFC 5491 5", PROSE)                                             \
  X(CRS_UNSUPPORTED, "crs-unsupported", "RFC 5491 5", PROSE)                                       \
  X(CUT_SHORT, "cut-short", NULL, PROSE)                                                           \
  X(DIMENSION, "dimension", NULL, PROSE)                                                           \
  X(DOCTYPE, "doctype", "XML 1.0 2.8", SCHEMA)                                                     \
  X(DOES_NOT_FIT, "does-not-fit", NULL, PROSE)                                                     \
  X(EDGE_LONG, "edge-long", "RFC 5491 5.1", PROSE)                                                 \
  X(ELEMENT_MISPLACED, "element-misplaced", NULL, SCHEMA)                                          \
  X(ELEMENT_MISSING, "element-missing", NULL, SCHEMA)                                              \
  X(ELEMENT_ORDER, "element-order", NULL, SCHEMA)                                                  \
  X(ELEMENT_REPEATED, "element-repeated", NULL, SCHEMA)                                            \
  X(ELEMENT_SPELLING, "element-spelling", NULL, SCHEMA)                                            \
  X(ELEMENT_UNEXPECTED, "element-unexpected", NULL, SCHEMA)                                        \
  X(ELIN, "elin", "ANSI/TIA-1057", PROSE)                                                          \
  X(ENCODING, "encoding", "XML 1.0 4.3.3", SCHEMA)                                                 \
  X(EXTENSION, "extension", NULL, PROSE)                                                           \
  X(FIELD_MISSING, "field-missing", NULL, PROSE)                                                   \
  X(FIELD_TYPE, "field-type", NULL, PROSE)                                                         \
  X(FIELD_UNKNOWN, "field-unknown", NULL, PROSE)                                                   \
  X(FRAME_UNKNOWN, "frame-unknown", "RFC 7035 4.1", PROSE)                                         \
  X(GEOLOCATION, "geolocation", NULL, PROSE)                                                       \
  X(GEOPRIV_REPEATED, "geopriv-repeated", "RFC 5491 3", PROSE)                                     \
  X(HEADER, "header", NULL, PROSE)                                                                 \
  X(HELD_EMPTY, "held-empty", "RFC 5985 5.2", PROSE)                                               \
  X(HELD_ERROR, "held-error", "RFC 5985 6.3", PROSE)                                               \
  X(HELD_REQUEST, "held-request", "RFC 5985 5.1", PROSE)                                           \
  X(ID, "id", NULL, SCHEMA)                                                                        \
  X(IDENTIFIER, "identifier", "RFC 6155 3", SCHEMA)                                                \
  X(ID_REPEATED, "id-repeated", NULL, SCHEMA)                                                      \
  X(LANGUAGE, "language", "XML 1.0 2.12", SCHEMA)                                                  \
  X(LIMIT, "limit", "pidflo limits", SCHEMA)                                                       \
  X(LOST_MESSAGE, "lost-message", "RFC 5222 15", PROSE)                                            \
  X(MALFORMED, "malformed", "XML 1.0 2.1", SCHEMA)                                                 \
  X(MAP_TYPE, "map-type", "RFC 7035 4.11.1", SCHEMA)                                               \
  X(MAP_URL_INSECURE, "map-url-insecure", "RFC 7035 7", PROSE)                                     \
  X(MAP_URL_LONG, "map-url-long", "RFC 7035 4.11.1", PROSE)                                        \
  X(MEASURE_ORDER, "measure-order", NULL, PROSE)                                                   \
  X(MORE_FINDINGS, "more-findings", "pidflo limits", SCHEMA)                                       \
  X(MOTION_APART, "motion-apart", "RFC 5962 3", PROSE)                                             \
  X(MULTIPART, "multipart", NULL, PROSE)                                                           \
  X(NAMESPACE, "namespace", NULL, SCHEMA)                                                          \
  X(NOT_CARRIED, "not-carried", NULL, PROSE)                                                       \
  X(NO_ANSWER, "no-answer", NULL, PROSE)                                                           \
  X(NO_LOCATION, "no-location", "RFC 4119 2.2.1", PROSE)                                           \
  X(NUMBER, "number", NULL, SCHEMA)                                                                \
  X(NUMBER_SPELLING, "number-spelling", NULL, SCHEMA)                                              \
  X(OFFSET_REPEATED, "offset-repeated", "RFC 7035 4.6", PROSE)                                     \
  X(PLACES_APART, "places-apart", "RFC 5491 3", PROSE)                                             \
  X(PREFIX_UNDECLARED, "prefix-undeclared", "XML Namespaces 1.0 5", SCHEMA)                        \
  X(PROTECTED, "protected", NULL, PROSE)                                                           \
  X(RANGE, "range", NULL, PROSE)                                                                   \
  X(REFERENCE_EMPTY, "reference-empty", "RFC 7035 3", PROSE)                                       \
  X(REFERENCE_KIND, "reference-kind", "RFC 7035 3", PROSE)                                         \
  X(RESERVED, "reserved", NULL, PROSE)                                                             \
  X(RING_CLOCKWISE, "ring-clockwise", "RFC 5491 5.1", PROSE)                                       \
  X(RING_CROSSING, "ring-crossing", "RFC 5491 5.1", PROSE)                                         \
  X(RING_DEGENERATE, "ring-degenerate", NULL, PROSE)                                               \
  X(RING_NOT_LEVEL, "ring-not-level", "RFC 5491 5.1", PROSE)                                       \
  X(RING_OPEN, "ring-open", "RFC 5491 5.2.2", PROSE)                                               \
  X(RING_VERTICES, "ring-vertices", "RFC 5491 5.1", PROSE)                                         \
  X(ROOT, "root", "RFC 3863 4.1.1", SCHEMA)                                                        \
  X(SHAPE_REPEATED, "shape-repeated", "RFC 5491 3", PROSE)                                         \
  X(SHAPE_UNSUPPORTED, "shape-unsupported", "RFC 5491 5", PROSE)                                   \
  X(SRS_DIMENSION, "srs-dimension", "RFC 5491 5", PROSE)                                           \
  X(STRAY_BYTES, "stray-bytes", "XML 1.0 2.1", SCHEMA)                                             \
  X(TEXT, "text", NULL, PROSE)                                                                     \
  X(TEXT_UNEXPECTED, "text-unexpected", NULL, SCHEMA)                                              \
  X(TIME, "time", NULL, SCHEMA)                                                                    \
  X(TIME_ZONE, "time-zone", "RFC 3863 4.1.7", PROSE)                                               \
  X(TLV_LENGTH, "tlv-length", NULL, PROSE)                                                         \
  X(TLV_MISPLACED, "tlv-misplaced", NULL, PROSE)                                                   \
  X(TLV_REPEATED, "tlv-repeated", NULL, PROSE)                                                     \
  X(TLV_SPELLING, "tlv-spelling", "RFC 7035 5.3", PROSE)                                           \
  X(TRANSFER_ENCODING, "transfer-encoding", "RFC 2045 6", PROSE)                                   \
  X(UNIT, "unit", "RFC 5491 5", PROSE)                                                             \
  X(URI, "uri", NULL, SCHEMA)                                                                      \
  X(VALUE, "value", NULL, SCHEMA)                                                                  \
  X(VALUE_DROPPED, "value-dropped", NULL, PROSE)

typedef enum {
#define X(identifier, name, clause, source) PF_##identifier,
  PF_CODES(X)
#undef X
} pf_code;

#endif
