/* What pidflo.privacy needs of the core. */
#include "binding/convert/results.h"
#include "binding/functions.h"
#include "binding/geo_arguments.h"
#include "geo/location/obscure.h"

/* kind_of(value) */
static int kind_of(lua_State *L) {
  static const char *const names[] = {
      [PF_IS_DOCUMENT] = "document", [PF_IS_LOCATION] = "location", [PF_IS_SHAPE] = "shape"};
  luaL_checktype(L, 1, LUA_TTABLE);
  lua_pushstring(L, names[pf_kind_of(L, 1)]);
  return 1;
}

/* grid_circle(location, previous, radius): false if the location has no position on the Earth.
 * `previous` is a document of circles that may be taken again. */
static int grid_circle(lua_State *L) {
  double radius = ceil(luaL_checknumber(L, 3));
  luaL_argcheck(L, radius >= 1 && isfinite(radius), 3, "a radius expected");
  pf_call call;
  pf_geo_begin(&call, L, 2, 3);
  const pf_document *given = pf_pull_writable(&call, 1), *previous = pf_pull_writable(&call, 2);
  if (!given || !previous) return pf_return_failure(&call);
  pf_location *location = pf_list_at(&given->locations, 0);
  pf_shape circle;
  if (location && pf_obscure(&call.report, location, radius, &previous->locations, &circle))
    return pf_return_shape(&call, circle);
  if (pf_report_reaches(&call.report, PF_UNUSABLE)) return pf_return_failure(&call);
  lua_pushboolean(L, false);
  return pf_call_end(&call, 1);
}

const luaL_Reg pf_privacy_functions[] = {
    {"kind_of", kind_of}, {"grid_circle", grid_circle}, {NULL, NULL}};
