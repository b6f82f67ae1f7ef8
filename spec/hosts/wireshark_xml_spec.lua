-- The bytes that XML fields highlight, and the messages of LoST and HELD.
local capture = require "examples.wireshark.capture"
local fixtures = require "spec.wireshark.fixtures"
local shell = require "spec.support.shell"
local support = require "spec.hosts.wireshark_support"

local function from_hex(hex)
  return (hex:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end))
end

--- The bytes of each wanted field. Without a frame, they are those that PDML quotes.
local function highlighted(wanted, items, frame)
  local found = {}
  for name in pairs(wanted) do
    local pieces = {}
    for i, item in ipairs(items["pidflo." .. name] or {}) do
      pieces[i] = frame and frame:sub(item.pos + 1, item.pos + item.size) or from_hex(item.value)
    end
    found[name] = pieces[1] and table.concat(pieces, "|") or false
  end
  return found
end

local function over_tcp(port, text, segment_size)
  return capture.tcp(support.route(port), { text }, segment_size or 60000)
end

describe("the Wireshark plugin", function()
  for _, case in ipairs(fixtures.cases) do
    local what, header, body, wanted = case[1], "Content-Type: " .. case[2], case[3], case[4]
    it("highlights each field in " .. what, function()
      local frames = over_tcp(80, support.http(body, header))
      if not case.http_only then frames[5] = support.sip_frame(body, header) end
      local packets = support.dissect(frames)
      for i = 4, #frames do
        assert.same(wanted, highlighted(wanted, packets[i], not case.copies and frames[i]))
      end
    end)
  end

  it("highlights in data that Wireshark has reassembled or decompressed", function()
    local xml, wanted = fixtures.cases[1][3], fixtures.cases[1][4]
    local zipped, gzip = shell.run("gzip", xml).stdout, support.PIDF .. "\nContent-Encoding: gzip"
    for _, frames in ipairs {
      over_tcp(5060, support.sip("", "Subject: none") .. support.sip(xml), 300),
      over_tcp(80, support.http(zipped, gzip)), { support.sip_frame(zipped, gzip) },
    } do
      assert.same(wanted, highlighted(wanted, support.dissect(frames)[#frames]))
    end
  end)

  it("counts positions from the start of a decoded part", function()
    local xml, wanted = fixtures.cases[1][3], fixtures.cases[1][4]
    local part = support.PIDF .. "\r\nContent-Transfer-Encoding: base64\r\n\r\n"
      .. shell.run("base64", xml).stdout
    local headers = "Content-Type: multipart/mixed; boundary=b\nCookie: " .. ("a"):rep(2000)
    local frames = over_tcp(80, support.http(support.multipart { part }, headers))
    assert.same(wanted, highlighted(wanted, support.dissect(frames)[4], xml))
  end)

  it("adds one source of bytes for a decoded part, and none for a plain one", function()
    local wide = fixtures.FIND_SERVICE:gsub(".", "%0\0")
    local frames = { support.sip_frame(wide), support.sip_frame(fixtures.FIND_SERVICE) }
    assert.equal(1, select(2, support.run(frames, "-V -x"):gsub("\nDecoded XML %(", "")))
  end)

  describe("on LoST and HELD", function()
    local frames = {}
    for i, name in ipairs {
      "FIND_SERVICE", "MAPPING", "ERRORS", "HELD_REQUEST", "HELD_RESPONSE", "HELD_ERROR",
    } do
      local type = name:find("HELD") and "held" or "lost"
      frames[i] = over_tcp(80, support.http(fixtures[name],
        ("Content-Type: application/%s+xml"):format(type)))[4]
    end

    it("has fields for their locations, services, URIs and errors", function()
      for filter, numbers in pairs {
        ["pidflo.lost"] = "1 2 3 ",
        ["pidflo.held"] = "4 5 6 ",
        ["pidflo.location"] = "1 5 ",
        ['pidflo.lost.service == "urn:service:sos"'] = "1 2 ",
        ['pidflo.lost.type == "findService" && pidflo.lat == 12.5'] = "1 ",
        ['pidflo.lost.uri == "xmpp:bay@example.org" && pidflo.lost.number == "112"'] = "2 ",
        ['pidflo.lost.expires > "2031-01-01 00:00:00"'] = "2 ",
        ['pidflo.lost.error == "notFound" || pidflo.held.error == "timeout"'] = "3 6 ",
        ["pidflo.held.response_time == 800 && pidflo.held.exact == 1"] = "4 ",
        ['pidflo.uri contains "lis.example.org"'] = "5 ",
      } do
        local listed = support.run(frames, "-Y " .. shell.quote(filter))
        assert.equal(numbers, (listed:gsub(" *(%d+)[^\n]*\n", "%1 ")), filter)
      end
    end)

    it("sums them up in the Info column", function()
      local lines = support.run(frames, "")
      for _, text in ipairs {
        "[LoST: findService urn:service:sos] [Location: point 12.5 45.25]",
        "[LoST: findServiceResponse urn:service:sos at sip:bay@example.org, serviceSubstitution]",
        "[LoST: errors notFound, locationProfileUnrecognized]", "[HELD: error timeout]",
      } do
        assert.matches(text, lines, 1, true)
      end
    end)
  end)
end)
