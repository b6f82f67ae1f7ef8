#include "envelope/part.h"

#include "envelope/transfer.h"

/* RFC 2046 allows 70. A limit keeps the search for it linear. */
enum { LONGEST_BOUNDARY = 200 };

static bool starts_content_header(pf_text text) {
  return pf_text_starts_nocase(pf_text_skip(text, " \t"), "Content-");
}

pf_part *pf_part_new(pf_scan *scan, pf_headers headers, pf_text body) {
  pf_part *part = PF_ARRAY(scan->arena, pf_part, 1);
  if (!part) return NULL;
  pf_text type = pf_header_value(scan->arena, pf_find_header(&headers, PF_CONTENT_TYPE_HEADER));
  *part = (pf_part){.headers = headers, .text = body, .body = body, .media = pf_media_of(type)};
  return part;
}

pf_part *pf_read_part(pf_scan *scan, pf_text text) {
  const pf_text whole = text;
  pf_headers headers = pf_take_headers(scan, &text, false);
  /* The example of RFC 6442 has a blank line before the headers, and products have copied it. */
  if (headers.count == 0 && starts_content_header(text)) {
    PF_WARN(scan->report, PF_HEADER, pf_scan_where(scan, whole.data, "RFC 2046 5.1"),
            "a blank line comes before the headers");
    headers = pf_take_headers(scan, &text, false);
  }
  pf_part *part = pf_part_new(scan, headers, text);
  if (part) part->text = whole;
  return part;
}

pf_text pf_unpack_part(pf_arena *arena, const pf_part *part, pf_text *content) {
  pf_text name = pf_part_value(arena, part, PF_CONTENT_ENCODING_HEADER);
  if (name.size > 0 && !pf_text_is_nocase(name, "identity")) return name;
  name = pf_part_value(arena, part, PF_TRANSFER_ENCODING_HEADER);
  return pf_undo_transfer(arena, name, content) ? PF_NO_TEXT : name;
}

static void add_child(pf_scan *scan, pf_part *parent, pf_text text, pf_text section) {
  if (!pf_scan_admits(scan, text.data, ++scan->part_count, PF_MAX_PARTS, "parts")) return;
  pf_part *child = pf_read_part(scan, text);
  if (child) child->section = section;
  pf_list_add(scan->arena, &parent->children, child);
}

/* Delimiters */

typedef struct {
  pf_text body, boundary;
  bool may_indent;
} multipart;

/* Indexes into a body. If none was found, both are its end. */
typedef struct {
  size_t at, after; /* where it starts, and the line that follows */
  bool found, is_last, is_indented;
} delimiter;

/* It starts a line, or follows XML that lacks its last line end. */
static delimiter find_delimiter(const multipart *self, size_t from) {
  pf_text body = self->body;
  for (size_t at = from; (at += pf_text_index(pf_text_from(body, at), '-')) < body.size; at++) {
    size_t start = at;
    while (self->may_indent && start > from && pf_is_blank(body.data[start - 1])) start--;
    if (start > 0 && body.data[start - 1] != '\n' && body.data[start - 1] != '>') continue;
    pf_text rest = pf_text_from(body, at);
    if (!pf_text_take(&rest, "--") || !pf_text_take_text(&rest, self->boundary)) continue;
    bool is_last = pf_text_take(&rest, "--");
    rest = pf_text_skip_padding(rest, " \t\r");
    if (rest.size == 0 || pf_text_take(&rest, "\n"))
      return (delimiter){start, body.size - rest.size, true, is_last, start < at};
  }
  return (delimiter){body.size, body.size, false, true, false};
}

static bool is_usable(pf_text boundary, pf_text body) {
  return boundary.size > 0 && boundary.size <= LONGEST_BOUNDARY &&
         find_delimiter(&(multipart){body, boundary, true}, 0).found;
}

static bool closes_after(const multipart *self, size_t from) {
  delimiter next = {.after = from};
  do next = find_delimiter(self, next.after);
  while (!next.is_last);
  return next.found;
}

/* An indented delimiter is mere text inside a body that is sound without it. */
static bool needs_indents(pf_text body, pf_text boundary) {
  if (find_delimiter(&(multipart){body, boundary, true}, 0).is_indented) return true;
  const multipart sound = {body, boundary, false};
  size_t last_line = boundary.size + strlen("----\r\n");
  return !(body.size > last_line && closes_after(&sound, body.size - last_line)) &&
         !closes_after(&sound, 0);
}

