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

typedef struct {
  const pf_unit *unit; /* NULL if none is named */
  bool unknown_unit;
  bool mislabelled; /* its radians are degrees */
  double as_written[2];
} value_state;

/* The directions of a Dynamic, in case the unit of one proves that of the other false too. */
typedef struct {
  bool mislabelled;
  pf_dynamic as_written;
} dynamic_state;

/* The schema has no uom, and the attribute is reported so. Ignoring it would change the value. */
static void open_value(pf_reader *reader, pf_frame *frame) {
  value_state *state = pf_state(frame);
  pf_text name = pf_odd_unit(reader, frame);
  *state = (value_state){.as_written = {PF_ABSENT, PF_ABSENT}};
  if (name.size == 0) return;
  state->unit = pf_unit_find(name);
  if (!state->unit || state->unit->quantity != quantity_of(frame->rule.name))
    state->unknown_unit = !PF_REJECT(reader->report, PF_UNIT, frame->where,
                                     "\"%s\" is not a known unit here", pf_show(name).text);
}

static void read_values(pf_reader *reader, pf_frame *frame, pf_text text, size_t most,
                        double *values) {
  value_state *state = pf_state(frame);
  size_t count = pf_read_list(reader, frame, text, most, values);
  bool sound = count > 0 && !state->unknown_unit;
  for (size_t i = 0; sound && i < count; i++) {
    state->as_written[i] = values[i];
    state->mislabelled |= pf_must_be_degrees(state->unit, values[i]);
  }
  if (state->mislabelled)
    PF_FAULT(reader->report, PF_UNIT, frame->where,
             "an angle in radians is over a full turn, so all angles are read as degrees");
  double factor = state->unit && !state->mislabelled ? state->unit->factor : 1;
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

static pf_direction *direction_of(pf_dynamic *dynamic, const pf_frame *frame) {
  return frame->rule.name == PF_N_HEADING ? &dynamic->heading : &dynamic->orientation;
}

static void close_direction(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_direction *direction = direction_of(frame->context.target, frame);
  double angles[2] = {PF_ABSENT, PF_ABSENT};
  read_values(reader, frame, text, 2, angles);
  if (!is_first(reader, frame, direction->angle)) return;
  *direction = (pf_direction){angles[0], angles[1]};
  if (frame->parent->rule.name != PF_N_DYNAMIC) return;

  const value_state *own = pf_state(frame);
  dynamic_state *whole = pf_state(frame->parent);
  whole->mislabelled |= own->mislabelled;
  *direction_of(&whole->as_written, frame) = (pf_direction){own->as_written[0], own->as_written[1]};
}

static void close_scalar(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_dynamic *dynamic = frame->context.target;
  double *field = frame->rule.name == PF_N_SPEED ? &dynamic->speed : &dynamic->acceleration;
  double value = PF_ABSENT;
  read_values(reader, frame, text, 1, &value);
  if (is_first(reader, frame, *field)) *field = value;
}

static void open_dynamic(pf_reader *reader, pf_frame *frame) {
  const pf_direction none = {PF_ABSENT, PF_ABSENT};
  *(dynamic_state *)pf_state(frame) =
      (dynamic_state){.as_written = {.orientation = none, .heading = none}};
  frame->context.target = pf_dynamic_new(reader->arena, frame->where);
  frame->context.extensions = &pf_into(frame)->place->extensions;
}

static void close_dynamic(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  pf_place *place = pf_into(frame)->place;
  pf_dynamic *dynamic = frame->context.target;
  const dynamic_state *state = pf_state(frame);
  if (pf_dynamic_is_empty(dynamic)) return;
  if (state->mislabelled) {
    dynamic->orientation = state->as_written.orientation;
    dynamic->heading = state->as_written.heading;
  }
  if (place->dynamic)
    PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
            "the location has motion already, so this is left out");
  else
    place->dynamic = dynamic;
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
