-- What becomes of each field beside the shape: the table in docs/geometry.md.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"

local with = geodesy.with

local DOOR = { lat = 47.31, lon = 9.62, alt = 410 }
local DISC = geodesy.circle(47.31, 9.62, 20)
local BALL = with(DISC, { type = "sphere", alt = 410 })
local OVAL = { type = "ellipse", lat = 1, lon = 2, semi_major = 9, semi_minor = 4, orientation = 0 }
local STREET = { country = "NZ", RD = "Lantern", HNO = "4" }

local function located(offset, reference, rest)
  reference = with({ shape = DOOR }, reference)
  return with({ relative = { reference = reference, offset = offset } }, rest or {})
end

describe("the address from geo.resolve", function()
  local LEVEL, UPSTAIRS = { x = 3, y = 4, z = 0 }, { x = 3, y = 4, z = 6 }

  local function address(baseline, reference, offset)
    local location = located(offset or LEVEL, { civic = reference }, { civic = baseline })
    return expect.success(geo.resolve(location)).civic
  end

  it("is the baseline's, refined by the reference's", function()
    local spot = { LMK = "Lift", LOC = "West", NAM = "Desk", UNIT = "2", ROOM = "71", SEAT = "A" }
    local want = with(STREET, { BLD = "C", FLR = "7" })
    assert.same(want, address(with(STREET, { FLR = "1" }), with(spot, { BLD = "C", FLR = "7" })))
    assert.same({ LMK = "Harbour Mall" }, address({ LMK = "Harbour Mall" }, spot))
    assert.same({ BLD = "C" }, address(nil, { BLD = "C", ROOM = "71" }))
    assert.is_nil(address(nil, spot))
  end)

  it("has a floor above the origin only if the baseline vouches for it", function()
    assert.same(STREET, address(STREET, { FLR = "7" }, UPSTAIRS))
    assert.is_nil(address({ FLR = "1" }, { FLR = "7" }, UPSTAIRS))
    assert.same({ FLR = "7" }, address({ FLR = "7" }, { FLR = "7" }, UPSTAIRS))
    local ramp = { civic = { FLR = "7" }, dynamic = { orientation = 0, orientation_elevation = 9 } }
    assert.is_nil(geo.resolve(located(LEVEL, ramp)).civic)
  end)

  it("takes the reference's extensions over those of the same name", function()
    local function part(ns, name, value)
      return { ns = "urn:example:" .. ns, name = name, value = value }
    end
    local base = { part("a", "wing", "East"), part("b", "wing", "Old"), part("a", "gate", "3") }
    local own = { part("a", "wing", "West"), part("a", "aisle", "9") }
    local merged = address({ extensions = base }, { extensions = own })
    assert.same({ base[2], base[3], own[1], own[2] }, merged.extensions)
  end)

  it("names a language only if it is in that language", function()
    local english = { lang = "en", BLD = "Mill" }
    assert.equal("en", address(STREET, english).lang)
    assert.equal("mi", address(with(STREET, { lang = "mi" }), { BLD = "C" }).lang)
    assert.is_nil(address(with(STREET, { lang = "mi" }), english).lang)
    assert.equal("en", address({ lang = "mi", country = "NZ", BLD = "Mira" }, english).lang)
    assert.equal("mi", address(with(STREET, { lang = "mi" }), { lang = "en", ROOM = "2" }).lang)
  end)

  it("refines each translation in its own language, or drops it", function()
    local function translated(first, ...)
      local place = { civic = first, alternates = {} }
      for i, civic in ipairs { ... } do
        place.alternates[i] = { civic = civic }
      end
      return place
    end
    local baseline =
      translated({ lang = "de", A3 = "Au" }, { lang = "it", FLR = "1" }, { lang = "fr", A3 = "Eu" })
    local reference = translated({ lang = "FR", FLR = "sept" }, { lang = "de", FLR = "sieben" })
    local result = assert(geo.resolve(located(LEVEL, reference, baseline)))
    assert.same({ lang = "de", A3 = "Au", FLR = "sieben" }, result.civic)
    assert.same({ { civic = { lang = "FR", A3 = "Eu", FLR = "sept" } } }, result.alternates)
    expect.clean(pidflo.encode(result))
    result = assert(geo.resolve(located(LEVEL, { civic = { FLR = "7" } }, baseline)))
    assert.same({ lang = "it", FLR = "7" }, result.alternates[1].civic)
  end)

  it("comes before the shape unless it is only a floor", function()
    local floor = { civic = { FLR = "7" } }
    assert.is_true(geo.resolve(located(LEVEL, floor, { civic = STREET })).civic_first)
    expect.clean(pidflo.encode(geo.resolve(located(LEVEL, floor, { civic = { FLR = "1" } }))))
  end)
end)

describe("the motion from geo.resolve", function()
  it("is the frame's, with the way that the target faces", function()
    local ship = { dynamic = { speed = 8, heading = 90, acceleration = 1, orientation = 70 } }
    local own = { dynamic = { speed = 1, heading = 5, heading_elevation = 3, orientation = 200 } }
    local want = { speed = 8, heading = 90, acceleration = 1 }
    assert.same(want, geo.resolve(located({ x = 1, y = 2 }, ship)).dynamic)
    want.orientation = 200
    assert.same(want, geo.resolve(located({ x = 1, y = 2 }, ship, own)).dynamic)
    assert.same(own.dynamic, geo.resolve(located({ x = 1, y = 2 }, {}, own)).dynamic)
  end)
end)

