local bytes = require "spec.support.bytes"
local cjson = require "cjson"
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local decode, encode, with = pidflo.gad.decode, pidflo.gad.encode, geodesy.with
local pack, sample = gad.pack, gad.sample

local function on_grid(type, changes)
  return with(gad.shape(sample(type)), changes or {})
end

local function losses(value, options)
  return (select(2, gad.losses(encode, value, options)))
end

local SPHERE = on_grid(8, { type = "sphere", radius = 5 })
local PRISM = { type = "prism", height = 3, points = {} }
for i, point in ipairs(on_grid(5).points) do
  PRISM.points[i] = with(point, { alt = 20 })
end

describe("gad.encode", function()
  for _, type in ipairs(gad.TYPES) do
    local options = { fine = type > 10, strict = true }

    it(("writes what was read from type %d as the same bytes"):format(type), function()
      local rng = random.new(100 + type)
      for _ = 1, 200 do
        local input = pack(gad.random(rng, type))
        local document = decode(input)
        local trips = { document, expect.rewritten(document) }
        -- This library keeps 14 digits.
        trips[3] = cjson.decode(cjson.encode(expect.values(document)))
        if type <= 10 then
          local area = expect.success(encode(document, { json = true, strict = true }))
          trips[4] = expect.success(decode(cjson.decode(cjson.encode(area)), { strict = true }))
        end
        for _, value in ipairs(trips) do
          assert.equal(bytes.hex(input), bytes.hex(expect.success(encode(value, options))))
        end
      end
    end)
  end

  it("keeps the sign of a zero latitude or altitude", function()
    local input = bytes.of(128, 128, 0, 0, 1, 2, 3, 128, 0)
    assert.equal(input, encode(decode(input)))
    assert.equal(input, encode(expect.rewritten(decode(input))))
  end)

  it("picks the type by the shape, and by fine", function()
    for _, case in ipairs {
      { on_grid(0), 0, 0 }, { on_grid(8), 8, 8 }, { on_grid(1, { radius = 9 }), 1, 11 },
      { on_grid(11), 3, 11 }, { on_grid(5), 5, 5 }, { PRISM, 5, 5 }, { on_grid(10), 10, 10 },
      { SPHERE, 9, 12 }, { on_grid(12), 9, 12 },
    } do
      assert.equal(case[2], math.floor(encode(case[1]):byte() / 16))
      assert.equal(case[3], math.floor(encode(case[1], { fine = true }):byte() / 16))
    end
  end)

  it("writes a ring clockwise from its first point, and never repeats that", function()
    local ring = on_grid(5)
    assert.equal(pack(sample(5)), encode(ring))
    table.insert(ring.points, 1, ring.points[1])
    assert.equal(pack(sample(5)), encode(ring))
  end)

  it("writes the lower edge of a position: towards the equator, the West and the ellipsoid",
    function()
      local step = 90 / 2 ^ 23
      for sign, lon in pairs { [1] = 7, [-1] = -8 } do
        local point = { lat = sign * 5.9 * step, lon = sign * 15.8 * step, alt = sign * 3.9 }
        assert.equal(pack { type = 8, lat = sign * 5, lon = lon, alt = sign * 3 }, encode(point))
      end
    end)

  it("gives a pole the largest code, and 180 degrees the smallest", function()
    assert.equal("007fffff800000", bytes.hex(encode { lat = 90, lon = 180 }))
    assert.equal("00ffffff800000", bytes.hex(encode { lat = -90, lon = -180 }))
  end)

  it("rounds a length up to the next code, and no further", function()
    for code = 0, 126 do
      assert.equal(code, encode(on_grid(1, { radius = gad.metres(code) })):byte(8))
      assert.equal(code + 1, encode(on_grid(1, { radius = gad.metres(code) + 1e-5 })):byte(8))
    end
  end)

  it("writes the selected location, and changes nothing", function()
    local document = { locations = { { owner = "person", shape = on_grid(0) },
      { owner = "device", shape = on_grid(5) } } }
    local before = expect.values(document)
    assert.equal(pack(sample(5)), encode(document))
    assert.same(before, document)
  end)

  it("raises for a wrong argument or option", function()
    assert.error_matches(function() encode("bytes") end, "table expected")
    assert.error_matches(function() encode(SPHERE, { velocity = "" }) end, "velocity")
    assert.error_matches(function() encode(SPHERE, { fine = true, json = true }) end, "no fine")
  end)
end)

