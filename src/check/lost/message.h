/* The rules of LoST messages. As in check.h, what cannot be used is reported and removed. */
#ifndef PF_CHECK_LOST_H
#define PF_CHECK_LOST_H

#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

/* A location that cannot be used stays in its list, emptied: see pf_lost_refusal. With
 * `report->encoding`, whatever the schema would not allow is mended or else PF_UNUSABLE. */
void pf_check_lost(pf_report *report, pf_lost_message *message);
/* The same, without the locations that cannot be used. Fails the call if a request has none left,
 * or a getServiceBoundaryResponse no boundary. */
void pf_check_lost_decoded(pf_report *report, pf_lost_message *message);
/* All but the content of the locations. */
void pf_check_lost_fields(pf_report *report, pf_lost_message *message);
void pf_check_lost_mapping(pf_report *report, pf_lost_mapping *mapping);

#pragma GCC visibility pop
#endif
