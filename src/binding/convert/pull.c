#include "binding/convert/pull.h"

#include "base/charset.h"
#include "base/datetime.h"
#include "base/number.h"
#include "binding/convert/pull_shape.h"
#include "binding/convert/pull_value.h"
#include "binding/convert/suggest.h"
#include "check/check.h"
#include "model/protocols/token.h"
#include "xml/write/vet.h"

static pf_text mend_encoding(pf_call *call, pf_where where, pf_text text) {
  if (!call->options.repairs || pf_utf8_span(text) == text.size) return text;
  PF_FAULT(&call->report, PF_TEXT, where, "\"%s\" is not UTF-8, and is read as Windows-1252",
           pf_show(text).text);
  pf_buffer mended = {.arena = call->report.arena};
  pf_put_from_windows_1252(&mended, text);
  return pf_buffer_text(&mended);
}

static void pull_text(pf_call *call, pf_where where, bool collapse, pf_text *field) {
  pf_text text = mend_encoding(call, where, pf_to_text(call->L, -1));
  size_t sound = pf_xml_text_span(text);
  if (!text.data)
    pf_report_type(call, where, "a string");
  else if (sound < text.size)
    PF_REJECT(&call->report, PF_TEXT, where, "byte %zu of \"%s\" is %s", sound + 1,
              pf_show(text).text,
              pf_utf8_span(text) == sound ? "not UTF-8" : "a character that XML forbids");
  else
    *field = collapse ? pf_collapse(call->report.arena, text)
                      : pf_copy(call->report.arena, pf_text_trim(text));
}

/* A spreadsheet makes a number of a house number or a postal code. A fraction may have lost a
 * zero, and a long number its last digits. */
static bool pull_digits(pf_call *call, pf_where where, pf_text *field) {
  if (!call->options.repairs || lua_type(call->L, -1) != LUA_TNUMBER) return false;
  double value = lua_tonumber(call->L, -1);
  if (value != floor(value) || !(fabs(value) < 1e14)) return false;
  pf_buffer digits = {.arena = call->report.arena};
  pf_put_decimal(&digits, value + 0);
  *field = pf_buffer_text(&digits);
  PF_FAULT(&call->report, PF_FIELD_TYPE, where, "the number %s is read as text; put it in quotes",
           pf_show(*field).text);
  return true;
}

static void pull_time(pf_call *call, pf_where where, pf_text *field) {
  double seconds = 0;
  if (lua_type(call->L, -1) != LUA_TNUMBER) {
    pull_text(call, where, true, field);
  } else if (pf_pull_number(call, where, &seconds)) {
    *field = pf_time_format(call->report.arena, seconds);
    if (field->size == 0)
      PF_REJECT(&call->report, PF_TIME, where,
                "%s seconds since 1970 is outside the years 1 to 9999",
                pf_number_format(seconds).text);
  }
}

static void pull_hex(pf_call *call, pf_where where, pf_text *field) {
  pf_text hex = pf_to_text(call->L, -1);
  pf_buffer bytes = {.arena = call->report.arena};
  bool sound = hex.data != NULL;
  for (size_t i = 0; sound && i < hex.size; i += 2) {
    int high = pf_hex_digit(hex.data[i]), low = pf_hex_digit(pf_text_at(hex, i + 1));
    sound = high >= 0 && low >= 0;
    pf_put_char(&bytes, (char)(high * 16 + low));
  }
  if (sound)
    *field = pf_buffer_text(&bytes);
  else
    pf_report_type(call, where, "pairs of hexadecimal digits");
}

static void pull_byte(pf_call *call, pf_where where, double *field) {
  double value = 0;
  if (!pf_pull_number(call, where, &value)) return;
  if (value >= 0 && value <= UINT8_MAX && value == floor(value))
    *field = value;
  else
    pf_report_type(call, where, "a whole number from 0 to 255");
}

static void pull_ordinal(pf_call *call, pf_where where, unsigned *field) {
  double value = 0;
  if (!pf_pull_number(call, where, &value)) return;
  if (value >= 1 && value <= INT32_MAX && value == floor(value))
    *field = (unsigned)value;
  else
    pf_report_type(call, where, "a whole number, 1 or more");
}

static void pull_triple(pf_call *call, pf_where where, pf_triple *field) {
  size_t length = 0;
  if (!pf_pull_length(call, where, &length)) return;
  bool sound = length <= PF_COUNT(field->value) ||
               PF_REJECT(&call->report, PF_NUMBER, where,
                         "the list has %zu numbers, and may have 3", length);
  for (size_t i = 0; sound && i < length; i++) {
    lua_rawgeti(call->L, -1, (pf_lua_index)i + 1);
    sound = pf_pull_number(call, pf_where_item(&where, i), &field->value[i]);
    lua_pop(call->L, 1);
  }
  if (sound) field->count = length;
}

