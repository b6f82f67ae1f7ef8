--- Times pidflo.areas beside GEOS, and compares their answers. AREAS names GeoJSON files; without
--- it, made-up countries of three sizes are measured.
local cjson = require "cjson"
local geos = require "geos"
local land = require "spec.support.land"
local peers = require "peers"
local pidflo = require "pidflo"
local race = require "spec.bench.race"
local random = require "spec.support.random"
local shell = require "spec.support.shell"

local QUERIES = 2000

local function survey(collection)
  local coordinates, vertices = {}, {}
  for i, feature in ipairs(collection.features) do
    coordinates[i] = land.polygons(feature)
    for _, polygon in ipairs(coordinates[i]) do
      for _, ring in ipairs(polygon) do
        for _, vertex in ipairs(ring) do
          vertices[#vertices + 1] = vertex
        end
      end
    end
  end
  return coordinates, vertices
end

--- Radii run from 50 m to 5 km, evenly by their logarithm. Near a border, the centre is within that
--- of a vertex. Otherwise it is anywhere in any area.
local function queries(set, vertices, near_borders, as_points)
  local rng, list = random.new(7), {}
  while #list < QUERIES do
    local radius, vertex = 50 * 100 ^ rng:float(), rng:pick(vertices)
    local reach = radius / 2e5
    local lat = near_borders and vertex[2] + rng:float(-reach, reach) or rng:float(-60, 72)
    local lon = near_borders and vertex[1] + rng:float(-reach, reach) or rng:float(-179, 179)
    if math.abs(lon) < 179 and set:find { lat = lat, lon = lon } then
      list[#list + 1] = as_points and { type = "point", lat = lat, lon = lon }
        or { type = "circle", lat = lat, lon = lon, radius = radius }
    end
  end
  return list
end

local function each(find, set, list)
  return function()
    for i = 1, #list do
      find(set, list[i])
    end
    return true
  end
end

local function compare_queries(name, set, peer, list)
  local worst = 0
  for _, shape in ipairs(list) do
    worst = math.max(worst,
      math.abs(set:find(shape).probability - geos.find(peer, shape).probability))
  end
  assert(worst < 0.1, ("%s: GEOS differs by %.3f points"):format(name, worst))
  local theirs = { name = "GEOS", run = each(geos.find, peer, list) }
  local ours = { name = "pidflo", run = each(set.find, set, list) }
  race.run { theirs, ours }
  print(("  %-24s %9.2f us, GEOS %9.2f us %8.3f   differs by %.3f at most")
    :format(name, ours.micros / #list, theirs.micros / #list, ours.ratio, worst))
end

local function compare_building(collection, coordinates, mode)
  local theirs, ours, ratio = race.once_each(function() return geos.new(coordinates, mode) end,
    function() return pidflo.areas.new(collection) end)
  print(("  %-24s %9.2f ms, GEOS %9.2f ms %8.3f")
    :format("building, GEOS " .. mode, 1e3 * ours, 1e3 * theirs, ratio))
end

--- The index is outside the collector's count, so the heap is asked.
local function measure_memory(collection, vertices)
  local function settled()
    collectgarbage()
    collectgarbage()
    return peers.heap(), 1024 * collectgarbage("count")
  end
  local heap, tables = settled()
  local set = assert(pidflo.areas.new(collection))
  local heap_after, tables_after = settled()
  if not jit and heap > 0 then
    print(("  %-24s %9.1f bytes a vertex, of which %.1f are Lua tables"):format("memory",
      (heap_after - heap) / #vertices, (tables_after - tables) / #vertices))
  end
  return set
end

local function prepare(name, collection)
  local coordinates, vertices = survey(collection)
  print(("%s: %d areas, %d vertices"):format(name, #coordinates, #vertices))
  local set, rows = measure_memory(collection, vertices), {}
  compare_building(collection, coordinates, "ready")
  compare_building(collection, coordinates, "lazy")
  for _, where in ipairs { "near borders", "spread evenly" } do
    for _, kind in ipairs { "circles", "points" } do
      local list = queries(set, vertices, where == "near borders", kind == "points")
      rows[#rows + 1] = { name = kind .. " " .. where, list = list }
    end
  end
  return set, geos.new(coordinates, "valid"), rows
end

--- By now the GeoJSON is garbage, as it would be in a server.
local function measure(set, peer, rows)
  collectgarbage()
  for _, row in ipairs(rows) do
    compare_queries(row.name, set, peer, row.list)
  end
  return { set = set, rows = rows }
end

--- The races above end with a full collection, which takes longer on a larger heap. This does not.
local function compare_growth(small, large)
  print("  over the time in the first country, with no full collection:")
  for i, row in ipairs(small.rows) do
    local _, _, ratio = race.once_each(each(small.set.find, small.set, row.list),
      each(large.set.find, large.set, large.rows[i].list))
    print(("  %-24s %9.2f"):format(row.name, ratio))
  end
end

print(("== areas on %s, beside GEOS %s"):format(jit and jit.version or _VERSION, geos.version))
for path in (os.getenv("AREAS") or ""):gmatch("%S+") do
  measure(prepare(path:match("[^/]*$"), cjson.decode(shell.read(path))))
end
if (os.getenv("AREAS") or "") == "" then
  local first = measure(prepare("a made-up country", land.tiling(1, -120, 25, -70, 50, 55, 6)))
  compare_growth(first,
    measure(prepare("ten times the areas", land.tiling(1, -170, -29, -12, 50, 174, 6))))
  compare_growth(first,
    measure(prepare("ten times the detail", land.tiling(1, -120, 25, -70, 50, 55, 60))))
end
