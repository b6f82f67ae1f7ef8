local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local pidflo = require "pidflo"

local tlv, content = bytes.tlv, bytes.content
local STEP = 2 ^ -25

local function box(south, west, north, east, alt, height)
  return {
    type = height and "prism" or "polygon",
    height = height,
    points = {
      { lat = south, lon = west, alt = alt }, { lat = south, lon = east, alt = alt },
      { lat = north, lon = east, alt = alt }, { lat = north, lon = west, alt = alt },
    },
  }
end

local function read(packed, codes)
  local document = assert(pidflo.dhcp.decode(packed))
  if codes then assert.same(codes, expect.codes(document.findings)) end
  return content(document)
end

local function geoloc(fields) return tlv(144, bytes.geoloc(fields)) end
local function geoconf(fields) return tlv(123, bytes.coordinates(fields)) end

local function writes(location, packed)
  local options = { resolution = packed:byte() == 123 }
  -- A point written as a cell is a loss.
  options.strict = not options.resolution or (location.shape or location).points ~= nil
  assert.equal(bytes.hex(packed), bytes.hex(assert(pidflo.dhcp.encode(location, options))))
end

local function both_ways(location, packed)
  writes(location, packed)
  assert.same(location, read(packed, {}))
end

describe("coordinates with uncertainty", function()
  it("have this exact form", function()
    assert.equal("9010" .. "2bff000000" .. "2802000000" .. "14c0000c00" .. "41",
      bytes.hex(pidflo.dhcp.encode(box(-0.75, 0.75, -0.25, 1.25, 8, 8))))
  end)

  it("are a point when the uncertainty is unknown", function()
    both_ways({ shape = { type = "point", lat = 48.25, lon = -16.5 } },
      geoloc { lat = 48.25, lon = -16.5 })
    both_ways({ shape = { type = "point", lat = -90, lon = 180, alt = -12.5 } },
      geoloc { lat = -90, lon = 180, alt_type = 1, alt = -12.5 })
    assert.equal("point", read(geoloc { lat = 1, lat_code = 20, lon = 2 }).shape.type)
    assert.equal("point", read(geoloc { lat = 1, lon = 2, lon_code = 20 }).shape.type)
  end)

  it("are a polygon, a polygon at an altitude, or a prism", function()
    local fields = { lat = 48.25, lat_code = 11, lon = 16.5, lon_code = 10 }
    both_ways({ shape = box(48.125, 16.25, 48.375, 16.75) }, geoloc(fields))
    fields.alt_type, fields.alt = 1, 170.5
    both_ways({ shape = box(48.125, 16.25, 48.375, 16.75, 170.5) }, geoloc(fields))
    fields.alt_code = 19
    both_ways({ shape = box(48.125, 16.25, 48.375, 16.75, 166.5, 8) }, geoloc(fields))
  end)

  it("round a point to the nearest step", function()
    writes({ lat = 1 + 0.6 * STEP, lon = -1 - 0.6 * STEP, alt = 0.4 / 256 },
      geoloc { lat = 1 + STEP, lon = -1 - STEP, alt_type = 1 })
  end)

  it("wrap across 180 degrees, and stop at a pole", function()
    both_ways({ shape = box(-17.25, 179.625, -16.75, -179.875) },
      geoloc { lat = -17, lat_code = 10, lon = 179.875, lon_code = 10 })
    assert.same(box(89.625, 9.75, 90, 10.25),
      read(geoloc { lat = 89.875, lat_code = 10, lon = 10, lon_code = 10 }).shape)
  end)

  it("have more vertices when a side is too long for one edge", function()
    local points = read(geoloc { lat = 80, lat_code = 8, lon = 0, lon_code = 1 }).shape.points
    assert.same({ { lat = 79, lon = -128 }, { lat = 79, lon = 128 } },
      { points[1], points[#points / 2] })
  end)

  it("ignore an altitude of type 0", function()
    assert.same({ shape = { type = "point", lat = 1, lon = 2 } },
      read(geoloc { lat = 1, lon = 2, alt = 55, alt_code = 63 }, {}))
  end)

  it("count as a point when the version or a code is reserved", function()
    local point = { shape = { type = "point", lat = 1, lon = 2 } }
    assert.same(point, read(geoloc { lat = 1, lat_code = 20, lon = 2, lon_code = 20, version = 2 },
      { "error reserved" }))
    assert.same(point,
      read(geoloc { lat = 1, lat_code = 35, lon = 2, lon_code = 20 }, { "error reserved" }))
    assert.same(point, read(geoloc { lat = 1, lon = 2, alt_type = 3 }, { "warning reserved" }))
  end)
end)

describe("coordinates with resolution", function()
  it("are the cell of the leading bits, whatever the other bits are", function()
    for _, noise in ipairs { 0, 0.1, 0.25 - STEP } do
      assert.same(box(48.25, -16.5, 48.5, -16, -8, 4), read(geoconf {
        lat = 48.25 + noise, lat_code = 11, lon = -16.5 + noise, lon_code = 10,
        alt_type = 1, alt = -8 + noise, alt_code = 20,
      }, {}).shape)
    end
  end)

  it("are written with the middle of the range in the other bits", function()
    writes(box(48.25, -16.5, 48.5, -16, -8, 4), geoconf {
      lat = 48.375 - STEP, lat_code = 11, lon = -16.25 - STEP, lon_code = 10,
      alt_type = 1, alt = -6 - 1 / 256, alt_code = 20,
    })
  end)

  it("give a point the highest resolution, also where it has no altitude", function()
    writes({ lat = 48.25, lon = -16.5 },
      geoconf { lat = 48.25, lat_code = 34, lon = -16.5, lon_code = 34, alt_code = 30 })
  end)

  it("are a point at resolution 0, where an altitude is unknown", function()
    local point = { shape = { type = "point", lat = 1, lon = 2 } }
    assert.same(point, read(geoconf { lat = 1, lon = 2, alt_type = 1 }, {}))
    assert.same(point,
      read(geoconf { lat = 1, lon = 2, alt_type = 1, alt = 9 }, { "warning value-dropped" }))
  end)

  it("put the pole and 180 degrees in the last cell", function()
    assert.same(box(89.75, 179.5, 90, 180),
      read(geoconf { lat = 90, lat_code = 11, lon = 180, lon_code = 10 }, {}).shape)
  end)

  it("ignore the reserved bits", function()
    assert.same(read(geoconf { lat = 1, lon = 2 }),
      read(geoconf { lat = 1, lon = 2, datum = 249 }, {}))
  end)
end)

describe("a box", function()
  it("is read for any two codes, however thin, unless it is a good part of the Earth", function()
    for _, pack in ipairs { geoloc, geoconf } do
      for _, lat in ipairs { 0.25, -48.25, 90 - 2 ^ -7, 90, -90 } do
        for lat_code = 2, 34, 4 do
          for lon_code = 2, 34, 2 do
            local shape =
              read(pack { lat = lat, lat_code = lat_code, lon = 16.25, lon_code = lon_code }).shape
            local low, high = shape.points[1], shape.points[#shape.points / 2 + 1]
            assert(low.lat <= lat and lat <= high.lat and low.lon <= 16.25 and 16.25 <= high.lon)
          end
        end
      end
    end
    expect.failure("ring-degenerate", pidflo.dhcp.decode(geoloc { lat_code = 1, lon_code = 1 }))
  end)
end)

describe("a floor", function()
  local point = { type = "point", lat = 1, lon = 2 }

  it("travels as the altitude, with no need of a country", function()
    for name, value in pairs { ["4"] = 4, ["0"] = 0, ["-2"] = -2, ["1.25"] = 1.25 } do
      local location = { shape = point, civic = { FLR = name } }
      local packed = geoloc { lat = 1, lon = 2, alt_type = 2, alt = value }
      both_ways(location, packed)
      assert.equal(packed, pidflo.tlv.encode(location))
      writes(location, geoconf {
        lat = 1, lat_code = 34, lon = 2, lon_code = 34, alt_type = 2, alt = value, alt_code = 30,
      })
    end
  end)

  it("stays a CAtype unless it is a number that reads back the same", function()
    for _, name in ipairs { "Mezzanine", "04", "+4", "1.1", "1e2", "-0", "4194304" } do
      assert.equal(geoloc { lat = 1, lon = 2 } .. tlv(27, name),
        pidflo.tlv.encode { shape = point, civic = { FLR = name } })
    end
  end)

  it("leaves the altitude to metres", function()
    assert.equal(geoloc { lat = 1, lon = 2, alt_type = 1, alt = 9 } .. tlv(27, "4"),
      pidflo.tlv.encode { shape = { lat = 1, lon = 2, alt = 9 }, civic = { FLR = "4" } })
  end)

  it("joins the address, whose own floor wins", function()
    local fourth = geoloc { lat = 1, lon = 2, alt_type = 2, alt = 4 }
    both_ways({ shape = point, civic = { country = "AT", FLR = "4" }, what = "client" },
      fourth .. tlv(99, 2, "AT", tlv(27, "4")))
    assert.same({ country = "AT", FLR = "4" }, read(fourth .. tlv(99, 2, "AT"), {}).civic)
    assert.equal("Attic",
      read(fourth .. tlv(99, 2, "AT", tlv(27, "Attic")), { "warning value-dropped" }).civic.FLR)
  end)
end)

describe("the datum", function()
  it("is WGS 84, NAD83 or NAD83 with tidal heights, in every carrier", function()
    for _, carrier in ipairs(bytes.CARRIERS) do
      for code, datum in ipairs { false, "NAD83", "NAD83-MLLW" } do
        local shape = box(44.5, -63.5, 44.75, -63.25)
        shape.datum = datum or nil
        local packed = assert(carrier.encode(shape, { strict = true }))
        assert.equal(code, bytes.read_coordinates(packed).datum)
        assert.same({ shape = shape }, content(carrier.decode(packed)))
      end
    end
  end)

  it("leaves NAD83 in two dimensions, with a warning", function()
    assert.same({ type = "point", lat = 44.5, lon = -63.5, datum = "NAD83" },
      read(geoloc { lat = 44.5, lon = -63.5, alt_type = 1, alt = 30, datum = 2 },
        { "warning value-dropped" }).shape)
  end)

  it("is taken for WGS 84 when it is unknown", function()
    for _, code in ipairs { 0, 4, 7 } do
      assert.same({ type = "point", lat = 1, lon = 2 },
        read(geoloc { lat = 1, lon = 2, datum = code }, { "warning reserved" }).shape)
    end
  end)
end)

describe("signs", function()
  for _, carrier in ipairs(bytes.CARRIERS) do
    it("survive in " .. carrier.name .. ", also between -1 and 0", function()
      for _, size in ipairs { 0.1276, STEP, 0.999, 1, 89.5 } do
        for _, signs in ipairs { { 1, 1 }, { 1, -1 }, { -1, 1 }, { -1, -1 } } do
          local point = { lat = signs[1] * size, lon = signs[2] * size, alt = signs[2] * 0.5 }
          local packed = assert(carrier.encode(point))
          local shape = content(carrier.decode(packed)).shape
          for _, got in ipairs { bytes.read_coordinates(packed), (shape.points or { shape })[1] } do
            assert.near(point.lat, got.lat, 0.999 * STEP)
            assert.near(point.lon, got.lon, 0.999 * STEP)
            assert.equal(point.alt, got.alt)
          end
        end
      end
    end)
  end
end)
