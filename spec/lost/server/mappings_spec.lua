local expect = require "spec.support.expect"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local town = require "spec.support.lost_server"

local URI, SOURCE = "sip:desk@example.org", town.SOURCE

local function square(properties, west)
  return town.area(properties, { land.box(west or 0, 0, (west or 0) + 1, 1) })
end

local function make(properties, options)
  options = options or {}
  options.source = options.source or SOURCE
  return pidflo.lost.server(town.set(square(properties)), options)
end

local function mapping_at(server, position, service)
  local answer = town.ask(server, town.find(town.point(position or "0.5 0.5"), service))
  local mapping = expect.values(answer.mappings[1])
  mapping.boundary_reference = nil
  return mapping
end

describe("the mappings of a LoST server", function()
  teardown(town.judge_answers)

  it("come from the properties, by either name and in any case", function()
    local service = "urn:emergency:service:responder.psap"
    for _, properties in ipairs {
      { Service = service, URI = URI, name = "A & <B>", number = 911, ID = "k 7",
        updated = "2030-01-01T02:00:00+02:00", expires = "2031/02/03" },
      { ServiceURN = service, serviceuri = URI, DsplayName = "A & <B>", ServiceNum = "9-1-1",
        NGUID = "k 7", DateUpdate = 1893456000000, EXPIRE = "2031-02-03 01:00:00+01", id = 4,
        name = "other", Name = "another" },
    } do
      local server = expect.success(make(properties))
      local mapping = mapping_at(server, nil, service)
      assert.equal("A & <B>", table.remove(mapping.names).text)
      assert.same({ service = service, uris = { URI }, names = {}, number = "911", source = SOURCE,
        source_id = "k 7", last_updated = "2030-01-01T00:00:00Z",
        expires = "2031-02-03T00:00:00Z" }, mapping)
      assert.is_nil(server.findings)
    end
  end)

  it("need only a URI", function()
    local mapping = mapping_at(make { uri = { URI, "tel:112" }, name = " ", Expire = "" })
    assert.same({ town.SOS, { URI, "tel:112" }, URI },
      { mapping.service, mapping.uris, mapping.names[1].text })
    assert.near(os.time(), pidflo.time(mapping.last_updated), 60)
    assert.equal("NO-CACHE", mapping_at(make { uri = URI, expires = "No-Cache " }).expires)
  end)

  it("each have an id of their own", function()
    local features, ids = {}, {}
    for i, id in ipairs { 7, "7", "b", false } do
      features[i] = square({ uri = URI }, i)
      features[i].id = id or nil
    end
    local server = pidflo.lost.server(town.set((table.unpack or unpack)(features)),
      { source = SOURCE })
    for i = 1, 4 do
      ids[i] = mapping_at(server, "0.5 " .. i .. ".5").source_id
    end
    assert.same({ "7", "features[2]", "b", "features[4]" }, ids)
  end)

  it("do not share an id that their properties repeat", function()
    local server = pidflo.lost.server({ town.set(square { uri = URI, id = 0 }),
      town.set(square({ uri = URI, id = 0 }, 1)) }, { source = SOURCE })
    assert.same({ "0", "[2].features[1]" },
      { mapping_at(server).source_id, mapping_at(server, "0.5 1.5").source_id })
    assert.same({ "warning value" }, expect.codes(server.findings))
  end)

  it("do not expire in 1970 for a number that is no milliseconds", function()
    for _, number in ipairs { 0, 20310506, 1935817689 } do
      local server = make { uri = URI, Expire = number }
      assert.equal(town.NOW + 86400, pidflo.time(mapping_at(server).expires))
      assert.same({ "warning time" }, expect.codes(server.findings))
    end
  end)

  it("survive any text, and say what was mended", function()
    local server = expect.success(make { uri = "sip:a&b@example.org", name = "]]>\0\255\"'",
      number = "call us", updated = "soon", expires = 1e300, id = true })
    local mapping = mapping_at(server)
    assert.same({ "]]>\239\191\189\239\191\189\"'", "sip:a&b@example.org" },
      { mapping.names[1].text, mapping.uris[1], mapping.number })
    assert.same({ "warning text", "warning value", "warning field-type", "warning time",
      "warning time" }, expect.codes(server.findings))
    assert.equal("features[1].properties.name", server.findings[1].path)
  end)

  it("come from a function, whose table stays as it was", function()
    local given = { uris = { URI }, names = { { text = "Havn", lang = "da" } },
      source = "origin.example.org", expires = "2031-01-01T01:00:00+01:00" }
    local before = expect.values(given)
    local mapping = mapping_at(make({ desk = given },
      { mapping = function(area) return area.properties.desk end }))
    assert.same({ given.names, "origin.example.org", "2031-01-01T00:00:00Z" },
      { mapping.names, mapping.source, mapping.expires })
    assert.same(before, given)
  end)

  it("are refused, by their place, if they could not route a call", function()
    local function own(mapping) return make({}, { mapping = function() return mapping end }) end
    local function refused(place, server, message)
      assert.is_nil(server)
      assert.equal(place, message:sub(1, #place))
    end
    refused("features[1].uris", make { name = "No desk" })
    for _, uri in ipairs { "desk", "sip:\0", 7, true } do
      refused("features[1].uris", make { uri = uri })
    end
    refused("features[1].service", make { uri = URI, service = "police station" })
    refused("features[1]: ", own(nil))
    refused("features[1].uri", own { uri = URI })
    refused("features[1].number", own { uris = { URI }, number = "x" })
    refused("features[1].boundary", own { uris = { URI }, boundary = { civic = { { A3 = "a" } } } })
    refused("features[1].names[1]", own { uris = { URI }, names = { { lang = "en" } } })
    refused("default.uris", make({ uri = URI }, { default = {} }))
    refused("source", make({ uri = URI }, { source = 'a"b' }))
    refused("[2].features[1].uris",
      pidflo.lost.server({ town.set(town.features()), town.set(square {}) }, { source = SOURCE }))
  end)

  it("raise for wrong arguments", function()
    local set = town.set(town.features())
    for _, sets in ipairs { "a", {}, { set, {} }, { areas = set.areas } } do
      assert.error_matches(function() pidflo.lost.server(sets, { source = SOURCE }) end, "#1")
    end
    assert.error_matches(function() pidflo.lost.server(set) end, "source")
    assert.error_matches(function() make({}, { sauce = 1 }) end, "sauce")
    assert.error_matches(function() town.server():answer("", "now") end, "number expected")
    assert.error_matches(function() town.server().answer("<a/>") end, "bad self")
  end)

  it("outlive the list of sets, and a sorted list of areas", function()
    local sets = { town.set(town.features()) }
    table.sort(sets[1].areas, function(a, b) return a.index > b.index end)
    local server = pidflo.lost.server(sets, { source = SOURCE })
    sets[1] = nil
    collectgarbage()
    collectgarbage()
    assert.equal("West", mapping_at(server, "0.2 0.2").names[1].text)
    assert.equal("the LoST server " .. SOURCE, tostring(server))
  end)
end)
