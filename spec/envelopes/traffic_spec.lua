--- What real networks and applications send.
local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local sip, replace = pidflo.sip, xml.replace
local invite, request, part, pidf = fixtures.invite, fixtures.request, fixtures.part, fixtures.pidf
local radii = fixtures.radii

local A, B = part("a", pidf(1)), part("b", pidf(2))
local LIS, MIXED = "https://lis.example.org/k7", "multipart/mixed;boundary=fence"

local function rewritten(document)
  return expect.success(sip.decode(fixtures.sent(expect.success(sip.encode(document)))))
end

describe("the values of Geolocation", function()
  local function written(document)
    return (expect.success(sip.encode(document)).headers.Geolocation:gsub("cid:[^>]*", "cid"))
  end

  it("keep their sources, and need no order while the references come last", function()
    local document = sip.decode(invite("<cid:b@example.org>;loc-src=b.example, <cid:a@example.org>,"
      .. "<sip:r>;loc-src=r.example", A, B))
    assert.same({ "b.example", { { uri = "sip:r", source = "r.example" } } },
      { document.source, document.references, document.order, document.others[1].source })
    assert.equal("<cid>;loc-src=b.example, <cid>, <sip:r>;loc-src=r.example", written(document))
  end)

  it("keep their order when a reference comes before a part", function()
    local document = sip.decode(invite("<sip:r>, <cid:b@example.org>\r\nGeolocation: <sip:s>,"
      .. "<cid:a@example.org>;loc-src=a.example", A, B))
    assert.same({ 1, 2, 3, 4 }, { document.references[1].order, document.order,
      document.references[2].order, document.others[1].order })
    assert.equal("<sip:r>, <cid>, <sip:s>, <cid>;loc-src=a.example", written(document))
    assert.same(document, rewritten(document))
    assert.same(document, pidflo.geojson.decode(pidflo.geojson.encode(document)))
  end)

  it("lose nothing that another format would have to report", function()
    local document = { locations = { { shape = { lat = 1, lon = 2 } } }, source = "a.b", order = 2 }
    for _, format in ipairs { pidflo, pidflo.geouri, pidflo.geojson, pidflo.svg } do
      expect.success(format.encode(document, { strict = true }))
    end
  end)

  it("cannot have an address or a line break for a source, or a fraction for an order", function()
    local document = sip.decode(invite("<cid:a@example.org>;loc-src=192.0.2.7", A))
    assert.same({ "error geolocation" }, expect.codes(document.findings))
    assert.is_nil(document.source)
    document.source = "a.example\r\nRoute: <sip:x>"
    expect.failure("header", sip.encode(document))
    document.source, document.order = nil, 1.5
    expect.failure("field-type", sip.encode(document))
  end)
end)

describe("a geo URI in Geolocation", function()
  local GEO = "geo:48.25,16.5;u=7"

  it("is a reference and a location, with a warning", function()
    local document = sip.decode(request({ "Geolocation: <" .. GEO .. ">" }, ""), { strict = true })
    assert.same({ { 7 }, { { uri = GEO } } }, { radii(document), document.references })
    assert.same({ "warning geolocation" }, expect.codes(document.findings))
    assert.same({ 7 }, radii(rewritten(rewritten(document))))
  end)

  it("keeps its commas and parameters without brackets", function()
    local value = "Geolocation: <sip:r>, geo:-48.25, -16.5,9;u=7;loc-src=a.example, sip:s"
    local document = sip.decode(request({ value }, ""))
    assert.same({ type = "sphere", lat = -48.25, lon = -16.5, alt = 9, radius = 7 },
      document:select().shape)
    assert.same({ "a.example", "sip:s" },
      { document.references[2].source, document.references[3].uri })
    assert.same({}, sip.decode(request({ "Geolocation: geo:1,2;crs=moon" }, "")).locations)
  end)

  it("gives way to a location object, which has rules", function()
    assert.same({ 1, 7 }, radii(sip.decode(invite("<" .. GEO .. ">, <cid:a@example.org>", A))))
  end)

  it("stays a reference if it cannot be read, and says why on its line", function()
    local document = sip.decode(request({ "Via: x", "Geolocation: <geo:91,2>" }, ""))
    assert.same({ locations = {}, references = { { uri = "geo:91,2" } } }, expect.values(document))
    assert.equal(3, expect.finding(document.findings, "range").line)
  end)
end)

describe("an indented body", function()
  local BODY = fixtures.multipart("fence", fixtures.SDP, A)
  local function indent(text, by) return (text:gsub("[^\r\n]+", by .. "%0")) end

  for name, body in pairs {
    ["by spaces"] = indent(BODY, "    "),
    ["by a tab"] = indent(BODY, "\t"),
    ["but for its first line"] = indent(BODY, "  "):sub(3),
    ["but for its last line"] = replace(indent(BODY, "  "), "  --fence--", "--fence--"),
    ["unevenly"] = replace(indent(BODY, "  "), "Content-ID", "   Content-ID"),
    ["in one header alone"] = replace(BODY, "Content-ID", "\tContent-ID"),
    ["with no blank lines"] = replace(indent(BODY, "  "), "\r\n\r\n", "\r\n"),
    ["in its parts alone"] = replace(indent(BODY, "  "), "  --", "--"),
    ["around base64"] = indent(fixtures.multipart("fence",
      part("a", fixtures.base64(pidf(1)), "Content-Transfer-Encoding: base64")), "  "),
  } do
    it("is read " .. name, function()
      local headers = { "Geolocation: <cid:a@example.org>", "c: " .. MIXED }
      for _, document in ipairs {
        expect.success(sip.decode(request(headers, body))),
        (expect.success(pidflo.mime.decode(body))),
      } do
        assert.same(expect.clean(pidf(1)), expect.values(document))
        expect.finding(document.findings, "header")
      end
    end)
  end

  it("is read with its message", function()
    assert.same({ 1 }, radii(sip.decode(indent(invite("<cid:a@example.org>", A), "  "))))
  end)

  it("is not seen in the text of a sound one", function()
    local message = invite("<cid:a@example.org>", fixtures.SDP .. "  --fence\r\n" .. B, A)
    assert.same(expect.clean(pidf(1)), sip.decode(message))
  end)
end)

