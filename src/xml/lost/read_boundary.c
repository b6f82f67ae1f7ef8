/* Service boundaries: RFC 5222 5.5, with the holes of RFC 5964. */
#include "xml/lost/borders.h"
#include "xml/lost/elements.h"
#include "xml/read/gml/shape.h"
#include "xml/read/gml/system.h"
#include "xml/read/info.h"

/* Polygons. Their rings are read as those of a location are, but taken away one by one. */

typedef struct {
  pf_draft draft; /* first, as the readers of rings take the target for one */
  pf_lost_boundary *boundary;
  pf_border *shell;
  pf_list holes;
} surface;
_Static_assert(sizeof(surface) <= PF_STATE_SIZE, "the state must fit in a frame");

/* Any element from a MultiSurface down to a polygon may name the system for what is in it. */
static void open_surface(pf_reader *reader, pf_frame *frame) {
  const surface *around = frame->context.target;
  surface *self = frame->context.target = pf_state(frame);
  self->boundary = around->boundary;
  self->draft.shape.type = PF_POLYGON;
  self->draft.points.arena = reader->arena;
  bool is_named = pf_attribute_text(reader, PF_N_SRS_NAME).size > 0;
  if (!is_named) {
    self->draft.crs = around->draft.crs;
    self->draft.declared_axes = around->draft.declared_axes;
    self->draft.broken = around->draft.broken;
  }
  bool needs_name = frame->element->close && !self->draft.crs && !self->draft.broken;
  pf_read_system(reader, frame, is_named || needs_name);
  if (self->draft.shape.relative)
    PF_BREAK(reader, &self->draft, PF_CRS_RELATIVE, frame->where,
             "a boundary cannot have relative coordinates");
}

static void close_ring(pf_reader *reader, pf_frame *ring) {
  surface *self = pf_state(ring->parent);
  pf_draft *draft = &self->draft;
  if (ring->rule.element != &pf_exterior_element || ring->context.detached) return;
  bool is_hole = ring->rule.index;
  pf_border *border = pf_border_of(reader->arena, ring->where, (void *)draft->points.data,
                                   draft->points.size / sizeof(pf_point), is_hole);
  if (is_hole)
    pf_list_add(reader->arena, &self->holes, border);
  else
    self->shell = border;
  draft->points.size = 0;
  draft->has_pos_list = false;
}

static void close_polygon(pf_reader *reader, pf_frame *frame, pf_text text) {
  (void)text;
  surface *self = pf_state(frame);
  if (!self->shell)
    PF_BREAK(reader, &self->draft, PF_ELEMENT_MISSING, frame->where, "exterior is missing");
  if (self->draft.broken) return;
  if (self->draft.axes == 3)
    PF_WARN(reader->report, PF_VALUE_DROPPED, frame->where,
            "a boundary is flat, so its altitudes are left out");
  pf_list_add(reader->arena, &self->boundary->borders, self->shell);
  PF_EACH (pf_border, hole, self->holes) pf_list_add(reader->arena, &self->boundary->borders, hole);
}

#define SURFACE                                                                                    \
  PF_GEOMETRY, .clause = "RFC 5964 4", .state_size = sizeof(surface), .open = open_surface

static const pf_rule polygon_rules[] = {
    {PF_N_EXTERIOR, PF_NS_GML, 1, 0, &pf_exterior_element, false},
    {PF_N_INTERIOR, PF_NS_GML, 2, PF_REPEATS, &pf_exterior_element, true},
    {PF_N_OUTER_BOUNDARY, PF_NS_GML, 0, PF_OUTDATED, &pf_exterior_element, false},
    {PF_N_INNER_BOUNDARY, PF_NS_GML, 0, PF_OUTDATED | PF_REPEATS, &pf_exterior_element, true},
};
static const pf_element polygon_element = {SURFACE, PF_RULES(polygon_rules), .close = close_polygon,
                                           .close_child = close_ring};

