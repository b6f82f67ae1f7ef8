#include "xml/write/shape.h"

#include "base/number.h"
#include "xml/units.h"

static void write_ring(pf_writer *writer, const pf_shape *ring) {
  pf_write_start(writer, PF_NS_GML, PF_TEXT("exterior"));
  pf_write_start(writer, PF_NS_GML, PF_TEXT("LinearRing"));
  pf_write_start(writer, PF_NS_GML, PF_TEXT("posList"));
  pf_buffer *out = pf_write_content(writer);
  for (size_t i = 0; i <= ring->count; i++)
    for (size_t axis = 0; axis < pf_axes(ring); axis++) {
      if (i > 0 || axis > 0) pf_put_char(out, ' ');
      pf_put_number(out, ring->points[i < ring->count ? i : 0].axis[axis]);
    }
  pf_write_end(writer, PF_NS_GML, PF_TEXT("posList"));
  pf_write_end(writer, PF_NS_GML, PF_TEXT("LinearRing"));
  pf_write_end(writer, PF_NS_GML, PF_TEXT("exterior"));
}

static void write_positions(pf_writer *writer, const pf_shape *shape) {
  if (shape->type == PF_PRISM) {
    pf_write_start(writer, PF_NS_SHAPES, PF_TEXT("base"));
    pf_write_start(writer, PF_NS_GML, PF_TEXT("Polygon"));
    write_ring(writer, shape);
    pf_write_end(writer, PF_NS_GML, PF_TEXT("Polygon"));
    pf_write_end(writer, PF_NS_SHAPES, PF_TEXT("base"));
  } else if (shape->type == PF_POLYGON) {
    write_ring(writer, shape);
  } else {
    pf_write_numbers(writer, PF_NS_GML, PF_TEXT("pos"), shape->centre.axis, pf_axes(shape));
  }
}

static void write_measure(pf_writer *writer, pf_measure measure, double value) {
  pf_text name = pf_text_of(pf_measure_table[measure].element);
  pf_write_start(writer, PF_NS_SHAPES, name);
  pf_write_attribute(writer, "uom", pf_unit_of(measure)->urn);
  pf_put_number(pf_write_content(writer), value);
  pf_write_end(writer, PF_NS_SHAPES, name);
}

void pf_write_shape(pf_writer *writer, pf_shape *shape) {
  /* RFC 6225 appendix A: the only NAD83 system that PIDF-LO has is two-dimensional. */
  if (shape->datum != PF_WGS84 && shape->has_z) {
    PF_LOSE(writer->report, pf_format_where(writer->format, &shape->where, NULL),
            "%s cannot carry an altitude in NAD83", writer->format->name);
    pf_shape_flatten(shape);
  } else if (shape->datum == PF_NAD83_MLLW) {
    PF_LOSE(writer->report, pf_format_where(writer->format, &shape->where, "datum"),
            "%s cannot carry the vertical datum MLLW", writer->format->name);
  }
  const pf_shape_info *info = pf_info(shape);
  pf_text name = pf_text_of(info->element);
  pf_write_start(writer, pf_shape_namespace(shape->type), name);
  pf_write_attribute(writer, "srsName", pf_crs_of(shape)->urn);
  write_positions(writer, shape);
  for (size_t i = 0; i < info->measure_count; i++)
    write_measure(writer, info->measures[i], shape->measure[info->measures[i]]);
  pf_write_end(writer, pf_shape_namespace(shape->type), name);
}
