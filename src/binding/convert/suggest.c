#include "binding/convert/suggest.h"

#include <stdio.h>

/* Spelling */

/* In lower case and without separators, so that "semiMajor" is "semi_major". Empty if too long. */
typedef struct {
  char letters[32];
  size_t size;
} word;

static word word_of(pf_text text) {
  word plain = {0};
  if (text.size >= sizeof plain.letters) return plain;
  for (size_t i = 0; i < text.size; i++)
    if (!pf_is_among(text.data[i], "_- ")) plain.letters[plain.size++] = pf_to_lower(text.data[i]);
  return plain;
}

/* Whether so many letters added, dropped, changed or swapped make one the other. */
static bool is_within(const char *a, const char *b, unsigned edits) {
  while (*a && *a == *b) a++, b++;
  if (!*a && !*b) return true;
  if (edits-- == 0) return false;
  if ((*a && is_within(a + 1, b, edits)) || (*b && is_within(a, b + 1, edits))) return true;
  if (!*a || !*b) return false;
  return is_within(a + 1, b + 1, edits) ||
         (a[0] == b[1] && a[1] == b[0] && is_within(a + 2, b + 2, edits));
}

/* What XML, other libraries and plain English call our fields and values. */
static bool is_synonym(const word *given, const char *name) {
  static const struct {
    const char *name, *others[6];
  } synonyms[] = {
      {"lat", {"latitude"}},
      {"lon", {"lng", "longitude"}},
      {"alt", {"altitude", "elevation", "ele"}},
      {"radius", {"r", "accuracy", "uncertainty"}},
      {"semi_major", {"semimajoraxis", "major"}},
      {"semi_minor", {"semiminoraxis", "minor"}},
      {"vertical", {"verticalaxis"}},
      {"points", {"vertices", "coordinates", "ring", "poslist"}},
      {"arcband", {"arc", "sector"}},
      {"shape", {"geometry", "position", "geodetic"}},
      {"civic", {"address", "civicaddress"}},
      {"dynamic", {"motion"}},
      {"heading", {"bearing", "course"}},
      {"speed", {"velocity"}},
      {"timestamp", {"time"}},
      {"rules", {"usagerules"}},
      {"retention_expiry", {"retentionexpires", "expires", "expiry"}},
      {"lang", {"language"}},
      {"uri", {"url"}},
      {"url", {"uri"}},
      {"A1", {"state", "province", "region"}},
      {"A2", {"county"}},
      {"A3", {"city", "town"}},
      {"RD", {"street", "road"}},
      {"HNO", {"housenumber", "number"}},
      {"PC", {"zip", "zipcode", "postcode", "postalcode"}},
      {"FLR", {"floor"}},
      {"BLD", {"building"}},
      {"UNIT", {"apartment", "suite"}},
      {"LMK", {"landmark"}},
      {"NAM", {"name"}},
  };
  for (size_t i = 0; i < PF_COUNT(synonyms); i++)
    if (synonyms[i].name[0] == name[0] && strcmp(synonyms[i].name, name) == 0)
      return pf_text_choose((pf_text){given->letters, given->size}, synonyms[i].others) >= 0;
  return false;
}

typedef enum { FAR, TWO_EDITS, ONE_EDIT, SYNONYM, SAME_WORD } nearness;

/* Any short word is an edit or two from many others. */
static nearness nearness_of(const word *given, const char *name) {
  enum { SHORTEST_FOR_ONE = 4, SHORTEST_FOR_TWO = 8 };
  word known = word_of(pf_text_of(name));
  size_t size = given->size > known.size ? given->size : known.size;
  if (given->size == 0) return FAR;
  if (is_within(given->letters, known.letters, 0)) return SAME_WORD;
  if (is_synonym(given, name)) return SYNONYM;
  if (size >= SHORTEST_FOR_ONE && is_within(given->letters, known.letters, 1)) return ONE_EDIT;
  return size >= SHORTEST_FOR_TWO && is_within(given->letters, known.letters, 2) ? TWO_EDITS : FAR;
}

/* The nearest name */

typedef struct {
  pf_text text;
  word given;
  nearness best;
  const char *name;
  const char *home; /* what has that field, if not the table at hand */
  bool tied;
} guess;

static guess guess_at(pf_text text) {
  return (guess){.text = text, .given = word_of(text)};
}

/* Of equals, a name of the table at hand beats a later one from elsewhere. */
static void consider(guess *so_far, const char *name, const char *home) {
  nearness near = nearness_of(&so_far->given, name);
  if (near > so_far->best)
    *so_far = (guess){so_far->text, so_far->given, near, name, home, false};
  else if (near != FAR && near == so_far->best && !home == !so_far->home)
    so_far->tied |= strcmp(name, so_far->name) != 0;
}

