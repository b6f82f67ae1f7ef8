local cjson = require "cjson"
local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local land = require "spec.support.land"
local pidflo = require "pidflo"

local areas, box, feature, reversed = pidflo.areas, land.box, land.feature, land.reversed

local function set_of(...)
  return expect.success(areas.new(land.collection(...)))
end

local function circle(lat, lon, radius)
  return { type = "circle", lat = lat, lon = lon, radius = radius }
end

local function ids(set, value, options)
  local list = {}
  for i, match in ipairs(expect.success(set:overlaps(value, options))) do
    list[i] = match.area.id
  end
  return list
end

local function civic(id, address)
  return { type = "Feature", id = id, geometry = cjson.null, properties = { civic = address } }
end

local WEST, EAST = feature("west", { box(15, 48, 16, 49) }),
  feature("east", { box(16, 48, 17, 49) })
local HERE = circle(48.5, 15.5, 100)

describe("a set of areas", function()
  it("is made from a collection, a feature or a geometry", function()
    local set = set_of(WEST, EAST)
    assert.same({ areas = {
      { index = 1, id = "west", properties = { name = "west" } },
      { index = 2, id = "east", properties = { name = "east" } },
    } }, set)
    assert.equal("a set of 2 areas", tostring(set))
    assert.same({ { area = set.areas[1], probability = 95 } }, { set:find(HERE) })
    assert.equal("west", areas.new(WEST):find(HERE).area.id)
    assert.same({ index = 1, properties = {} }, areas.new(WEST.geometry):find(HERE).area)
  end)

  it("keeps nothing of its geometry in Lua, and lets its list be sorted", function()
    local given = land.collection(feature("west", { box(15, 48, 16, 49) }), EAST)
    local set = areas.new(given)
    given.features[1].geometry.coordinates[1][1][2][1] = 15.1
    table.sort(set.areas, function(a, b) return a.id < b.id end)
    assert.same({ "west" }, ids(set, HERE))
  end)

  it("reads its tables raw", function()
    local geometry = fixtures.trapped { type = "Polygon", coordinates = { box(15, 48, 16, 49) } }
    assert.is_table(areas.new(fixtures.trapped { type = "Feature", geometry = geometry }))
  end)

  it("gives each boundary back, wound as GeoJSON wants it", function()
    local shell, hole, isle = box(0, 0, 4, 4), reversed(box(1, 1, 2, 2)), box(5, 5, 6, 6)
    local given = feature("a", { reversed(shell), reversed(hole) }, { isle })
    given.properties.civic =
      { country = "AT", extensions = { { ns = "u:a", name = "b", value = "c" } } }
    local set = set_of(WEST, given, civic("c", { { A1 = "x" }, { A1 = "y" } }))
    assert.same({
      geometry = { type = "MultiPolygon", coordinates = { { shell, hole }, { isle } } },
      civic = { given.properties.civic },
    }, set:boundary(set.areas[2]))
    assert.same({ civic = { { A1 = "x" }, { A1 = "y" } } }, set:boundary(set.areas[3]))
  end)

  it("raises on a wrong argument or option", function()
    local set = set_of(WEST)
    assert.error_matches(function() set.find(HERE) end, "a set of areas expected")
    assert.error_matches(function() set.find(io.stdout, HERE) end, "a set of areas expected")
    assert.error_matches(function() set:find "here" end, "table expected")
    assert.error_matches(function() set:overlaps(HERE, { most = 1 }) end, "unknown option")
    assert.error_matches(function() set:boundary(set_of(WEST).areas[1]) end, "an area of this set")
    assert.error_matches(function() areas.new(WEST, { max_size = 1 }) end, "unknown option")
  end)
end)

