--- The shapes of a geometry from any tool.
local core = require "pidflo.internal.core"
local crs = require "pidflo.internal.geojson.crs"
local raw = require "pidflo.internal.geojson.raw"
local ring = require "pidflo.internal.geojson.ring"

local shapes = {}

local each, get, join, number_at = raw.each, raw.get, raw.join, raw.number_at

local POSITION = "RFC 7946 3.1.1"
local MEMBERS = { MultiPoint = "Point", MultiPolygon = "Polygon" }

---@class pidflo.GeoJsonInput: pidflo.Allowance
---@field report pidflo.Report

---@param position any
---@param path string
---@param report pidflo.Report
---@return pidflo.Point?
local function read_position(position, path, report)
  local lon, lat, alt = number_at(position, 1), number_at(position, 2), number_at(position, 3)
  if not (lon and lat) then
    report:fault("number", path, "a position is a list of numbers, longitude first", POSITION)
    return nil
  end
  local function is_quoted(axis) return type(get(position, axis)) == "string" end
  if is_quoted(3) and not alt then
    report:fault("number", path, "the altitude is not a number, and is dropped", POSITION)
  elseif is_quoted(1) or is_quoted(2) or is_quoted(3) then
    report:fault("number-spelling", path, "numbers must not be in quotes", POSITION)
  end
  return { lat = lat, lon = lon, alt = alt }
end

---@param rings any
---@param path string
---@param report pidflo.Report
---@return pidflo.Point[]?
local function read_outer_ring(rings, path, report)
  local points, outer, is_level = {}, join(path, 1), true
  for i, position in each(get(rings, 1)) do
    points[i] = read_position(position, join(outer, i), report)
    if not points[i] then return nil end
    is_level = is_level and points[i].alt == points[1].alt
  end
  if not is_level then
    report:warn("value-dropped", outer, "the altitudes differ, and are dropped", "RFC 5491 5.1")
    for _, point in ipairs(points) do
      point.alt = nil
    end
  end
  local first, last = points[1], points[#points]
  if first and (first.lat ~= last.lat or first.lon ~= last.lon) then
    report:fault("ring-open", outer, "the ring is not closed", "RFC 7946 3.1.6")
  end
  if get(rings, 2) then
    local message = "the polygon's holes are dropped; pidflo.areas keeps those of a service area"
    report:warn("value-dropped", join(path, 2), message)
  end
  return points
end

---@param kind "Point"|"Polygon"
---@param coordinates any
---@param path string
---@param input pidflo.GeoJsonInput
---@return pidflo.Shape?
local function read_shape(kind, coordinates, path, input)
  local report, checked, refusals = input.report, nil, nil
  if kind == "Point" then
    local point, _ = read_position(coordinates, path, report), nil
    if point then checked, _, refusals = core.adopt(point) end
  else
    local points = read_outer_ring(coordinates, path, report)
    if points then checked, refusals = ring.adopt(points, path, report, input) end
  end
  for _, finding in ipairs(refusals or checked and checked.findings or {}) do
    finding.path = path
    report:add(finding)
  end
  return checked and checked.locations[1].shape
end

--- Appends the shapes that can be read to `found`.
---@param geometry any
---@param path string
---@param input pidflo.GeoJsonInput
---@param datum "WGS84"|"NAD83" That of what holds the geometry
---@param found pidflo.Shape[]
---@param nested? boolean
function shapes.read(geometry, path, input, datum, found, nested)
  datum = crs.datum_of(geometry, path, input.report, datum)
  if not datum then return end
  raw.check_kind(geometry, path, input.report)
  local kind, at = raw.kind_of(geometry), join(path, "coordinates")
  local function keep(shape)
    if shape and datum ~= "WGS84" then shape.datum = datum end
    found[#found + 1] = shape
  end
  if kind == "GeometryCollection" and not nested then
    for i, member in each(get(geometry, "geometries")) do
      shapes.read(member, join(join(path, "geometries"), i), input, datum, found, true)
    end
  elseif MEMBERS[kind] then
    for i, member in each(get(geometry, "coordinates")) do
      keep(read_shape(MEMBERS[kind], member, join(at, i), input))
    end
  elseif kind == "Point" or kind == "Polygon" then
    keep(read_shape(kind, get(geometry, "coordinates"), at, input))
  else
    local shown = type(kind) == "string" and '"' .. core.show(kind) .. '"' or "a missing type"
    local message = shown .. " is not a point or a polygon"
    input.report:fault("shape-unsupported", join(path, "type"), message)
  end
end

return shapes
