--- The "geo:" URI of RFC 5870. See docs/envelopes.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"

---@class pidflo.geouri
local geouri = {}

local SYNTAX = "RFC 5870 3.3"

---@type fun(uri: string, options?: { strict?: boolean, max_size?: integer }): pidflo.Document?, string?, pidflo.Finding[]?
geouri.decode = core.geouri_decode

---@param number number
---@return string
local function decimal(number)
  return number == 0 and "0" or core.format_decimal(number)
end

--- Any other shape is written as the circle or sphere around it.
---@param value pidflo.Value
---@param options? pidflo.EncodeOptions
---@return string?, string?, pidflo.Finding[]?
function geouri.encode(value, options)
  arguments.check("encode", 1, value, "table")
  options = arguments.options("encode", 2, options, arguments.ENCODER_OPTIONS)
  local document, path, refusals = core.prepare(value, "a geo URI", SYNTAX)
  if not document then return nil, path, refusals end
  local report, shape = findings.report("path", "RFC 5870 7"), document.locations[1].shape
  if shape.datum then
    return report:refuse("crs-unsupported", path, "a geo URI cannot carry NAD83", "RFC 5870 3.4.1")
  end
  report:add_all(document.findings)
  if shape.type ~= "point" and not shape.radius then
    local message = "a geo URI cannot carry the outline of this %s; a circle around it is written"
    report:warn("not-carried", path, message:format(shape.type))
    local problem
    shape, problem, refusals = core.to_circle(shape)
    if not shape then return nil, problem, refusals end
  end
  -- RFC 5870 3.4.2: at a pole the longitude should be 0.
  local lon = math.abs(shape.lat) == 90 and 0 or shape.lon
  local uri = "geo:" .. decimal(shape.lat) .. "," .. decimal(lon)
  if shape.alt then uri = uri .. "," .. decimal(shape.alt) end
  if shape.radius then uri = uri .. ";u=" .. decimal(shape.radius) end
  return report:encoded(uri, options)
end

return geouri