describe("the URI of a Contact", function()
  local function escape(text)
    return (text:gsub("[^%w]", function(c) return ("%%%02X"):format(c:byte()) end))
  end
  local function contact(...)
    local fields = {}
    for i, field in ipairs { ... } do
      fields[i] = field[1] .. "=" .. escape(field[2])
    end
    return "<sip:desk@example.net;lr?" .. table.concat(fields, "&") .. ">;q=0.5"
  end
  local BARE = contact({ "body", pidf(3) })
  local FULL = contact({ "Subject", "x" },
    { "Geolocation", "<cid:b@example.org>, <" .. LIS .. ">" },
    { "Geolocation-Routing", "yes" }, { "content-type", MIXED },
    { "BODY", fixtures.multipart("fence", fixtures.SDP, A, B) })

  it("may hold headers and a body", function()
    local document = sip.decode(request({ "Contact: " .. FULL }, ""), { strict = true })
    assert.same({ { 2, 1 }, { { uri = LIS } }, true },
      { radii(document), document.references, document.routing_allowed, document.findings })
  end)

  it("is found behind a name, among others, and in compact form", function()
    local value = 'm: "Desk <1>, who?" <sip:a?b@example.net>, <sip:x?Subject=y>,\r\n "D" ' .. BARE
    assert.same({ 3 }, radii(sip.decode(request({ value }, ""))))
  end)

  it("may be folded anywhere", function()
    for width = 7, 12 do
      local folded = ("body=" .. escape(pidf(345))):gsub(("."):rep(width), "%0\r\n ")
      local document = sip.decode(request({ "m: <sip:d?" .. folded .. "&x=y>" }, ""))
      assert.same({ { 345 }, { "warning header" } },
        { radii(document), expect.codes(document.findings) })
    end
  end)

  it("comes after the message's own location, and grants nothing for that", function()
    local document = sip.decode(invite("<cid:c@example.org>\r\nm: " .. FULL, part("c", pidf(3))))
    assert.same({ { 3, 2, 1 } }, { radii(document), document.routing_allowed })
  end)

  it("has its faults on its own line, unless it has no location", function()
    local broken = request({ "Via: x", "m: " .. contact({ "body", "\n\n" .. pidf("wide") }) }, "")
    assert.matches("^line 3: ", expect.failure("number", sip.decode(broken)))
    local idle = "\r\nm: " .. contact({ "l", "9" }, { "body", "v=0" })
    assert.is_nil(sip.decode(invite("<cid:a@example.org>" .. idle, A)).findings)
  end)

  it("shares the limits of the message", function()
    local flood = contact({ "Geolocation", ("<sip:a>,"):rep(600) .. "<sip:a>" })
    expect.failure("limit", sip.decode(request({ "m: " .. flood, "m: " .. flood }, "")))
  end)
end)

describe("a geo URI from an application", function()
  for uri, radius in pairs {
    ["geo:48.25,-16.5(Old+Mill)"] = false,
    ["geo:48.25,-16.5%20(Mill; east (rear), 2?)"] = false,
    ["geo:48.25,-16.5 %28Mill%29;u=30"] = 30,
    ["geo:48.25,-16.5;u=30(Mill"] = 30,
    ["geo:48.25,-16.5&z=12"] = false,
    ["geo:48.25,-16.5;u=30&z=12"] = 30,
    ["geo:?q=48.25,-16.5"] = false,
    ["geo:0,0?Q=48.25,-16.5"] = false,
    ["geo:0:0?q=48.25%2C-16.5"] = false,
    ["geo:?z=3&q=loc:48.25,-16.5+(Mill)"] = false,
  } do
    it("is read with an error from " .. uri, function()
      local document = expect.success(pidflo.geouri.decode(uri))
      assert.same({ type = radius and "circle" or "point", lat = 48.25, lon = -16.5,
        radius = radius or nil }, document:select().shape)
      assert.same({ "error", "RFC 5870 3.3" },
        { document.findings[1].severity, document.findings[1].ref, document.findings[2] })
    end)
  end

  it("has no position in an address or a zoom", function()
    expect.failure("no-location", pidflo.geouri.decode "geo:?q=12,14+Alder+Quay")
    expect.failure("dimension", pidflo.geouri.decode "geo:?z=12")
  end)
end)

describe("a flood of warnings", function()
  it("crowds out no error of any part", function()
    local findings = sip.decode(invite(("routing-allowed,"):rep(150) .. "<cid:z@example.org>",
      part("a", xml.document(xml.point("1,5 2,5"))), part("b", pidf("wide")))).findings
    assert.same({ "error content-id", "error number-spelling", "error number",
      "warning more-findings" }, { (table.unpack or unpack)(expect.codes(findings), 97, 100) })
    expect.contains(findings[100].message, "54 more")
  end)
end)
