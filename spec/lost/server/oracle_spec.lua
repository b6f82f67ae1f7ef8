local land = require "spec.support.land"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local town = require "spec.support.lost_server"

local unpack = table.unpack or unpack
local SERVICES = { town.SOS, town.POLICE, town.POLICE .. ".traffic" }

local function any_shape(rng)
  local lat, lon, size = rng:float(39.8, 42.2), rng:float(9.8, 12.2), 50 * 1000 ^ rng:float()
  local step = size / 1e5
  return rng:pick {
    { type = "point", lat = lat, lon = lon },
    { type = "circle", lat = lat, lon = lon, radius = size },
    { type = "ellipse", lat = lat, lon = lon, semi_major = size, semi_minor = size / 3,
      orientation = rng:float(0, 180) },
    { type = "arcband", lat = lat, lon = lon, inner_radius = size / 2, outer_radius = size,
      start_angle = rng:float(0, 360), opening_angle = rng:float(10, 200) },
    { type = "polygon", points = { { lat = lat, lon = lon }, { lat = lat, lon = lon + step },
      { lat = lat + step, lon = lon } } },
  }
end

--- Tilings of several sizes that overlap and have gaps, dealt out to three sets. The oracles have
--- each service's features in one set, in the same order.
local function country(rng)
  local dealt, by_service, sets, oracles = { {}, {}, {} }, { {}, {}, {} }, {}, {}
  for layer = 1, 5 do
    local tiling = land.tiling(rng:integer(1, 1e6), 10, 40, 12, 42, layer + 2, 6)
    for _, feature in ipairs(tiling.features) do
      feature.properties = { uri = ("sip:%d/%s@example.org"):format(layer, feature.id),
        level = rng:integer(1, 3) }
      feature.properties.service = SERVICES[feature.properties.level]
      if rng:chance(0.7) then table.insert(rng:pick(dealt), feature) end
    end
  end
  for i, features in ipairs(dealt) do
    sets[i] = town.set(unpack(features))
    for _, feature in ipairs(features) do
      table.insert(by_service[feature.properties.level], feature)
    end
  end
  for i, features in ipairs(by_service) do
    oracles[i] = town.set(unpack(features))
  end
  return assert(pidflo.lost.server(sets, { source = town.SOURCE })), oracles
end

describe("a LoST server, beside set:find", function()
  teardown(town.judge_answers)

  for seed = 1, 3 do
    it("picks the same area from a list of sets, seed " .. seed, function()
      local rng, seen = random.new(seed), {}
      local server, oracles = country(rng)
      for _ = 1, 200 do
        local shape, asked, match = any_shape(rng), rng:integer(1, 3), nil
        for level = asked, 1, -1 do
          match = match or oracles[level]:find(shape)
        end
        local answer = town.ask(server, assert(pidflo.lost.encode { type = "findService",
          service = SERVICES[asked], boundary = "value", locations = { { shape = shape } } }))
        local remark = (answer.errors or answer.warnings or { { type = "none" } })[1].type
        seen[remark] = true
        if match then
          local own, mapping = match.area.properties, answer.mappings[1]
          assert.same({ own.uri, own.service }, { mapping.uris[1], mapping.service })
          assert.equal(own.level == asked and "none" or "serviceSubstitution", remark)
          assert.near(match.probability,
            pidflo.areas.new(mapping.boundary.geometry):find(shape).probability, 0.1)
        else
          assert.equal("notFound", remark)
        end
      end
      assert.same({ none = true, notFound = true, serviceSubstitution = true }, seen)
    end)
  end

  it("answers damaged requests with valid messages", function()
    local rng, server, seen = random.new(9), town.server(), {}
    for _ = 1, 1500 do
      local request = rng:pick(town.REQUESTS)
      local at = rng:integer(1, #request)
      local patch = rng:pick { "", " ", "&lt;", "\194\160", "9", "&#9;", "%", rng:bytes(1) }
      request = request:sub(1, at) .. patch .. request:sub(at + rng:integer(1, 3))
      seen[town.ask(server, request).type] = 1
    end
    assert.same({ errors = 1, findServiceResponse = 1, listServicesResponse = 1,
      listServicesByLocationResponse = 1 }, seen)
  end)
end)
