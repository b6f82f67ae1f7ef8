-- Encode, decode, contains: whatever a format makes of a shape, the target is still in it.
local expect = require "spec.support.expect"
local geo = require "pidflo.geo"
local geodesy = require "spec.support.geodesy"
local pidflo = require "pidflo"
local randoms = require "spec.support.random"

local success = expect.success

local function drawn_only(value)
  return success(pidflo.geojson.encode(value)).features[1].geometry
end

--- Each has a name, an encoder, a decoder and perhaps the encoder's options.
local CARRIERS = {
  { "XML", pidflo.encode, pidflo.decode },
  { "TLVs", pidflo.tlv.encode, pidflo.tlv.decode },
  { "DHCP 144", pidflo.dhcp.encode, pidflo.dhcp.decode },
  { "DHCP 123", pidflo.dhcp.encode, pidflo.dhcp.decode, { resolution = true } },
  { "LLDP", pidflo.lldp.encode, pidflo.lldp.decode },
  { "a geo URI", pidflo.geouri.encode, pidflo.geouri.decode },
  { "GeoJSON", pidflo.geojson.encode, pidflo.geojson.decode },
  { "a bare GeoJSON geometry", drawn_only, pidflo.geojson.decode },
}

--- A shape, and places just inside its border. It is high up, as no cell holds both sides of 0 m.
local function case(random, kind)
  local place = { lat = random:float(-80, 80), lon = random:float(-175, 175), alt = 20000 }
  local function placed(offset)
    return success(geo.resolve { relative = { reference = { shape = place }, offset = offset } })
  end
  local size = 10 ^ random:float(0.5, 4)
  local offset = geodesy.offset(random, kind, size)
  local shape, targets = placed(offset).shape, {}
  for _, point in ipairs(geodesy.border(offset, 12)) do
    local function near(value)
      return value + size * random:float(-0.02, 0.02)
    end
    local target = placed({ x = near(point.x), y = near(point.y) }).shape
    if geo.contains(shape, target) then targets[#targets + 1] = target end
  end
  return shape, targets
end

describe("a target in a shape", function()
  for _, carrier in ipairs(CARRIERS) do
    local name, encode, decode, options = carrier[1], carrier[2], carrier[3], carrier[4]
    it("is still in it after " .. name, function()
      local random, tried = randoms.new(31), 0
      for round = 1, 140 do
        local shape, targets = case(random, geodesy.TYPES[round % 7 + 2])
        local back = success(decode(success(encode(shape, options))))
        for _, target in ipairs(targets) do
          tried = tried + 1
          assert.is_true(geo.contains(back, target), "round " .. round)
        end
      end
      assert.is_true(tried > 700)
    end)
  end
end)