static pf_token *pull_token(pf_call *call, pf_where where) {
  pf_token *token = PF_NEW(call->report.arena, pf_token);
  if (!token) return NULL;
  token->where = where;
  pull_text(call, where, true, &token->text);
  return token;
}

/* Without a record, the items are tokens. */
static void pull_list(pf_call *call, pf_where where, const pf_record *record, pf_list *field) {
  size_t length = 0;
  pf_where *list = PF_ARRAY(call->report.arena, pf_where, 1);
  if (!list || !pf_pull_length(call, where, &length)) return;
  *list = where;
  for (size_t i = 0; i < length; i++) {
    lua_rawgeti(call->L, -1, (pf_lua_index)i + 1);
    pf_where item = pf_where_item(list, i);
    if (!pf_is_null(call->L, -1))
      pf_list_add(call->report.arena, field,
                  record ? pf_pull_record(call, record, item) : pull_token(call, item));
    lua_pop(call->L, 1);
  }
}

static void pull_value(pf_call *call, pf_where where, const pf_field *field, void *value) {
  lua_State *L = call->L;
  switch (field->type) {
  case PF_FIELD_TOKEN:
  case PF_FIELD_VALUE:
    if (!pull_digits(call, where, value)) pull_text(call, where, true, value);
    break;
  case PF_FIELD_TEXT: pull_text(call, where, false, value); break;
  case PF_FIELD_TIME: pull_time(call, where, value); break;
  case PF_FIELD_HEX: pull_hex(call, where, value); break;
  case PF_FIELD_NUMBER: pf_pull_number(call, where, value); break;
  case PF_FIELD_INTEGER: pull_byte(call, where, value); break;
  case PF_FIELD_ORDINAL: pull_ordinal(call, where, value); break;
  case PF_FIELD_CONFIDENCE:
    if (pf_text_is(pf_to_text(L, -1), "unknown"))
      *(double *)value = PF_CONFIDENCE_UNKNOWN;
    else
      pf_pull_number(call, where, value);
    break;
  case PF_FIELD_TRIPLE: pull_triple(call, where, value); break;
  case PF_FIELD_FLAG:
    if (lua_isboolean(L, -1))
      *(pf_flag *)value = lua_toboolean(L, -1) ? PF_YES : PF_NO;
    else
      pf_report_type(call, where, "a boolean");
    break;
  case PF_FIELD_CHOICE: {
    int choice = pf_pull_choice(call, where, field->detail);
    if (choice >= 0) *(unsigned *)value = (unsigned)choice + 1;
    break;
  }
  case PF_FIELD_SHAPE: *(pf_shape **)value = pf_pull_shape(call, where); break;
  case PF_FIELD_RECORD: *(void **)value = pf_pull_record(call, field->detail, where); break;
  case PF_FIELD_CUSTOM: ((const pf_converter *)field->detail)->pull(call, where, value); break;
  case PF_FIELD_TOKENS:
  case PF_FIELD_FIXED_TOKENS:
  case PF_FIELD_LIST:
  case PF_FIELD_FIXED_LIST: pull_list(call, where, field->detail, value); break;
  case PF_FIELD_OUTPUT_LIST:
  case PF_FIELD_IGNORED: break;
  }
}

/* An orientation that could not be read is not north. Only a place has motion. */
static void pull_field(pf_call *call, pf_where *record, const pf_field *field) {
  size_t bad_values = call->report.bad_values;
  pull_value(call, pf_where_key(record, field->key.data), field, (char *)record + field->offset);
  if (call->report.bad_values == bad_values || !call->options.repairs) return;
  if (pf_text_is(field->key, "dynamic"))
    ((pf_place *)record)->lost_orientation = !pf_place_is_oriented((pf_place *)record);
}

