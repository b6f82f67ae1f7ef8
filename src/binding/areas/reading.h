/* What the readers of features and of geometries share. They read the top of the stack, raw, and
 * leave it there. */
#ifndef PF_BINDING_AREAS_READING_H
#define PF_BINDING_AREAS_READING_H

#include "areas/builder.h"
#include "binding/frame/call.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_call *call;
  lua_State *L;
  int crs_judge;
  pf_builder builder;
  pf_buffer points;
  /* Of the feature in hand. */
  uint32_t feature;
  pf_text name;
  bool has_quoted_numbers, has_polygon;
  /* A file winds all its rings one way, so one warning serves them all. */
  size_t reversed_count;
  uint32_t first_reversed;
} pf_area_reading;

/* Pushes the member, and gives its type. A JSON null is nil. */
int pf_push_member(lua_State *L, const char *key);
/* The "type" of the value, or none. It lasts as long as the value does. */
pf_text pf_geojson_type(lua_State *L);
/* A finding that names the feature. Returns whether that may still be used. */
__attribute__((format(printf, 5, 6))) bool pf_report_feature(const pf_area_reading *self,
                                                             pf_gravity gravity, pf_code code,
                                                             const pf_where *where,
                                                             const char *format, ...);
/* In any letter case, of which a wrong one is reported. */
bool pf_has_type(const pf_area_reading *self, const pf_where *where, const char *name);
bool pf_admit_crs(const pf_area_reading *self, const pf_where *where);

#pragma GCC visibility pop
#endif
