#include "xml/read/relative.h"

#include "check/check.h"
#include "xml/read/gml/shape.h"
#include "xml/read/info.h"

/* The map */

typedef struct {
  pf_map *map;
  bool broken;
} map_state;

static void open_url(pf_reader *reader, pf_frame *frame) {
  map_state *state = frame->context.target;
  if (frame->repeated) state->broken = true;
  pf_text type = pf_attribute_text(reader, PF_N_TYPE);
  if (type.data) state->map->type = pf_collapse(reader->arena, type);
}

static void close_url(pf_reader *reader, pf_frame *frame, pf_text text) {
  pf_store_token(reader, &((map_state *)frame->context.target)->map->url, text);
}

/* The defaults would put the target in the wrong place, so a bad number costs the whole map. */
static void close_numbers(pf_reader *reader, pf_frame *frame, pf_text text) {
  map_state *state = frame->context.target;
  pf_map *map = state->map;
  if (text.size == 0) return;
  pf_triple *triple = frame->rule.name == PF_N_OFFSET  ? &map->offset
                      : frame->rule.name == PF_N_SCALE ? &map->scale
                                                       : NULL;
  size_t count =
      pf_read_list(reader, frame, text, triple ? 3 : 1, triple ? triple->value : &map->orientation);
  if (triple) triple->count = count;
  if (count == 0 || frame->repeated) state->broken = true;
}

static void open_numbers(pf_reader *reader, pf_frame *frame) {
  if (!pf_attribute_text(reader, PF_N_UOM).data) return;
  ((map_state *)frame->context.target)->broken = true;
  pf_report_add(reader->report, PF_UNUSABLE, PF_ATTRIBUTE_UNEXPECTED, frame->where,
                "the numbers of a map have no uom, so the map is left out");
}

static void open_map(pf_reader *reader, pf_frame *frame) {
  map_state *state = frame->context.target = pf_state(frame);
  *state = (map_state){pf_map_new(reader->arena, frame->where), false};
  pf_text type = pf_attribute_text(reader, PF_N_TYPE);
  if (!type.data || !state->map) return;
  pf_report_add(reader->report, pf_schema_gravity(frame), PF_ATTRIBUTE_UNEXPECTED, frame->where,
                "the attribute type belongs on url");
  state->map->type = pf_collapse(reader->arena, type);
}

static void close_map(pf_reader *reader, pf_frame *frame, pf_text text) {
  const map_state *state = pf_state(frame);
  pf_stray_map *stray = pf_into(frame)->stray_map;
  if (text.size > 0) {
    /* The prose of RFC 7035 4.11.1 shows a map with no url element; its schema has one. */
    pf_report_add(reader->report, pf_schema_gravity(frame), PF_TEXT_UNEXPECTED, frame->where,
                  "the text \"%s\" must be inside a url element", pf_show(text).text);
    pf_store_token(reader, &state->map->url, text);
  }
  if (state->broken) return;
  if (!stray || stray->map) {
    /* Nothing will adopt it, so it is only checked. */
    pf_check_map(reader->report, state->map);
    if (frame->rule.flags & PF_MISPLACED) frame->rule.flags |= PF_KEPT;
    return;
  }
  stray->map = state->map;
  if (!(frame->rule.flags & PF_MISPLACED) || frame->context.detached) return;
  stray->position = frame->parent->context.extensions->count;
  stray->as_extension = (pf_extension){frame->where, frame->parent->context.within,
                                       pf_parse_cut(&reader->parse, frame->mark, PF_NO_TEXT), 0};
}

void pf_settle_stray_map(pf_reader *reader, pf_location *location, const pf_stray_map *stray) {
  if (!stray->map) return;
  if (location->relative && !location->relative->map) {
    location->relative->map = stray->map;
    return;
  }
  pf_check_map(reader->report, stray->map);
  pf_list *list = &location->place.extensions;
  pf_extension *extension = PF_LIST_NEW(reader->arena, list, pf_extension);
  if (!extension || reader->arena->failed) return;
  *extension = stray->as_extension;
  for (size_t i = list->count - 1; i > stray->position; i--)
    list->items[i] = list->items[i - 1], list->items[i - 1] = extension;
}

static const pf_element url_element = {.clause = "RFC 7035 4.11.1",
                                       .content = PF_HOLDS_TEXT,
                                       .attributes = PF_ATTRIBUTE(TYPE),
                                       .open = open_url,
                                       .close = close_url};
static const pf_element numbers_element = {.clause = "RFC 7035 4.11.2",
                                           .content = PF_HOLDS_TEXT,
                                           .attributes = PF_ATTRIBUTE(UOM),
                                           .open = open_numbers,
                                           .close = close_numbers};

static const pf_rule map_rules[] = {
    {PF_N_URL, PF_NS_RELATIVE, 1, PF_REQUIRED, &url_element, 0},
    {PF_N_OFFSET, PF_NS_RELATIVE, 2, 0, &numbers_element, 0},
    {PF_N_ORIENTATION, PF_NS_RELATIVE, 3, 0, &numbers_element, 0},
    {PF_N_SCALE, PF_NS_RELATIVE, 4, 0, &numbers_element, 0},
};

