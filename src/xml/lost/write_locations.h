/* The locations of a request, by their profiles: RFC 5222 12. */
#ifndef PF_XML_LOST_WRITE_LOCATIONS_H
#define PF_XML_LOST_WRITE_LOCATIONS_H

#include "model/protocols/lost.h"
#include "xml/writer.h"

#pragma GCC visibility push(hidden)

void pf_write_lost_locations(pf_writer *writer, const pf_list *locations);

#pragma GCC visibility pop
#endif
