--- Any shape as a GeoJSON geometry that every map can draw.
local antimeridian = require "pidflo.internal.geojson.antimeridian"
local core = require "pidflo.internal.core"
local edges = require "pidflo.internal.geojson.edges"

local outlines = {}

local VERTICES = 64
local LONGEST_STEP = 1 -- degrees of longitude
local MOST_HALVINGS, MOST_ADDED = 12, 4096

---@param a pidflo.Point
---@param b pidflo.Point
---@return pidflo.Point?
local function halfway(a, b)
  local ax, ay, az = core.to_ecef { lat = a.lat, lon = a.lon }
  local bx, by, bz = core.to_ecef { lat = b.lat, lon = b.lon }
  return (core.from_ecef((ax + bx) / 2, (ay + by) / 2, (az + bz) / 2))
end

---@class pidflo.Tracing A geometry that came, so that a shape can be drawn as finely as it was
---@field count integer Of its positions
---@field has fun(point: pidflo.Point): boolean

---@class pidflo.Drawing: number[][]
---@field budget integer How many positions may still be added
---@field tolerance number In metres
---@field tracing? pidflo.Tracing

---@param from pidflo.Point
---@param to pidflo.Point
---@return number sweep In degrees of longitude
---@return number stray In metres
local function measure(from, to)
  local sweep = math.abs((to.lon - from.lon + 180) % 360 - 180)
  return sweep, edges.stray(from.lat, to.lat, sweep)
end

--- The vertex to add to an edge, if it needs one.
---@param ring pidflo.Drawing
---@param from pidflo.Point
---@param to pidflo.Point
---@return pidflo.Point?
local function middle_of(ring, from, to)
  local sweep, stray = measure(from, to)
  if not ring.tracing then
    return (sweep > LONGEST_STEP or stray > ring.tolerance) and halfway(from, to) or nil
  end
  -- Stored files may go by the longest step alone, and rounding may tip either test.
  if sweep < LONGEST_STEP * 0.999 and stray < edges.TOLERANCE * 0.999 then return nil end
  local middle = halfway(from, to)
  return middle and (sweep > LONGEST_STEP * 1.001 or ring.tracing.has(middle)) and middle or nil
end

--- Adds the positions from `from` up to, but without, `to`.
---@param ring pidflo.Drawing
---@param from pidflo.Point
---@param to pidflo.Point
---@param alt number?
---@param depth integer
local function add_edge(ring, from, to, alt, depth)
  if math.abs(from.lat) == 90 or math.abs(to.lat) == 90 then
    -- A pole is a whole edge of the map, and an edge meets it along a meridian.
    local lon = math.abs(from.lat) == 90 and to.lon or from.lon
    ring[#ring + 1] = { lon, from.lat, alt }
    if math.abs(from.lat) ~= 90 then ring[#ring + 1] = { lon, to.lat, alt } end
    return
  end
  local middle = depth < MOST_HALVINGS and ring.budget > 0 and middle_of(ring, from, to)
  if middle then
    ring.budget = ring.budget - 1
    add_edge(ring, from, middle, alt, depth + 1)
    add_edge(ring, middle, to, alt, depth + 1)
  else
    ring[#ring + 1] = { from.lon, from.lat, alt }
  end
end

---@param points pidflo.Point[]
---@param tracing? pidflo.Tracing
---@return number[][][]
local function rings_of(points, tracing)
  -- Tracing no finer than the geometry that came keeps the work in step with the input.
  local budget, wanted = math.min(tracing and tracing.count or MOST_ADDED, MOST_ADDED), 0
  for i, point in ipairs(points) do
    local _, stray = measure(point, points[i % #points + 1])
    -- Halving can take twice as many as an even division.
    if stray > edges.TOLERANCE then wanted = wanted + 2 * math.sqrt(stray / edges.TOLERANCE) end
  end
  local tolerance = edges.TOLERANCE * math.max(1, wanted / MOST_ADDED) ^ 2
  local ring = { budget = budget, tolerance = tolerance, tracing = tracing }
  for i, point in ipairs(points) do
    add_edge(ring, point, points[i % #points + 1], point.alt, 0)
  end
  return antimeridian.cut(ring)
end

--- A band that goes all the way round has a hole.
---@param band pidflo.Shape
---@param tracing? pidflo.Tracing
---@return number[][]?
local function hole_of(band, tracing)
  if band.type ~= "arcband" or band.opening_angle <= 359.9 then return nil end
  local radius = band.inner_radius * math.cos(math.pi / VERTICES) * 0.999
  local inner =
    core.to_polygon({ type = "circle", lat = band.lat, lon = band.lon, radius = radius }, VERTICES)
  local rings = inner and rings_of(inner.points, tracing) or {}
  if #rings ~= 1 then return nil end
  local clockwise = {}
  for i, position in ipairs(rings[1]) do
    if math.abs(position[1]) == 180 then return nil end
    clockwise[#rings[1] + 1 - i] = position
  end
  return clockwise
end

--- For a shape so large that it has no polygon.
---@param shape pidflo.Shape
---@return number[][][]
local function boxes_of(shape)
  local box = core.bounds(shape) or { south = -90, west = -180, north = 90, east = 180 }
  local function between(west, east)
    local south, north = box.south, box.north
    return { { west, south }, { east, south }, { east, north }, { west, north }, { west, south } }
  end
  if box.west <= box.east then return { between(box.west, box.east) } end
  return { between(box.west, 180), between(-180, box.east) }
end

--- The shape that stands for a location on a map: its own, or else its resolved offset.
---@param location pidflo.Location
---@return pidflo.Shape?
function outlines.shape_of(location)
  local resolved = not location.shape and location.relative and core.resolve(location)
  local shape = (resolved or location).shape
  -- An encoder's checks wind the ring.
  local wound = shape and shape.points and core.prepare(shape)
  return wound and wound.locations[1].shape or shape
end

---@param shape pidflo.Shape Checked, and wound counter-clockwise
---@param tracing? pidflo.Tracing
---@return { type: string, coordinates: table }
function outlines.geometry_of(shape, tracing)
  local outline = shape.points and shape or core.to_polygon(shape, VERTICES)
  -- Without an outline, a shape is either too thin to draw, or enormous.
  if not outline and (core.area(shape) or math.huge) < 1e12 then
    local point = core.centroid(shape) or shape
    return { type = "Point", coordinates = { point.lon, point.lat, point.alt } }
  end
  local rings = outline and rings_of(outline.points, tracing) or {}
  if not rings[1] then rings = boxes_of(shape) end
  if #rings == 1 then
    return { type = "Polygon", coordinates = { rings[1], hole_of(shape, tracing) } }
  end
  for i, ring in ipairs(rings) do
    rings[i] = { ring }
  end
  return { type = "MultiPolygon", coordinates = rings }
end

return outlines
