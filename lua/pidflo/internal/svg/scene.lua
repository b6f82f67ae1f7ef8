--- What a picture of a location shows, laid out in one plane and in metres.
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"

local scene = {}

---@alias pidflo.Role "baseline"|"reference"|"target"

---@class pidflo.Figure
---@field role pidflo.Role
---@field shape? pidflo.Shape In x and y; absent if it cannot be placed
---@field centre? pidflo.Point Its centroid; absent if it cannot be drawn
---@field caption string
---@field heading? number Degrees clockwise from the y axis

---@class pidflo.Scene
---@field figures pidflo.Figure[] From back to front
---@field north number Degrees clockwise from the y axis
---@field anchor? pidflo.Place Where the origin is on the Earth, and which way the y axis points
---@field regions pidflo.Region[]
---@field notes string[]
---@field warning? { text: string, azimuth?: number } Over the plan; the way to an unseen target

--- A copy for the legend: to the centimetre, or the millimetre for a small size.
---@generic T: table
---@param record T
---@return T
local function rounded(record)
  local copy = {}
  for key, value in pairs(record) do
    if type(value) == "number" and math.abs(value) < 1e9 then
      local is_size = not (key:find("^[xyz]$") or key == "alt")
      local steps = (key == "lat" or key == "lon") and 1e7
        or is_size and math.abs(value) < 0.1 and 1e3
        or 100
      value = math.floor(value * steps + 0.5) / steps
    end
    copy[key] = value
  end
  return copy
end

---@param shape pidflo.Shape
---@return string
local function position_of(shape)
  return describe.position(rounded(core.centroid(shape) or {}))
end

---@param shape pidflo.Shape
---@return string
local function summary(shape)
  if not shape.points then return describe.shape(rounded(shape)) end
  local height = shape.height and ", height " .. core.format_number(rounded(shape).height) .. " m"
  local rest = (height or "") .. (shape.datum and ", " .. shape.datum or "")
  return ("%s of %d points around %s%s"):format(shape.type, #shape.points, position_of(shape), rest)
end

---@param place pidflo.Place
---@param key "heading"|"orientation"
---@return number?
local function motion(place, key)
  return place.dynamic and place.dynamic[key]
end

---@param anchor? pidflo.Place
---@param shape pidflo.Shape
---@return pidflo.Shape?
local function seen_from(anchor, shape)
  local flat = anchor and core.to_2d(shape)
  if not flat then return nil end
  -- The datums differ by less than a line is wide.
  flat.datum = nil
  return (core.relativize(flat, anchor))
end

---@param location pidflo.Location
---@param anchor? pidflo.Place
---@param north number
---@param in_frame boolean Whether the scene's axes are those of the offset
---@return pidflo.Figure[]
local function figures_of(location, anchor, north, in_frame)
  local figures, relative = {}, location.relative
  local function add(role, shape, caption, moving)
    local heading = moving and motion(moving, "heading")
    figures[#figures + 1] = {
      role = role,
      shape = shape,
      centre = shape and core.bounds(shape) and core.centroid(shape),
      caption = caption,
      heading = heading and heading % 360 + north,
    }
  end
  if location.shape then
    local shape, words = seen_from(anchor, location.shape), summary(location.shape)
    if relative then
      add("baseline", shape, "Baseline: " .. words)
    else
      add("target", shape, "Location: " .. words, location)
    end
  end
  if not relative then return figures end

  local reference, offset = relative.reference, relative.offset
  local resolved = reference.shape and (core.resolve(location) or {}).shape
  if reference.shape then
    local caption = "Reference: " .. summary(reference.shape)
    add("reference", seen_from(anchor, reference.shape), caption, reference)
  else
    local caption = "Reference: " .. describe.civic(reference.civic)
    add("reference", { type = "point", x = 0, y = 0 }, caption, reference)
  end
  -- The x and y of a band are those of its apex, which may be far from the target.
  local link = offset.type == "arcband" and "; its centroid is " or "; that is "
  add(
    "target",
    in_frame and core.to_2d(offset) or resolved and seen_from(anchor, resolved),
    "Offset: " .. summary(offset) .. (resolved and link .. position_of(resolved) or ""),
    location
  )
  return figures
end

---@param dynamic pidflo.Dynamic
---@return string
local function describe_motion(dynamic)
  return describe.dynamic(rounded(dynamic))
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
  note("Motion", location.dynamic, describe_motion)
  note("Motion of the reference", relative.reference.dynamic, describe_motion)
  note("Confidence", location.confidence, function(percent)
    if percent == "unknown" then return percent end
    return core.format_number(math.floor(percent * 1000 + 1e-6) / 1000) .. " %"
  end)
  note("Distribution", location.pdf, core.escape)
  note("Position of", location.what ~= "client" and location.what, core.escape)
  note("Time", location.timestamp, core.escape)
  note("Method", location.method, core.escape)
  return notes
end

--- The plane touches the Earth at the reference or the shape. Its y axis is North, or that of the
--- relative frame if the scene is for a plan or the reference is an address.
---@param location pidflo.Location Checked
---@param for_plan boolean
---@return pidflo.Scene
function scene.of(location, for_plan)
  local reference = location.relative and location.relative.reference
  local in_frame = reference ~= nil and (for_plan or not reference.shape)
  local turn = in_frame and (motion(reference, "orientation") or motion(location, "orientation"))
    or 0
  local shape = (reference or location).shape
  local origin = shape and core.centroid(shape)
  local anchor = origin
    and { shape = { lat = origin.lat, lon = origin.lon }, dynamic = { orientation = turn } }
  return {
    figures = figures_of(location, anchor, -turn % 360, in_frame),
    north = -turn % 360,
    anchor = anchor,
    regions = {},
    notes = notes_of(location),
  }
end

return scene
