--- Whether a geometry is still the one that was drawn for a shape. An editor moves the geometry and
--- leaves the properties. A tool that only passes it on may round it, turn its rings round, start
--- them elsewhere, merge repeated positions, and drop the altitudes or make them 0.
local outlines = require "pidflo.internal.geojson.geometry"
local raw = require "pidflo.internal.geojson.raw"

local edits = {}

local abs, floor = math.abs, math.floor
local DEPTHS = { Point = 0, MultiPoint = 1, Polygon = 2, MultiPolygon = 3 }
local ROUNDING = 1.001e-5 -- the fifth decimal, whether it is rounded or cut
local CELL = 1e-3
local MOST_REORDERED, MOST_IN_A_CELL = 8, 16

--- Closed rings of numbers. A point is a ring of one.
---@param coordinates any
---@param depth integer How many lists lie around each position
---@param rings number[][][]
---@return number[][][]? rings Nil if a position is none
local function collect(coordinates, depth, rings)
  if depth > 1 then
    for _, inner in raw.each(coordinates) do
      if not collect(inner, depth - 1, rings) then return nil end
    end
    return rings
  end
  local ring = {}
  for i, position in raw.each(depth == 0 and { coordinates } or coordinates) do
    local lon, lat = raw.number_at(position, 1), raw.number_at(position, 2)
    if not (lon and lat and abs(lon) + abs(lat) < 1000) then return nil end
    ring[i] = { lon, lat, raw.number_at(position, 3) }
  end
  local first, last = ring[1], ring[#ring]
  if not first then return nil end
  if #ring == 1 or first[1] ~= last[1] or first[2] ~= last[2] then ring[#ring + 1] = first end
  rings[#rings + 1] = ring
  return rings
end

---@param geometry table
---@return number[][][]?
local function rings_of(geometry)
  local depth = DEPTHS[raw.kind_of(geometry)]
  return depth and collect(raw.get(geometry, "coordinates"), depth, {})
end

---@param given number[]
---@param drawn number[]
---@return boolean
local function agree(given, drawn)
  if abs(given[2] - drawn[2]) > ROUNDING then return false end
  local aside, alt = abs(given[1] - drawn[1]), drawn[3] or 0
  -- Beside a pole, the last digits of the properties move a longitude far.
  if aside > ROUNDING and aside * math.cos(math.rad(drawn[2])) > 1e-10 then return false end
  return abs((given[3] or alt) - alt) <= ROUNDING + abs(alt) * 1e-13
end

--- Walks round both rings at once. Either may wait for the other, where positions were merged.
---@param given number[][]
---@param drawn number[][]
---@param start integer The index in `drawn` of the first of `given`
---@param direction 1|-1
---@return boolean
local function follows(given, drawn, start, direction)
  local function agree_at(i, j)
    return i <= #given and j <= #drawn
      and agree(given[i], drawn[(start - 1 + direction * (j - 1)) % (#drawn - 1) + 1])
  end
  if not agree_at(1, 1) then return false end
  local i, j = 1, 1
  while i < #given or j < #drawn do
    if agree_at(i + 1, j + 1) then
      i, j = i + 1, j + 1
    elseif agree_at(i, j + 1) then
      j = j + 1
    elseif agree_at(i + 1, j) then
      i = i + 1
    else
      return false
    end
  end
  return true
end

---@param given number[][]
---@param drawn number[][]
---@return boolean
local function is_same_ring(given, drawn)
  if follows(given, drawn, 1, 1) then return true end
  local nearest, least = 1, math.huge
  for i, position in ipairs(drawn) do
    local apart = abs(position[1] - given[1][1]) + abs(position[2] - given[1][2])
    if apart < least then nearest, least = i, apart end
  end
  return follows(given, drawn, nearest, 1) or follows(given, drawn, nearest, -1)
end

---@param rings number[][][]
---@return pidflo.Tracing
local function tracing_of(rings)
  local cells, count = nil, 0
  for _, ring in ipairs(rings) do
    count = count + #ring
  end
  local function key(lon, lat) return floor(lon / CELL) * 1e7 + floor(lat / CELL) end
  local function index()
    cells = {}
    for _, ring in ipairs(rings) do
      for _, position in ipairs(ring) do
        local at = key(position[1], position[2])
        cells[at] = cells[at] or {}
        if #cells[at] < MOST_IN_A_CELL then table.insert(cells[at], position) end
      end
    end
  end
  local function has(point)
    if not cells then index() end
    for corner = 0, 3 do
      local east, north = corner % 2 * 2 - 1, floor(corner / 2) * 2 - 1
      local cell = cells[key(point.lon + east * ROUNDING, point.lat + north * ROUNDING)]
      for _, position in ipairs(cell or {}) do
        local aside = abs(position[1] - point.lon)
        if aside <= ROUNDING and abs(position[2] - point.lat) <= ROUNDING then return true end
      end
    end
    return false
  end
  return { count = count, has = has }
end

---@param geometry table
---@param shape pidflo.Shape
---@return boolean
function edits.still_shows(geometry, shape)
  local given = rings_of(geometry)
  local drawn = given and rings_of(outlines.geometry_of(shape, tracing_of(given)))
  if not drawn or #drawn ~= #given then return false end
  for i, ring in ipairs(given) do
    local match = i
    while not is_same_ring(ring, drawn[match]) do
      match = match + 1
      if match > #drawn or #drawn > MOST_REORDERED then return false end
    end
    drawn[i], drawn[match] = drawn[match], drawn[i]
  end
  return true
end

return edits
