--- A ring of the map as a polygon that covers the same ground.
local core = require "pidflo.internal.core"
local edges = require "pidflo.internal.geojson.edges"

local ring = {}

local abs = math.abs
local CLAUSE = "RFC 7946 3.1.6"
--- An edge this long is taken for one that jumps over 180 degrees, in a ring that was not cut.
local JUMP = 270

---@param points pidflo.Point[]
---@return boolean
local function is_on_the_map(points)
  for _, point in ipairs(points) do
    if not (abs(point.lat) <= 90 and abs(point.lon) <= 180) then return false end
  end
  return true
end

---@param line pidflo.Point[] Closed
---@return boolean
local function jumps(line)
  for i = 2, #line do
    local from, to = line[i - 1], line[i]
    local sweep = abs(to.lon - from.lon)
    if sweep > JUMP and not (abs(from.lat) == 90 and from.lat == to.lat) then
      -- A cap or a belt runs from one border of the map to the other, and then along it.
      local before, after = line[i - 2] or line[#line - 1], line[i + 1] or line[2]
      if sweep < 360 or before.lon ~= from.lon or after.lon ~= to.lon then return true end
    end
  end
  return false
end

--- Lets the longitude run on past 180 degrees.
---@param line pidflo.Point[]
---@return table<pidflo.Point, number> longitudes As they were given, to the last digit
local function unwrap(line)
  local given = {}
  for i = 2, #line do
    local point = line[i]
    given[point] = point.lon
    point.lon = point.lon + 360 * math.floor((line[i - 1].lon - point.lon) / 360 + 0.5)
  end
  return given
end

---@param line pidflo.Point[]
local function reverse(line)
  for i = 1, math.floor(#line / 2) do
    line[i], line[#line + 1 - i] = line[#line + 1 - i], line[i]
  end
end

---@param a pidflo.Point
---@param b pidflo.Point
---@return boolean
local function coincide(a, b)
  return a.lat == b.lat and (abs(a.lat) == 90 or (a.lon - b.lon) % 360 == 0)
end

--- On the Earth a pole is one point, and the two borders of the map are one meridian. So the way
--- to a pole and back, by which a map closes a cap, is no part of the ring.
---@param line pidflo.Point[] Closed
---@return pidflo.Point[] open
local function without_seam(line)
  local pole
  for i = 1, #line - 1 do
    if abs(line[i].lat) == 90 then pole = i end
  end
  if not pole then return line end
  local points = {}
  for i = 0, #line - 2 do
    local point = line[(pole - 1 + i) % (#line - 1) + 1]
    if i == 0 or abs(point.lat) ~= 90 or point.lat ~= line[pole].lat then
      points[#points + 1] = point
    end
  end
  local first, last = 1, #points + 1
  while first + 2 < last and coincide(points[first + 1], points[last - 1]) do
    first, last = first + 1, last - 1
  end
  if first == 1 and #points == #line - 1 then return line end
  local open = {}
  for i = first, last - 1 do
    open[#open + 1] = points[i]
  end
  return open
end

---@param line pidflo.Point[]
---@param given? table<pidflo.Point, number>
---@return pidflo.Shape
local function polygon_of(line, given)
  local points = given and {} or line
  for i, point in ipairs(given and line or {}) do
    local lon = given[point] or abs(point.lon) > 180 and (point.lon + 180) % 360 - 180 or point.lon
    points[i] = { lat = point.lat, lon = lon, alt = point.alt }
  end
  return { type = "polygon", points = without_seam(points) }
end

--- The checked polygon, unless it is refused or runs clockwise on the Earth.
---@param polygon pidflo.Shape
---@return pidflo.Document?
---@return pidflo.Finding[]? refusals
local function adopt_wound(polygon)
  local document, _, refusals = core.adopt(polygon)
  for _, finding in ipairs(document and document.findings or {}) do
    if finding.code == "ring-clockwise" then return nil end
  end
  return document, refusals
end

---@class pidflo.Allowance
---@field vertices integer How many may still be added to the rings of one input

--- Judges the ring in the plane of the map, in either direction (RFC 7946 3.1.6).
---@param points pidflo.Point[] Closed or not; they are changed
---@param path string
---@param report pidflo.Report
---@param allowance pidflo.Allowance
---@return pidflo.Document? checked
---@return pidflo.Finding[]? refusals Those that are not reported yet
function ring.adopt(points, path, report, allowance)
  if #points < 3 or not is_on_the_map(points) then
    local document, _, refusals = core.adopt { type = "polygon", points = points }
    return document, refusals
  end
  local first, last = points[1], points[#points]
  if first.lat ~= last.lat or first.lon ~= last.lon then
    points[#points + 1] = { lat = first.lat, lon = first.lon, alt = first.alt }
  end
  local given = jumps(points) and unwrap(points) or nil
  if given then
    local message = "the ring is taken to cross 180 degrees, where it should have been cut"
    report:warn("edge-long", path, message, "RFC 7946 3.1.9")
  end

  local turns = points[#points].lon - first.lon
  if abs(turns) > 180 then
    -- It goes round a pole, and so is no ring on the map.
    if turns * first.lat < 0 then reverse(points) end
  else
    local form = core.survey_plane(points)
    if form == "clockwise" then
      reverse(points)
    elseif form == "crossing" then
      report:fault("ring-crossing", path, "the ring crosses itself", CLAUSE)
      return nil
    elseif form == "flat" then
      report:fault("ring-degenerate", path, "the ring encloses no area", CLAUSE)
      return nil
    end
  end

  local most = allowance.vertices + 2 * #points
  local line, stray = edges.divide(points, most)
  local document, refusals = adopt_wound(polygon_of(line, given))
  local aligned = not document and edges.align(line, most + #points - #line)
  if aligned and #aligned > #line then
    line, document, refusals = aligned, adopt_wound(polygon_of(aligned, given))
  end
  allowance.vertices = most + #points - #line
  if stray then
    local message = ("too many vertices would have to be added, so an edge strays up to %d m")
      :format(math.ceil(stray))
    report:fault("limit", path, message, "pidflo limits")
  end
  if not (document or refusals) then
    report:fault("ring-degenerate", path, "the ring covers over half the Earth", CLAUSE)
  end
  return document, refusals
end

return ring
