--- The index against plain computation over every ring.
local expect = require "spec.support.expect"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local geo, box, feature = pidflo.geo, land.box, land.feature
local ROUNDS = tonumber(os.getenv("AREA_ROUNDS") or "") or 1

local function set_of(collection)
  return expect.success(pidflo.areas.new(collection))
end

local function shares(set, value)
  local by_id, sum = {}, 0
  for _, match in ipairs(expect.success(set:overlaps(value))) do
    by_id[match.area.id], sum = match.probability, sum + match.probability
  end
  return by_id, sum
end

--- That of a solid grows as it is flattened.
local function confidence_of(value)
  return geo.probability(value, { type = "circle", lat = 0, lon = 0, radius = 3e7 })
end

--- One of the eight shapes, which reaches about `size` metres.
local function any_shape(rng, lat, lon, size)
  local shape = rng:pick {
    { type = "point" },
    { type = "circle", radius = size },
    { type = "sphere", alt = 30, radius = size },
    { type = "ellipse" }, { type = "ellipsoid", alt = 30, vertical = 9 },
    { type = "arcband", inner_radius = size * rng:pick { 0, 0.5, 0.98 }, outer_radius = size,
      start_angle = rng:float(0, 359), opening_angle = rng:pick { 360, rng:float(5, 350) } },
    { type = "polygon" }, { type = "prism", height = 3 },
  }
  if shape.type:find "^ellips" then
    shape.semi_major, shape.semi_minor = size, size * rng:pick { 0.02, 0.3, 0.9 }
    shape.orientation = rng:float(0, 180)
  elseif shape.type == "polygon" or shape.type == "prism" then
    shape.points = {}
    for i = 1, 9 do
      local point = geo.predict({ shape = { lat = lat, lon = lon },
        dynamic = { speed = size * rng:float(0.3, 1), heading = 360 - 40 * i } }, 1).shape
      shape.points[i] = { lat = point.lat, lon = point.lon, alt = shape.height and 20 }
    end
    return shape
  end
  shape.lat, shape.lon = lat, lon
  return shape
end

