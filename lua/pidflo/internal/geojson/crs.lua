--- Before RFC 7946, a "crs" member of any object could name any coordinate system.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local raw = require "pidflo.internal.geojson.raw"

local crs = {}

local get = raw.get

--- By EPSG code, or by name without its punctuation. The realisations of NAD83 are HARN, CSRS,
--- NSRS2007 and 2011.
local DATUMS = {
  ["4326"] = "WGS84", ["4979"] = "WGS84", crs84 = "WGS84", crs84h = "WGS84", wgs84 = "WGS84",
  ["4269"] = "NAD83", crs83 = "NAD83", nad83 = "NAD83",
  ["4152"] = "NAD83", ["4617"] = "NAD83", ["4759"] = "NAD83", ["6318"] = "NAD83",
}

---@param system any
---@return string
local function name_of(system)
  local properties = get(system, "properties")
  local name = get(properties, "name") or get(properties, "code") or get(properties, "urn")
    or get(properties, "href") or get(properties, "wkid") or system
  if type(name) == "number" then return core.format_number(name) end
  return type(name) == "string" and name or "?"
end

---@param name string
---@return "WGS84"|"NAD83"|nil
local function datum_named(name)
  name = ascii.lower(ascii.trim(name)):sub(-100)
  return DATUMS[name:match("/epsg/(%d%d%d%d)/") or name:match("[:/#]([0-9a-z]+)/?$")]
    or DATUMS["crs" .. (name:match("crs:(8[34]h?)$") or "")]
    or DATUMS[name:gsub("[ _%-]", "")]
end

--- Why a "crs" member is of no use, unless it names WGS 84, NAD83 or nothing.
---@param system any
---@return string? refusal
---@return "WGS84"|"NAD83"|nil datum
function crs.refusal(system)
  if not raw.is_filled(system) and type(system) ~= "string" and type(system) ~= "number" then
    return nil
  end
  local name = name_of(system)
  local datum = datum_named(name)
  if datum then return nil, datum end
  return ('the coordinate system "%s" is not supported'):format(core.show(name))
end

--- The datum of what an object holds.
---@param object any
---@param path string
---@param report pidflo.Report
---@param outer "WGS84"|"NAD83" The datum of what holds the object
---@return "WGS84"|"NAD83"|nil datum Nil, and reported, if it is neither
function crs.datum_of(object, path, report, outer)
  local refusal, datum = crs.refusal(get(object, "crs"))
  if not refusal and not datum then return outer end
  local at = raw.join(path, "crs")
  if refusal then
    report:fault("crs-unsupported", at, refusal, "RFC 7946 4")
  elseif datum == "NAD83" then
    report:warn("crs-nad83", at, "the positions are in NAD83; GeoJSON has WGS 84", "RFC 7946 4")
  end
  return datum
end

return crs
