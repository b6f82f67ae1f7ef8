#include "binary/gad/fit.h"

#include "base/number.h"
#include "binary/encoder.h"
#include "binary/gad/enclose.h"
#include "geo/shape/measure.h"

typedef struct {
  pf_encoder encoder;
  const pf_gad_grid *grid;
  const pf_shape *given;
  pf_gad_area *area;
} fitting;

static pf_where shape_where(const fitting *fit, const char *key) {
  return pf_encoder_where(&fit->encoder, &fit->given->where, key);
}

/* For messages: rounded up to a centimetre. */
static pf_digits metres(double length) {
  return pf_number_format(length < 1e12 ? ceil(length * 100 - 1e-4) / 100 + 0 : length);
}

static bool fit_centre(fitting *fit) {
  const pf_gad_grid *grid = fit->grid;
  pf_point *centre = &fit->area->shape.centre;
  *centre = pf_gad_floor(grid, fit->given->centre);
  return (centre->alt >= grid->lowest && centre->alt <= grid->highest) ||
         PF_REJECT(fit->encoder.report, PF_DOES_NOT_FIT, shape_where(fit, "alt"),
                   "the altitude is %s m, and %s holds %d to %d",
                   pf_number_format(fit->given->centre.alt).text, fit->encoder.format->name,
                   (int)grid->lowest, (int)grid->highest);
}

static bool enclose_circle(const pf_gad_grid *grid, const pf_shape *given, pf_shape *out) {
  pf_gad_shift shift = pf_gad_shift_between(given->centre, out->centre);
  double needed = given->measure[PF_RADIUS] + shift.length + pf_gad_blur(shift, 0);
  out->measure[PF_RADIUS] = pf_gad_round_up(&grid->horizontal, needed);
  return out->measure[PF_RADIUS] + 2 * PF_GAD_SLACK >= needed;
}

static bool enclose(fitting *fit) {
  pf_arena *arena = fit->encoder.report->arena;
  pf_shape *out = &fit->area->shape;
  switch (out->type) {
  case PF_POINT: return true;
  case PF_CIRCLE: return enclose_circle(fit->grid, fit->given, out);
  case PF_ARCBAND: return pf_gad_enclose_band(fit->grid, fit->given, out);
  case PF_POLYGON: {
    pf_shape flat = pf_shape_copy(arena, fit->given);
    pf_shape_flatten(&flat);
    return !arena->failed && pf_gad_enclose_ring(arena, fit->grid, &flat, out);
  }
  default: return pf_gad_enclose_ellipse(fit->grid, fit->given, out);
  }
}

static void put_longest(pf_buffer *out, const pf_gad_scale *scale, const char *noun) {
  if (scale->last_code == 0) return;
  if (out->size > 0) pf_put_string(out, ", and ");
  pf_put_number(out, floor(pf_gad_length(scale, scale->last_code) * 100) / 100);
  pf_put_string(out, noun);
}

static bool refuse_size(const fitting *fit) {
  const pf_gad_form *form = fit->area->form;
  const pf_gad_grid *grid = fit->grid;
  pf_buffer limit = {.arena = fit->encoder.report->arena};
  if (form->shape == PF_ARCBAND) pf_put_string(&limit, "an inner radius of 327675 m");
  if (form->shape == PF_POLYGON)
    pf_put_string(&limit, "15 points within half the Earth");
  else
    put_longest(&limit, &grid->horizontal, " m of uncertainty");
  if (form->has_z && grid == &pf_gad_coarse)
    put_longest(&limit, &grid->vertical, " m of it in height");
  if (limit.size == 0) pf_put_string(&limit, "only whole degrees");
  return PF_REJECT(fit->encoder.report, PF_DOES_NOT_FIT, shape_where(fit, NULL),
                   "%s cannot enclose this %s: it holds %.*s", fit->encoder.format->name,
                   pf_info(fit->given)->key, (int)limit.size, limit.size ? limit.data : "");
}

static bool has_same_outline(const pf_shape *a, const pf_shape *b) {
  size_t count, other_count;
  const pf_point *points = pf_positions(a, &count), *others = pf_positions(b, &other_count);
  if (count != other_count) return false;
  for (size_t i = 0; i < count; i++) {
    pf_point gap = pf_gad_rounding(points[i], others[i]);
    if (gap.lat != 0 || gap.lon != 0 || (b->has_z && gap.alt != 0)) return false;
  }
  pf_half_axes x = pf_half_axes_of(a), y = pf_half_axes_of(b);
  const double *m = a->measure, *n = b->measure;
  double gaps[] = {x.major - y.major,
                   x.minor - y.minor,
                   x.vertical - y.vertical,
                   x.major == x.minor ? 0 : remainder(x.orientation - y.orientation, 180),
                   m[PF_INNER_RADIUS] - n[PF_INNER_RADIUS],
                   m[PF_OUTER_RADIUS] - n[PF_OUTER_RADIUS],
                   m[PF_OPENING_ANGLE] - n[PF_OPENING_ANGLE]};
  for (size_t i = 0; i < PF_COUNT(gaps); i++)
    if (fabs(gaps[i]) > 2 * PF_GAD_SLACK) return false;
  return true;
}

