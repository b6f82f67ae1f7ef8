/* The memory of one call, released at once.
 *
 * Running out is sticky: `failed` stays set, appends do nothing and copies come back empty. Code
 * checks only the pointers that it follows, and the caller discards the whole result. */
#ifndef PF_BASE_ARENA_H
#define PF_BASE_ARENA_H

#include "base/text.h"

#pragma GCC visibility push(hidden)

/* Frees `block` when `new_size` is 0; allocates when `block` is NULL. */
typedef void *(*pf_allocator)(void *host, void *block, size_t old_size, size_t new_size);

typedef struct {
  pf_allocator allocator;
  void *host;
  struct pf_block *blocks;
  char *next;
  size_t left;
  size_t size, limit; /* of all its blocks */
  bool failed;
  bool over_limit; /* it failed for that reason, not for want of memory */
  void *spare;     /* memory that one step of a call leaves for the next of its kind */
} pf_arena;

void pf_arena_init(pf_arena *arena, pf_allocator allocator, void *host);
/* Forgets every allocation and the limit, and keeps one small block for the next call. */
void pf_arena_reset(pf_arena *arena);
void pf_arena_free(pf_arena *arena);

/* Uninitialised memory, or NULL. */
void *pf_alloc(pf_arena *arena, size_t count, size_t size);
void *pf_alloc_zeroed(pf_arena *arena, size_t count, size_t size);
#define PF_NEW(arena, type) ((type *)pf_alloc_zeroed(arena, 1, sizeof(type)))
#define PF_ARRAY(arena, type, count) ((type *)pf_alloc(arena, count, sizeof(type)))

pf_text pf_copy(pf_arena *arena, pf_text text);
/* A copy with each run of white space made one space, and none at the ends. */
pf_text pf_collapse(pf_arena *arena, pf_text text);
/* A copy with its ASCII letters in lower case. */
pf_text pf_lower(pf_arena *arena, pf_text text);

typedef struct {
  void **items;
  size_t count, capacity;
} pf_list;

/* Ignores NULL, so that a failed allocation can be passed straight in. */
void pf_list_add(pf_arena *arena, pf_list *list, void *item);
/* Allocates a zeroed item and adds it. */
void *pf_list_new(pf_arena *arena, pf_list *list, size_t size);
#define PF_LIST_NEW(arena, list, type) ((type *)pf_list_new(arena, list, sizeof(type)))

static inline void *pf_list_at(const pf_list *list, size_t index) {
  return index < list->count ? list->items[index] : NULL;
}

/* Loops over a list; the body may use `break` and `continue`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `type` and `item` make a declaration. */
#define PF_EACH(type, item, list)                                                                  \
  for (size_t item##_index = 0, item##_once = 1; item##_once; item##_once = 0)                     \
    for (type * item; (item = pf_list_at(&(list), item##_index)); item##_index++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Bytes that grow at the end. Start one as `{.arena = arena}`. */
typedef struct {
  pf_arena *arena;
  char *data;
  size_t size, capacity;
} pf_buffer;

bool pf_buffer_grow(pf_buffer *buffer, size_t extra);

/* Adds `size` uninitialised bytes and returns them, or NULL. */
static inline void *pf_buffer_extend(pf_buffer *buffer, size_t size) {
  if (size >= buffer->capacity - buffer->size && !pf_buffer_grow(buffer, size)) return NULL;
  buffer->size += size;
  return buffer->data + buffer->size - size;
}

static inline void pf_put(pf_buffer *buffer, const void *bytes, size_t size) {
  void *room = size > 0 ? pf_buffer_extend(buffer, size) : NULL;
  if (room) memcpy(room, bytes, size);
}

static inline void pf_put_text(pf_buffer *buffer, pf_text text) {
  pf_put(buffer, text.data, text.size);
}
static inline void pf_put_string(pf_buffer *buffer, const char *string) {
  pf_put(buffer, string, strlen(string));
}
static inline void pf_put_char(pf_buffer *buffer, char c) {
  pf_put(buffer, &c, 1);
}
static inline pf_text pf_buffer_text(const pf_buffer *buffer) {
  return buffer->data ? (pf_text){buffer->data, buffer->size} : PF_NO_TEXT;
}

void pf_put_count(pf_buffer *buffer, size_t count);
void pf_buffer_insert(pf_buffer *buffer, size_t at, pf_text text);

#pragma GCC visibility pop
#endif
