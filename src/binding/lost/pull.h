/* LoST from tables: pulled, vetted, checked and mended for writing. NULL if it must be refused. */
#ifndef PF_BINDING_LOST_PULL_H
#define PF_BINDING_LOST_PULL_H

#include "binding/lost/records.h"

#pragma GCC visibility push(hidden)

pf_lost_message *pf_pull_lost_message(pf_call *call, int index);
/* Vets the extensions of a mapping that came by pf_lost_mapping_record, and of its parts. */
void pf_vet_lost_mapping(pf_call *call, pf_lost_mapping *mapping);
void pf_vet_lost_path(pf_call *call, const pf_lost_message *message);

#pragma GCC visibility pop
#endif
