/* Writes elements straight into a buffer, and declares the namespaces that they turn out to use. */
#ifndef PF_XML_WRITER_H
#define PF_XML_WRITER_H

#include "model/loss.h"
#include "xml/names.h"

#pragma GCC visibility push(hidden)

typedef struct {
  pf_text indent; /* empty for one line */
  bool fragment, draft_dynamic;
} pf_xml_style;

typedef struct {
  pf_buffer out;
  pf_report *report;
  const pf_format *format;
  pf_xml_style style;
  size_t depth;
  size_t base_depth;      /* of the outermost element, if the writer is nested */
  size_t declarations_at; /* just after the name of the outermost element */
  unsigned namespaces;    /* used since then */
  bool in_start_tag, has_children;
} pf_writer;

void pf_write_start(pf_writer *writer, pf_namespace ns, pf_text name);
void pf_write_end(pf_writer *writer, pf_namespace ns, pf_text name);
/* Does nothing for absent text. */
void pf_write_attribute(pf_writer *writer, const char *name, pf_text value);
/* Ends the start tag, for content that the caller puts into `out`. */
pf_buffer *pf_write_content(pf_writer *writer);
/* A whole element; nothing for absent text. */
void pf_write_text_element(pf_writer *writer, pf_namespace ns, pf_text name, pf_text text);
/* A whole element with the numbers up to the first absent one; nothing if there are none. */
void pf_write_numbers(pf_writer *writer, pf_namespace ns, pf_text name, const double *values,
                      size_t count);
/* Elements that are XML already. */
void pf_write_raw(pf_writer *writer, pf_text xml);

/* A writer for a child that declares its own namespaces. The outer one rests until it resumes. */
pf_writer pf_writer_nest(const pf_writer *outer);
void pf_writer_resume(pf_writer *outer, const pf_writer *inner);

#pragma GCC visibility pop
#endif
