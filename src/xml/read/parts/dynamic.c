#include "xml/read/parts/dynamic.h"

#include "xml/units.h"

static void note_loss(pf_frame *frame, pf_text text) {
  if (text.size == 0) return;
  pf_into(frame)->document->lost_content = true;
  pf_into(frame)->place->lost_orientation |= frame->rule.name == PF_N_ORIENTATION;
}

static pf_quantity quantity_of(pf_name element) {
  return element == PF_N_SPEED          ? PF_SPEED
         : element == PF_N_ACCELERATION ? PF_ACCELERATION
                                        : PF_ANGLE;
}

/* The schema has no uom, and the attribute is reported so. Ignoring it would change the value. */
static void open_value(pf_reader *reader, pf_frame *frame) {
  double *factor = pf_state(frame);
  pf_text name = pf_odd_unit(reader, frame);
  *factor = 1;
  if (name.size == 0) return;
  const pf_unit *unit = pf_unit_find(name);
  *factor = unit && unit->quantity == quantity_of(frame->rule.name) ? unit->factor : 0;
  if (*factor == 0)
    PF_REJECT(reader->report, PF_UNIT, frame->where, "\"%s\" is not a known unit here",
              pf_show(name).text);
}

static void read_values(pf_reader *reader, pf_frame *frame, pf_text text, size_t most,
                        double *values) {
  double factor = *(double *)pf_state(frame);
  size_t count = pf_read_list(reader, frame, text, most, values);
  bool sound = count > 0 && factor != 0;
  for (size_t i = 0; sound && i < count; i++) {
    values[i] *= factor;
    if (isinf(values[i]))
      sound = PF_REJECT(reader->report, PF_RANGE, frame->where, "\"%s\" is too large",
                        pf_show(text).text);
  }
  if (sound) return;
  for (size_t i = 0; i < count; i++) values[i] = PF_ABSENT;
  note_loss(frame, text);
}

/* A repeat among the children of Dynamic has been reported already. */
static bool is_first(pf_reader *reader, const pf_frame *frame, double held) {
  if (pf_has(held) && (frame->rule.flags & PF_REPEATS))
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has one already, so this is left out");
  return !pf_has(held);
}

static void close_direction(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_dynamic *dynamic = frame->context.target;
  pf_direction *direction =
      frame->rule.name == PF_N_HEADING ? &dynamic->heading : &dynamic->orientation;
  double angles[2] = {PF_ABSENT, PF_ABSENT};
  read_values(reader, frame, text, 2, angles);
  if (is_first(reader, frame, direction->angle)) *direction = (pf_direction){angles[0], angles[1]};
}

static void close_scalar(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_dynamic *dynamic = frame->context.target;
  double *field = frame->rule.name == PF_N_SPEED ? &dynamic->speed : &dynamic->acceleration;
  double value = PF_ABSENT;
  read_values(reader, frame, text, 1, &value);
  if (is_first(reader, frame, *field)) *field = value;
}

static void open_dynamic(pf_reader *reader, pf_frame *frame) {
  frame->context.target = pf_dynamic_new(reader->arena, frame->where);
  frame->context.extensions = &pf_into(frame)->place->extensions;
}

static void close_dynamic(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_place *place = pf_into(frame)->place;
  if (pf_dynamic_is_empty(frame->context.target)) return;
  if (place->dynamic)
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has motion already, so this is left out");
  else
    place->dynamic = frame->context.target;
}

static const pf_element direction_element = {.clause = "RFC 5962 3.1",
                                             .content = PF_HOLDS_TEXT,
                                             .open = open_value,
                                             .close = close_direction};
static const pf_element scalar_element = {
    .content = PF_HOLDS_TEXT, .open = open_value, .close = close_scalar};

static void open_loose_value(pf_reader *reader, pf_frame *frame) {
  pf_dynamic *held = pf_into(frame)->place->dynamic;
  frame->context.target = held ? held : pf_dynamic_new(reader->arena, frame->where);
  open_value(reader, frame);
}

static void close_loose_value(pf_reader *reader, pf_frame *frame, pf_text text) {
  bool is_direction = quantity_of(frame->rule.name) == PF_ANGLE;
  (is_direction ? close_direction : close_scalar)(reader, frame, text);
  if (!pf_dynamic_is_empty(frame->context.target))
    pf_into(frame)->place->dynamic = frame->context.target;
}

bool pf_find_loose_motion(const pf_qname *child, pf_rule *rule) {
  static const pf_element loose = {.clause = "RFC 5962 3",
                                   .content = PF_HOLDS_TEXT,
                                   .open = open_loose_value,
                                   .close = close_loose_value};
  pf_name name = child->id.name;
  if (child->ns != PF_NS_DYNAMIC && child->ns != PF_NS_DRAFT) return false;
  if (name < PF_N_ORIENTATION || name > PF_N_ACCELERATION) return false;
  *rule = (pf_rule){name, child->ns, 0, PF_MISPLACED | PF_REPEATS, &loose, 0};
  return true;
}

static const pf_rule dynamic_rules[] = {
    {PF_N_ORIENTATION, PF_NS_DYNAMIC, 1, 0, &direction_element, 0},
    {PF_N_SPEED, PF_NS_DYNAMIC, 2, 0, &scalar_element, 0},
    {PF_N_HEADING, PF_NS_DYNAMIC, 3, 0, &direction_element, 0},
    {PF_N_ACCELERATION, PF_NS_DRAFT, 4, 0, &scalar_element, 0},
};

static const pf_rule draft_rules[] = {
    {PF_N_ORIENTATION, PF_NS_DRAFT, 1, 0, &direction_element, 0},
    {PF_N_SPEED, PF_NS_DRAFT, 1, 0, &scalar_element, 0},
    {PF_N_HEADING, PF_NS_DRAFT, 1, 0, &direction_element, 0},
    {PF_N_ACCELERATION, PF_NS_DRAFT, 1, 0, &scalar_element, 0},
};

#define DYNAMIC                                                                                    \
  .clause = "RFC 5962 3", .within = PF_IN_DYNAMIC, .other_attributes = PF_FOREIGN_ATTRIBUTES,      \
  .open = open_dynamic, .close = close_dynamic

const pf_element pf_dynamic_element = {PF_RULES(dynamic_rules), .wildcard = 4, .global = true,
                                       DYNAMIC};
/* No published schema covers the draft, so its order is free. */
const pf_element pf_draft_dynamic_element = {PF_RULES(draft_rules), .wildcard = 1, DYNAMIC};
