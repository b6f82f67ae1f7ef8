--- Reads GeoJSON: our own, which has the exact location in `properties`, and other tools'.
--- Tables are read raw, as in the core.
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local outlines = require "pidflo.internal.geojson.geometry"

local geojson_reader = {}

local POSITION = "RFC 7946 3.1.1"
local OWNERS = { tuple = true, device = true, person = true }
local MEMBERS = { MultiPoint = "Point", MultiPolygon = "Polygon" }
local DEPTHS = { Point = 0, MultiPoint = 1, Polygon = 2, MultiPolygon = 3 }

---@param value any
---@param key any
---@return any
local function get(value, key)
  if type(value) == "table" then return rawget(value, key) end
end

---@param value any
---@return boolean
local function is_filled(value)
  return type(value) == "table" and next(value) ~= nil
end

---@param list any
---@return fun(): integer?, any
local function each(list)
  local index = 0
  return function()
    index = index + 1
    local item = get(list, index)
    if item ~= nil then return index, item end
  end
end

---@param path string
---@param key string|integer
---@return string
local function join(path, key)
  if type(key) == "number" then return ("%s[%d]"):format(path, key) end
  return path == "" and key or path .. "." .. key
end

--- Before RFC 7946, a "crs" member of any object could name any coordinate system.
---@param object any
---@param path string
---@param report pidflo.Report
---@return boolean
local function is_wgs84(object, path, report)
  local system = get(object, "crs")
  if not is_filled(system) and type(system) ~= "string" then return true end
  local name = get(get(system, "properties"), "name") or system
  if type(name) ~= "string" then name = "?" end
  if name:find("CRS:?84h?$") or name:find("[:/]4326$") or name:find("[:/]4979$") then
    return true
  end
  local message = ('the coordinate system "%s" is not supported'):format(core.show(name))
  report:fault("crs-unsupported", join(path, "crs"), message, "RFC 7946 4")
  return false
end

--- Some tools write numbers in quotes.
---@param position any
---@param axis integer
---@return number?
local function number_at(position, axis)
  local value = get(position, axis)
  if type(value) == "string" then return core.parse_number(value) end
  return type(value) == "number" and value or nil
end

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
---@return pidflo.Shape?
local function read_polygon(rings, path, report)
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
    report:warn("value-dropped", join(path, 2), "the polygon's holes are dropped")
  end
  -- RFC 7946 3.1.6 asks readers to take either direction.
  return outlines.shape_of { shape = { type = "polygon", points = points } }
end

