/* The reader walks a grammar of static tables while the parser streams past.
 *
 * A pf_element says what an element may hold and what to do with it; its pf_rule rows name its
 * children. From those, reader.c reports whatever the schemas would, finds children that stand in
 * the wrong place or namespace, and keeps the rest as extensions. The read_*.c files are the
 * tables. */
#ifndef PF_XML_READER_H
#define PF_XML_READER_H

#include "xml/walk/numbers.h"
#include "xml/xml.h"

#pragma GCC visibility push(hidden)

typedef struct pf_reader pf_reader;
typedef struct pf_frame pf_frame;
typedef struct pf_element pf_element;

enum {
  PF_REQUIRED = 1 << 0, /* such rows come first */
  PF_REPEATS = 1 << 1,
  PF_MISPLACED = 1 << 2, /* belongs elsewhere, but has one meaning here */
  PF_OUTDATED = 1 << 3,  /* an older name or form */
  PF_KEPT = 1 << 4,      /* checked, and kept as an extension */
  PF_ANY_NAME = 1 << 5   /* stands for the schema's wildcard */
};

typedef struct {
  pf_name name;
  pf_namespace ns;
  unsigned rank; /* its step in the schema's sequence, from 1 */
  unsigned flags;
  const pf_element *element;
  unsigned index; /* tells rules apart that share an element */
} pf_rule;

#define PF_ATTRIBUTE(name) (1U << PF_N_##name)
#define PF_RULES(rows) .rules = (rows), .rule_count = PF_COUNT(rows)

struct pf_element {
  const char *clause;
  const pf_rule *rules;
  size_t rule_count;
  /* Makes a rule from the model's tables, for a child that `rules` does not name. */
  bool (*find)(const pf_frame *frame, const pf_qname *child, pf_rule *rule);
  unsigned wildcard; /* the rank at which other namespaces may stand, or 0 */
  pf_within within;
  enum { PF_HOLDS_ELEMENTS, PF_HOLDS_TEXT, PF_HOLDS_ANYTHING, PF_HOLDS_UNCHECKED } content;
  bool global;        /* the schemas check it wherever it stands */
  bool any_namespace; /* its wildcard admits its own namespace, and none, too */
  unsigned attributes, tolerated_attributes;
  enum { PF_NO_OTHER_ATTRIBUTES, PF_FOREIGN_ATTRIBUTES, PF_ANY_ATTRIBUTES } other_attributes;
  size_t state_size;
  void (*open)(pf_reader *reader, pf_frame *frame);
  void (*close)(pf_reader *reader, pf_frame *frame, pf_text text);
};

enum { PF_STATE_SIZE = 448 };

/* A map waits here until it is known whether there is a relative location to take it. */
typedef struct {
  pf_map *map;
  pf_extension as_extension;
  size_t position; /* among the extensions */
} pf_stray_map;

/* What the elements around have set up. A frame starts with its parent's. */
typedef struct {
  pf_document *document;
  pf_location *location;
  pf_place *place;
  void *target; /* the shape, address, motion or map being filled */
  pf_list *extensions;
  pf_stray_map *stray_map;
  pf_within within;
  bool lax;      /* the schemas do not look in here */
  bool detached; /* inside an extension: what is read is only checked */
} pf_context;

struct pf_frame {
  const pf_element *element;
  pf_frame *parent;
  pf_context context;
  pf_rule rule;
  pf_where where;
  pf_mark mark;
  const char *uri;
  size_t text_start; /* in the reader's `text`, after that of the elements around it */
  uint64_t seen;     /* one bit for each rule */
  unsigned rank;     /* how far its children have come */
  unsigned child_count, shape_count;
  bool repeated; /* it is not the first of its rule */
  bool mended_namespace, has_stray_text, has_odd_attributes;
  pf_frame *spare_child;
  _Alignas(8) unsigned char state[PF_STATE_SIZE]; /* the element's own, zeroed up to `state_size` */
};

struct pf_reader {
  pf_parse parse;
  pf_report *report;
  pf_arena *arena;
  pf_document *document;
  pf_frame *frame;
  pf_buffer text, numbers;
  /* Of the element being opened. */
  const pf_tag *tag;
  unsigned attributes_present;
  pf_text attribute[PF_ATTRIBUTE_COUNT];
};

static inline void *pf_state(pf_frame *frame) {
  return frame->state;
}

