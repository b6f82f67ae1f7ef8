#include "xml/walk/walker.h"

#include "xml/walk/attributes.h"
#include "xml/walk/values.h"

static const pf_element foreign_element = {.content = PF_HOLDS_ANYTHING,
                                           .other_attributes = PF_ANY_ATTRIBUTES};
static const pf_element skipped_element = {.content = PF_HOLDS_UNCHECKED,
                                           .other_attributes = PF_ANY_ATTRIBUTES};

/* Rules made by `find` take the bits of `seen` above those of the rows. */
enum { FIRST_FOUND_SLOT = 20 };

static bool is_exactly(const pf_qname *name, const pf_rule *rule) {
  return (rule->flags & PF_ANY_NAME) ||
         (name->ns == rule->ns && name->exact_ns && !name->id.miscased);
}

int pf_match_rule(const pf_rule *rows, size_t count, const pf_qname *name, pf_rule *rule) {
  int match = -1;
  for (size_t i = 0; i < count; i++) {
    if (rows[i].name != name->id.name) continue;
    bool exact = rows[i].ns == name->ns;
    if (exact || (match < 0 && pf_ns_is_kin(name->ns))) match = (int)i;
    if (exact) break;
  }
  if (match >= 0) *rule = rows[match];
  return match;
}

/* Returns the rule's bit in `seen`, or -1. */
static int find_rule(const pf_element *element, const pf_frame *frame, const pf_qname *name,
                     pf_rule *rule) {
  int row = pf_match_rule(element->rules, element->rule_count, name, rule);
  if (row >= 0) return row;
  return element->find && element->find(frame, name, rule) ? FIRST_FOUND_SLOT + (int)rule->index
                                                           : -1;
}

static bool find_global(const pf_frame *frame, const pf_qname *name, pf_rule *rule) {
  return find_rule(frame->schemas->globals, frame, name, rule) >= 0 && is_exactly(name, rule);
}

bool pf_is_global(const pf_frame *frame, const pf_qname *child) {
  pf_rule rule;
  return find_global(frame, child, &rule);
}

static bool wildcard_admits(const pf_frame *parent, const pf_qname *name) {
  if (!parent->element->wildcard) return false;
  return parent->element->any_namespace || !name->exact_ns ||
         (name->ns != PF_NS_NONE && name->ns != parent->rule.ns);
}

static const char *parent_name(const pf_frame *frame) {
  return frame->parent->where.name ? frame->parent->where.name : "the document";
}

static void advance(pf_reader *reader, pf_frame *frame, unsigned rank) {
  pf_frame *parent = frame->parent;
  if (rank >= parent->rank)
    parent->rank = rank;
  else if (!parent->context.lax)
    PF_FAULT(reader->report, PF_ELEMENT_ORDER, pf_placement(frame),
             "the element comes too late in %s", parent_name(frame));
}

static void report_spelling(pf_reader *reader, pf_frame *frame, const pf_qname *name,
                            pf_gravity gravity) {
  const pf_rule *rule = &frame->rule;
  const pf_frame *parent = frame->parent;
  pf_report *report = reader->report;
  pf_where where = pf_placement(frame);
  if (rule->flags & PF_OUTDATED)
    pf_report_add(report, gravity, PF_ELEMENT_SPELLING, where,
                  "the schema does not have this name or form");
  if (name->id.miscased)
    pf_report_add(report, gravity, PF_ELEMENT_SPELLING, where, "the element is spelled \"%s\"",
                  name->local);

  frame->mended_namespace = name->ns != rule->ns || !name->exact_ns;
  bool said_already =
      (parent->mended_namespace && parent->uri == name->uri) || (name->prefix && !name->uri);
  if (frame->mended_namespace && !said_already)
    pf_report_add(report, gravity, PF_NAMESPACE, where,
                  "the namespace is \"%s\"; it should be \"%s\"",
                  pf_show(pf_text_of(name->uri)).text, pf_namespace_table[rule->ns].uri.data);
}

/* A child that is read as meant: only a warning if the schema lets it pass as an extension.
 * Returns whether it does. */
static bool report_deviation(pf_reader *reader, pf_frame *frame, const pf_qname *name) {
  pf_frame *parent = frame->parent;
  bool admitted = wildcard_admits(parent, name) && !(frame->rule.flags & PF_REQUIRED);
  pf_gravity gravity = admitted ? PF_WARNING : pf_schema_gravity(parent);
  if (admitted) advance(reader, frame, parent->element->wildcard);
  if (frame->rule.flags & PF_MISPLACED)
    pf_report_add(reader->report, gravity, PF_ELEMENT_MISPLACED, pf_placement(frame),
                  "the element does not belong in %s", parent_name(frame));
  report_spelling(reader, frame, name, gravity);
  return admitted;
}

