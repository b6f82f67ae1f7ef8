#include "xml/read/parts/identity.h"

#include "model/protocols/held.h"

/* The `index` of an identifier's rule is its type. */

static void open_identifier(pf_reader *reader, pf_frame *frame) {
  frame->where.name = pf_identifier_names[frame->rule.index - 1];
  if (frame->rule.index == PF_BY_IP)
    *(pf_text *)pf_state(frame) = pf_required_attribute(reader, frame, PF_N_IP_VERSION);
}

static void add_identifier(pf_reader *reader, const pf_frame *frame, pf_identifier content) {
  pf_held_message *message = frame->context.target;
  pf_identifier *identifier = PF_LIST_NEW(reader->arena, &message->device, pf_identifier);
  if (identifier) *identifier = content;
}

static void close_identifier(pf_reader *reader, pf_frame *frame, pf_text text) {
  /* The text around a child is not the value that was meant. */
  pf_text value = frame->child_count > 0 ? PF_NO_TEXT : pf_collapse(reader->arena, text);
  add_identifier(reader, frame, (pf_identifier){{.where = frame->where}, frame->rule.index, value});
}

static void close_address(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_text version = *(pf_text *)pf_state(frame);
  if (version.size > 0 && !pf_text_equal(version, pf_ip_version(text)))
    PF_FAULT(reader->report, PF_IDENTIFIER, frame->where, "\"%s\" is not of version \"%s\"",
             pf_show(text).text, pf_show(version).text);
  close_identifier(reader, frame, text);
}

static const pf_element identifier_element = {.clause = "RFC 6155 3",
                                              .content = PF_HOLDS_TEXT,
                                              .global = true,
                                              .open = open_identifier,
                                              .close = close_identifier};

static const pf_element address_element = {.clause = "RFC 6155 3.1",
                                           .content = PF_HOLDS_TEXT,
                                           .global = true,
                                           .attributes = PF_ATTRIBUTE(IP_VERSION),
                                           .open = open_identifier,
                                           .close = close_address};

/* Senders forget that RFC 6155 has a namespace of its own. */
static bool may_be_meant(const pf_qname *name) {
  return name->ns == PF_NS_HELD_ID || name->ns == PF_NS_HELD || name->ns == PF_NS_NONE;
}

static bool find_identifier(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  pf_text name = pf_text_of(child->local);
  int row = may_be_meant(child) ? pf_text_choose(name, pf_identifier_names) : -1;
  if (row < 0) return false;
  unsigned type = (unsigned)row + 1;
  bool misspelled = !child->id.miscased && !pf_text_is(name, pf_identifier_names[row]);
  *rule = (pf_rule){.ns = PF_NS_HELD_ID,
                    .rank = frame->element->wildcard,
                    .flags = PF_REPEATS | (misspelled ? PF_OUTDATED : 0),
                    .element = type == PF_BY_IP ? &address_element : &identifier_element,
                    .index = type};
  return true;
}

/* Any other child is an identifier too, which the walker keeps as an extension. */

static void open_device(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  frame->context.extensions = pf_state(frame);
}

static void close_device_child(pf_reader *reader, pf_frame *child) {
  pf_list *kept = pf_state(child->parent);
  PF_EACH (const pf_extension, foreign, *kept)
    add_identifier(reader, child->parent, (pf_identifier){.foreign = *foreign});
  kept->count = 0;
}

static const pf_element device_element = {.clause = "RFC 6155 2.2",
                                          .find = find_identifier,
                                          .wildcard = 1,
                                          .any_namespace = true,
                                          .global = true,
                                          .state_size = sizeof(pf_list),
                                          .open = open_device,
                                          .close_child = close_device_child};

bool pf_find_identity(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (child->id.name == PF_N_DEVICE && may_be_meant(child)) {
    *rule = (pf_rule){PF_N_DEVICE, PF_NS_HELD_ID, frame->element->wildcard, 0, &device_element, 0};
    return true;
  }
  if (!find_identifier(frame, child, rule)) return false;
  rule->flags |= PF_MISPLACED;
  return true;
}
