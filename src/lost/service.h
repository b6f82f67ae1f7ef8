/* Service URNs as a tree of dotted labels, in any letter case: RFC 5031 3. */
#ifndef PF_LOST_SERVICE_H
#define PF_LOST_SERVICE_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* Absent for a top-level service. */
pf_text pf_service_parent(pf_text service);
/* Whether `service` is `general` itself, or lies below it. */
bool pf_service_is_within(pf_text service, pf_text general);
/* The child of `parent` that `service` is, or lies below; absent if there is none. The children of
 * an absent parent are the top-level services. */
pf_text pf_service_child(pf_text parent, pf_text service);

/* For a list of pf_text. */
bool pf_services_have(const pf_list *services, pf_text service);
/* Ignores one that is absent, or is there already. The text must outlive the list. */
void pf_services_add(pf_arena *arena, pf_list *services, pf_text service);

#pragma GCC visibility pop
#endif
