-- Functions that are right alone must be right together.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local randoms = require "spec.support.random"

local gap, with, success = geodesy.gap, geodesy.with, expect.success

local function placed(offset, place)
  local reference = { shape = with(place, { alt = 120 }) }
  return success(geo.resolve { relative = { reference = reference, offset = offset } }).shape
end

describe("resolve, then relativize", function()
  it("gives the offset back, whichever part turns the frame", function()
    local random = randoms.new(21)
    local function facing()
      return random:chance(0.5) and { orientation = random:float(0, 360) } or nil
    end
    for round = 1, 400 do
      local place = geodesy.position(random)
      local offset = geodesy.offset(random, geodesy.TYPES[round % 8 + 1], 10 ^ random:float(0, 3))
      local origin = placed(geodesy.offset(random, random:pick(geodesy.SOLID), 30), place)
      local location = {
        shape = random:chance(0.7) and geodesy.circle(place.lat, place.lon, 5000) or nil,
        dynamic = facing(),
        relative = { reference = { shape = origin, dynamic = facing() }, offset = offset },
      }
      local frame = round % 3 == 0 and { locations = { location } } or location
      local back = success(geo.relativize(success(geo.resolve(frame)), frame))
      assert.equal(offset.type, back.type)
      local want = geodesy.border(offset, 4)
      for i, point in ipairs(geodesy.border(back, 4)) do
        assert.near(0, gap(want[i], point), 1e-3)
      end
      assert.near(0, gap(geo.centroid(offset), geo.centroid(back)), 1e-3)
    end
  end)

  it("does not take the baseline for a reference that has no position", function()
    local here = { lat = 1, lon = 2 }
    local relative = { reference = { civic = { BLD = "C" } }, offset = { x = 1, y = 1 } }
    expect.failure("no-answer", geo.relativize(here, { shape = here, relative = relative }))
    expect.failure("reference-empty", geo.relativize(here, { relative = { offset = here } }))
  end)
end)

describe("resolve, then predict", function()
  it("ends where resolve with `after` does", function()
    local random = randoms.new(22)
    for round = 1, 200 do
      local motion = { speed = random:float(0, 30), heading = random:float(0, 360) }
      local reference = { shape = { lat = random:float(-70, 70), lon = random:float(-180, 180) } }
      local offset = geodesy.offset(random, geodesy.TYPES[round % 8 + 1], 50)
      local location = { relative = { reference = reference, offset = offset } }
      random:pick({ location, reference }).dynamic = motion
      local later = success(geo.predict(success(geo.resolve(location)), 60))
      assert.near(0, geo.distance(later, success(geo.resolve(location, { after = 60 }))), 0.1)
    end
  end)
end)

describe("predict, then centroid", function()
  it("is centroid, then predict, for a wide arc band too", function()
    local random = randoms.new(23)
    for _ = 1, 200 do
      local band = placed(geodesy.offset(random, "arcband", 35000), geodesy.position(random))
      local motion = { speed = 30, heading = random:float(0, 360) }
      local whole = success(geo.predict({ shape = band, dynamic = motion }, 600))
      local middle = success(geo.predict({ shape = geo.centroid(band), dynamic = motion }, 600))
      assert.near(0, geo.distance(whole, middle), 1e-3)
      assert.same(middle.dynamic, whole.dynamic)
    end
    local flat = geodesy.offset(random, "arcband", 10)
    local moved = geo.predict({ shape = flat, dynamic = { speed = 2, heading = 90 } }, 3).shape
    assert.near(0, gap({ x = flat.x + 6, y = flat.y }, moved), 1e-9)
  end)
end)

describe("rescale, then probability", function()
  it("is the same at any confidence of a normal pdf, or is refused", function()
    local random, scaled, refused = randoms.new(24), 0, 0
    for round = 1, 280 do
      local place = geodesy.position(random)
      local shape = placed(geodesy.offset(random, geodesy.TYPES[round % 7 + 2], 40), place)
      local region = placed(geodesy.offset(random, geodesy.TYPES[random:integer(2, 8)], 60), place)
      local location = { shape = shape, confidence = random:float(30, 99), pdf = "normal" }
      local want = success(geo.probability(location, region))
      local other, problem = geo.rescale(location, random:float(30, 99))
      if other then
        scaled = scaled + 1
        assert.near(want, success(geo.probability(other, region)), 0.05)
      else
        refused = refused + 1
        expect.contains(problem, "concave")
        assert.equal(want, geo.probability(with(location, { pdf = "unknown" }), region))
      end
    end
    assert.is_true(scaled > 100 and refused > 50)
  end)

  it("finds the whole confidence of a smaller shape in the one that it came from", function()
    local random, scaled = randoms.new(25), 0
    for round = 1, 280 do
      local offset = geodesy.offset(random, geodesy.TYPES[round % 7 + 2], 40)
      local shape, percent = placed(offset, geodesy.position(random)), random:float(20, 90)
      local pdf = random:pick { "normal", "rectangular" }
      local smaller = geo.rescale({ shape = shape, pdf = pdf }, percent)
      if smaller then
        scaled = scaled + 1
        assert.near(percent, geo.probability(with(smaller, { pdf = "unknown" }), shape), 0.1)
      end
    end
    assert.is_true(scaled > 150)
  end)

  it("takes a ring with a straight or repeated corner as convex, and a shallow bay not", function()
    local function scales(numbers)
      return geo.rescale({ shape = geodesy.polygon(numbers, true), pdf = "normal" }, 99) ~= nil
    end
    assert.is_true(scales { 0, 0, 5, 0.001, 10, 0, 10, 0, 10, 10, 0, 10 })
    assert.is_false(scales { 5, 0.2, 10, 0, 10, 10, 0, 10, 0, 0 })
  end)
end)
