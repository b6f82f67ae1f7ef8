#include "model/span.h"

typedef struct {
  pf_arena *arena;
  pf_document *document;
  pf_text xml; /* what the offsets of elements count in, if they are to get spans */
} namer;

static void add_span(const namer *self, pf_span span) {
  pf_span *added = PF_LIST_NEW(self->arena, &self->document->spans, pf_span);
  if (added) *added = span;
}

static void span_element(const namer *self, const pf_where *record) {
  if (record->kind != PF_AT_LINE || !pf_text_holds(self->xml, record->tag_end)) return;
  size_t start = (size_t)(record->tag_end - self->xml.data);
  /* No attribute value can hold a "<". */
  while (start > 0 && self->xml.data[--start] != '<') continue;
  add_span(self, (pf_span){.target = {.record = record}, .offset = (double)start});
}

/* Records that are still in the document get a path for their origin. The rest keep their byte. */
static void name(const namer *self, pf_where *record, const pf_where *parent, const char *key) {
  if (!record) return;
  span_element(self, record);
  *record = (pf_where){.name = key, .parent = parent};
}

static void name_items(const namer *self, const pf_list *items, const pf_where *parent,
                       const char *key) {
  pf_where *list = items->count > 0 ? PF_NEW(self->arena, pf_where) : NULL;
  if (!list) return;
  name(self, list, parent, key);
  PF_EACH (pf_where, item, *items) {
    span_element(self, item);
    *item = pf_where_item(list, item_index);
  }
}

static void name_descriptions(const namer *self, pf_shape *shape, pf_civic *civic,
                              const pf_where *parent) {
  name(self, (pf_where *)shape, parent, "shape");
  name(self, (pf_where *)civic, parent, "civic");
  if (civic) name_items(self, &civic->extensions, &civic->where, "extensions");
}

static void name_place(const namer *self, pf_place *place) {
  name_descriptions(self, place->shape, place->civic, &place->where);
  name(self, (pf_where *)place->dynamic, &place->where, "dynamic");
  name_items(self, &place->extensions, &place->where, "extensions");
  name_items(self, &place->alternates, &place->where, "alternates");
  PF_EACH (pf_alternate, alternate, place->alternates)
    name_descriptions(self, alternate->shape, alternate->civic, &alternate->where);
}

static void name_location(const namer *self, pf_location *location) {
  pf_relative *relative = location->relative;
  name_place(self, &location->place);
  name_items(self, &location->unknown, &location->place.where, "unknown");
  if (!relative) return;
  name(self, &relative->where, &location->place.where, "relative");
  name(self, &relative->reference->where, &relative->where, "reference");
  name_place(self, relative->reference);
  name(self, &relative->offset->where, &relative->where, "offset");
  name(self, (pf_where *)relative->map, &relative->where, "map");
}

static bool is_alive(const pf_span_target *target) {
  return target->record->kind == PF_AT_PATH && (!target->text || target->text->size > 0) &&
         (!target->number || pf_has(*target->number)) && (!target->solid || target->solid->has_z) &&
         (!target->ring || target->item <= target->ring->count);
}

static pf_text path_of(pf_arena *arena, const pf_span_target *target) {
  pf_where field = {.name = target->key, .parent = target->record};
  pf_where item = {.number = (uint32_t)target->item, .parent = &field};
  return pf_where_path(arena, &(pf_where){.name = target->item_key, .parent = &item});
}

static void name_spans(const namer *self) {
  pf_document *document = self->document;
  name_items(self, &document->references, NULL, "references");
  name_items(self, &document->locations, NULL, "locations");
  PF_EACH (pf_location, location, document->locations) name_location(self, location);
  size_t kept = 0;
  PF_EACH (pf_span, span, document->spans) {
    if (!is_alive(&span->target)) continue;
    span->path = path_of(self->arena, &span->target);
    document->spans.items[kept++] = span;
  }
  document->spans.count = kept;
}

void pf_name_spans(pf_arena *arena, pf_document *document) {
  if (document->spans.count > 0) name_spans(&(namer){arena, document, PF_NO_TEXT});
}

void pf_set_origin(pf_arena *arena, pf_document *document, pf_origin origin) {
  document->origin = PF_NEW(arena, pf_origin);
  if (document->origin) *document->origin = origin;
  PF_EACH (pf_document, other, document->others) other->origin = document->origin;
}

static void span_elements(pf_arena *arena, pf_document *document) {
  const pf_origin *origin = document->origin;
  if (!origin) return;
  pf_text input = origin->input;
  const namer self = {arena, document, pf_is_read_from_copy(origin) ? origin->xml : input};
  name_spans(&self);
  add_span(&self, (pf_span){.path = PF_TEXT("part"),
                            .offset = (double)(origin->body.data - input.data),
                            .length = (double)origin->body.size});
}

void pf_span_elements(pf_arena *arena, pf_document *document) {
  span_elements(arena, document);
  PF_EACH (pf_document, other, document->others) span_elements(arena, other);
}
