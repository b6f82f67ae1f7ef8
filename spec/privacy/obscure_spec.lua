local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local traces = require "spec.privacy.traces"

local obscure, circle, WORD = pidflo.privacy.obscure, geodesy.circle, traces.WORD
local OPTIONS = { radius = 3000, civic = "city" }

local function key(shape)
  return ("%.17g %.17g %.17g"):format(shape.lat, shape.lon, shape.radius)
end

local function marked_document(rng)
  local document, xml = generate.document(rng), '<v:a xmlns:v="urn:example:v">' .. WORD .. "</v:a>"
  for i, location in ipairs(document.locations) do
    location.shape, location.alternates = traces.SHAPE, { { shape = traces.SHAPE } }
    location.civic = { country = "AT", A3 = "Au", RD = WORD, ROOM = WORD,
      extensions = { { ns = "urn:example:v", name = "gate", value = WORD } } }
    location.relative = { reference = { shape = traces.SHAPE, civic = { LMK = WORD } },
      offset = geodesy.offset(rng, rng:pick(geodesy.TYPES), 30),
      map = { url = "https://example.org/" .. WORD, type = "image/png" } }
    location.dynamic, location.extensions = { speed = 24.68642 }, { { xml = xml } }
    location.id, location.device_id, location.method = WORD .. i, "urn:x:" .. WORD, WORD
    location.provided_by, location.elin = xml, "5550100123"
    location.unknown = { { type = 200, hex = "5175696c6c776f7274" } }
    location.rules = geodesy.with(location.rules or {},
      { note_well = WORD, external_ruleset = "https://example.org/" .. WORD })
  end
  document.extensions, document.source = { { xml = xml } }, WORD .. ".example.org"
  return document
end

