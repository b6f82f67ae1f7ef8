/* The messages of LoST as Lua tables. */
#ifndef PF_BINDING_LOST_RECORDS_H
#define PF_BINDING_LOST_RECORDS_H

#include "binding/convert/records.h"
#include "model/protocols/lost.h"

#pragma GCC visibility push(hidden)

extern const pf_record pf_lost_mapping_record;
const pf_record *pf_lost_record(pf_lost_type type);

#pragma GCC visibility pop
#endif
