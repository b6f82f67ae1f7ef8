--- Reads GeoJSON: our own, which has the exact location in `properties`, and other tools'.
local core = require "pidflo.internal.core"
local crs = require "pidflo.internal.geojson.crs"
local edits = require "pidflo.internal.geojson.edits"
local findings = require "pidflo.internal.findings"
local outlines = require "pidflo.internal.geojson.geometry"
local raw = require "pidflo.internal.geojson.raw"
local shapes = require "pidflo.internal.geojson.shapes"

local geojson_reader = {}

local each, get, is_filled, join = raw.each, raw.get, raw.is_filled, raw.join

local OWNERS = { tuple = true, device = true, person = true }
--- Vertices that may be added to the edges of one input, beyond two for each that it has.
local MOST_ADDED = 50000

--- If the shape or the address is refused, the owner and the rules still hold for the geometry.
---@param fields table
---@param path string
---@param report pidflo.Report
---@return pidflo.Location?
local function adopt_location(fields, path, report)
  local document, _, refusals = core.adopt(fields, path)
  report:add_all(refusals or document.findings)
  if not document then
    for key, value in pairs(fields) do
      if not core.adopt({ [key] = value }, path) then fields[key] = nil end
    end
    document = core.adopt(fields, path)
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
---@param input pidflo.GeoJsonInput
---@param datum "WGS84"|"NAD83"
---@return pidflo.Location?
local function location_from(geometry, path, input, datum)
  local found, alternates = {}, {}
  shapes.read(geometry, path, input, datum, found)
  for i = 2, #found do
    alternates[i - 1] = { shape = found[i] }
  end
  if alternates[1] then
    local message = "the geometry has several shapes; all but the first are alternates."
      .. " For a service area in several parts, use pidflo.areas"
    input.report:warn("shape-repeated", path == "" and "value" or path, message)
  end
  local location = { owner = "tuple", shape = found[1], alternates = alternates[1] and alternates }
  return found[1] and setmetatable(location, core.metatables.location)
end

---@param feature any
---@param path string
---@param input pidflo.GeoJsonInput
---@param datum "WGS84"|"NAD83"
---@return pidflo.Location?
local function read_feature(feature, path, input, datum)
  if raw.kind_of(feature) ~= "Feature" then return location_from(feature, path, input, datum) end
  local report = input.report
  raw.check_kind(feature, path, report)
  datum = crs.datum_of(feature, path, report, datum)
  if not datum then return nil end
  local at_geometry, at_properties = join(path, "geometry"), join(path, "properties")
  local geometry = get(feature, "geometry")
  local given = take_location(get(feature, "properties"), at_properties, report)
  if not is_filled(geometry) then
    if not given then report:warn("value-dropped", at_geometry, "the feature has no location") end
    return given
  end
  local shape = given and outlines.shape_of(given)
  if shape and edits.still_shows(geometry, shape) then return given end

  local drawn = location_from(geometry, at_geometry, input, datum)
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
  local input = { report = report, vertices = MOST_ADDED }
  if raw.kind_of(value) ~= "FeatureCollection" then
    return { (read_feature(value, "", input, "WGS84")) }
  end
  raw.check_kind(value, "", report)
  local locations, datum = {}, crs.datum_of(value, "", report, "WGS84")
  for i, feature in each(datum and get(value, "features")) do
    locations[#locations + 1] = read_feature(feature, join("features", i), input, datum)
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
