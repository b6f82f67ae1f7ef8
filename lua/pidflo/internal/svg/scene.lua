--- What a picture of a location shows, laid out in one plane and in metres.
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"

local scene = {}

---@alias pidflo.Role "baseline"|"reference"|"target"

---@class pidflo.Figure
---@field role pidflo.Role
---@field shape? pidflo.Shape In x and y; absent if it cannot be placed
---@field caption string
---@field heading? number Degrees clockwise from the y axis

---@class pidflo.Scene
---@field figures pidflo.Figure[] From back to front
---@field north number Degrees clockwise from the y axis
---@field notes string[]

--- A calculated number is shown no finer than it is known.
---@param shape pidflo.Shape
---@return string
local function position_of(shape)
  local centre = core.centroid(shape) or {}
  for key, steps in pairs { lat = 1e7, lon = 1e7, alt = 100, x = 100, y = 100, z = 100 } do
    centre[key] = centre[key] and math.floor(centre[key] * steps + 0.5) / steps
  end
  return describe.position(centre)
end

---@param shape pidflo.Shape
---@return string
local function summary(shape)
  if not shape.points then return describe.shape(shape) end
  local height = shape.height and ", height " .. core.format_number(shape.height) .. " m" or ""
  return ("%s of %d points around %s%s"):format(
    shape.type,
    #shape.points,
    position_of(shape),
    height
  )
end

---@param place pidflo.Place
---@param key "heading"|"orientation"
---@return number?
local function motion(place, key)
  return place.dynamic and place.dynamic[key]
end

---@param shape pidflo.Shape
---@param origin pidflo.Point
---@return pidflo.Shape?
local function seen_from(origin, shape)
  local flat = core.to_2d(shape)
  -- The datums differ by less than a line is wide.
  flat.datum = nil
  return (core.relativize(flat, { lat = origin.lat, lon = origin.lon }))
end

--- North is up, and the plane touches the Earth at the reference or the shape.
---@param location pidflo.Location
---@return pidflo.Figure[]
local function geodetic_figures(location)
  local reference = location.relative and location.relative.reference
  local origin = core.centroid((reference or location).shape) or { lat = 0, lon = 0 }
  local figures = {}
  local function add(role, shape, caption, heading)
    local placed = shape and seen_from(origin, shape)
    figures[#figures + 1] = { role = role, shape = placed, caption = caption, heading = heading }
  end
  if not reference then
    add(
      "target",
      location.shape,
      "Location: " .. summary(location.shape),
      motion(location, "heading")
    )
    return figures
  end
  if location.shape then
    add("baseline", location.shape, "Baseline: " .. summary(location.shape))
  end
  add(
    "reference",
    reference.shape,
    "Reference: " .. summary(reference.shape),
    motion(reference, "heading")
  )
  local resolved = (core.resolve(location) or {}).shape
  local caption = "Offset: "
    .. summary(location.relative.offset)
    .. (resolved and "; that is " .. position_of(resolved) or "")
  add("target", resolved, caption, motion(location, "heading"))
  return figures
end

--- The y axis of the relative frame is up, wherever North may be.
---@param location pidflo.Location
---@param north number
---@return pidflo.Figure[]
local function civic_figures(location, north)
  local reference, offset = location.relative.reference, location.relative.offset
  local function heading_of(place)
    return motion(place, "heading") and motion(place, "heading") % 360 + north
  end
  local figures = {
    {
      role = "reference",
      shape = { type = "point", x = 0, y = 0 },
      caption = "Reference: " .. describe.civic(reference.civic),
      heading = heading_of(reference),
    },
    {
      role = "target",
      shape = core.to_2d(offset),
      caption = "Offset: " .. summary(offset),
      heading = heading_of(location),
    },
  }
  if location.shape then
    table.insert(
      figures,
      1,
      { role = "baseline", caption = "Baseline: " .. summary(location.shape) }
    )
  end
  return figures
end

---@param location pidflo.Location
---@return string[]
local function notes_of(location)
  local notes, relative = {}, location.relative or { reference = {} }
  local function note(label, value, render)
    if value then notes[#notes + 1] = label .. ": " .. render(value) end
  end
  note("Address", location.civic, describe.civic)
  note("Reference address", relative.reference.shape and relative.reference.civic, describe.civic)
  note("Motion", location.dynamic, describe.dynamic)
  note("Motion of the reference", relative.reference.dynamic, describe.dynamic)
  note("Confidence", location.confidence, function(percent)
    return percent == "unknown" and percent or core.format_number(percent) .. " %"
  end)
  note("Time", location.timestamp, core.escape)
  note("Method", location.method, core.escape)
  return notes
end

---@param location pidflo.Location Checked
---@return pidflo.Scene
function scene.of(location)
  local reference, figures, north = location.relative and location.relative.reference, {}, 0
  if reference and not reference.shape then
    north = -(motion(reference, "orientation") or motion(location, "orientation") or 0) % 360
    figures = civic_figures(location, north)
  elseif reference or location.shape then
    figures = geodetic_figures(location)
  end
  return { figures = figures, north = north, notes = notes_of(location) }
end

return scene