describe("what a 3GPP shape loses", function()
  it("is nothing, if the shape is on the grid", function()
    for _, type in ipairs { 0, 1, 3, 5, 8, 9, 10 } do
      assert.same({}, losses { shape = on_grid(type) })
    end
  end)

  it("is any rounding of the shape, which fails a strict call", function()
    for _, shape in ipairs {
      on_grid(0, { lat = 47.31 }), on_grid(8, { alt = 0.5 }), on_grid(1, { radius = 25 }),
      on_grid(3, { orientation = 70.2 }), on_grid(3, { semi_minor = 21 }),
      on_grid(9, { vertical = 11 }), on_grid(10, { inner_radius = 1501 }),
      on_grid(10, { start_angle = 81, opening_angle = 59 }), on_grid(10, { start_angle = 81 }),
      on_grid(10, { start_angle = 81, opening_angle = 0 }), SPHERE,
      geodesy.polygon { 47, 9, 47, 9.1, 47.1, 9 },
    } do
      assert.same({ "shape" }, losses { shape = shape })
      expect.failure("not-carried", encode(shape, { strict = true }))
    end
  end)

  it("is the height of a prism, and the altitude of a polygon", function()
    for _, shape in ipairs { PRISM, { type = "polygon", points = PRISM.points } } do
      local written, paths, findings = gad.losses(encode, { shape = shape })
      assert.same({ pack(sample(5)), { "shape" } }, { written, paths })
      expect.contains(findings[1].message, "the polygon is written flat")
    end
  end)

  it("is all else in the location", function()
    assert.same({ "civic", "dynamic", "method", "pdf", "rules", "timestamp" }, losses {
      shape = on_grid(3), confidence = 95, pdf = "normal", method = "GPS",
      timestamp = "2031-05-06T07:08:09Z", civic = { country = "AT" }, dynamic = { speed = 2 },
      rules = { retransmission_allowed = true },
    })
  end)

  it("is the offset of a relative location, whose baseline is written", function()
    local written, paths = gad.losses(encode, { shape = on_grid(1), relative = {
      reference = { shape = on_grid(0) }, offset = { x = 3, y = 4 } } })
    assert.same({ pack(sample(1)), { "relative" } }, { written, paths })
  end)
end)

describe("what a 3GPP shape cannot hold", function()
  for _, case in ipairs {
    { "a radius over 1,806 km", on_grid(1, { radius = 1806628 }), "1806627.47 m" },
    { "a long axis", on_grid(3, { semi_major = 2e6 }), "1806627.47 m" },
    { "a height over 990 m", on_grid(9, { vertical = 991 }), "990.48 m of it in height" },
    { "a sphere over 990 m", with(SPHERE, { radius = 991 }), "990.48 m of it in height" },
    { "a wide arc", on_grid(10, { outer_radius = 2e6 }), "1806627.47 m" },
    { "a far arc", on_grid(10, { inner_radius = 327680, outer_radius = 327700 }), "327675 m" },
    { "an altitude over 32,767 m", on_grid(8, { alt = 32768 }), "-32767 to 32767" },
    { "a depth over 32,767 m", on_grid(9, { alt = -32768 }), "-32767 to 32767" },
    { "a fine radius over 46.49 m", on_grid(1, { radius = 46.5 }), "46.49 m", true },
    { "a fine height over 46.49 m", on_grid(12, { vertical = 46.5 }), "46.49 m", true },
    { "a fine altitude over 10,000 m", on_grid(12, { alt = 10000.1 }), "-500 to 10000", true },
    { "a fine depth over 500 m", on_grid(12, { alt = -500.001 }), "-500 to 10000", true },
  } do
    it("is refused, never cut: " .. case[1], function()
      expect.contains(expect.failure("does-not-fit", encode(case[2], { fine = case[4] })), case[3])
    end)
  end

  it("is refused if only the rounding of the centre makes it too large", function()
    local largest = on_grid(1, { radius = gad.metres(127) })
    assert.equal(127, encode(largest):byte(8))
    expect.failure("does-not-fit", encode(with(largest, { lat = largest.lat + 1e-6 })))
  end)

  it("is refused in NAD83, or with no shape", function()
    expect.failure("crs-unsupported", encode { lat = 44.5, lon = -63.5, datum = "NAD83" })
    expect.failure("no-location", encode { civic = { country = "AT" } })
  end)
end)
