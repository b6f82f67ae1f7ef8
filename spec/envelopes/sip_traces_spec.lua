-- What sip.strip does about locations that sip.decode does not read.
local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local sip = require "pidflo.sip"
local xml = require "spec.support.xml"

local entity, multipart, request = fixtures.entity, fixtures.multipart, fixtures.request
local SDP, PIDF = fixtures.SDP, fixtures.pidf():gsub("^<%?.-%?>%s*", "")
local HEADER = "Geolocation: <geo:48.25,16.5>"

local function typed(content_type, body, ...)
  return entity({ "Content-Type: " .. content_type, ... }, body)
end

local function mixed(...)
  return request({ "Content-Type: multipart/mixed;boundary=fence" }, multipart("fence", SDP, ...))
end

local function call(headers, ...)
  return request({ headers .. "Content-Type: multipart/mixed;boundary=in" }, multipart("in", ...))
end

local function escape(text)
  return (text:gsub("[^%w]", function(c) return ("%%%02X"):format(c:byte()) end))
end

describe("sip.attach", function()
  it("keeps junk after the length out of the part that an XML body becomes", function()
    local message = request({ "Content-Type: application/pidf+xml" }, PIDF) .. "junk"
    local attached = assert(sip.attach(message, { lat = 1, lon = 2 }))
    expect.success(sip.decode(attached, { strict = true }))
    assert.same({ PIDF, "--\r\njunk" }, { sip.parts(attached)[1].body, attached:sub(-8) })
  end)
end)

