local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local xml = require "spec.support.xml"

local sip, replace, success = pidflo.sip, xml.replace, expect.success
local entity, multipart, part = fixtures.entity, fixtures.multipart, fixtures.part
local invite, request, pidf, radii = fixtures.invite, fixtures.request, fixtures.pidf,
  fixtures.radii

local CIRCLE = { type = "circle", lat = 48.25, lon = 16.5, radius = 9 }
local REFERENCE = { locations = {}, references = { { uri = "https://lis.example.org/k7" } } }
local SDP, A = fixtures.SDP, part("a", pidf(1))
local ISUP = entity({ "Content-Type: application/isup", "X-Trunk: 4" }, "\1\0\r\n--\255\r")
local HEAD = 'f:  "A, B" <sip:a@example.org>\r\nSubject: one\r\n\ttwo'
local PLAIN = request({ HEAD, "Content-Type: application/sdp", "Content-Language: de" }, "v=0\r\n")

local function mixed(...)
  return request({ HEAD, "Content-Type: multipart/mixed;boundary=fence" }, multipart("fence", ...))
end

local function nest(kind, boundary, ...)
  return entity({ ("Content-Type: multipart/%s; boundary=%s"):format(kind, boundary) },
    multipart(boundary, ...))
end

local function types(message)
  local list = {}
  for i, each in ipairs(success(sip.parts(message))) do
    list[i] = each.content_type:match("/(%a+)")
  end
  return table.concat(list, " ")
end

describe("sip.parts and mime.parts", function()
  it("give every top-level part in the form that encode takes", function()
    local parts = sip.parts(mixed(ISUP, entity({ "X: 1", "X: 2" }, ""), nest("related", "in", A)))
    assert.same({
      { content_type = "application/isup", headers = { ["X-Trunk"] = "4" }, body =
        "\1\0\r\n--\255\r" },
      { content_type = "text/plain", headers = { X = "1, 2" }, body = "" },
      { content_type = "multipart/related; boundary=in", headers = {}, body = multipart("in", A) },
    }, parts)
    local written = sip.encode(REFERENCE, { parts = parts })
    assert.same(parts,
      pidflo.mime.parts(written.body, { content_type = written.headers["Content-Type"] }))
  end)

  it("give a plain body as one part, and no body as none", function()
    assert.same({ { content_type = "application/sdp", headers = { ["Content-Language"] = "de" },
      body = "v=0\r\n" } }, sip.parts(PLAIN .. "\r\n"))
    assert.same({ { content_type = "a/b", headers = {}, body = "\239\187\191x\ry" } },
      pidflo.mime.parts("\239\187\191x\ry", { content_type = "a/b" }))
    assert.same({ {} }, { sip.parts(request({}, "")) })
  end)

  it("fail rather than give half a body", function()
    expect.failure("cut-short", sip.parts(PLAIN:sub(1, -2)))
    expect.failure("cut-short", pidflo.mime.parts(multipart("fence", SDP, A):sub(1, -20)))
    expect.failure("limit", sip.parts(PLAIN, { max_size = 9 }))
    expect.failure("limit", pidflo.mime.parts(PLAIN, { max_size = 9 }))
  end)
end)

