--- GeoJSON (RFC 7946) as Lua tables, for any JSON library. See docs/envelopes.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local geojson_reader = require "pidflo.internal.geojson.reader"
local outlines = require "pidflo.internal.geojson.geometry"

---@class pidflo.geojson
local geojson = {}

---@class pidflo.GeoJsonOptions: pidflo.EncodeOptions
---@field null? any What stands for a missing geometry; by default `cjson.null`

--- Takes a FeatureCollection, a Feature or a bare geometry.
---@param value table
---@param options? { strict?: boolean }
---@return pidflo.Document?, string?, pidflo.Finding[]?
function geojson.decode(value, options)
  arguments.check("decode", 1, value, "table")
  options = arguments.options("decode", 2, options, { strict = "boolean" })
  return geojson_reader.decode(value, options)
end

--- A FeatureCollection with one Feature for each location, whose `properties` are that location.
---@param value pidflo.Value
---@param options? pidflo.GeoJsonOptions
---@return table?, string?, pidflo.Finding[]?
function geojson.encode(value, options)
  arguments.check("encode", 1, value, "table")
  options = arguments.options("encode", 2, options, arguments.ENCODER_OPTIONS, { null = "any" })
  local document, problem, refusals = core.prepare(value)
  if not document then return nil, problem, refusals end
  local report, features = findings.report("path", "RFC 7946 4"), {}
  if not document.locations[1] then
    local message = "there is no location to write"
    return report:refuse("no-location", "locations", message, "RFC 7946 3.3")
  end
  report:add_all(document.findings)

  local null = options.null
  if null == nil then null = core.null end
  for i, location in ipairs(document.locations) do
    local shape = outlines.shape_of(location)
    if shape and shape.datum then
      local message = "GeoJSON cannot carry NAD83; the geometry has the same numbers, as WGS 84"
      report:warn("not-carried", ("locations[%d].shape.datum"):format(i), message)
    end
    local geometry = shape and outlines.geometry_of(shape) or null
    features[i] = { type = "Feature", geometry = geometry, properties = location }
  end
  -- RFC 7946 6.1: what belongs to no location goes into a foreign member.
  document.locations, document.findings = nil, nil
  local rest = next(document) and setmetatable(document, nil) or nil
  return report:encoded({ type = "FeatureCollection", features = features, pidflo = rest }, options)
end

return geojson
