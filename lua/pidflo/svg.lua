--- A picture of a location, to scale. See docs/prompt.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local drawing = require "pidflo.internal.svg.drawing"
local findings = require "pidflo.internal.findings"
local scene = require "pidflo.internal.svg.scene"

---@class pidflo.svg
local svg = {}

local NOT_SHOWN = { "alternates", "rules", "provided_by", "elin", "unknown", "extensions" }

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
  if shown.relative and shown.relative.map then
    report:warn("not-carried", shown_path .. ".relative.map", "a picture cannot carry the map")
  end
  return shown_path
end

--- Draws the selected location: its baseline, reference and offset, with a legend.
---@param value pidflo.Value
---@param options? pidflo.EncodeOptions
---@return string?, string?, pidflo.Finding[]?
function svg.encode(value, options)
  arguments.check("encode", 1, value, "table")
  options = arguments.options("encode", 2, options, arguments.ENCODER_OPTIONS)
  local document, problem, refusals = core.prepare(value)
  if not document then return nil, problem, refusals end
  local report, location = findings.report("path", "pidflo formats"), core.select(document)
  if not location then
    return report:refuse("no-location", "value", "there is no location to draw")
  end
  report:add_all(document.findings)
  local path = report_losses(document, location, report)

  local layout = scene.of(location)
  local picture, has_map = drawing.render(layout)
  for _, figure in ipairs(layout.figures) do
    if not (has_map and figure.shape) then
      report:warn(
        "not-carried",
        path,
        ("the %s cannot be placed in the picture"):format(figure.role)
      )
    end
  end
  return report:encoded(picture, options)
end

return svg
