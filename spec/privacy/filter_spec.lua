local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local traces = require "spec.privacy.traces"

local filter = pidflo.privacy.filter
local OPEN = { retransmission_allowed = true }

local function at(lat, rules, extensions)
  return { shape = { lat = lat, lon = 2 }, rules = rules, extensions = extensions }
end

local function tag(within, text)
  return { within = within, xml = '<v:tag xmlns:v="urn:example:v">' .. text .. "</v:tag>" }
end

describe("privacy.filter", function()
  it("keeps the references of a document that has nothing else", function()
    local a, b, c = { uri = "sip:a" }, { uri = "sip:b" }, { uri = "sip:c" }
    local got = filter { locations = {}, references = { a }, others = {
      { locations = { at(1, OPEN) }, references = { b } },
      { locations = {}, references = { c } },
    } }
    assert.same({ a, b, c }, got.references)
  end)

  it("removes an entity that is the position of a removed location", function()
    assert.is_nil(filter({ entity = "geo:1,2", locations = { at(1), at(3, OPEN) } }).entity)
  end)

  it("does not allow routing for a document that forbade it", function()
    local given = { locations = { at(1) }, routing_allowed = true,
      others = { { locations = { at(3, OPEN) }, routing_allowed = false } } }
    assert.is_false(filter(given).routing_allowed)
    assert.is_false(pidflo.privacy.obscure(given, { radius = 9 }).routing_allowed)
  end)

  it("keeps what policy allows, and no trace of the rest", function()
    local rng, kept, removed = random.new(61), 0, 0
    for _ = 1, 300 do
      local document, now, retransmit = generate.document(rng), generate.time(rng), rng:chance(0.5)
      document.others = { generate.document(rng) }
      local allowed, secrets = {}, {}
      for _, each in ipairs { document, document.others[1] } do
        for _, location in ipairs(each.locations) do
          local policy = pidflo.policy(location, now)
          if not policy.expired and (policy.retransmission_allowed or not retransmit) then
            allowed[#allowed + 1] = location.id
          else
            secrets[#secrets + 1] = location
          end
        end
      end
      for _, location in ipairs(secrets) do
        location.shape, location.relative, location.method = traces.SHAPE, nil, traces.WORD
        document.extensions = { tag("presence", traces.WORD) }
        document.references = { { uri = "https://lis.example.org/" .. traces.WORD } }
        document.locations[1].extensions = { tag("status", traces.WORD) }
        document.findings = { { message = traces.WORD } }
      end
      local before = expect.values(document)
      local result, ids = filter(document, { now = now, retransmit = retransmit }), {}
      assert.same(before, expect.values(document))
      for _, each in ipairs { result, result and result.others and result.others[1] } do
        for _, location in ipairs(each.locations) do
          ids[#ids + 1] = location.id
        end
      end
      assert.same(allowed, ids)
      if result then
        assert.same({}, traces.found(result))
        kept, removed = kept + #ids, removed + #secrets
      end
    end
    assert.is_true(kept > 100 and removed > 100)
  end)

  it("leaves a document whole if all may pass", function()
    local document = expect.rewritten { entity = "pres:ida@example.org",
      extensions = { tag("presence", "a") }, locations = { at(1, OPEN, { tag("tuple", "b") }) } }
    document.references = { { uri = "https://lis.example.org/1" } }
    assert.same(document, filter(document))
    assert.equal(1, filter(document):select().shape.lat)
  end)

  it("keeps only a location's own extensions once another is removed", function()
    local own = tag("geopriv", "a")
    local result = filter { locations = { at(1, OPEN, { own, tag("tuple", "b") }), at(2) } }
    assert.same({ own }, result.locations[1].extensions)
  end)

  it("lets the first document that is left lead", function()
    local result = filter { entity = "pres:a@example.org", routing_allowed = false,
      locations = { at(1) }, others = { { locations = { at(2, OPEN) } } } }
    assert.same({ 2, false }, { result.locations[1].shape.lat, result.routing_allowed })
    assert.same({}, { result.entity, result.others })
  end)

  it("takes a geo: reference for a position without rules", function()
    local document = { locations = { at(1, OPEN) }, references = { { uri = "GEO:3,4" } } }
    assert.is_nil(filter(document).references)
    assert.same(document.references, filter(document, { retransmit = false }).references)
  end)

  it("drops XML with a geopriv of its own", function()
    local location = at(1, OPEN, { tag("geopriv", "<v:geopriv>3 4</v:geopriv >") })
    location.provided_by = '<geopriv xmlns="urn:example:v">3 4</geopriv>'
    local result = filter(location).locations[1]
    assert.same({}, { result.extensions, result.provided_by })
  end)

  it("lets nothing through on rules that cannot be read", function()
    for code, rules in pairs {
      ["time"] = { retransmission_allowed = true, retention_expiry = "soon" },
      ["field-unknown"] = { retransmission_allowed = true, retention_expires = 0 },
      ["field-type"] = { retransmission_allowed = "no" },
    } do
      expect.failure(code, filter(at(1, rules), { retransmit = false }))
    end
    local rules = { retransmission_allowed = true, retention_expiry = "2001-01-01T00:00:00Z" }
    local damaged = pidflo.decode((pidflo.encode(at(1, rules)):gsub("2001%-01", "January")))
    expect.contains(expect.failure("no-answer", filter(damaged)), "cannot be read")
  end)

  describe("after a decoder has left something out", function()
    local OLD, NEW = "2001-01-01T00:00:00Z", "2999-01-01T00:00:00Z"
    local function until_(time)
      return { retransmission_allowed = true, retention_expiry = time }
    end
    local function damaged(location, pattern, replacement)
      local text, count = pidflo.encode(location):gsub(pattern, replacement)
      assert.is_true(count > 0)
      return assert(pidflo.decode(text))
    end
    local function from_json(rule)
      return assert(pidflo.parse('{"locations":[{"shape":{"lat":1,"lon":2},'
        .. '"rules":{"retransmission_allowed":true,' .. rule .. "}}]}"))
    end
    local function stamped(owner, rules)
      return { owner = owner, timestamp = OLD, shape = { lat = 1, lon = 2 }, rules = rules }
    end

    it("holds back a location whose expiry may have been among it", function()
      local crowd = ('<tuple id="1"><status/></tuple>'):rep(150)
      local crowded = pidflo.encode(at(1, until_(OLD))):gsub("2001%-01", "January")
      for _, document in ipairs {
        damaged(at(1, until_(OLD)), "retention%-expiry", "retention-expirey"),
        damaged(stamped("tuple", OPEN), "2001%-01", "January"),
        damaged(stamped("device", OPEN), "2001%-01", "January"),
        from_json('"retention-expiry":"' .. OLD .. '"'),
        from_json('"retention_expiry":true'),
        assert(pidflo.decode((crowded:gsub("<tuple", crowd .. "%0")))),
      } do
        expect.contains(expect.failure("no-answer", filter(document)), "cannot be read")
      end
    end)

    it("passes a location whose expiry is known all the same", function()
      expect.success(filter(damaged(stamped("tuple", until_(NEW)), "2001%-01", "January")))
      expect.success(filter(damaged(stamped("tuple", OPEN), "01T00", "01 00"), { now = OLD }))
      expect.success(filter(damaged(at(1, OPEN), ">true<", ">yes<")))
    end)

    it("goes by the earlier of two expiries", function()
      local second = "%0<gbp:retention-expiry>TIME</gbp:retention-expiry>"
      for first, other in pairs { [OLD] = NEW, [NEW] = OLD } do
        local document =
          damaged(at(1, until_(first)), "</gbp:retention%-expiry>", (second:gsub("TIME", other)))
        expect.contains(expect.failure("no-answer", filter(document)), "has expired")
      end
    end)
  end)

  it("says why nothing is left", function()
    local old = at(1, { retransmission_allowed = true, retention_expiry = 100 })
    assert.is_table(filter(old, { now = 99 }))
    expect.contains(expect.failure("no-answer", filter(old, { now = 100 })), "has expired")
    expect.contains(expect.failure("no-answer", filter { lat = 1, lon = 2 }), "passed on")
    expect.contains(expect.failure("no-answer", filter { locations = {} }), "there is no location")
    expect.failure("time", filter(old, { now = "noon" }))
    assert.error_matches(function() filter(old, { now = true }) end, '"now" must be a time')
  end)
end)
