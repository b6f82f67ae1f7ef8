--- Which service areas a view shows, and where their borders run in it.
local View = require "pidflo.internal.svg.view"
local clip = require "pidflo.internal.svg.clip"
local core = require "pidflo.internal.core"

local sight = {}

local MOST_RINGS = 5000
local FARTHEST = 3e6 -- metres; beyond it, the plane stretches the Earth by over a pixel or two
local METRES_IN_DEGREE = 111320
--- Without a border in sight, the view widens until a shape would be hard to make out.
local MOST_WIDENING, MOST_WIDENING_FOR_POINT = 8, 4096

--- Boxes of longitude and latitude that hold the view; two of them across 180 degrees.
---@param anchor pidflo.Place
---@param view pidflo.View
---@return pidflo.Box[]?
local function windows_of(anchor, view)
  local middle = core.from_map({ map = view.map }, { x = View.WIDTH / 2, y = View.HEIGHT / 2 })
  local radius = math.sqrt((View.WIDTH / view.across) ^ 2 + (View.HEIGHT / view.down) ^ 2) * 0.55
  if not middle or radius > FARTHEST then return nil end
  local offset = { type = "circle", x = middle.x, y = middle.y, radius = radius }
  local disc = core.resolve { relative = { reference = anchor, offset = offset } }
  local box = disc and core.bounds(disc)
  if not box then return nil end
  local function window(west, east)
    return { left = west, right = east, top = box.south, bottom = box.north }
  end
  if box.west <= box.east then return { window(box.west, box.east) } end
  return { window(box.west, 180), window(-180, box.east) }
end

--- Edges are straight in longitude and latitude, so a long one is bent in steps.
--- A vertex within a pixel of the one before it is left out.
---@param ring pidflo.Point[] Longitude as x, and latitude as y
---@param anchor pidflo.Place
---@param view pidflo.View
---@param step number Degrees
---@return pidflo.Point[]
local function project(ring, anchor, view, step)
  local pixels, before, last = {}, ring[#ring], nil
  for _, point in ipairs(ring) do
    local east, north = point.x - before.x, point.y - before.y
    local steps = math.ceil(math.max(math.abs(east), math.abs(north)) / step)
    for left = steps - 1, 0, -1 do
      local lat = math.max(-90, math.min(90, point.y - north * left / steps))
      local lon = math.max(-180, math.min(180, point.x - east * left / steps))
      local placed = core.relativize({ lat = lat, lon = lon }, anchor)
      if placed then
        local x, y = view:pixel(placed)
        if not last or math.abs(x - last.x) + math.abs(y - last.y) >= 1 then
          last = { x = x, y = y }
          pixels[#pixels + 1] = last
        end
      end
    end
    before = point
  end
  return clip.ring(pixels, View.SURROUNDINGS)
end

---@class pidflo.Sight
---@field [integer] pidflo.Area Those in the picture
---@field parts table<pidflo.Area, pidflo.Point[][][]>
---@field has_border? boolean

---@param ring pidflo.Point[]
---@return boolean
local function crosses_picture(ring)
  local area = clip.area(clip.ring(ring, View.FRAME))
  return area > 0.01 and area < View.WIDTH * View.HEIGHT - 0.01
end

---@param set pidflo.AreaSet
---@param anchor pidflo.Place
---@param view pidflo.View
---@return pidflo.Sight?
local function look(set, anchor, view)
  local windows = windows_of(anchor, view)
  if not windows then return nil end
  local found, grain = { parts = {} }, 1 / math.max(view.across, view.down) / METRES_IN_DEGREE
  for _, box in ipairs(windows) do
    local step, latest = math.min(math.max((box.right - box.left) / 8, 0.01), 2), {}
    local rings = core.areas_borders(set, box.left, box.top, box.right, box.bottom, grain)
    if #rings > MOST_RINGS then return nil end
    for _, flat in ipairs(rings) do
      local ring, area = {}, flat.area
      for i = 1, #flat, 2 do
        ring[#ring + 1] = { x = flat[i], y = flat[i + 1] }
      end
      ring = project(clip.ring(ring, box), anchor, view, step)
      if clip.area(clip.ring(ring, View.FRAME)) > 0.01 then
        if not found.parts[area] then
          found[#found + 1], found.parts[area] = area, {}
        end
        local parts = found.parts[area]
        if area ~= latest.area or flat.part ~= latest.part then
          parts[#parts + 1], latest = {}, flat
        end
        table.insert(parts[#parts], ring)
        found.has_border = found.has_border or crosses_picture(ring)
      end
    end
  end
  return found
end

--- What the view shows, or a wider one if that shows a border. Nothing, if it is too much.
---@param scene pidflo.Scene
---@param view pidflo.View
---@param set pidflo.AreaSet
---@param is_lost boolean The location is in no area, so the nearest matters more than its outline
---@return pidflo.Sight?
---@return pidflo.View
function sight.near(scene, view, set, is_lost)
  local found = look(set, scene.anchor, view)
  if not found or found.has_border or view.plan_box then return found, view end
  local only = not scene.figures[2] and scene.figures[1].shape
  local most = (is_lost or only and only.type == "point") and MOST_WIDENING_FOR_POINT
    or MOST_WIDENING
  local times = 2
  while times <= most do
    local wider = view:widened(times)
    local more = look(set, scene.anchor, wider)
    if not more then break end
    if more.has_border then
      -- A border that has only just come into sight is hard to see.
      local roomy = view:widened(times * 1.3)
      local most_seen = look(set, scene.anchor, roomy)
      return most_seen or more, most_seen and roomy or wider
    end
    times = times * 2
  end
  return found, view
end

return sight
