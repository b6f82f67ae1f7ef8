local pidflo = require "pidflo"
local properties = require "spec.fuzz.properties"
local samples = require "spec.survival.samples"
local xml = require "spec.support.xml"

local function bytes(hex)
  return (hex:gsub("%s*(%x%x)", function(pair) return string.char(tonumber(pair, 16)) end))
end

describe("the fuzzers' properties hold", function()
  for target, inputs in pairs(samples) do
    it("for the samples of " .. target, function()
      for _, input in ipairs(inputs) do
        properties[target](input)
      end
    end)
  end

  it("for boxes 180 degrees wide or more, which grew each time they were written", function()
    properties.dhcp(bytes "9010 3c95cf06b3 0566722d43 41030e5126 41")
    properties.dhcp(bytes "9010 482e040453 0d000000f2 13c0056a33 41")
    properties.lldp(bytes "fe15 0012bb0301 8bd28d1780 0787d276cc 178007879d 03")
  end)

  it("for boxes that reach a pole, which crept toward the equator", function()
    properties.dhcp(bytes "9010 0c78633c72 0b02e0cb29 0000000000 41")
    properties.dhcp(bytes "9010 0f879cc38e 0b02e0cb29 0000000000 41")
  end)

  it("for a wide box with one side on a pole, which seemed to go all the way round", function()
    properties.dhcp(bytes "9010 435fffffff 0d261c8667 0000000000 41")
  end)

  it("for 3GPP rings that repeat their first point, or have an area one way round only", function()
    properties.gad(bytes "54 2f1a400b7c21 2f1a400b7c21 2f1a400b7d00 2f1b000b7c21")
    properties.gad(bytes "54 0000014ffffd 8000026ffffd 0000008ffffd 800001bffffd")
    properties.gad(bytes "54 9560c87ffffe 9560c87ffffd 9560c87ffffc 9560c87ffffc")
  end)

  it("for a reference so large that its centroid is not a number", function()
    local band = xml.shape("gs:ArcBand", xml.WGS84_2D, xml.pos "1 2",
      xml.measure("innerRadius", "1"), xml.measure("outerRadius", "1e308"),
      xml.measure("startAngle", "3", xml.DEGREES), xml.measure("openingAngle", "9", xml.DEGREES))
    properties.xml(xml.document(xml.point() .. xml.relative(band)))
  end)

  it("for maps with nothing to map, which changed places each time they were read", function()
    properties.xml(xml.document(xml.point(), nil, xml.map "https://a/" .. xml.map "https://b/"))
  end)

  it("for a geopriv that an envelope only kept, which became a location when written", function()
    local function response(content)
      return xml.declare(xml.element("held:locationResponse", content))
    end
    properties.xml(response(xml.geopriv "<gs:Circle/>"))
    properties.xml(response "<gs:Circle/>")
    properties.xml(response(("<gp:provided-by/>"):rep(5)))
    local losses = {}
    local text = pidflo.encode(pidflo.decode(response(xml.geopriv(xml.point()))),
      { findings = losses })
    assert.same({ {}, "not-carried" }, { pidflo.decode(text).locations, losses[1].code })
  end)
end)
