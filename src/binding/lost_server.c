/* pidflo.lost.server. Only its Lua half calls these, and that keeps the sets' indexes alive. */
#include <time.h>

#include "binding/areas/set.h"
#include "binding/convert/pull.h"
#include "binding/convert/push.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/lost/pull.h"
#include "check/lost/message.h"
#include "lost/answer.h"
#include "xml/lost/read.h"

/* As for a set, its address tells our userdata from any other. */
static const char MARK;

typedef struct {
  const char *mark; /* only while the directory is whole */
  pf_directory directory;
} handle;

static int collect(lua_State *L) {
  handle *owner = lua_touserdata(L, 1);
  owner->mark = NULL;
  pf_arena_free(&owner->directory.arena);
  return 0;
}

/* Making one */

enum { SOURCE = 1, SETS, MAPPINGS, PATHS };

static pf_list pull_sets(pf_call *call) {
  lua_State *L = call->L;
  pf_list sets = {0};
  int top = lua_gettop(L);
  for (size_t i = 1; i <= lua_rawlen(L, SETS); i++, lua_settop(L, top)) {
    lua_rawgeti(L, SETS, (pf_lua_index)i);
    pf_list_add(call->report.arena, &sets, (void *)pf_check_set(L, top + 1));
  }
  return sets;
}

/* NULL, and reported, if it is unusable. Forgets the mapping before it, to keep the arena small. */
static const pf_lost_mapping *pull_mapping(pf_call *call, size_t index, bool needs_service) {
  lua_State *L = call->L;
  pf_report *report = &call->report;
  if (report->findings.count == 0) pf_arena_reset(report->arena);
  lua_rawgeti(L, PATHS, (pf_lua_index)index + 1);
  lua_rawgeti(L, MAPPINGS, (pf_lua_index)index + 1);
  pf_lost_mapping *mapping =
      pf_pull_record(call, &pf_lost_mapping_record, (pf_where){.name = pf_to_text(L, -2).data});
  lua_pop(L, 2);
  if (!mapping) return NULL;
  /* Each answer supplies what the checks would miss. */
  bool has_expiry = mapping->expires.size > 0;
  if (!has_expiry) mapping->expires = PF_TEXT("NO-CACHE");
  pf_vet_lost_mapping(call, mapping);
  pf_check_lost_mapping(report, mapping);
  if (!has_expiry) mapping->expires = PF_NO_TEXT;
  if (needs_service && mapping->service.size == 0) mapping->service = PF_TEXT("urn:service:sos");
  return pf_report_reaches(report, PF_UNUSABLE) ? NULL : mapping;
}

static bool is_sound(const pf_call *call, const pf_directory *directory) {
  call->report.arena->failed |= directory->arena.failed;
  return !pf_report_reaches(&call->report, PF_UNUSABLE);
}

static bool fill(pf_call *call, pf_directory *directory, pf_text source) {
  if (!pf_is_server_name(source))
    return PF_REJECT(&call->report, PF_VALUE,
                     ((pf_where){.name = "source", .clause = "RFC 5222 4"}),
                     "\"%s\" is not a name such as lost.example.org", pf_show(source).text);
  pf_list sets = pull_sets(call);
  pf_directory_open(directory, source, &sets);
  const pf_lost_mapping *mapping;
  PF_EACH (pf_layer, layer, directory->layers)
    for (uint32_t area = 0; area < layer->set->area_count && is_sound(call, directory); area++)
      if ((mapping = pull_mapping(call, directory->entries.count, true)))
        pf_directory_add(directory, &call->report, layer, area, mapping);
  size_t count = directory->entries.count;
  if (is_sound(call, directory) && lua_rawlen(call->L, MAPPINGS) > count &&
      (mapping = pull_mapping(call, count, false)))
    pf_directory_add_fallback(directory, &call->report, mapping);
  return is_sound(call, directory);
}

/* lost_directory(source, sets, mappings, paths): the directory, its answer when memory has run out,
 * and the findings. There is a mapping for each area in turn, and then the default one, if any. */
static int new_directory(lua_State *L) {
  pf_text source = pf_check_text(L, SOURCE);
  for (int list = SETS; list <= PATHS; list++) luaL_checktype(L, list, LUA_TTABLE);
  pf_call call;
  pf_call_begin(&call, L, (pf_options){0});
  call.report.encoding = true;
  handle *owner = pf_push_owner(L, sizeof *owner, offsetof(handle, directory.arena), collect);
  if (!fill(&call, &owner->directory, source)) return pf_return_failure(&call);
  owner->mark = &MARK;
  pf_push_text(L, pf_lost_refuse(call.report.arena, &owner->directory, PF_LOST_INTERNAL_ERROR,
                                 PF_TEXT("not enough memory")));
  pf_report_finish(&call.report);
  pf_push_findings(L, &call.report.findings);
  return pf_call_end(&call, 3);
}

/* Answering */

static const pf_lost_message *read_request(pf_call *call, pf_text xml) {
  pf_xml_limits limits = {call->options.max_size, call->options.max_depth};
  pf_lost_message *request = NULL;
  if (pf_admit_input(call, xml, pf_where_line(1)))
    request = pf_lost_read(&call->report, &call->session->parser, xml, limits);
  if (request && !pf_report_reaches(&call->report, PF_FATAL)) {
    pf_check_lost(&call->report, request);
    pf_vet_lost_path(call, request); /* The answer repeats it. */
  }
  pf_lift_memory_limit(call);
  return pf_report_reaches(&call->report, PF_FATAL) ? NULL : request;
}

/* lost_answer(directory, xml, now) */
static int answer(lua_State *L) {
  const handle *owner = lua_touserdata(L, 1);
  luaL_argcheck(L, owner && lua_rawlen(L, 1) == sizeof *owner && owner->mark == &MARK, 1,
                "a directory expected");
  pf_text xml = lua_type(L, 2) == LUA_TSTRING ? pf_to_text(L, 2) : PF_TEXT("");
  double now = lua_isnoneornil(L, 3) ? (double)time(NULL) : lua_tonumber(L, 3);
  pf_call call;
  pf_call_begin(&call, L,
                (pf_options){.max_size = PF_DEFAULT_MAX_SIZE, .max_depth = PF_DEFAULT_MAX_DEPTH});
  pf_arena *arena = call.report.arena;
  const pf_lost_message *request = read_request(&call, xml);
  if (arena->failed) return pf_call_end(&call, 0);
  pf_push_text(L, request ? pf_lost_answer(arena, &owner->directory, request, now)
                          : pf_lost_refuse(arena, &owner->directory, PF_LOST_BAD_REQUEST,
                                           pf_finding_describe(arena, call.report.cause)));
  return pf_call_end(&call, 1);
}

const luaL_Reg pf_lost_server_functions[] = {
    {"lost_directory", new_directory}, {"lost_answer", answer}, {NULL, NULL}};