describe("a lookup", function()
  it("ranks by probability, then by size, then by place in the file", function()
    local set = set_of(feature("state", { box(10, 40, 20, 50) }), EAST, WEST,
      feature("town", { box(15.4, 48.4, 15.6, 48.6) }))
    assert.same({ "town", "west", "state" }, ids(set, HERE))
    assert.same({ "state", "west", "east" }, ids(set, circle(48.5, 15.999, 500)))
    assert.same({ "state", "east", "west" }, ids(set, circle(48.5, 16, 500)))
    assert.same({ "town" }, ids(set, HERE, { limit = 1 }))
  end)

  it("fails, or gives an empty list, outside every area", function()
    local set = set_of(WEST)
    for _, value in ipairs { circle(0, 0, 5), { lat = 0, lon = 0 }, { civic = { A1 = "x" } } } do
      expect.failure("no-answer", set:find(value))
      assert.same({ {} }, { set:overlaps(value) })
    end
  end)

  it("leaves an enclave to its own area", function()
    local enclave = box(15.4, 48.4, 15.6, 48.6)
    local set = set_of(feature("round", { box(15, 48, 16, 49), reversed(enclave) },
      { box(15.45, 48.55, 15.46, 48.56) }), feature("enclave", { enclave }))
    assert.is_nil(set.findings)
    assert.same({ { "enclave" }, { "enclave" }, { "enclave", "round" } }, {
      ids(set, HERE), ids(set, { lat = 48.5, lon = 15.5 }),
        ids(set, { lat = 48.555, lon = 15.455 }),
    })
  end)

  it("counts a border as inside, at 180 degrees and at a pole too", function()
    local set = set_of(WEST, EAST, feature("isle", { box(179, 0, 180, 1) }),
      feature("wedge", { { { 10, 80 }, { 20, 80 }, { 15, 90 }, { 10, 80 } } }))
    assert.same({ "west", "east" }, ids(set, { lat = 48.5, lon = 16 }))
    assert.same({ "west", "east" }, ids(set, { lat = 49, lon = 16 }))
    assert.same({ "wedge" }, ids(set, { lat = 80.2, lon = 10.1 }))
    assert.same({ "isle" }, ids(set, { lat = 0.5, lon = -180 }))
    assert.same({ "wedge" }, ids(set, { lat = 90, lon = -100 }))
    assert.same({ "east" }, ids(set, { lat = 48.5, lon = 16.000000001 }))
  end)

  it("takes a shape without area as its limit", function()
    local set = set_of(WEST, EAST)
    assert.same({ "west" }, ids(set, circle(48.5, 15.5, 0)))
    assert.near(47.5, set:find { type = "ellipse", lat = 48.5, lon = 16, semi_major = 90,
      semi_minor = 0, orientation = 60 }.probability, 0.05)
  end)

  it("goes by the confidence and the pdf, in either datum", function()
    local set, shape = set_of(WEST, EAST), circle(48.5, 15.999, 100)
    local normal = { shape = shape, confidence = 68, pdf = "normal" }
    assert.near(set:find(pidflo.geo.rescale(normal, 95).shape).probability,
      set:find(normal).probability, 1e-9)
    assert.equal(68, set:find { shape = HERE, confidence = 68 }.probability)
    assert.equal(95, set:find { shape = HERE, confidence = "unknown" }.probability)
    assert.equal(95, set:find { lat = 48.5, lon = 15.5, datum = "NAD83" }.probability)
  end)

  it("takes the offset if it resolves, else the shape, else the address", function()
    local set = set_of(WEST, EAST, civic("town", { A3 = "Au" }))
    local function indoors(reference)
      return { shape = circle(48.5, 15.999, 400), civic = { A3 = "Au" },
        relative = { reference = reference, offset = { x = 200, y = 0 } } }
    end
    assert.same({ "east" }, ids(set, indoors { shape = { lat = 48.5, lon = 15.999 } }))
    assert.same({ "west", "east" }, ids(set, indoors { civic = { LMK = "Gate" } }))
    assert.same({ "town" }, ids(set, indoors { shape = { lat = 1, lon = 1 } }))
    assert.same({ "west" },
      ids(set, { locations = { { civic = { A3 = "Au" } }, { shape = HERE } } }))
  end)

  it("takes the offset of the next best location too, and whatever the baseline is", function()
    local set, town = set_of(WEST, EAST, civic("hall", { BLD = "B" })), { A3 = "Au" }
    local relative = { reference = { shape = { lat = 48.5, lon = 15.999 } },
      offset = { x = 200, y = 0 } }
    assert.same({ "east" }, ids(set, { civic = town, relative = relative }))
    local indoors = { shape = circle(48.5, 15.999, 400), relative = relative }
    assert.same({ "east" }, ids(set, { locations = { { civic = town }, indoors } }))
    relative.reference = { shape = { lat = 1, lon = 1 }, civic = { BLD = "B" } }
    indoors.civic = town
    local unplaced = { relative = { reference = { civic = town }, offset = relative.offset } }
    assert.same({ "hall" }, ids(set, { locations = { unplaced, indoors } }))
  end)

  it("takes the address as a relative location's reference refines it", function()
    local set = set_of(civic("town", { A3 = "Au" }), civic("hall", { A3 = "Au", BLD = "B" }),
      civic("floor", { A3 = "Au", FLR = "2", BLD = "B" }), civic("door", { LMK = "Gate" }),
      feature("null island", { box(-1, -1, 1, 1) }))
    local function best(baseline, reference, z)
      return ids(set, { civic = baseline,
        relative = { reference = reference, offset = { x = 3, y = 4, z = z } } })[1]
    end
    local GATE = { civic = { BLD = "B", FLR = "2", LMK = "Gate" } }
    assert.equal("floor", best({ A3 = "Au" }, GATE))
    assert.equal("hall", best({ A3 = "Au" }, GATE, 4))
    assert.equal("floor",
      best({ A3 = "Au" }, { civic = GATE.civic, shape = { lat = 9, lon = 9 } }))
    assert.equal("town", best(nil, { civic = { A3 = "Au" } }))
    assert.equal("town", best({ A3 = "Au" }, { civic = { A3 = "Oberau" } }))
    assert.is_nil(best({ A3 = "Oberau" }, GATE))
  end)

  it("tries a location's further shapes last, and skips faulty ones", function()
    local set = set_of(WEST, civic("town", { A3 = "Au" }))
    local offshore = { confidence = 80,
      shape = { type = "sphere", lat = 48.5, lon = 14.99, alt = 0, radius = 5 },
      alternates = { { shape = { lat = 91, lon = 0 } }, { shape = circle(48.5, 15, 900) } } }
    assert.near(40, set:find(offshore).probability, 0.1)
    offshore.civic = { A3 = "Au" }
    assert.same({ "town" }, ids(set, offshore))
  end)

  it("refuses what is no usable location", function()
    local set = set_of(WEST)
    expect.failure("range", set:find { lat = 91, lon = 0 })
    expect.failure("field-unknown", set:overlaps { lat = 1, lng = 2 })
    expect.failure("no-answer", set:overlaps { x = 1, y = 2 })
    expect.failure("no-answer", set:overlaps { dynamic = { speed = 1 } })
    expect.failure("no-answer", set:overlaps(circle(0, 0, 2e7)))
  end)

  it("of an address takes the boundary with the most fields", function()
    local set = set_of(civic("land", { country = "GR" }), civic("twin", { country = "gr" }),
      civic("city", { { country = "GR", A3 = "Θάλεια" }, { country = "GR" }, { PC = "105 57" } }),
      civic("street", { lang = "el", country = "GR", A3 = "Θάλεια", RD = "Ελιάς" }))
    local address = { country = "GR", A3 = "ΘΑΛΕΙΑ", RD = "ΕΛΙΑΣ", HNO = "3" }
    assert.same({ "street", "city", "land", "twin" }, ids(set, { civic = address }))
    assert.same({ area = set.areas[3] }, set:find { civic = { PC = "10557" } })
    assert.same({ "city" },
      ids(set, { civic = { A3 = "Thalia" }, alternates = { { civic = { PC = "105 57" } } } }))
  end)
end)

