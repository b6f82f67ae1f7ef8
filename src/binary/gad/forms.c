#include "binary/gad/forms.h"

#define AXES PF_GAD_MAJOR, PF_GAD_MINOR, PF_GAD_ORIENTATION

/* clang-format off */
static const pf_gad_form FORMS[] = {
  {0,  PF_POINT,     &pf_gad_coarse, "POINT", false, {PF_GAD_POINT}},
  {1,  PF_CIRCLE,    &pf_gad_coarse, "POINT_UNCERTAINTY_CIRCLE", false,
       {PF_GAD_POINT, PF_GAD_RADIUS}},
  {3,  PF_ELLIPSE,   &pf_gad_coarse, "POINT_UNCERTAINTY_ELLIPSE", false,
       {PF_GAD_POINT, AXES, PF_GAD_CONFIDENCE}},
  {5,  PF_POLYGON,   &pf_gad_coarse, "POLYGON", false, {PF_GAD_POINTS}},
  {8,  PF_POINT,     &pf_gad_coarse, "POINT_ALTITUDE", true, {PF_GAD_POINT, PF_GAD_ALTITUDE}},
  {9,  PF_ELLIPSOID, &pf_gad_coarse, "POINT_ALTITUDE_UNCERTAINTY", true,
       {PF_GAD_POINT, PF_GAD_ALTITUDE, AXES, PF_GAD_VERTICAL, PF_GAD_CONFIDENCE}},
  {10, PF_ARCBAND,   &pf_gad_coarse, "ELLIPSOID_ARC", false,
       {PF_GAD_POINT, PF_GAD_INNER, PF_GAD_WIDTH, PF_GAD_OFFSET, PF_GAD_INCLUDED, PF_GAD_CONFIDENCE}},
  {11, PF_ELLIPSE,   &pf_gad_fine,   NULL, false, {PF_GAD_POINT, AXES, PF_GAD_CONFIDENCE}},
  {12, PF_ELLIPSOID, &pf_gad_fine,   NULL, true,
       {PF_GAD_POINT, PF_GAD_ALTITUDE, AXES, PF_GAD_CONFIDENCE, PF_GAD_VERTICAL,
        PF_GAD_VERTICAL_CONFIDENCE}},
};
/* clang-format on */

const pf_gad_form *pf_gad_form_numbered(unsigned type) {
  for (size_t i = 0; i < PF_COUNT(FORMS); i++)
    if (FORMS[i].type == type) return &FORMS[i];
  return NULL;
}

const pf_gad_form *pf_gad_form_named(pf_text name) {
  for (size_t i = 0; i < PF_COUNT(FORMS); i++)
    if (FORMS[i].name && pf_text_is(name, FORMS[i].name)) return &FORMS[i];
  return NULL;
}

const pf_gad_form *pf_gad_form_for(const pf_shape *shape, bool fine) {
  /* The usual type, and the one with `fine`. */
  static const unsigned char types[PF_SHAPE_TYPES][2] = {
      [PF_POINT] = {0, 0},      [PF_CIRCLE] = {1, 11}, [PF_ELLIPSE] = {3, 11},
      [PF_ARCBAND] = {10, 10},  [PF_POLYGON] = {5, 5}, [PF_SPHERE] = {9, 12},
      [PF_ELLIPSOID] = {9, 12}, [PF_PRISM] = {5, 5}};
  bool is_high_point = shape->type == PF_POINT && shape->has_z;
  return pf_gad_form_numbered(is_high_point ? 8 : types[shape->type][fine]);
}

bool pf_gad_form_has(const pf_gad_form *form, pf_gad_field field) {
  for (const pf_gad_field *own = form->fields; *own; own++)
    if (*own == field) return true;
  return false;
}

pf_measure pf_gad_measure(pf_gad_field field) {
  static const pf_measure measures[] = {
      [PF_GAD_RADIUS] = PF_RADIUS,         [PF_GAD_MAJOR] = PF_SEMI_MAJOR,
      [PF_GAD_MINOR] = PF_SEMI_MINOR,      [PF_GAD_ORIENTATION] = PF_ORIENTATION,
      [PF_GAD_VERTICAL] = PF_VERTICAL,     [PF_GAD_INNER] = PF_INNER_RADIUS,
      [PF_GAD_WIDTH] = PF_OUTER_RADIUS,    [PF_GAD_OFFSET] = PF_START_ANGLE,
      [PF_GAD_INCLUDED] = PF_OPENING_ANGLE};
  return measures[field];
}

size_t pf_gad_field_size(const pf_gad_form *form, pf_gad_field field) {
  switch (field) {
  case PF_GAD_POINT:
  case PF_GAD_POINTS: return (size_t)form->grid->position_bits / 4;
  case PF_GAD_ALTITUDE: return form->grid == &pf_gad_fine ? 3 : 2;
  case PF_GAD_INNER: return 2;
  default: return 1;
  }
}
