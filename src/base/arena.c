#include "base/arena.h"

/* Under AddressSanitizer, gaps between allocations let it see overruns inside a block. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define GUARDED
#endif
#endif
#if defined(GUARDED) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

/* A test makes this tiny, so that each allocation can fail by itself. */
#ifndef PF_BLOCK_SIZE
#define PF_BLOCK_SIZE (32 * 1024)
#endif

enum { BLOCK_SIZE = PF_BLOCK_SIZE, ALIGNMENT = 8 };

struct pf_block {
  struct pf_block *older;
  size_t size;
  _Alignas(ALIGNMENT) char bytes[];
};

void pf_arena_init(pf_arena *arena, pf_allocator allocator, void *host) {
  *arena = (pf_arena){.allocator = allocator, .host = host, .limit = SIZE_MAX};
}

static void free_newest(pf_arena *arena) {
  struct pf_block *block = arena->blocks;
  arena->blocks = block->older;
  arena->size -= block->size;
  ASAN_UNPOISON_MEMORY_REGION(block->bytes, block->size);
  arena->allocator(arena->host, block, sizeof *block + block->size, 0);
}

void pf_arena_reset(pf_arena *arena) {
  while (arena->blocks && (arena->blocks->older || arena->blocks->size > BLOCK_SIZE))
    free_newest(arena);
  arena->next = arena->blocks ? arena->blocks->bytes : NULL;
  arena->left = arena->blocks ? arena->blocks->size : 0;
  arena->limit = SIZE_MAX;
  arena->failed = arena->over_limit = false;
  arena->spare = NULL;
  ASAN_POISON_MEMORY_REGION(arena->next, arena->left);
}

void pf_arena_free(pf_arena *arena) {
  while (arena->blocks) free_newest(arena);
  pf_arena_reset(arena);
}

static void *fail(pf_arena *arena) {
  arena->failed = true;
  return NULL;
}

static char *add_block(pf_arena *arena, size_t size) {
  if (arena->failed) return NULL;
  arena->over_limit = arena->size + size > arena->limit;
  if (arena->over_limit) return fail(arena);
  struct pf_block *block = arena->allocator(arena->host, NULL, 0, sizeof *block + size);
  if (!block) return fail(arena);
  block->older = arena->blocks;
  block->size = size;
  arena->blocks = block;
  arena->size += size;
  ASAN_POISON_MEMORY_REGION(block->bytes, size);
  return block->bytes;
}

void *pf_alloc(pf_arena *arena, size_t count, size_t size) {
  size_t wanted;
  if (__builtin_mul_overflow(count, size, &wanted) || wanted > SIZE_MAX / 4) return fail(arena);
  /* An empty array takes room too, so that NULL always means failure. */
  size_t padded = ((wanted > 0 ? wanted - 1 : 0) + GAP + ALIGNMENT) & ~(size_t)(ALIGNMENT - 1);
  char *memory;
  if (padded > arena->left && padded > BLOCK_SIZE / 4) {
    memory = add_block(arena, padded);
    if (!memory) return NULL;
  } else {
    if (padded > arena->left) {
      char *fresh = add_block(arena, BLOCK_SIZE);
      if (!fresh) return NULL;
      arena->next = fresh, arena->left = BLOCK_SIZE;
    }
    memory = arena->next;
    arena->next += padded, arena->left -= padded;
  }
  ASAN_UNPOISON_MEMORY_REGION(memory, wanted);
  return memory;
}

void *pf_alloc_zeroed(pf_arena *arena, size_t count, size_t size) {
  void *memory = pf_alloc(arena, count, size);
  return memory ? memset(memory, 0, count * size) : NULL;
}

pf_text pf_copy(pf_arena *arena, pf_text text) {
  char *copy = text.size > 0 ? pf_alloc(arena, text.size, 1) : NULL;
  return copy ? (pf_text){memcpy(copy, text.data, text.size), text.size} : PF_NO_TEXT;
}

pf_text pf_collapse(pf_arena *arena, pf_text text) {
  text = pf_text_trim(text);
  char *copy = text.size > 0 ? pf_alloc(arena, text.size, 1) : NULL;
  if (!copy) return PF_NO_TEXT;
  size_t size = 0;
  for (; size + 8 <= text.size && pf_above_space(text.data + size) == PF_TOP_BITS; size += 8)
    memcpy(copy + size, text.data + size, 8);
  for (size_t i = size; i < text.size; i++) {
    if ((unsigned char)text.data[i] > ' ' || !pf_is_space(text.data[i]))
      copy[size++] = text.data[i];
    else if (!pf_is_space(text.data[i + 1]))
      copy[size++] = ' ';
  }
  return (pf_text){copy, size};
}

pf_text pf_lower(pf_arena *arena, pf_text text) {
  char *copy = text.size > 0 ? pf_alloc(arena, text.size, 1) : NULL;
  if (!copy) return PF_NO_TEXT;
  for (size_t i = 0; i < text.size; i++) copy[i] = pf_to_lower(text.data[i]);
  return (pf_text){copy, text.size};
}

void pf_list_add(pf_arena *arena, pf_list *list, void *item) {
  if (!item) return;
  if (list->count == list->capacity) {
    size_t capacity = list->capacity ? 2 * list->capacity : 2;
    void **items = PF_ARRAY(arena, void *, capacity);
    if (!items) return;
    if (list->count > 0) memcpy(items, list->items, list->count * sizeof *items);
    list->items = items, list->capacity = capacity;
  }
  list->items[list->count++] = item;
}

void *pf_list_new(pf_arena *arena, pf_list *list, size_t size) {
  void *item = pf_alloc_zeroed(arena, 1, size);
  pf_list_add(arena, list, item);
  return item;
}

bool pf_buffer_grow(pf_buffer *buffer, size_t extra) {
  enum { SMALLEST = 64 };
  size_t needed = buffer->size + extra + SMALLEST;
  size_t capacity = needed > 2 * buffer->capacity ? needed : 2 * buffer->capacity;
  char *data = pf_alloc(buffer->arena, capacity, 1);
  if (!data) return false;
  if (buffer->size > 0) memcpy(data, buffer->data, buffer->size);
  buffer->data = data, buffer->capacity = capacity;
  return true;
}

void pf_put_count(pf_buffer *buffer, size_t count) {
  char digits[20];
  size_t at = sizeof digits;
  do digits[--at] = (char)('0' + count % 10);
  while ((count /= 10) > 0);
  pf_put(buffer, digits + at, sizeof digits - at);
}

void pf_buffer_insert(pf_buffer *buffer, size_t at, pf_text text) {
  if (text.size == 0 || at > buffer->size) return;
  size_t tail = buffer->size - at;
  if (!pf_buffer_extend(buffer, text.size)) return;
  memmove(buffer->data + at + text.size, buffer->data + at, tail);
  memcpy(buffer->data + at, text.data, text.size);
}
