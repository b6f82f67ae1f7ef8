/* Walks a grammar of static tables while the parser streams past. It builds no tree, and knows no
 * vocabulary. */
#ifndef PF_XML_WALK_WALKER_H
#define PF_XML_WALK_WALKER_H

#include "xml/walk/grammar.h"

#pragma GCC visibility push(hidden)

typedef struct {
  size_t max_size, max_depth;
} pf_xml_limits;

/* Reads the bytes into `result`, as the grammar's handlers see fit. False after a fatal finding. */
bool pf_walk(pf_report *report, pf_parser *parser, pf_text bytes, pf_xml_limits limits,
             const pf_grammar *grammar, void *result);

/* For the `find` of an element. */

/* The row for this name and namespace, or else the first for this name. Returns its index, or -1.
 */
int pf_match_rule(const pf_rule *rows, size_t count, const pf_qname *name, pf_rule *rule);
/* Whether the schemas check this child wherever it stands. */
bool pf_is_global(const pf_frame *frame, const pf_qname *child);

#pragma GCC visibility pop
#endif
