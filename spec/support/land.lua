--- Made-up countries for the specs and the benchmark of service areas.
local random = require "spec.support.random"

local land = {}

function land.box(west, south, east, north)
  return { { west, south }, { east, south }, { east, north }, { west, north }, { west, south } }
end

function land.reversed(ring)
  local copy = {}
  for i, position in ipairs(ring) do
    copy[#ring + 1 - i] = position
  end
  return copy
end

--- Each further argument is a polygon: a list of rings.
function land.feature(id, ...)
  return {
    type = "Feature", id = id, properties = { name = id },
    geometry = { type = "MultiPolygon", coordinates = { ... } },
  }
end

function land.collection(...)
  return { type = "FeatureCollection", features = { ... } }
end

--- The polygons of a feature.
function land.polygons(feature)
  local geometry = feature.geometry
  return geometry.type == "Polygon" and { geometry.coordinates } or geometry.coordinates
end

--- A border that wanders, but stays in the diamond between its ends, so that none crosses another.
local function border(rng, from, to, steps, aspect)
  local points, dx, dy, aside = {}, to[1] - from[1], to[2] - from[2], 0
  for i = 1, steps - 1 do
    local along = i / steps
    local room = 0.3 * math.min(along, 1 - along)
    aside = math.max(-room, math.min(room, aside + rng:float(-1.5, 1.5) / steps))
    points[i] = { from[1] + dx * along - dy * aside * aspect,
      from[2] + dy * along + dx * aside / aspect }
  end
  return points
end

local function extend(ring, corner, points, backwards)
  ring[#ring + 1] = corner
  for i = 1, #points do
    ring[#ring + 1] = points[backwards and #points + 1 - i or i]
  end
end

--- Areas that tile a box, `across` by `across` of them, with `steps` edges to a border.
function land.tiling(seed, west, south, east, north, across, steps)
  local rng, corners, eastward, northward, features = random.new(seed), {}, {}, {}, {}
  local aspect = (east - west) / (north - south)
  local function at(column, row) return row * (across + 1) + column end
  local function place(index, low, high)
    local jitter = index % across > 0 and rng:float(-0.15, 0.15) or 0
    return low + (high - low) * (index + jitter) / across
  end
  for index = 0, at(across, across) do
    local column, row = index % (across + 1), math.floor(index / (across + 1))
    corners[index] = { place(column, west, east), place(row, south, north) }
    if column > 0 then
      local own_steps = row % across > 0 and steps or 1
      eastward[index] = border(rng, corners[index - 1], corners[index], own_steps, aspect)
    end
    if row > 0 then
      local own_steps, start = column % across > 0 and steps or 1, corners[at(column, row - 1)]
      northward[index] = border(rng, start, corners[index], own_steps, aspect)
    end
    if column > 0 and row > 0 then
      local ring, below = {}, at(column, row - 1)
      extend(ring, corners[below - 1], eastward[below])
      extend(ring, corners[below], northward[index])
      extend(ring, corners[index], eastward[index], true)
      extend(ring, corners[index - 1], northward[index - 1], true)
      ring[#ring + 1] = ring[1]
      features[#features + 1] = land.feature(("%d/%d"):format(column, row), { ring })
    end
  end
  return { type = "FeatureCollection", features = features }
end

return land
