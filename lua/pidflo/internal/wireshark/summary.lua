--- One line for the Info column, or for an item that is folded. Senders' text is escaped.
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"

local summary = {}

local LONGEST_LINE = 160
local TITLES = { lost = "LoST", held = "HELD" }

--- Shortens UTF-8 text, between two characters.
---@param text string
---@param longest integer In bytes
---@return string
function summary.clip(text, longest)
  if #text <= longest then return text end
  return text:sub(1, longest - #"..." + 1):gsub("[^\128-\191][\128-\191]*$", "") .. "..."
end

---@param value number
---@param places integer
---@return number
function summary.round(value, places)
  local scale = 10 ^ places
  return math.abs(value) * scale < 2 ^ 52 and math.floor(value * scale + 0.5) / scale or value
end

---@param value number
---@param places integer
---@return string
local function number(value, places)
  return core.format_number(summary.round(value, places))
end

--- To about a centimetre.
---@param point pidflo.Point
---@return string
function summary.point(point)
  if point.x then
    local z = point.z and " z " .. number(point.z, 2) or ""
    return ("x %s y %s%s m"):format(number(point.x, 2), number(point.y, 2), z)
  end
  local alt = point.alt and " alt " .. number(point.alt, 2) .. " m" or ""
  return number(point.lat, 7) .. " " .. number(point.lon, 7) .. alt
end

---@param shape pidflo.Shape
---@return string
function summary.shape(shape)
  local centre = shape.points and (core.centroid(shape) or shape.points[1]) or shape
  local radius = shape.radius and " radius " .. number(shape.radius, 2) .. " m" or ""
  return shape.type .. " " .. summary.point(centre) .. radius
end

---@param place pidflo.Place|pidflo.Location
---@return string
function summary.place(place)
  local parts = {}
  if place.shape then parts[1] = summary.shape(place.shape) end
  -- Before the address, which is the first to be cut.
  if place.relative then parts[#parts + 1] = "offset " .. summary.shape(place.relative.offset) end
  if place.civic then parts[#parts + 1] = describe.civic(place.civic) end
  if place.elin then parts[#parts + 1] = "ELIN " .. core.escape(place.elin) end
  if place.dynamic and not parts[1] then parts[1] = describe.dynamic(place.dynamic) end
  return parts[1] and table.concat(parts, "; ") or "empty"
end

---@param mapping table Of LoST
---@return string
function summary.mapping(mapping)
  local parts = { mapping.service }
  parts[#parts + 1] = mapping.uris and mapping.uris[1]
  return parts[1] and table.concat(parts, " at ") or "empty"
end

---@param identifier table Of a device in HELD
---@return string
function summary.identifier(identifier)
  return identifier.xml or identifier.type .. "=" .. identifier.value
end

--- The type of a message and what it asks or answers, not yet escaped.
---@param exchange pidflo.Exchange
---@return string
function summary.exchange(exchange)
  local message, words = exchange.message, {}
  local function add(word)
    words[#words + 1] = word
  end
  add(message.mappings and message.mappings[1] and summary.mapping(message.mappings[1]))
  for _, key in ipairs { "service", "key", "target", "code" } do
    add(message[key])
  end
  for _, key in ipairs { "services", "types", "errors", "warnings" } do
    for _, item in ipairs(message[key] or {}) do
      add(type(item) == "table" and item.type or item)
    end
  end
  add(message.device and message.device[1] and summary.identifier(message.device[1]))
  local details = words[1] and " " .. table.concat(words, ", ") or ""
  return summary.clip((message.type or "unreadable") .. details, LONGEST_LINE)
end

--- How much else there is to see, to follow a line.
---@param reading pidflo.Reading
---@return string
local function rest_of(reading)
  local parts, counts = { "" }, { more = -1, error = 0, warning = 0 }
  for _, each in ipairs(reading.documents) do
    counts.more = counts.more + #each.locations + #(each.references or {})
  end
  for _, finding in ipairs(reading.findings) do
    counts[finding.severity] = counts[finding.severity] + 1
  end
  for _, kind in ipairs { "more", "error", "warning" } do
    local plural = counts[kind] > 1 and kind ~= "more" and "s" or ""
    if counts[kind] > 0 then parts[#parts + 1] = ("%d %s%s"):format(counts[kind], kind, plural) end
  end
  if reading.message.is_cut then parts[#parts + 1] = "cut short" end
  return table.concat(parts, "; ")
end

--- A line for each message of LoST or HELD, and one for the selected location.
---@param reading pidflo.Reading
---@return { title: string, text: string }[]
function summary.reading(reading)
  local lines, document = {}, reading.documents[1]
  for i, exchange in ipairs(reading.exchanges or {}) do
    local text = summary.clip(core.escape(summary.exchange(exchange)), LONGEST_LINE)
    lines[i] = { title = TITLES[exchange.protocol], text = text }
  end
  if not reading.is_placeless then
    local location = document and (core.select(document) or document.locations[1])
    local reference = document and document.references and document.references[1]
    local text = location and summary.place(location)
      or reference and "at " .. core.escape(reference.uri)
      or "none read"
    lines[#lines + 1] = { title = "Location", text = summary.clip(text, LONGEST_LINE) }
  end
  lines[#lines].text = lines[#lines].text .. rest_of(reading)
  return lines
end

return summary
