/* Usage: meter SCRIPT [ARGUMENT...]
 * Runs a Lua script with the module "meter", which counts memory and can refuse it. The core takes
 * its memory from Lua's allocator, so two hooks see all of it: that one and libxml2's. */
#include "host.h"

#include <libxml/parser.h>
#include <stddef.h>
#include <string.h>

typedef enum { LUA_HEAP, XML_HEAP } heap;

static size_t used, peak;
static struct {
  heap which;
  double asked, first, last;
} refusal;

typedef union {
  size_t size;
  max_align_t alignment;
} header;

static size_t size_of(const void *block) {
  return block ? ((const header *)block - 1)->size : 0;
}

static void release(void *block) {
  used -= size_of(block);
  if (block) free((header *)block - 1);
}

static bool is_refused(heap which) {
  return which == refusal.which && ++refusal.asked >= refusal.first &&
         refusal.asked <= refusal.last;
}

static void *resize(heap which, void *block, size_t size) {
  size_t old_size = size_of(block);
  /* Before 5.4, Lua takes for granted that a block can shrink. */
  if (size > old_size && is_refused(which)) return NULL;
  header *moved = realloc(block ? (header *)block - 1 : NULL, sizeof *moved + size);
  if (!moved) return NULL;
  moved->size = size;
  used += size - old_size;
  if (used > peak) peak = used;
  return moved + 1;
}

static void *allocate_for_lua(void *host, void *block, size_t old_size, size_t size) {
  (void)host;
  host_require(!block || size_of(block) == old_size, "a block is returned with its own size");
  if (size > 0) return resize(LUA_HEAP, block, size);
  release(block);
  return NULL;
}

static void *resize_for_xml(void *block, size_t size) {
  return resize(XML_HEAP, block, size);
}

static void *allocate_for_xml(size_t size) {
  return resize(XML_HEAP, NULL, size);
}

static char *copy_for_xml(const char *text) {
  char *copy = allocate_for_xml(strlen(text) + 1);
  return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

/* With no memory for a context, libxml2 has only the host's handler to tell. */
static void ignore_complaint(void *context, const char *format, ...) {
  (void)context, (void)format;
}

/* starve(heap, first, last, f): calls f while those of its allocations fail. Gives whether it asked
 * for that many, then what pcall would. */
static int starve(lua_State *L) {
  static const char *const heaps[] = {"lua", "libxml2", NULL};
  refusal.which = (heap)luaL_checkoption(L, 1, NULL, heaps);
  refusal.asked = 0;
  refusal.first = luaL_checknumber(L, 2);
  refusal.last = luaL_checknumber(L, 3);
  lua_settop(L, 4);
  int status = lua_pcall(L, 0, LUA_MULTRET, 0);
  refusal.last = 0;
  luaL_checkstack(L, 1, NULL);
  lua_pushboolean(L, refusal.asked >= refusal.first);
  lua_replace(L, 2);
  lua_pushboolean(L, status == 0);
  lua_replace(L, 3);
  return lua_gettop(L) - 1;
}

/* read(): the bytes in use, and the most since the last reading. */
static int read_meter(lua_State *L) {
  lua_pushnumber(L, (lua_Number)used);
  lua_pushnumber(L, (lua_Number)peak);
  peak = used;
  return 2;
}

int main(int count, char **arguments) {
  static const luaL_Reg functions[] = {{"starve", starve}, {"read", read_meter}, {NULL, NULL}};
  xmlMemSetup(release, allocate_for_xml, resize_for_xml, copy_for_xml);
  xmlInitParser();
  xmlSetGenericErrorFunc(NULL, ignore_complaint);
#if LUA_VERSION_NUM >= 505
  lua_State *L = lua_newstate(allocate_for_lua, NULL, 0);
#else
  lua_State *L = lua_newstate(allocate_for_lua, NULL);
#endif
  host_run_script(L, "meter", functions, count, arguments);
  xmlCleanupParser();
  host_require(used == 0, "all memory is returned");
  return 0;
}