---@param kind any
---@param coordinates any
---@param path string
---@param report pidflo.Report
---@param shapes pidflo.Shape[]
local function read_shapes(kind, coordinates, path, report, shapes)
  if MEMBERS[kind] then
    for i, member in each(coordinates) do
      read_shapes(MEMBERS[kind], member, join(path, i), report, shapes)
    end
    return
  end
  local shape = (kind == "Point" and read_position or read_polygon)(coordinates, path, report)
  if not shape then return end
  local checked, _, refusals = core.adopt(shape)
  for _, finding in ipairs(refusals or checked.findings or {}) do
    finding.path = path
    report:add(finding)
  end
  shapes[#shapes + 1] = checked and checked.locations[1].shape
end

---@param geometry any
---@param path string
---@param report pidflo.Report
---@param shapes pidflo.Shape[]
---@param nested? boolean
local function read_geometry(geometry, path, report, shapes, nested)
  if not is_wgs84(geometry, path, report) then return end
  local kind = get(geometry, "type")
  if kind == "GeometryCollection" and not nested then
    for i, member in each(get(geometry, "geometries")) do
      read_geometry(member, join(join(path, "geometries"), i), report, shapes, true)
    end
  elseif kind == "Point" or kind == "Polygon" or MEMBERS[kind] then
    read_shapes(kind, get(geometry, "coordinates"), join(path, "coordinates"), report, shapes)
  else
    local shown = type(kind) == "string" and '"' .. core.show(kind) .. '"' or "a missing type"
    report:fault("shape-unsupported", join(path, "type"), shown .. " is not a point or a polygon")
  end
end

---@class pidflo.Extent
---@field low number[] West and south
---@field high number[] East and north
---@field count integer Of positions

---@param coordinates any
---@param depth integer How many lists lie around each position
---@param extent pidflo.Extent
local function widen(coordinates, depth, extent)
  if depth > 0 then
    for _, inner in each(coordinates) do
      widen(inner, depth - 1, extent)
    end
    return
  end
  extent.count = extent.count + 1
  for axis = 1, 2 do
    local value = number_at(coordinates, axis)
    if value then
      extent.low[axis] = math.min(extent.low[axis], value)
      extent.high[axis] = math.max(extent.high[axis], value)
    end
  end
end

---@param geometry table
---@return pidflo.Extent
local function extent_of(geometry)
  local extent = { low = { math.huge, math.huge }, high = { -math.huge, -math.huge }, count = 0 }
  widen(get(geometry, "coordinates"), DEPTHS[get(geometry, "type")] or 0, extent)
  return extent
end

--- An editor moves the geometry and leaves the properties. Rounding alone must not count.
---@param geometry table
---@param shape pidflo.Shape
---@return boolean
local function still_shows(geometry, shape)
  local given = extent_of(geometry)
  -- Drawing no finer than the geometry that came keeps the work in step with the input.
  local drawn = extent_of(outlines.geometry_of(shape, given.count))
  for axis = 1, 2 do
    local low, high = drawn.low[axis], drawn.high[axis]
    local moved = math.max(math.abs(given.low[axis] - low), math.abs(given.high[axis] - high))
    if moved > 1e-4 + (high - low) / 50 then return false end
  end
  return true
end

--- A bad field costs only itself, not the shape or the rules beside it.
---@param fields table
---@param path string
---@param report pidflo.Report
---@return pidflo.Location?
local function adopt_location(fields, path, report)
  local document, _, refusals = core.adopt(fields, path)
  report:add_all(refusals or document.findings)
  if not document then
    for key, value in pairs(fields) do
      if not core.adopt { [key] = value } then fields[key] = nil end
    end
    document = core.adopt(fields)
  end
  return document and document.locations[1]
end

--- Takes the fields of a location, if the properties are one, and reports the rest as dropped.
---@param properties any
---@param path string
---@param report pidflo.Report
---@return pidflo.Location?
local function take_location(properties, path, report)
  if not is_filled(properties) then return nil end
  local is_ours = OWNERS[get(properties, "owner")]
    or is_filled(get(properties, "shape"))
    or is_filled(get(properties, "civic"))
  local location, dropped = {}, {}
  for key, value in next, properties do
    if is_ours and core.location_fields[key] then
      location[key] = value
    else
      dropped[#dropped + 1] = type(key) == "string" and key or type(key)
    end
  end
  table.sort(dropped)
  if dropped[1] then
    local names = core.show(table.concat(dropped, ", "))
    report:warn("value-dropped", path, "these properties are dropped: " .. names, "RFC 7946 3.2")
  end
  return is_ours and adopt_location(location, path, report) or nil
end

---@param geometry any
---@param path string
---@param report pidflo.Report
---@return pidflo.Location?
local function location_from(geometry, path, report)
  local shapes, alternates = {}, {}
  read_geometry(geometry, path, report, shapes)
  for i = 2, #shapes do
    alternates[i - 1] = { shape = shapes[i] }
  end
  if alternates[1] then
    local message = "the geometry has several shapes; all but the first are alternates"
    report:warn("shape-repeated", path == "" and "value" or path, message)
  end
  local location = { owner = "tuple", shape = shapes[1], alternates = alternates[1] and alternates }
  return shapes[1] and setmetatable(location, core.metatables.location)
end

---@param feature any
---@param path string
---@param report pidflo.Report
---@return pidflo.Location?
local function read_feature(feature, path, report)
  if get(feature, "type") ~= "Feature" then return location_from(feature, path, report) end
  if not is_wgs84(feature, path, report) then return nil end
  local at_geometry, at_properties = join(path, "geometry"), join(path, "properties")
  local geometry = get(feature, "geometry")
  local given = take_location(get(feature, "properties"), at_properties, report)
  if not is_filled(geometry) then
    if not given then report:warn("value-dropped", at_geometry, "the feature has no location") end
    return given
  end
  local shape = given and outlines.shape_of(given)
  if shape and still_shows(geometry, shape) then return given end

  local drawn = location_from(geometry, at_geometry, report)
  if not (given and drawn) then return given or drawn end
  if not shape then
    -- Such as an address that a geocoder has put on the map.
    given.shape, given.alternates = drawn.shape, given.alternates or drawn.alternates
    return given
  end
  local message = "the geometry has been changed, so it replaces the location given here"
  report:fault("places-apart", at_properties, message)
  -- Whose location it is, and on what terms, does not change with the place.
  drawn.owner, drawn.id, drawn.device_id = given.owner, given.id, given.device_id
  drawn.rules = given.rules
  return drawn
end

---@param value table
---@param report pidflo.Report
---@return pidflo.Location[]
local function read_locations(value, report)
  if get(value, "type") ~= "FeatureCollection" then return { (read_feature(value, "", report)) } end
  local locations = {}
  for i, feature in each(is_wgs84(value, "", report) and get(value, "features")) do
    locations[#locations + 1] = read_feature(feature, join("features", i), report)
  end
  return locations
end

---@param value table
---@param options pidflo.DecodeOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function geojson_reader.decode(value, options)
  local report = findings.report("path", "RFC 7946 3")
  local locations = read_locations(value, report)
  if report.cause and not core.select(locations) then return report:failure() end
  if not locations[1] then
    return report:refuse("no-location", "value", "there is no feature with a location")
  end

  local document = {}
  if is_filled(get(value, "pidflo")) then
    local own = { locations = {} }
    for key, field in next, get(value, "pidflo") do
      own[key] = own[key] or field
    end
    local adopted, _, refusals = core.adopt(own, "pidflo")
    report:add_all(refusals or adopted.findings)
    document = adopted or document
  end
  document.locations = locations
  return report:decoded(document, options)
end

return geojson_reader
