local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local randoms = require "spec.support.random"

local circle, gap, polygon, with = geodesy.circle, geodesy.gap, geodesy.polygon, geodesy.with

local ELL = polygon({ 0, 0, 60, 0, 60, 20, 20, 20, 20, 60, 0, 60 }, true)
local BAND = { type = "arcband", x = 0, y = 0, inner_radius = 30, outer_radius = 60 }
BAND.start_angle, BAND.opening_angle = 0, 180
local ELLIPSE =
  { type = "ellipse", x = 0, y = 0, semi_major = 50, semi_minor = 10, orientation = 90 }

local function raised(ring, z, height)
  local points = {}
  for i, point in ipairs(ring.points) do
    points[i] = with(point, { z = z })
  end
  return { type = height and "prism" or "polygon", points = points, height = height }
end

local function placed(offset, place)
  local reference = { shape = with(place, { alt = 0 }) }
  return assert(geo.resolve { relative = { reference = reference, offset = offset } }).shape
end

local SHAPES = {
  { shape = { type = "point", x = 3, y = 4 }, centroid = { x = 3, y = 4 }, area = 0 },
  { shape = { type = "point", x = 3, y = 4, z = 5 }, centroid = { x = 3, y = 4, z = 5 }, area = 0 },
  {
    shape = { type = "circle", x = 3, y = 4, radius = 10 },
    centroid = { x = 3, y = 4 },
    area = 100 * math.pi,
  },
  { shape = ELLIPSE, centroid = { x = 0, y = 0 }, area = 500 * math.pi },
  { shape = BAND, centroid = { x = 280 / 3 / math.pi, y = 0 }, area = 1350 * math.pi },
  {
    shape = with(BAND, { opening_angle = 360 }),
    centroid = { x = 0, y = 0 },
    area = 2700 * math.pi,
  },
  { shape = ELL, centroid = { x = 22, y = 22 }, area = 2000 },
  { shape = raised(ELL, 2), centroid = { x = 22, y = 22, z = 2 }, area = 2000 },
  { shape = raised(ELL, 2, 6), centroid = { x = 22, y = 22, z = 5 }, area = 2000, volume = 12000 },
  {
    shape = { type = "sphere", x = 3, y = 4, z = 5, radius = 3 },
    centroid = { x = 3, y = 4, z = 5 },
    area = 9 * math.pi,
    volume = 36 * math.pi,
  },
  {
    shape = with(ELLIPSE, { type = "ellipsoid", z = 5, vertical = 3 }),
    centroid = { x = 0, y = 0, z = 5 },
    area = 500 * math.pi,
    volume = 2000 * math.pi,
  },
}

describe("centroid, area and volume", function()
  local function check(case, shape, want)
    local centroid = assert(geo.centroid { shape = shape })
    assert.equal("point", centroid.type)
    assert.equal(case.centroid.z ~= nil, (centroid.z or centroid.alt) ~= nil)
    assert.near(0, gap(centroid, want), 1e-4)
    assert.near(case.area, geo.area(shape), 1e-4)
    if case.volume then
      assert.near(case.volume, geo.volume(shape), 1e-3)
    else
      expect.failure("no-answer", geo.volume(shape))
    end
  end

  for i, case in ipairs(SHAPES) do
    it(("of shape %d (%s), in the plane and on the Earth"):format(i, case.shape.type), function()
      check(case, case.shape, case.centroid)
      for _, place in ipairs(geodesy.PLACES) do
        check(case, placed(case.shape, place), placed(case.centroid, place))
      end
    end)
  end
end)

describe("geo.distance", function()
  it("runs between centroids and ignores altitude", function()
    assert.near(5, geo.distance(raised(ELL, 2, 6), { x = 25, y = 26, z = 90 }), 1e-12)
    local sphere = { type = "sphere", lat = 0, lon = 179.5, alt = 9000, radius = 70 }
    assert.near(111319.4908, geo.distance(sphere, { shape = circle(0, -179.5, 5) }), 1e-3)
    assert.near(0, geo.distance({ lat = 90, lon = 10 }, { lat = 90, lon = -100 }), 1e-6)
  end)

  it("does not mix kinds of coordinates, or datums", function()
    local here = { lat = 40, lon = -100 }
    local nad83 = with(here, { datum = "NAD83" })
    for _, name in ipairs { "distance", "contains", "probability", "relativize" } do
      expect.failure("no-answer", geo[name](here, { x = 1, y = 2 }))
      expect.failure("no-answer", geo[name](here, nad83))
    end
    assert.equal(0, geo.distance(nad83, nad83))
    assert.equal("NAD83", geo.centroid(nad83).datum)
  end)
end)

