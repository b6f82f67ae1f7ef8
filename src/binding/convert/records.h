/* How the records of the model look as Lua tables. push.c and pull.c both follow these rows. */
#ifndef PF_BINDING_RECORDS_H
#define PF_BINDING_RECORDS_H

#include "binding/frame/call.h"
#include "model/document.h"

#pragma GCC visibility push(hidden)

typedef enum {
  PF_FIELD_TOKEN,        /* pf_text, with white space collapsed */
  PF_FIELD_TEXT,         /* pf_text, trimmed */
  PF_FIELD_TIME,         /* pf_text; a table may give seconds instead */
  PF_FIELD_VALUE,        /* a token that is there even when empty */
  PF_FIELD_HEX,          /* pf_text of any bytes, as hexadecimal digits */
  PF_FIELD_NUMBER,       /* double */
  PF_FIELD_INTEGER,      /* double, pushed as an integer */
  PF_FIELD_ORDINAL,      /* unsigned, from 1 */
  PF_FIELD_CONFIDENCE,   /* double, or "unknown" */
  PF_FIELD_TRIPLE,       /* pf_triple */
  PF_FIELD_FLAG,         /* pf_flag */
  PF_FIELD_CHOICE,       /* an enumeration; `detail` has its names */
  PF_FIELD_SHAPE,        /* pf_shape * */
  PF_FIELD_RECORD,       /* a pointer to the pf_record in `detail` */
  PF_FIELD_CUSTOM,       /* anything; `detail` is its pf_converter */
  PF_FIELD_TOKENS,       /* pf_list of pf_token, as a list of strings */
  PF_FIELD_FIXED_TOKENS, /* the same, but there even when empty */
  PF_FIELD_LIST,         /* pf_list of the pf_record in `detail` */
  PF_FIELD_FIXED_LIST,   /* the same, but there even when empty */
  PF_FIELD_OUTPUT_LIST,  /* a list that encoders skip */
  PF_FIELD_IGNORED       /* set apart from the rest, and skipped too */
} pf_field_type;

typedef struct {
  pf_text key;
  pf_field_type type;
  size_t offset;
  const void *detail;
} pf_field;

typedef struct {
  const char *noun, *clause;
  const pf_field *fields;
  size_t field_count;
  pf_upvalue metatable;
  size_t size;
  /* For a record whose absent fields are not all zero. */
  void *(*create)(pf_arena *arena, pf_where where);
} pf_record;

typedef struct {
  bool (*is_present)(const void *value);
  void (*push)(lua_State *L, const void *value);
  /* From the top of the stack, where it stays. */
  void (*pull)(pf_call *call, pf_where where, void *value);
} pf_converter;

#define PF_FIELD(record, key, type, member)                                                        \
  { PF_LITERAL(key), PF_FIELD_##type, offsetof(record, member), NULL }
#define PF_NESTED(record, key, type, member, detail)                                               \
  { PF_LITERAL(key), PF_FIELD_##type, offsetof(record, member), detail }
#define PF_RECORD(type, noun, clause, fields, metatable, create)                                   \
  { noun, clause, fields, PF_COUNT(fields), metatable, sizeof(type), create }

extern const pf_record pf_extension_record, pf_document_record, pf_other_document_record,
    pf_location_record, pf_relative_record, pf_civic_record;

/* Whether one bad value spoils the record, as what remained would mean something else. */
bool pf_record_is_indivisible(const pf_record *record);
const pf_field *pf_record_field(const pf_record *record, pf_text key);

#pragma GCC visibility pop
#endif