describe("a pdf", function()
  local function survives(pdf, change, shape, ...)
    local location = { shape = shape, pdf = pdf, dynamic = { speed = 1, heading = 0 } }
    return expect.success(change(location, ...)).pdf == pdf
  end

  it("stays only with a shape of the same form", function()
    local square = geodesy.polygon { 0, 0, 0, 0.01, 0.01, 0.01, 0.01, 0 }
    for _, pdf in ipairs { "normal", "rectangular" } do
      assert.is_true(survives(pdf, geo.to_circle, BALL))
      assert.is_true(survives(pdf, geo.to_circle, with(OVAL, { semi_minor = 9 })))
      assert.is_false(survives(pdf, geo.to_circle, OVAL))
      assert.is_false(survives(pdf, geo.to_circle, square))
      assert.is_true(survives(pdf, geo.to_polygon, square))
      assert.is_false(survives(pdf, geo.to_polygon, square, 3))
      assert.is_false(survives(pdf, geo.to_polygon, DISC))
      assert.is_true(survives(pdf, geo.predict, OVAL, 5))
      assert.is_nil(geo.predict({ shape = DISC, pdf = pdf, dynamic = { speed = 1 } }, 5).pdf)
    end
    assert.is_true(survives("unknown", geo.to_circle, OVAL))
    assert.is_true(survives("normal", geo.to_2d, BALL))
    assert.is_false(survives("rectangular", geo.to_2d, BALL))
  end)

  it("does not survive an offset that grows", function()
    local function resolved(offset, reference, options)
      return geo.resolve(located(offset, reference, { pdf = "rectangular" }), options).pdf
    end
    local disc = { type = "circle", x = 1, y = 2, radius = 3 }
    local ball = with(disc, { type = "sphere", z = 0 })
    local egg = with(OVAL, { type = "ellipsoid", x = 0, y = 0, z = 0, vertical = 1 })
    egg.lat, egg.lon = nil, nil
    local tilted = { dynamic = { orientation = 0, orientation_elevation = 10 } }
    assert.equal("rectangular", resolved(disc, { shape = DISC }))
    assert.equal("rectangular", resolved(ball, tilted, { widen = true }))
    assert.is_nil(resolved(disc, { shape = DISC }, { widen = true }))
    assert.is_nil(resolved(disc, { dynamic = { speed = 1 } }, { after = 2 }))
    assert.is_nil(resolved(egg, tilted))
    assert.is_nil(resolved(ball, { shape = DISC }))
  end)
end)

describe("the expiry", function()
  it("stays where it was when the timestamp moves", function()
    local location = located({ x = 0, y = 0 }, {}, { shape = DISC, dynamic = { speed = 1 } })
    location.timestamp = "2031-05-06T09:00:00+02:00"
    local stated = { retention_expiry = "2031-05-06T08:00:00Z" }
    for _, rules in ipairs { {}, { retransmission_allowed = true }, stated } do
      location.rules = rules
      for _, seconds in ipairs { 7200, -7200 } do
        local want = pidflo.policy(location, 0)
        assert.same(want, pidflo.policy(geo.predict(location, seconds), 0))
        assert.same(want, pidflo.policy(geo.resolve(location, { after = seconds }), 0))
      end
    end
    assert.is_nil(geo.predict({ shape = DISC, dynamic = { speed = 1 } }, 5).rules)
  end)
end)

describe("what we do not model", function()
  local function location()
    local function element(name, within, ns)
      return { within = within, xml = ('<%s xmlns="%s"/>'):format(name, ns or "urn:example:x") }
    end
    return located({ type = "circle", x = 1, y = 2, radius = 3 }, {}, {
      shape = BALL,
      pdf = "normal",
      civic = STREET,
      dynamic = { speed = 1, heading = 0 },
      unknown = { { type = 200, hex = "01" }, { type = 201, hex = "02", within = "reference" } },
      extensions = {
        element("note", "geopriv"),
        element("beacon"),
        element("door", "civicAddress"),
        element("spin", "Dynamic"),
        element("grid", "offset"),
        element("relative-location", nil, "urn:ietf:params:xml:ns:pidf:geopriv10:relative"),
        element("LineString", "location-info", "http://www.opengis.net/gml"),
      },
    })
  end

  local function left(result)
    local names = {}
    for i, extension in ipairs(result.extensions) do
      names[i] = extension.xml:match("[%w-]+")
    end
    for _, unknown in ipairs(result.unknown or {}) do
      names[#names + 1] = unknown.hex
    end
    return table.concat(names, " ")
  end

  it("goes with the part that it stood in", function()
    assert.equal(left(location()), left(geo.to_circle(location())))
    assert.equal("note beacon door spin 01", left(geo.rescale(location(), 99)))
    assert.equal("note beacon door spin 01", left(geo.resolve(location())))
    assert.equal("note", left(geo.predict(location(), 5)))
    assert.equal("note", left(geo.resolve(location(), { after = 5 })))
    local carried = location()
    carried.relative.reference.dynamic = { speed = 3 }
    assert.equal("note beacon door 01", left(geo.resolve(carried)))
  end)
end)

describe("a relative location", function()
  it("is dropped from a target at rest whose reference moves on", function()
    local rest = { shape = DISC, dynamic = { speed = 0 } }
    local passing = located({ x = 1, y = 2 }, { dynamic = { speed = 9, heading = 0 } }, rest)
    assert.is_nil(geo.predict(passing, 5).relative)
    assert.is_table(geo.predict(located({ x = 1, y = 2 }, {}, rest), 5).relative)
  end)
end)