describe("geo.contains", function()
  local cases = {
    { ELL, { 10, 50, 50, 10, 19, 19 }, { 21, 21, 50, 50, -1, 10 } },
    { BAND, { 45, 0, 1, 59, 1, -31 }, { 0, 0, 29, 0, 61, 0, -1, 45 } },
    { with(BAND, { start_angle = 300, opening_angle = 300 }), { 0, 45, 0, -45 }, { -45, 0 } },
    { ELLIPSE, { 49, 0, 0, -9 }, { 0, 11, 45, 8 } },
  }

  it("knows the inside of concave and curved shapes, anywhere", function()
    for _, case in ipairs(cases) do
      for index = 2, 3 do
        for _, point in ipairs(polygon(case[index], true).points) do
          assert.equal(index == 2, geo.contains(case[1], point))
          for _, place in ipairs(geodesy.PLACES) do
            assert.equal(index == 2, geo.contains(placed(case[1], place), placed(point, place)))
          end
        end
      end
    end
  end)

  it("counts the border as inside", function()
    for _, case in ipairs(cases) do
      for _, point in ipairs(geodesy.border(case[1], 12)) do
        assert.is_true(geo.contains(case[1], point))
      end
    end
    assert.is_true(geo.contains(polygon { 0, 0, 0, 2, 1, 1 }, { lat = 0, lon = 1 }))
    assert.is_true(geo.contains({ lat = 4, lon = 180 }, { lat = 4, lon = -180 }))
  end)

  it("measures a circle along the geodesic", function()
    local random, rows = randoms.new(1), {}
    for i = 1, 200 do
      local at = geodesy.position(random)
      rows[i] = { at.lat, at.lon, random:float(0, 360), 10 ^ random:float(0, 7.29) }
    end
    for i, to in ipairs(geodesy.direct(rows)) do
      local row, point = rows[i], { lat = to[1], lon = to[2] }
      assert.is_true(geo.contains(circle(row[1], row[2], row[4] + 0.001), point))
      assert.is_false(geo.contains(circle(row[1], row[2], row[4] - 0.001), point))
    end
  end)

  it("uses the altitude when both a solid and the point have one", function()
    local ellipsoid = with(ELLIPSE, { type = "ellipsoid", z = 5, vertical = 3 })
    local sphere = { type = "sphere", x = 10, y = 5, z = 5, radius = 3 }
    for _, solid in ipairs { ellipsoid, sphere, raised(ELL, 2, 5) } do
      for z, want in pairs { [1] = false, [5] = true, [6.5] = true, [8.5] = false } do
        local point, place = { x = 10, y = 5, z = z }, geodesy.PLACES[5]
        assert.equal(want, geo.contains(solid, point))
        assert.equal(want, geo.contains(placed(solid, place), placed(point, place)))
      end
      assert.is_true(geo.contains(solid, { x = 10, y = 5 }))
    end
    assert.is_false(geo.contains(sphere, { x = 12.5, y = 5, z = 7.5 }))
    assert.is_true(geo.contains(raised(ELL, 2), { x = 10, y = 5, z = 99 }))
  end)

  it("tells a ring from its antipode, even a long one with its vertices at one end", function()
    assert.is_false(geo.contains(polygon { -1, -1, -1, 1, 1, 0 }, { lat = 0, lon = 180 }))
    local strip = polygon { 5, 75, -5, 75, -5, 0 }
    for i = 0, 20 do
      strip.points[4 + i] = { lat = -5 + i / 2, lon = -75 }
    end
    assert.is_true(geo.contains(strip, { lat = 0, lon = 70 }))
    assert.is_false(geo.contains(strip, { lat = 0, lon = -110 }))
  end)

  it("asks for a point", function()
    expect.failure("no-answer", geo.contains(circle(0, 0, 9), circle(0, 0, 1)))
  end)
end)

