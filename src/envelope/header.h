/* Header fields, as SIP, HTTP and MIME share them. */
#ifndef PF_ENVELOPE_HEADER_H
#define PF_ENVELOPE_HEADER_H

#include "envelope/scan.h"

#pragma GCC visibility push(hidden)

typedef enum {
  PF_OTHER_HEADER,
  PF_CONTENT_TYPE_HEADER,
  PF_CONTENT_LENGTH_HEADER,
  PF_CONTENT_ENCODING_HEADER,
  PF_TRANSFER_ENCODING_HEADER,
  PF_CONTENT_ID_HEADER,
  PF_GEOLOCATION_HEADER,
  PF_ROUTING_HEADER,
  PF_CONTACT_HEADER,
  PF_HEADER_KINDS
} pf_header_kind;

typedef struct {
  pf_text lines; /* from its name to the end of its last line, with that line's end */
  uint32_t name_size, value_at;
  pf_header_kind kind;
  bool folded;
} pf_header;

typedef struct {
  const pf_header *items;
  size_t count;
  const char *end; /* of their last line */
  bool is_closed;  /* by a blank line */
  unsigned kinds;  /* a bit for each kind among them */
} pf_headers;

/* header.c */

/* Removes the headers and their blank line from the front of `text`. Some senders omit that line,
 * so the first line of a body ends them too. The body of a whole message is XML or multipart, and
 * there any other line is a damaged header. The whole block may be indented. */
pf_headers pf_take_headers(pf_scan *scan, pf_text *text, bool of_message);
/* Whether a name and a colon start the text. */
bool pf_starts_header(pf_text text);
bool pf_is_header_name(pf_text text);
pf_header_kind pf_header_kind_of(pf_text name);

/* The first of this kind, or NULL. */
const pf_header *pf_find_header(const pf_headers *headers, pf_header_kind kind);
/* As it is written, but a compact one in full. */
pf_text pf_header_name(const pf_header *header);
/* Trimmed, and a copy if it was folded. A NULL header has none. */
pf_text pf_header_value(pf_arena *arena, const pf_header *header);
/* Whether a line of it ends inside angle brackets. The value of a Contact has no space there. */
bool pf_folds_uri(const pf_header *header);

/* parameter.c */

/* Removes and trims what comes before the first separator outside quotes and angle brackets.
 * After the last item, `list->data` is NULL. */
pf_text pf_take_item(pf_text *list, char separator);
/* The first with this name in "a=1;b="2"", without its quotes. If there is none, `data` is NULL. */
pf_text pf_parameter(pf_arena *arena, pf_text parameters, const char *name);
/* Removes the two characters from the ends of `text`, if both are there. */
bool pf_unwrap(pf_text *text, char open, char close);

#pragma GCC visibility pop
#endif
