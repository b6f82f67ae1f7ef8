#include "check/lost/boundary.h"

#include "base/number.h"
#include "check/check.h"

static bool check_range(pf_report *report, const pf_border *border) {
  for (size_t i = 0; i < 2 * border->count; i++) {
    int limit = i % 2 ? 90 : 180;
    if (fabs(border->lon_lat[i]) > limit)
      return PF_REJECT(report, PF_RANGE, pf_where_item(&border->where, i / 2),
                       "%s %s is outside -%d to %d", i % 2 ? "latitude" : "longitude",
                       pf_number_format(border->lon_lat[i]).text, limit, limit);
  }
  return true;
}

static bool is_closed(const pf_border *border) {
  const double *first = border->lon_lat, *last = first + 2 * (border->count - 1);
  return first[0] == last[0] && first[1] == last[1];
}

/* Twice its area in square degrees; negative if it runs clockwise. */
static double signed_size(const pf_border *border) {
  const double *xy = border->lon_lat;
  double sum = 0;
  for (size_t i = 2; i + 2 < 2 * border->count; i += 2)
    sum += (xy[i] - xy[0]) * (xy[i + 3] - xy[1]) - (xy[i + 2] - xy[0]) * (xy[i + 1] - xy[1]);
  return sum;
}

static bool has_leap(const pf_border *border) {
  const double *xy = border->lon_lat;
  for (size_t i = 2; i < 2 * border->count; i += 2)
    if (pf_edge_leaps(xy[i - 2], xy[i - 1], xy[i], xy[i + 1])) return true;
  return false;
}

/* Gives it `edges` edges and a closing point, from the same start. */
static void redraw(pf_arena *arena, pf_border *border, size_t edges, bool backwards) {
  double *lon_lat = PF_ARRAY(arena, double, 2 * (edges + 1));
  if (!lon_lat) return;
  for (size_t i = 0; i <= edges; i++) {
    size_t from = i == 0 || i == edges ? 0 : backwards ? edges - i : i;
    memcpy(lon_lat + 2 * i, border->lon_lat + 2 * from, 2 * sizeof *lon_lat);
  }
  border->lon_lat = lon_lat;
  border->count = edges + 1;
}

/* False if it is too short to be a ring. */
static bool mend_ring(pf_report *report, pf_border *border) {
  /* Below this, rounding decides which way a ring that is a line or a figure of eight runs. */
  const double no_size = 1e-14;
  size_t edges = border->count > 0 ? border->count - is_closed(border) : 0;
  if (edges < 3)
    return PF_REJECT(report, PF_RING_DEGENERATE, border->where,
                     "a ring needs at least 3 points, and this has %zu", edges);
  double size = signed_size(border);
  bool is_open = edges == border->count, backwards = (border->is_hole ? size : -size) > no_size;
  if (is_open)
    PF_FAULT(report, PF_RING_OPEN, border->where,
             "the ring is not closed: its last point must repeat the first");
  if (backwards)
    PF_WARN(report, PF_RING_CLOCKWISE, border->where, "the ring should run %s, and is turned round",
            border->is_hole ? "clockwise" : "counter-clockwise");
  if (is_open || backwards) redraw(report->arena, border, edges, backwards);
  if (has_leap(border)) PF_WARN(report, PF_EDGE_LONG, border->where, PF_LEAP_MESSAGE);
  return true;
}

/* A polygon without one of its holes would claim too much, so a bad hole costs the whole part. */
static void check_borders(pf_report *report, pf_list *borders) {
  size_t kept = 0, part_start = 0;
  bool is_sound = false;
  PF_EACH (pf_border, border, *borders) {
    if (!border->is_hole) part_start = kept, is_sound = true;
    if (!is_sound) continue;
    is_sound = check_range(report, border);
    if (is_sound && mend_ring(report, border))
      borders->items[kept++] = border;
    else if (!is_sound || !border->is_hole)
      kept = part_start, is_sound = false;
  }
  borders->count = kept;
}

bool pf_check_boundary(pf_report *report, pf_lost_boundary *boundary) {
  if (boundary->xml.size > 0) return true;
  check_borders(report, &boundary->borders);
  size_t kept = 0;
  PF_EACH (pf_civic, address, boundary->addresses) {
    /* With a field left out, it would take in more addresses than were meant. */
    size_t bad_values = report->bad_values;
    if (pf_check_civic(report, address) && report->bad_values == bad_values)
      boundary->addresses.items[kept++] = address;
  }
  boundary->addresses.count = kept;
  return kept + boundary->borders.count + boundary->extensions.count > 0 ||
         PF_REJECT(report, PF_NO_LOCATION, boundary->where,
                   "the boundary has no area and no address");
}