describe("a boundary file that is not clean", function()
  local function polygon(...) return { type = "Polygon", coordinates = { ... } } end
  local function named(geometry, properties)
    properties = properties or {}
    properties.name = "Larch"
    return { type = "Feature", id = "it", properties = properties, geometry = geometry }
  end
  local SQUARE, LINE = box(0, 0, 2, 2), { { 0, 0 }, { 1, 1 }, { 3, 3 }, { 0, 0 } }

  for name, case in pairs {
    ["a bow tie"] = { "warning ring-crossing",
      polygon { { 0, 0 }, { 2, 2 }, { 2, 0 }, { 0, 2 }, { 0, 0 } } },
    ["a ring that crosses at a vertex"] = { "warning ring-crossing",
      polygon { { 0, 0 }, { 1, 1 }, { 2, 2 }, { 2, 0 }, { 1, 1 }, { 0, 2 }, { 0, 0 } } },
    ["a hole outside its shell"] =
      { "warning ring-crossing", polygon(SQUARE, reversed(box(3, 3, 4, 4))) },
    ["a hole across its shell"] =
      { "warning ring-crossing", polygon(SQUARE, reversed(box(-1, 1, 1, 1.5))) },
    ["a type in the wrong case"] =
      { "error field-type", { type = "POLYGON", coordinates = { SQUARE } } },
    ["a hole with no area"] = { "warning ring-degenerate", polygon(SQUARE, LINE) },
    ["a part with no area"] = { "warning ring-degenerate",
      { type = "MultiPolygon", coordinates = { { { { 1, 1 }, { 1, 1 } }, SQUARE }, { SQUARE } } } },
    ["an open ring"] = { "error ring-open", polygon { { 0, 0 }, { 2, 0 }, { 2, 2 } } },
    ["numbers in quotes"] = { "error number-spelling", polygon(box("0", "0", "2", " 2.0")) },
    ["a stray line"] = { "warning shape-unsupported", { type = "GeometryCollection",
      geometries = { { type = "LineString", coordinates = LINE }, polygon(SQUARE) } } },
    ["an edge across 180 degrees"] = { "warning edge-long", polygon(box(-179, 0, 179, 2)) },
    ["a faulty address"] = { "error value-dropped", polygon(SQUARE), { civic = { lang = "en" } } },
  } do
    it("is read in spite of " .. name, function()
      local collection = land.collection(WEST, named(case[2], case[3]))
      local set = expect.success(areas.new(collection))
      assert.same({ { case[1] }, { "it" } },
        { expect.codes(set.findings), ids(set, { lat = 1, lon = 1.8 }) })
      assert.matches('^features%[2%].*feature "Larch": ',
        set.findings[1].path .. set.findings[1].message)
      assert.equal(case[1]:find "^error" ~= nil, not areas.new(collection, { strict = true }))
    end)
  end

  it("has no finding for touching, for NAD83, or for rounding at the map's edge", function()
    local touching = polygon { { 0, 0 }, { 4, 0 }, { 4, 4 }, { 2, 0 }, { 0, 4 }, { 0, 0 } }
    touching.crs = { type = "name", properties = { name = "urn:ogc:def:crs:EPSG::4269" } }
    assert.is_nil(set_of(touching, polygon(box(179, 0, 180.00000000000006, 1))).findings)
  end)

  it("has no finding for a hole that touches its shell", function()
    assert.is_nil(set_of(polygon(SQUARE, { { 0, 0 }, { 1, 1.5 }, { 1.5, 1 }, { 0, 0 } })).findings)
  end)

  it("keeps a small ring beside a pole", function()
    local set = set_of(feature("mast", { box(0, 89.999995, 90, 90) }))
    assert.near(95 / 4, set:find(circle(90, 0, 0.3)).probability, 0.1)
  end)

  it("fills a small tangle however far away the area's other parts lie", function()
    local star = {}
    for i = 0, 61 do
      local angle = i % 61 * 29 * 2 * math.pi / 61
      star[i + 1] = { 179.9 + math.cos(angle) / 1e4, math.sin(angle) / 1e4 }
    end
    local spot = circle(0, 179.9, 12)
    local alone = set_of(feature("isle", { star })):find(spot).probability
    for _, far in ipairs { box(-180, 0, -179, 1e-4), box(179.9, 80, 179.9001, 81) } do
      assert.near(alone, set_of(feature("isle", { star }, { far })):find(spot).probability, 1e-6)
    end
  end)

  it("reads a postal code that a spreadsheet made a number", function()
    local set = set_of(civic("a", { country = "AT", PC = 6900 }),
      civic("b", { country = "AT", PC = 6900, A3 = 1.5 }))
    assert.same({ "a" }, ids(set, { civic = { country = "AT", PC = "6900" } }))
    assert.same({}, ids(set, { civic = { country = "AT", PC = "6901" } }))
    assert.equal("error field-type", expect.codes(set.findings)[1])
  end)

  it("has one warning for all the rings that run the wrong way", function()
    local backwards = polygon(reversed(SQUARE))
    local findings = set_of(WEST, backwards, backwards).findings
    assert.same({ "warning ring-clockwise" }, expect.codes(findings))
    expect.contains(findings[1].message, "2 of the rings")
  end)

  local MERCATOR = { type = "name", properties = { name = "EPSG:3857" } }
  local fan = {}
  for i = 1, 3001 do
    local angle = i * 1500 * 2 * math.pi / 3001
    fan[i] = { math.cos(angle), math.sin(angle) }
  end

  for name, case in pairs {
    ["metres"] = { "range", "projected", polygon(box(5e5, 4e6, 6e5, 5e6)) },
    ["a latitude past a pole"] = { "range", "latitude 91", polygon(box(0, 0, 1, 91)) },
    ["no number"] = { "range", "NaN", polygon(box(0, 0, 0 / 0, 1)) },
    ["a projected system"] = { "crs-unsupported", "3857",
      { type = "Polygon", coordinates = { SQUARE }, crs = MERCATOR } },
    ["a point"] = { "shape-unsupported", "Point", { type = "Point", coordinates = { 1, 1 } } },
    ["too few brackets"] =
      { "field-type", "a position", { type = "Polygon", coordinates = SQUARE } },
    ["too many"] = { "field-type", "a longitude", polygon { SQUARE } },
    ["no coordinates"] = { "field-type", "nothing", { type = "MultiPolygon" } },
    ["a bad second part"] = { "field-type", "rings",
      { type = "MultiPolygon", coordinates = { { SQUARE }, "x" } } },
    ["nothing"] = { "field-missing", "neither", cjson.null },
    ["millions of crossings"] = { "limit", "tangled", polygon(fan) },
  } do
    it("loses only the feature with " .. name, function()
      local set = set_of(WEST, named(case[3]), EAST)
      assert.same({ 1, 3 }, { set.areas[1].index, set.areas[2].index })
      assert.same({ { "east" }, {} },
        { ids(set, circle(48.5, 16.5, 9)), ids(set, { lat = 1, lon = 1 }) })
      assert.matches('^feature "Larch": .*' .. case[2],
        expect.finding(set.findings, case[1]).message)
    end)
  end

  it("never widens a civic boundary by dropping a field", function()
    local set = set_of(WEST, civic("a", { country = "AT", town = "Au" }),
      civic("b", { country = "Österreich", A3 = "Au" }))
    assert.same({}, ids(set, { civic = { country = "AT", A3 = "Au" } }))
  end)

  it("has an error if an ArcGIS server cut it short", function()
    for key, value in pairs { exceededTransferLimit = true,
      properties = { exceededTransferLimit = true } } do
      local page = land.collection(WEST)
      page[key] = value
      assert.same({ "error field-missing" }, expect.codes(areas.new(page).findings))
      expect.contains(expect.failure("field-missing", areas.new(page, { strict = true })), "limit")
    end
  end)

  it("takes a blank civic column for none, and names a feature as its GIS does", function()
    assert.is_nil(set_of(named(polygon(SQUARE), { civic = "" })).findings)
    for _, key in ipairs { "NAME", "DsplayName" } do
      local empty = { type = "Feature", id = "9", properties = { [key] = "Larch" } }
      expect.contains(set_of(WEST, empty).findings[1].message, '"Larch"')
    end
  end)

  it("is refused for what it is, if it is not GeoJSON", function()
    local esri = { geometryType = "esriGeometryPolygon",
      features = { { geometry = { rings = { SQUARE } } } } }
    expect.contains(expect.failure("field-missing", areas.new(esri)), "Esri")
    for _, other in ipairs { { WEST }, { error = { code = 400 } } } do
      expect.contains(expect.failure("field-missing", areas.new(other)), "not GeoJSON")
    end
  end)

  it("is refused if nothing is left", function()
    local projected = land.collection(WEST)
    projected.crs = MERCATOR
    expect.contains(expect.failure("crs-unsupported", areas.new(projected)), "EPSG:3857")
    expect.failure("no-location", areas.new(land.collection()))
    expect.failure("field-type", areas.new { type = "FeatureCollection", features = { 7 } })
    expect.failure("field-type", areas.new { type = "FeatureCollection" })
    expect.failure("ring-degenerate", areas.new(polygon(LINE)))
  end)
end)

describe("areas.load", function()
  local function load(bytes, options)
    local path = os.tmpname()
    local file = assert(io.open(path, "wb"))
    assert(file:write(bytes) and file:close())
    local set, message, findings = areas.load(path, options)
    os.remove(path)
    assert(set or message:find(path, 1, true))
    return set, message, findings
  end
  local TEXT = cjson.encode(land.collection(WEST, EAST))

  it("reads UTF-8 and UTF-16, and more than the decoders' megabyte", function()
    for _, bytes in ipairs {
      "\239\187\191" .. TEXT, "\255\254" .. TEXT:gsub(".", "%0\0"), TEXT .. (" "):rep(2 ^ 21),
    } do
      assert.same({ "west" }, ids(expect.success(load(bytes)), HERE))
    end
  end)

  it("names the file that it cannot use", function()
    expect.failure("limit", load(TEXT, { max_size = 99 }))
    expect.failure("malformed", load(TEXT:sub(1, -3)))
    expect.contains(select(2, areas.load "no/such.geojson"), "no/such.geojson")
  end)
end)
