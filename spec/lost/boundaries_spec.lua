local expect = require "spec.support.expect"
local fixtures = require "spec.lost.fixtures"
local pidflo = require "pidflo"

local lost, polygon, WGS84 = pidflo.lost, fixtures.polygon, fixtures.WGS84
local SHELL, HOLE = "0 0 0 9 9 9 9 0 0 0", "1 1 2 1 2 3 1 1"
local SHELL_RING = { { 0, 0 }, { 9, 0 }, { 9, 9 }, { 0, 9 }, { 0, 0 } }
local HOLE_RING = { { 1, 1 }, { 1, 2 }, { 3, 2 }, { 1, 1 } }

local function read(content)
  local message = expect.success(lost.decode(fixtures.boundary(content)))
  return message.boundary.geometry.coordinates, expect.codes(message.findings)
end

local function encode(geometry, options)
  return lost.encode({ type = "getServiceBoundaryResponse", path = { fixtures.SOURCE },
    boundary = { geometry = geometry } }, options)
end

describe("a service boundary", function()
  it("warns of an edge across 180 degrees, which runs the long way round", function()
    local _, codes = read(polygon(WGS84, "1 179 2 179 2 -179 1 -179 1 179"))
    assert.same({ "warning edge-long" }, codes)
    assert.same({}, select(2, read(polygon(WGS84, "-90 -180 -90 180 -80 180 -80 -180 -90 -180"))))
  end)

  it("adds up its shapes, in whatever they are wrapped", function()
    local patch = polygon("", SHELL):gsub("gml:Polygon", "gml:PolygonPatch")
    local parts, codes = read(polygon(WGS84, SHELL, HOLE) .. "<gml:MultiSurface" .. WGS84
      .. "><gml:surfaceMember>" .. polygon("", SHELL, HOLE, HOLE) .. "</gml:surfaceMember>"
      .. "<gml:surfaceMembers>" .. polygon(WGS84, SHELL) .. "<gml:Surface><gml:patches>" .. patch
      .. "</gml:patches></gml:Surface></gml:surfaceMembers></gml:MultiSurface>")
    assert.same({ { SHELL_RING, HOLE_RING }, { SHELL_RING, HOLE_RING, HOLE_RING }, { SHELL_RING },
      { SHELL_RING } }, parts)
    assert.same({}, codes)
  end)

  it("keeps long, detailed, touching and crossing rings point for point", function()
    local comb = { { -170, -60 }, { 0, -60 }, { 170, -60 } }
    for i = 1, 3000 do
      comb[#comb + 1] = { 170 - i / 9, 50 + i % 2 / 7 }
    end
    comb[#comb + 1] = comb[1]
    local touching = { { -170, -60 }, { 0, 0 }, { 10, -60 }, { -170, -60 } }
    local eight = { { 171, 0 }, { 172, 1 }, { 172, 0 }, { 171, 1 }, { 171, 0 } }
    local geometry = { type = "MultiPolygon", coordinates = { { comb, touching }, { eight } } }
    local back = expect.success(lost.decode(expect.success(encode(geometry, { strict = true }))))
    assert.same({ geometry }, { back.boundary.geometry, back.findings })
  end)

  it("closes a ring, turns it round and drops its altitudes", function()
    assert.same({ { { SHELL_RING, HOLE_RING } },
      { "warning ring-clockwise", "error ring-open", "warning ring-clockwise" } },
      { read(polygon(WGS84, "0 0 9 0 9 9 0 9 0 0", "1 1 2 3 2 1")) })
    local high, solid = "0 0 5 0 9 5 9 9 5 9 0 5 0 0 5", WGS84:gsub("4326", "4979")
    local prism = "<gs:Prism" .. solid .. "><gs:base>" .. polygon("", high)
      .. '</gs:base><gs:height uom="urn:ogc:def:uom:EPSG::9001">3</gs:height></gs:Prism>'
    for _, content in ipairs { polygon(solid, high), prism } do
      assert.same({ { { SHELL_RING } }, { "warning value-dropped" } }, { read(content) })
    end
  end)

  it("leaves out a part that it cannot read whole", function()
    for code, part in pairs {
      ["range"] = polygon(WGS84, SHELL, "1 1 92 1 2 3 1 1", HOLE),
      ["number"] = polygon(WGS84, SHELL, "1 1 two 1 2 3 1 1"),
      ["ring-degenerate"] = polygon(WGS84, "0 0 1 1 0 0", HOLE),
      ["crs-unsupported"] = polygon(WGS84:gsub("4326", "3857"), SHELL),
      ["crs-relative"] = polygon(' srsName="urn:ietf:params:geopriv:relative:2d"', SHELL),
      ["element-missing"] = polygon(WGS84),
      ["shape-unsupported"] = fixtures.POINT,
      ["does-not-fit"] = fixtures.band(0, 360):gsub("45.25", "179.999"),
      ["country"] =
        "<ca:civicAddress><ca:country>Narnia</ca:country><ca:A1>West</ca:A1></ca:civicAddress>",
    } do
      assert.same({ { { SHELL_RING } }, { "error " .. code } },
        { read(part .. polygon(WGS84, SHELL)) })
      expect.failure(code, lost.decode(fixtures.boundary(part)))
    end
  end)

  it("makes a polygon of a curved shape, which holds the same places", function()
    for _, band in ipairs { { 0, 90 }, { 500, 270 }, { 500, 360 }, { 0, 360 } } do
      local parts, codes = read(fixtures.band(band[1], band[2]))
      assert.same({}, codes)
      local set = assert(pidflo.areas.new { type = "MultiPolygon", coordinates = parts })
      for azimuth = 5, 355, 25 do
        for _, metres in ipairs { 499, 501, 1999, 2001 } do
          local place = pidflo.geo.predict({ shape = { lat = 12.5, lon = 45.25 },
            dynamic = { speed = metres, heading = azimuth } }, 1).shape
          assert.equal(azimuth < band[2] and metres > band[1] and metres < 2000,
            set:find { lat = place.lat, lon = place.lon } ~= nil)
        end
      end
    end
  end)

  it("is refused with the path of what is wrong", function()
    for path, geometry in pairs {
      [""] = "square",
      [".type"] = { type = "Point", coordinates = { 1, 2 } },
      [".crs"] = { type = "Polygon", coordinates = { SHELL_RING }, crs = "EPSG:3857" },
      [".coordinates"] = { type = "Polygon" },
      [".coordinates[1][1]"] = { type = "Polygon", coordinates = { { 1, 2 } } },
      [".coordinates[1][1][2]"] = { type = "Polygon", coordinates = { { { 1, "2" } } } },
      [".coordinates[1][2][2]"] = { type = "MultiPolygon",
        coordinates = { { SHELL_RING, { { 0, 0 }, { 200, 0 }, { 1, 1 } } } } },
    } do
      expect.contains(select(2, encode(geometry)), "boundary.geometry" .. path .. ": ")
    end
    local high = { type = "Polygon", coordinates = { { { 0, 0, 5 }, { 1, 0, 5 }, { 1, 1, 5 } } } }
    expect.failure("not-carried", encode(high, { strict = true }))
  end)
end)