describe("sip.attach", function()
  it("makes a part of a plain body, with the headers that describe it", function()
    local message = success(sip.attach(replace(PLAIN, "Content-Type:", "c :"), CIRCLE))
    expect.contains(message, HEAD .. "\r\nGeolocation: <cid:")
    expect.contains(message,
      "\r\nContent-Type : application/sdp\r\nContent-Language: de\r\n\r\nv=0")
    assert.same({ { 9 }, "sdp pidf" }, { radii(sip.decode(message)), types(message) })
    assert.is_nil(sip.decode(message).findings)
  end)

  it("keeps a text that is only white space", function()
    local blank = request({ HEAD, "Content-Type: text/plain" }, " \r\n")
    assert.equal(blank, sip.strip(success(sip.attach(blank, CIRCLE))))
  end)

  it("adds to a mixed body in place, and puts any other kind inside one", function()
    local body = "Hello\r\n" .. multipart("fence", ISUP, SDP) .. "Goodbye"
    local message = sip.attach(request({ "c: multipart/mixed;boundary=fence" }, body), CIRCLE)
    expect.contains(message, "\r\n\r\n" .. body:match("^(.*)%-%-fence%-%-") .. "--fence\r\n")
    assert.matches("</presence>%s*%-%-fence%-%-\r\nGoodbye$", message)
    assert.equal("alternative pidf",
      types(sip.attach(replace(mixed(SDP, SDP), "mixed", "alternative"), CIRCLE)))
  end)

  it("takes a new boundary if the location holds the old one, or that is wrong", function()
    local noted = { shape = CIRCLE, rules = { note_well = "x\n--fence\nA: b\n\n--fence--\ny" } }
    local given = request({ "c: multipart/mixed; x=1; boundary=fence", "Content-Language: de" },
      "Hello\r\n" .. multipart("fence", ISUP, SDP) .. "Goodbye")
    for _, message in ipairs { sip.attach(given, noted),
      (sip.attach(replace(given, "=fence", "=hedge"), noted)) } do
      assert.same({ "isup sdp pidf", noted.rules },
        { types(message), success(sip.decode(message, { strict = true })):select().rules })
      assert.matches(";x=1\r\nContent%-Language: de\r\n.*\r\n\r\nHello\r\n.*Goodbye$", message)
    end
  end)

  it("goes last, or replaces", function()
    local given = invite("<cid:a@example.org>\r\nGeolocation-Routing: yes", SDP, A)
    local twice = sip.attach(sip.attach(given, CIRCLE), CIRCLE, { source = "edge.example.org" })
    local document = sip.decode(twice)
    assert.same({ { 1, 9, 9 }, "edge.example.org" }, { radii(document), document.others[2].source })
    document = sip.decode(sip.attach(twice, CIRCLE, { replace = true }))
    assert.same({ { 9 }, true }, { radii(document), document.routing_allowed, document.findings })
  end)

  it("never gives two parts one Content-ID", function()
    local once = sip.attach(PLAIN, CIRCLE):gsub("Geolocation:[^\n]*\n", "")
    assert.same({ 9, 9 }, radii(sip.decode((sip.attach(once, CIRCLE)))))
    assert.equal(2, select(2, sip.attach(once, CIRCLE):gsub(once:match("ID: <(%x+)"), "")) + 1)
    expect.failure("content-id", sip.attach(mixed(A), CIRCLE, { content_id = "A@example.org" }))
    local named = sip.attach(PLAIN, CIRCLE, { content_id = "<a%b;c@example.org>" })
    expect.contains(named, "<cid:a%25b%3Bc@example.org>")
    assert.is_nil(sip.decode(named).findings)
  end)

  it("adds only a header for references, in the message's own line ends", function()
    assert.equal("BYE sip:a SIP/2.0\nVia: x\nGeolocation: <https://lis.example.org/k7>\n"
      .. "Content-Length: 0\n\n", sip.attach("BYE sip:a SIP/2.0\nVia: x\n\n", REFERENCE))
  end)

  it("may forbid routing, but never allows what the sender did not", function()
    for _, case in ipairs {
      { "Via: x", true, true }, { "Via: x", false, false },
        { "Geolocation-Routing: yes", false, false },
      { "Geolocation-Routing: no", true, false, "lost" },
        { "Geolocation: <sip:a>", true, nil, "lost" },
    } do
      local value, losses = { locations = { { shape = CIRCLE } }, routing_allowed = case[2] }, {}
      local document =
        sip.decode(sip.attach(request({ case[1] }, ""), value, { findings = losses }))
      assert.same({ case[3], case[4] and "routing_allowed" },
        { document.routing_allowed, losses[1] and losses[1].path, document.findings })
    end
  end)

  it("lets the no of any document win", function()
    local value = { locations = { { shape = CIRCLE } }, routing_allowed = true,
      others = { { locations = { { shape = CIRCLE } }, routing_allowed = false } } }
    assert.is_false(sip.decode(sip.attach(PLAIN, value)).routing_allowed)
    assert.equal("no", sip.encode(value).headers["Geolocation-Routing"])
  end)

  it("lets no value or option add a header", function()
    local EVIL = "a.example\r\nRoute: <sip:x>"
    expect.failure("header", sip.attach(PLAIN, CIRCLE, { source = EVIL }))
    expect.failure("header", sip.attach(PLAIN, CIRCLE, { source = "" }))
    expect.failure("content-id", sip.attach(PLAIN, CIRCLE, { content_id = EVIL }))
    expect.failure("uri", sip.attach(PLAIN, { references = { { uri = "sip:" .. EVIL } } }))
    expect.failure("range", sip.attach(PLAIN, { lat = 91, lon = 0 }))
    expect.failure("not-carried",
      sip.attach(PLAIN, { shape = CIRCLE, elin = "1" }, { strict = true }))
  end)

  it("writes nothing that the reader would refuse", function()
    local deep = SDP
    for level = 1, 7 do
      deep = nest("related", "level" .. level, deep)
    end
    expect.failure("limit", sip.attach(replace(mixed(deep), "mixed", "related"), CIRCLE))
    expect.failure("limit", sip.attach(mixed(("\r\n--fence\r\n"):rep(1023)), CIRCLE))
  end)
end)

