--- The tables as short text for people. They may have been edited, so nothing here assumes a type.
local core = require "pidflo.core"

local describe = {}

local DEGREES = "\194\176"
local MOST_POINTS = 4

---@param value any
---@return string
local function text(value)
  if type(value) == "number" then return core.format_number(value) end
  if type(value) == "string" then return core.escape(value) end
  return type(value) == "boolean" and tostring(value) or "?"
end

---@param value any
---@return table
local function table_of(value)
  return type(value) == "table" and value or {}
end

---@param value any
---@return boolean
local function given(value)
  if type(value) == "table" then return next(value) ~= nil end
  return value ~= nil and type(value) ~= "userdata"
end

--- Appends the filled-in pattern, if there is a value.
---@param parts string[]
---@param pattern string
---@param value any
---@param render? fun(value: any): string
local function add(parts, pattern, value, render)
  if given(value) then parts[#parts + 1] = pattern:format((render or text)(value)) end
end

---@param point any
---@return string
function describe.position(point)
  point = table_of(point)
  local parts = {}
  if given(point.x) then
    add(parts, "x %s m", point.x)
    add(parts, "y %s m", point.y)
    add(parts, "z %s m", point.z)
  else
    add(parts, "%s" .. DEGREES, point.lat)
    add(parts, "%s" .. DEGREES, point.lon)
    add(parts, "alt %s m", point.alt)
  end
  return table.concat(parts, ", ")
end

---@param points any
---@return string
local function ring(points)
  points = table_of(points)
  local shown = {}
  for i = 1, math.min(#points, MOST_POINTS) do
    shown[i] = "(" .. describe.position(points[i]) .. ")"
  end
  if #points > MOST_POINTS then shown[#shown + 1] = "..." end
  return ("%d points %s"):format(#points, table.concat(shown, " "))
end

---@param shape pidflo.Shape
---@return string
function describe.shape(shape)
  shape = table_of(shape)
  local place = given(shape.points) and "of " .. ring(shape.points)
    or "at " .. describe.position(shape)
  local parts = { text(shape.type or "point") .. " " .. place }
  for _, measure in ipairs(core.shape_measures[shape.type] or {}) do
    local unit = measure.is_angle and DEGREES or " m"
    add(parts, measure.key:gsub("_", " ") .. " %s" .. unit, shape[measure.key])
  end
  add(parts, "%s", shape.datum)
  return table.concat(parts, ", ")
end

---@param civic pidflo.Civic
---@return string
function describe.civic(civic)
  civic = table_of(civic)
  local parts = {}
  for _, name in ipairs(core.civic_fields) do
    if civic[name] ~= nil then add(parts, name .. "=%s", civic[name]) end
  end
  for _, extension in ipairs(table_of(civic.extensions)) do
    extension = table_of(extension)
    parts[#parts + 1] = text(extension.name) .. "=" .. text(extension.value)
  end
  return table.concat(parts, ", ") .. (given(civic.lang) and " (" .. text(civic.lang) .. ")" or "")
end

---@param dynamic pidflo.Dynamic
---@return string
function describe.dynamic(dynamic)
  dynamic = table_of(dynamic)
  local parts = {}
  add(parts, "speed %s m/s", dynamic.speed)
  for _, direction in ipairs { "horizontal", "vertical" } do
    local uncertainty = dynamic[direction .. "_uncertainty"]
    if uncertainty ~= "unknown" then add(parts, "\194\177 %s m/s " .. direction, uncertainty) end
  end
  add(parts, "heading %s" .. DEGREES, dynamic.heading)
  add(parts, "climbing %s" .. DEGREES, dynamic.heading_elevation)
  add(parts, "acceleration %s m/s\194\178", dynamic.acceleration)
  add(parts, "facing %s" .. DEGREES, dynamic.orientation)
  add(parts, "tilted %s" .. DEGREES, dynamic.orientation_elevation)
  return table.concat(parts, ", ")
end

---@param rules any
---@return string
local function usage_rules(rules)
  rules = table_of(rules)
  local parts = {}
  if type(rules.retransmission_allowed) == "boolean" then
    parts[1] = rules.retransmission_allowed and "may be passed on" or "must not be passed on"
  end
  add(parts, "kept until %s", rules.retention_expiry)
  add(parts, "ruleset %s", rules.external_ruleset)
  add(parts, 'note "%s"', rules.note_well)
  return table.concat(parts, ", ")
end

---@param list any
---@return string
local function count(list)
  return ("%d"):format(#table_of(list))
end

---@param lines string[]
---@param label string
---@param place any
local function add_place(lines, label, place)
  place = table_of(place)
  add(lines, label .. "shape: %s", place.shape, describe.shape)
  add(lines, label .. "civic: %s", place.civic, describe.civic)
  for _, alternate in ipairs(table_of(place.alternates)) do
    add(lines, label .. "or shape: %s", table_of(alternate).shape, describe.shape)
    add(lines, label .. "or civic: %s", table_of(alternate).civic, describe.civic)
  end
  add(lines, label .. "motion: %s", place.dynamic, describe.dynamic)
end

---@param location pidflo.Location
---@return string
function describe.location(location)
  location = table_of(location)
  local head = { text(location.owner or "tuple") }
  add(head, "%s", location.id)
  add(head, "(%s)", location.device_id)
  add(head, "at %s", location.timestamp)
  add(head, "by %s", location.method)

  local lines, relative = { table.concat(head, " ") }, table_of(location.relative)
  add_place(lines, "", location)
  local unit = type(location.confidence) == "number" and " %%" or ""
  add(lines, "confidence: %s" .. unit, location.confidence)
  add(lines, "pdf: %s", location.pdf)
  add_place(lines, "reference ", relative.reference)
  add(lines, "offset: %s", relative.offset, describe.shape)
  add(lines, "map: %s", table_of(relative.map).url)
  add(lines, "elin: %s", location.elin)
  add(lines, "rules: %s", location.rules, usage_rules)
  add(lines, "extensions: %s", location.extensions, count)
  add(lines, "unknown TLVs: %s", location.unknown, count)
  return table.concat(lines, "\n  ")
end

---@param finding pidflo.Finding
---@return string
function describe.finding(finding)
  finding = table_of(finding)
  local parts = {}
  add(parts, "line %s", finding.line)
  add(parts, "byte %s", finding.offset)
  add(parts, "%s", finding.path)
  add(parts, "%s", finding.severity)
  add(parts, "%s", finding.message)
  return ("%s [%s, %s]"):format(table.concat(parts, ": "), text(finding.code), text(finding.ref))
end

---@param findings pidflo.Finding[]
---@return string
function describe.findings(findings)
  local lines = {}
  for i, finding in ipairs(table_of(findings)) do
    lines[i] = describe.finding(finding)
  end
  return #lines > 0 and table.concat(lines, "\n") or "no findings"
end

---@param document pidflo.Document
---@return string
function describe.document(document)
  local lines = { "document" .. (given(document.entity) and " of " .. text(document.entity) or "") }
  for _, location in ipairs(table_of(document.locations)) do
    add(lines, "%s", location, describe.location)
  end
  if #lines == 1 then lines[2] = "no locations" end
  for _, reference in ipairs(table_of(document.references)) do
    add(lines, "by reference: %s", table_of(reference).uri)
  end
  add(lines, "routing allowed: %s", document.routing_allowed)
  add(lines, "extensions: %s", document.extensions, count)
  add(lines, "further documents: %s", document.others, count)
  add(lines, "%s", document.findings, describe.findings)
  return (table.concat(lines, "\n"):gsub("\n", "\n  "))
end

return describe
