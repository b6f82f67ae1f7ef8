#include "binding/gad/area.h"

#include "base/number.h"
#include "binary/gad/settle.h"
#include "binding/convert/pull_value.h"

#define ELLIPSE "uncertaintyEllipse"

/* A value beyond `least` and `most` has no meaning. */
static const struct {
  const char *group, *key;
  double least, most;
  bool is_whole;
} MEMBERS[] = {
    [PF_GAD_POINT] = {NULL, "point", 0, 0, false},
    [PF_GAD_POINTS] = {NULL, "pointList", 0, 0, false},
    [PF_GAD_ALTITUDE] = {NULL, "altitude", -INFINITY, INFINITY, false},
    [PF_GAD_RADIUS] = {NULL, "uncertainty", 0, INFINITY, false},
    [PF_GAD_MAJOR] = {ELLIPSE, "semiMajor", 0, INFINITY, false},
    [PF_GAD_MINOR] = {ELLIPSE, "semiMinor", 0, INFINITY, false},
    [PF_GAD_ORIENTATION] = {ELLIPSE, "orientationMajor", 0, 360, true},
    [PF_GAD_VERTICAL] = {NULL, "uncertaintyAltitude", 0, INFINITY, false},
    [PF_GAD_INNER] = {NULL, "innerRadius", 0, PF_GAD_LARGEST_HOLE, true},
    [PF_GAD_WIDTH] = {NULL, "uncertaintyRadius", 0, INFINITY, false},
    [PF_GAD_OFFSET] = {NULL, "offsetAngle", 0, 360, true},
    [PF_GAD_INCLUDED] = {NULL, "includedAngle", 0, 360, true},
    [PF_GAD_CONFIDENCE] = {NULL, "confidence", 0, 100, true},
};

/* Reading. Each function takes the table on top of the stack, and leaves it there. */

static void push_member(lua_State *L, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, -2);
}

static bool is_given(pf_call *call, pf_where where) {
  return !pf_is_null(call->L, -1) ||
         PF_REJECT(&call->report, PF_FIELD_MISSING, where, "%s is missing", where.name);
}

static bool is_object(pf_call *call, pf_where where) {
  return lua_istable(call->L, -1) || pf_report_type(call, where, "an object");
}

static bool pull_number(pf_call *call, pf_where where, double least, double most, double *value) {
  push_member(call->L, where.name);
  bool sound = is_given(call, where) && pf_pull_number(call, where, value);
  lua_pop(call->L, 1);
  if (!sound || (*value >= least && *value <= most)) return sound;
  return PF_REJECT(&call->report, PF_RANGE, where, "%s %s is %s %s", where.name,
                   pf_number_format(*value).text, *value < least ? "below" : "above",
                   pf_number_format(*value < least ? least : most).text);
}

/* The schema lets an object have more members. `known` ends in NULL. */
static void note_strangers(pf_call *call, const pf_where *where, const char *const *known) {
  lua_State *L = call->L;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
    pf_text key = pf_to_text(L, -2);
    const char *const *name = known;
    while (*name && !pf_text_is(key, *name)) name++;
    if (!*name && !pf_is_null(L, -1))
      PF_WARN(&call->report, PF_VALUE_DROPPED, *where, "the member \"%s\" is left out",
              key.data ? pf_show(key).text : luaL_typename(L, -2));
  }
}

static bool pull_point(pf_call *call, pf_where where, pf_point *point) {
  if (!is_object(call, where)) return false;
  note_strangers(call, &where, (const char *[]){"lat", "lon", NULL});
  return pull_number(call, pf_where_key(&where, "lat"), -90, 90, &point->lat) &&
         pull_number(call, pf_where_key(&where, "lon"), -180, 180, &point->lon);
}

static bool pull_ring(pf_call *call, pf_where where, pf_shape *ring) {
  size_t count = 0;
  if (!pf_pull_length(call, where, &count)) return false;
  if (count < 3)
    return PF_REJECT(&call->report, PF_RING_DEGENERATE, where,
                     "a ring needs at least 3 points, and this has %zu", count);
  ring->points = pf_alloc_zeroed(call->report.arena, count, sizeof(pf_point));
  bool sound = ring->points != NULL;
  for (; sound && ring->count < count; ring->count++) {
    lua_rawgeti(call->L, -1, (pf_lua_index)ring->count + 1);
    sound = pull_point(call, pf_where_item(&where, ring->count), &ring->points[ring->count]);
    lua_pop(call->L, 1);
  }
  return sound;
}

static bool pull_field(pf_call *call, const pf_where *object, pf_gad_field field,
                       pf_location *location, pf_shape *shape) {
  pf_where where = pf_where_key(object, MEMBERS[field].key);
  if (field == PF_GAD_POINT || field == PF_GAD_POINTS) {
    push_member(call->L, where.name);
    bool sound =
        is_given(call, where) && (field == PF_GAD_POINT ? pull_point(call, where, &shape->centre)
                                                        : pull_ring(call, where, shape));
    lua_pop(call->L, 1);
    return sound;
  }
  double value = 0;
  bool sound = pull_number(call, where, MEMBERS[field].least, MEMBERS[field].most, &value);
  if (field == PF_GAD_CONFIDENCE)
    location->confidence.percent = pf_gad_percent(sound ? value : 0);
  else
    *(field == PF_GAD_ALTITUDE ? &shape->centre.alt : &shape->measure[pf_gad_measure(field)]) =
        value;
  /* A shape without its confidence still says where to go. */
  return sound || field == PF_GAD_CONFIDENCE;
}