describe("sip.strip", function()
  it("undoes attach byte for byte, and leaves a message without a location alone", function()
    for _, message in ipairs { PLAIN, mixed(ISUP, SDP), request({ HEAD }, ""),
      replace(mixed(SDP, SDP), "mixed", "alternative"),
      request({ "c: application/pidf+xml" }, xml.presence(xml.tuple "<basic>open</basic>")) } do
      assert.equal(message, sip.strip(message))
      assert.equal((message:gsub("\nc:", "\nContent-Type:")),
        sip.strip(success(sip.attach(message, CIRCLE))))
    end
  end)

  local WIDE = "\255\254" .. pidf():gsub(".", "%0\0")
  for name, hidden in pairs {
    ["in base64"] = part("x", fixtures.base64(pidf()), "Content-Transfer-Encoding: base64"),
    ["under a vague type"] = entity({ "Content-Type: text/plain" }, pidf()),
    ["in UTF-16 under no type"] = entity({}, WIDE),
    ["under the type that a header points at"] = replace(A, "pidf+xml", "x-place"),
    ["that is broken"] = part("x", "<presence"),
    ["that is compressed"] = part("x", "\31\139", "Content-Encoding: gzip"),
    ["in an extension"] = part("x", xml.presence(xml.element("v:x", xml.point()))),
    ["nested"] = nest("related", "one", nest("mixed", "two", A, A)),
    ["in CPIM"] = entity({ "Content-Type: message/cpim" }, "To: x\r\n\r\n" .. A),
  } do
    it("removes a location " .. name, function()
      local headers =
        "Geolocation: <cid:a@example.org>,\r\n <sip:x>\r\ngeolocation-routing: yes\r\n"
      assert.equal(mixed(ISUP, SDP),
        sip.strip(replace(mixed(ISUP, hidden, SDP), "Subject", headers .. "Subject")))
    end)
  end

  it("keeps what stands beside a nested location", function()
    assert.equal(mixed(ISUP, SDP), sip.strip(mixed(ISUP, nest("related", "in", A, SDP))))
    assert.equal(mixed(nest("related", "in", ISUP, SDP)),
      sip.strip(mixed(nest("related", "in", ISUP, A, SDP))))
    local function cpim(inner) return request({ "c: message/cpim" }, "To: x\r\n\r\n" .. inner) end
    assert.equal(cpim(SDP), sip.strip(cpim(nest("mixed", "in", SDP, A))))
  end)

  it("lets no part's header become the message's", function()
    assert.equal(request({ HEAD, "Content-Type: text/plain" }, "hi"),
      sip.strip(mixed(entity({ "Route: <sip:x>", "l: 9" }, "hi"), A)))
  end)

  it("keeps the SDP that a wrong pointer names", function()
    local named = replace(SDP, "\r\n\r\n", "\r\nContent-ID: <s>\r\n\r\n")
    assert.equal("sdp", types(sip.strip(invite("<cid:s>", named, A))))
  end)

  it("removes what only shows once a part has become the body", function()
    local hidden = part("x", fixtures.base64(pidf()), "Content-Transfer-Encoding: base64")
    local message =
      sip.strip(mixed(entity({ "Content-Type: a/b" }, multipart("in", hidden, SDP)), A))
    assert.equal("sdp", types(message))
  end)

  it("cleans the URI of a Contact", function()
    local function contact(query) return request({ "m: <sip:a?x=y>, <sip:b" .. query .. ">;q=1" },
      "") end
    local function escape(text)
      return (text:gsub("[^%w]", function(c) return ("%%%02X"):format(c:byte()) end))
    end
    assert.equal(contact "", sip.strip(contact("?body=" .. escape(pidf()))))
    assert.equal(contact "?Subject=a%20b",
      sip.strip(contact "?Geolocation=%3Csip:x%3E&Subject=a%20b"))
    assert.equal(contact "?Content-Type=application/sdp&body=v%3D0%0D%0As%3Dharbour%0D%0A",
      sip.strip(
      contact("?c=multipart/mixed%3Bboundary%3Dfence&body=" .. escape(multipart("fence", SDP, A)))))
    expect.failure("cut-short", sip.strip(contact("?l=9999&body=" .. escape(pidf()))))
  end)

  it("leaves a signed part alone, and refuses what it cannot see into", function()
    local signed = nest("signed", "in", SDP, ISUP)
    assert.equal(mixed(signed, SDP), sip.strip(mixed(signed, A, SDP)))
    expect.failure("protected", sip.strip(mixed(SDP, nest("signed", "in", A, ISUP))))
    expect.failure("protected", sip.strip(mixed(A, entity({ "c: application/pkcs7-mime" }, "0"))))
    expect.failure("transfer-encoding",
      sip.strip(mixed(entity({ "c: text/xml", "e: gzip" }, "\31"))))
  end)
end)

