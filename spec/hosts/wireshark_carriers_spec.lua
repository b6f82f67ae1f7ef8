-- Where the plugin finds locations, and where it keeps quiet.
local bytes = require "spec.support.bytes"
local capture = require "examples.wireshark.capture"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local support = require "spec.hosts.wireshark_support"

local tlv, sip, http = bytes.tlv, support.sip, support.http
local PIDF, MIXED = support.PIDF, "Content-Type: multipart/mixed; boundary=b"
local HELD, HELD_NS = "Content-Type: application/held+xml", "urn:ietf:params:xml:ns:geopriv:held"
local PRESENCE = '<presence xmlns="urn:ietf:params:xml:ns:pidf"><tuple id="a"/></presence>'

local function at(lat)
  return assert(pidflo.encode({ lat = lat, lon = 7 }, { indent = true }))
end

local function part(content, headers)
  return (headers or PIDF) .. "\r\n\r\n" .. content
end

local function through(command, text)
  return shell.run(command, text).stdout
end

local function stream(port, text, segment_size)
  return capture.tcp(support.route(port), { text }, segment_size)
end

--- A line of values for each frame with a location. It must not depend on how tshark is run.
local function read(frames, ...)
  local arguments = "-Y pidflo -T fields -E separator=/s -e pidflo."
    .. table.concat({ ... }, " -e pidflo.")
  local text = support.run(frames, arguments)
  assert.equal(text, (support.run(frames, "-2 " .. arguments)))
  local lines, shown = {}, {}
  for line in text:gmatch("([^\n]*)\n") do
    lines[#lines + 1] = line
  end
  for i, items in ipairs(support.dissect(frames, "-Y pidflo")) do
    local values = {}
    for n, name in ipairs { ... } do
      values[n] = (support.values(items, name) or ""):gsub("|", ",")
    end
    shown[i] = table.concat(values, " ")
  end
  assert.same(lines, shown)
  -- With no tree on show, only the fields that are asked for are made.
  local function count(more_arguments)
    return select(2, support.run(frames, more_arguments):gsub("[^\n]*%[[LH]%a+: [^\n]*", ""))
  end
  assert.same({ #lines, #lines }, { count(""), count("-2 -Y pidflo.carrier") })
  return lines
end

local function join(...)
  local frames = {}
  for _, list in ipairs { ... } do
    for _, frame in ipairs(list) do
      frames[#frames + 1] = frame
    end
  end
  return frames
end

describe("the Wireshark plugin", function()
  it("reads the parts of a SIP body, in the order of the Geolocation header", function()
    local body = support.multipart {
      part(at(1)),
      part(through("base64", at(2)), PIDF .. "\r\nContent-Transfer-Encoding: base64"),
      part(at(3), "Content-Type: text/xml\r\nContent-ID: <c@example.org>"),
    }
    local frames = { support.sip_frame(body, MIXED .. "\nGeolocation: <cid:c@example.org>") }
    assert.same({ "3,1,2 content-type" }, read(frames, "lat", "finding.code"))
    assert.equal("1|0|0", support.values(support.dissect(frames)[1], "selected"))
    assert.matches("[Location: point 3 7; 2 more; 1 warning]", support.run(frames, ""), 1, true)
  end)

  it("shows a location by reference, and one that is promised but missing", function()
    assert.same({ "https://lis.example.org/7 lis.example.org ", "  content-id" }, read({
      support.sip_frame("", "Geolocation: <https://lis.example.org/7>;loc-src=lis.example.org"),
      support.sip_frame("", "Geolocation: <cid:gone@example.org>"),
    }, "uri", "uri.source", "finding.code"))
  end)

  it("reads SIP over TCP, compressed, or with a wrong length", function()
    assert.same({ "1,2 ", "3 ", "4 ", "5 content-length", "6 " }, read(join(
      stream(5060, sip(at(1)) .. sip("", "Subject: none") .. sip(at(2)), 9000),
      stream(5060, sip(at(3)), 200),
      { support.sip_frame(through("gzip", at(4)), PIDF .. "\nContent-Encoding: gzip") },
      { support.sip_frame(at(5), PIDF .. "\nContent-Length: 100") },
      { support.sip_frame(at(6)) .. "trailer" }
    ), "lat", "finding.code"))
  end)

  it("reads SIP on any port, in a tunnel, and past a UDP length that is too short", function()
    local short = support.sip_frame(at(4), PIDF .. "\nContent-Length: 100")
    local vxlan = bytes.of(8, 0, 0, 0, 0, 0, 1, 0) .. support.sip_frame(at(3)) .. "trailer"
    assert.same({ "1 ", "2 ", "3 ", "4 content-length" }, read(join(
      { capture.udp(support.route(7123), sip(at(1))) },
      stream(7123, sip(at(2))),
      { capture.udp(support.route(4789), vxlan) },
      { short:sub(1, 38) .. bytes.of(1, 0) .. short:sub(41) }
    ), "lat", "finding.code"))
  end)

  it("reads HTTP that is reassembled, pipelined, chunked, compressed or multipart", function()
    local chunked = ("POST / HTTP/1.1\r\n%s\r\nTransfer-Encoding: chunked\r\n\r\n"):format(PIDF)
      .. ("%x\r\n%s\r\n0\r\n\r\n"):format(#at(4), at(4))
    assert.same({ "1 ", "2,3 ", "4 ", "5 ", "6,7 ", "8 " }, read(join(
      stream(80, http(at(1)), 200),
      stream(80, http("", "Content-Type: image/png") .. http(at(2)) .. http("hi", "Host: a")
        .. http("GIF", "Content-Type: image/gif") .. http(at(3)), 9000),
      stream(80, chunked, 300),
      stream(80, http(through("gzip", at(5)), PIDF .. "\nContent-Encoding: gzip")),
      stream(80, http(support.multipart { part(at(6)), part(at(7)) }, MIXED)),
      stream(80, http(through("iconv -f UTF-8 -t UTF-16", (at(8):gsub("UTF%-8", "UTF-16"))),
        "Content-Type: Application/PIDF+XML"))
    ), "lat", "finding.code"))
  end)

  it("reads the answers of a HELD server", function()
    local uris = ('<locationResponse xmlns="%s"><locationUriSet expires="2031-05-06T07:08:09Z">'
      .. "<locationURI>https://lis.example.org/7</locationURI></locationUriSet></locationResponse>")
    assert.same({ "https://lis.example.org/7 ", " held-error" }, read(join(
      stream(80, http(uris:format(HELD_NS), HELD)),
      stream(80, http(('<error xmlns="%s" code="locationUnknown"/>'):format(HELD_NS), HELD))
    ), "uri", "finding.code"))
  end)

  it("reads a location in a SOAP reply, and says that it is one", function()
    local soap = '<Envelope xmlns="urn:example:soap"><Body>%s</Body></Envelope>'
    local reply = soap:format((at(4):gsub("^<%?.-%?>", "")))
    assert.same({ "4 content-type,root" },
      read(stream(80, http(reply, "Content-Type: text/xml")), "lat", "finding.code"))
  end)

  it("finds no fault in a HELD request, whatever stands before it", function()
    local request = ('<?xml version="1.0"?>\n<h:locationRequest xmlns:h="%s"/>'):format(HELD_NS)
    local encoded = part(through("base64", " " .. request),
      HELD .. "\r\nContent-Transfer-Encoding: base64")
    local quiet = "locationRequest "
    assert.same({ quiet, quiet, quiet, quiet }, read(join(
      stream(80, http("\r\n  " .. request, HELD)),
      stream(80, http(through("iconv -f UTF-8 -t UTF-16", " " .. request), HELD)),
      stream(80, http(support.multipart { encoded }, MIXED)),
      { support.sip_frame("\t" .. request, HELD) }
    ), "held.type", "finding.code"))
    assert.same({ "3 ", " root" }, read(join(
      stream(80, http(support.multipart { part(request, HELD), part(at(3)) }, MIXED)),
      stream(80, http(support.multipart { part(request, HELD), part("<memo/>") }, MIXED))
    ), "lat", "finding.code"))
  end)

  it("tells a cut inside a location from one in the option after it", function()
    local whole, cut = bytes.of(2, "NZ", tlv(3, "Au")), bytes.of(2, "NZ", tlv(3, "Au"), 12, 90, "x")
    assert.same({ "Au ", "Au cut-short", "Au ", "Au cut-short", "Au " }, read({
      capture.dhcp(bytes.of(0, tlv(99, whole), 12, 90, "x")), capture.dhcp(tlv(99, cut)),
      capture.dhcp6(bytes.option6(36, whole) .. bytes.of(0, 1, 0, 90), 1),
      capture.dhcp6(bytes.option6(36, cut), 1),
      capture.lldp(bytes.med_civic(whole) .. bytes.of(254, 200, 0, 128, 194, 1)),
    }, "civic.a3", "finding.code"))
  end)

  it("reads XML that Wireshark finds elsewhere", function()
    local msrp = "MSRP a1b2 SEND\r\nTo-Path: msrp://b.example.org:2855/1;tcp\r\n"
      .. "From-Path: msrp://a.example.org:2855/2;tcp\r\nMessage-ID: 1\r\n"
      .. part(at(9)) .. "\r\n-------a1b2$\r\n"
    assert.same({ "xml 9" }, read(stream(2855, msrp), "carrier", "lat"))
  end)

  it("joins the pieces of option 99, also from overloaded fields", function()
    local long = { civic = { country = "NZ", LOC = ("x"):rep(250), ROOM = "Loft" } }
    local body = bytes.of(2, "NZ", tlv(3, "Kowhai Flat"), tlv(28, "Cellar"))
    local frames = {
      capture.dhcp(assert(pidflo.dhcp.encode(long))),
      capture.dhcp(tlv(52, 3) .. tlv(99, body:sub(1, 8)),
        { file = tlv(99, body:sub(9, 18)) .. "\255", sname = tlv(99, body:sub(19)) .. "\255" }),
    }
    assert.same({ "Loft ", "Cellar " }, read(frames, "civic.room", "finding.code"))
    local room = support.dissect(frames)[2]["pidflo.civic.room"][1]
    assert.equal("Cellar", frames[2]:sub(room.pos + 1, room.pos + room.size))
  end)

  it("reads DHCPv6 through relays, and what a relay supplies", function()
    local function town(name)
      return bytes.option6(36, 2, "NZ", tlv(3, name))
    end
    local forward = bytes.of(12, 0, ("\0"):rep(32), bytes.option6(66, town("Outer")),
      bytes.option6(9, 1, 0, 0, 1, town("Inner")))
    local route = support.route(547)
    route.v6 = true
    assert.same({ "Au", "Au", "Outer,Inner" }, read({
      capture.dhcp6(town("Au")), capture.dhcp6(town("Au"), 5), capture.udp(route, forward),
    }, "civic.a3"))
  end)

  it("reads LLDP-MED among other TLVs, and behind a VLAN tag", function()
    local frame = capture.lldp(bytes.lldp(5, "switch") .. bytes.med(3, "2025550143")
      .. bytes.lldp(127, 0, 18, 187, 1, 0, 7, 4) .. bytes.med_civic(2, "NZ", tlv(3, "Au")))
    local tagged = frame:sub(1, 12) .. bytes.of(0x81, 0, 0, 5) .. frame:sub(13)
    assert.same({ "Au 2025550143", "Au 2025550143" }, read({ frame, tagged }, "civic.a3", "elin"))
  end)

  it("reports a location that cannot be read", function()
    assert.same({ "sip", "sip", "http", "dhcp", "dhcpv6", "lldp" }, read(join(
      { support.sip_frame("<presence><"), support.sip_frame((at(1):gsub("1 7", "north"))) },
      stream(80, http("junk")),
      { capture.dhcp(tlv(144, 1, 2)), capture.dhcp6(bytes.option6(63, 1)) },
      { capture.lldp(bytes.med(1, 1, 2)) }
    ), "carrier"))
  end)

  it("keeps quiet about traffic without a location, even if it is faulty", function()
    local schema = '<schema targetNamespace="urn:ietf:params:xml:ns:pidf:geopriv10"/>'
    assert.same({}, read(join(
      {
        support.sip_frame(PRESENCE),
        support.sip_frame("x", MIXED .. "\nAccept: application/pidf+xml\nSupported: geolocation"),
        support.sip_frame("geopriv?", "Content-Type: text/plain\nContent-Length: 3"),
        capture.dhcp(tlv(12, "host")), capture.dhcp(bytes.of(12, 90, "host")),
        capture.udp(support.route(67), tlv(99, 2, "NZ")),
        capture.dhcp6(bytes.option6(1, "duid"), 1), capture.dhcp6(bytes.of(0, 1, 0, 90)),
        capture.lldp(""), capture.lldp(bytes.of(254, 200, 0, 128, 194, 1)),
      },
      stream(80, http(PRESENCE)),
      stream(80, http(schema, "Content-Type: application/xml")),
      stream(80, http(at(1), "Content-Type: text/html"))
    ), "carrier"))
  end)
end)
