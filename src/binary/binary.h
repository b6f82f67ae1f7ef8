/* The binary forms, both ways: the TLVs of RFC 7035, DHCP options, and LLDP-MED. */
#ifndef PF_BINARY_BINARY_H
#define PF_BINARY_BINARY_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

typedef struct {
  bool spans, v6, resolution, fine, json;
} pf_binary_options;

/* A reader gives a document that is not yet checked, or NULL after a fatal finding. */
typedef pf_document *pf_binary_reader(pf_report *report, pf_text bytes, pf_binary_options options);
/* A writer takes a checked document. Its bytes are void if it has reported a refusal. */
typedef pf_text pf_binary_writer(pf_report *report, const pf_document *document,
                                 pf_binary_options options);

pf_binary_reader pf_tlv_read, pf_dhcp_read, pf_lldp_read;
pf_binary_writer pf_tlv_write, pf_dhcp_write, pf_lldp_write;

#pragma GCC visibility pop
#endif