describe("geo.to_2d", function()
  it("drops the third axis, and raises the confidence of solids alone", function()
    local flat = { sphere = "circle", ellipsoid = "ellipse", prism = "polygon" }
    for _, case in ipairs(SHAPES) do
      for _, shape in ipairs { case.shape, placed(case.shape, geodesy.PLACES[1]) } do
        local result = assert(geo.to_2d { shape = shape, confidence = 72.9 })
        local position = result.shape.points and result.shape.points[1] or result.shape
        assert.equal(flat[shape.type] or shape.type, result.shape.type)
        assert.is_nil(position.z or position.alt or result.shape.vertical or result.shape.height)
        assert.near(case.volume and 81 or 72.9, result.confidence, 1e-9)
      end
    end
  end)

  it("starts from 95, and leaves an unknown confidence unknown", function()
    local shape = raised(ELL, 2, 6)
    assert.near(96.638, geo.to_2d({ shape = shape }).confidence, 1e-3)
    assert.equal("unknown", geo.to_2d({ shape = shape, confidence = "unknown" }).confidence)
    assert.same(ELL, geo.to_2d(shape))
  end)
end)

describe("geo.rescale", function()
  -- The chance of lying within one and two standard deviations on one axis.
  local ONE, TWO = 0.6826894921370859, 0.9544997361036416

  it("scales a normal pdf both ways, about the centroid", function()
    local triangle = polygon({ 0, 0, 30, 0, 0, 20 }, true)
    for _, case in ipairs {
      SHAPES[3], SHAPES[4], SHAPES[10], SHAPES[11],
      { shape = with(BAND, { inner_radius = 0 }), area = 1800 * math.pi },
      { shape = triangle, area = 300 },
      { shape = raised(triangle, 2, 6), area = 300, volume = 1800 },
    } do
      local axes = case.volume and 3 or 2
      for _, shape in ipairs { case.shape, placed(case.shape, geodesy.PLACES[6]) } do
        local before = { shape = shape, confidence = 100 * ONE ^ axes, pdf = "normal" }
        local after = assert(geo.rescale(before, 100 * TWO ^ axes))
        assert.same({ 100 * TWO ^ axes, "normal" }, { after.confidence, after.pdf })
        assert.near(4 * case.area, geo.area(after), 0.02)
        if case.volume then assert.near(8 * case.volume, geo.volume(after), 0.2) end
        assert.near(0, gap(geo.centroid(before), geo.centroid(after)), 1e-4)
        assert.near(case.area, geo.area(geo.rescale(after, before.confidence)), 1e-3)
      end
    end
  end)

  it("shrinks a rectangular pdf in proportion", function()
    for _, case in ipairs { SHAPES[3], SHAPES[4], SHAPES[10], SHAPES[11] } do
      local after = geo.rescale({ shape = case.shape, confidence = 90, pdf = "rectangular" }, 30)
      assert.near((case.volume or case.area) / 3, geo.volume(after) or geo.area(after), 1e-9)
    end
  end)

  it("refuses what the pdf does not allow", function()
    local function refused(location, confidence, words)
      expect.contains(expect.failure("no-answer", geo.rescale(location, confidence)), words)
    end
    local shape = circle(1, 2, 30)
    refused({ shape = shape }, 50, "unknown pdf")
    refused({ shape = shape, pdf = "unknown" }, 99, "unknown pdf")
    refused({ shape = shape, pdf = "rectangular" }, 96, "cannot rise above 95")
    refused({ shape = ELL, pdf = "rectangular" }, 50, "concave")
    refused({ shape = BAND, pdf = "rectangular" }, 50, "concave")
    for i = 5, 9 do
      refused({ shape = SHAPES[i].shape, pdf = "normal" }, 99, "concave")
    end
    refused({ shape = shape, pdf = "normal", confidence = "unknown" }, 50, "unknown")
    refused({ shape = { lat = 1, lon = 2 }, pdf = "normal" }, 50, "point")
    refused({ shape = polygon { 0, 0, 0, 9, 9, 0 }, pdf = "normal", confidence = 0.2 }, 95, "Earth")
    assert.same(shape, geo.rescale({ shape = shape }, 95).shape)
    for _, confidence in ipairs { 0, 100, -3 } do
      expect.failure("confidence", geo.rescale({ shape = shape, pdf = "normal" }, confidence))
    end
  end)
end)
