#include "lost/service.h"

pf_text pf_service_parent(pf_text service) {
  if (!pf_text_starts_nocase(service, "urn:")) return PF_NO_TEXT;
  while (service.data[--service.size] != ':')
    if (service.data[service.size] == '.') return service;
  return PF_NO_TEXT;
}

pf_text pf_service_child(pf_text parent, pf_text service) {
  for (pf_text above; service.size > parent.size; service = above) {
    above = pf_service_parent(service);
    if (pf_text_equal_nocase(above, parent)) return service;
  }
  return PF_NO_TEXT;
}

bool pf_service_is_within(pf_text service, pf_text general) {
  return pf_text_equal_nocase(service, general) || pf_service_child(general, service).size > 0;
}

bool pf_services_have(const pf_list *services, pf_text service) {
  PF_EACH (const pf_text, listed, *services)
    if (pf_text_equal_nocase(*listed, service)) return true;
  return false;
}

void pf_services_add(pf_arena *arena, pf_list *services, pf_text service) {
  if (service.size == 0 || pf_services_have(services, service)) return;
  pf_text *item = PF_LIST_NEW(arena, services, pf_text);
  if (item) *item = service;
}
