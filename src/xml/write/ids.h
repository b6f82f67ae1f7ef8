/* Gives every tuple, device and person an id that is an XML name and is used only once. */
#ifndef PF_XML_IDS_H
#define PF_XML_IDS_H

#include "model/document.h"

#pragma GCC visibility push(hidden)

/* Sound ids stay as they are, and so do all ids inside extensions. */
void pf_assign_ids(pf_arena *arena, pf_document *document);
/* The same, where an id need not be an XML name. */
void pf_assign_any_ids(pf_arena *arena, pf_document *document);

#pragma GCC visibility pop
#endif