static const pf_rule patch_rules[] = {
    {PF_N_POLYGON_PATCH, PF_NS_GML, 1, PF_REPEATS, &polygon_element, 0}};
static const pf_element patches_element = {PF_RULES(patch_rules)};
static const pf_rule patched_rules[] = {
    {PF_N_PATCHES, PF_NS_GML, 1, PF_REQUIRED, &patches_element, 0}};
static const pf_element patched_element = {SURFACE, PF_RULES(patched_rules)};

#define SINGLE_SURFACES                                                                            \
  {PF_N_POLYGON, PF_NS_GML, 1, PF_REPEATS, &polygon_element, 0}, {                                 \
    PF_N_SURFACE, PF_NS_GML, 1, PF_REPEATS, &patched_element, 0                                    \
  }

static const pf_rule member_rules[] = {SINGLE_SURFACES};
static const pf_element member_element = {PF_RULES(member_rules)};

static const pf_rule multiple_rules[] = {
    {PF_N_SURFACE_MEMBER, PF_NS_GML, 1, PF_REPEATS, &member_element, 0},
    {PF_N_SURFACE_MEMBERS, PF_NS_GML, 1, 0, &member_element, 0},
    {PF_N_POLYGON_MEMBER, PF_NS_GML, 1, PF_REPEATS, &member_element, 0},
};
static const pf_element multiple_element = {SURFACE, PF_RULES(multiple_rules)};

/* The boundary. Other shapes and addresses are read as into a location, and taken from there. */

static void open_boundary(pf_reader *reader, pf_frame *frame) {
  void *around = frame->context.target;
  pf_lost_boundary **boundary = frame->parent->rule.name == PF_N_MAPPING
                                    ? &((pf_lost_mapping *)around)->boundary
                                    : &((pf_lost_message *)around)->boundary;
  if (!*boundary) *boundary = PF_NEW(reader->arena, pf_lost_boundary);
  pf_document *document = PF_NEW(reader->arena, pf_document);
  pf_location *location = pf_location_new(reader->arena, frame->where);
  if (!*boundary || !document || !location) return;
  if (!frame->repeated) (*boundary)->where = frame->where;
  surface *self = frame->context.target = pf_state(frame);
  self->boundary = *boundary;
  frame->context.extensions = &self->boundary->extensions;
  *pf_into(frame) = (pf_destination){document, location, &location->place, NULL};
}

static void take_description(pf_reader *reader, pf_frame *child) {
  pf_lost_boundary *boundary = ((surface *)pf_state(child->parent))->boundary;
  pf_place *place = pf_into(child->parent)->place;
  if (place->shape) pf_add_shape_borders(reader->report, &boundary->borders, place->shape);
  pf_list_add(reader->arena, &boundary->addresses, place->civic);
  if (place->extensions.count > 0)
    PF_WARN(reader->report, PF_VALUE_DROPPED, child->where,
            "an extension that is more than text is left out");
  *place = (pf_place){.where = place->where};
}

static bool find_description(const pf_frame *frame, const pf_qname *child, pf_rule *rule) {
  pf_name name = child->id.name;
  return name != PF_N_DYNAMIC && name != PF_N_LOCATION && name != PF_N_POSITION &&
         pf_find_description(frame, child, rule);
}

static const pf_rule boundary_rules[] = {
    SINGLE_SURFACES,
    {PF_N_MULTI_SURFACE, PF_NS_GML, 1, PF_REPEATS, &multiple_element, 0},
    {PF_N_MULTI_POLYGON, PF_NS_GML, 1, PF_REPEATS, &multiple_element, 0},
};

const pf_element pf_lost_boundary_element = {.clause = "RFC 5222 5.5",
                                             PF_RULES(boundary_rules),
                                             .find = find_description,
                                             .wildcard = 1,
                                             .attributes = PF_ATTRIBUTE(PROFILE),
                                             .state_size = sizeof(surface),
                                             .open = open_boundary,
                                             .close_child = take_description};
