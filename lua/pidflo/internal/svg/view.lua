--- From the metres of a scene to the pixels of the picture, as a map does it: RFC 7035 4.11.2.
local core = require "pidflo.internal.core"

---@class pidflo.View
---@field map pidflo.Map With two numbers in its offset and its scale
---@field across number Pixels to the metre, sideways
---@field down number The same, upright
---@field plan_box? pidflo.Box Where the plan is. With one, it may be turned, mirrored or stretched
local View = { WIDTH = 640, HEIGHT = 420 }
View.__index = View

local WIDTH, HEIGHT, MARGIN = View.WIDTH, View.HEIGHT, 64
local atan2 = rawget(math, "atan2") or math.atan

View.FRAME = { left = 0, top = 0, right = WIDTH, bottom = HEIGHT }
--- What is cut off here leaves no line in the picture.
View.SURROUNDINGS = { left = -4, top = -4, right = WIDTH + 4, bottom = HEIGHT + 4 }

---@param map pidflo.Map
---@return pidflo.View
function View.new(map)
  local across, down = math.abs(map.scale[1]), math.abs(map.scale[2])
  return setmetatable({ map = map, across = across, down = down }, View)
end

--- The view that holds all the figures, with the y axis up.
---@param figures pidflo.Figure[]
---@return pidflo.View?
function View.round(figures)
  local west, south, east, north = math.huge, math.huge, -math.huge, -math.huge
  for _, figure in ipairs(figures) do
    if figure.centre then
      local box = core.bounds(figure.shape)
      west, east = math.min(west, box.west), math.max(east, box.east)
      south, north = math.min(south, box.south), math.max(north, box.north)
    end
  end
  local metres =
    math.max((east - west) / (WIDTH - 2 * MARGIN), (north - south) / (HEIGHT - 2 * MARGIN))
  if not (metres >= 0 and metres < 1e12 and math.abs(west) + math.abs(south) < 1e100) then
    return nil
  end
  -- A lone point has no size, and gets some ground around it.
  local scale = metres > 1e-6 and 1 / metres or 5
  return View.new {
    offset = { WIDTH / 2 - (west + east) / 2 * scale, HEIGHT / 2 + (south + north) / 2 * scale },
    scale = { scale, -scale },
  }
end

--- The view from so many times as far, with the same middle.
---@param times number
---@return pidflo.View
function View:widened(times)
  local offset, scale = self.map.offset, self.map.scale
  local x, y = (offset[1] - WIDTH / 2) / times, (offset[2] - HEIGHT / 2) / times
  return View.new {
    offset = { WIDTH / 2 + x, HEIGHT / 2 + y },
    scale = { scale[1] / times, scale[2] / times },
  }
end

---@private
---@param x number
---@param y number
---@return number, number
function View:stretch(x, y)
  local turn, scale = math.rad((self.map.orientation or 0) % 360), self.map.scale
  local sin, cos = math.sin(turn), math.cos(turn)
  return (x * cos - y * sin) * scale[1], (x * sin + y * cos) * scale[2]
end

---@param point pidflo.Point
---@param metres? number Away from the point
---@param azimuth? number
---@return number x
---@return number y
function View:pixel(point, metres, azimuth)
  local angle, reach = math.rad((azimuth or 0) % 360), metres or 0
  local x, y = self:stretch(point.x + reach * math.sin(angle), point.y + reach * math.cos(angle))
  return self.map.offset[1] + x, self.map.offset[2] + y
end

--- Degrees clockwise from the top of the picture, of a step in pixels.
---@param x number
---@param y number
---@return number
function View.azimuth_of(x, y)
  return math.floor(math.deg(atan2(x, -y)) * 100 + 0.5) / 100 % 360
end

--- The same, of a direction in the scene.
---@param azimuth number
---@return number
function View:azimuth(azimuth)
  return View.azimuth_of(self:stretch(math.sin(math.rad(azimuth)), math.cos(math.rad(azimuth))))
end

---@param shape pidflo.Shape
---@return pidflo.Point[] pixels None if they overflow
function View:outline(shape)
  return core.map_outline({ map = self.map }, shape) or {}
end

return View
