#include "xml/writer.h"

#include "base/number.h"
#include "xml/escape.h"

pf_buffer *pf_write_content(pf_writer *writer) {
  if (writer->in_start_tag) pf_put_char(&writer->out, '>');
  writer->in_start_tag = false;
  return &writer->out;
}

static void new_line(pf_writer *writer) {
  if (writer->style.indent.size == 0 || writer->out.size == 0) return;
  pf_put_char(&writer->out, '\n');
  for (size_t i = 0; i < writer->depth; i++) pf_put_text(&writer->out, writer->style.indent);
}

static void put_name(pf_buffer *out, pf_namespace ns, pf_text name) {
  pf_text prefix = pf_namespace_table[ns].prefix;
  pf_put_text(out, prefix);
  if (prefix.size > 0) pf_put_char(out, ':');
  pf_put_text(out, name);
}

void pf_write_start(pf_writer *writer, pf_namespace ns, pf_text name) {
  pf_buffer *out = pf_write_content(writer);
  new_line(writer);
  pf_put_char(out, '<');
  put_name(out, ns, name);
  if (writer->depth++ == writer->base_depth)
    writer->declarations_at = out->size, writer->namespaces = 0;
  writer->namespaces |= 1U << ns;
  writer->in_start_tag = true;
  writer->has_children = false;
}

static void declare_namespaces(pf_writer *writer) {
  pf_buffer declarations = {.arena = writer->out.arena};
  pf_buffer_grow(&declarations, 512);
  for (size_t ns = 0; ns < PF_NS_COUNT; ns++) {
    const pf_namespace_info *info = &pf_namespace_table[ns];
    if ((writer->namespaces >> ns & 1) && info->uri.size > 0)
      pf_put_declaration(&declarations, info->prefix, info->uri);
  }
  pf_buffer_insert(&writer->out, writer->declarations_at, pf_buffer_text(&declarations));
}

void pf_write_end(pf_writer *writer, pf_namespace ns, pf_text name) {
  pf_buffer *out = &writer->out;
  writer->depth--;
  if (writer->in_start_tag) {
    pf_put_string(out, "/>");
  } else {
    if (writer->has_children) new_line(writer);
    pf_put_string(out, "</");
    put_name(out, ns, name);
    pf_put_char(out, '>');
  }
  writer->in_start_tag = false;
  writer->has_children = true;
  if (writer->depth == writer->base_depth) declare_namespaces(writer);
}

void pf_write_attribute(pf_writer *writer, const char *name, pf_text value) {
  if (value.size == 0) return;
  pf_put_char(&writer->out, ' ');
  pf_put_string(&writer->out, name);
  pf_put_attribute_value(&writer->out, value);
}

void pf_write_text_element(pf_writer *writer, pf_namespace ns, pf_text name, pf_text text) {
  if (text.size == 0) return;
  pf_write_start(writer, ns, name);
  pf_put_content(pf_write_content(writer), text);
  pf_write_end(writer, ns, name);
}

void pf_write_numbers(pf_writer *writer, pf_namespace ns, pf_text name, const double *values,
                      size_t count) {
  if (count == 0 || !pf_has(values[0])) return;
  pf_write_start(writer, ns, name);
  pf_buffer *out = pf_write_content(writer);
  for (size_t i = 0; i < count && pf_has(values[i]); i++) {
    if (i > 0) pf_put_char(out, ' ');
    pf_put_number(out, values[i]);
  }
  pf_write_end(writer, ns, name);
}

void pf_write_raw(pf_writer *writer, pf_text xml) {
  pf_buffer *out = pf_write_content(writer);
  new_line(writer);
  pf_put_text(out, xml);
  writer->has_children = true;
}

pf_writer pf_writer_nest(const pf_writer *outer) {
  pf_writer inner = *outer;
  inner.base_depth = outer->depth;
  return inner;
}

void pf_writer_resume(pf_writer *outer, const pf_writer *inner) {
  outer->out = inner->out;
  outer->in_start_tag = inner->in_start_tag;
  outer->has_children = inner->has_children;
}
