#include "areas/plane/strip.h"

static bool runs_along(const pf_strip *strip, double y) {
  return strip->from.y == y && strip->to.y == y;
}

void pf_strips_add(pf_strips *strips, pf_strip strip) {
  pf_strip *added =
      strip.from.x != strip.to.x ? pf_buffer_extend(strips->stack, sizeof strip) : NULL;
  if (!added) return;
  *added = strip;
  strips->count++;
}

/* Neighbours there join, so however long a border wanders above, it leaves one strip or none. */
static void add_on_top(pf_strips *strips, double from, double to, uint32_t part) {
  double top = strips->window.top;
  pf_strip *last = strips->count > 0 ? pf_strip_at(strips, strips->count - 1) : NULL;
  if (last && last->to.x == from && last->part == part && runs_along(last, top)) {
    from = last->from.x;
    strips->count--, strips->stack->size -= sizeof *last;
  }
  pf_strips_add(strips, (pf_strip){{from, top}, {to, top}, part});
}

void pf_strips_cut(pf_strips *strips, pf_xy from, pf_xy to, uint32_t part) {
  const pf_window *window = &strips->window;
  pf_xy a = {pf_clamp(from.x, window->left, window->right), from.y};
  pf_xy b = {pf_clamp(to.x, window->left, window->right), to.y};
  if (a.x == b.x || pf_greater(a.y, b.y) <= window->bottom) return;
  if (pf_lesser(a.y, b.y) < window->top) {
    if (a.x != from.x) a.y = pf_height_at(from, to, a.x);
    if (b.x != to.x) b.y = pf_height_at(from, to, b.x);
    if (pf_greater(a.y, b.y) <= window->bottom) return;
  }
  if (pf_lesser(a.y, b.y) >= window->top) {
    add_on_top(strips, a.x, b.x, part);
    return;
  }

  pf_xy entry = {a.x, pf_clamp(a.y, window->bottom, window->top)};
  pf_xy leave = {b.x, pf_clamp(b.y, window->bottom, window->top)};
  if (entry.y != a.y) entry.x += (b.x - a.x) * ((entry.y - a.y) / (b.y - a.y));
  if (leave.y != b.y) leave.x += (b.x - a.x) * ((leave.y - b.y) / (b.y - a.y));
  if (a.y > window->top) add_on_top(strips, a.x, entry.x, part);
  pf_strips_add(strips, (pf_strip){entry, leave, part});
  if (b.y > window->top) add_on_top(strips, leave.x, b.x, part);
}

pf_strips pf_strips_half(const pf_strips *strips, unsigned depth, int half) {
  pf_window window = strips->window;
  if (depth % 2 == 0)
    *(half ? &window.bottom : &window.top) = (window.bottom + window.top) / 2;
  else
    *(half ? &window.left : &window.right) = (window.left + window.right) / 2;
  pf_strips result = pf_strips_open(strips->stack, window);
  for (size_t i = 0; i < strips->count; i++) {
    pf_strip strip = *pf_strip_at(strips, i);
    pf_strips_cut(&result, strip.from, strip.to, strip.part);
  }
  return result;
}

size_t pf_strips_inner_count(const pf_strips *strips) {
  size_t count = 0;
  for (size_t i = 0; i < strips->count; i++)
    count += !runs_along(pf_strip_at(strips, i), strips->window.top);
  return count;
}
