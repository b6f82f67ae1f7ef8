-- Errors are in percentage points.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local randoms = require "spec.support.random"

local circle, hold, polygon, with = geodesy.circle, geodesy.hold, geodesy.polygon, geodesy.with

local function probability(shape, region)
  return expect.success(geo.probability(shape, region))
end

local function placed(offset, place)
  return assert(geo.resolve { relative = { reference = { shape = place }, offset = offset } }).shape
end

describe("geo.probability", function()
  it("agrees with the closed form for two circles", function()
    local random, rows, radii, errors = randoms.new(1), {}, {}, {}
    for i = 1, 500 do
      local at, r = geodesy.position(random), 10 ^ random:float(-1, 4)
      local s = r * 10 ^ random:float(-1, 1)
      radii[i] = { r, s }
      rows[i] = { at.lat, at.lon, random:float(0, 360), random:float(0, 1.1) * (r + s) }
    end
    for i, to in ipairs(geodesy.direct(rows)) do
      local r, s = radii[i][1], radii[i][2]
      errors[i] = probability(circle(rows[i][1], rows[i][2], r), circle(to[1], to[2], s))
        - 95 * geodesy.lens(r, s, rows[i][4])
    end
    hold("probability, two circles", errors, 0.05)
  end)

  it("agrees with slicing for each pair of outlines, in the plane and on the Earth", function()
    local random, errors = randoms.new(2), {}
    for round = 0, 16 * 6 - 1 do
      local size = 10 ^ random:float(0, 4)
      local shape = geodesy.offset(random, geodesy.FLAT[round % 4 + 1], size)
      local kind = geodesy.FLAT[math.floor(round / 4) % 4 + 1]
      local region = geodesy.offset(random, kind, size * random:float(0.5, 2))
      local want = 95 * geodesy.share(shape, region)
      errors[#errors + 1] = probability(shape, region) - want
      for _, place in ipairs { random:pick(geodesy.PLACES), geodesy.position(random) } do
        errors[#errors + 1] = probability(placed(shape, place), placed(region, place)) - want
      end
    end
    hold("probability, all outlines", errors, 0.05)
  end)

  it("finds a tiny shape on the rim of a region of any size", function()
    local random, rows, sizes, errors = randoms.new(3), {}, {}, {}
    for i = 1, 300 do
      local at = geodesy.position(random)
      local large = i % 5 == 0 and random:float(9.99e6, 1.002e7) or 10 ^ random:float(3, 7.29)
      local small = 10 ^ random:float(-2, 0)
      sizes[i] = { small, large, random:float(-1, 1) }
      rows[i] = { at.lat, at.lon, random:float(0, 360), large + small * sizes[i][3] }
    end
    for i, to in ipairs(geodesy.direct(rows)) do
      local out = sizes[i][3]
      local share = (math.acos(out) - out * math.sqrt(1 - out * out)) / math.pi
      local region = circle(rows[i][1], rows[i][2], sizes[i][2])
      errors[i] = probability(circle(to[1], to[2], sizes[i][1]), region) - 95 * share
    end
    hold("probability, 1 cm to 1 m on a rim", errors, 0.05)
  end)

  it("agrees with counting points for shapes as large as continents", function()
    local random, errors = randoms.new(4), {}
    local shape, inside = circle(40, 170, 5e6), {}
    -- A Fibonacci lattice, with each point weighted by the ellipsoid's area there.
    for i = 1, 60000 do
      local sine = 1 - 1.1 * (i - 0.5) / 60000
      local point = { lat = math.deg(math.asin(sine)), lon = geodesy.wrap(i * 137.50776405003785) }
      if geo.contains(shape, point) then inside[point] = (1 - 0.00669438 * sine * sine) ^ -2 end
    end
    for i, kind in ipairs(geodesy.FLAT) do
      local region = geodesy.lay(geodesy.offset(random, kind, 6e6), { lat = 15 * i, lon = -160 }, 1)
      local whole, shared = 0, 0
      for point, weight in pairs(inside) do
        whole, shared = whole + weight, shared + (geo.contains(region, point) and weight or 0)
      end
      errors[i] = probability(shape, region) - 95 * shared / whole
    end
    hold("probability, 5,000 km", errors, 0.2)
  end)

  it("halves a shape on a long edge, and quarters one on a corner", function()
    local region = polygon { 0, 150, 0, -150, 60, -150, 60, 150 }
    assert.near(47.5, probability(circle(0, 180, 0.5), region), 0.01)
    assert.near(47.5, probability(circle(31, 150, 0.5), region), 0.01)
    assert.near(23.75, probability(circle(0, -150, 0.5), region), 0.01)
    assert.near(95 / 6, probability(circle(90, 0, 9), polygon { 90, 0, 70, 0, 70, 60 }), 0.01)
  end)

  it("is 0 for any region that is far away, however thin or small", function()
    local random = randoms.new(5)
    local regions = {
      polygon { 0, 0, 0, 5, 0.001, 2.5 },
      polygon { 0, 0, -0.001, 2.5, 0, 5 },
      polygon { 0, 0, 0, 1e-7, 1e-7, 0 },
      circle(0, 2, 0),
      circle(0, 2, 0.01),
      { type = "ellipse", lat = 0, lon = 2, semi_major = 3e5, semi_minor = 0, orientation = 70 },
    }
    for _ = 1, 60 do
      local lat = random:pick { 1, -1 } * random:float(10, 90)
      local shape = circle(lat, random:float(-180, 180), 50)
      for _, region in ipairs(regions) do
        assert.equal(0, probability(shape, region))
      end
    end
  end)

  it("is 0 for a region on the opposite side of the Earth", function()
    for _, radius in ipairs { 1, 5e4, 4e6 } do
      for _, region in ipairs {
        circle(0, 180, 0),
        circle(0, 180, 1e-9),
        circle(0, 180, 1000),
        circle(0, 179, 111319.49079327357),
        polygon { -1, 179, -1, -179, 1, -179, 1, 179 },
        polygon { -1, 179, -1, 180, 1, 180, 1, 179 },
        polygon { 0, 180, 0, -179, 1, 180 },
      } do
        assert.equal(0, probability(circle(0, 0, radius), region))
      end
      assert.equal(0, probability(circle(90, 0, radius), polygon { -90, 0, -70, 60, -70, 0 }))
    end
  end)

  it("handles regions that hold the shape's antipode, or run through it", function()
    local shape = circle(0, 0, 100)
    assert.equal(95, probability(shape, circle(0, 90, 1.5e7)))
    assert.equal(0, probability(shape, circle(0, 170, 1.5e7)))
    assert.equal(95, probability(shape, circle(20, 170, 1e9)))
    assert.near(47.5, probability(shape, circle(90, 0, 10001965.7293)), 0.05)
    local belt = { type = "arcband", lat = 90, lon = 0, inner_radius = 9e6, outer_radius = 1.1e7 }
    for _, start in ipairs { 0, 77, 180 } do
      local region = with(belt, { start_angle = start, opening_angle = 360 })
      assert.near(95, probability(shape, region), 0.01)
    end
    local half = with(belt, { start_angle = 0, opening_angle = 180 })
    assert.near(47.5, probability(shape, half), 0.01)
  end)

  it("does not mind which way a ring runs", function()
    for _, relative in ipairs { true, false } do
      local shape = relative and { type = "circle", x = 0, y = 0, radius = 0.1 } or circle(0, 0, 9)
      local left = polygon({ 0, 0, 1, 0, 1, 1, 0, 1 }, relative)
      local right = polygon({ 0, 0, 0, 1, 1, 1, 1, 0 }, relative)
      assert.near(23.75, probability(shape, left), 0.01)
      assert.near(23.75, probability(shape, right), 0.01)
      assert.near(95, probability(left, right), 1e-6)
      assert.near(95, probability(right, left), 1e-6)
    end
  end)

  it("takes a region of 10,000 vertices", function()
    local region = geodesy.star(randoms.new(6), 10000, 0, 0, 900, 1000)
    local shape = { type = "circle", x = 940, y = 0, radius = 80 }
    local place = { lat = 61, lon = 180 }
    local got = probability(placed(shape, place), placed(region, place))
    assert.near(probability(shape, region), got, 0.01)
    assert.is_true(got > 40 and got < 70)
  end)

  it("spreads a shape without width along its length", function()
    local region = polygon({ 0, -50, 50, -50, 50, 50, 0, 50 }, true)
    local line =
      { type = "ellipse", x = 0, y = 0, semi_major = 9, semi_minor = 0, orientation = 90 }
    assert.near(47.5, probability(line, region), 0.05)
    local arc = { type = "arcband", x = 0, y = 0, inner_radius = 9, outer_radius = 9 }
    arc.start_angle, arc.opening_angle = 90, 270
    assert.near(95 / 3, probability(arc, region), 0.05)
    assert.equal(0, probability(arc, { type = "circle", x = 0, y = 0, radius = 8 }))
    local ray = with(arc, { inner_radius = 0, outer_radius = 100, opening_angle = 0 })
    assert.near(95 / 4, probability(ray, region), 0.05)
  end)

  it("gives a point its whole confidence or nothing", function()
    assert.equal(95, probability({ lat = 1, lon = 1 }, circle(1, 1, 5)))
    assert.equal(95, probability(circle(1, 1, 0), circle(1, 1, 5)))
    assert.equal(0, probability({ lat = 1, lon = 2 }, circle(1, 1, 5)))
  end)

  it("carries the confidence", function()
    local shape, region = circle(1, 1, 10), circle(1, 1, 1000)
    assert.equal(60, probability({ shape = shape, confidence = 60 }, region))
    local normal = { shape = shape, confidence = 60, pdf = "normal" }
    assert.equal(95, probability(normal, region))
    local widened = geo.rescale(normal, 95).shape
    assert.near(95 * (10 / widened.radius) ^ 2, probability(normal, shape), 0.02)
  end)

  it("looks at a solid from above when the other shape is flat", function()
    local random = randoms.new(7)
    for _, kind in ipairs(geodesy.SOLID) do
      local shape, region = geodesy.offset(random, kind, 50), geodesy.offset(random, kind, 50)
      local want = 100 * 0.95 ^ (2 / 3) * geodesy.share(shape, region)
      assert.near(want, probability(shape, geo.to_2d(region)), 0.05)
      assert.near(95 * geodesy.share(shape, region), probability(geo.to_2d(shape), region), 0.05)
    end
  end)

  it("refuses questions without an answer", function()
    local small = circle(1, 1, 5)
    expect.failure("no-answer", geo.probability({ shape = small, confidence = "unknown" }, small))
    expect.failure("no-answer", geo.probability(small, { lat = 1, lon = 1 }))
    expect.failure("no-answer", geo.probability(circle(1, 1, 1.2e7), small))
    local long = { type = "ellipse", lat = 0, lon = 0, semi_minor = 1e6, orientation = 0 }
    expect.failure("no-answer", geo.probability(small, with(long, { semi_major = 1e8 })))
  end)
end)