/* The element's own text so far, untrimmed. */
static inline pf_text pf_frame_text(const pf_reader *reader, const pf_frame *frame) {
  return pf_text_after(pf_buffer_text(&reader->text), frame->text_start);
}

/* Schema faults are errors only where the schemas look. */
static inline pf_gravity pf_schema_gravity(const pf_frame *frame) {
  return frame->context.lax ? PF_WARNING : PF_ERROR;
}

/* reader.c */
/* The row for this name and namespace, or else the first for this name. Returns its index, or -1.
 */
int pf_match_rule(const pf_rule *rows, size_t count, const pf_qname *name, pf_rule *rule);
/* Whether the schemas check this child wherever it stands. */
bool pf_is_global(const pf_frame *frame, const pf_qname *child);

/* attributes.c */
void pf_read_attributes(pf_reader *reader, pf_frame *frame);
/* Trimmed. `data` is NULL only if the attribute is missing. */
pf_text pf_attribute_text(const pf_reader *reader, pf_name name);
/* One that we do not model, in any case and namespace. Some change what the text means. */
pf_text pf_odd_attribute(pf_reader *reader, const pf_frame *frame, const char *name);
/* A unit that is given where, or as, the schema does not expect one. */
pf_text pf_odd_unit(pf_reader *reader, const pf_frame *frame);
/* A lasting copy; reports the attribute if it is missing. */
pf_text pf_required_attribute(pf_reader *reader, const pf_frame *frame, pf_name name);
void pf_note_id(pf_reader *reader, pf_where where, pf_text id);

/* types.c: whether the value of an xsi:type fits the element that is being opened. */
bool pf_type_fits(const pf_reader *reader, const pf_frame *frame, pf_text value);

/* values.c: each reports what it cannot read. */
bool pf_read_numbers(pf_reader *reader, const pf_frame *frame, pf_text text,
                     pf_wanted_numbers wanted, pf_numbers *numbers);
/* One number at least, and `most` at most. Returns how many, or 0. */
size_t pf_read_list(pf_reader *reader, const pf_frame *frame, pf_text text, size_t most,
                    double *values);
pf_flag pf_read_boolean(pf_reader *reader, const pf_frame *frame, pf_text text);
/* False, and reported, if the element is empty. */
bool pf_require_text(pf_reader *reader, const pf_frame *frame, pf_text text);
/* Of repeated elements the first with any text counts. */
void pf_store_token(pf_reader *reader, pf_text *field, pf_text text);

/* The grammar */
extern const pf_element pf_root_element, pf_global_elements, pf_presence_element, pf_device_element,
    pf_person_element, pf_rcs_location_element, pf_device_id_element, pf_timestamp_element,
    pf_geopriv_element, pf_location_info_element, pf_usage_rules_element, pf_method_element,
    pf_provided_by_element, pf_confidence_element, pf_civic_element, pf_old_civic_element,
    pf_dynamic_element, pf_draft_dynamic_element, pf_relative_element, pf_map_element,
    pf_request_element;

/* Finds the shapes and whatever else may describe a place. */
bool pf_find_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule);
/* As that, one level too high. */
bool pf_find_stray_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule);
/* The srsName of this element, if it is a gml:location. */
pf_text pf_wrapper_system(pf_frame *frame);
bool pf_find_shape(const pf_frame *frame, const pf_qname *child, pf_rule *rule);
/* A civic field or a value of motion whose parent is missing. */
bool pf_find_loose_field(const pf_qname *child, pf_rule *rule);
bool pf_find_loose_motion(const pf_qname *child, pf_rule *rule);
/* The address that the loose fields of this location-info make, or NULL. */
pf_civic *pf_loose_address(pf_reader *reader, pf_frame *info);
/* GML in an extension that is none of the eight shapes. */
bool pf_find_loose_gml(const pf_qname *child, pf_rule *rule);
void pf_settle_stray_map(pf_reader *reader, pf_location *location, const pf_stray_map *stray);
/* Sets up a frame to catch, in `stand_in`, what should have stood in a location further down. */
void pf_open_stand_in(pf_frame *frame, pf_location *stand_in);
/* Hands that on to the document's locations from index `first`. */
void pf_close_stand_in(pf_reader *reader, pf_frame *frame, size_t first);

#pragma GCC visibility pop
#endif
