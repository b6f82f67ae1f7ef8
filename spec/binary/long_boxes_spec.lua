local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local geo = pidflo.geo

describe("a long box", function()
  for _, carrier in ipairs(bytes.CARRIERS) do
    it("in " .. carrier.name .. " holds its target, and is written as the same bytes", function()
      for seed = 1, 20 do
        local rng = random.new(seed)
        local lat = rng:pick { -1, 1 } * rng:float(5, 80)
        local lon = rng:pick { -104, 16, 96, -73, 170 }
        local target = { type = "sphere", lat = lat, lon = lon, alt = 300, radius = 10 }
        if not carrier.has_cells then
          target = { type = "polygon", points = {
            { lat = lat, lon = lon - 3 }, { lat = lat, lon = lon + 3 },
            { lat = lat + 1e-3, lon = lon + 3 }, { lat = lat + 1e-3, lon = lon - 3 },
          } }
        end
        local packed = assert(carrier.encode(target))
        local back = assert(carrier.decode(packed, { strict = true }))
        assert.is_true(geo.contains(back, { lat = lat + 1e-5, lon = lon + 0.37 }), "seed " .. seed)
        assert.is_nil(tostring(back.findings):find("an edge is"))
        assert.equal(packed, carrier.encode(back, { strict = true }))
        assert.equal(packed, carrier.encode(pidflo.decode(pidflo.encode(back))))
      end
    end)
  end

  it("follows its parallels to a metre", function()
    local packed = bytes.tlv(144, bytes.geoloc { lat = 45, lat_code = 8, lon = 179, lon_code = 7 })
    local box = assert(pidflo.dhcp.decode(packed))
    for step = 1, 39 do
      local lon = (357 + step / 10) % 360 - 180
      assert.is_true(geo.contains(box, { lat = 44 + 1e-5, lon = lon }))
      assert.is_false(geo.contains(box, { lat = 46 + 1e-5, lon = lon }))
    end
  end)

  it("that was saved with 14 points is still that box", function()
    local points = {}
    for i = 0, 6 do
      local lon = -128 + 256 * i / 6
      points[i + 1], points[14 - i] = { lat = 79, lon = lon }, { lat = 81, lon = lon }
    end
    assert.equal(bytes.tlv(144, bytes.geoloc { lat = 80, lat_code = 8, lon = 0, lon_code = 1 }),
      pidflo.dhcp.encode({ type = "polygon", points = points }, { strict = true }))
  end)
end)

describe("a point", function()
  for _, carrier in ipairs(bytes.CARRIERS) do
    it("in " .. carrier.name .. " is a loss only as a cell", function()
      local losses = {}
      assert(carrier.encode({ lat = 48.25, lon = 16.5 }, { findings = losses }))
      assert.same(carrier.has_cells and { "warning not-carried" } or {}, expect.codes(losses))
    end)
  end
end)
