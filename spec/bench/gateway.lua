--- Loads the example gateway with wrk. `make bench-gateway` runs it.
--- AREAS names a GeoJSON file, and DURATION the seconds of one turn.
local gateway = require "spec.support.gateway"
local json = require "pidflo.internal.json"
local land = require "spec.support.land"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local shell = require "spec.support.shell"

local SECONDS, ROUNDS, CALLS = tonumber(os.getenv("DURATION")) or 2, 5, 5000

--- The file's areas, or as many as a large country has counties. /lost needs a URI for each.
local function write_areas(source, path)
  local collection = source ~= "" and assert(json.decode(shell.read(source)))
    or land.tiling(1, -125, 25, -67, 49, 56, 8)
  for i, feature in ipairs(collection.features) do
    feature.properties = type(feature.properties) == "table" and feature.properties or {}
    feature.properties.uri = ("sip:desk%d@example.org"):format(i)
  end
  return shell.write(path, json.encode(collection))
end

--- Circles of 50 m to 5 km near the borders of areas picked at random, one to a line: a file of
--- documents, and one of LoST requests.
local function write_calls(areas, path)
  local set, rng, calls = assert(pidflo.areas.load(areas)), random.new(1), {}
  local outlines, requests = {}, {}
  for _, area in ipairs(set.areas) do
    local geometry = set:boundary(area).geometry
    outlines[#outlines + 1] = geometry and geometry.coordinates[1][1]
  end
  local function any(list) return list[math.floor(rng:float(0, #list)) + 1] end
  while #calls < CALLS do
    local vertex = any(any(outlines))
    local shape = { type = "circle", radius = math.floor(50 * 100 ^ rng:float(0, 1)),
      lat = vertex[2] + rng:float(-0.02, 0.02), lon = vertex[1] + rng:float(-0.02, 0.02) }
    if set:find(shape) then
      local location = { shape = shape, method = "GPS", confidence = 90, timestamp = os.time() }
      calls[#calls + 1] = assert(pidflo.encode(location)):gsub("\n", " ")
      requests[#calls] = assert(pidflo.lost.encode { type = "findService", boundary = "reference",
        service = "urn:service:sos", locations = { { shape = shape } } }):gsub("\n", " ")
    end
  end
  print(("%d areas, and %d calls near their borders"):format(#set.areas, #calls))
  return shell.write(path, table.concat(calls, "\n")),
    shell.write(path .. ".lost", table.concat(requests, "\n"))
end

local function median(list)
  table.sort(list)
  return list[math.ceil(#list / 2)]
end

--- Each turn is set against the empty handler's just before it, which gets the same bodies.
local function compare(server, path, calls)
  local rates, ratios = {}, {}
  for round = 1, ROUNDS do
    local empty = server:load(SECONDS, "/health", calls)
    local rate, statuses, output = server:load(SECONDS, path, calls)
    assert(next(statuses) == 200 and not next(statuses, 200), output)
    rates[round], ratios[round] = rate, rate / empty
  end
  local ratio = median(ratios)
  print(("%-10s %7d requests/s  %.2f of the empty handler (%.2f to %.2f)")
    :format(path, median(rates), ratio, ratios[1], ratios[ROUNDS]))
end

local function print_memory(server, when)
  print(("Worker memory %s, KiB: resident %s, of which private and dirty %s"):format(when,
    table.concat(server:worker_memory(), " "),
    table.concat(server:worker_memory("Private_Dirty"), " ")))
end

local directory = shell.make_directory()
local areas = write_areas(os.getenv("AREAS") or "", directory .. "/areas.geojson")
local calls, requests = write_calls(areas, directory .. "/calls")
local server = gateway.start(areas)
local ok, problem = pcall(function()
  compare(server, "/route", calls)
  local answer = server:post("/lost", shell.read(requests):match("[^\n]+")).body
  assert(pidflo.lost.decode(answer).mappings, answer)
  compare(server, "/lost", requests)
  print_memory(server, "after routing")
  compare(server, "/validate")
  compare(server, "/convert")
  server:load(5 * SECONDS, "mixed")
  print_memory(server, "after warming up")
  local rate, _, output = server:load(30 * SECONDS, "mixed")
  print(("%d seconds of good and bad bodies: %d requests/s"):format(30 * SECONDS, rate))
  for line in output:gmatch("status [^\n]+") do
    print("  " .. line)
  end
  print_memory(server, "after them")
end)
server:stop()
shell.remove_directory(directory)
assert(ok, problem)
