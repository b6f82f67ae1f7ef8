local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local decode, replace = pidflo.sip.decode, xml.replace
local invite, request, part, pidf = fixtures.invite, fixtures.request, fixtures.part, fixtures.pidf
local radii = fixtures.radii

local A, B, C = part("a", pidf(1)), part("b", pidf(2)), part("c", pidf(3))
local PLAIN = invite("<cid:a@example.org>", fixtures.SDP, A)
local LIS = "https://lis.example.org/k7"

local function with_headers(...)
  return expect.success(decode(request({ ... }, "")))
end

describe("sip.decode", function()
  it("is also a module, and gives one result", function()
    assert.equal(pidflo.sip, require "pidflo.sip")
    assert.same({ expect.clean(pidf(1)) }, { decode(PLAIN) })
  end)

  for name, message in pairs {
    ["a response"] = replace(PLAIN, "INVITE sip:desk@example.net SIP/2.0", "SIP/2.0 424 No"),
    ["an HTTP response"] = replace(PLAIN, "INVITE sip:desk@example.net SIP/2.0", "HTTP/1.1 200 OK"),
    ["headers with no start line"] = PLAIN:match("\n(.*)"),
    ["keep-alive lines first"] = "\r\n\r\n" .. PLAIN,
    ["a byte-order mark"] = "\239\187\191" .. PLAIN,
    ["a spaced start line"] = replace(PLAIN, "INVITE ", "INVITE \t ", "2.0\r", "2.0 \r"),
    ["compact headers"] = replace(PLAIN, "Content-Type: m", "c:m", "Content-Length", "l"),
    ["names in any case"] = replace(PLAIN, "Geolocation: <cid:a", "GEOLOCATION : <CID:A"),
    ["folded headers"] = replace(PLAIN, ": <cid", ":\r\n\t<cid", ";boundary", ";\r\n  boundary"),
    ["an escaped cid"] = replace(PLAIN, "cid:a@", "cid:a%40"),
    ["parameters"] = replace(PLAIN, "org>\r\nContent-Type: m", 'org>;by="x,\\"y";z\r\nc: m'),
    ["the next message of a stream"] = PLAIN .. "\r\n" .. invite("<cid:b@example.org>", B),
    ["a NUL after the end"] = PLAIN .. "\0",
    ["a bare body"] = request({ "c: application/pidf+xml; charset=UTF-8" }, pidf(1)),
    ["a bare body that a header points at"] = request({
      "Geolocation: <cid:a@example.org>", "Content-ID: <a@example.org>", "c: application/pidf+xml",
    }, pidf(1)),
  } do
    it("reads " .. name, function()
      assert.same(expect.clean(pidf(1)), decode(message, { strict = true }))
    end)
  end

  local bare = request({ "c: application/pidf+xml" }, pidf(1))
  for name, case in pairs {
    ["LF line ends"] = { "warning header", replace(PLAIN, "\r\n", "\n") },
    ["CR line ends"] = { "warning header", replace(PLAIN, "\r\n", "\r") },
    ["doubled CRs"] = { "warning content-length", replace(PLAIN, "\r\n", "\r\r\n") },
    ["a short length"] = { "warning content-length", (PLAIN:gsub("Length: %d+", "Length: 90")) },
    ["a long length"] = { "warning content-length", (PLAIN:gsub("Length: ", "%099")) },
    ["a length of 0"] = { "warning content-length", (bare:gsub("Length: %d+", "Length: 0")) },
    ["a length in words"] = { "warning content-length", (PLAIN:gsub("Length: ", "%0ca. ")) },
    ["junk past the length"] = { "warning content-length", bare .. "\r\nleftover" },
    ["a damaged header"] = { "warning header", replace(PLAIN, "Geolocation", "?!\r\nGeolocation") },
    ["no blank line"] = { "warning header", replace(PLAIN, "\r\n\r\n--fence\r\nContent-Type: "
      .. "application/sdp", "\r\n--fence\r\nContent-Type: application/sdp") },
    ["a bare cid"] = { "error geolocation", invite("cid:a@example.org", A) },
    ["a quoted cid"] = { "error geolocation", invite('"cid:a@example.org"', A) },
    ["a value with no scheme"] = { "error geolocation", invite("<a@example.org>", A) },
    ["an empty value"] = { "error geolocation", invite("<cid:a@example.org>,", A) },
    ["an open quote"] = { "error geolocation", invite('"a\\', A) },
    ["the permission of the drafts"] =
      { "warning geolocation", invite("<cid:a@example.org>,routing-allowed=yes", A) },
    ["a cid with no part"] = { "error content-id", invite("<cid:z@example.org>", A) },
    ["a Content-ID without brackets"] = { "warning content-id",
      invite("<cid:a@example.org>", replace(A, "<a@example.org>", "a@example.org")) },
  } do
    it("repairs " .. name, function()
      local document = expect.success(decode(case[2]))
      assert.same(expect.clean(pidf(1)), expect.values(document))
      expect.contains(table.concat(expect.codes(document.findings), ","), case[1])
      assert.equal(case[1]:find("^error") ~= nil, not decode(case[2], { strict = true }))
    end)
  end

  describe("with several documents", function()
    it("takes the order of the headers, then that of the parts", function()
      assert.same({ 3, 2, 1 },
        radii(decode(invite("<cid:c@example.org>, <cid:b@example.org>", A, B, C))))
      assert.same({ 2, 3, 1 }, radii(decode(
        invite("<cid:b@example.org>\r\nGeolocation: <cid:c@example.org>", A, B, C))))
      assert.same({ 2, 1, 3 }, radii(decode(invite("<cid:b@example.org>", A, B, C))))
      assert.same({ 1, 2 }, radii(decode(invite("<" .. LIS .. ">", A, B))))
    end)

    it("reads a part once, however often it is named", function()
      assert.same({ 1 }, radii(decode(invite("<cid:a@example.org>,<cid:a@example.org>", A))))
    end)

    it("leads with a place, not with presence or motion alone", function()
      local motion = xml.document("<dyn:Dynamic><dyn:speed>4</dyn:speed></dyn:Dynamic>")
      for _, first in ipairs { xml.presence(), motion } do
        local document = decode(invite("<cid:x@example.org>", part("x", first), B))
        assert.same({ 2, 1 }, { document:select().shape.radius, #document.others })
      end
    end)

    it("passes over a garbled part, unless it is strict", function()
      local message = invite("<cid:x@example.org>", part("x", pidf(1):sub(1, 90)), B)
      assert.same({ 2 }, radii(decode(message)))
      assert.equal("error", decode(message).findings[1].severity)
      assert.matches("^line 10: ", (select(2, decode(message, { strict = true }))))
    end)

    it("does not let presence alone hide a lost location", function()
      local message = invite("<cid:x@example.org>", part("x", pidf("wide")), part("p",
        xml.presence()))
      expect.contains(expect.failure("number", decode(message)), "line 10: ")
    end)
  end)

  describe("with references", function()
    it("lists them in order, with their sources, and needs no body", function()
      local document = with_headers(
        ("Geolocation: <%s,1;x>;LOC-SRC=edge.example.org , <sip:lis@example.org;lr>"):format(LIS),
        "Geolocation: <pres:ines@example.org>;purpose=test")
      assert.same({
        locations = {},
        references = {
          { uri = LIS .. ",1;x", source = "edge.example.org" },
          { uri = "sip:lis@example.org;lr" },
          { uri = "pres:ines@example.org" },
        },
      }, document)
    end)

    it("removes a source that is an address", function()
      for _, source in ipairs { "192.0.2.7", "[2001:db8::7]", "" } do
        local document = with_headers(("Geolocation: <%s>;loc-src=%s"):format(LIS, source))
        assert.same({ { uri = LIS } }, document.references)
        assert.equal("RFC 8787 4", expect.finding(document.findings, "geolocation").ref)
      end
    end)

    it("escapes what a URI cannot hold, and says so", function()
      for given, escaped in pairs { ["a b"] = "a%20b", ["\233"] = "%E9", ["%z"] = "%25z" } do
        local document = with_headers(("Geolocation: <%s/%s>"):format(LIS, given))
        assert.same({ { uri = LIS .. "/" .. escaped } }, document.references)
        assert.same({ "error uri" }, expect.codes(document.findings))
      end
    end)

    it("does not run two of them into one", function()
      expect.failure("uri", decode(request({ ("Geolocation: <%s> <%s>"):format(LIS, LIS) }, "")))
    end)

    it("keeps them when the body cannot be read", function()
      local document = decode(invite("<" .. LIS .. ">", part("a", "<presence")))
      assert.same({ locations = {}, references = { { uri = LIS } } }, expect.values(document))
    end)

    it("puts those of a HELD part after those of the headers", function()
      local held = ('<locationResponse xmlns="%s"><locationUriSet expires="%s"><locationURI>'
        .. "sip:x@example.org</locationURI></locationUriSet></locationResponse>")
        :format(xml.NAMESPACES.held, xml.TIME)
      assert.same({ { uri = LIS }, { uri = "sip:x@example.org", expires = xml.TIME } },
        decode(request({ "Geolocation: <" .. LIS .. ">", "c: application/held+xml" }, held))
          .references)
    end)
  end)

  it("allows routing only on a plain yes", function()
    local function routing(...)
      return with_headers("Geolocation: <" .. LIS .. ">", ...)
    end
    assert.is_nil(routing().routing_allowed)
    for value, allowed in pairs { yes = true, YES = true, no = false, y = false, [""] = false } do
      assert.equal(allowed, routing("Geolocation-Routing: " .. value).routing_allowed)
    end
    for _, values in ipairs { { "yes", "no" }, { "no", "yes" } } do
      local document =
        routing("Geolocation-Routing: " .. values[1], "Geolocation-Routing: " .. values[2])
      assert.is_false(document.routing_allowed)
      assert.same({ "error geolocation" }, expect.codes(document.findings))
    end
  end)

  it("counts lines from the start of the message, and lists findings in their order", function()
    local message = "\r\n" .. invite("<cid:b@example.org>,\r\n nowhere",
      part("a", xml.document("\r\n" .. xml.point("1,5 2,5"))),
      part("b", xml.document("\n\n" .. xml.point("3,5 4,5"))))
    local document, lines = decode(message), {}
    for i, finding in ipairs(document.findings) do
      lines[i] = finding.line
    end
    assert.same({ 3, 13, 20 }, lines)
    assert.is_nil(document.others[1].findings)
  end)

  it("fails when there is no location", function()
    for _, message in ipairs {
      "", "\r\n", "hello", request({}, ""), request({ "c: application/sdp" }, "v=0\r\n"),
      invite("<cid:a@example.org>", fixtures.SDP),
    } do
      assert.equal("line 1: the message has no location",
        expect.failure("no-location", decode(message)))
    end
  end)

  it("raises on a wrong argument or option", function()
    assert.error_matches(function() decode({}) end, "string expected")
    assert.error_matches(function() decode(PLAIN, { parts = {} }) end, 'unknown option "parts"')
  end)
end)

describe("a u behind the brackets of a geo URI", function()
  for value, want in pairs {
    ["<geo:1,2>;u=30"] = { "geo:1,2;u=30", 30, "moved inside" },
    ["<geo:1,2> ; loc-src=a.example ; U=2.5"] = { "geo:1,2;u=2.5", 2.5, "moved inside" },
    ["<geo:1,2;u=5>;u=30"] = { "geo:1,2;u=5", 5, "left out" },
    ["<geo:1,2>;u=far"] = { "geo:1,2", nil, "left out" },
    ["<geo:1,2>;u="] = { "geo:1,2", nil, "left out" },
  } do
    it("is reported: " .. value, function()
      local message = fixtures.request({ "Geolocation: " .. value }, "")
      local document = expect.success(pidflo.sip.decode(message))
      assert.same({ want[1], want[2] },
        { document.references[1].uri, document:select().shape.radius })
      local why = expect.failure("geolocation", pidflo.sip.decode(message, { strict = true }))
      expect.contains(why, want[3])
    end)
  end
end)
