/* The rules of LoST messages. As in check.h, what cannot be used is reported and removed. */
#ifndef PF_CHECK_LOST_H
#define PF_CHECK_LOST_H

#include "model/lost.h"

#pragma GCC visibility push(hidden)

/* A location that cannot be used stays in its list, emptied: see pf_lost_refusal. With
 * `report->encoding`, whatever the schema would not allow is mended or else PF_UNUSABLE. */
void pf_check_lost(pf_report *report, pf_lost_message *message);
void pf_check_lost_mapping(pf_report *report, pf_lost_mapping *mapping);

#pragma GCC visibility pop
#endif