static pf_hint hint_of(const guess *result) {
  pf_hint hint = {""};
  if (result->best == FAR || result->tied) return hint;
  if (!result->home)
    (void)snprintf(hint.text, sizeof hint.text, "; did you mean \"%s\"?", result->name);
  else if (pf_text_is(result->text, result->name))
    (void)snprintf(hint.text, sizeof hint.text, "; it belongs in %s", result->home);
  else
    (void)snprintf(hint.text, sizeof hint.text, "; did you mean \"%s\", in %s?", result->name,
                   result->home);
  return hint;
}

static void consider_record(guess *so_far, const pf_record *record, const char *home) {
  for (size_t i = 0; i < record->field_count; i++)
    consider(so_far, record->fields[i].key.data, home);
}

static void consider_axes(guess *so_far, const char *home) {
  for (size_t i = 0; i < 6; i++) consider(so_far, pf_axis_keys[i / 3][i % 3], home);
}

static void consider_shape(guess *so_far, const pf_shape_info *info, const char *home) {
  consider(so_far, "type", home);
  consider(so_far, "datum", home);
  if (info->is_ring)
    consider(so_far, "points", home);
  else
    consider_axes(so_far, home);
  for (size_t i = 0; i < info->measure_count; i++)
    consider(so_far, pf_measure_table[info->measures[i]].key, home);
}

/* A field at the wrong level. A slip of the pen as well would make the guess too wild. */
static pf_hint hint_from_anywhere(const guess *here, const char *shape_home) {
  guess wider = *here;
  consider_record(&wider, &pf_location_record, pf_location_record.noun);
  consider_record(&wider, &pf_document_record, pf_document_record.noun);
  for (size_t i = 0; i < PF_SHAPE_TYPES; i++)
    consider_shape(&wider, &pf_shape_table[i], shape_home);
  for (size_t i = 0; i < pf_location_record.field_count; i++) {
    const pf_field *field = &pf_location_record.fields[i];
    const pf_record *part = field->type == PF_FIELD_RECORD ? field->detail : NULL;
    if (part) consider_record(&wider, part, part->noun);
  }
  return hint_of(here->best == FAR && wider.best >= SYNONYM ? &wider : here);
}

pf_hint pf_suggest_choice(pf_text value, const char *const *names) {
  guess result = guess_at(value);
  for (; *names; names++) consider(&result, *names, NULL);
  return hint_of(&result);
}

pf_hint pf_suggest_field(pf_text key, const pf_record *record) {
  guess result = guess_at(key);
  consider_record(&result, record, NULL);
  return hint_from_anywhere(&result, "a shape");
}

pf_hint pf_suggest_axis(pf_text key) {
  guess result = guess_at(key);
  consider_axes(&result, NULL);
  return hint_of(&result);
}

/* The type of a shape */

static bool has_key(lua_State *L, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, -4);
  bool found = !pf_is_null(L, -1);
  lua_pop(L, 1);
  return found;
}

static bool takes(const pf_shape_info *info, size_t measure) {
  for (size_t i = 0; i < info->measure_count; i++)
    if (info->measures[i] == measure) return true;
  return false;
}

/* Whether a shape of this type could have all the measures and the position that the table has. */
static bool fits(lua_State *L, const pf_shape_info *info) {
  for (size_t i = 0; i < PF_MEASURES; i++)
    if (has_key(L, pf_measure_table[i].key) && !takes(info, i)) return false;
  if (info->is_ring != has_key(L, "points")) return false;
  return info->is_ring || info->dimensions != 2 || !(has_key(L, "alt") || has_key(L, "z"));
}

pf_hint pf_suggest_for_shape(lua_State *L, pf_shape_type type) {
  pf_text key = pf_to_text(L, -2);
  guess result = guess_at(key);
  consider_shape(&result, &pf_shape_table[type], NULL);
  /* The flat types come first, and so win where both fit. */
  for (size_t i = 0; result.best < SYNONYM && i < PF_SHAPE_TYPES; i++) {
    guess other = guess_at(key);
    consider_shape(&other, &pf_shape_table[i], NULL);
    if (other.best != SAME_WORD || !pf_text_is(key, other.name) || !fits(L, &pf_shape_table[i]))
      continue;
    pf_hint hint;
    (void)snprintf(hint.text, sizeof hint.text, "; did you mean type = \"%s\"?",
                   pf_shape_table[i].key);
    return hint;
  }
  return hint_from_anywhere(&result, "another type of shape");
}
