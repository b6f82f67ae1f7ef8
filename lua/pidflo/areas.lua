--- Service areas: whose area a location is in. See docs/areas.md.
local arguments = require "pidflo.internal.arguments"
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local crs = require "pidflo.internal.geojson.crs"
local files = require "pidflo.internal.files"
local findings = require "pidflo.internal.findings"
local json = require "pidflo.internal.json"

---@class pidflo.areas
local areas = {}

local DEFAULT_MAX_SIZE = 256 * 1024 * 1024
local NEW_OPTIONS, LOAD_OPTIONS = { strict = "boolean" }, { max_size = "limit" }

---@class pidflo.Area
---@field index integer The feature's place in the file, from 1
---@field id? string|number
---@field properties table

---@class pidflo.Match
---@field area pidflo.Area
---@field probability? number In percent. A match by address has none

---@class pidflo.Boundary
---@field geometry? { type: "MultiPolygon", coordinates: number[][][][] }
---@field civic? pidflo.Civic[]

---@class pidflo.AreaSet
---@field areas pidflo.Area[]
---@field findings? pidflo.Finding[]
local Set = {}

--- The best match, or a failure with the code "no-answer".
---@type fun(self: pidflo.AreaSet, value: pidflo.Value): pidflo.Match?, string?, pidflo.Finding[]?
Set.find = core.areas_find

--- All matches, best first.
---@type fun(self: pidflo.AreaSet, value: pidflo.Value, options?: { limit?: integer }): pidflo.Match[]?, string?, pidflo.Finding[]?
Set.overlaps = core.areas_overlaps

--- New tables, each time.
---@type fun(self: pidflo.AreaSet, area: pidflo.Area): pidflo.Boundary
Set.boundary = core.areas_boundary

---@param set pidflo.AreaSet
---@return string
local function describe(set)
  local count = #getmetatable(set)[2]
  return ("a set of %d area%s"):format(count, count == 1 and "" or "s")
end

---@param geojson table
---@param strict? boolean
---@return pidflo.AreaSet?, string?, pidflo.Finding[]?
local function build(geojson, strict)
  local index, own, found = core.areas_new(geojson, strict, crs.refusal)
  if not index then return nil, own, found end
  -- The user may sort this list; the core finds the other in the metatable.
  local set = { areas = {}, findings = found[1] and found or nil }
  for i = 1, #own do
    set.areas[i] = own[i]
  end
  return setmetatable(set, { index, own, __index = Set, __tostring = describe })
end

---@param geojson table A FeatureCollection, a Feature or a geometry
---@param options? { strict?: boolean }
---@return pidflo.AreaSet?, string?, pidflo.Finding[]?
function areas.new(geojson, options)
  arguments.check("new", 1, geojson, "table")
  return build(geojson, arguments.options("new", 2, options, NEW_OPTIONS).strict)
end

---@param bytes string
---@param options { strict?: boolean, max_size: number }
---@return pidflo.AreaSet?, string?, pidflo.Finding[]?
local function build_from_text(bytes, options)
  local report = findings.report("offset", "RFC 8259 2")
  if report:check_size(bytes, options) then return report:failure() end
  local geojson, problem = json.decode(ascii.without_bom(core.from_utf16(bytes) or bytes))
  if not geojson then return report:refuse("malformed", 0, problem) end
  return build(geojson, options.strict)
end

---@param path string Of a GeoJSON file
---@param options? { strict?: boolean, max_size?: integer }
---@return pidflo.AreaSet?, string?, pidflo.Finding[]?
function areas.load(path, options)
  arguments.check("load", 1, path, "string")
  options = arguments.options("load", 2, options, NEW_OPTIONS, LOAD_OPTIONS)
  options.max_size = options.max_size or DEFAULT_MAX_SIZE
  local bytes, problem = files.read(path, options.max_size)
  if not bytes then return nil, problem, {} end
  local set, message, found = build_from_text(bytes, options)
  if set then return set end
  return nil, core.escape(path) .. ": " .. message, found
end

return areas
