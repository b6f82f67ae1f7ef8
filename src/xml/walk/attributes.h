/* Sorts the attributes of an element into those that we model, drop, or must refuse. */
#ifndef PF_XML_WALK_ATTRIBUTES_H
#define PF_XML_WALK_ATTRIBUTES_H

#include "xml/walk/grammar.h"

#pragma GCC visibility push(hidden)

/* For the walker; the rest are for handlers. */
void pf_read_attributes(pf_reader *reader, pf_frame *frame);

/* Trimmed. `data` is NULL only if the attribute is missing. */
pf_text pf_attribute_text(const pf_reader *reader, pf_name name);
/* One that we do not model, in any case and namespace. Some change what the text means. */
pf_text pf_odd_attribute(pf_reader *reader, const pf_frame *frame, const char *name);
/* A unit that is given where, or as, the schema does not expect one. */
pf_text pf_odd_unit(pf_reader *reader, const pf_frame *frame);
/* A lasting copy; reports the attribute if it is missing. */
pf_text pf_required_attribute(pf_reader *reader, const pf_frame *frame, pf_name name);
/* The same, for one that may be empty. */
pf_text pf_present_attribute(pf_reader *reader, const pf_frame *frame, pf_name name);

/* In the right case, and with no prefix but that of xml:lang. */
bool pf_is_spelled_right(const pf_qname *name);
void pf_check_choice(pf_reader *reader, const pf_frame *frame, const pf_attribute *attribute,
                     const char *const *choices);
/* Checks an xs:ID, and notes it. */
void pf_read_id(pf_reader *reader, const pf_frame *frame, pf_text id);
void pf_note_id(pf_reader *reader, pf_where where, pf_text id);

#pragma GCC visibility pop
#endif
