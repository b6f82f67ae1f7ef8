/* The eight shapes, and the one table that describes them to every codec. */
#ifndef PF_MODEL_SHAPE_H
#define PF_MODEL_SHAPE_H

#include <math.h>

#include "model/report.h"

#pragma GCC visibility push(hidden)

/* Values in the model are finite, which leaves NaN to mean "absent". */
#define PF_ABSENT ((double)NAN)
static inline bool pf_has(double value) {
  return !isnan(value);
}

typedef union {
  struct {
    double lat, lon, alt;
  };
  struct {
    double x, y, z;
  };
  double axis[3];
} pf_point;

typedef enum {
  PF_POINT,
  PF_CIRCLE,
  PF_ELLIPSE,
  PF_ARCBAND,
  PF_POLYGON,
  PF_SPHERE,
  PF_ELLIPSOID,
  PF_PRISM,
  PF_SHAPE_TYPES
} pf_shape_type;

typedef enum {
  PF_RADIUS,
  PF_SEMI_MAJOR,
  PF_SEMI_MINOR,
  PF_VERTICAL,
  PF_ORIENTATION,
  PF_INNER_RADIUS,
  PF_OUTER_RADIUS,
  PF_START_ANGLE,
  PF_OPENING_ANGLE,
  PF_HEIGHT,
  PF_MEASURES
} pf_measure;

typedef enum { PF_WGS84, PF_NAD83, PF_NAD83_MLLW } pf_datum;

typedef struct {
  pf_where where;
  pf_shape_type type;
  pf_datum datum;
  bool relative; /* x, y, z in metres; otherwise lat, lon, alt */
  bool has_z;    /* otherwise the third axis is 0 */
  pf_point centre;
  pf_point *points; /* a ring, without the closing point */
  size_t count;
  double measure[PF_MEASURES];
  uint32_t position_line, measure_line[PF_MEASURES];
} pf_shape;

typedef struct {
  const char *key, *element;
  bool is_angle;
} pf_measure_info;

enum { PF_MAX_SHAPE_MEASURES = 4 };

typedef struct {
  const char *key, *element, *clause;
  unsigned dimensions; /* 2, 3, or 0 for either */
  bool is_ring;
  pf_shape_type flat; /* what is left of it without the third axis */
  size_t measure_count;
  pf_measure measures[PF_MAX_SHAPE_MEASURES]; /* in the order of the schema */
} pf_shape_info;

extern const pf_measure_info pf_measure_table[PF_MEASURES];
extern const pf_shape_info pf_shape_table[PF_SHAPE_TYPES];
extern const char *const pf_datum_names[];
/* The table keys of the axes: [relative][axis]. */
extern const char *const pf_axis_keys[2][3];

static inline const pf_shape_info *pf_info(const pf_shape *shape) {
  return &pf_shape_table[shape->type];
}
static inline size_t pf_axes(const pf_shape *shape) {
  return shape->has_z ? 3 : 2;
}

/* The positions of any shape: the vertices of a ring, or the centre. */
static inline const pf_point *pf_positions(const pf_shape *shape, size_t *count) {
  *count = pf_info(shape)->is_ring ? shape->count : 1;
  return pf_info(shape)->is_ring ? shape->points : &shape->centre;
}

static inline bool pf_point_equal(pf_point a, pf_point b) {
  return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* With points of its own; with none if memory runs out. */
pf_shape pf_shape_copy(pf_arena *arena, const pf_shape *shape);
/* Takes the third axis away: a sphere becomes a circle, and so on. */
void pf_shape_flatten(pf_shape *shape);
bool pf_shape_equal(const pf_shape *a, const pf_shape *b);
/* Drops repeats of the first point from the end. False if there were none. */
bool pf_ring_drop_closure(pf_shape *ring);
/* Runs the other way round from the same first point. */
void pf_ring_reverse(pf_shape *ring);

#pragma GCC visibility pop
#endif
