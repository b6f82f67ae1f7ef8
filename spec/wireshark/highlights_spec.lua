-- The bytes that the dissector gives each field of XML.
local fixtures = require "spec.wireshark.fixtures"
local generate = require "spec.support.generate"
local lost_fixtures = require "spec.lost.fixtures"
local mutate = require "spec.support.mutate"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local stand_in = require "spec.wireshark.stand_in"

local function assert_bytes(wanted, shown)
  local found = {}
  for name in pairs(wanted) do
    found[name] = shown.bytes[name] and table.concat(shown.bytes[name], "|") or false
  end
  assert.same(wanted, found)
end

describe("the dissector's highlights", function()
  for _, case in ipairs(fixtures.cases) do
    local what, type, body, wanted = case[1], case[2], case[3], case[4]
    it("are the bytes of each field in " .. what, function()
      local results = { stand_in.dissect("http", body, type) }
      if not case.http_only then
        results[2] = stand_in.dissect("sip", stand_in.sip(body, "Content-Type: " .. type))
      end
      for _, shown in ipairs(results) do
        assert_bytes(wanted, shown)
        assert.equal(case.copies or 0, shown.copies)
      end
    end)
  end

  it("are in the headers for what SIP conveys there, also beside a decoded copy", function()
    local headers = "Geolocation: <sip:a@example.org>;loc-src=lis.example.org,\r\n"
      .. " <sip:b@example.org>\r\nGeolocation-Routing: Yes\r\nContent-Type: application/held+xml"
    local wide = fixtures.HELD_RESPONSE:gsub(".", "%0\0")
    assert_bytes({
      uri = "sip:a@example.org|sip:b@example.org|https://lis.example.org/7",
      ["uri.source"] = "lis.example.org", routing_allowed = "Yes",
    }, stand_in.dissect("sip", stand_in.sip(wide, headers)))
  end)

  it("spell each number of generated documents", function()
    local rng, count = random.new(4), 0
    for i = 1, 100 do
      local xml = assert(pidflo.encode(generate.document(rng), { indent = i % 2 == 0 }))
      local shown = stand_in.dissect("xml", xml)
      for _, name in ipairs {
        "radius", "semi_major", "orientation", "height", "point.lat", "point.lon", "point.alt",
        "speed", "dynamic.orientation", "confidence", "offset.point.y", "reference.radius",
        "reference.heading", "alternate.radius", "map.scale.y",
      } do
        for n, value in ipairs(shown.values[name] or {}) do
          assert.equal(value, tonumber(shown.bytes[name][n]), name)
          count = count + 1
        end
      end
    end
    assert.is_true(count > 500)
  end)

  it("stay inside faulty XML", function()
    local rng, seeds, count = random.new(5), lost_fixtures.samples(), 0
    for _, case in ipairs(fixtures.cases) do
      if not case.copies and case[3]:find("^<") then seeds[#seeds + 1] = case[3] end
    end
    for _ = 1, tonumber(os.getenv("MUTATIONS")) or 1000 do
      local xml = mutate(rng, seeds[rng:integer(1, #seeds)], rng:integer(1, 3))
      if rng:chance(0.2) then xml = xml:sub(1, rng:integer(1, #xml)) end
      if stand_in.dissect("http", xml, "application/pidf+xml").info[1] then count = count + 1 end
    end
    assert.is_true(count > 500)
  end)
end)