static void report_outline(const fitting *fit) {
  pf_report *report = fit->encoder.report;
  const char *name = fit->encoder.format->name;
  const pf_shape *given = fit->given, *written = &fit->area->shape;
  pf_where where = shape_where(fit, NULL);
  if (given->has_z && !written->has_z)
    PF_LOSE(report, where, "%s cannot carry the %s; the polygon is written flat", name,
            given->type == PF_PRISM ? "altitude and height of a prism" : "altitude of a polygon");
  if (has_same_outline(given, written)) return;
  if (given->type == PF_POINT)
    PF_LOSE(report, where, "%s cannot carry this exact point; one %s m away is written", name,
            metres(pf_gad_shift_between(given->centre, written->centre).length).text);
  else if (written->type == PF_POLYGON)
    PF_LOSE(report, where, "%s cannot carry these %zu points; a ring of %zu around them is written",
            name, given->count, written->count);
  else
    PF_LOSE(report, where,
            "%s cannot carry this exact %s; one around it is written, which reaches %s m", name,
            pf_info(given)->key, metres(pf_extent_of(written)).text);
}

static void fit_confidence(fitting *fit) {
  pf_report *report = fit->encoder.report;
  const pf_format *format = fit->encoder.format;
  const pf_where *where = &fit->encoder.location->place.where;
  pf_confidence given = fit->encoder.location->confidence;
  pf_gad_area *area = fit->area;
  if (given.pdf > PF_PDF_UNKNOWN) pf_lose(report, format, where, "pdf");
  if (!pf_gad_form_has(area->form, PF_GAD_CONFIDENCE)) {
    if (isfinite(given.percent))
      PF_LOSE(report, pf_format_where(format, where, "confidence"),
              "%s cannot carry the confidence of a %s", format->name, pf_info(&area->shape)->key);
    return;
  }
  double percent = pf_has(given.percent) ? given.percent : PF_DEFAULT_CONFIDENCE;
  bool has_two = pf_gad_form_has(area->form, PF_GAD_VERTICAL_CONFIDENCE);
  if (has_two && pf_gad_split_percent(percent, &area->confidence)) return;
  /* What is in an ellipsoid is also within its outline, and within its height. */
  unsigned code = pf_gad_percent_code(percent);
  area->confidence = (pf_gad_confidences){code, code};
  if (has_two && code > 0)
    PF_LOSE(report, pf_format_where(format, where, "confidence"),
            "%s cannot carry the confidence of a whole %s; %u is written for its outline and for "
            "its height, which says less",
            format->name, pf_info(fit->given)->key, code);
  else if (pf_gad_percent(code) != percent)
    PF_LOSE(report, pf_format_where(format, where, "confidence"),
            "%s holds whole percents, so %s is written as %u%s", format->name,
            pf_number_format(percent).text, code, code ? "" : ", which says nothing");
}

bool pf_gad_fit(pf_report *report, const pf_document *document, pf_binary_options options,
                pf_gad_area *area) {
  enum { PARTS = PF_PART_SHAPE | PF_PART_CONFIDENCE };
  static const pf_format BYTES = {"a GAD shape", PF_GAD_CLAUSE, PARTS},
                         FINE = {"a fine GAD shape", PF_GAD_CLAUSE, PARTS},
                         JSON = {"a GeographicArea", PF_GAD_JSON_CLAUSE, PARTS};
  fitting fit = {.area = area};
  if (!pf_encoder_begin(&fit.encoder, report, options.json ? &JSON : &BYTES, document))
    return false;
  const pf_shape *given = fit.given = fit.encoder.location->place.shape;
  if (given->datum != PF_WGS84)
    return PF_REJECT(report, PF_CRS_UNSUPPORTED, shape_where(&fit, "datum"),
                     "%s cannot carry NAD83", fit.encoder.format->name);

  const pf_gad_form *form = pf_gad_form_for(given, options.fine);
  *area = (pf_gad_area){form, .shape = {given->where, form->shape, .has_z = form->has_z}};
  fit.grid = options.json ? &pf_gad_json : form->grid;
  if (fit.grid == &pf_gad_fine) fit.encoder.format = &FINE;
  if (form->shape != PF_POLYGON && !fit_centre(&fit)) return false;
  if (!enclose(&fit)) return refuse_size(&fit);
  report_outline(&fit);
  fit_confidence(&fit);
  if (form->shape == PF_POLYGON) {
    pf_ring_reverse(&area->shape);
    pf_ring_drop_closure(&area->shape); /* if the first point was given twice */
  }
  return true;
}