static void report_unexpected(pf_reader *reader, const pf_frame *frame) {
  const pf_frame *parent = frame->parent;
  pf_where where = pf_placement(frame);
  where.name = parent->where.name;
  pf_report_add(
      reader->report, pf_schema_gravity(parent), PF_ELEMENT_UNEXPECTED, where,
      "the element <%s> is not allowed here, and is %s", pf_show(pf_text_of(frame->local)).text,
      parent->element->wildcard && !frame->unwrapped ? "kept as an extension" : "left out");
}

static void report_stranger(pf_reader *reader, pf_frame *frame, const pf_qname *name) {
  if (wildcard_admits(frame->parent, name))
    advance(reader, frame, frame->parent->element->wildcard);
  else if (frame->host)
    frame->unexpected = true;
  else
    report_unexpected(reader, frame);
}

/* False if the child is to be an extension after all. */
static bool admit(pf_reader *reader, pf_frame *frame, const pf_qname *name, int slot) {
  pf_frame *parent = frame->parent;
  const pf_rule *rule = &frame->rule;
  if (rule->flags & PF_UNJUDGED) return true;
  frame->repeated = parent->seen >> slot & 1;
  parent->seen |= UINT64_C(1) << slot;
  if (frame->repeated && !(rule->flags & PF_REPEATS)) {
    if (wildcard_admits(parent, name) && !(rule->flags & PF_REQUIRED)) {
      PF_WARN(reader->report, PF_ELEMENT_REPEATED, pf_placement(frame),
              "the element appears again in %s; this one is kept as an extension",
              parent_name(frame));
      return false;
    }
    pf_report_add(reader->report, pf_schema_gravity(parent), PF_ELEMENT_REPEATED,
                  pf_placement(frame), "the element appears again in %s", parent_name(frame));
  }
  bool exact = is_exactly(name, rule);
  bool undeclared = parent->context.lax || (frame->schemas->unpublished >> rule->ns & 1);
  if (rule->flags & PF_ANY_NAME)
    report_stranger(reader, frame, name);
  else if (exact && !(rule->flags & (PF_MISPLACED | PF_OUTDATED)))
    advance(reader, frame, rule->rank);
  else
    undeclared |= report_deviation(reader, frame, name);
  frame->context.lax = !exact || (undeclared && !rule->element->global);
  return true;
}

/* Inside an extension, an element that the schemas would check is read apart from the rest. */
static void enter_extension(pf_reader *reader, pf_frame *frame, const pf_qname *name) {
  pf_frame *parent = frame->parent;
  unsigned kept = parent->element->wildcard ? PF_KEPT : 0;
  bool checked = parent->element->content != PF_HOLDS_UNCHECKED || parent->context.lax;
  frame->context.detached = true;
  frame->context.lax = false;
  if (!checked || !find_global(parent, name, &frame->rule)) {
    frame->rule =
        (pf_rule){.flags = kept, .element = checked ? &foreign_element : &skipped_element};
    return;
  }
  frame->rule.flags = kept | PF_APART;
  frame->context = (pf_context){.extensions = frame->context.extensions, .detached = true};
  frame->schemas->open_apart(reader, frame);
}

/* The schemas let these stand anywhere, but their sender meant them to be read. */
static void report_unread(pf_reader *reader, const pf_frame *frame, const pf_qname *name) {
  const pf_frame *parent = frame->parent;
  if (parent->element->content != PF_HOLDS_ELEMENTS || parent->context.detached ||
      !wildcard_admits(parent, name) || !frame->schemas->is_stray(name))
    return;
  PF_WARN(reader->report, PF_ELEMENT_MISPLACED, pf_placement(frame),
          "the element does not belong in %s; it is kept as an extension, but not read",
          parent_name(frame));
}

static void report_root(pf_reader *reader, const pf_frame *frame, const pf_qname *name) {
  pf_where where = pf_placement(frame);
  where.name = NULL;
  PF_ABORT(reader->report, PF_ROOT, where, "<%s> in the namespace \"%s\" is not %s",
           pf_show(pf_text_of(name->local)).text, pf_show(pf_text_of(name->uri)).text,
           reader->grammar->noun);
}

/* An invented element starts as an extension. If a container turns up in it, it was only a wrapper:
 * from there on its children are read as those of its host. */

static void suspect_wrapper(pf_frame *frame, const pf_qname *name) {
  pf_frame *parent = frame->parent, *host = parent->host ? parent->host : parent;
  if (host->element->wildcard && !host->context.detached && frame->schemas->is_invented(host, name))
    frame->host = host;
}

