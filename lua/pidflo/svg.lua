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
local NOT_SHOWN_OF_REFERENCE = { "alternates", "extensions" }
local NOT_SHOWN_OF_DOCUMENT = { "extensions", "references", "routing_allowed", "others" }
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
  local function lose(record, prefix, keys)
    for _, key in ipairs(keys) do
      if record[key] ~= nil then
        report:warn("not-carried", prefix .. key, "a picture cannot carry " .. key)
      end
    end
  end
  lose(shown, shown_path .. ".", NOT_SHOWN)
  if shown.relative then
    lose(shown.relative.reference, shown_path .. ".relative.reference.", NOT_SHOWN_OF_REFERENCE)
  end
  lose(document, "", NOT_SHOWN_OF_DOCUMENT)
  return shown_path
end

--- Among areas, an address alone gives way to the shape that the document is routed by.
---@param document pidflo.Document
---@param among_areas boolean
---@return pidflo.Location?
local function location_to_draw(document, among_areas)
  local selected = core.select(document)
  if not among_areas or not selected or selected.shape or selected.relative then return selected end
  return core.select(document, { want = "shape" }) or selected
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
  local report = findings.report("path", "pidflo formats")
  local location = location_to_draw(document, options.areas ~= nil)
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
    view, problem = regions.add(layout, view, options.areas, document, location)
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
