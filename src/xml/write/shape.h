/* The GML shapes of RFC 5491 section 5. */
#ifndef PF_XML_WRITE_SHAPE_H
#define PF_XML_WRITE_SHAPE_H

#include "model/shape.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

void pf_write_shape(pf_writer *writer, pf_shape *shape);

#pragma GCC visibility pop
#endif
