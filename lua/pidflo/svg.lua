--- A picture of a location, to scale. See docs/prompt.md.
local View = require "pidflo.internal.svg.view"
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local drawing = require "pidflo.internal.svg.drawing"
local findings = require "pidflo.internal.findings"
local image = require "pidflo.internal.svg.image"
local plan = require "pidflo.internal.svg.plan"
local regions = require "pidflo.internal.svg.regions"
local scene = require "pidflo.internal.svg.scene"

---@class pidflo.svg
local svg = {}

---@class pidflo.SvgOptions: pidflo.EncodeOptions
---@field map? string The bytes of the floor plan, a PNG or a JPEG
---@field areas? pidflo.AreaSet

local OPTIONS = { map = "string", areas = "table" }
local NOT_SHOWN = { "alternates", "rules", "provided_by", "elin", "unknown", "extensions" }
local MAP_NOT_GIVEN = "the map is never fetched; the option map or --map gives its image"
local NO_MAP = "the location has no map, so nothing says where it is on the plan"

---@param document pidflo.Document
---@param shown pidflo.Location
---@param report pidflo.Report
---@return string path Of the location that is shown
local function report_losses(document, shown, report)
  local shown_path = "others"
  for i, location in ipairs(document.locations) do
    local path = ("locations[%d]"):format(i)
    if location == shown then
      shown_path = path
    else
      report:warn("not-carried", path, "a picture holds one location, and another was selected")
    end
  end
  for _, key in ipairs(NOT_SHOWN) do
    if shown[key] then
      report:warn("not-carried", shown_path .. "." .. key, "a picture cannot carry " .. key)
    end
  end
  for _, key in ipairs { "extensions", "references", "others" } do
    if document[key] then report:warn("not-carried", key, "a picture cannot carry " .. key) end
  end
  return shown_path
end

--- Draws the selected location: its baseline, reference and offset, with a legend.
---@param value pidflo.Value
---@param options? pidflo.SvgOptions
---@return string?, string?, pidflo.Finding[]?
function svg.encode(value, options)
  arguments.check("encode", 1, value, "table")
  options = arguments.options("encode", 2, options, arguments.ENCODER_OPTIONS, OPTIONS)
  if options.areas and not core.areas_parts(options.areas) then
    error("bad argument #2 to 'encode' (option \"areas\" must be a set of areas)", 2)
  end
  local document, problem, refusals = core.prepare(value)
  if not document then return nil, problem, refusals end
  local report, location = findings.report("path", "pidflo formats"), core.select(document)
  if not location then
    return report:refuse("no-location", "value", "there is no location to draw")
  end
  report:add_all(document.findings)
  local path = report_losses(document, location, report)

  local layout, map = scene.of(location, options.map ~= nil), (location.relative or {}).map
  local view, picture
  if not options.map then
    if map then report:warn("not-carried", path .. ".relative.map", MAP_NOT_GIVEN) end
    view = View.round(layout.figures)
  else
    local cause, code
    picture, cause, code = image.read(options.map)
    if not picture then return report:refuse(code, "map", cause) end
    view = map and plan.lay_out(layout, map, picture)
    if not view then
      cause = map and "the map's numbers are too large or too small to draw with" or NO_MAP
      return report:refuse("no-answer", path .. ".relative.map", cause, "RFC 7035 4.11")
    end
  end
  if options.areas then
    view, problem = regions.add(layout, view, options.areas, location)
    if problem then report:warn("not-carried", "areas", problem) end
  end
  for _, figure in ipairs(layout.figures) do
    if not (view and figure.centre) then
      local message = ("the %s cannot be placed in the picture"):format(figure.role)
      report:warn("not-carried", path, message)
    end
  end
  return report:encoded(drawing.render(layout, view, picture), options)
end

return svg
