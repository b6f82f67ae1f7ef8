local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local held = require("pidflo").held
local pidflo = require "pidflo"
local random = require "spec.support.random"
local schema = require "spec.support.schema"
local text = require "spec.support.held"
local xml = require "spec.support.xml"

local element = xml.element
local POINT = { type = "point", lat = 48.25, lon = 16.5 }
local URI, LATER = "https://lis.example.org/a?b&c", "2031-05-07T00:00:00Z"
local VENDOR = { within = "message", xml = '<v:call xmlns:v="urn:example:vendor" n="1">7</v:call>' }

local function identifiers(...)
  local list, words = {}, { ... }
  for i = 1, #words, 2 do
    list[#list + 1] = { type = words[i], value = words[i + 1] }
  end
  return list
end

local function request(device)
  return { type = "locationRequest", device = device }
end

local function response(document)
  return { type = "locationResponse", document = document }
end

local function read(message, ...)
  local result = expect.success(held.decode(message))
  assert.same({ ... }, expect.codes(result.findings))
  return expect.values(result)
end

local MESSAGES = {
  request(),
  { type = "locationRequest", exact = true, response_time = 0 },
  { type = "locationRequest", types = { "locationURI", "civic" }, exact = false,
    response_time = "emergencyDispatch", extensions = { VENDOR } },
  request(identifiers("ip", "192.0.2.5", "ip", "2001:db8::7", "mac", "02-00-5e-10-00-2C",
    "mac", "02-00-5E-FF-FE-10-00-2C", "udpport", "0", "tcpport", "65535", "sctpport", "9",
    "dccpport", "5004", "uri", "sip:ines@example.org;a=b&c", "fqdn", "bücher.example",
    "duid", "0003000102aB", "msisdn", "15550100", "imsi", "001010123456789", "imei", "4",
    "min", "5550100123", "mdn", "155501")),
  request { { xml = VENDOR.xml }, { type = "fqdn", value = "a.example" },
    { xml = '<serial xmlns="">9</serial>' } },
  response { locations = {}, references = { { uri = URI, expires = xml.TIME } } },
  { type = "locationResponse", device = identifiers("fqdn", "a.example"), extensions = { VENDOR },
    document = { entity = xml.ENTITY, extensions = { { within = "presence", xml = VENDOR.xml } },
      locations = { { owner = "tuple", id = "a", shape = POINT } },
      references = { { uri = URI, expires = LATER }, { uri = "sip:a@b", expires = LATER } } } },
  { type = "error", code = "timeout" },
  { type = "error", code = "badIdentifier", message = "<Zu> & spät", lang = "de", extensions = {
    { within = "message",
      xml = ('<requiredIdentifiers xmlns="%s">mac ip</requiredIdentifiers>'):format(text.ID_NS) },
  } },
}

describe("a HELD message", function()
  it("comes back as it was written", function()
    for _, message in ipairs(MESSAGES) do
      for _, indent in ipairs { false, true } do
        assert.same(message, read(assert(held.encode(message, { indent = indent, strict = true }))))
      end
    end
    local named = request(identifiers("nai", "in\\c3\\a9s@example.org"))
    assert.same(named, read(held.encode(named)))
  end)

  it("carries any document as PIDF-LO does", function()
    for seed = 1, 50 do
      local document = generate.document(random.new(seed))
      local alone = expect.values(pidflo.decode(pidflo.encode(document)))
      local written = assert(held.encode(response(document)))
      assert.same(alone, expect.values(held.decode(written).document))
      assert.same(alone, expect.values(pidflo.decode(written)))
    end
  end)

  ;(schema.available and it or pending)("passes the official schemas", function()
    local written = {}
    for i, message in ipairs(MESSAGES) do
      written[i] = held.encode(message, { indent = i % 2 == 0 })
    end
    for seed = 1, 50 do
      written[#written + 1] = held.encode(response(generate.document(random.new(seed))))
    end
    for i, verdict in ipairs(schema.judge(written)) do
      assert(verdict == true, tostring(verdict) .. " in " .. written[i])
    end
  end)
end)

describe("held.decode", function()
  it("repairs the types", function()
    local function types(list, ...)
      return read(text.request(element("locationType", list)), ...).types
    end
    assert.same({ "civic", "geodetic" }, types " civic\n geodetic civic ")
    assert.same({ "locationURI" }, types("locationUri", "error value"))
    assert.same({ "civic", "geodetic" }, types("civic, geodetic", "error value"))
    assert.same({ "civic" }, types("postal civic", "error value"))
    assert.is_nil(types "any")
    assert.is_nil(types("civic any", "error value"))
  end)

  it("repairs the response time, or leaves it out", function()
    local function time(value, ...)
      return read(text.message(('locationRequest responseTime="%s"'):format(value)), ...)
        .response_time
    end
    assert.equal("800", tostring(time "+800"))
    assert.equal("emergencyRouting", time("EmergencyRouting", "error value"))
    assert.is_nil(time("-1", "error value"))
    assert.is_nil(time("2147483648", "warning value-dropped"))
  end)

  it("finds a device in the wrong namespace or place", function()
    local meant = request(identifiers("fqdn", "a.example"))
    local name = "<fqdn>a.example</fqdn>"
    assert.same(meant, read(text.request(element("device", name)), "error namespace"))
    assert.same(meant, read(element("locationRequest", element("device", name)), "error namespace"))
    assert.same(meant, read(text.request(('<fqdn xmlns="%s">a.example</fqdn>'):format(text.ID_NS)),
      "warning element-misplaced"))
    assert.same(meant,
      read(text.request(text.device "<FQDN>a.example</FQDN>"), "warning element-spelling"))
  end)

  it("mends the spelling of an identifier, as the writer does", function()
    for _, case in ipairs {
      { "mac", "02:00:5e:10:00:2c", "02-00-5e-10-00-2c" },
      { "mac", "0200.5e10.002c", "02-00-5e-10-00-2c" },
      { "duid", "00:03:ab", "0003ab" }, { "msisdn", "+1 555-0100", "15550100" },
    } do
      local meant = request(identifiers(case[1], case[3]))
      assert.same(meant,
        read(text.request(text.device(element(case[1], case[2]))), "error identifier"))
      assert.same(meant, read(held.encode(request(identifiers(case[1], case[2])))))
    end
    local meant = request(identifiers("ip", "::1"))
    assert.same(meant, read(text.request(text.device "<ip>::1</ip>"), "error attribute-missing"))
    for _, faulty in ipairs { '<ip v="4">::1</ip>', '<ip v="6">[::1]</ip>' } do
      assert.same(meant, read(text.request(text.device(faulty)), "error identifier"))
    end
  end)

  it("knows the forms of an address", function()
    for address in ([[0.0.0.0 255.255.255.255 :: 1:: ::1 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7::
      ::ffff:192.0.2.1 1:2:3:4:5:6:192.0.2.1 ::192.0.2.1]]):gmatch("%S+") do
      expect.success(held.encode(request(identifiers("ip", address))))
    end
    for address in ([[1.2.3 1.2.3.4.5 256.1.1.1 01.2.3.4 1..2.3 : :1 1: ::: 1::2::3 12345:: [ g::
      1:2:3:4:5:6:7 1:2:3:4:5:6:7:8:9 1:2:3:4:5:6:7::8 ::1.2.3 fe80::1%eth0]]):gmatch("%S+") do
      expect.failure("identifier", held.encode(request(identifiers("ip", address))))
    end
  end)

  it("refuses a request whose device is unclear, but not such a response", function()
    for _, identifier in ipairs {
      "<mac>2:0:5e:10:0:2c</mac>", "<mac>02-00</mac>", "<udpport>65536</udpport>", "<uri/>",
      "<nai>a\\zz@b</nai>", "<duid>abc</duid>", "<imsi>12345</imsi>", "<min>555010012</min>",
      "<imei>49x</imei>", "<fqdn>a<b/>.example</fqdn>",
    } do
      local device = text.device(identifier)
      expect.contains(expect.failure("identifier", held.decode(text.request(device))), "expected")
      local answer =
        held.decode(text.message("locationResponse", xml.document(xml.point()), device))
      assert.same({ "point" }, { answer.document:select().shape.type, answer.device })
    end
  end)

  it("gives an error its first message, and a code", function()
    assert.same({ type = "error", code = "generalLisError", message = "Non", lang = "fr" },
      read(text.message("error", '<message xml:lang="fr">Non</message>',
        '<message xml:lang="en">No</message>'), "error attribute-missing", "warning value-dropped"))
  end)

  it("fails on a response whose only location is unusable, and reports an empty one", function()
    expect.failure("range",
      held.decode(text.message("locationResponse", xml.document(xml.point "91 0"))))
    read(text.message "locationResponse", "error held-empty")
  end)

  it("has the limits and the options of a decoder", function()
    local sloppy = text.request "<locationType>Civic</locationType>"
    expect.failure("value", held.decode(sloppy, { strict = true }))
    expect.failure("limit", held.decode(sloppy, { max_size = 20 }))
    expect.failure("limit", held.decode(sloppy, { max_depth = 1 }))
    expect.failure("malformed", held.decode "<locationRequest")
    expect.contains(expect.failure("root", held.decode(xml.document(xml.point()))), "HELD message")
    assert.has_error(function() held.decode(sloppy, { indent = true }) end)
  end)
end)

describe("held.encode", function()
  local function losses(message)
    local findings, paths = {}, {}
    local written = expect.success(held.encode(message, { findings = findings }))
    for i, finding in ipairs(findings) do
      paths[i] = finding.path
    end
    table.sort(paths)
    return paths, read(written)
  end

  it("names the place of a mistake", function()
    for path, message in pairs {
      ["type"] = { type = "findService" },
      ["code"] = { type = "error" },
      ["lang"] = { type = "error", code = "a", message = "b", lang = "?" },
      ["exact"] = { type = "error", code = "a", exact = true },
      ["types[2]"] = { type = "locationRequest", types = { "civic", "any" } },
      ["response_time"] = { type = "locationRequest", response_time = 0.5 },
      ["device[1]"] = request { { value = "a" } },
      ["device[2]"] = request { { xml = "<a/>" }, { type = "uri", value = "a:b", xml = "<a/>" } },
      ["device[1].xml"] = request { { xml = "</device>" } },
      ["device[1].value"] = request { { type = "uri" } },
      ["extensions[1].xml"] = { type = "locationRequest", extensions = { { xml = "text" } } },
      ["document"] = response(),
      ["document.shape.lat"] = response { shape = { lat = 91, lon = 0 } },
      ["document.references[1]"] = response { references = { { uri = URI } } },
    } do
      local written, _, findings = held.encode(message)
      assert.same({ nil, path }, { written, findings[1].path })
    end
    expect.failure("field-type", held.encode(response "here"))
  end)

  it("writes one expiry, in UTC, and reports what it cannot carry", function()
    local paths, written = losses(response {
      locations = { { shape = POINT } }, routing_allowed = true,
      others = { { locations = { { shape = POINT } } } },
      references = { { uri = "a:1", expires = LATER }, { uri = "a:2" },
        { uri = "a:3", expires = "2031-05-06T09:08:09+02:00" } },
    })
    assert.same({ "document.others", "document.references[1].expires", "document.references[2]",
      "document.routing_allowed" }, paths)
    assert.same({ { uri = "a:1", expires = xml.TIME }, { uri = "a:3", expires = xml.TIME } },
      written.document.references)
  end)

  it("leaves out an extension that the schema does not allow", function()
    assert.same({ { "extensions[1].xml" }, request() },
      { losses { type = "locationRequest", extensions = { { xml = "<bare/>" } } } })
  end)

  it("puts back the envelope's extensions that pidflo.decode has kept", function()
    local original = held.encode(MESSAGES[7])
    assert.same({ {}, MESSAGES[7] }, { losses(response(pidflo.decode(original))) })
  end)
end)
