local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local encode_velocity = pidflo.gad.encode_velocity
local POINT = gad.pack(gad.sample(0))

local function decode(velocity, strict)
  return pidflo.gad.decode(POINT, { velocity = velocity, strict = strict })
end

--- In hex, and the paths of the losses.
local function written(dynamic)
  local result, paths = gad.losses(encode_velocity, { dynamic = dynamic })
  return { bytes.hex(result), paths }
end

local function uncertainty(code)
  return code == 255 and "unknown" or code and code / 3.6
end

describe("a 3GPP velocity", function()
  it("is read as worked out on paper", function()
    gad.alike({
      heading = 300, speed = 25, heading_elevation = -math.deg(math.asin(0.6)),
      horizontal_uncertainty = 5, vertical_uncertainty = "unknown",
    }, decode(bytes.of(0x33, 44, 0, 72, 54, 18, 255)):select().dynamic)
  end)

  for type = 0, 3 do
    it(("of type %d is read, and written as the same bytes"):format(type), function()
      local rng = random.new(type)
      for _ = 1, 500 do
        local codes = gad.random_velocity(rng, type)
        local document = decode(gad.pack_velocity(codes))
        local climb = codes.climb and codes.climb * (codes.down and -1 or 1)
        assert.is_nil(document.findings)
        gad.alike({
          heading = codes.bearing, speed = math.sqrt(codes.speed ^ 2 + (climb or 0) ^ 2) / 3.6,
          heading_elevation = climb and math.deg((math.atan2 or math.atan)(climb, codes.speed)),
          horizontal_uncertainty = uncertainty(codes.horizontal),
          vertical_uncertainty = uncertainty(codes.vertical),
        }, document:select().dynamic)
        assert.equal(gad.pack_velocity(codes), encode_velocity(document, { strict = true }))
        if type < 2 then
          assert.equal(gad.pack_velocity(codes), encode_velocity(expect.rewritten(document)))
        end
      end
    end)

    it(("of type %d leaves the shape alone if it is cut"):format(type), function()
      local whole = gad.pack_velocity(gad.random_velocity(random.new(1), type))
      for size = 0, #whole - 1 do
        local document = decode(whole:sub(1, size))
        assert.same(decode(nil):select(), document:select())
        assert.same({ "error cut-short" }, expect.codes(document.findings))
        expect.failure("cut-short", decode(whole:sub(1, size), true))
      end
      local long = decode(whole .. "\0")
      assert.same(decode(whole):select(), long:select())
      assert.equal(#whole, expect.finding(long.findings, "tlv-length").offset)
    end)
  end

  it("of a reserved type is left out, and named by its number", function()
    for type = 4, 15 do
      local document = decode(bytes.of(type * 16, 0, 0, 9, 0, 0, 0))
      assert.is_nil(document:select().dynamic)
      expect.contains(expect.finding(document.findings, "reserved").message,
        ("velocity type %d:"):format(type))
    end
  end)

  it("keeps its speed if the bearing is over 359", function()
    local document = decode(bytes.of(1, 104, 0, 36))
    assert.same({ speed = 10 }, document:select().dynamic)
    assert.same({ "error range" }, expect.codes(document.findings))
  end)

  it("warns of a spare bit, and of a speed with the largest code", function()
    for input, offset in pairs {
      ["\2\9\0\9"] = 0, ["\20\9\0\9\1"] = 0, ["\0\9\255\255"] = 2, ["\16\9\0\9\255"] = 4,
    } do
      local findings = decode(input).findings
      assert.same({ { "warning reserved" }, offset },
        { expect.codes(findings), findings[1].offset })
    end
  end)
end)

describe("gad.encode_velocity", function()
  it("picks the type by the fields", function()
    local function with(key, value)
      return written { speed = 10, heading = 9, [key] = value }
    end
    assert.same({ "00090024", {} }, with("speed", 10))
    assert.same({ "1009002400", {} }, with("heading_elevation", 0))
    assert.same({ "2009002412", {} }, with("horizontal_uncertainty", 5))
    assert.same({ "20090024ff", {} }, with("horizontal_uncertainty", "unknown"))
    assert.same({ "3009002400ff12", {} }, with("vertical_uncertainty", 5))
  end)

  it("rounds the bearing and the speeds to nearest, which is a loss", function()
    assert.same({ "000a0024", { "dynamic" } }, written { speed = 10, heading = 9.5 })
    assert.same({ "00000024", { "dynamic" } }, written { speed = 10, heading = 359.6 })
    assert.same({ "010e0024", {} }, written { speed = 10, heading = -90 })
    assert.same({ "00090005", { "dynamic" } }, written { speed = 4.5 / 3.6, heading = 9 })
    assert.same({ "00090004", { "dynamic" } }, written { speed = 4.49 / 3.6, heading = 9 })
    expect.failure("not-carried",
      encode_velocity({ dynamic = { speed = 1, heading = 9 } }, { strict = true }))
  end)

  it("writes uncertainties that cover every speed that was allowed", function()
    local rng = random.new(5)
    for _ = 1, 500 do
      local given = {
        speed = rng:float(0, 60), heading = rng:float(0, 360),
        heading_elevation = rng:float(-90, 90),
        horizontal_uncertainty = rng:float(0, 9), vertical_uncertainty = rng:float(0, 9),
      }
      local first, _, _, level, climb, across, upright =
        encode_velocity { dynamic = given }:byte(1, 7)
      local slope, speed = math.rad(given.heading_elevation), given.speed * 3.6
      climb = first % 4 >= 2 and -climb or climb
      for _, spare in ipairs {
        across - math.abs(level - speed * math.cos(slope)) - given.horizontal_uncertainty * 3.6,
        upright - math.abs(climb - speed * math.sin(slope)) - given.vertical_uncertainty * 3.6,
      } do
        assert(spare > -1e-6 and spare < 1)
      end
    end
  end)

  it("loses the orientation and the acceleration, but does not count the shape", function()
    assert.same({ "00090024", { "dynamic.acceleration", "dynamic.orientation" } },
      written { speed = 10, heading = 9, orientation = 4, acceleration = 1 })
    assert.equal("\0\9\0\36", encode_velocity({ shape = { lat = 1, lon = 2 }, method = "GPS",
      dynamic = { speed = 10, heading = 9 } }, { strict = true }))
  end)

  it("needs a speed, and a heading unless the target stands still", function()
    assert.same({ "00000000", {} }, written { speed = 0 })
    expect.failure("field-missing", encode_velocity { dynamic = { speed = 1 } })
    expect.failure("field-missing", encode_velocity { dynamic = { heading = 1 } })
    expect.failure("no-location", encode_velocity { lat = 1, lon = 2 })
    expect.failure("no-location", encode_velocity { civic = { country = "AT" } })
  end)

  it("refuses what is too fast or too uncertain, and never cuts it", function()
    for text, dynamic in pairs {
      ["horizontal speed is 65536 km/h"] = { speed = 65535.5 / 3.6 },
      ["vertical speed is 256 km/h"] = { speed = 256 / 3.6, heading_elevation = -90 },
      ["uncertainty is 255 km/h"] = { speed = 0, horizontal_uncertainty = 254.1 / 3.6 },
    } do
      dynamic.heading = 0
      expect.contains(expect.failure("does-not-fit", encode_velocity { dynamic = dynamic }), text)
    end
  end)
end)