static void give_up_wrappers(pf_reader *reader, pf_frame *frame) {
  for (pf_frame *wrapper = frame->outer; wrapper != frame->parent && !wrapper->unwrapped;
       wrapper = wrapper->outer) {
    wrapper->unwrapped = true;
    wrapper->rule.flags &= ~(unsigned)PF_KEPT;
    if (wrapper->context.detached && wrapper->child_count > 1)
      PF_WARN(reader->report, PF_VALUE_DROPPED, wrapper->where,
              "what stands before %s in <%s> is left out", frame->where.name,
              pf_show(pf_text_of(wrapper->local)).text);
  }
}

/* False if the child stays a part of its wrapper. */
static bool unwrap(pf_reader *reader, pf_frame *frame, const pf_qname *name) {
  pf_frame *wrapper = frame->outer, *host = wrapper->host;
  pf_rule *rule = &frame->rule;
  int slot = find_rule(host->element, host, name, rule);
  bool readable = slot >= 0 && !(rule->flags & PF_ANY_NAME) &&
                  ((rule->flags & PF_REPEATS) || !(host->seen >> slot & 1));
  if (!wrapper->unwrapped && !(readable && frame->schemas->is_container(name))) return false;

  frame->parent = host;
  frame->context = host->context;
  reader->report->schema_only = false;
  give_up_wrappers(reader, frame);
  if (!readable) {
    suspect_wrapper(frame, name);
    enter_extension(reader, frame, name);
    return true;
  }
  /* The schemas do not see it as the host's child, so they mind only if the host needs one. */
  bool required = rule->flags & PF_REQUIRED;
  pf_gravity gravity = required ? pf_schema_gravity(host) : PF_WARNING;
  if (required) host->seen |= UINT64_C(1) << slot;
  pf_report_add(reader->report, gravity, PF_ELEMENT_MISPLACED, pf_placement(frame),
                "the element does not belong in <%s>, and is read as a part of %s",
                pf_show(pf_text_of(wrapper->local)).text, parent_name(frame));
  report_spelling(reader, frame, name, gravity);
  rule->flags |= PF_MISPLACED;
  frame->context.lax = !is_exactly(name, rule) || !rule->element->global;
  return true;
}

static void choose_rule(pf_reader *reader, pf_frame *frame, const pf_qname *name) {
  pf_frame *parent = frame->parent;
  int slot = find_rule(parent->element, parent, name, &frame->rule);
  /* In an extension nothing is mended, so nothing is read as meant. */
  bool wanted = slot >= 0 && (!parent->context.detached || is_exactly(name, &frame->rule));
  if (wanted && admit(reader, frame, name, slot)) return;
  if (slot < 0 && parent->host && unwrap(reader, frame, name)) return;

  if (slot < 0) suspect_wrapper(frame, name);
  if (!parent->parent)
    report_root(reader, frame, name);
  else if (parent->element->content < PF_HOLDS_ANYTHING || parent->element->wildcard)
    report_stranger(reader, frame, name);
  if (slot < 0) report_unread(reader, frame, name);
  enter_extension(reader, frame, name);
}

static pf_frame *push_frame(pf_reader *reader, const pf_tag *tag) {
  pf_frame *parent = reader->frame, *frame = parent->spare_child;
  if (!frame) {
    frame = parent->spare_child = PF_ARRAY(reader->arena, pf_frame, 1);
    if (!frame) return NULL;
    frame->spare_child = NULL;
  }
  frame->schemas = parent->schemas;
  frame->parent = frame->outer = parent;
  frame->host = NULL;
  frame->context = parent->context;
  frame->where = (pf_where){PF_AT_LINE, tag->line, tag->name.id.spelling, parent->where.clause,
                            .tag_end = reader->parse.source.text.data + tag->mark.offset};
  frame->mark = tag->mark;
  frame->local = tag->name.local;
  frame->uri = tag->name.uri;
  frame->unwrapped = frame->unexpected = false;
  frame->seen = frame->rank = frame->child_count = frame->tally = 0;
  frame->repeated = frame->mended_namespace = frame->has_stray_text = frame->has_odd_attributes =
      false;
  parent->child_count++;
  return reader->frame = frame;
}

