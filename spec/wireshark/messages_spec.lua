-- Which messages the dissector looks at, and what it says of LoST and HELD.
local capture = require "examples.wireshark.capture"
local core = require "pidflo.core"
local fixtures = require "spec.wireshark.fixtures"
local lost_fixtures = require "spec.lost.fixtures"
local measure_datagram = require "pidflo.internal.wireshark.datagram"
local pidflo = require "pidflo"
local stand_in = require "spec.wireshark.stand_in"

local LOST = "application/lost+xml"

describe("the dissector", function()
  it("sums up LoST and HELD in any carrier", function()
    for xml, info in pairs {
      [fixtures.FIND_SERVICE] =
        { "LoST: findService urn:service:sos", "Location: point 12.5 45.25" },
      [fixtures.MAPPING] = {
        "LoST: findServiceResponse urn:service:sos at sip:bay@example.org, serviceSubstitution",
      },
      [fixtures.ERRORS] = { "LoST: errors notFound, locationProfileUnrecognized" },
      [fixtures.HELD_REQUEST] = { "HELD: locationRequest civic, locationURI, udpport=5060" },
      [fixtures.HELD_RESPONSE] =
        { "HELD: locationResponse", "Location: point 1.5 2.5; A3=Au; 1 more" },
    } do
      assert.same(info, stand_in.dissect("xml", xml).info)
      assert.same(info, stand_in.dissect("http", xml, LOST).info)
      assert.same(info, stand_in.dissect("sip", stand_in.sip(xml, "c: " .. LOST)).info)
    end
  end)

  it("shows each type of LoST message, and finds no fault in a sound one", function()
    for _, message in ipairs(lost_fixtures.messages) do
      local values = stand_in.dissect("http", assert(pidflo.lost.encode(message)), LOST).values
      assert.same({ message.type }, values["lost.type"])
      assert.same(message.path, values["lost.via"])
      assert.equal(#(message.locations or {}), #(values.location or {}))
      assert.equal(#(message.errors or {}), #(values["lost.error"] or {}))
      assert.is_nil(values.finding)
      if message.type == "getServiceBoundaryResponse" then
        assert.same({ { 2 }, { 10 }, { "Tern Bay" } }, { values["lost.boundary.polygons"],
          values["lost.boundary.points"], values["lost.boundary.civic.a3"] })
      end
    end
  end)

  it("gives a fault in a LoST answer its line in the message", function()
    local xml = fixtures.MAPPING:gsub("<locationUsed", "\n<odd/>\n%0")
    local shown = stand_in.dissect("sip", stand_in.sip(xml, "Content-Type: " .. LOST))
    assert.same({ "<odd/>\n" }, shown.bytes.finding)
    assert.equal(2, #shown.values["lost.uri"])
  end)

  it("names a message that it cannot read, and reports it once", function()
    local shown = stand_in.dissect("http", fixtures.MAPPING:sub(1, 200), LOST)
    assert.same({ "findServiceResponse" }, shown.values["lost.type"])
    assert.same({ "malformed" }, shown.values["finding.code"])
  end)

  it("leaves other XML alone, even if it names the protocols", function()
    local schema = '<schema targetNamespace="urn:ietf:params:xml:ns:lost1"/>'
    assert.same({}, stand_in.dissect("http", schema, "text/xml").info)
    assert.same({}, stand_in.dissect("xml", schema).info)
    assert.same({}, stand_in.dissect("http", fixtures.MAPPING, "text/html").info)
  end)

  it("passes over SIP only if nothing in it hints at a location", function()
    assert.is_false(core.hints_at_location(stand_in.sip("v=0\r\n", "Max-Forwards: 9; ge xm")))
    for _, hint in ipairs { "GEOLOCATION: <a>", "c: text/XML", "Base64", "<\0p\0", "\31\139" } do
      assert.is_true(core.hints_at_location("a" .. hint), hint)
    end
    for _, type in ipairs(core.location_types()) do
      assert.is_true(core.hints_at_location(type), type)
    end
  end)

  it("measures a datagram by the headers before it", function()
    local route = { from = capture.CLIENT, to = capture.SERVER, from_port = 7001, to_port = 5060 }
    local function measure(frame, offset, to_port)
      local pinfo = { src_port = 7001, dst_port = to_port or 5060 }
      return { measure_datagram(stand_in.tvb(frame), offset, pinfo) }
    end
    local frame = capture.udp(route, "hello")
    assert.same({ 5, 5 }, measure(frame, 42))
    assert.same({ 5, 5 }, measure(frame, 42, 0))
    local short = frame:sub(1, 39) .. "\10" .. frame:sub(41)
    assert.same({ 2, 5 }, measure(short, 42))
    assert.same({ 5, 5 }, measure(frame:sub(35, 47), 8))
    assert.same({}, measure(short, 42, 0))
    assert.same({}, measure(frame, 4))
    assert.same({}, measure(frame:sub(1, 40), 42))
    assert.same({}, measure(capture.tcp(route, { "hello" })[4], 54))
    route.v6 = true
    assert.same({ 5, 5 }, measure(capture.udp(route, "hello") .. "trailer", 62))
  end)
end)
