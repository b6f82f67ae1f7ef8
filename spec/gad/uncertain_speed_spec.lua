--- The two fields of motion that only a 3GPP velocity has, in the rest of the library.
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"

local geo, with = pidflo.geo, geodesy.with

local EXACT = { speed = 10, heading = 90 }
local UNCERTAIN = with(EXACT, { horizontal_uncertainty = 0.3, vertical_uncertainty = 0.4 })
local CIRCLE = geodesy.circle(47.31, 9.62, 20)
local SPHERE = with(CIRCLE, { type = "sphere", alt = 410 })
local MOVING = { shape = CIRCLE, dynamic = UNCERTAIN }

local function motion_of(location)
  return expect.values(expect.success(location).dynamic)
end

describe("the uncertainties of a speed", function()
  it("are numbers from 0, or unknown, and need their speed", function()
    for _, key in ipairs { "horizontal_uncertainty", "vertical_uncertainty" } do
      for code, dynamic in pairs {
        range = { speed = 1, [key] = -1 }, ["field-type"] = { speed = 1, [key] = "high" },
        ["field-missing"] = { heading = 1, [key] = 1 }, number = { speed = 1, [key] = math.huge },
      } do
        expect.contains(expect.failure(code, pidflo.encode { dynamic = dynamic }), key)
      end
    end
  end)

  it("are a loss to PIDF-LO and the binary forms, unless they are unknown", function()
    local function lost(encode, dynamic)
      local location = { civic = { country = "AT" }, dynamic = dynamic }
      local paths = table.concat(select(2, gad.losses(encode, location)), " ")
      return select(2, paths:gsub("dynamic%.%l+_uncertainty", ""))
    end
    local function held(location, options)
      local document = { locations = { location } }
      return pidflo.held.encode({ type = "locationResponse", document = document }, options)
    end
    for _, encode in ipairs {
      pidflo.encode, pidflo.sip.encode, pidflo.tlv.encode, pidflo.dhcp.encode, pidflo.lldp.encode,
      held,
    } do
      assert.equal(2, lost(encode, UNCERTAIN))
      assert.equal(0, lost(encode, with(EXACT, { vertical_uncertainty = "unknown" })))
    end
  end)

  it("are a loss in a reference too", function()
    local location = { relative = { reference = MOVING, offset = { x = 1, y = 2 } } }
    for _, encode in ipairs { pidflo.encode, pidflo.tlv.encode } do
      expect.contains(table.concat(select(2, gad.losses(encode, location)), " "),
        "relative.reference.dynamic.horizontal_uncertainty")
    end
  end)

  it("are kept by GeoJSON, and shown in text and pictures", function()
    local document = pidflo.geojson.decode(pidflo.geojson.encode(MOVING, { strict = true }))
    assert.same(UNCERTAIN, motion_of(document:select()))
    for _, text in ipairs { tostring(document), (pidflo.svg.encode(document)) } do
      expect.contains(text, "speed 10 m/s, ± 0.3 m/s horizontal, ± 0.4 m/s vertical")
    end
  end)

  it("are kept by what changes only the shape", function()
    local solid = { shape = SPHERE, dynamic = UNCERTAIN, pdf = "normal", confidence = 68 }
    assert.same(UNCERTAIN, motion_of(geo.to_circle(solid)))
    assert.same(UNCERTAIN, motion_of(geo.to_polygon(solid)))
    assert.same(UNCERTAIN, motion_of(geo.to_2d(solid)))
    assert.same(UNCERTAIN, motion_of(geo.rescale(solid, 95)))
    assert.same(UNCERTAIN, motion_of(geo.to_relative(solid, { shape = CIRCLE })))
  end)

  it("go with their speed when a location is resolved", function()
    local function resolved(baseline, reference)
      return motion_of(geo.resolve { dynamic = baseline, relative = {
        reference = { shape = CIRCLE, dynamic = reference }, offset = { x = 1, y = 2 } } })
    end
    assert.same(EXACT, resolved(UNCERTAIN, EXACT))
    assert.same(UNCERTAIN, resolved(EXACT, UNCERTAIN))
    assert.same(UNCERTAIN, resolved(UNCERTAIN, { orientation = 30 }))
  end)

  it("are dropped with the motion when a location is obscured", function()
    assert.is_nil(pidflo.privacy.obscure(MOVING, { radius = 500 }).dynamic)
  end)
end)

describe("geo.predict with an uncertain speed", function()
  local function predict(shape, dynamic, seconds)
    return expect.success(geo.predict({ shape = shape, dynamic = dynamic }, seconds))
  end

  it("grows the shape by the uncertainty, forwards and backwards", function()
    for _, seconds in ipairs { 100, -100 } do
      for shape, radius in pairs { [CIRCLE] = 50, [SPHERE] = 70 } do
        local later = predict(shape, UNCERTAIN, seconds)
        gad.alike(with(predict(shape, EXACT, seconds).shape, { radius = radius }), later.shape)
        assert.same({ 0.3, 0.4 },
          { later.dynamic.horizontal_uncertainty, later.dynamic.vertical_uncertainty })
      end
    end
    local aimless = { speed = 10, horizontal_uncertainty = 0.3 }
    assert.near(1050, predict(CIRCLE, aimless, 100).shape.radius, 1e-9)
  end)

  it("adds nothing for one that is 0 or unknown, or for no time", function()
    local ellipse = gad.shape(gad.sample(3))
    local silent = with(EXACT, { horizontal_uncertainty = "unknown", vertical_uncertainty = 0 })
    assert.same(predict(ellipse, EXACT, 9).shape, predict(ellipse, silent, 9).shape)
    local location = { shape = ellipse, dynamic = UNCERTAIN, civic = { RD = "Almweg" } }
    assert.same(with(location, { owner = "tuple" }), expect.values(geo.predict(location, 0)))
  end)

  it("forgets the old place, even at a speed of 0", function()
    local function later(civic, key)
      return geo.predict({ shape = CIRCLE, civic = civic, pdf = "normal", confidence = 68,
        dynamic = { speed = 0, heading = 0, [key] = 1 } }, 10)
    end
    local moved = later({ RD = "Almweg" }, "horizontal_uncertainty")
    assert.same({ 30 }, { moved.shape.radius, moved.civic, moved.pdf })
    assert.equal("3", later({ FLR = "3" }, "horizontal_uncertainty").civic.FLR)
    assert.is_nil(later({ FLR = "3" }, "vertical_uncertainty").civic)
  end)

  it("grows an offset whose frame moves, and drops one whose reference may have", function()
    local function placed(dynamic)
      return { shape = CIRCLE, dynamic = { speed = 0 }, relative = {
        reference = { shape = CIRCLE, dynamic = dynamic },
        offset = { type = "circle", x = 1, y = 2, radius = 5 } } }
    end
    gad.alike(with(geo.resolve(placed(EXACT), { after = 100 }).shape, { radius = 35 }),
      geo.resolve(placed(UNCERTAIN), { after = 100 }).shape)
    assert.is_table(geo.predict(placed { speed = 0 }, 9).relative)
    assert.is_nil(geo.predict(placed { speed = 0, horizontal_uncertainty = 1 }, 9).relative)
  end)

  it("refuses a growth that is not finite", function()
    local wild = { shape = CIRCLE, dynamic = with(EXACT, { horizontal_uncertainty = 1e308 }) }
    expect.failure("no-answer", geo.predict(wild, 100))
  end)
end)
