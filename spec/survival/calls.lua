--- Calls of every public function, with a way to compare their results.
local core = require "pidflo.core"
local generate = require "spec.support.generate"
local geodesy = require "spec.support.geodesy"
local land = require "spec.support.land"
local picture = require "spec.support.picture"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local samples = require "spec.survival.samples"
local town = require "spec.support.lost_server"
local xml = require "spec.support.xml"

local unpack = table.unpack or unpack
local geo = pidflo.geo

--- `list` holds { name, f, arguments, run }.
local calls = { list = {} }

--- Any values as text that depends on neither the locale nor the order of keys.
function calls.snapshot(...)
  local parts = {}
  for i = 1, select("#", ...) do
    local value = select(i, ...)
    if type(value) == "table" then
      local fields = {}
      for key, item in next, value do
        fields[#fields + 1] = key .. "=" .. calls.snapshot(item)
      end
      table.sort(fields)
      value = "{" .. table.concat(fields, ",") .. "}"
    end
    parts[i] = type(value) == "number" and core.format_number(value) or tostring(value)
  end
  return table.concat(parts, ";")
end

local function add(name, f, ...)
  local arguments = { ... }
  local function run() return f(unpack(arguments)) end
  calls.list[#calls.list + 1] = { name = name, f = f, arguments = arguments, run = run }
end

--- Gives the result, as the call must succeed.
local function good(name, f, ...)
  add(name, f, ...)
  local result, message = f(...)
  return result or error(name .. ": " .. tostring(message))
end

local function star(count, size)
  local points = {}
  for i = 1, count do
    local angle, reach = 2 * math.pi * i / count, size * (1 + i % 2)
    points[i] = { lat = 48.25 + reach * math.sin(angle), lon = 16.5 + reach * math.cos(angle) }
  end
  return { type = "polygon", points = points }
end

local POINT = { lat = 48.25, lon = 16.5, alt = 170.5 }
local SPHERE = { type = "sphere", lat = 48.25, lon = 16.5, alt = 170.5, radius = 80.5 }
calls.SPHERE = SPHERE
local HERE = {
  shape = SPHERE, confidence = 67.5, pdf = "normal", timestamp = xml.TIME, method = "GPS",
  civic = { country = "AT", A3 = "Au", lang = "de-Latn", PN = "7" },
  dynamic = { speed = 1.5, heading = 20.25 },
  rules = { retention_expiry = xml.TIME },
  unknown = { { type = 200, hex = "00ff" } },
  relative = {
    reference = { shape = POINT },
    offset = {
      type = "polygon", points = { { x = 0, y = 0 }, { x = 4.5, y = 0 }, { x = 2, y = 3 } },
    },
    map = { url = "https://example.org/m", type = "image/png", scale = { 2.5 } },
  },
}
-- These need several blocks of the arena.
local RING = star(400, 0.001)
local LARGE = { shape = RING, extensions = {} }
for i = 1, 40 do
  LARGE.extensions[i] = { xml = ('<x xmlns="urn:x%d">%s</x>'):format(i, ("a"):rep(1000)) }
end

for i, text in ipairs(samples.xml) do
  add("decode of sample " .. i, pidflo.decode, text)
end
for seed = 1, 4 do
  local document = generate.document(random.new(seed))
  good("decode of document " .. seed, pidflo.decode,
    good("encode of document " .. seed, pidflo.encode, document, { indent = true }))
end
good("decode of a large document", pidflo.decode,
  good("encode of a large document", pidflo.encode, LARGE))
add("decode with many findings", pidflo.decode, xml.document(xml.point("91 0"):rep(110)))
add("encode of a mistake", pidflo.encode, { shape = { type = "cube" } })
good("encode with losses", function()
  local losses = {}
  return pidflo.encode(HERE, { findings = losses }), losses
end)

local TEXT = pidflo.encode(HERE)
local DOCUMENT = pidflo.decode(TEXT)
local PATH = os.tmpname()
local file = assert(io.open(PATH, "wb"))
assert(file:write(TEXT))
assert(file:close())

good("validate of XML", pidflo.validate, TEXT)
good("validate of tables", pidflo.validate, HERE)
good("select", pidflo.select, DOCUMENT)
good("policy", pidflo.policy, HERE, 0)
good("privacy.filter", pidflo.privacy.filter, DOCUMENT, { now = 0, retransmit = false })
local OBSCURED =
  good("privacy.obscure", pidflo.privacy.obscure, HERE, { radius = 500, civic = "city" })
good("privacy.obscure again", pidflo.privacy.obscure, HERE, { radius = 500, previous = OBSCURED })
good("time", pidflo.time, "2031-05-06T07:08:09.5Z")
good("load", pidflo.load, PATH)
good("parse", pidflo.parse, "63 03 02 4e 5a", { format = "dhcp" })
good("tostring", tostring, DOCUMENT)

local CARRIED = "MESSAGE sip:a SIP/2.0\r\nc: text/xml\r\n\r\n" .. TEXT
good("the dissector's decoder", core.decode_with_elements, CARRIED, "sip")
good("the dissector's parts", core.xml_parts, (TEXT:gsub(".", "%0\0")), "xml")

for _, name in ipairs { "tlv", "dhcp", "lldp", "gad" } do
  local codec = pidflo[name]
  local written = good(name .. ".encode", codec.encode, HERE)
  good(name .. ".decode", codec.decode, written, { spans = true })
  for i, bytes in ipairs(samples[name]) do
    add(name .. ".decode of sample " .. i, codec.decode, bytes)
  end
end
for _, kind in ipairs(geodesy.TYPES) do
  local shape = geodesy.offset(random.new(3), kind, 20)
  local placed = assert(geo.resolve({ relative = {
    reference = { shape = { lat = 47.31, lon = 9.62, alt = 410 } }, offset = shape } })).shape
  good("gad.encode of a " .. kind, pidflo.gad.encode, placed, { fine = true })
  good("gad.decode of JSON for a " .. kind, pidflo.gad.decode,
    good("gad.encode as JSON of a " .. kind, pidflo.gad.encode, placed, { json = true }))
end
add("gad.encode of too much", pidflo.gad.encode, { type = "sphere", lat = 1, lon = 2, alt = 3,
  radius = 4000 })
good("gad.decode with a velocity", pidflo.gad.decode, samples.gad[1], { spans = true,
  velocity = good("gad.encode_velocity", pidflo.gad.encode_velocity,
    { dynamic = { speed = 3, heading = 40, vertical_uncertainty = 1 } }) })
good("dhcp.decode, v6", pidflo.dhcp.decode,
  good("dhcp.encode, v6", pidflo.dhcp.encode, HERE, { v6 = true }), { v6 = true })
for i, text in ipairs(samples.lost) do
  local message = good("lost.decode of sample " .. i, pidflo.lost.decode, text)
  add("lost.encode of sample " .. i, pidflo.lost.encode, message, { indent = true })
end
good("decode of a LoST request", pidflo.decode,
  good("lost.encode", pidflo.lost.encode, { type = "findService", locations = { HERE } }))
good("geouri.decode", pidflo.geouri.decode, good("geouri.encode", pidflo.geouri.encode, HERE))
good("svg.encode", pidflo.svg.encode, HERE)
good("svg.encode on a plan", pidflo.svg.encode, HERE, { map = picture.jpeg(40, 30) })
good("geojson.decode", pidflo.geojson.decode, good("geojson.encode", pidflo.geojson.encode, HERE))

local PARTS = { { content_type = "text/plain", body = "a" } }
local message = good("sip.encode", pidflo.sip.encode, HERE, { parts = PARTS })
local content_type = message.headers["Content-Type"]
good("mime.decode", pidflo.mime.decode, message.body, { content_type = content_type })
good("sip.decode", pidflo.sip.decode,
  ("INVITE sip:a@example.org SIP/2.0\r\nGeolocation: %s\r\nContent-Type: %s\r\n\r\n%s")
    :format(message.headers.Geolocation, content_type, message.body))
good("mime.parts", pidflo.mime.parts, message.body, { content_type = content_type })
good("sip.parts", pidflo.sip.parts, samples.sip[1])
good("sip.attach, replacing", pidflo.sip.attach, samples.sip[1], HERE, { replace = true })
for i, text in ipairs(samples.sip) do
  add("sip.attach to sample " .. i, pidflo.sip.attach, text, POINT)
  add("sip.strip of sample " .. i, pidflo.sip.strip, text)
end
for _, name in ipairs { "sip", "geouri" } do
  for i, text in ipairs(samples[name]) do
    add(name .. ".decode of sample " .. i, pidflo[name].decode, text)
  end
end

for i, text in ipairs(samples.held) do
  add("held.decode of sample " .. i, pidflo.held.decode, text)
  local decoded = pidflo.held.decode(text)
  if decoded then good("held.encode of sample " .. i, pidflo.held.encode, decoded) end
end
good("held.answer", pidflo.held.answer,
  { type = "locationRequest", types = { "civic", "geodetic" }, exact = true },
  { locations = { HERE, { shape = POINT } }, references = { { uri = "a:b", expires = 0 } } })

local LAND = land.tiling(1, 16.49, 48.24, 16.51, 48.26, 2, 20)
table.insert(LAND.features,
  land.feature("bow", { { { 16, 48 }, { 17, 49 }, { 17, 48 }, { 16, 49 } } },
  { land.box(1, 1, 4, 4) }))
table.insert(LAND.features,
  land.feature("isle", { land.box(179, 0, 180, 3), land.box(179.2, 1, 179.4, 2) }))
LAND.features[1].properties.civic = { { country = "AT", A3 = "AU" }, { country = "AT" } }
local SET = good("areas.new", pidflo.areas.new, LAND)
local function find(value) return SET:find(value) end
local function overlaps(value) return SET:overlaps(value) end
good("areas find", find, HERE)
good("areas find of an address", find, { civic = HERE.civic })
good("areas overlaps", overlaps, star(40, 0.001))
good("areas overlaps across 180", overlaps,
  { type = "circle", lat = 1, lon = -179.9, radius = 3e5 })
good("svg.encode among areas", function(value)
  return pidflo.svg.encode(value, { areas = SET })
end, HERE)
good("areas boundary", function() return SET:boundary(SET.areas[1]) end)
-- It stops before the JSON library, which leaks when memory runs out.
add("areas.load of too large a file", pidflo.areas.load, PATH, { max_size = 10 })

local TOWN, ANY = town.set(town.features()), { uris = { "sip:any@example.org" } }
local function desk(area)
  return { uris = { area.properties.uri }, service = area.properties.service, last_updated = 0 }
end
local function answer(server, request)
  local text = server:answer(request, town.NOW)
  return text:find("<internalError") and error(text, 0) or text
end
local SERVER = town.server(ANY)
good("lost.server", pidflo.lost.server, { TOWN }, { source = town.SOURCE, default = ANY })
good("lost.server with a function", function()
  local server = pidflo.lost.server({ TOWN, TOWN }, { source = town.SOURCE, mapping = desk })
  return answer(server, town.REQUESTS[2])
end)
add("lost.server with no URI", pidflo.lost.server, SET, { source = town.SOURCE })
for i, request in ipairs(town.REQUESTS) do
  good("server:answer " .. i, function(text) return answer(SERVER, text) end, request)
end

local GATE = { A3 = "Ödenau", extensions = { { ns = "urn:x", name = "gate", value = "Süd" } } }
good("civic.within", pidflo.civic.within, GATE, { A3 = "ÖDENAU" })
good("civic.merge", pidflo.civic.merge, HERE.civic, GATE)
good("civic.text", pidflo.civic.text, GATE)
add("civic.text of a mistake", pidflo.civic.text, { floor = 2 })

for _, name in ipairs { "centroid", "area", "bounds", "to_circle" } do
  good("geo." .. name, geo[name], RING)
end
for _, name in ipairs { "volume", "to_2d", "to_polygon", "to_map", "to_ecef", "velocity" } do
  good("geo." .. name, geo[name], HERE)
end
good("geo.to_polygon of a ring", geo.to_polygon, RING)
good("geo.distance", geo.distance, RING, HERE)
good("geo.contains", geo.contains, RING, POINT)
good("geo.rescale", geo.rescale, HERE, 95)
good("geo.probability", geo.probability, HERE, RING)
good("geo.probability of a ring", geo.probability,
  { shape = star(20, 0.0015), confidence = 90 }, RING)
good("geo.resolve", geo.resolve, HERE, { widen = true })
good("geo.relativize", geo.relativize, star(20, 0.001), POINT)
good("geo.to_relative", geo.to_relative, HERE, POINT, { map = HERE.relative.map })
good("geo.map_outline", geo.map_outline, HERE)
good("geo.from_map", geo.from_map, HERE, { x = 1.5, y = 2 })
good("geo.predict", geo.predict, HERE, 10.5)
good("geo.from_ecef", geo.from_ecef, 4e6, 1e6, 4.7e6)
good("geo.direction", geo.direction, POINT, 30)

function calls.results()
  local results = {}
  for i, call in ipairs(calls.list) do
    results[i] = calls.snapshot(call.run())
  end
  return results
end

--- Raises unless each call gives what `results` gave. `before` runs ahead of each.
function calls.expect(results, before)
  for i, call in ipairs(calls.list) do
    if before then before() end
    local found = calls.snapshot(call.run())
    if found ~= results[i] then
      error(("%s gave %s\nnot %s"):format(call.name, found, results[i]))
    end
  end
end

--- Removes the file that `load` reads.
function calls.finish()
  os.remove(PATH)
  package.loaded["spec.survival.calls"] = nil
end

return calls
