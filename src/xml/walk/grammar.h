/* What a grammar is made of, and what its handlers see.
 *
 * A pf_element says what an element may hold and what to do with it; its pf_rule rows name its
 * children. From those, the walker reports whatever the schemas would, finds children that stand in
 * the wrong place or namespace, and keeps the rest as extensions. */
#ifndef PF_XML_WALK_GRAMMAR_H
#define PF_XML_WALK_GRAMMAR_H

#include "model/extension.h"
#include "xml/parse/parser.h"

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
  PF_ANY_NAME = 1 << 5,  /* stands for the schema's wildcard */
  PF_UNJUDGED = 1 << 6,  /* someone else's element, which is only searched */
  PF_APART = 1 << 7      /* set by the walker: a global element inside an extension */
};

typedef struct {
  pf_name name;
  pf_namespace ns;
  unsigned rank; /* its step in the schema's sequence, from 1 */
  unsigned flags;
  const pf_element *element;
  unsigned index; /* tells rules apart that share an element */
} pf_rule;

#define PF_ATTRIBUTE(name) (UINT64_C(1) << PF_N_##name)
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
  bool gathers_text;  /* it holds elements, but `close` gets any stray text, to read or report */
  uint64_t attributes, tolerated_attributes;
  enum { PF_NO_OTHER_ATTRIBUTES, PF_FOREIGN_ATTRIBUTES, PF_ANY_ATTRIBUTES } other_attributes;
  size_t state_size;
  void (*open)(pf_reader *reader, pf_frame *frame);
  void (*close)(pf_reader *reader, pf_frame *frame, pf_text text);
  /* Before the `open` and after the `close` of each child. */
  void (*open_child)(pf_reader *reader, pf_frame *child);
  void (*close_child)(pf_reader *reader, pf_frame *child);
};

/* What a set of schemas says of any element, whatever the root. Grammars that embed the same
 * vocabularies share one. Every hook must be given. */
typedef struct {
  const pf_element *globals; /* its children are checked even inside an extension */
  unsigned unpublished;      /* a bit for each namespace that no schema covers */
  /* Around one of those children. The first gives it somewhere of its own to be read into. */
  void (*open_apart)(pf_reader *reader, pf_frame *frame);
  void (*close_apart)(pf_reader *reader, pf_frame *frame);
  /* Whether this extension was surely meant to be read, which earns a warning. */
  bool (*is_stray)(const pf_qname *name);
  /* Whether this child is nobody's extension, but an invention that may only wrap what we read. */
  bool (*is_invented)(const pf_frame *parent, const pf_qname *name);
  /* Whether this element means the same in such a wrapper as without it. */
  bool (*is_container)(const pf_qname *name);
  /* Checks an attribute that has a namespace. True if it is global, and so no element's own. */
  bool (*check_attribute)(pf_reader *reader, const pf_frame *frame, const pf_attribute *attribute);
  /* Whether one of an element's `tolerated_attributes` is valid as it is written. */
  bool (*tolerates)(const pf_attribute *attribute);
  /* Whether the value of an xsi:type fits the element that is being opened. */
  bool (*type_fits)(const pf_reader *reader, const pf_frame *frame, pf_text value);
} pf_schemas;

typedef struct {
  const char *noun; /* what a document is, for the finding about any other root */
  /* The document itself: its rules name the root elements. It is opened with the caller's result
   * for a target, and is closed only if the parse comes to its end. */
  const pf_element *document;
  const pf_schemas *schemas;
} pf_grammar;

enum { PF_STATE_SIZE = 448, PF_INHERITED_SIZE = 32 };

/* What the elements around have set up. A frame starts with its parent's. */
typedef struct {
  _Alignas(8) unsigned char inherited[PF_INHERITED_SIZE]; /* the grammar's own */
  void *target;                                           /* the record being filled */
  pf_list *extensions;
  pf_within within;
  bool lax;      /* the schemas do not look in here */
  bool detached; /* inside an extension: what is read is only checked */
} pf_context;

struct pf_frame {
  const pf_element *element;
  const pf_schemas *schemas;
  pf_frame *parent;
  pf_frame *outer; /* the element around it: its parent, or a wrapper that is passed over */
  pf_frame *host;  /* if it may be a mere wrapper, what its children then belong to */
  pf_context context;
  pf_rule rule;
  pf_where where;
  pf_mark mark;
  const char *local, *uri;
  size_t text_start; /* in the reader's `text`, after that of the elements around it */
  uint64_t seen;     /* one bit for each rule */
  unsigned rank;     /* how far its children have come */
  unsigned child_count;
  unsigned tally; /* for some kind of its children to count themselves in */
  bool repeated;  /* it is not the first of its rule */
  bool mended_namespace, has_stray_text, has_odd_attributes;
  bool unwrapped;  /* it has proved to be a mere wrapper */
  bool unexpected; /* a wrapper that is not allowed; it is reported once its fate is known */
  pf_frame *spare_child;
  _Alignas(8) unsigned char state[PF_STATE_SIZE]; /* the element's own, zeroed up to `state_size` */
};

struct pf_reader {
  pf_parse parse;
  pf_report *report;
  pf_arena *arena;
  const pf_grammar *grammar;
  pf_list *ids; /* of pf_id; a grammar that wants them sets this */
  pf_frame *frame;
  pf_buffer text, numbers;
  /* Of the element being opened. */
  const pf_tag *tag;
  uint64_t attributes_present;
  pf_text attribute[PF_ATTRIBUTE_COUNT];
};

static inline void *pf_state(pf_frame *frame) {
  return frame->state;
}

/* The element's own text so far, untrimmed. */
static inline pf_text pf_frame_text(const pf_reader *reader, const pf_frame *frame) {
  return pf_text_after(pf_buffer_text(&reader->text), frame->text_start);
}

/* Findings about where a child stands cite the clause of its parent. */
static inline pf_where pf_placement(const pf_frame *frame) {
  pf_where where = frame->where;
  where.clause = frame->parent->where.clause;
  return where;
}

/* Schema faults are errors only where the schemas look. */
static inline pf_gravity pf_schema_gravity(const pf_frame *frame) {
  return frame->context.lax ? PF_WARNING : PF_ERROR;
}

#pragma GCC visibility pop
#endif
