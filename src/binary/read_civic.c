/* CAtypes (RFC 4776 3.4, RFC 6848 3.2) as addresses (RFC 5139 3.5.1). */
#include "binary/decoder.h"
#include "check/check.h"

/* "zh-TW" in "Hant" is "zh-Hant-TW". */
static pf_text tag_of(pf_arena *arena, const pf_civic_runs *civic) {
  pf_text language = civic->language;
  if (civic->script.size == 0 || pf_script_of(language).size > 0) return language;
  if (language.size == 0 || pf_text_is(language, "i-default")) language = PF_TEXT("und");
  size_t primary = pf_text_find(language, "-");
  pf_buffer tag = {.arena = arena};
  pf_put(&tag, language.data, primary);
  pf_put_char(&tag, '-');
  pf_put_text(&tag, civic->script);
  pf_put_text(&tag, pf_text_after(language, primary));
  return pf_buffer_text(&tag);
}

static void set_language(pf_decoder *decoder, const pf_civic_runs *civic, pf_civic *run,
                         pf_text tag) {
  run->lang = tag;
  pf_add_span(decoder, (pf_span_target){&run->where, "lang", .text = &run->lang},
              civic->language.size > 0 ? civic->language_bytes : civic->script_bytes);
}

/* RFC 4776 3.4: the elements of a language need not be together, and each may have its label. */
static pf_civic *resumed_run(const pf_civic_runs *civic, pf_text tag, int field) {
  for (size_t i = 0; i < civic->runs.count && i < PF_LANGUAGES_SEARCHED; i++) {
    pf_civic *run = civic->runs.items[i];
    if (pf_text_equal(run->lang, tag) && (field < 0 || run->field[field].size == 0)) return run;
  }
  return NULL;
}

static pf_civic *run_for(pf_decoder *decoder, pf_civic_runs *civic, const pf_item *item,
                         int field) {
  if (civic->current && !civic->labelled) return civic->current;
  pf_text tag = tag_of(decoder->arena, civic);
  pf_civic *run = resumed_run(civic, tag, field);
  if (!run) {
    if (civic->runs.count == 0) civic->first_unlabelled = !civic->labelled;
    run = PF_LIST_NEW(decoder->arena, &civic->runs, pf_civic);
    if (!run) return NULL;
    run->where = pf_item_where(decoder, item);
    set_language(decoder, civic, run, tag);
  }
  civic->labelled = civic->script_pending = false;
  return civic->current = run;
}

static void set_field(pf_decoder *decoder, pf_civic_runs *civic, const pf_item *item, int field,
                      pf_text value) {
  pf_civic *run = value.size > 0 ? run_for(decoder, civic, item, field) : NULL;
  if (!run) return;
  const char *name = pf_civic_table[field].name.data;
  if (run->field[field].size > 0) {
    pf_item_reject(decoder, item, PF_TLV_REPEATED, "%s is repeated; \"%s\" is left out", name,
                   pf_show(value).text);
    return;
  }
  run->field[field] = value;
  if (field == PF_CIVIC_PLC && civic->place_type.size == 0)
    civic->place_type = value, civic->place_type_bytes = item->value;
  pf_add_span(decoder, (pf_span_target){&run->where, name, .text = &run->field[field]},
              item->value);
}

static void read_extension(pf_decoder *decoder, pf_civic_runs *civic, const pf_item *item,
                           pf_text text) {
  pf_text value = text, ns = pf_text_take_word(&value), name = pf_text_take_word(&value);
  if (name.size == 0) {
    pf_item_reject(decoder, item, PF_EXTENSION, "\"%s\" is not a namespace, a name and a value",
                   pf_show(text).text);
    return;
  }
  int field = pf_civic_find(name);
  if (field > PF_CIVIC_country &&
      (pf_text_is(ns, PF_CIVIC_EXT_URI) || pf_text_is(ns, PF_CIVIC_URI))) {
    set_field(decoder, civic, item, field, value);
    return;
  }
  pf_civic *run = run_for(decoder, civic, item, -1);
  pf_civic_extension *extension =
      run ? PF_LIST_NEW(decoder->arena, &run->extensions, pf_civic_extension) : NULL;
  if (!extension) return;
  *extension = (pf_civic_extension){pf_item_where(decoder, item), ns, name, value};
  pf_add_span(decoder, (pf_span_target){.record = &extension->where}, item->value);
}

