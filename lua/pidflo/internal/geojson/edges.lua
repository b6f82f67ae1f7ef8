--- An edge of GeoJSON is straight in longitude and latitude (RFC 7946 3.1.1), and one of ours is
--- straight in space (RFC 5491 5.1). Further vertices make the one follow the other.
local edges = {}

local abs, cos, sin, sqrt, rad = math.abs, math.cos, math.sin, math.sqrt, math.rad

edges.TOLERANCE = 1 -- metre

local RADIUS = 6.5e6 -- over any of the ellipsoid, so that `stray` is an upper bound
local METRE = math.deg(1 / 6.3e6)

--- At most how many metres lie between the two kinds of edge. It follows from the curvature that
--- the line of the map has on the Earth, and falls with the square of the edge's length.
---@param from_lat number
---@param to_lat number
---@param sweep number Degrees of longitude
---@return number
function edges.stray(from_lat, to_lat, sweep)
  local low, high = abs(from_lat), abs(to_lat)
  if low > high then low, high = high, low end
  if sweep == 0 or low == 90 and from_lat == to_lat then return 0 end
  if from_lat * to_lat < 0 then low = 0 end
  local east, north = (rad(sweep) * cos(rad(low))) ^ 2, rad(to_lat - from_lat) ^ 2
  if east + north == 0 then return 0 end
  return RADIUS / 8 * abs(rad(sweep)) * sin(rad(high)) * (east + 2 * north) / sqrt(east + north)
end

---@param from pidflo.Point
---@param to pidflo.Point
---@param part number
---@return pidflo.Point
local function between(from, to, part)
  local lat, lon = from.lat + (to.lat - from.lat) * part, from.lon + (to.lon - from.lon) * part
  local point = { lat = lat, lon = lon }
  point.alt = from.alt
  return point
end

--- Divides each edge of a line of the map evenly, until it strays no more than the tolerance.
---@param line pidflo.Point[]
---@param most integer How many vertices may be added
---@return pidflo.Point[] divided
---@return number? stray In metres, if so few were not enough
function edges.divide(line, most)
  local needs, total, worst = {}, 0, 0
  for i = 2, #line do
    local from, to = line[i - 1], line[i]
    needs[i] = sqrt(edges.stray(from.lat, to.lat, to.lon - from.lon) / edges.TOLERANCE)
    if needs[i] > 1 then total = total + math.floor(needs[i]) end
  end
  if total == 0 then return line end
  local share, divided = total > most and most / (2 * total) or 1, { line[1] }
  for i = 2, #line do
    local steps = math.max(1, math.ceil(needs[i] * share))
    for step = 1, steps - 1 do
      divided[#divided + 1] = between(line[i - 1], line[i], step / steps)
    end
    divided[#divided + 1] = line[i]
    worst = math.max(worst, (needs[i] / steps) ^ 2)
  end
  return divided, worst > 1 and worst * edges.TOLERANCE or nil
end

---@param sorted pidflo.Point[] From west to east
---@param lon number
---@return integer
local function first_east_of(sorted, lon)
  local low, high = 1, #sorted + 1
  while low < high do
    local middle = math.floor((low + high) / 2)
    if sorted[middle].lon > lon then high = middle else low = middle + 1 end
  end
  return low
end

--- Where a line comes within the tolerance of itself, its edges could change places as they bend.
--- Edges between the same two meridians cannot, so each gets a vertex on the meridian of any other
--- that is close to it.
---@param line pidflo.Point[]
---@param most integer How many vertices may be added
---@return pidflo.Point[]? aligned Nil if that takes too many, or too long
function edges.align(line, most)
  local sorted, aligned, work = {}, { line[1] }, 64 * #line + 4096
  for i, point in ipairs(line) do
    sorted[i] = point
  end
  table.sort(sorted, function(a, b) return a.lon < b.lon end)
  for i = 2, #line do
    local from, to, found = line[i - 1], line[i], {}
    local sweep, east = to.lon - from.lon, math.max(from.lon, to.lon)
    local at = first_east_of(sorted, math.min(from.lon, to.lon))
    while sorted[at] and sorted[at].lon < east do
      local other = sorted[at]
      local point = between(from, to, (other.lon - from.lon) / sweep)
      local slope = abs((to.lat - from.lat) / (sweep * cos(rad(point.lat))))
      local is_close = abs(other.lat - point.lat) <= 3 * edges.TOLERANCE * METRE * (1 + slope)
      if is_close and not (found[1] and found[#found].lon == other.lon) then
        point.lon, found[#found + 1] = other.lon, point
      end
      at, work = at + 1, work - 1
    end
    most = most - #found
    if work < 0 or most < 0 then return nil end
    for j = 1, #found do
      aligned[#aligned + 1] = found[sweep > 0 and j or #found + 1 - j]
    end
    aligned[#aligned + 1] = to
  end
  return aligned
end

return edges
