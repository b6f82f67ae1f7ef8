#include "binding/lost/pull.h"

#include "binding/convert/pull.h"
#include "binding/convert/pull_value.h"
#include "check/lost/message.h"
#include "xml/write/vet.h"

static void vet(pf_call *call, pf_list *extensions, const pf_list *locations) {
  pf_xml_vet_message(&call->report, &call->session->parser, PF_NS_LOST, extensions, locations);
}

void pf_vet_lost_mapping(pf_call *call, pf_lost_mapping *mapping) {
  vet(call, &mapping->extensions, NULL);
  if (mapping->boundary) vet(call, &mapping->boundary->extensions, NULL);
  if (mapping->boundary_reference) vet(call, &mapping->boundary_reference->extensions, NULL);
}

void pf_vet_lost_path(pf_call *call, const pf_lost_message *message) {
  PF_EACH (pf_lost_via, via, message->vias) vet(call, &via->extensions, NULL);
}

static void vet_message(pf_call *call, pf_lost_message *message) {
  pf_vet_lost_path(call, message);
  vet(call, &message->extensions, &message->locations);
  PF_EACH (pf_lost_mapping, mapping, message->mappings) pf_vet_lost_mapping(call, mapping);
  PF_EACH (pf_lost_exception, exception, message->exceptions)
    vet(call, &exception->extensions, NULL);
  if (message->validation) vet(call, &message->validation->extensions, NULL);
  if (message->boundary) vet(call, &message->boundary->extensions, NULL);
}

pf_lost_message *pf_pull_lost_message(pf_call *call, int index) {
  lua_State *L = call->L;
  const pf_where root = {.clause = "RFC 5222 15"};
  call->report.encoding = true;
  lua_pushvalue(L, index);
  lua_pushliteral(L, "type");
  lua_rawget(L, -2);
  int type = pf_pull_choice(call, pf_where_key(&root, "type"), pf_lost_type_names) + 1;
  lua_pop(L, 1);
  pf_lost_message *message =
      type ? pf_pull_record(call, pf_lost_record((pf_lost_type)type), root) : NULL;
  lua_pop(L, 1);
  if (!message || pf_report_reaches(&call->report, PF_UNUSABLE)) return NULL;
  vet_message(call, message);
  pf_check_lost(&call->report, message);
  return pf_report_reaches(&call->report, PF_UNUSABLE) ? NULL : message;
}
