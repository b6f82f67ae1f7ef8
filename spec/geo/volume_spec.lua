-- Errors are in percentage points. The oracle counts random points, and does not call pidflo.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local randoms = require "spec.support.random"

local with = geodesy.with

local THOROUGH = os.getenv("ACCURACY")
local SAMPLES, PAIRS = THOROUGH and 400000 or 30000, THOROUGH and 36 or 18

local function probability(shape, region)
  return expect.success(geo.probability(shape, region))
end

local function placed(offset, place)
  local reference = { shape = with(place, { alt = 250 }) }
  return assert(geo.resolve { relative = { reference = reference, offset = offset } }).shape
end

local function box(west, south, east, north, z, height)
  local prism = geodesy.polygon({ west, south, east, south, east, north, west, north }, true)
  for _, point in ipairs(prism.points) do
    point.z = z
  end
  return with(prism, { type = "prism", height = height })
end

local function sphere(x, y, z, radius)
  return { type = "sphere", x = x, y = y, z = z, radius = radius }
end

local function holds(solid, x, y, z)
  local points = solid.points
  if not points then
    local turn = math.rad(solid.orientation or 0)
    local sine, cosine = math.sin(turn), math.cos(turn)
    x, y, z = x - solid.x, y - solid.y, z - solid.z
    return ((x * sine + y * cosine) / (solid.radius or solid.semi_major)) ^ 2
        + ((x * cosine - y * sine) / (solid.radius or solid.semi_minor)) ^ 2
        + (z / (solid.radius or solid.vertical)) ^ 2
      <= 1
  end
  if z < points[1].z or z > points[1].z + solid.height then return false end
  local inside, a = false, points[#points]
  for _, b in ipairs(points) do
    if (a.y > y) ~= (b.y > y) and x < a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y) then
      inside = not inside
    end
    a = b
  end
  return inside
end

--- Gives a function that draws points evenly from the solid.
local function sampler(random, solid)
  local west, south, east, north = math.huge, math.huge, -math.huge, -math.huge
  for _, point in ipairs(geodesy.border(solid, 720)) do
    west, east = math.min(west, point.x), math.max(east, point.x)
    south, north = math.min(south, point.y), math.max(north, point.y)
  end
  local half = solid.radius or solid.vertical
  local low, height = half and solid.z - half or solid.points[1].z, solid.height or 2 * half
  local function between(from, to)
    return from + (to - from) * random:step() / 2147483646
  end
  return function()
    while true do
      local x, y, z = between(west, east), between(south, north), between(low, low + height)
      if holds(solid, x, y, z) then return x, y, z end
    end
  end
end

