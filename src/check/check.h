/* The rules that hold in every format.
 *
 * A check reports what it finds and removes what cannot be used, so that whatever is left in the
 * model can be written. A check of one part returns false if that part is to be removed. */
#ifndef PF_CHECK_CHECK_H
#define PF_CHECK_CHECK_H

#include "check/text.h"
#include "model/document.h"

#pragma GCC visibility push(hidden)

void pf_check_document(pf_report *report, pf_document *document);
/* The same, and fails the call if there was location content and none of it is left. */
void pf_check_decoded(pf_report *report, pf_document *document);
void pf_check_owner(pf_report *report, const pf_where *where, pf_owner *owner);
/* True if it had to remove a shape, an address, the motion or the relative location. */
bool pf_check_location(pf_report *report, pf_location *location);
bool pf_check_place(pf_report *report, pf_place *place);

bool pf_check_shape(pf_report *report, pf_shape *shape);
bool pf_check_civic(pf_report *report, pf_civic *civic);
bool pf_check_relative(pf_report *report, pf_relative *relative, const pf_place *baseline);
bool pf_check_offset(pf_report *report, const pf_relative *relative);
bool pf_check_map(pf_report *report, pf_map *map);
bool pf_check_map_scale(pf_report *report, const pf_map *map);
bool pf_check_dynamic(pf_report *report, pf_place *place);
bool pf_check_percent(pf_report *report, pf_where where, double confidence);

/* For parts that have passed their own checks. */
void pf_check_same_place(pf_report *report, const pf_shape *first, const pf_shape *second);
void pf_check_enclosure(pf_report *report, const pf_relative *relative, const pf_place *baseline);

#pragma GCC visibility pop
#endif
