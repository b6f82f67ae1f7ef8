#include "envelope/scan.h"

enum { BLOCK_SIZE = 256 };

pf_scan pf_scan_of(pf_report *report, pf_text input, const char *clause) {
  return (pf_scan){.report = report, .arena = report->arena, .input = input, .clause = clause};
}

/* In UTF-16, which has NULs, a CR may be half of a letter. */
static bool ends_lines_with_cr(pf_text text) {
  return !pf_text_has(text, '\n') && !pf_text_has(text, '\0') && pf_text_has(text, '\r');
}

pf_text pf_scan_as_text(pf_scan *scan) {
  pf_text text = scan->input;
  char *copy = ends_lines_with_cr(text) ? pf_alloc(scan->arena, text.size, 1) : NULL;
  if (copy) {
    for (size_t i = 0; i < text.size; i++)
      copy[i] = (char)(text.data[i] == '\r' ? '\n' : text.data[i]);
    scan->input.data = text.data = copy;
  }
  pf_text_take(&text, "\xEF\xBB\xBF");
  return text;
}

static uint32_t count_line_ends(const char *bytes, size_t size) {
  uint32_t count = 0;
  for (size_t i = 0; i < size; i++) count += bytes[i] == '\n';
  return count;
}

static uint32_t *index_lines(pf_arena *arena, pf_text input) {
  size_t blocks = input.size / BLOCK_SIZE + 1;
  uint32_t *lines = PF_ARRAY(arena, uint32_t, blocks);
  if (!lines) return NULL;
  lines[0] = 1;
  for (size_t i = 1; i < blocks; i++)
    lines[i] = lines[i - 1] + count_line_ends(input.data + (i - 1) * BLOCK_SIZE, BLOCK_SIZE);
  return lines;
}

pf_where pf_scan_where(pf_scan *scan, const char *at, const char *clause) {
  pf_where where = {PF_AT_LINE, 1, .clause = clause ? clause : scan->clause};
  if (!scan->block_lines) scan->block_lines = index_lines(scan->arena, scan->input);
  if (!scan->block_lines) return where;
  size_t offset = (size_t)(at - scan->input.data), rest = offset % BLOCK_SIZE;
  where.number = scan->block_lines[offset / BLOCK_SIZE] + count_line_ends(at - rest, rest);
  return where;
}

bool pf_scan_admits(pf_scan *scan, const char *at, size_t count, size_t limit, const char *noun) {
  return count <= limit || PF_ABORT(scan->report, PF_LIMIT, pf_scan_where(scan, at, NULL),
                                    "the %s are over the limit of %zu", noun, limit);
}

bool pf_starts_xml(pf_text text) {
  return pf_text_at(pf_text_skip_padding(text, " \t\r\n\xEF\xBB\xBF\xFE\xFF"), 0) == '<';
}
