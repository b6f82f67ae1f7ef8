#include "xml/read/gml/system.h"

#include "base/number.h"
#include "check/text.h"

bool pf_read_count(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text,
                   double *count) {
  if (pf_integer_parse(text, count) && *count >= 1) return true;
  PF_FAULT(reader->report, PF_VALUE, frame->where, "%s \"%s\" is not a positive integer",
           pf_name_table[name], pf_show(text).text);
  return false;
}

/* In an extension any system or unit may be named, but only by a URI. */
void pf_check_urn(pf_reader *reader, const pf_frame *frame, pf_name name, pf_text text) {
  if (frame->context.detached)
    pf_check_uri(reader->report, frame->where, pf_name_table[name], &text);
}

static void read_srs_name(pf_reader *reader, const pf_frame *frame, pf_draft *shape, pf_text name) {
  const pf_crs *crs = pf_crs_find(name);
  pf_check_urn(reader, frame, PF_N_SRS_NAME, name);
  if (!crs) {
    PF_BREAK(reader, shape, PF_CRS_UNSUPPORTED, frame->where,
             "the coordinate system \"%s\" is not supported", pf_show(name).text);
    return;
  }
  if (!pf_text_equal(name, crs->urn))
    PF_FAULT(reader->report, PF_CRS_SPELLING, frame->where, "srsName \"%s\" must be written \"%s\"",
             pf_show(name).text, crs->urn.data);
  if (crs->datum != PF_WGS84)
    PF_WARN(reader->report, PF_CRS_NAD83, frame->where,
            "the shape is in NAD83; recipients need only know WGS 84");
  if (shape->crs && (shape->crs->relative != crs->relative || shape->crs->datum != crs->datum))
    PF_BREAK(reader, shape, PF_CRS_RESPECIFIED, frame->where,
             "srsName \"%s\" contradicts the one around it", pf_show(name).text);
  shape->crs = crs;
  shape->declared_axes = crs->axes;
  shape->shape.relative = crs->relative;
  shape->shape.datum = crs->datum;
}

static void read_srs_dimension(pf_reader *reader, const pf_frame *frame, pf_draft *shape,
                               pf_text text) {
  double count;
  if (!pf_read_count(reader, frame, PF_N_SRS_DIMENSION, text, &count)) return;
  size_t axes = count == 2 ? 2 : count == 3 ? 3 : 0;
  if (axes == 0 || (shape->crs && shape->crs->axes != axes))
    PF_FAULT(reader->report, PF_DIMENSION, frame->where,
             "srsDimension \"%s\" does not fit the coordinate system", pf_show(text).text);
  else
    PF_WARN(reader->report, PF_SRS_DIMENSION, frame->where, "srsDimension should be left out");
  if (axes) shape->declared_axes = axes;
}

static void check_axis_order(pf_reader *reader, const pf_frame *frame, pf_draft *shape) {
  pf_text labels = pf_odd_attribute(reader, frame, "axisLabels");
  bool east_first = pf_text_starts_nocase(labels, "lon") || pf_text_starts_nocase(labels, "e");
  if (east_first && !shape->shape.relative)
    PF_BREAK(reader, shape, PF_CRS_UNSUPPORTED, frame->where,
             "axisLabels \"%s\" contradicts the coordinate system, whose latitude comes first",
             pf_show(labels).text);
}

/* The srsName of this element, if it is a gml:location. */
static pf_text wrapper_system(pf_frame *frame) {
  return frame->element->open == pf_open_wrapper ? *(pf_text *)pf_state(frame) : PF_NO_TEXT;
}

void pf_open_wrapper(pf_reader *reader, pf_frame *frame) {
  pf_text name = pf_odd_attribute(reader, frame, "srsName");
  *(pf_text *)pf_state(frame) =
      name.size > 0 ? pf_copy(reader->arena, name) : wrapper_system(frame->parent);
  /* Above a geopriv, it is just a likely name for something to wrap one in. */
  if ((frame->rule.flags & PF_MISPLACED) && !frame->context.detached) frame->host = frame->parent;
}

void pf_read_system(pf_reader *reader, const pf_frame *frame, bool outermost) {
  pf_text name = pf_attribute_text(reader, PF_N_SRS_NAME),
          dimension = pf_attribute_text(reader, PF_N_SRS_DIMENSION);
  if (outermost && name.size == 0) {
    PF_FAULT(reader->report, PF_CRS_MISSING, frame->where, "srsName is missing");
    name = wrapper_system(frame->parent);
  }

  if (!outermost && name.data)
    PF_FAULT(reader->report, PF_CRS_RESPECIFIED, frame->where,
             "srsName belongs on the outermost geometry only");
  if (name.data && name.size > 0) read_srs_name(reader, frame, frame->context.target, name);
  if (dimension.data) read_srs_dimension(reader, frame, frame->context.target, dimension);
  check_axis_order(reader, frame, frame->context.target);
}

void pf_open_part(pf_reader *reader, pf_frame *frame) {
  pf_draft *shape = frame->context.target;
  if (frame->repeated && !(frame->rule.flags & PF_REPEATS) &&
      frame->element->content == PF_HOLDS_ELEMENTS)
    PF_BREAK(reader, shape, PF_ELEMENT_REPEATED, frame->where,
             "with two of these the shape is unclear");
  if (reader->tag->attribute_count > 0) pf_read_system(reader, frame, false);
}

void pf_open_loose_part(pf_reader *reader, pf_frame *frame) {
  pf_draft *shape = frame->context.target = pf_state(frame);
  shape->points.arena = reader->arena;
  pf_open_part(reader, frame);
}
