/* One geopriv element and all that it holds, in schema order. */
#ifndef PF_XML_WRITE_LOCATION_H
#define PF_XML_WRITE_LOCATION_H

#include "model/document.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

void pf_write_extensions(pf_writer *writer, const pf_list *extensions, pf_within within);
/* With those of the extensions that stand in it. */
void pf_write_civic(pf_writer *writer, const pf_civic *civic, const pf_list *extensions);
/* What stands inside location-info. */
void pf_write_descriptions(pf_writer *writer, pf_location *location);
void pf_write_geopriv(pf_writer *writer, pf_location *location);

#pragma GCC visibility pop
#endif
