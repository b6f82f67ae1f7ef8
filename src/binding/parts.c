/* The parts of a message or a body, location or not. */
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "envelope/edit/entity.h"
#include "envelope/message.h"
#include "envelope/read/content.h"

/* Into the table on top. RFC 3261 7.3.1: a repeated header is one list. */
static void add_header(lua_State *L, pf_arena *arena, const pf_header *header) {
  pf_push_text(L, pf_header_name(header));
  lua_pushvalue(L, -1);
  lua_rawget(L, -3);
  bool is_repeated = !lua_isnil(L, -1);
  if (is_repeated)
    lua_pushliteral(L, ", ");
  else
    lua_pop(L, 1);
  pf_push_text(L, pf_header_value(arena, header));
  if (is_repeated) lua_concat(L, 3);
  lua_rawset(L, -3);
}

static void push_part(lua_State *L, pf_arena *arena, const pf_part *part, pf_text type,
                      bool is_whole) {
  lua_createtable(L, 0, 3);
  /* RFC 2046 5.1 */
  pf_set_text(L, "content_type", type.size > 0 ? type : PF_TEXT("text/plain"));
  pf_set_text(L, "body", part->body);
  lua_newtable(L);
  for (size_t i = 0; i < part->headers.count; i++) {
    const pf_header *header = &part->headers.items[i];
    if (header->kind != PF_CONTENT_TYPE_HEADER && (!is_whole || pf_is_content_header(header)))
      add_header(L, arena, header);
  }
  lua_setfield(L, -2, "headers");
}

static int return_parts(pf_call *call, pf_scan *scan, const pf_part *whole, pf_text content_type) {
  lua_State *L = call->L;
  if (pf_scan_has_ended(scan) || !pf_require_whole(scan, whole)) return pf_return_failure(call);
  lua_newtable(L);
  if (whole->closing.size > 0) {
    PF_EACH (const pf_part, part, whole->children) {
      push_part(L, scan->arena, part, pf_part_value(scan->arena, part, PF_CONTENT_TYPE_HEADER),
                false);
      lua_rawseti(L, -2, (pf_lua_index)part_index + 1);
    }
  } else if (whole->body.size > 0) {
    if (!content_type.data)
      content_type = pf_part_value(scan->arena, whole, PF_CONTENT_TYPE_HEADER);
    push_part(L, scan->arena, whole, pf_text_trim(content_type), true);
    lua_rawseti(L, -2, 1);
  }
  return scan->arena->failed ? pf_return_failure(call) : pf_call_end(call, 1);
}

static int sip_parts(lua_State *L) {
  pf_text input = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_OPTION_MAX_SIZE));
  pf_editable message;
  if (!pf_admit_input(&call, input, pf_where_line(1)) ||
      !pf_open_message(&message, &call.report, input))
    return pf_return_failure(&call);
  return return_parts(&call, &message.scan, message.whole, PF_NO_TEXT);
}

static int mime_parts(lua_State *L) {
  pf_text body = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 2, PF_OPTION_MAX_SIZE | PF_OPTION_CONTENT_TYPE));
  if (!pf_admit_input(&call, body, pf_where_line(1))) return pf_return_failure(&call);
  call.report.encoding = true;
  pf_scan scan = pf_scan_of(&call.report, body, "RFC 2046 5.1");
  pf_part *whole = pf_read_bare_body(&scan, call.options.content_type);
  if (!whole) return pf_return_failure(&call);
  pf_split_parts(&scan, whole);
  /* A plain body is given as it came, whatever its line ends and its first bytes. */
  if (whole->headers.count == 0 && whole->closing.size == 0 && !pf_claims_multipart(whole))
    whole->body = body;
  return return_parts(&call, &scan, whole, call.options.content_type);
}

/* other_parts(input, is_message): { content_type, line } for each part, however deep, that is no
 * location. It forgives what the decoders do. */
static int other_parts(lua_State *L) {
  pf_text input = pf_check_text(L, 1);
  bool is_message = lua_toboolean(L, 2);
  pf_call call;
  pf_call_begin(&call, L, pf_read_options(L, 3, PF_OPTION_MAX_SIZE));
  if (!pf_admit_input(&call, input, pf_where_line(1))) return pf_return_failure(&call);
  pf_scan scan = pf_scan_of(&call.report, input, "RFC 2046 5.1");
  pf_part *whole = is_message ? pf_read_whole_message(&scan) : pf_read_bare_body(&scan, PF_NO_TEXT);
  if (!whole) return pf_return_failure(&call);
  pf_list leaves = pf_split_parts(&scan, whole);
  pf_conveyance conveyed = {0};
  pf_read_conveyance(&scan, &whole->headers, &conveyed);
  pf_follow_pointers(&scan, &conveyed.pointers, &leaves);

  pf_xml_limits limits = {call.options.max_size, call.options.max_depth};
  pf_lua_index count = 0;
  lua_newtable(L);
  PF_EACH (const pf_part, leaf, leaves) {
    if (pf_text_skip_space(leaf->body).size == 0 ||
        pf_may_hold_location(&scan, leaf, leaf == whole, &call.session->parser, limits))
      continue;
    lua_createtable(L, 0, 2);
    pf_text type = leaf->media.type;
    pf_set_text(L, "content_type", type.size > 0 ? type : PF_TEXT("text/plain"));
    lua_pushinteger(L, (lua_Integer)pf_scan_where(&scan, leaf->body.data, NULL).number);
    lua_setfield(L, -2, "line");
    lua_rawseti(L, -2, ++count);
  }
  return scan.arena->failed ? pf_return_failure(&call) : pf_call_end(&call, 1);
}

const luaL_Reg pf_part_functions[] = {{"sip_parts", sip_parts},
                                      {"mime_parts", mime_parts},
                                      {"other_parts", other_parts},
                                      {NULL, NULL}};