static bool check_script(pf_decoder *decoder, const pf_item *item, pf_text text) {
  bool sound = text.size == 0 || text.size == 4;
  for (size_t i = 0; i < text.size; i++) sound &= pf_is_alpha(text.data[i]);
  return sound || pf_item_reject(decoder, item, PF_LANGUAGE,
                                 "\"%s\" is not a script code of four letters", pf_show(text).text);
}

void pf_read_catype(pf_decoder *decoder, pf_civic_runs *civic, const pf_item *item) {
  pf_text text = PF_NO_TEXT;
  bool readable = pf_item_text(decoder, item, &text);
  if (item->type == PF_TLV_LANGUAGE) {
    pf_check_language(decoder->report, pf_item_where(decoder, item), &text);
    /* A script holds until the next language, unless it comes just before that. */
    if (!civic->script_pending) civic->script = PF_NO_TEXT;
    civic->language = text, civic->language_bytes = item->value, civic->labelled = true;
  } else if (item->type == PF_TLV_SCRIPT) {
    civic->script = check_script(decoder, item, text) ? text : PF_NO_TEXT;
    civic->script_bytes = item->value, civic->labelled = civic->script_pending = true;
  } else if (readable && item->type == PF_CATYPE_EXTENSION) {
    read_extension(decoder, civic, item, text);
  } else if (readable) {
    set_field(decoder, civic, item, pf_civic_field_of(item->type), text);
  }
}

static void move_spans(pf_decoder *decoder, const pf_civic *from, pf_civic *to) {
  PF_EACH (pf_span, span, decoder->document->spans)
    if (span->target.record == &from->where) span->target.record = &to->where;
}

/* Switches send the language wherever it was configured. With nothing twice, it is one address. */
static void join_unlabelled(pf_decoder *decoder, pf_civic_runs *civic) {
  pf_civic *first = pf_list_at(&civic->runs, 0), *second = pf_list_at(&civic->runs, 1);
  if (!civic->first_unlabelled || !first) return;
  if (!second) set_language(decoder, civic, first, tag_of(decoder->arena, civic));
  if (!second || !pf_civics_are_disjoint(first, second)) return;
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++)
    if (first->field[i].size > 0) second->field[i] = first->field[i];
  if (first->extensions.count > 0) second->extensions = first->extensions;
  move_spans(decoder, first, second);
  civic->runs.items++, civic->runs.count--, civic->runs.capacity--;
}

/* Checked apart, so that a finding names the option, and comes once for all the languages. */
static pf_text read_country(pf_decoder *decoder, pf_bytes bytes, pf_where where) {
  if (bytes.size == 0) return PF_NO_TEXT;
  pf_civic alone = {.where = where, .country_line = (uint32_t)pf_bytes_offset(bytes, 0)};
  alone.field[PF_CIVIC_country] =
      pf_copy(decoder->arena, (pf_text){(const char *)bytes.data, bytes.size});
  decoder->document->lost_content |= !pf_check_civic(decoder->report, &alone);
  return alone.field[PF_CIVIC_country];
}

static void share_code(pf_decoder *decoder, pf_civic *run, pf_civic_field field, pf_text code,
                       pf_bytes bytes) {
  if (code.size == 0 || run->field[field].size > 0) return;
  run->field[field] = code;
  pf_add_span(decoder, (pf_span_target){&run->where, .key = pf_civic_table[field].name.data},
              bytes);
}

void pf_finish_civic(pf_decoder *decoder, pf_civic_runs *civic, pf_bytes country, pf_where where,
                     pf_place *place) {
  join_unlabelled(decoder, civic);
  pf_text code = read_country(decoder, country, where);
  pf_civic *bare = civic->runs.count == 0 && code.size > 0
                       ? PF_LIST_NEW(decoder->arena, &civic->runs, pf_civic)
                       : NULL;
  if (bare) bare->where = where, set_language(decoder, civic, bare, tag_of(decoder->arena, civic));

  /* The country and the type of place are codes, the same in every language. */
  PF_EACH (pf_civic, run, civic->runs) {
    share_code(decoder, run, PF_CIVIC_country, code, country);
    share_code(decoder, run, PF_CIVIC_PLC, civic->place_type, civic->place_type_bytes);
    pf_place_add_civic(decoder->arena, place, run);
  }
}