void *pf_pull_record(pf_call *call, const pf_record *record, pf_where where) {
  lua_State *L = call->L;
  pf_arena *arena = call->report.arena;
  where.clause = record->clause;
  if (!lua_istable(L, -1)) {
    pf_report_type(call, where, "a table");
    return NULL;
  }
  pf_where *origin =
      record->create ? record->create(arena, where) : pf_alloc_zeroed(arena, 1, record->size);
  if (!origin) return NULL;
  *origin = where;
  size_t bad_values = call->report.bad_values;
  for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1)) {
    const pf_field *field = pf_record_field(record, pf_to_text(L, -2));
    if (!field && !pf_is_null(L, -1))
      pf_report_key(call, origin, record->noun, pf_suggest_field(pf_to_text(L, -2), record).text);
    else if (field && !pf_is_absent(L))
      pull_field(call, origin, field);
  }
  if (!call->options.repairs || call->report.bad_values == bad_values ||
      !pf_record_is_indivisible(record))
    return origin;
  call->report.bad_values = bad_values;
  return NULL;
}

pf_table_kind pf_kind_of(lua_State *L, int index) {
  static const pf_text shape_keys[] = {PF_LITERAL("type"), PF_LITERAL("lat"), PF_LITERAL("lon"),
                                       PF_LITERAL("x"),    PF_LITERAL("y"),   PF_LITERAL("points")};
  static const pf_text document_keys[] = {PF_LITERAL("locations"), PF_LITERAL("entity"),
                                          PF_LITERAL("references")};
  pf_table_kind kind = PF_IS_LOCATION;
  bool has_location_key = false;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
    pf_text key = pf_is_null(L, -1) ? PF_NO_TEXT : pf_to_text(L, -2);
    has_location_key |= pf_text_is(key, "shape") || pf_text_is(key, "civic");
    for (size_t i = 0; i < PF_COUNT(document_keys); i++)
      if (pf_text_equal(key, document_keys[i])) kind = PF_IS_DOCUMENT;
    for (size_t i = 0; kind == PF_IS_LOCATION && i < PF_COUNT(shape_keys); i++)
      if (pf_text_equal(key, shape_keys[i])) kind = PF_IS_SHAPE;
  }
  return has_location_key ? PF_IS_LOCATION : kind;
}

static void group_by_owner(pf_document *document) {
  const pf_location *before = NULL;
  PF_EACH (pf_location, location, document->locations) {
    location->shares_owner =
        before && location->owner.id.size > 0 && pf_owner_equal(&before->owner, &location->owner);
    before = location;
  }
  PF_EACH (pf_document, other, document->others) group_by_owner(other);
}

static pf_document *wrap_location(pf_arena *arena, pf_where where, pf_location *location) {
  pf_document *document = location ? PF_NEW(arena, pf_document) : NULL;
  if (!document) return NULL;
  document->where = where;
  pf_list_add(arena, &document->locations, location);
  return document;
}

static pf_document *wrap_shape(pf_arena *arena, pf_where where, pf_shape *shape) {
  pf_location *location = pf_location_new(arena, where);
  if (location) location->place.shape = shape;
  return wrap_location(arena, where, location);
}

static pf_document *pull_any(pf_call *call, pf_where root) {
  pf_arena *arena = call->report.arena;
  pf_shape *plain = pf_pull_plain_shape(call, root);
  if (plain) return wrap_shape(arena, root, plain);
  if (pf_is_empty_table(call->L)) {
    PF_ABORT(&call->report, PF_NO_LOCATION, root, "the table is empty");
    return NULL;
  }
  switch (pf_kind_of(call->L, lua_gettop(call->L))) {
  case PF_IS_SHAPE: return wrap_shape(arena, root, pf_pull_shape(call, root));
  case PF_IS_DOCUMENT: return pf_pull_record(call, &pf_document_record, root);
  default: return wrap_location(arena, root, pf_pull_record(call, &pf_location_record, root));
  }
}

pf_document *pf_pull_named(pf_call *call, int index, const char *name) {
  lua_pushvalue(call->L, index);
  pf_document *document =
      pull_any(call, (pf_where){.name = name, .clause = pf_location_record.clause});
  lua_pop(call->L, 1);
  if (document) group_by_owner(document);
  return document;
}

static pf_document *pull_checked(pf_call *call, int index) {
  pf_document *document = pf_pull_named(call, index, NULL);
  if (!document) return NULL;
  pf_xml_vet(&call->report, &call->session->parser, document);
  pf_check_document(&call->report, document);
  return document;
}

pf_document *pf_pull_checked(pf_call *call) {
  return pull_checked(call, 1);
}

pf_document *pf_pull_for_encoder(pf_call *call) {
  return pf_pull_writable(call, 1);
}

pf_document *pf_pull_writable(pf_call *call, int index) {
  call->report.encoding = true;
  pf_document *document = pull_checked(call, index);
  return pf_report_reaches(&call->report, PF_UNUSABLE) ? NULL : document;
}
