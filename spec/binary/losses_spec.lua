local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local pidflo = require "pidflo"

local CARRIERS = bytes.CARRIERS
local POINT, OFFSET = { lat = 48.25, lon = 16.5 }, { x = 3, y = 4 }
--- Every carrier holds this exactly.
local CELL = { type = "polygon", points = {
  { lat = 48.25, lon = 16.5 }, { lat = 48.25, lon = 16.75 },
  { lat = 48.5, lon = 16.75 }, { lat = 48.5, lon = 16.5 },
} }
local EXTENSION = '<v:tag xmlns:v="urn:example:vendor"/>'

--- The paths of the losses. Each must fail a strict call, and leave bytes that can be read.
local function losses(carrier, value)
  local findings, paths = {}, {}
  local packed = assert(carrier.encode(value, { findings = findings }))
  assert(carrier.decode(packed, { strict = true }))
  for i, finding in ipairs(findings) do
    assert.same({ "warning", "not-carried" }, { finding.severity, finding.code })
    paths[i] = finding.path
  end
  assert.equal(#paths == 0, carrier.encode(value, { strict = true }) ~= nil)
  table.sort(paths)
  return paths
end

for _, carrier in ipairs(CARRIERS) do
  local country = carrier.has_country and "AT" or nil

  local function address(location)
    location.civic = location.civic or { A3 = "Oberfeld" }
    location.civic.country = country
    return location
  end

  local function indoors(offset, map, reference)
    return address { relative = {
      reference = reference or { civic = { ROOM = "7" } }, offset = offset or OFFSET, map = map,
    } }
  end

  describe(carrier.name .. " reports the loss of", function()
    for key, value in pairs {
      timestamp = "2031-05-06T07:08:09Z", method = "GPS", provided_by = EXTENSION, confidence = 90,
      rules = { retransmission_allowed = true },
      extensions = { { within = "geopriv", xml = EXTENSION } },
    } do
      it(key, function()
        assert.same({ key }, losses(carrier, address { [key] = value }))
      end)
    end

    it("nothing that only names the location", function()
      assert.same({}, losses(carrier, {
        entity = "pres:ines@example.org",
        locations = { address { owner = "device", id = "d1", device_id = "mac:00005e0053af" } },
      }))
    end)

    it("further locations, and what surrounds them", function()
      assert.same({ "extensions", "locations[1]", "references" }, losses(carrier, {
        locations = { { shape = POINT }, address { owner = "device" } },
        extensions = { { within = "presence", xml = EXTENSION } },
        references = { { uri = "https://lis.example.org/7" } },
      }))
    end)

    it("acceleration", function()
      assert.same({ "dynamic.acceleration" },
        losses(carrier, address { dynamic = { speed = 1, acceleration = 2 } }))
    end)

    it("an outline that is not the very box", function()
      assert.same({}, losses(carrier, { shape = CELL }))
      assert.same({ "shape" },
        losses(carrier, { shape = { type = "circle", lat = 48.3, lon = 16.3, radius = 30 } }))
      assert.same({ "shape" }, losses(carrier, { shape = { type = "polygon", points = {
        { lat = 1, lon = 1 }, { lat = 1, lon = 1.3 },
        { lat = 1.3, lon = 1.3 }, { lat = 1.3, lon = 1 },
      } } }))
    end)

    it("a second shape", function()
      assert.same({ "alternates[1].shape" },
        losses(carrier, { shape = CELL, alternates = { { shape = { lat = 1, lon = 2 } } } }))
    end)

    it("a second address in one language, which would mix with the first", function()
      local location = address {
        civic = { lang = "de", A3 = "Au", RD = "Ufer" },
        alternates = {
          { civic = { lang = "fr", A3 = "Pré" } },
          { civic = { lang = "de", A1 = "Tal", A3 = "Ried" } },
        },
      }
      assert.same({ "alternates[2].civic" }, losses(carrier, location))
      assert.same(location.civic, bytes.content(carrier.decode(carrier.encode(location))).civic)
    end)

    it("an alternate that has nothing for a CAtype, whose script must not pass on", function()
      local location = address { alternates = {
        { civic = { lang = "sr-Cyrl", country = "RS" } }, { civic = { lang = "fr", A3 = "Pré" } },
      } }
      assert.same({ "alternates[1].civic.country", "alternates[1].civic.lang" },
        losses(carrier, location))
      local alternates = bytes.content(carrier.decode(carrier.encode(location))).alternates
      assert.equal("fr", alternates[1].civic.lang)
    end)

    it("the country and the extensions of the reference", function()
      assert.same({ "relative.reference.civic.country", "relative.reference.extensions" },
        losses(carrier, indoors(nil, nil, {
          civic = { country = "AT", ROOM = "7" },
          extensions = { { within = "reference", xml = EXTENSION } },
        })))
    end)

    it("a civic extension without a namespace", function()
      assert.same({ "civic.extensions[1]" }, losses(carrier,
        address { civic = { A3 = "Au", extensions = { { name = "gate", value = "2" } } } }))
    end)

    it("an ELIN, which only LLDP-MED has", function()
      assert.same(carrier.name == "lldp" and {} or { "elin" },
        losses(carrier, address { elin = "2025550143" }))
    end)

    if carrier.has_country then
      it("all that needs the civic option, when there is no country", function()
        assert.same({ "civic", "dynamic", "relative", "what" }, losses(carrier, {
          shape = CELL, civic = { A3 = "Au" }, dynamic = { speed = 1 }, what = "server",
          relative = { reference = { shape = POINT }, offset = OFFSET },
        }))
      end)
    else
      it("the country, and what the location is of", function()
        assert.same({ "civic.country", "what" },
          losses(carrier, { civic = { country = "AT", A3 = "Au" }, what = "server" }))
      end)
    end
  end)

  describe(carrier.name .. " refuses by name", function()
    local function refuses(path, value, code)
      local message = expect.failure(code or "does-not-fit", carrier.encode(value))
      assert.equal(path, message:match("^(.-): "))
      return message
    end

    local function ring(count, z, height)
      local points = {}
      for i = 1, count do
        local angle = 2 * math.pi * i / count
        points[i] = { x = 9 * math.cos(angle), y = 9 * math.sin(angle), z = z }
      end
      return { type = height and "prism" or "polygon", points = points, height = height }
    end

    it("a value over 255 bytes", function()
      local long = ("é"):rep(128)
      expect.contains(refuses("civic.NAM", address { civic = { NAM = long } }), "256 bytes")
      refuses("civic.PN", address { civic = { PN = ("7"):rep(201) } })
      refuses("relative.map.url", indoors(nil, { url = "https://example.org/" .. ("a"):rep(236) }))
      refuses("unknown[1].hex", address { unknown = { { type = 200, hex = ("00"):rep(256) } } })
      refuses("relative.reference",
        indoors(nil, nil, { civic = { LOC = ("l"):rep(126), NAM = ("n"):rep(126) } }))
    end)

    it("more vertices than fit: 31, 21 with altitudes, 20 in a prism", function()
      for _, limit in ipairs { { 31 }, { 21, 0 }, { 20, 0, 3 } } do
        expect.contains(
          refuses("relative.offset.points", indoors(ring(limit[1] + 1, limit[2], limit[3]))),
          "hold " .. limit[1])
        if carrier.name ~= "lldp" then
          assert(carrier.encode(indoors(ring(limit[1], limit[2], limit[3]))))
        end
      end
    end)

    it("what single precision cannot hold", function()
      local url = "https://example.org/2"
      refuses("relative.offset.y", indoors { x = 0, y = -1e39 })
      refuses("relative.offset.radius", indoors { type = "circle", x = 0, y = 0, radius = 1e39 })
      refuses("dynamic.speed", address { dynamic = { speed = 1e39 } })
      refuses("relative.map.offset", indoors(nil, { url = url, offset = { 1, 1e39 } }))
      refuses("relative.map.scale", indoors(nil, { url = url, scale = { 1e-50 } }))
      refuses("relative.offset.points", indoors { type = "polygon", points = {
        { x = 1e9, y = 0 }, { x = 1e9 + 1, y = 0 }, { x = 1e9, y = 1 },
      } })
    end)

    it("a reference that needs its country", function()
      refuses("relative.reference", indoors(nil, nil, { civic = { country = "AT" } }))
      refuses("relative.reference",
        indoors(nil, nil, { shape = POINT, civic = { country = "AT" } }))
    end)

    it("a known type among the unknown ones", function()
      refuses("unknown[1].type", address { unknown = { { type = 3, hex = "41" } } }, "value")
    end)

    it("impossible values and unknown keys, as for XML", function()
      refuses("shape.lat", { shape = { lat = 91, lon = 0 } }, "range")
      refuses("civic.TOWN", address { civic = { TOWN = "Au" } }, "field-unknown")
    end)

    it("a location of which nothing would be left", function()
      expect.failure("no-location", carrier.encode { locations = {} })
      if carrier.has_country then
        refuses("civic.country", { civic = { A3 = "Au" } }, "field-missing")
      else
        expect.failure("no-location", carrier.encode { civic = { country = "AT", lang = "de" } })
      end
    end)
  end)
end

describe("an address is refused", function()
  it("over 255 bytes in LLDP-MED", function()
    expect.contains(expect.failure("does-not-fit",
      pidflo.lldp.encode { civic = { country = "AT", NAM = ("n"):rep(251) } }), "256 bytes")
  end)

  it("over 65535 bytes in DHCPv6", function()
    local extensions = {}
    for i = 1, 300 do
      extensions[i] = { ns = "urn:example:site", name = "gate", value = ("g"):rep(200) }
    end
    expect.contains(expect.failure("does-not-fit",
      CARRIERS.dhcp6.encode { civic = { country = "AT", extensions = extensions } }), "65535")
  end)
end)

describe("options.findings", function()
  it("is appended to", function()
    local findings = { "earlier" }
    pidflo.tlv.encode({ shape = POINT, method = "GPS" }, { findings = findings })
    assert.same({ "earlier", "method" }, { findings[1], findings[2].path })
  end)
end)