--- As a shape whose straight edges follow those of the map.
local function as_polygon(ring, step)
  local points = {}
  for i = 1, #ring - 1 do
    local a, b = ring[i], ring[i + 1]
    local pieces = math.ceil(math.max(math.abs(b[1] - a[1]), math.abs(b[2] - a[2])) / step)
    for along = 0, pieces - 1 do
      local lat = a[2] + (b[2] - a[2]) * along / pieces
      if math.abs(lat) < 90 or along == 0 and a[2] ~= b[2] then
        points[#points + 1] = { lon = a[1] + (b[1] - a[1]) * along / pieces, lat = lat }
      end
    end
  end
  return { type = "polygon", points = points }
end

describe("the shares of areas that tile the land", function()
  for name, case in pairs {
    ["in a town"] = { 11.3, 47.2, 11.34, 47.23, metres = 900, step = 1 },
    ["in a country"] = { -70, -55, -66, -52, metres = 8e4, step = 0.02 },
    ["in the far north"] = { 10, 81, 14, 81.5, metres = 9000, step = 0.02 },
    ["on a continent"] = { -20, -35, 60, 40, metres = 2e6, step = 0.5, slack = 0.2 },
  } do
    it("are what geo.probability gives for each, " .. name, function()
      local west, south, east, north = case[1], case[2], case[3], case[4]
      local collection = land.tiling(3, west, south, east, north, 4, 7)
      local set, regions, rng, split = set_of(collection), {}, random.new(11), 0
      for i, each in ipairs(collection.features) do
        regions[i] = as_polygon(each.geometry.coordinates[1][1], case.step)
      end
      for _ = 1, 24 * ROUNDS do
        local value = {
          shape = any_shape(rng, south + (north - south) * rng:float(0.3, 0.7),
            west + (east - west) * rng:float(0.3, 0.7), case.metres * rng:float(0.05, 1)),
          confidence = 90,
        }
        local found, sum = shares(set, value)
        for i, each in ipairs(collection.features) do
          local plain = expect.success(geo.probability(value, regions[i]))
          assert.near(plain, found[each.id] or 0, case.slack or 0.05)
        end
        assert.near(confidence_of(value), sum, 1e-6)
        split = split + (set:find(value).probability < 80 and 1 or 0)
      end
      assert.is_true(split > 5)
    end)
  end

  it("add up to the confidence anywhere, at the poles and at 180 degrees too", function()
    local set, rng = set_of(land.tiling(5, -180, -90, 180, 90, 12, 40)), random.new(13)
    for _ = 1, 400 * ROUNDS do
      local near = 10 ^ rng:float(-5, 1)
      local lat = rng:pick { 90, -90, 90 - near, near - 90, rng:float(-90, 90), 0 }
      local lon = rng:pick { 180, -180, 180 - near, near - 180, rng:float(-180, 180) }
      local shape = any_shape(rng, lat, lon, 10 ^ rng:float(0, 6.8))
      if shape.type ~= "point" then
        assert.near(confidence_of(shape), select(2, shares(set, shape)), 1e-3)
      end
      assert.is_table(set:find(shape))
    end
  end)

  it("are right round a pole", function()
    local features, rng = {}, random.new(17)
    for i = 1, 4 do
      features[i] = feature(i, { box(90 * i - 270, 89, 90 * i - 180, 90) })
    end
    local set = set_of { type = "FeatureCollection", features = features }
    -- The border of this band runs back past the meridian on which it started.
    local BAND = { type = "arcband", lat = 89.74, lon = 116, inner_radius = 2e4, outer_radius = 4e4,
      start_angle = 327, opening_angle = 360 }
    for round = 1, 30 * ROUNDS do
      local shape = round == 1 and BAND
        or any_shape(rng, 90 - rng:float(1e-4, 0.3), rng:float(-180, 180), 4e4)
      local found = shares(set, shape)
      for i, each in ipairs(features) do
        local quarter = as_polygon(each.geometry.coordinates[1][1], 2)
        assert.near(geo.probability(shape, quarter), found[i] or 0, 0.05)
      end
    end
  end)

  it("are whole for a shape with the very vertices of an area", function()
    local collection = land.tiling(7, 11.3, 47.2, 11.34, 47.23, 3, 200)
    local set, own = set_of(collection), collection.features[5]
    local match = set:find(as_polygon(own.geometry.coordinates[1][1], 1))
    assert.equal(own.id, match.area.id)
    assert.near(95, match.probability, 0.001)
  end)
end)

describe("rings in any tangle", function()
  --- Where a parallel is inside, as a list of { west, east }.
  local function spans_of(polygons, lat)
    local spans = {}
    for _, polygon in ipairs(polygons) do
      local crossings = {}
      for _, ring in ipairs(polygon) do
        for i = 1, #ring - 1 do
          local a, b = ring[i], ring[i + 1]
          if (a[2] > lat) ~= (b[2] > lat) then
            crossings[#crossings + 1] = a[1] + (b[1] - a[1]) * (lat - a[2]) / (b[2] - a[2])
          end
        end
      end
      table.sort(crossings)
      for i = 2, #crossings, 2 do
        spans[#spans + 1] = { crossings[i - 1], crossings[i] }
      end
    end
    table.sort(spans, function(a, b) return a[1] < b[1] end)
    return spans
  end

  local function covered(polygons, lat, west, east)
    local length = 0
    for _, span in ipairs(spans_of(polygons, lat)) do
      local from, to = math.max(span[1], west), math.min(span[2], east)
      if from < to then length, west = length + to - from, to end
    end
    return length
  end

  --- On a coarse grid, so that vertices and edges often coincide.
  local function tangle(rng, count, cells)
    local ring, size = {}, rng:integer(2, cells)
    local x, y = rng:integer(0, cells - size), rng:integer(0, cells - size)
    ring[1], ring[2], ring[3] = { x, y }, { x + size, y }, { x + size, y + size }
    for i = 4, count do
      ring[i] = { x + rng:integer(0, size), y + rng:integer(0, size) }
    end
    for i, position in ipairs(ring) do
      ring[i] = { position[1] / cells / 100, position[2] / cells / 100 }
    end
    ring[#ring + 1] = ring[1]
    return ring
  end

  it("are filled by the even-odd rule in each part, and parts unite", function()
    local LINES = 1000
    for seed = 1, 60 * ROUNDS do
      local rng, polygons = random.new(seed), {}
      local cells, most = rng:pick { 5, 10, 1000 }, rng:pick { 3, 3, 7, 30 }
      for part = 1, rng:integer(1, 3) do
        polygons[part] =
          { tangle(rng, most, cells), rng:chance(0.4) and tangle(rng, most, cells) or nil }
      end
      local set = set_of(feature("tangle", (table.unpack or unpack)(polygons)))
      local circle = { type = "circle", lat = 0.005, lon = 0.005, radius = 500 }
      local bounds, in_circle, in_box = geo.bounds(circle), 0, 0
      for line = 0.5, LINES do
        local up = 2 * line / LINES - 1
        local lat = 0.005 + up * (bounds.north - 0.005)
        local half = math.sqrt(1 - up * up) * (bounds.east - 0.005)
        in_circle = in_circle + covered(polygons, lat, 0.005 - half, 0.005 + half)
        in_box = in_box + covered(polygons, 0.01 * line / LINES, 0.001, 0.008)
      end
      assert.near(95 * in_circle * 2 / LINES / math.pi / (bounds.east - 0.005),
        shares(set, circle).tangle or 0, 0.1)
      assert.near(95 * in_box / LINES / 0.007,
        shares(set, as_polygon(box(0.001, 0, 0.008, 0.01), 1)).tangle or 0, 0.1)
      for _ = 1, 20 do
        local lat, lon = rng:float(0, 0.01), rng:float(0, 0.01)
        assert.equal(covered(polygons, lat, lon, lon + 1e-13) > 0,
          set:find { lat = lat, lon = lon } ~= nil)
      end
    end
  end)
end)
