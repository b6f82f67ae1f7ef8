local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"

local decode, encode, with = pidflo.gad.decode, pidflo.gad.encode, geodesy.with

local HERE = { lat = 47.31, lon = -9.62 }
local AXES = { semiMajor = 40.5, semiMinor = 10.25, orientationMajor = 30 }
local A, B, C = HERE, { lat = 47.32, lon = -9.62 }, { lat = 47.31, lon = -9.61 }
local ELLIPSE = {
  shape = "POINT_UNCERTAINTY_ELLIPSE", point = HERE, uncertaintyEllipse = AXES, confidence = 95,
}
local ARC = {
  shape = "ELLIPSOID_ARC", point = HERE, innerRadius = 1201, uncertaintyRadius = 78.1,
  offsetAngle = 351, includedAngle = 45, confidence = 96,
}
local OVAL = { semi_major = 40.5, semi_minor = 10.25, orientation = 30 }

local function here(type, measures)
  return with(with(HERE, { type = type }), measures or {})
end

local function without(area, key)
  local copy = with(area, {})
  copy[key] = nil
  return copy
end

local function as_json(shape)
  return gad.losses(encode, { shape = shape }, { json = true })
end

describe("a GeographicArea", function()
  for _, case in ipairs {
    { { shape = "POINT", point = HERE }, here("point") },
    { { shape = "POINT_ALTITUDE", point = HERE, altitude = -3.25 },
      here("point", { alt = -3.25 }) },
    { { shape = "POINT_UNCERTAINTY_CIRCLE", point = HERE, uncertainty = 12.5 },
      here("circle", { radius = 12.5 }), "unknown" },
    { ELLIPSE, here("ellipse", OVAL), 95 },
    { with(ELLIPSE, { shape = "POINT_ALTITUDE_UNCERTAINTY", altitude = 410.5,
      uncertaintyAltitude = 7.5, confidence = 100 }),
      here("ellipsoid", with(OVAL, { alt = 410.5, vertical = 7.5 })), 99.9 },
    { { shape = "POLYGON", pointList = { A, B, C } }, { type = "polygon", points = { A, C, B } },
      "unknown" },
    { ARC, here("arcband", { inner_radius = 1201, outer_radius = 1279.1, start_angle = 351,
      opening_angle = 45 }), 96 },
  } do
    local area = case[1]

    it("is read and written exactly: " .. area.shape, function()
      local before = expect.values(area)
      local document = expect.success(decode(area))
      assert.is_nil(document.findings)
      assert.same({ shape = case[2], confidence = case[3], owner = "tuple" },
        expect.values(document:select()))
      assert.same(before, area)
      assert.same(area, encode(document, { json = true, strict = true }))
    end)

    it("is refused without any member of its shape: " .. area.shape, function()
      for key in pairs(without(area, "confidence")) do
        assert.equal(("%s: %s is missing"):format(key, key),
          expect.failure("field-missing", decode(without(area, key))))
      end
    end)
  end

  it("is refused by name if it is local, or of no known shape", function()
    for _, name in ipairs {
      "LOCAL_2D_POINT_UNCERTAINTY_ELLIPSE", "LOCAL_3D_POINT_UNCERTAINTY_ELLIPSOID",
    } do
      local message = expect.failure("shape-unsupported", decode(with(ELLIPSE, { shape = name })))
      expect.contains(message, ('"%s" is a local shape'):format(name))
    end
    expect.contains(expect.failure("shape-unsupported", decode { shape = "BLOB" }), '"BLOB"')
  end)

  it("is refused for a bad value, which is named", function()
    local function ring(...) return { shape = "POLYGON", pointList = { ... } } end
    for _, case in ipairs {
      { "range", "point.lat", with(ELLIPSE, { point = { lat = 91, lon = 0 } }) },
      { "range", "point.lon", with(ELLIPSE, { point = { lat = 0, lon = -181 } }) },
      { "range", "uncertaintyEllipse.semiMinor",
        with(ELLIPSE, { uncertaintyEllipse = with(AXES, { semiMinor = -1 }) }) },
      { "range", "includedAngle", with(ARC, { includedAngle = 361 }) },
      { "range", "innerRadius", with(ARC, { innerRadius = 327676 }) },
      { "number", "uncertaintyRadius", with(ARC, { uncertaintyRadius = 0 / 0 }) },
      { "field-type", "shape", { shape = 3 } },
      { "field-type", "point", with(ARC, { point = "here" }) },
      { "field-type", "uncertaintyEllipse", with(ELLIPSE, { uncertaintyEllipse = 5 }) },
      { "field-missing", "pointList[2].lon", ring(A, { lat = 1 }, C) },
      { "ring-degenerate", "pointList", ring(A, B) },
    } do
      assert.equal(case[2], expect.failure(case[1], decode(case[3])):match("^(.-): "))
    end
    expect.failure("ring-crossing", decode(ring(A, { lat = 47.32, lon = -9.61 }, B, C)))
  end)

  it("is read without a sound confidence, with an error", function()
    for code, area in pairs {
      ["field-missing"] = without(ARC, "confidence"), range = with(ARC, { confidence = 101 }),
    } do
      local document = decode(area)
      assert.equal("unknown", document:select().confidence)
      assert.same({ "error " .. code }, expect.codes(document.findings))
      expect.failure(code, decode(area, { strict = true }))
    end
  end)

  it("is read without its unknown members, with a warning for each", function()
    local document = decode(with(ELLIPSE, { age = 3, point = with(HERE, { alt = 4 }),
      uncertaintyEllipse = with(AXES, { 7 }) }))
    assert.same(decode(ELLIPSE):select(), document:select())
    assert.same({ "warning value-dropped", "warning value-dropped", "warning value-dropped" },
      expect.codes(document.findings))
  end)

  it("has its axes and its ring put in order, as bytes have", function()
    local turned = { semiMajor = 10.25, semiMinor = 40.5, orientationMajor = 120 }
    local document = decode(with(ELLIPSE, { uncertaintyEllipse = turned }))
    assert.same(decode(ELLIPSE):select(), document:select())
    assert.same({ "error measure-order" }, expect.codes(document.findings))
    assert.same({ A, C, B },
      expect.values(decode { shape = "POLYGON", pointList = { A, C, B, A } }:select().shape.points))
  end)

  it("takes a velocity", function()
    assert.equal(10, decode(ARC, { velocity = "\0\9\0\36" }):select().dynamic.speed)
  end)

  it("keeps the angles at the ends of their ranges", function()
    for _, area in ipairs {
      with(ELLIPSE, { uncertaintyEllipse = with(AXES, { orientationMajor = 180 }) }),
      with(ARC, { offsetAngle = 360, includedAngle = 360 }), with(ARC, { includedAngle = 0 }),
    } do
      assert.same(area, encode(decode(area), { json = true, strict = true }))
    end
  end)

  it("is written with whole angles and a whole inner radius, which is a loss", function()
    local area, paths = as_json(here("arcband", { inner_radius = 10.5, outer_radius = 20.25,
      start_angle = 5.5, opening_angle = 10 }))
    assert.same({ "shape" }, paths)
    assert.same({ 10, 10.25, "5", "11" }, { area.innerRadius, area.uncertaintyRadius,
      tostring(area.offsetAngle), tostring(area.includedAngle) })
    area, paths = as_json(here("ellipse", with(OVAL, { orientation = 210.4 })))
    assert.same({ 30, { "shape" } }, { area.uncertaintyEllipse.orientationMajor, paths })
    expect.failure("not-carried",
      encode(here("ellipse", with(OVAL, { orientation = 0.5 })), { json = true, strict = true }))
  end)

  it("is written for a sphere with no loss, and for lengths that bytes cannot hold", function()
    local area, paths = as_json(here("sphere", { alt = 1, radius = 5000 }))
    assert.same({ 5000, 5000, 5000, {} }, { area.uncertaintyEllipse.semiMajor,
      area.uncertaintyEllipse.semiMinor, area.uncertaintyAltitude, paths })
  end)

  it("is not written beyond the limits of its schema", function()
    local far = { inner_radius = 327676, outer_radius = 4e5, start_angle = 0, opening_angle = 9 }
    assert.equal("value: a GeographicArea cannot enclose this arcband: it holds an inner radius"
      .. " of 327675 m",
      expect.failure("does-not-fit", encode(here("arcband", far), { json = true })))
    local needle = here("ellipse", { semi_major = 1e12, semi_minor = 1, orientation = 0.5 })
    expect.contains(expect.failure("does-not-fit", encode(needle, { json = true })), "degrees")
    expect.failure("does-not-fit", encode(here("point", { alt = 32767.5 }), { json = true }))
  end)
end)
