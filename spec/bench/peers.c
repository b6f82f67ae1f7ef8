/* What libxml2 alone costs, for the benchmark to compare with. */
#include <lauxlib.h>
#include <libxml/parser.h>
#include <lua.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* The bytes that malloc has handed out, or 0 if it cannot tell. */
static int heap(lua_State *L) {
#ifdef __GLIBC__
  struct mallinfo2 counts = mallinfo2();
  lua_pushnumber(L, (lua_Number)(counts.uordblks + counts.hblkhd));
#else
  lua_pushnumber(L, 0);
#endif
  return 1;
}

/* What a program that reads from a tree pays before it has one value. */
static int tree(lua_State *L) {
  size_t size;
  const char *xml = luaL_checklstring(L, 1, &size);
  xmlDocPtr document = xmlReadMemory(xml, (int)size, NULL, NULL, XML_PARSE_NONET);
  lua_pushboolean(L, document != NULL);
  xmlFreeDoc(document);
  return 1;
}

static void on_start(void *user, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
  (void)user, (void)local, (void)prefix, (void)uri, (void)namespace_count, (void)namespaces;
  (void)attribute_count, (void)defaulted_count, (void)attributes;
}

static void on_end(void *user, const xmlChar *local, const xmlChar *prefix, const xmlChar *uri) {
  (void)user, (void)local, (void)prefix, (void)uri;
}

static void on_text(void *user, const xmlChar *text, int size) {
  (void)user, (void)text, (void)size;
}

/* The floor for any reader built on libxml2: a reused push context, and callbacks that do nothing.
 */
static int sax(lua_State *L) {
  size_t size;
  const char *xml = luaL_checklstring(L, 1, &size);
  xmlParserCtxtPtr context = *(xmlParserCtxtPtr *)lua_touserdata(L, lua_upvalueindex(1));
  xmlCtxtResetPush(context, NULL, 0, NULL, NULL);
  lua_pushboolean(L, xmlParseChunk(context, xml, (int)size, 1) == 0);
  return 1;
}

static int free_context(lua_State *L) {
  xmlFreeParserCtxt(*(xmlParserCtxtPtr *)lua_touserdata(L, 1));
  return 0;
}

__attribute__((visibility("default"))) int luaopen_peers(lua_State *L);

int luaopen_peers(lua_State *L) {
  xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                           .startElementNs = on_start,
                           .endElementNs = on_end,
                           .characters = on_text,
                           .ignorableWhitespace = on_text};
  lua_newtable(L);
  lua_pushcfunction(L, tree);
  lua_setfield(L, -2, "tree");
  lua_pushcfunction(L, heap);
  lua_setfield(L, -2, "heap");

  xmlParserCtxtPtr *context = lua_newuserdata(L, sizeof(xmlParserCtxtPtr));
  *context = xmlCreatePushParserCtxt(&handler, NULL, NULL, 0, NULL);
  if (!*context) return luaL_error(L, "not enough memory");
  lua_newtable(L);
  lua_pushcfunction(L, free_context);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
  lua_pushcclosure(L, sax, 1);
  lua_setfield(L, -2, "sax");
  return 1;
}
