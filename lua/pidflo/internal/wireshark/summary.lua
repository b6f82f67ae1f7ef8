--- One line for the Info column, or for an item that is folded. Senders' text is escaped.
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"

local summary = {}

local LONGEST_LINE = 160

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

--- The selected location, and how much else there is to see.
---@param reading pidflo.Reading
---@return string
function summary.reading(reading)
  local document, counts = reading.documents[1], { more = -1, error = 0, warning = 0 }
  for _, each in ipairs(reading.documents) do
    counts.more = counts.more + #each.locations + #(each.references or {})
  end
  for _, finding in ipairs(reading.findings) do
    counts[finding.severity] = counts[finding.severity] + 1
  end

  local location = document and (core.select(document) or document.locations[1])
  local reference = document and document.references and document.references[1]
  local parts = {
    summary.clip(
      location and summary.place(location) or reference and "at " .. core.escape(reference.uri)
        or "none read",
      LONGEST_LINE
    ),
  }
  for _, kind in ipairs { "more", "error", "warning" } do
    local plural = counts[kind] > 1 and kind ~= "more" and "s" or ""
    if counts[kind] > 0 then parts[#parts + 1] = ("%d %s%s"):format(counts[kind], kind, plural) end
  end
  if reading.message.is_cut then parts[#parts + 1] = "cut short" end
  return table.concat(parts, "; ")
end

return summary
