#include "binding/areas/reading.h"

#include <stdarg.h>
#include <stdio.h>

int pf_push_member(lua_State *L, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, -2);
  return pf_is_null(L, -1) ? LUA_TNIL : lua_type(L, -1);
}

pf_text pf_geojson_type(lua_State *L) {
  if (!lua_istable(L, -1)) return PF_NO_TEXT;
  pf_push_member(L, "type");
  pf_text type = pf_to_text(L, -1);
  lua_pop(L, 1);
  return type;
}

bool pf_report_feature(const pf_area_reading *self, pf_gravity gravity, pf_code code,
                       const pf_where *where, const char *format, ...) {
  char text[2 * sizeof(pf_shown)], label[sizeof(pf_shown) + 32] = "";
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  if (self->name.size > 0)
    (void)snprintf(label, sizeof label, "feature \"%s\": ", pf_show(self->name).text);
  else if (self->feature > 0)
    (void)snprintf(label, sizeof label, "feature %u: ", (unsigned)self->feature);

  pf_report *report = &self->call->report;
  report->clause = code == PF_LIMIT ? NULL : where->clause;
  pf_report_add(report, gravity, code, *where, "%s%s%s", label, text,
                gravity == PF_UNUSABLE && self->feature > 0 ? "; it is left out" : "");
  report->clause = NULL;
  return gravity < PF_UNUSABLE;
}

bool pf_has_type(const pf_area_reading *self, const pf_where *where, const char *name) {
  pf_text type = pf_geojson_type(self->L);
  if (pf_text_is(type, name)) return true;
  return pf_text_is_nocase(type, name) &&
         pf_report_feature(self, PF_ERROR, PF_FIELD_TYPE, where,
                           "the type \"%s\" is read as \"%s\"", pf_show(type).text, name);
}

bool pf_admit_crs(const pf_area_reading *self, const pf_where *where) {
  lua_State *L = self->L;
  if (pf_push_member(L, "crs") != LUA_TNIL) {
    lua_pushvalue(L, self->crs_judge);
    lua_insert(L, -2);
    lua_call(L, 1, 1);
  }
  pf_where own = pf_where_key(where, "crs");
  own.clause = "RFC 7946 4";
  const char *refusal = pf_to_text(L, -1).data;
  bool admitted =
      !refusal || pf_report_feature(self, PF_UNUSABLE, PF_CRS_UNSUPPORTED, &own, "%s", refusal);
  lua_pop(L, 1);
  return admitted;
}