const pf_element pf_map_element = {.clause = "RFC 7035 4.11",
                                   PF_RULES(map_rules),
                                   .content = PF_HOLDS_TEXT,
                                   .attributes = PF_ATTRIBUTE(TYPE),
                                   .global = true,
                                   .open = open_map,
                                   .close = close_map};

/* The relative location */

typedef struct {
  pf_relative relative;
  pf_stray_map map;
  pf_list extensions;
  bool broken;
} relative_state;

static void open_reference(pf_reader *reader, pf_frame *frame) {
  relative_state *state = frame->context.target;
  pf_place *reference = PF_NEW(reader->arena, pf_place);
  if (!reference) return;
  if (frame->repeated)
    state->broken = !PF_REJECT(reader->report, PF_ELEMENT_REPEATED, frame->where,
                               "with two references the origin is unclear");
  reference->where = frame->where;
  state->relative.reference = pf_into(frame)->place = reference;
  frame->context.extensions = &reference->extensions;
}

static void open_offset(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  pf_into(frame)->place = pf_state(frame);
}

static bool find_offset_shape(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  if (!pf_find_shape(frame, child, rule)) return false;
  /* The wildcard starts only after the first. */
  if (frame->seen)
    rule->rank = 2;
  else
    rule->flags |= PF_REQUIRED;
  return true;
}

static void close_offset(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  relative_state *state = frame->context.target;
  const pf_place *holder = pf_state(frame);
  state->relative.offset = holder->shape;
  if (frame->repeated || frame->tally > 1)
    state->broken = !PF_REJECT(reader->report, PF_OFFSET_REPEATED, frame->where,
                               "a reference must have only one offset");
  else if (frame->tally == 0)
    state->broken =
        !PF_REJECT(reader->report, PF_ELEMENT_MISSING, frame->where, "the offset has no shape");
  else if (!holder->shape)
    state->broken = true;
}

static void open_relative(pf_reader *reader, pf_frame *frame) {
  (void)reader;
  relative_state *state = frame->context.target = pf_state(frame);
  state->relative.where = frame->where;
  pf_into(frame)->stray_map = &state->map;
  frame->context.extensions = &state->extensions;
}

static bool same_reference(const pf_place *a, const pf_place *b) {
  if (!a || !b || !a->shape != !b->shape || !a->civic != !b->civic) return false;
  return (!a->shape || pf_shape_equal(a->shape, b->shape)) &&
         (!a->civic || pf_civic_equal(a->civic, b->civic));
}

/* The tables hold one relative location. Another, from another reference, survives as XML. */
static void close_further(pf_reader *reader, pf_frame *frame, pf_relative *further) {
  const pf_location *location = pf_into(frame)->location;
  if (same_reference(location->relative->reference, further->reference)) {
    PF_FAULT(reader->report, PF_OFFSET_REPEATED, frame->where,
             "a reference must have only one offset; this second one is left out");
    return;
  }
  /* It is checked with the location, because the baseline may be still to come. */
  pf_relative *noted = PF_LIST_NEW(reader->arena, &location->relative->further, pf_relative);
  if (noted) *noted = *further;
  PF_WARN(reader->report, PF_ELEMENT_REPEATED, frame->where,
          "the location has one already; this one is kept as an extension");
  frame->rule.flags |= PF_KEPT;
}

static void close_relative(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  relative_state *state = pf_state(frame);
  pf_location *location = pf_into(frame)->location;
  state->relative.map = state->map.map;
  if (state->broken) {
    pf_into(frame)->document->lost_content = true;
  } else if (location->relative) {
    close_further(reader, frame, &state->relative);
  } else {
    location->relative = PF_ARRAY(reader->arena, pf_relative, 1);
    if (location->relative) *location->relative = state->relative;
    PF_EACH (pf_extension, extension, state->extensions)
      pf_list_add(reader->arena, &location->place.extensions, extension);
  }
}

static const pf_element reference_element = {
    .find = pf_find_description, .wildcard = 1, .within = PF_IN_REFERENCE, .open = open_reference};
static const pf_element offset_element = {.find = find_offset_shape,
                                          .wildcard = 2,
                                          .within = PF_IN_OFFSET,
                                          .state_size = sizeof(pf_place),
                                          .open = open_offset,
                                          .close = close_offset};

static const pf_rule relative_rules[] = {
    {PF_N_REFERENCE, PF_NS_RELATIVE, 1, PF_REQUIRED, &reference_element, 0},
    {PF_N_OFFSET, PF_NS_RELATIVE, 2, PF_REQUIRED, &offset_element, 0},
    {PF_N_MAP, PF_NS_RELATIVE, 3, 0, &pf_map_element, 0},
};

const pf_element pf_relative_element = {.clause = "RFC 7035 4.2",
                                        PF_RULES(relative_rules),
                                        .wildcard = 3,
                                        .within = PF_IN_RELATIVE,
                                        .global = true,
                                        .any_namespace = true,
                                        .other_attributes = PF_FOREIGN_ATTRIBUTES,
                                        .state_size = sizeof(relative_state),
                                        .open = open_relative,
                                        .close = close_relative};
