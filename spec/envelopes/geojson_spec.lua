local cjson = require "cjson"
local dkjson = require "dkjson"
local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local generate = require "spec.support.generate"
local json = require "pidflo.internal.json"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local decode, encode = pidflo.geojson.decode, pidflo.geojson.encode

local CIRCLE = { type = "circle", lat = 48.25, lon = 16.5, radius = 300 }
local POINT = { type = "point", lat = 48.25, lon = 16.5 }
local AT = { type = "Point", coordinates = { 16.5, 48.25 } }
local RING = { { 16, 48 }, { 16.01, 48 }, { 16.01, 48.01 }, { 16, 48 } }
local TRIANGLE = {
  type = "polygon",
  points = { { lat = 48, lon = 16 }, { lat = 48, lon = 16.01 }, { lat = 48.01, lon = 16.01 } },
}

local function feature(geometry, properties)
  return { type = "Feature", geometry = geometry, properties = properties }
end

local function collection(...)
  return { type = "FeatureCollection", features = { ... } }
end

local function polygon(...)
  return { type = "Polygon", coordinates = { ... } }
end

--- As cjson and dkjson write numbers.
local function rounded(value)
  if type(value) == "number" then return tonumber(("%.14g"):format(value)) end
  if type(value) ~= "table" then return value end
  local copy = {}
  for key, item in pairs(value) do
    copy[key] = rounded(item)
  end
  return copy
end

describe("geojson.encode", function()
  it("writes a Feature for each location, longitude first", function()
    local high = { type = "point", lat = 1, lon = 2, alt = 3 }
    local locations = { { shape = high }, { owner = "person", civic = { A3 = "Au" } } }
    assert.same({ collection(
      feature({ type = "Point", coordinates = { 2, 1, 3 } }, { owner = "tuple", shape = high }),
      feature(cjson.null, { owner = "person", civic = { A3 = "Au" } })
    ) }, { encode { locations = locations } })
  end)

  it("takes another value for null", function()
    local written = encode({ civic = { A3 = "Au" } }, { null = dkjson.null })
    expect.contains(dkjson.encode(written), '"geometry":null')
    assert.equal("Au", decode(written):select().civic.A3)
  end)

  it("draws an offset where there is no baseline shape", function()
    local relative = { reference = { shape = POINT }, offset = { type = "polygon", points = {
      { x = 0, y = 0 }, { x = 0, y = 90 }, { x = 90, y = 0 },
    } } }
    local written = encode { relative = relative }
    local a, b, c = (table.unpack or unpack)(written.features[1].geometry.coordinates[1])
    assert.is_true((b[1] - a[1]) * (c[2] - a[2]) > (b[2] - a[2]) * (c[1] - a[1]))
    assert.same({ owner = "tuple", relative = relative }, decode(written).locations[1])
  end)

  it("says that NAD83 is drawn as it is", function()
    local shape, losses = { type = "circle", lat = 40, lon = -99, radius = 9, datum = "NAD83" }, {}
    assert.same(shape, decode(encode(shape, { findings = losses })):select().shape)
    assert.same({ "warning not-carried" }, expect.codes(losses))
    expect.failure("not-carried", encode(shape, { strict = true }))
  end)

  it("refuses bad values, and never writes an empty collection", function()
    expect.failure("range", encode { type = "circle", lat = 1, lon = 2, radius = -1 })
    expect.failure("no-location", encode { references = { { uri = "sip:lis@example.org" } } })
  end)

  it("shares no table with its argument", function()
    local location = { shape = CIRCLE }
    encode(location).features[1].properties.shape.radius = 1
    assert.same({ shape = { type = "circle", lat = 48.25, lon = 16.5, radius = 300 } }, location)
  end)
end)

