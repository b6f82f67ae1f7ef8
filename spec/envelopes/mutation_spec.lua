-- luacheck: globals io
local cjson = require "cjson"
local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local formats = require "pidflo.internal.formats.registry"
local generate = require "spec.support.generate"
local json = require "pidflo.internal.json"
local pidflo = require "pidflo"
local random = require "spec.support.random"

local ROUNDS = tonumber(os.getenv("MUTATIONS") or "") or 900

local PIDF = fixtures.pidf()
local BODY = fixtures.multipart("fence", fixtures.SDP, fixtures.part("a", PIDF),
  fixtures.entity({ 'Content-Type: multipart/related; boundary="in ner"' },
    fixtures.multipart("in ner",
      fixtures.part("b", fixtures.base64(PIDF), "Content-Transfer-Encoding: base64"),
      fixtures.part("c", fixtures.quoted_printable(PIDF),
        "Content-Transfer-Encoding: quoted-printable"))))
local CONVEYANCE = 'Geolocation: <cid:b%40example.org>;x="a\\"b",\r\n <https://lis.example.org/k>'
  .. ";loc-src=edge.example.org\r\nGeolocation-Routing: yes"

local TEXTS = {
  sip = {
    fixtures.request({ CONVEYANCE, "c: multipart/mixed;boundary=fence" }, BODY),
    fixtures.request({ CONVEYANCE }, ""),
    fixtures.request({ "c: message/cpim" }, "To: x\r\n\r\n" .. fixtures.part("a", PIDF)),
  },
  mime = { BODY, fixtures.part("a", PIDF) },
  geouri = { "geo:48.25,-16.5,7;crs=wgs84;u=30;a=%41", "geo:0,0?q=1.5,2.5(Mill)&z=3" },
  geojson = { json.encode(pidflo.geojson.encode { lat = 1, lon = 2 }) },
}

local TOKENS = {
  "\r\n", "\n", "\r", "\r\n\r\n", "\r\n ", " ", "\0", "\255", '"', "\\", "<", ">", ",", ";", ":",
  "=", "%", "%0", "--", "\r\n--fence", "--fence--", "-", ".", "9999999999", "e999", "?q=",
  "cid:", "#", "[", "{", "null", "\r\nContent-Type: multipart/x\r\n", "\r\nl: 3\r\n",
  "\239\187\191", "\255\254",
}

local function mutate_text(rng, text)
  for _ = 1, rng:integer(1, 4) do
    -- Most of a message is XML, so favour the ends of lines.
    local at = rng:integer(1, #text + 1)
    if rng:chance(0.5) then at = math.max(1, (text:find("\n", at) or at) + rng:integer(-9, 9)) end
    local from = rng:integer(1, #text + 1)
    local insertion =
      rng:pick { "", rng:pick(TOKENS), rng:pick(TOKENS), rng:bytes(1), text:sub(from, from + 60) }
    text = text:sub(1, at - 1) .. insertion .. text:sub(at + rng:pick { 0, 0, 1, 1, 5, 40, #text })
  end
  return text
end

local VALUES = {
  0, -1, 90, -90, 180, -180, 360, 1e7, 1e308, 1e-300, 0 / 0, math.huge, true, false, "", "\255",
  "Point", "Polygon", "MultiPoint", "MultiPolygon", "GeometryCollection", "Feature", "circle",
  "FeatureCollection", "device", cjson.null, print,
}
local KEYS = { 1, 2, 3, "type", "crs", "shape", "geometries", "pidflo", "datum", "others", "lat" }

local function mutate_tables(rng, root)
  local slots = {}
  local function gather(parent)
    local keys = {}
    for key in pairs(parent) do
      keys[#keys + 1] = (type(key) == "string" or key < 4) and key or nil
    end
    table.sort(keys)
    for _, key in ipairs(keys) do
      slots[#slots + 1] = { parent = parent, key = key }
      if type(parent[key]) == "table" then gather(parent[key]) end
    end
  end
  gather(root)
  for _ = 1, rng:integer(1, 3) do
    local slot, other = rng:pick(slots), rng:pick(slots)
    local values = { rng:pick(VALUES), rng:pick(VALUES), {}, other.parent, other.parent[other.key] }
    slot.parent[rng:chance(0.2) and rng:pick(KEYS) or slot.key] = values[rng:integer(1, 6)]
  end
  return root
end

--- Whatever is read can also be written, or is refused in good form.
local function check(seed, decode, ...)
  local ok, problem = pcall(function(...)
    local document = fixtures.check_result(decode(...))
    if not (document and document:select()) then return end
    for _, format in ipairs { "sip", "geouri", "geojson" } do
      local text, message = formats.named[format].encode(document, {})
      if text then expect.success(formats.decode(text, format, {})) else assert(#message > 0) end
    end
  end, ...)
  if not ok then error(("seed %d: %s"):format(seed, tostring(problem))) end
end

describe("mutated input", function()
  local saved, written
  before_each(function()
    saved, written = { _G.print, io.write, io.stdout, io.stderr }, 0
    local function count() written = written + 1 end
    _G.print, io.write, io.stdout, io.stderr = count, count, { write = count }, { write = count }
  end)
  after_each(function()
    _G.print, io.write, io.stdout, io.stderr = saved[1], saved[2], saved[3], saved[4]
    assert.equal(0, written)
  end)

  for name, texts in pairs(TEXTS) do
    it("never upsets the reader of " .. name, function()
      for seed = 1, ROUNDS do
        local rng = random.new(seed)
        local text = mutate_text(rng, rng:pick(texts))
        check(seed, formats.decode, text, seed % 4 > 0 and name or nil, { strict = seed % 5 == 0 })
      end
    end)
  end

  it("never upsets the reader of GeoJSON tables", function()
    for seed = 1, ROUNDS / 3 do
      local rng = random.new(seed)
      local value = rng:chance(0.5) and generate.document(rng) or generate.shape(rng)
      local collection = expect.values(pidflo.geojson.encode(value))
      if rng:chance(0.3) then collection.features[1].properties = nil end
      check(seed, pidflo.geojson.decode, mutate_tables(rng, collection))
    end
  end)
end)