describe("geo.probability of two solids", function()
  it("agrees with a Monte Carlo count for each pair, in a frame and on the Earth", function()
    local random, errors, partial = randoms.new(11), {}, 0
    for round = 0, PAIRS - 1 do
      local shape = geodesy.offset(random, geodesy.SOLID[round % 3 + 1], 30)
      local kind = geodesy.SOLID[math.floor(round / 3) % 3 + 1]
      local region = geodesy.offset(random, kind, random:float(25, 50))
      local draw, hits = sampler(random, shape), 0
      for _ = 1, SAMPLES do
        if holds(region, draw()) then hits = hits + 1 end
      end
      local want, place = 95 * hits / SAMPLES, geodesy.position(random)
      if want > 5 and want < 90 then partial = partial + 1 end
      errors[#errors + 1] = probability(shape, region) - want
      errors[#errors + 1] = probability(placed(shape, place), placed(region, place)) - want
    end
    assert.is_true(partial > PAIRS / 2)
    geodesy.hold("probability, all solids", errors, 1)
  end)

  it("agrees with the closed forms for a sphere in a sphere and in a storey", function()
    local random, errors = randoms.new(12), {}
    for _ = 1, 200 do
      local s = 10 ^ random:float(-0.5, 3)
      local d, elevation = random:float(math.abs(s - 1), s + 1), random:float(-1.6, 1.6)
      local lens = (1 + s - d) ^ 2 * (d * d + 2 * d * (1 + s) - 3 * (1 - s) ^ 2) / (16 * d)
      local other = sphere(d * math.cos(elevation), 0, d * math.sin(elevation), s)
      errors[#errors + 1] = probability(sphere(0, 0, 0, 1), other) - 95 * lens
      local cap = random:float(0, 2)
      errors[#errors + 1] = probability(sphere(0, 0, 0, 1), box(-9, -9, 9, 9, 1 - cap, 5))
        - 95 * cap * cap * (3 - cap) / 4
    end
    geodesy.hold("probability, spheres", errors, 0.2)
  end)

  it("lets the Earth fall away under a wide, flat ellipsoid", function()
    local random, place = randoms.new(13), { lat = 0, lon = 20, alt = 100 }
    local disc = { type = "ellipsoid", semi_major = 20000, semi_minor = 20000, orientation = 0 }
    disc.vertical = 15
    local draw, rows = sampler(random, with(disc, { x = 0, y = 0, z = 0 })), {}
    for i = 1, 20000 do
      rows[i] = { draw() }
    end
    local layer = with(geodesy.polygon { -1, 20.05, -1, 21, 1, 21, 1, 20.05 }, { type = "prism" })
    local positions = geodesy.from_local(place, rows)
    for _, floor in ipairs { 90, 105, 120 } do
      local hits = 0
      for _, at in ipairs(positions) do
        if at[2] > 20.05 and at[3] > floor and at[3] < floor + 15 then hits = hits + 1 end
      end
      for _, point in ipairs(layer.points) do
        point.alt = floor
      end
      local got = probability(with(disc, place), with(layer, { height = 15 }))
      assert.near(95 * hits / #rows, got, 1)
    end
  end)

  it("finds a room high on the side of a large sphere", function()
    local random, centre = randoms.new(14), { lat = 45, lon = 9, alt = 0 }
    local at = geodesy.from_local(centre, { { 0, 5000, 5000 } })[1]
    local south, west, hits = at[1] - 2e-5, at[2], 0
    local north, east, radius = south + 4e-5, west + 4e-5, 5000 * math.sqrt(2)
    local room = geodesy.polygon { south, west, south, east, north, east, north, west }
    for _, point in ipairs(room.points) do
      point.alt = at[3] - 1
    end
    for _ = 1, 20000 do
      local point = { lat = random:float(south, north), lon = random:float(west, east) }
      point.alt = at[3] + random:float(-1, 2)
      if geodesy.gap(centre, point) < radius then hits = hits + 1 end
    end
    local ball = with(centre, { type = "sphere", radius = radius })
    assert.near(95 * hits / 20000, probability(with(room, { type = "prism", height = 3 }), ball), 1)
  end)

  it("refuses a solid whose volume overflows", function()
    expect.failure("no-answer", geo.probability(box(0, 0, 1, 1, 0, 1), sphere(0, 0, 0, 1e150)))
  end)

  it("tells floors apart, for all that has an altitude", function()
    local place = geodesy.PLACES[1]
    local floor = placed(box(-50, -50, 50, 50, 0, 4), place)
    local function all_at(z)
      local square = box(-1, -1, 1, 1, z, 1)
      local flat = { type = "polygon", points = square.points }
      return { sphere(0, 0, z, 1), sphere(0, 0, z, 0), square, flat, { x = 0, y = 0, z = z } }
    end
    for z, want in pairs { [2] = 95, [59] = 0, [-6] = 0 } do
      for _, shape in ipairs(all_at(z)) do
        assert.equal(want, probability(placed(shape, place), floor))
        assert.near(want, probability(shape, sphere(0, 0, 2, 5)), 1e-3)
      end
    end
    assert.equal(95, probability(geodesy.circle(place.lat, place.lon, 3), floor))
  end)

  it("does not see a prism through the Earth", function()
    local ball, room = sphere(0, 0, 2, 5), box(-9e4, -9e4, 9e4, 9e4, -900, 2000)
    local here, opposite = { lat = 10, lon = 20 }, { lat = -10, lon = -160 }
    assert.equal(0, probability(placed(ball, here), placed(room, opposite)))
    assert.equal(0, probability(placed(room, opposite), placed(ball, here)))
  end)

  it("scales a normal pdf in three dimensions", function()
    local ball = sphere(0, 0, 0, 2)
    local location = { shape = ball, confidence = 40, pdf = "normal" }
    local radius = geo.rescale(location, 95).shape.radius
    assert.near(95 * (2 / radius) ^ 3, probability(location, ball), 0.1)
  end)
end)