/* The boundary on the first line that looks like a delimiter. */
static pf_text guess_boundary(pf_text body) {
  if (pf_starts_xml(body)) return PF_NO_TEXT;
  for (body = pf_text_skip_space(body); body.size > 0;) {
    pf_text line = pf_text_take_line(&body);
    if (pf_text_take(&line, "--")) return pf_text_trim(line);
  }
  return PF_NO_TEXT;
}

static void report_multipart(pf_scan *scan, pf_part *part, const char *at, const char *message) {
  part->is_damaged = true;
  PF_FAULT(scan->report, PF_MULTIPART, pf_scan_where(scan, at, NULL), "%s", message);
}

static void split(pf_scan *scan, pf_part *whole, pf_text boundary) {
  pf_text body = whole->body;
  const multipart self = {body, boundary, needs_indents(body, boundary)};
  for (delimiter next = {0}; !next.is_last && !pf_scan_has_ended(scan);) {
    size_t start = next.after, section = next.at;
    next = find_delimiter(&self, start);
    pf_text text = {body.data + start, next.at - start};
    /* The line end before a delimiter belongs to it. */
    bool starts_line = text.size == 0 || text.data[text.size - 1] == '\n';
    if (next.found) text = pf_text_chomp(text);

    bool is_preamble = start == 0 && !starts_content_header(text);
    if (start == 0 && !is_preamble)
      report_multipart(scan, whole, text.data, "the opening boundary is missing");
    if (!is_preamble)
      add_child(scan, whole, text, (pf_text){body.data + section, next.at - section});
    if (next.found && next.is_last) whole->closing = pf_text_from(body, next.at);
    if (!next.found)
      report_multipart(scan, whole, body.data + next.at, "the closing boundary is missing");
    else if (!starts_line || next.is_indented)
      report_multipart(scan, whole, body.data + next.at, "the boundary must start a line");
  }
}

/* Trees */

/* RFC 3862: its own headers, and then a MIME entity. Many senders run the two together. */
static void unwrap_cpim(pf_scan *scan, pf_part *part) {
  pf_part *inner = pf_read_part(scan, part->body);
  if (inner && !pf_find_header(&inner->headers, PF_CONTENT_TYPE_HEADER))
    inner = pf_read_part(scan, inner->body);
  pf_list_add(scan->arena, &part->children, inner);
}

/* A whole body may have lost its type, or kept that of its first part. */
static bool may_be_multipart(const pf_part *whole) {
  pf_text start = pf_text_skip_space(whole->body);
  return whole->media.kind == PF_MEDIA_NONE || pf_text_take(&start, "--");
}

/* The boundary that splits the part, or none. */
static pf_text choose_boundary(pf_scan *scan, pf_part *part, bool is_whole) {
  bool is_multipart = part->media.kind == PF_MEDIA_MULTIPART;
  if (is_multipart) {
    pf_text declared = pf_parameter(scan->arena, part->media.parameters, "boundary");
    if (is_usable(declared, part->body)) return declared;
  } else if (!is_whole || !may_be_multipart(part)) {
    return PF_NO_TEXT;
  }
  pf_text guessed = guess_boundary(part->body);
  bool usable = is_usable(guessed, part->body);
  if (is_multipart || (usable && part->media.kind != PF_MEDIA_NONE)) {
    report_multipart(scan, part, part->body.data,
                     "Content-Type does not name the boundary of this body");
    part->media.kind = PF_MEDIA_NONE;
  }
  return usable ? guessed : PF_NO_TEXT;
}

static void collect(pf_scan *scan, pf_part *part, size_t depth, pf_list *leaves) {
  if (part->media.kind == PF_MEDIA_CPIM) {
    unwrap_cpim(scan, part);
  } else {
    pf_text boundary = choose_boundary(scan, part, depth == 1);
    if (boundary.size == 0) {
      pf_list_add(scan->arena, leaves, part);
      return;
    }
    part->boundary = boundary;
    split(scan, part, boundary);
  }
  if (depth > scan->depth) scan->depth = depth;
  if (depth > PF_MAX_PART_DEPTH)
    PF_ABORT(scan->report, PF_LIMIT, pf_scan_where(scan, part->body.data, NULL),
             "the parts nest deeper than the depth limit of %d levels", PF_MAX_PART_DEPTH);
  PF_EACH (pf_part, child, part->children)
    if (!pf_scan_has_ended(scan)) collect(scan, child, depth + 1, leaves);
}

pf_list pf_split_parts(pf_scan *scan, pf_part *whole) {
  pf_list leaves = {0};
  collect(scan, whole, 1, &leaves);
  return leaves;
}