describe("sip.strip", function()
  local LOCATED = call("Geolocation: <cid:a@example.org>\r\n", SDP, fixtures.part("a", PIDF), SDP)
  local SOAP = '<s:Envelope xmlns:s="urn:example:soap"><s:Body>%s</s:Body></s:Envelope>'
  local BASE64 = "Content-Transfer-Encoding: base64"

  it("cleans an enclosed message, and keeps the rest of it", function()
    for _, kind in ipairs { "message/sip", "message/sipfrag", "Message/RFC822" } do
      assert.equal(mixed(typed(kind, call("", SDP, SDP))), sip.strip(mixed(typed(kind, LOCATED))))
    end
    assert.equal(mixed(typed("message/sipfrag", "SIP/2.0 200 OK\r\nCSeq: 1 INVITE\r\n\r\n")),
      sip.strip(mixed(typed("message/sipfrag",
        "SIP/2.0 200 OK\r\n" .. HEADER .. "\r\nCSeq: 1 INVITE\r\n"))))
  end)

  for name, hidden in pairs {
    ["SOAP"] = typed("application/soap+xml", SOAP:format(PIDF)),
    ["SOAP that is cut"] = typed("application/soap+xml", SOAP:format(PIDF):sub(1, -9)),
    ["SOAP that quotes it"] =
      typed("application/soap+xml", SOAP:format((PIDF:gsub("<", "&lt;"):gsub(">", "&gt;")))),
    ["a location URI in SOAP"] = typed("application/soap+xml", SOAP:format(
      '<locationResponse xmlns="urn:ietf:params:xml:ns:geopriv:held">'
        .. '<locationUriSet expires="2031-05-06T07:00:00Z"><locationURI>https://a.example/7'
        .. "</locationURI></locationUriSet></locationResponse>")),
    ["UTF-16"] = typed("application/x-a+xml", "\255\254" .. PIDF:gsub(".", "%0\0")),
    ["base64"] = typed("application/x-a", fixtures.base64(PIDF), BASE64),
    ["an encoded message"] = typed("message/sip", fixtures.base64(LOCATED), BASE64),
    ["a patch"] = typed("application/pidf-diff+xml",
      '<pidf-diff><replace sel="*/gp:geopriv//gml:pos/text()">1 2</replace></pidf-diff>'),
    ["GeoJSON"] = typed("application/geo+json", '{"type":"Point","coordinates":[2,1]}'),
    ["an external body"] = typed('message/external-body;access-type=URL;URL="https://a.example/7"',
      typed("application/pidf+xml", "")),
  } do
    it("removes a part that has a location in " .. name, function()
      assert.equal(mixed(SDP), sip.strip(mixed(hidden, SDP)))
    end)
  end

  it("cleans any SIP URI in a header", function()
    for _, name in ipairs { "Refer-To", "History-Info" } do
      local function with(query)
        return request({ name .. ": <sip:b?Reason=x" .. query .. ">" }, "")
      end
      assert.equal(with "", sip.strip(with "&Geolocation=%3Cgeo:1,2%3E"))
      assert.equal(with "", sip.strip(with("&body=" .. escape(PIDF))))
    end
  end)

  it("cleans the Request-URI, in an enclosed message too", function()
    local function to(query)
      return "INVITE sip:b@example.org" .. query .. " SIP/2.0\r\nCall-ID: 7\r\n\r\n"
    end
    local located = to "?Geolocation=%3Cgeo:1,2%3E"
    assert.equal(to "", sip.strip(located))
    assert.equal(to "?Reason=x", sip.strip(to("?Reason=x&body=" .. escape(PIDF))))
    assert.equal(to "?Reason=x&body=hi", sip.strip(to "?Reason=x&body=hi"))
    assert.equal(mixed(typed("message/sip", to "")),
      sip.strip(mixed(typed("message/sip", located))))
  end)

  it("takes the header off a part, and off CPIM", function()
    local function cpim(header)
      return typed("message/cpim", "To: x\r\n" .. header .. "\r\n" .. SDP)
    end
    assert.equal(mixed(typed("a/b", "hi"), cpim ""),
      sip.strip(mixed(typed("a/b", "hi", HEADER), cpim(HEADER .. "\r\n"))))
  end)

  it("leaves alone what only speaks of locations", function()
    for _, harmless in ipairs {
      typed("message/sipfrag", "SIP/2.0 100 Trying"),
      typed("message/sipfrag", "INVITE sip:a SIP/2.0\r\nContent-Length: 99\r\n"),
      typed("message/rfc822", "Subject: sums\r\n\r\n1 < 2"),
      typed("application/soap+xml", SOAP:format "<a/>"),
      typed("application/simple-filter+xml",
        '<filter-set><ns-binding urn="urn:ietf:params:xml:ns:pidf:geopriv10"/></filter-set>'),
      typed("text/plain", HEADER .. " and a geopriv with its location-info"),
      typed("application/sdp", "\31\139", "Content-Encoding: gzip"),
    } do
      local message = xml.replace(mixed(harmless), "\r\nContent-Length",
        "\r\nCall-Info: <https://a.example/?body=%3Cb%3E>\r\nContent-Length")
      assert.equal(message, sip.strip(message))
    end
  end)

  it("refuses a location that is mixed with other text", function()
    local TYPE, ONE_LINE = "Content-Type: multipart/mixed;boundary=fence", PIDF:gsub("%s+", " ")
    for place, message in pairs {
      ["the part"] = mixed(typed("text/plain", "I am here: " .. PIDF)),
      ["the preamble"] = request({ TYPE }, "See " .. PIDF .. "\r\n" .. multipart("fence", SDP)),
      ["the epilogue"] = request({ TYPE }, multipart("fence", SDP) .. PIDF),
      ["a header"] = mixed(typed("a/b", "hi", "X-Place: " .. ONE_LINE)),
    } do
      expect.contains(expect.failure("content-type", sip.strip(message)), place)
    end
  end)

  it("refuses what it cannot see into, or must not change", function()
    for _, kind in ipairs { "message/sipfrag", "application/soap+xml" } do
      expect.failure("transfer-encoding", sip.strip(mixed(typed(kind, "\31\139", "e: gzip"))))
    end
    expect.failure("protected", sip.strip(mixed(typed("multipart/signed;boundary=s",
      multipart("s", typed("message/sipfrag", HEADER), typed("a/signature", "0"))))))
  end)

  it("counts enclosed messages against the limits", function()
    expect.failure("limit", sip.strip(mixed(("Content-Type: message/sip\r\n\r\n"):rep(99) .. "x")))
    local many = typed("message/sip", call("", ("\r\n--in\r\n"):rep(600)))
    expect.success(sip.strip(mixed(many)))
    expect.failure("limit", sip.strip(mixed(many, many)))
  end)
end)
