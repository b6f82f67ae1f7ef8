local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local hex = require "pidflo.internal.formats.hex"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local decode, pack, sample = pidflo.gad.decode, gad.pack, gad.sample

--- The location, and each finding as "severity code offset".
local function read(input)
  local document, found = expect.success(decode(input)), {}
  for i, finding in ipairs(document.findings or {}) do
    found[i] = ("%s %s %d"):format(finding.severity, finding.code, finding.offset)
  end
  return document:select(), found
end

describe("gad.decode", function()
  it("reads an ellipse that was worked out on paper", function()
    local location = read(hex.decode("30 c00000 e00000 02 01 5a 5f"))
    gad.alike({
      type = "ellipse", lat = -45, lon = -45, semi_major = 2.1, semi_minor = 1, orientation = 90,
    }, location.shape)
    assert.equal(95, location.confidence)
  end)

  for _, type in ipairs(gad.TYPES) do
    it(("reads the codes of type %d, to the ends of their ranges"):format(type), function()
      local rng = random.new(type)
      for _ = 1, 300 do
        local codes = gad.random(rng, type)
        local document = expect.success(decode(pack(codes), { strict = true }))
        assert.equal(1, #document.locations)
        gad.alike(gad.shape(codes), document:select().shape)
      end
    end)

    it(("refuses type %d wherever it is cut"):format(type), function()
      local whole = pack(sample(type))
      for size = 1, #whole - 1 do
        local message = expect.failure("cut-short", decode(whole:sub(1, size)))
        expect.contains(message, ("byte 0: GAD type %d"):format(type))
        expect.contains(message, ("takes %d bytes, and has %d"):format(#whole, size))
      end
    end)

    it(("leaves out what follows type %d, with an error"):format(type), function()
      local whole = pack(sample(type))
      local location, found = read(whole .. "\0\7")
      assert.same(read(whole), location)
      assert.equal("error tlv-length " .. #whole, found[#found])
      expect.failure("tlv-length", decode(whole .. "\0", { strict = true }))
    end)
  end

  it("refuses every other type by its number", function()
    for _, type in ipairs { 2, 4, 6, 7, 13, 14, 15 } do
      local code = (type == 13 or type == 14) and "shape-unsupported" or "reserved"
      local message = expect.failure(code, decode(string.char(type * 16) .. ("\1"):rep(17)))
      expect.contains(message, ("GAD type %d:"):format(type))
    end
  end)

  it("refuses no input, and too much", function()
    expect.failure("no-location", decode(""))
    expect.failure("limit", decode(pack(sample(0)), { max_size = 6 }))
  end)

  it("raises for a wrong argument or option", function()
    assert.error_matches(function() decode(7) end, "string or table expected, got number")
    assert.error_matches(function() decode("", { fine = true }) end, "fine")
    assert.error_matches(function() decode("", { velocity = {} }) end, "velocity")
  end)

  it("reads a ring either way round, from the same first point", function()
    local a, b, c, d = (table.unpack or unpack)(sample(5).points)
    local clockwise, found = read(pack { type = 5, points = { a, b, c, d } })
    assert.same({}, found)
    assert.same({ clockwise, {} }, { read(pack { type = 5, points = { a, d, c, b } }) })
    for _, points in ipairs { { a, b, c, d, a }, { a, a, b, c, d } } do
      assert.same({ clockwise, { "warning value-dropped 0" } },
        { read(pack { type = 5, points = points }) })
    end
  end)

  it("refuses a ring that crosses itself or has no area", function()
    local a, b, c, d = (table.unpack or unpack)(sample(5).points)
    expect.failure("ring-crossing", decode(pack { type = 5, points = { a, c, b, d } }))
    expect.failure("ring-crossing",
      decode(pack { type = 5, points = { a, c, b, d } }, { velocity = "\0\9\0\9" }))
    for _, points in ipairs { {}, { a, b }, { a, b, a }, { a, a, a } } do
      expect.failure("ring-degenerate", decode(pack { type = 5, points = points }))
    end
  end)

  it("swaps and turns the axes if the minor is the longer", function()
    local location, found = read(pack(sample(3, { major = 12, minor = 30, orientation = 160 })))
    gad.alike(gad.shape(sample(3, { orientation = 70 })), location.shape)
    assert.same({ "error measure-order 0" }, found)
  end)

  it("reads both axes as the longer if the orientation is over 180", function()
    local location, found = read(pack(sample(3, { orientation = 181 })))
    gad.alike(gad.shape(sample(3, { minor = 30, orientation = 0 })), location.shape)
    assert.same({ "error reserved 9" }, found)
    location, found = read(pack(sample(3, { orientation = 180 })))
    gad.alike(gad.shape(sample(3, { orientation = 0 })), location.shape)
    assert.same({ "error reserved 9" }, found)
  end)

  it("reads a whole ring if an angle of an arc is over 179", function()
    for name, offset in pairs { offset = 10, included = 11 } do
      local location, found = read(pack(sample(10, { [name] = 180 })))
      gad.alike(gad.shape(sample(10, { offset = 0, included = 179 })), location.shape)
      assert.same({ "error reserved " .. offset }, found)
    end
  end)

  it("ignores a spare bit, with a warning at its byte", function()
    for _, case in ipairs { { 0, 0, 1 }, { 1, 7, 128 }, { 3, 8, 128 }, { 3, 10, 128 },
      { 9, 12, 128 }, { 10, 9, 128 } } do
      local whole, at = pack(sample(case[1])), case[2] + 1
      local changed = bytes.of(whole:sub(1, at - 1), whole:byte(at) + case[3], whole:sub(at + 1))
      assert.same({ read(whole), { "warning reserved " .. case[2] } }, { read(changed) })
    end
  end)

  it("warns of the largest codes, which stand for all beyond them", function()
    local location, found = read(pack(sample(8, { alt = -32767 })))
    assert.same({ -32767, { "warning reserved 7" } }, { location.shape.alt, found })
    location, found = read(pack(sample(10, { inner = 65535 })))
    assert.same({ 327675, { "warning reserved 7" } }, { location.shape.inner_radius, found })
  end)

  it("keeps a fine altitude that is out of range, with an error", function()
    for _, code in ipairs { -64001, 1280001 } do
      local document = decode(pack(sample(12, { alt = code })))
      assert.equal(code / 128, document:select().shape.alt)
      assert.equal(9, expect.finding(document.findings, "range").offset)
    end
  end)
end)

describe("the spans of a 3GPP shape", function()
  --- Each as "path offset length".
  local function spans(input, velocity)
    local list = {}
    for i, span in ipairs(decode(input, { spans = true, velocity = velocity }).spans) do
      local path = span.path:gsub("^locations%[1%]%.", ""):gsub("^shape%.", "")
      list[i] = ("%s %d %d"):format(path, span.offset, span.length)
    end
    return table.concat(list, ", ")
  end

  local COARSE, FINE = ", lat 1 3, lon 4 3", ", lat 1 4, lon 5 4"
  for type, expected in pairs {
    [0] = "shape 0 7" .. COARSE,
    [1] = "shape 0 8" .. COARSE .. ", radius 7 1",
    [3] = "shape 0 11" .. COARSE .. ", semi_major 7 1, semi_minor 8 1, orientation 9 1,"
      .. " confidence 10 1",
    [8] = "shape 0 9" .. COARSE .. ", alt 7 2",
    [9] = "shape 0 14" .. COARSE .. ", alt 7 2, semi_major 9 1, semi_minor 10 1, orientation 11 1,"
      .. " vertical 12 1, confidence 13 1",
    [10] = "shape 0 13" .. COARSE .. ", inner_radius 7 2, outer_radius 9 1, start_angle 10 1,"
      .. " opening_angle 11 1, confidence 12 1",
    [11] = "shape 0 13" .. FINE .. ", semi_major 9 1, semi_minor 10 1, orientation 11 1,"
      .. " confidence 12 1",
    [12] = "shape 0 18" .. FINE .. ", alt 9 3, semi_major 12 1, semi_minor 13 1, orientation 14 1,"
      .. " confidence 15 1, vertical 16 1, confidence 17 1",
  } do
    it(("cover each field of type %d"):format(type), function()
      assert.equal(expected, spans(pack(sample(type))))
    end)
  end

  it("follow the points of a ring that is turned round", function()
    assert.equal("shape 0 25, points[1].lat 1 3, points[1].lon 4 3, points[2].lat 19 3,"
      .. " points[2].lon 22 3, points[3].lat 13 3, points[3].lon 16 3, points[4].lat 7 3,"
      .. " points[4].lon 10 3", spans(pack(sample(5))))
  end)

  it("follow a ring that repeats a point", function()
    local a, b, c, d = (table.unpack or unpack)(sample(5).points)
    for _, points in ipairs {
      { a, b, c, d, a }, { a, b, b, c, d }, { a, d, d, c, b, a }, { a, a, a, b, c, d, a },
    } do
      local input = pack { type = 5, points = points }
      local document = decode(input, { spans = true })
      local ring = document:select().shape.points
      assert.equal(1 + 2 * #ring, #document.spans)
      for i, point in ipairs(ring) do
        local offset = document.spans[2 * i].offset
        local alone = decode("\0" .. input:sub(offset + 1, offset + 6)):select().shape
        assert.same({ point.lat, point.lon }, { alone.lat, alone.lon })
      end
    end
  end)

  it("follow axes that are swapped", function()
    expect.contains(spans(pack(sample(3, { minor = 40 }))), "semi_major 8 1, semi_minor 7 1")
  end)

  it("count from the first byte of a velocity", function()
    assert.equal("shape 0 7" .. COARSE .. ", dynamic 0 7, dynamic.heading 0 2, dynamic.speed 2 3,"
      .. " dynamic.heading_elevation 2 3, dynamic.horizontal_uncertainty 5 1,"
      .. " dynamic.vertical_uncertainty 6 1", spans(pack(sample(0)), "\48\9\0\9\1\2\3"))
    assert.equal("shape 0 7" .. COARSE .. ", dynamic 0 4, dynamic.heading 0 2, dynamic.speed 2 2",
      spans(pack(sample(0)), "\0\9\0\9"))
  end)

  it("come only when asked for", function()
    assert.is_nil(decode(pack(sample(0))).spans)
  end)
end)