static bool pull_ellipse(pf_call *call, const pf_where *area, pf_location *location,
                         pf_shape *shape) {
  pf_where where = pf_where_key(area, ELLIPSE);
  const char *known[4] = {NULL};
  push_member(call->L, ELLIPSE);
  bool sound = is_given(call, where) && is_object(call, where);
  for (pf_gad_field field = PF_GAD_MAJOR; sound && field <= PF_GAD_ORIENTATION; field++) {
    known[field - PF_GAD_MAJOR] = MEMBERS[field].key;
    sound = pull_field(call, &where, field, location, shape);
  }
  if (sound) note_strangers(call, &where, known);
  lua_pop(call->L, 1);
  return sound;
}

static const pf_gad_form *pull_form(pf_call *call, pf_where where) {
  push_member(call->L, where.name);
  pf_text name = pf_to_text(call->L, -1);
  const pf_gad_form *form = pf_gad_form_named(name);
  if (!form && name.data)
    PF_REJECT(&call->report, PF_SHAPE_UNSUPPORTED, where, "\"%s\" is %s", pf_show(name).text,
              pf_text_starts_nocase(name, "local_")
                  ? "a local shape, whose axes the schema does not define"
                  : "not a shape that is read");
  else if (!form && is_given(call, where))
    pf_report_type(call, where, "the name of a shape");
  lua_pop(call->L, 1);
  return form;
}

static bool pull_shape(pf_call *call, pf_location *location, pf_shape *shape) {
  const pf_where *area = &location->place.where;
  const pf_gad_form *form = pull_form(call, pf_where_key(area, "shape"));
  if (!form) return false;
  *shape = (pf_shape){*area, form->shape, .has_z = form->has_z};
  const char *known[PF_GAD_MOST_FIELDS + 1] = {"shape"};
  for (size_t i = 0; form->fields[i]; i++) {
    pf_gad_field field = form->fields[i];
    known[i + 1] = MEMBERS[field].group ? MEMBERS[field].group : MEMBERS[field].key;
    if (field == PF_GAD_MAJOR && !pull_ellipse(call, area, location, shape)) return false;
    if (!MEMBERS[field].group && !pull_field(call, area, field, location, shape)) return false;
  }
  note_strangers(call, area, known);
  return true;
}

pf_document *pf_pull_gad_area(pf_call *call, int index) {
  pf_arena *arena = call->report.arena;
  pf_where root = {.clause = PF_GAD_JSON_CLAUSE};
  pf_document *document = PF_NEW(arena, pf_document);
  pf_location *location = pf_location_new(arena, root);
  pf_shape *shape = PF_NEW(arena, pf_shape);
  if (!document || !location || !shape) return NULL;
  lua_pushvalue(call->L, index);
  bool sound = pull_shape(call, location, shape);
  lua_pop(call->L, 1);
  if (!sound) return NULL;
  pf_gad_settle(&call->report, location, shape);
  document->where = root;
  pf_list_add(arena, &document->locations, location);
  return document;
}

/* Writing */

static void push_point(lua_State *L, pf_point point) {
  lua_createtable(L, 0, 2);
  for (size_t axis = 0; axis < 2; axis++) {
    lua_pushnumber(L, point.axis[axis]);
    lua_setfield(L, -2, pf_axis_keys[0][axis]);
  }
}

/* The difference has stray last digits, which the width that was read had not. */
static double width_of(const pf_shape *band) {
  double inner = band->measure[PF_INNER_RADIUS], outer = band->measure[PF_OUTER_RADIUS];
  double tidy = round((outer - inner) * 1e8) / 1e8;
  return inner + tidy == outer ? tidy : outer - inner;
}

static double number_of(const pf_gad_area *area, pf_gad_field field) {
  switch (field) {
  case PF_GAD_ALTITUDE: return area->shape.centre.alt;
  case PF_GAD_WIDTH: return width_of(&area->shape);
  case PF_GAD_CONFIDENCE: return area->confidence.horizontal;
  default: return area->shape.measure[pf_gad_measure(field)];
  }
}

static void push_field(lua_State *L, const pf_gad_area *area, pf_gad_field field) {
  if (field == PF_GAD_POINT) {
    push_point(L, area->shape.centre);
  } else if (field == PF_GAD_POINTS) {
    lua_createtable(L, (int)area->shape.count, 0);
    for (size_t i = 0; i < area->shape.count; i++) {
      push_point(L, area->shape.points[i]);
      lua_rawseti(L, -2, (pf_lua_index)i + 1);
    }
  } else if (MEMBERS[field].is_whole) {
    lua_pushinteger(L, (lua_Integer)number_of(area, field));
  } else {
    lua_pushnumber(L, number_of(area, field));
  }
}

void pf_push_gad_area(lua_State *L, const pf_gad_area *area) {
  lua_newtable(L);
  lua_pushstring(L, area->form->name);
  lua_setfield(L, -2, "shape");
  for (const pf_gad_field *field = area->form->fields; *field; field++) {
    if (*field == PF_GAD_MAJOR) lua_createtable(L, 0, 3);
    push_field(L, area, *field);
    lua_setfield(L, -2, MEMBERS[*field].key);
    if (*field == PF_GAD_ORIENTATION) lua_setfield(L, -2, ELLIPSE);
  }
}
