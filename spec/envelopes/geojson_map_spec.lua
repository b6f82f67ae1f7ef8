--- GeoJSON as other tools draw and edit it.
local cjson = require "cjson"
local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local decode, encode = pidflo.geojson.decode, pidflo.geojson.encode

--- From pairs of longitude and latitude.
local function polygon(numbers)
  local ring = {}
  for i = 1, #numbers + 1, 2 do
    ring[#ring + 1] = { numbers[i] or numbers[1], numbers[i + 1] or numbers[2] }
  end
  return { type = "Polygon", coordinates = { ring } }
end

local function read(numbers)
  local document = expect.success(decode(polygon(numbers), { strict = true }))
  assert(pidflo.validate(assert(pidflo.encode(document))))
  return function(lon, lat) return pidflo.geo.contains(document, { lon = lon, lat = lat }) end
end

describe("an edge of GeoJSON", function()
  it("is followed to a metre in any direction", function()
    for seed = 1, 40 do
      local rng = random.new(seed)
      local lon, lat = rng:float(-170, 130), rng:float(-75, 60)
      local east, north = rng:float(0.1, 30), rng:float(0, 15)
      local contains = read { lon, lat, lon + east, lat + north, lon, lat + north + 5 }
      local margin = 1e-5 * (1 + north / east / math.cos(math.rad(75)))
      for _ = 1, 10 do
        local part = rng:float(0.01, 0.99)
        assert.is_true(contains(lon + east * part, lat + north * part + margin))
        assert.is_false(contains(lon + east * part, lat + north * part - margin))
      end
    end
  end)

  it("may pass a vertex closely, or touch it, in either direction", function()
    for _, gap in ipairs { 0.02, 1e-6, 1e-7, 0 } do
      assert.is_true(read { -123, 49, -95, 49, -95, 60, -110.3, 49 + gap, -123, 60 } (-96, 49.01))
      assert.is_true(read { -123, 60, -110.3, 49 + gap, -95, 60, -95, 49, -123, 49 } (-122, 49.01))
    end
  end)

  it("crosses another as it does on the map", function()
    expect.failure("ring-crossing", decode(polygon { 10, 50, 16, 50, 16, 49, 13, 50.02, 10, 49 }))
    expect.failure("ring-degenerate", decode(polygon { 10, 50, 13, 50, 16, 50 }))
  end)

  it("goes the long way round, unless the ring was plainly left uncut at 180 degrees", function()
    assert.is_true(read { -100, 60, 100, 60, 100, 70, -100, 70 } (0, 65))
    local uncut = { 179, 60, -179, 60, -179, 61, 179, 61 }
    assert.is_true(read(uncut)(180, 60.00002))
    expect.contains(tostring(decode(polygon(uncut)).findings), "cross 180 degrees")
    assert.is_true(read { 170, 80, 50, 80, -70, 80, -170, 80 } (0, 89))
  end)

  it("closes a cap along the border of the map", function()
    local contains = read { -180, -90, 180, -90, 180, -70, -180, -70 }
    assert.same({ true, true, false },
      { contains(180, -80), contains(33, -70.0001), contains(33, -69.9999) })
    assert.is_true(read { 10, 80, 50, 80, 50, 90, 10, 90 } (30, 80.0001))
    expect.failure("ring-degenerate", decode(polygon { -180, -60, 180, -60, 180, 90, -180, 90 }))
  end)

  it("gets fewer vertices, and an error, once an input has had its share", function()
    local many, count = { type = "MultiPolygon", coordinates = {} }, 0
    for i = 1, 60 do
      many.coordinates[i] = polygon { 0, 40, 90, 40, 90, 50, 0, 50 }.coordinates
    end
    local document = assert(decode(many))
    for _, alternate in ipairs(document.locations[1].alternates) do
      count = count + #alternate.shape.points
    end
    assert.is_true(count < 51000)
    expect.contains(tostring(document.findings), "an edge strays up to")
  end)

  it("is drawn within a metre of ours", function()
    local shape = { type = "polygon",
      points = { { lat = 50, lon = 10 }, { lat = 50, lon = 10.9 }, { lat = 50.5, lon = 10 } } }
    local map = assert(decode(encode(shape).features[1].geometry))
    local bulge = pidflo.geo.bounds { type = "polygon",
      points = { shape.points[2], shape.points[1], { lat = 49, lon = 10.4 } } }.north
    assert.is_true(pidflo.geo.contains(map, { lat = bulge + 2e-5, lon = 10.45 }))
    assert.is_false(pidflo.geo.contains(map, { lat = bulge - 2e-5, lon = 10.45 }))
  end)
end)

describe("a geometry that we drew", function()
  local function is_edited(written)
    local codes = table.concat(expect.codes(assert(decode(written)).findings), ",")
    return codes:find("error") ~= nil
  end

  local function each_drawing(test)
    for seed = 1, 80 do
      local rng = random.new(seed)
      local written = cjson.decode(cjson.encode(encode(generate.shape(rng))))
      local geometry = written.features[1].geometry
      local ring = geometry.type == "Point" and { geometry.coordinates }
        or geometry.type == "Polygon" and geometry.coordinates[1]
        or geometry.coordinates[1][1]
      test(written, ring, rng, "seed " .. seed)
    end
  end

  it("is not edited by rounding, turning round or starting elsewhere", function()
    each_drawing(function(written, ring, rng, seed)
      local old, count, shift = {}, math.max(#ring - 1, 1), rng:integer(0, 9)
      for i, position in ipairs(ring) do
        for axis, value in ipairs(position) do
          position[axis] = tonumber(("%.5f"):format(value))
        end
        old[i] = position
      end
      for i = 1, #ring do
        ring[i] = old[(shift - i) % count + 1]
      end
      assert.is_false(is_edited(written), seed)
    end)
  end)

  it("is edited when any vertex or altitude moves", function()
    each_drawing(function(written, ring, rng, seed)
      local position = ring[rng:integer(math.min(2, #ring), math.max(#ring - 1, 1))]
      local axis = rng:integer(1, 3)
      position[axis] = (position[axis] or 0) + 5e-5
      assert.is_true(is_edited(written), seed)
    end)
  end)

  it("is not edited if its long edges were drawn by whole degrees", function()
    local written = encode { type = "polygon",
      points = { { lat = 50, lon = 10 }, { lat = 50, lon = 10.9 }, { lat = 50.5, lon = 10 } } }
    written.features[1].geometry = polygon { 10, 50, 10.9, 50, 10, 50.5 }
    assert.is_false(is_edited(written))
  end)
end)

describe("GeoJSON in NAD83", function()
  local function named(name) return { type = "name", properties = { name = name } } end

  it("is read in each spelling", function()
    for _, crs in ipairs {
      named "urn:ogc:def:crs:EPSG::4269", named "EPSG:4269", named "urn:ogc:def:crs:OGC:1.3:CRS83",
      named "http://www.opengis.net/def/crs/EPSG/0/4269", named "CRS:83", "nad83", "epsg:6318",
      { type = "EPSG", properties = { code = 4269 } },
      { type = "link", properties = { href = "https://example.org/ref/epsg/4269/proj4/" } },
    } do
      local point = { type = "Feature", geometry = { type = "Point", coordinates = { -71, 44 } } }
      local document =
        assert(decode { type = "FeatureCollection", crs = crs, features = { point } })
      assert.same({ type = "point", lat = 44, lon = -71, datum = "NAD83" }, document:select().shape)
      assert.same({ "warning crs-nad83" }, expect.codes(document.findings))
    end
  end)

  it("is refused when it is projected", function()
    for _, name in ipairs { "EPSG:26918", "NAD83 / UTM zone 18N", "EPSG:14269" } do
      expect.failure("crs-unsupported",
        decode { type = "Point", crs = named(name), coordinates = { 1, 2 } })
    end
  end)
end)

describe("the findings of GeoJSON", function()
  it("keep their errors among many warnings, and a true count", function()
    local features = {}
    for i = 1, 300 do
      local geometry = { type = "Point", coordinates = { 11, i % 100 == 0 and 147 or 47 } }
      features[i] = { type = "Feature", properties = { name = "hut" }, geometry = geometry }
    end
    local findings = assert(decode { type = "FeatureCollection", features = features }).findings
    local codes = expect.codes(findings)
    assert.equal(3, select(2, table.concat(codes, ","):gsub("error range", "")))
    assert.same({ 100, "warning", "204 more findings are not listed" },
      { #findings, findings[100].severity, findings[100].message })
  end)
end)
