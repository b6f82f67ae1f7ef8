/* The location that a SIP message or a MIME body conveys: RFC 6442. No URI is ever fetched. */
#ifndef PF_ENVELOPE_READ_ENVELOPE_H
#define PF_ENVELOPE_READ_ENVELOPE_H

#include "xml/read/root.h"

#pragma GCC visibility push(hidden)

/* Each gives the document, already checked; NULL after a fatal finding. */

pf_document *pf_sip_read(pf_report *report, pf_parser *parser, pf_text message,
                         pf_xml_limits limits);
/* If `content_type.data` is NULL, the body may start with its headers. */
pf_document *pf_mime_read(pf_report *report, pf_parser *parser, pf_text body, pf_text content_type,
                          pf_xml_limits limits);

#pragma GCC visibility pop
#endif
