/* The bytes of a shape. */
#include "binary/encoder.h"
#include "binary/gad/fit.h"
#include "binary/gad/gad.h"

static uint32_t twos_complement(double steps, int bits) {
  return (uint32_t)(steps < 0 ? steps + ldexp(1, bits) : steps);
}

static uint32_t sign_and_magnitude(double steps, int bits) {
  return (uint32_t)fabs(steps) | (signbit(steps) ? 1U << (bits - 1) : 0);
}

static void put_point(pf_buffer *out, const pf_gad_grid *grid, pf_point point) {
  int bits = grid->position_bits;
  pf_point steps = pf_gad_steps(grid);
  uint32_t lat =
      (grid == &pf_gad_fine ? twos_complement : sign_and_magnitude)(point.lat / steps.lat, bits);
  pf_put_big_endian(out, lat, (size_t)bits / 8);
  pf_put_big_endian(out, twos_complement(point.lon / steps.lon, bits), (size_t)bits / 8);
}

static uint32_t code_of(const pf_gad_area *area, pf_gad_field field) {
  const pf_gad_grid *grid = area->form->grid;
  const double *measure = area->shape.measure, alt = area->shape.centre.alt / grid->altitude_step;
  switch (field) {
  case PF_GAD_ALTITUDE:
    return grid == &pf_gad_fine ? twos_complement(alt, 22) : sign_and_magnitude(alt, 16);
  case PF_GAD_ORIENTATION: return (uint32_t)measure[PF_ORIENTATION];
  case PF_GAD_VERTICAL: return pf_gad_length_code(&grid->vertical, measure[PF_VERTICAL]);
  case PF_GAD_INNER: return (uint32_t)(measure[PF_INNER_RADIUS] / grid->inner_step);
  case PF_GAD_WIDTH:
    return pf_gad_length_code(&grid->horizontal,
                              measure[PF_OUTER_RADIUS] - measure[PF_INNER_RADIUS]);
  case PF_GAD_OFFSET: return (uint32_t)(measure[PF_START_ANGLE] / grid->angle_step);
  case PF_GAD_INCLUDED: return (uint32_t)(measure[PF_OPENING_ANGLE] / grid->angle_step) - 1;
  case PF_GAD_CONFIDENCE: return area->confidence.horizontal;
  case PF_GAD_VERTICAL_CONFIDENCE: return area->confidence.vertical;
  default: return pf_gad_length_code(&grid->horizontal, measure[pf_gad_measure(field)]);
  }
}

pf_text pf_gad_write(pf_report *report, const pf_document *document, pf_binary_options options) {
  pf_gad_area area;
  if (!pf_gad_fit(report, document, options, &area)) return PF_NO_TEXT;
  const pf_gad_form *form = area.form;
  pf_buffer out = {.arena = report->arena};
  pf_put_byte(&out, form->type << 4 | area.shape.count);
  size_t count;
  const pf_point *points = pf_positions(&area.shape, &count);
  for (size_t i = 0; i < count; i++) put_point(&out, form->grid, points[i]);
  /* Every form starts with its positions. */
  for (const pf_gad_field *field = form->fields + 1; *field; field++)
    pf_put_big_endian(&out, code_of(&area, *field), pf_gad_field_size(form, *field));
  return pf_buffer_text(&out);
}
