local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local decode, request = pidflo.sip.decode, fixtures.request
local GOOD = fixtures.part("a", fixtures.pidf(1))

describe("the limits of a message", function()
  for noun, case in pairs {
    headers = { 16384, function(count)
      return request({ ("a:\r\n"):rep(count - 2) .. "c: application/pidf+xml" }, fixtures.pidf(1))
    end },
    parts = { 1024, function(count)
      return fixtures.invite("<cid:a@example.org>", ("\r\n--fence\r\n"):rep(count - 1) .. GOOD)
    end },
    ["Geolocation values"] = { 1024, function(count)
      return fixtures.invite(("<sip:a>,"):rep(count - 1) .. "<cid:a@example.org>", GOOD)
    end },
  } do
    it("include the number of " .. noun, function()
      local limit, message_of = case[1], case[2]
      assert.same({ 1 }, fixtures.radii(decode(message_of(limit))))
      expect.contains(expect.failure("limit", decode(message_of(limit + 1))),
        ("the %s are over the limit of %d"):format(noun, limit))
    end)
  end
end)

describe("the line of a finding", function()
  it("is right however far into the message it stands", function()
    for count = 0, 300, 23 do
      local message = request({ ("Via: x\r\n"):rep(count) .. "Geolocation: <sip:a>, nowhere" }, "")
      assert.equal(count + 2, decode(message).findings[1].line)
    end
  end)

  it("exists in a message that is cut short", function()
    local whole = fixtures.invite("<cid:a@example.org>", fixtures.SDP, GOOD)
    for size = 1, #whole - #fixtures.pidf(1) do
      local cut = whole:sub(1, size)
      local document, _, findings = decode(cut)
      for _, finding in ipairs(findings or document.findings) do
        assert.is_true(finding.line <= select(2, cut:gsub("\n", "")) + 1)
      end
    end
  end)
end)

describe("a Content-ID that several parts have", function()
  it("names the first, in any case", function()
    local function part(name, radius) return fixtures.part(name, fixtures.pidf(radius)) end
    assert.same({ 2, 1, 3, 4 }, fixtures.radii(decode(fixtures.invite("<cid:b@example.org>",
      part("c", 1), part("B", 2), part("b", 3), part("a", 4)))))
  end)
end)

describe("a folded header", function()
  it("goes on after a damaged line", function()
    local document = decode(request({ "Geolocation: <sip:a>,\r\n?!\r\n <sip:b>" }, ""))
    assert.same({ { uri = "sip:a" }, { uri = "sip:b" } }, document.references)
    assert.same({ "warning header" }, expect.codes(document.findings))
  end)
end)

describe("quoted-printable", function()
  it("may break a line inside an escape, and end in a soft break", function()
    local body = xml.document(xml.civic("<ca:A3>Z=C=\r\n3=BCri</ca:A3>")) .. "="
    local part = fixtures.part("a", body, "Content-Transfer-Encoding: quoted-printable")
    assert.equal("Züri", expect.success(pidflo.mime.decode(part)):select().civic.A3)
  end)
end)
