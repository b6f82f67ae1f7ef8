local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local randoms = require "spec.support.random"

local circle, gap, with = geodesy.circle, geodesy.gap, geodesy.with

local DOOR = { lat = 47.31, lon = 9.62, alt = 410 }
local FIX = circle(47.3102, 9.6203, 4)
local BALL = with(FIX, { type = "sphere", alt = 416 })
local MAP = { url = "https://maps.example/hall.png", type = "image/png", scale = { 20, -20 } }

local function related(value, reference, options)
  return expect.success(geo.to_relative(value, reference or DOOR, options))
end

local function codes(location)
  return expect.codes(expect.rewritten(location).findings)
end

local function positions(shape)
  return shape.points or { shape }
end

--- A shape of this kind at some metres East and North of `origin`, and points of its border.
local function fix_near(random, kind, origin, size)
  local plan = geodesy.offset(random, kind, size)
  if plan.points then
    plan = geodesy.star(random, random:integer(4, 15), 0, 0, size / 4, size)
    plan.type, plan.height = kind, kind == "prism" and random:float(1, 30) or nil
  end
  local has_z = plan.z or plan.height or (kind == "point" or plan.points) and random:chance(0.5)
  local z = has_z and random:float(-30, 30) or nil
  for _, position in ipairs(positions(plan)) do
    position.z = z
  end
  local way = { origin.lat, origin.lon, random:float(0, 360), size * random:float(0, 4) }
  local there = geodesy.direct({ way })[1]
  local shape, border = geodesy.lay(plan, { lat = there[1], lon = there[2] }, 24)
  local extremes = {}
  if plan.z and kind ~= "point" then
    -- A solid stands in space, and does not follow the surface.
    local rows = { { 0, 0, plan.vertical or size }, { 0, 0, -(plan.vertical or size) } }
    for _, point in ipairs(geodesy.border(with(plan, { x = 0, y = 0 }), 24)) do
      rows[#rows + 1] = { point.x, point.y, 0 }
    end
    for i, row in ipairs(geodesy.from_local(shape, rows)) do
      extremes[i] = { lat = row[1], lon = row[2], alt = row[3] }
    end
    return shape, extremes, has_z
  end
  for _, point in ipairs(border) do
    extremes[#extremes + 1] = with(point, { alt = z })
    extremes[#extremes + 1] = plan.height and with(point, { alt = z + plan.height })
  end
  return shape, extremes, has_z
end

describe("geo.to_relative", function()
  for index, kind in ipairs(geodesy.TYPES) do
    it("makes of any " .. kind .. " a clean location that resolves to it", function()
      local random, errors = randoms.new(index), {}
      for round = 1, tonumber(os.getenv("ROUNDS")) or 24 do
        local origin = geodesy.PLACES[round] or geodesy.position(random)
        local shape, border, has_z = fix_near(random, kind, origin, 10 ^ random:float(0, 3.5))
        origin = with(origin, { alt = (has_z or round % 2 == 0) and random:float(-9, 50) or nil })
        local dynamic = round % 3 > 0 and { orientation = random:float(0, 360) } or nil
        local own = round % 4 == 0 and { orientation = random:float(0, 360) } or nil
        local location =
          related({ shape = shape, dynamic = own }, { shape = origin, dynamic = dynamic })
        assert.same({}, codes(location))

        local back = assert(geo.resolve(expect.rewritten(location))).shape
        for i, position in ipairs(positions(shape)) do
          errors[#errors + 1] = gap(position, positions(back)[i])
        end
        for key, value in pairs(with(back, shape)) do
          if key == "orientation" or key == "start_angle" then
            -- At a pole, an angle depends on the longitude that it is counted from.
            local spin = (back.lon - shape.lon) * math.sin(math.rad(shape.lat))
            assert.near(0, geodesy.wrap(back[key] - value - geodesy.wrap(spin)), 1e-4)
          elseif key ~= "points" and key ~= "lat" and key ~= "lon" and key ~= "alt" then
            assert.equal(shape[key], back[key])
          end
        end

        local baseline, farthest = location.shape, 0
        assert.equal(has_z and "sphere" or "circle", baseline.type)
        border[#border + 1] = has_z and origin or { lat = origin.lat, lon = origin.lon }
        for _, point in ipairs(border) do
          farthest = math.max(farthest, gap(baseline, point))
        end
        assert(farthest <= baseline.radius, "round " .. round .. " is not enclosed")
        assert(baseline.radius < 2 * farthest + 0.02, "round " .. round .. " is loose")
      end
      geodesy.hold("to_relative and resolve, " .. kind, errors, 1e-3)
    end)
  end

  it("puts the offset where CartConvert has it, in the reference's axes", function()
    local random, errors = randoms.new(9), {}
    for _, place in ipairs(geodesy.PLACES) do
      local origin, turn = with(place, { alt = 12 }), random:float(0, 360)
      local x, y, z = random:float(-900, 900), random:float(-900, 900), random:float(-9, 9)
      local sin, cos = math.sin(math.rad(turn)), math.cos(math.rad(turn))
      local at = geodesy.from_local(origin, { { x * cos + y * sin, y * cos - x * sin, z } })[1]
      local fix = { lat = at[1], lon = at[2], alt = at[3] }
      local location = related(fix, { shape = origin, dynamic = { orientation = turn } })
      errors[#errors + 1] = gap({ x = x, y = y, z = z }, location.relative.offset)
    end
    geodesy.hold("to_relative", errors, 1e-6)
  end)

  it("gives back the corners of a storey that is far from the reference", function()
    local storey = geodesy.polygon { 48, 10, 48, 10.1, 48.1, 10.1, 48.1, 10 }
    storey.type, storey.height = "prism", 4
    for _, corner in ipairs(storey.points) do
      corner.alt = 500
    end
    for i, corner in ipairs(geo.resolve(related(storey)).shape.points) do
      assert.near(0, gap(with(corner, { alt = 500 }), storey.points[i]), 1e-6)
      assert.near(500, corner.alt, 0.01)
    end
  end)

  it("encloses all of a reference that has a size", function()
    local yard = circle(47.31, 9.62, 60)
    assert.near(60, related(FIX, yard).shape.radius, 0.011)
    local far = circle(47.312, 9.62, 10)
    assert.near((gap(far, yard) + 70) / 2, related(far, yard).shape.radius, 0.011)
  end)

  it("is clean for a target on its reference, a clockwise ring and NAD83", function()
    assert.same({}, codes(related(DOOR)))
    assert.same({}, codes(related(geodesy.polygon { 47.31, 9.62, 47.311, 9.62, 47.31, 9.621 })))
    local nad83 = { datum = "NAD83" }
    local location = related(with(FIX, nad83), with({ lat = 47.31, lon = 9.62 }, nad83))
    assert.same({ "NAD83", "NAD83" }, { location.shape.datum, geo.resolve(location).shape.datum })
  end)

  it("flattens a solid if the reference has no altitude, and raises its confidence", function()
    local location = related(BALL, { lat = 47.31, lon = 9.62 })
    assert.same({ "circle", "circle" }, { location.shape.type, location.relative.offset.type })
    assert.near(96.6, location.confidence, 0.05)
  end)

  it("encloses the sphere that a tilted frame makes of a solid", function()
    local egg = with(BALL, { type = "ellipsoid", semi_major = 9, semi_minor = 2, vertical = 1 })
    egg.radius, egg.orientation = nil, 10
    local ramp = { shape = DOOR, dynamic = { orientation = 40, orientation_elevation = 15 } }
    local location = related(egg, ramp)
    local back = geo.resolve(location).shape
    assert.same({ "sphere", 9, {} }, { back.type, back.radius, codes(location) })
    assert.near(0, gap(egg, back), 1e-6)
  end)

  it("takes the frame and the map of a relative location, unless a map is given", function()
    local hall = {
      shape = circle(47.31, 9.62, 90),
      dynamic = { orientation = 30 },
      relative = { reference = { shape = DOOR }, offset = { x = 1, y = 2 }, map = MAP },
    }
    local relative = related(FIX, hall).relative
    assert.same(geo.relativize(FIX, hall), relative.offset)
    assert.same({ { orientation = 30 }, MAP }, { relative.reference.dynamic, relative.map })
    local other = with(MAP, { offset = { 5, 6 } })
    assert.same(other, related(FIX, hall, { map = other }).relative.map)
  end)

  it("keeps what is still true, and drops the rest", function()
    local kept = {
      confidence = 68,
      civic = { country = "LI", FLR = "2" },
      dynamic = { speed = 1, heading = 5 },
      timestamp = "2031-05-06T09:00:00Z",
      method = "GPS",
      rules = { retransmission_allowed = true },
      elin = "5550100123",
      owner = "device",
      id = "cart",
    }
    local note, translation = { type = 200, hex = "01" }, { civic = { lang = "fr", FLR = "deux" } }
    local location = related(with(kept, {
      shape = FIX,
      pdf = "normal",
      alternates = { { shape = BALL }, translation },
      unknown = { note, { type = 201, hex = "02", within = "reference" } },
      relative = { reference = { shape = FIX }, offset = { x = 7, y = 7 }, map = MAP },
    }))
    local relative = {
      reference = { shape = with(DOOR, { type = "point" }) },
      offset = geo.relativize(FIX, DOOR),
    }
    local rest = { relative = relative, alternates = { translation }, unknown = { note } }
    assert.same(with(with(kept, rest), { shape = location.shape }), expect.values(location))
    assert.is_nil(related({ shape = DOOR, confidence = 50 }).confidence)
  end)

  it("does not let the reference's address overrule the target's", function()
    local door = { shape = DOOR, civic = { country = "LI", FLR = "0", LMK = "Gate" } }
    local upstairs = related({ shape = FIX, civic = { country = "LI", FLR = "3" } }, door)
    assert.same({ LMK = "Gate" }, upstairs.relative.reference.civic)
    assert.same({ country = "LI", FLR = "3" }, geo.resolve(upstairs).civic)
    assert.same(door.civic, related(FIX, door).relative.reference.civic)
  end)

  it("keeps the motion of both, and a reader takes the reference's", function()
    local walking, sailing = { speed = 2, heading = 10 }, { speed = 9, heading = 90 }
    local aboard = related({ shape = FIX, dynamic = walking }, { shape = DOOR, dynamic = sailing })
    assert.same({ walking, sailing }, { aboard.dynamic, aboard.relative.reference.dynamic })
    assert.same(sailing, geo.resolve(aboard).dynamic)
  end)

  it("takes a relative location by its baseline, unless it is resolved first", function()
    local first, gate = related(FIX), { lat = 47.3105, lon = 9.6199 }
    assert.equal(first.shape.radius, related(first, gate).relative.offset.radius)
    local moved = geo.resolve(related(geo.resolve(first), gate)).shape
    assert.equal(FIX.radius, moved.radius)
    assert.near(0, gap(FIX, moved), 1e-6)
  end)

  it("adds no finding to any location, whatever else it holds", function()
    local random, count = randoms.new(10), 0
    for _ = 1, 300 do
      local location, frame = generate.location(random), generate.location(random)
      if location.shape then
        frame.shape, frame.relative = geo.centroid(location.shape), nil
        local before = table.concat(codes(location), ",") .. table.concat(codes(frame), ",")
        for _, code in ipairs(codes(related(location, frame))) do
          expect.contains(before, code)
        end
        count = count + 1
      end
    end
    assert.is_true(count > 100)
  end)

  it("says why there is no answer", function()
    local function refusal(code, ...) return expect.failure(code, geo.to_relative(...)) end
    expect.contains(refusal("no-answer", FIX, { civic = { LMK = "Gate" } }), "reference")
    expect.contains(refusal("no-answer", { x = 1, y = 2 }, DOOR), "latitude")
    expect.contains(refusal("no-answer", FIX, { x = 1, y = 2 }), "relative")
    expect.contains(refusal("no-answer", circle(-47, -170, 5), DOOR), "horizon")
    expect.contains(refusal("field-unknown", FIX, DOOR, { map = with(MAP, { zoom = 1 }) }), "zoom")
    assert.matches("map.scale", select(2, geo.to_relative(FIX, DOOR, {
      map = with(MAP, { scale = { 0 } }),
    })))
    assert.has_error(function() geo.to_relative(FIX, DOOR, { map = "hall.png" }) end)
  end)
end)

describe("geo.map_outline", function()
  it("follows the border of each shape to a tenth of a map unit", function()
    local random, errors = randoms.new(11), {}
    for round = 1, 48 do
      local shape = geodesy.offset(random, geodesy.TYPES[round % 8 + 1], random:float(1, 40))
      local across, down, turn = random:float(-20, 20), random:float(-20, 20), random:float(0, 360)
      local map = with(MAP, { offset = { 300, -70 }, scale = { across, down }, orientation = turn })
      local sin, cos, want = math.sin(math.rad(turn)), math.cos(math.rad(turn)), {}
      for i, p in ipairs(geodesy.border(shape, 720)) do
        local u, v = p.x * cos - p.y * sin, p.x * sin + p.y * cos
        want[i] = { x = 300 + across * u, y = down * v - 70 }
      end
      local outline = assert(geo.map_outline { offset = shape, map = map })
      assert.same(outline, geo.map_outline({ map = map }, shape))
      for _, point in ipairs(outline) do
        errors[#errors + 1] = geodesy.gap_to_ring(point, want)
      end
      local is_disc = shape.inner_radius == 0 and shape.opening_angle == 360
      for i = 1, is_disc and 721 or #want, 7 do
        errors[#errors + 1] = geodesy.gap_to_ring(want[i], outline)
      end
    end
    geodesy.hold("map_outline", errors, 0.1)
  end)

  it("gives a point alone, a ring's own vertices, and the height of a solid", function()
    assert.same({ { x = 20, y = -40 } }, geo.map_outline { offset = { x = 1, y = 2 }, map = MAP })
    local ring = geodesy.polygon({ 1, 1, 2, 1, 1, 3 }, true)
    local want = geodesy.polygon({ 20, -20, 40, -20, 20, -60 }, true).points
    assert.same(want, geo.map_outline({ map = MAP }, ring))
    local ball = { type = "sphere", x = 0, y = 0, z = 3, radius = 1 }
    assert.equal(60, geo.map_outline({ map = MAP }, ball)[9].z)
  end)

  it("has no spoke in a band that is a whole disc", function()
    local band = { type = "arcband", x = 0, y = 0, inner_radius = 0, outer_radius = 2 }
    band.start_angle, band.opening_angle = 10, 360
    for _, point in ipairs(assert(geo.map_outline({ map = MAP }, band))) do
      assert.near(40, gap(point, { x = 0, y = 0 }), 1e-9)
    end
  end)

  it("needs a map and a relative shape", function()
    expect.failure("no-answer", geo.map_outline { offset = { x = 1, y = 2 } })
    expect.failure("no-answer", geo.map_outline({ map = MAP }, FIX))
  end)
end)