describe("a generated document", function()
  for name, carry in pairs {
    ["as tables"] = function(document) return encode(document), document end,
    ["through our own JSON text"] = function(document)
      return json.decode(json.encode(encode(document))), document
    end,
    ["through cjson"] = function(document)
      return cjson.decode(cjson.encode(encode(document))), rounded(document)
    end,
    ["through dkjson"] = function(document)
      local text = dkjson.encode(encode(document, { null = dkjson.null }))
      -- It writes numbers with tostring, which keeps every digit from Lua 5.5 on.
      return dkjson.decode(text), _VERSION >= "Lua 5.5" and document or rounded(document)
    end,
  } do
    it("comes back " .. name, function()
      for seed = 1, 120 do
        local rng = random.new(seed)
        local document = generate.document(rng)
        if rng:chance(0.3) then
          document.references, document.routing_allowed = { { uri = "sip:lis@example.org" } }, false
          document.others = { generate.document(rng) }
        end
        local written, wanted = carry(document)
        assert.same(wanted, expect.values(expect.success(decode(written, { strict = true }))),
          "seed " .. seed)
      end
    end)
  end
end)

describe("geojson.decode", function()
  local WGS84 = { type = "name", properties = { name = "urn:ogc:def:crs:OGC:1.3:CRS84" } }
  local TOKYO = { type = "name", properties = { name = "EPSG:4301" } }

  for name, case in pairs {
    ["a Point"] = { AT, POINT },
    ["a Feature"] = { feature(AT, cjson.null), POINT },
    ["a FeatureCollection"] = { collection(feature(AT, {})), POINT },
    ["an altitude and a measure"] = {
      { type = "Point", coordinates = { 2, 1, 3, 4 } },
      { type = "point", lat = 1, lon = 2, alt = 3 },
    },
    ["a Polygon"] = { polygon(RING), TRIANGLE },
    ["a clockwise Polygon"] = { polygon { RING[4], RING[3], RING[2], RING[1] }, TRIANGLE },
    ["a MultiPolygon of one"] = { { type = "MultiPolygon", coordinates = { { RING } } }, TRIANGLE },
    ["a GeometryCollection"] = { { type = "GeometryCollection", geometries = { AT } }, POINT },
    ["an old crs"] =
      { { type = "FeatureCollection", crs = WGS84, features = { feature(AT) } }, POINT },
  } do
    it("reads " .. name, function()
      assert.same({ { locations = { { owner = "tuple", shape = case[2] } } } }, { decode(case[1]) })
    end)
  end

  for name, case in pairs {
    ["foreign properties"] =
      { "warning value-dropped", feature(AT, { id = 7, name = "Mill" }), POINT },
    ["holes"] = { "warning value-dropped", polygon(RING, RING), TRIANGLE },
    ["uneven altitudes"] = { "warning value-dropped",
      polygon { { 16, 48, 1 }, { 16.01, 48, 2 }, { 16.01, 48.01 }, { 16, 48, 1 } }, TRIANGLE },
    ["numbers in quotes"] =
      { "error number-spelling", { type = "Point", coordinates = { "16.5", "48.25" } }, POINT },
    ["an altitude in words"] =
      { "error number", { type = "Point", coordinates = { 16.5, 48.25, "low" } }, POINT },
    ["an open ring"] = { "error ring-open", polygon { RING[1], RING[2], RING[3] }, TRIANGLE },
    ["an empty feature"] = { "warning value-dropped", collection(feature(), feature(AT)), POINT },
    ["a line beside a point"] = { "error shape-unsupported",
      collection(feature { type = "LineString", coordinates = RING }, feature(AT)), POINT },
    ["a bad shape in the properties"] = { "error field-type",
      feature(AT, { shape = { type = "point", lat = true, lon = 1 } }), POINT },
    ["a bad field beside the shape"] =
      { "error text", feature(nil, { shape = CIRCLE, civic = { A3 = "Gr\1nau" } }), CIRCLE },
  } do
    it("repairs " .. name, function()
      local document = expect.success(decode(case[2]))
      assert.same({ { owner = "tuple", shape = case[3] } }, document.locations)
      assert.same({ case[1] }, expect.codes(document.findings))
      assert.equal(case[1]:find("^error") ~= nil, not decode(case[2], { strict = true }))
    end)
  end

  it("makes further shapes alternates", function()
    local document = decode { type = "MultiPoint", coordinates = { { 16.5, 48.25 }, { 2, 1 } } }
    assert.same({ { shape = { type = "point", lat = 1, lon = 2 } } }, document:select().alternates)
    assert.same({ "warning shape-repeated" }, expect.codes(document.findings))
  end)

  it("takes the geometry when the properties have no shape", function()
    assert.same({ locations = { { owner = "device", shape = POINT, civic = { A3 = "Au" } } } },
      decode(feature(AT, { owner = "device", civic = { A3 = "Au" } })))
  end)

  it("keeps the exact shape when a tool has rounded the geometry", function()
    local written = encode(CIRCLE)
    for _, position in ipairs(written.features[1].geometry.coordinates[1]) do
      position[1], position[2] = math.floor(position[1] * 1e5) / 1e5, position[2] + 1e-5
    end
    assert.same(CIRCLE, decode(written, { strict = true }):select().shape)
  end)

  it("follows a geometry that was moved, and keeps the owner and the rules", function()
    local rules = { retention_expiry = "2031-05-06T07:08:09Z" }
    local written =
      encode { owner = "person", id = "p", shape = CIRCLE, civic = { A3 = "Au" }, rules = rules }
    written.features[1].geometry = polygon(RING)
    local document = decode(written)
    assert.same({ { owner = "person", id = "p", shape = TRIANGLE, rules = rules } },
      document.locations)
    assert.same({ "error places-apart" }, expect.codes(document.findings))
  end)

  for path, case in pairs {
    ["type"] = { "shape-unsupported", {} },
    ["value"] = { "no-location", collection() },
    ["coordinates"] = { "range", { type = "Point", coordinates = { 48, 116 } } },
    ["coordinates[1][2]"] = { "number", polygon { { 1, 2 }, { "3,5", 4 } } },
    ["features[1].geometry.coordinates"] = { "ring-crossing",
      collection(feature(polygon { { 0, 0 }, { 0, 0.1 }, { 0.1, 0 }, { 0.1, 0.1 }, { 0, 0 } })) },
    ["properties.shape.lat"] =
      { "field-type", feature(nil, { shape = { type = "point", lat = "one", lon = 2 } }) },
    ["crs"] = { "crs-unsupported", { type = "FeatureCollection", crs = TOKYO, features = { AT } } },
    ["features[1].crs"] =
      { "crs-unsupported", collection { type = "Feature", crs = "EPSG:4301", geometry = AT } },
    ["geometry.crs"] =
      { "crs-unsupported", feature { type = "Point", crs = TOKYO, coordinates = { 1, 2 } } },
  } do
    it("names the fault at " .. path, function()
      assert.equal(path, expect.failure(case[1], decode(case[2])):match("^(.-): "))
    end)
  end

  it("lists at most 100 findings", function()
    local many = collection(feature(AT))
    for i = 2, 201 do
      many.features[i] = feature()
    end
    local findings = decode(many).findings
    assert.same({ 100, "101 more findings are not listed" }, { #findings, findings[100].message })
  end)

  it("survives cyclic tables", function()
    for _, kind in ipairs {
      "FeatureCollection", "Feature", "GeometryCollection", "MultiPolygon", "Polygon", "Point",
    } do
      for _, key in ipairs { "pidflo", "shape", "crs" } do
        local loop = { type = kind, owner = "tuple" }
        loop[1], loop[key], loop.geometry, loop.properties, loop.coordinates =
          loop, loop, loop, loop, loop
        loop.features, loop.geometries = { loop, feature(AT) }, loop
        fixtures.check_result(decode(loop))
        assert.is_nil((encode(loop)))
      end
    end
  end)

  it("runs no metamethod", function()
    local function trap(value)
      if type(value) ~= "table" then return value end
      local copy = {}
      for key, item in pairs(value) do
        copy[key] = trap(item)
      end
      return fixtures.trapped(copy)
    end
    local document = generate.document(random.new(3))
    local written = encode(trap(document))
    table.insert(written.features, feature(polygon(RING), { name = {}, [{}] = 1 }))
    assert.same(decode(written), decode(trap(written)))
  end)
end)