describe("a message that cannot be edited safely", function()
  local GOOD = mixed(SDP, A)
  for name, case in pairs {
    signed = { "protected", replace(GOOD, "multipart/mixed", "multipart/signed") },
    encrypted = { "protected", request({ "c: application/pkcs7-mime" }, "0\130") },
    ["signed by its Identity"] = { "protected", replace(GOOD, "Subject", "Identity-Info") },
    ["cut in its headers"] = { "cut-short", GOOD:sub(1, 60) },
    ["cut in its body"] = { "cut-short", GOOD:sub(1, -2) },
    ["cut, with no length"] = { "cut-short", GOOD:gsub("Content%-Length", "X"):sub(1, -30) },
    compressed = { "multipart",
      request({ "c: multipart/mixed;boundary=a", "e: gzip" }, "\31\139") },
    ["followed by another"] = { "content-length", GOOD .. GOOD },
    ["with CR for line ends"] = { "header", replace(GOOD, "\r\n", "\r") },
    ["that is none"] = { "header", pidf() },
  } do
    it("is refused: " .. name, function()
      expect.failure(case[1], sip.strip(case[2]))
      expect.failure(case[1], sip.attach(case[2], CIRCLE))
      expect.failure(case[1], sip.attach(case[2], CIRCLE, { replace = true }))
    end)
  end
end)

describe("any message", function()
  local function any_part(rng, depth, bodies)
    if depth < 3 and rng:chance(0.25) then
      local inner = {}
      for i = 1, rng:integer(1, 3) do
        inner[i] = any_part(rng, depth + 1, bodies)
      end
      return nest(rng:pick { "mixed", "related" }, "level" .. depth,
        (table.unpack or unpack)(inner))
    elseif rng:chance(0.35) then
      return rng:pick { A, part("b", fixtures.base64(pidf()), "Content-Transfer-Encoding: base64") }
    end
    bodies[#bodies + 1] = rng:bytes(rng:integer(1, 40)) .. rng:pick { "", "\r", "\n", "\r\n", "\0" }
    return entity({ rng:pick { "Content-Type", "c" } .. ": application/isup;\r\n v=1" },
      bodies[#bodies])
  end

  local function binary_bodies(parts, found)
    for _, each in ipairs(parts) do
      if each.content_type:find "^multipart" then
        binary_bodies(pidflo.mime.parts(each.body, { content_type = each.content_type }), found)
      elseif each.content_type == "application/isup; v=1" then
        found[#found + 1] = each.body
      end
    end
    return found
  end

  it("keeps its other parts and headers, and has a location just when it should", function()
    for seed = 1, 500 do
      local rng, bodies = random.new(seed), {}
      local head, body = any_part(rng, 0, bodies):match("^(.-)\r\n\r\n(.*)$")
      local given = request({ HEAD, head }, body)
      local attached = success(sip.attach(given, CIRCLE, { replace = rng:chance(0.3) }))
      assert.equal(9, success(sip.decode(attached, { strict = true })):select().shape.radius)
      for _, message in ipairs { attached, success(sip.strip(attached)), (sip.strip(given)) } do
        assert.same(bodies, binary_bodies(success(sip.parts(message)), {}))
        assert.equal(#message:match("\r\n\r\n(.*)$"), tonumber(message:match("Length: (%d+)")))
        expect.contains(message, "SIP/2.0\r\n" .. HEAD .. "\r\n")
        assert.equal(message == attached, sip.decode(message) ~= nil)
      end
    end
  end)
end)