static void on_start(pf_parse *parse, const pf_tag *tag) {
  pf_reader *reader = (pf_reader *)parse;
  pf_frame *frame = push_frame(reader, tag);
  if (!frame) return;
  choose_rule(reader, frame, &tag->name);
  if (frame->parent->element->open_child) frame->parent->element->open_child(reader, frame);
  if (pf_report_reaches(reader->report, PF_FATAL)) return;

  const pf_element *element = frame->element = frame->rule.element;
  reader->report->schema_only = frame->context.detached;
  if (element->clause) frame->where.clause = element->clause;
  if (element->within) frame->context.within = element->within;
  /* Text before and after a child must not run together. */
  if (frame->outer->has_stray_text && frame->outer->element->gathers_text)
    pf_put_char(&reader->text, ' ');
  frame->text_start = reader->text.size;
  if (element->state_size) memset(frame->state, 0, element->state_size);
  reader->tag = tag;
  reader->attributes_present = 0;
  if (tag->attribute_count > 0) pf_read_attributes(reader, frame);
  if (element->open) element->open(reader, frame);
}

static void on_text(pf_parse *parse, pf_text text) {
  pf_reader *reader = (pf_reader *)parse;
  pf_frame *frame = reader->frame;
  const pf_element *element = frame->element;
  if (element->content != PF_HOLDS_ELEMENTS) {
    if (element->close) pf_put_text(&reader->text, text);
    if (element->content != PF_HOLDS_TEXT) pf_parse_notice_prefix(parse, text);
  } else if (frame->has_stray_text || !pf_xml_text_is_blank(text)) {
    if (element->gathers_text)
      pf_put_text(&reader->text, text);
    else if (!frame->has_stray_text)
      pf_report_stray_text(reader, frame, pf_text_trim(text));
    frame->has_stray_text = true;
  }
}

static void keep(pf_reader *reader, pf_frame *frame) {
  const pf_context *parent = &frame->parent->context;
  pf_extension *extension =
      parent->detached ? NULL : PF_LIST_NEW(reader->arena, parent->extensions, pf_extension);
  if (!extension) return;
  pf_text meant = frame->mended_namespace ? pf_namespace_table[frame->rule.ns].uri : PF_NO_TEXT;
  *extension = (pf_extension){frame->where, parent->within,
                              pf_parse_cut(&reader->parse, frame->mark, meant), 0};
}

static void report_missing(pf_reader *reader, const pf_frame *frame) {
  const pf_element *element = frame->element;
  for (size_t i = 0; i < element->rule_count && (element->rules[i].flags & PF_REQUIRED); i++)
    if (!(frame->seen >> i & 1))
      pf_report_add(reader->report, pf_schema_gravity(frame), PF_ELEMENT_MISSING, frame->where,
                    "%s is missing", pf_name_table[element->rules[i].name]);
}

static void on_end(pf_parse *parse) {
  pf_reader *reader = (pf_reader *)parse;
  pf_frame *frame = reader->frame, *parent = frame->parent;
  report_missing(reader, frame);
  if (frame->element->close)
    frame->element->close(reader, frame, pf_text_trim(pf_frame_text(reader, frame)));
  reader->text.size = frame->text_start;
  if (frame->rule.flags & PF_APART) frame->schemas->close_apart(reader, frame);
  if (frame->rule.flags & PF_KEPT) keep(reader, frame);
  if (parent->element->close_child) parent->element->close_child(reader, frame);
  reader->report->schema_only = frame->outer->context.detached;
  if (frame->unexpected) report_unexpected(reader, frame);
  reader->frame = frame->outer;
}

bool pf_walk(pf_report *report, pf_parser *parser, pf_text bytes, pf_xml_limits limits,
             const pf_grammar *grammar, void *result) {
  enum { TYPICAL_VALUE = 256 };
  pf_arena *arena = report->arena;
  pf_source source;
  if (!pf_source_from_bytes(report, bytes, &source)) return false;
  report->xml = source.text;

  const pf_element *document = grammar->document;
  pf_frame outermost = {.element = document,
                        .schemas = grammar->schemas,
                        .where = {PF_AT_LINE, 1, .clause = document->clause},
                        .context = {.target = result}};
  pf_reader reader = {
      .parse = {report, limits.max_depth, 4 * limits.max_size, on_start, on_end,
                .on_text = on_text},
      .report = report,
      .arena = arena,
      .grammar = grammar,
      .frame = &outermost,
      .text = {.arena = arena},
      .numbers = {.arena = arena},
  };
  pf_buffer_grow(&reader.text, TYPICAL_VALUE);
  pf_buffer_grow(&reader.numbers, TYPICAL_VALUE);
  if (document->open) document->open(&reader, &outermost);
  /* The parts of a message take turns with one chain of frames. */
  outermost.spare_child = arena->spare, arena->spare = NULL;
  bool whole = pf_parse_run(&reader.parse, parser, source);
  arena->spare = outermost.spare_child;
  report->schema_only = false;
  if (whole && document->close) document->close(&reader, &outermost, PF_NO_TEXT);
  return whole;
}
