--- Times a LoST server's answer beside libxml2's bare tree parse of the request and of the answer.
--- AREAS names GeoJSON files; without it, a made-up country is measured.
local land = require "spec.support.land"
local peers = require "peers"
local pidflo = require "pidflo"
local race = require "spec.bench.race"
local random = require "spec.support.random"

local QUERIES = 2000

--- Circles of 50 m to 5 km, evenly by their logarithm, anywhere in any area.
local function circles(set)
  local rng, list = random.new(7), {}
  while #list < QUERIES do
    local lat, lon = rng:decimal(-60, 72, 6), rng:decimal(-179, 179, 6)
    if set:find { lat = lat, lon = lon } then
      local radius = math.floor(50 * 100 ^ rng:float())
      list[#list + 1] = { type = "circle", lat = lat, lon = lon, radius = radius }
    end
  end
  return list
end

local function mapping(area)
  return { uris = { ("sip:desk%d@example.org"):format(area.index) }, number = "911",
    names = { { text = "Answering point " .. area.index, lang = "en" } } }
end

local function compare(set, server, shapes, boundary)
  local requests, answers, bytes = {}, {}, 0
  for i, shape in ipairs(shapes) do
    requests[i] = assert(pidflo.lost.encode { type = "findService", service = "urn:service:sos",
      boundary = boundary, locations = { { shape = shape } } })
    answers[i] = server:answer(requests[i])
    bytes = bytes + #answers[i]
    assert(answers[i]:find(mapping(set:find(shape).area).uris[1], 1, true), answers[i])
    -- Lua 5.1 would find the very string again, and need not make it.
    answers[i] = answers[i] .. "\n"
  end
  local unit = { name = "libxml2", run = function()
    for i = 1, QUERIES do
      assert(peers.tree(requests[i]) and peers.tree(answers[i]))
    end
    return true
  end }
  local ours = { name = "pidflo", run = function()
    for i = 1, QUERIES do
      server:answer(requests[i])
    end
    return true
  end }
  race.run { unit, ours }
  print(("  by %-10s %7.0f bytes %8.2f us, both trees %8.2f us %7.2f")
    :format(boundary, bytes / QUERIES, ours.micros / QUERIES, unit.micros / QUERIES, ours.ratio))
end

local function measure(name, set)
  collectgarbage()
  local start = os.clock()
  local server = assert(pidflo.lost.server(set, { source = "lost.example.org", mapping = mapping }))
  print(("%s: %d areas, server made in %.0f ms")
    :format(name, #set.areas, 1e3 * (os.clock() - start)))
  local shapes = circles(set)
  compare(set, server, shapes, "reference")
  compare(set, server, shapes, "value")
end

print(("== findService on %s"):format(jit and jit.version or _VERSION))
for path in (os.getenv("AREAS") or ""):gmatch("%S+") do
  measure(path:match("[^/]*$"), assert(pidflo.areas.load(path)))
end
if (os.getenv("AREAS") or "") == "" then
  measure("a made-up country", assert(pidflo.areas.new(land.tiling(1, -120, 25, -70, 50, 55, 6))))
end
