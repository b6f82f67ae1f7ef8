/* pidflo.tlv, pidflo.dhcp, pidflo.lldp and pidflo.gad */
#include "binary/binary.h"
#include "binary/gad/gad.h"
#include "binding/convert/pull.h"
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/gad/area.h"
#include "check/check.h"

static pf_binary_options binary_options(const pf_options *options) {
  return (pf_binary_options){options->spans, options->v6, options->resolution, options->fine,
                             options->json};
}

static int decode(lua_State *L, pf_binary_reader *read, unsigned own_options) {
  pf_text bytes = pf_check_text(L, 1);
  pf_call call;
  pf_call_begin(&call, L,
                pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_SPANS | own_options));
  if (!pf_admit_input(&call, bytes, (pf_where){.kind = PF_AT_BYTE}))
    return pf_return_failure(&call);
  return pf_return_decoded(&call, read(&call.report, bytes, binary_options(&call.options)));
}

static int encode(lua_State *L, pf_binary_writer *write, unsigned own_options) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_options options = pf_read_options(L, 2, PF_ENCODER_OPTIONS | own_options);
  luaL_argcheck(L, !(options.v6 && options.resolution), 2, "DHCPv6 has no option with resolution");
  pf_call call;
  pf_call_begin(&call, L, options);
  pf_document *document = pf_pull_for_encoder(&call);
  if (!document) return pf_return_failure(&call);
  return pf_return_encoded(&call, write(&call.report, document, binary_options(&options)));
}

static int tlv_decode(lua_State *L) {
  return decode(L, pf_tlv_read, 0);
}
static int tlv_encode(lua_State *L) {
  return encode(L, pf_tlv_write, 0);
}
static int dhcp_decode(lua_State *L) {
  return decode(L, pf_dhcp_read, PF_OPTION_V6);
}
static int dhcp_encode(lua_State *L) {
  return encode(L, pf_dhcp_write, PF_OPTION_V6 | PF_OPTION_RESOLUTION);
}
static int lldp_decode(lua_State *L) {
  return decode(L, pf_lldp_read, 0);
}
static int lldp_encode(lua_State *L) {
  return encode(L, pf_lldp_write, 0);
}

static int gad_decode(lua_State *L) {
  bool is_table = lua_istable(L, 1);
  pf_text bytes = pf_to_text(L, 1);
  if (!is_table && !bytes.data)
    luaL_argerror(L, 1,
                  lua_pushfstring(L, "string or table expected, got %s", luaL_typename(L, 1)));
  pf_options given =
      pf_read_options(L, 2, PF_DECODER_OPTIONS | PF_OPTION_SPANS | PF_OPTION_VELOCITY);
  given.repairs = true;
  pf_binary_options options = binary_options(&given);
  pf_call call;
  pf_call_begin(&call, L, given);
  if (!is_table && !pf_admit_input(&call, bytes, (pf_where){.kind = PF_AT_BYTE}))
    return pf_return_failure(&call);
  pf_document *document =
      is_table ? pf_pull_gad_area(&call, 1) : pf_gad_read(&call.report, bytes, options);
  /* The shape is checked alone, so that a velocity cannot stand in for one that is refused. */
  if (document) pf_check_decoded(&call.report, document);
  if (document && given.velocity.data)
    pf_gad_read_velocity(&call.report, given.velocity, options, document);
  return pf_return_checked(&call, document);
}

static int gad_encode(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  pf_options options = pf_read_options(L, 2, PF_ENCODER_OPTIONS | PF_OPTION_FINE | PF_OPTION_JSON);
  luaL_argcheck(L, !(options.fine && options.json), 2, "the JSON form has no fine shapes");
  if (!options.json) return encode(L, pf_gad_write, PF_OPTION_FINE | PF_OPTION_JSON);
  pf_call call;
  pf_call_begin(&call, L, options);
  pf_document *document = pf_pull_for_encoder(&call);
  pf_gad_area area;
  if (!document || !pf_gad_fit(&call.report, document, binary_options(&options), &area) ||
      !pf_accept_losses(&call))
    return pf_return_failure(&call);
  pf_push_gad_area(L, &area);
  return pf_call_end(&call, 1);
}

static int gad_encode_velocity(lua_State *L) {
  return encode(L, pf_gad_write_velocity, 0);
}

const luaL_Reg pf_binary_functions[] = {{"tlv_decode", tlv_decode},
                                        {"tlv_encode", tlv_encode},
                                        {"dhcp_decode", dhcp_decode},
                                        {"dhcp_encode", dhcp_encode},
                                        {"lldp_decode", lldp_decode},
                                        {"lldp_encode", lldp_encode},
                                        {"gad_decode", gad_decode},
                                        {"gad_encode", gad_encode},
                                        {"gad_encode_velocity", gad_encode_velocity},
                                        {NULL, NULL}};
