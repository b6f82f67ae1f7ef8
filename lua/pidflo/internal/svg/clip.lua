--- Rings of points in the plane, and upright boxes.
local clip = {}

---@alias pidflo.Box { left: number, top: number, right: number, bottom: number } `top` is the least y

---@param box pidflo.Box
---@param point pidflo.Point
---@return boolean
function clip.holds(box, point)
  return point.x >= box.left
    and point.x <= box.right
    and point.y >= box.top
    and point.y <= box.bottom
end

--- Grows the box, or a new one, until it holds the points.
---@param points pidflo.Point[]
---@param box? pidflo.Box
---@return pidflo.Box
function clip.box_round(points, box)
  box = box or { left = math.huge, top = math.huge, right = -math.huge, bottom = -math.huge }
  local left, top, right, bottom = box.left, box.top, box.right, box.bottom
  for _, point in ipairs(points) do
    left, right = math.min(left, point.x), math.max(right, point.x)
    top, bottom = math.min(top, point.y), math.max(bottom, point.y)
  end
  return { left = left, top = top, right = right, bottom = bottom }
end

---@param ring pidflo.Point[]
---@param axis "x"|"y"
---@param limit number
---@param side 1|-1 Which side of the limit stays
---@return pidflo.Point[]
local function cut(ring, axis, limit, side)
  local kept, before, other = {}, ring[#ring], axis == "x" and "y" or "x"
  for _, point in ipairs(ring) do
    local from, to = (before[axis] - limit) * side, (point[axis] - limit) * side
    if (from < 0) ~= (to < 0) then
      local share = from / 2 / (from / 2 - to / 2)
      local along = before[other] * (1 - share) + point[other] * share
      kept[#kept + 1] = { [axis] = limit, [other] = along }
    end
    if to >= 0 then kept[#kept + 1] = point end
    before = point
  end
  return kept
end

--- By Sutherland and Hodgman: what was outside runs along the edge of the box.
---@param ring pidflo.Point[]
---@param box pidflo.Box
---@return pidflo.Point[]
function clip.ring(ring, box)
  ring = cut(cut(ring, "x", box.left, 1), "x", box.right, -1)
  return cut(cut(ring, "y", box.top, 1), "y", box.bottom, -1)
end

---@param ring pidflo.Point[]
---@return number
function clip.area(ring)
  local twice, before = 0, ring[#ring]
  for _, point in ipairs(ring) do
    twice, before = twice + before.x * point.y - before.y * point.x, point
  end
  return math.abs(twice) / 2
end

--- From a point to the nearest edge of the ring.
---@param ring pidflo.Point[]
---@param point pidflo.Point
---@return number
function clip.distance(ring, point)
  local least, from = math.huge, ring[#ring]
  for _, to in ipairs(ring) do
    local dx, dy, x, y = to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y
    local along = math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy + 1e-12)))
    least, from = math.min(least, (x - along * dx) ^ 2 + (y - along * dy) ^ 2), to
  end
  return math.sqrt(least)
end

return clip
