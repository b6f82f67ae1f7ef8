/* Where the headers and the body of a SIP message, or of a body alone, start and end. */
#ifndef PF_ENVELOPE_MESSAGE_H
#define PF_ENVELOPE_MESSAGE_H

#include "envelope/part.h"

#pragma GCC visibility push(hidden)

/* Whether a request or a response, of SIP or HTTP, starts here. */
bool pf_starts_message(pf_text text);
/* None if it is no request. */
pf_text pf_request_uri(pf_text message);

/* Removes the start line, if there is one, and the headers from the front of `text`. */
pf_headers pf_take_head(pf_scan *scan, pf_text *text);
bool pf_parse_length(pf_text value, size_t *length);
/* As much of `rest`, which follows the headers, as is the body. */
pf_text pf_message_body(pf_scan *scan, const pf_headers *headers, pf_text rest);
/* The input as a message: its headers and its body. */
pf_part *pf_read_whole_message(pf_scan *scan);
/* The input as a body alone. If `content_type.data` is NULL, it may start with its headers. */
pf_part *pf_read_bare_body(pf_scan *scan, pf_text content_type);

#pragma GCC visibility pop
#endif