describe("privacy.obscure", function()
  it("leaves no trace of the original in any format", function()
    local rng = random.new(62)
    for _ = 1, 40 do
      local document = marked_document(rng)
      document.others, document.entity = { marked_document(rng) }, "geo:47.318642,9.627531"
      document.references = { { uri = document.entity }, { uri = "https://example.org/" .. WORD } }
      document.findings, document.spans = { { message = WORD } }, { { path = WORD } }
      local before = expect.values(document)
      local result = expect.success(obscure(document, OPTIONS))
      local found, formats = traces.found(result)
      assert.same({}, found)
      assert.is_true(formats >= 8)
      assert.equal(#document.others[1].locations, #result.others[1].locations)
      assert.same(before, expect.values(document))
      assert.is_true(pidflo.validate(pidflo.encode(result)))
      document.findings, document.spans = nil, nil
      assert.equal(5, #traces.found(document))
    end
  end)

  it("keeps the listed fields alone", function()
    local location = marked_document(random.new(1)).locations[1]
    location = geodesy.with(location, { owner = "device", what = "server", civic_first = true,
      timestamp = "2031-05-06T07:00:00Z", confidence = 68.27, pdf = "normal", profile = "x",
      rules = { retransmission_allowed = false, retention_expiry = 0, note_well = WORD } })
    assert.same({ shape = obscure(traces.SHAPE, OPTIONS), civic = { country = "AT", A3 = "Au" },
      civic_first = true, confidence = 68, owner = "device", what = "server",
      timestamp = location.timestamp,
      rules = { retransmission_allowed = false, retention_expiry = "1970-01-01T00:00:00Z" },
    }, obscure(location, OPTIONS))
    local address = obscure(location, { civic = "country" })
    assert.same({}, { address.shape, address.confidence, address.civic_first })
    assert.is_nil(obscure(location, { radius = 1 }).civic)
    location.confidence = 0.5
    assert.equal("unknown", obscure(location, OPTIONS).confidence)
  end)

  it("has the levels of RFC 6772 6.5.1", function()
    local address = generate.civic(random.new(2), { density = 1, lang = "de" })
    for level, count in pairs { country = 1, region = 2, city = 4, building = 20, full = 35 } do
      local got, fields = obscure({ civic = address }, { civic = level }).civic, 0
      for name, text in pairs(got) do
        assert.equal(address[name], text)
        fields = fields + 1
      end
      assert.equal(count + 1, fields)
      assert.equal(level == "full", got.FLR ~= nil)
    end
  end)

  it("encloses any shape anywhere, by GeographicLib", function()
    local rng, outward, circles = random.new(63), {}, {}
    for _ = 1, 1500 do
      local place, radius = geodesy.position(rng), math.ceil(10 ^ rng:float(0, 7.4))
      local size = rng:chance(0.5) and radius / 4.001 or radius * 10 ^ rng:float(-2, 1)
      local got = obscure(circle(place.lat, place.lon, size), { radius = radius })
      assert.is_true(got.radius >= radius and got.radius <= math.max(2 * radius, 3.2 * size))
      if size < radius / 4 then assert.equal(radius, got.radius) end
      outward[#outward + 1], circles[#circles + 1] =
        { got.lat, got.lon, place.lat, place.lon }, { got.radius, size }
    end
    for i, row in ipairs(geodesy.inverse(outward)) do
      assert.is_true(math.min(row[3] + circles[i][2], 20003931) <= circles[i][1])
    end
  end)

  it("encloses an offset outside its baseline, or without one", function()
    local rng = random.new(64)
    for _, origin in ipairs(geodesy.PLACES) do
      for _, kind in ipairs(geodesy.TYPES) do
        local offset, rows = geodesy.offset(rng, kind, 900), {}
        local got = obscure({ shape = rng:chance(0.5) and origin or nil,
          relative = { reference = { shape = origin }, offset = offset } }, { radius = 50 }).shape
        for i, point in ipairs(geodesy.border(offset, 24)) do
          rows[i] = { point.x, point.y, 0 }
        end
        for _, row in ipairs(geodesy.from_local(origin, rows)) do
          assert.is_true(geodesy.gap(got, { lat = row[1], lon = row[2] }) <= got.radius)
        end
      end
    end
  end)

  it("gives few answers for a neighbourhood, at the poles and at 180 degrees too", function()
    local rng = random.new(65)
    for _, place in ipairs(geodesy.PLACES) do
      local rows, seen, count = {}, {}, 0
      for i = 1, 100 do
        rows[i] = { place.lat, place.lon, rng:float(0, 360), rng:float(0, 300) }
      end
      for _, row in ipairs(geodesy.direct(rows)) do
        local answer = key(obscure(circle(row[1], row[2], rng:float(0, 750)), OPTIONS))
        if not seen[answer] then seen[answer], count = true, count + 1 end
      end
      assert.is_true(count <= (math.abs(place.lat) > 89 and 1 or 4))
    end
    for _, lon in ipairs { 180, 1e-9 } do
      assert.equal(key(obscure({ lat = 5, lon = lon }, OPTIONS)),
        key(obscure({ lat = 5, lon = -lon }, OPTIONS)))
    end
  end)

  it("keeps the previous circle just while it encloses the target", function()
    for _, size in ipairs { 10, 2000 } do
      local first = obscure({ shape = circle(40, 7, size) }, OPTIONS)
      local last, options = first.shape, { radius = 3000, previous = expect.rewritten(first) }
      local function after(metres, shape)
        local row = geodesy.direct({ { last.lat, last.lon, 0, last.radius - metres } })[1]
        return key(obscure(geodesy.with(shape, { lat = row[1], lon = row[2] }), options))
      end
      local across = { type = "ellipse", semi_major = 200, semi_minor = 5, orientation = 90 }
      assert.equal(key(last), after(21, circle(0, 0, 20)))
      assert.equal(key(last), after(21, across))
      assert.not_equal(key(last), after(19, circle(0, 0, 20)))
      assert.not_equal(key(last), after(4, across))
      assert.not_equal(key(last), after(1, { datum = "NAD83" }))
    end
  end)

  it("keeps a doubled circle where it is, even beside a landmark of the coarser grid", function()
    for _, case in ipairs {
      { circle(-27.541612512555, -6.9869357858958, 97), 4 },
      { circle(-62.047100981328, 5.9630534086721, 14006), 222 },
      { circle(86.400206399625, -24.112337329683, 81313), 6 },
    } do
      local first = obscure(case[1], { radius = case[2] })
      assert.same(first, obscure(case[1], { radius = case[2], previous = first }))
    end
  end)

  it("hides the time zone", function()
    local got = obscure({ shape = circle(27, 85, 1), timestamp = "2025-03-14T05:00:00.5+05:45",
      rules = { retention_expiry = "2025-03-14T20:30:00-03:30" } }, OPTIONS)
    assert.same({ "2025-03-13T23:15:00.5Z", "2025-03-15T00:00:00Z" },
      { got.timestamp, got.rules.retention_expiry })
  end)

  it("ignores a previous shape that would tell more", function()
    local target = circle(40, 7, 10)
    for _, previous in ipairs {
      target, circle(40, 7, 3000), { lat = 40, lon = 7 }, obscure(target, { radius = 100 }),
    } do
      assert.same(obscure(target, OPTIONS), obscure(target, { radius = 3000, previous = previous }))
    end
  end)

  it("finds each location's previous circle", function()
    local a, b = { shape = circle(40, 7, 2000) }, { shape = circle(-3, 100, 2000) }
    local previous = obscure({ locations = { a, b } }, OPTIONS)
    a.shape.radius, b.shape.radius = 1, 1
    local got = obscure({ locations = { b, a } }, { radius = 3000, previous = previous })
    assert.same({ previous.locations[2], previous.locations[1] }, got.locations)
  end)

  it("fails if nothing is left, and on bad input", function()
    local indoors = { relative = { reference = { civic = { LMK = "Door" } },
      offset = { x = 1, y = 2 } } }
    expect.failure("no-answer", obscure(indoors, OPTIONS))
    expect.failure("no-answer", obscure(traces.SHAPE, { civic = "full" }))
    expect.failure("range", obscure({ lat = 91, lon = 0 }, OPTIONS))
    expect.failure("crs-relative", obscure({ x = 1, y = 0 }, OPTIONS))
    expect.failure("field-unknown", obscure({ shape = traces.SHAPE, secret = 1 }, OPTIONS))
    expect.contains(expect.failure("range",
      obscure(traces.SHAPE, { radius = 1, previous = { lat = 91, lon = 0 } })), "previous: ")
    for _, options in ipairs {
      { radius = 0 }, { radius = 0 / 0 }, { radius = math.huge }, { civic = "street" }, { r = 1 },
    } do
      assert.error_matches(function() obscure(traces.SHAPE, options) end, "bad argument #2")
    end
  end)
end)
