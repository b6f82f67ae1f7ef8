/* The small grammars that the schemas refer to: names, languages, URIs and media types. */
#ifndef PF_BASE_SYNTAX_H
#define PF_BASE_SYNTAX_H

#include "base/arena.h"

#pragma GCC visibility push(hidden)

/* An XML name without a colon (xs:NCName). */
bool pf_is_name(pf_text text);
/* The nearest name: other characters become "_", and a bad start gets a prefix. */
pf_text pf_make_name(pf_arena *arena, pf_text text);
bool pf_is_language(pf_text text);
bool pf_is_media_type(pf_text text);
bool pf_is_scheme(pf_text text);
/* xs:anyURI: an RFC 3986 reference, in which characters that merely need escaping may stand. */
bool pf_is_uri(pf_text text);
/* Percent-encodes what keeps `text` from being a URI. */
pf_text pf_make_uri(pf_arena *arena, pf_text text);
void pf_put_percent(pf_buffer *out, char byte);
/* Percent-encodes all but letters, digits, "-._~" and the `spared` characters. */
void pf_put_escaped(pf_buffer *out, pf_text text, const char *spared);

#pragma GCC visibility pop
#endif
