--- The files here were saved by a release, and every later one must open them whole.
--- Add files when a format grows; never rewrite these.
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local hex = require "pidflo.internal.formats.hex"
local json = require "dkjson"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local function saved(name)
  return (json.decode(shell.read("spec/stored/" .. name)))
end

local function opened(name)
  return expect.values(assert(pidflo.load("spec/stored/" .. name, { strict = true })))
end

local function unhexed(name)
  return hex.decode(shell.read("spec/stored/" .. name .. ".hex"))
end

describe("stored data", function()
  for _, name in ipairs { "document.xml", "document.json", "document.geojson" } do
    it("opens " .. name, function()
      assert.same(saved("document.json"), opened(name))
    end)
  end

  it("writes the saved tables without loss", function()
    local xml = assert(pidflo.encode(saved("document.json"), { strict = true }))
    assert.same(saved("document.json"), expect.values(pidflo.decode(xml)))
  end)

  for _, name in ipairs { "lost-request", "lost-response" } do
    it("opens " .. name .. ", and writes its saved tables without loss", function()
      local written = assert(pidflo.lost.encode(saved(name .. ".json"), { strict = true }))
      for _, xml in ipairs { shell.read("spec/stored/" .. name .. ".xml"), written } do
        local message = assert(pidflo.lost.decode(xml, { strict = true }))
        assert.same(saved(name .. ".json"), expect.values(message))
      end
    end)
  end

  for _, name in ipairs { "held-request", "held-response", "held-error" } do
    it("opens and writes " .. name, function()
      local message = saved(name .. ".json")
      local written = assert(pidflo.held.encode(message, { strict = true }))
      for _, xml in ipairs { shell.read("spec/stored/" .. name .. ".xml"), written } do
        assert.same(message, expect.values(pidflo.held.decode(xml, { strict = true })))
      end
    end)
  end

  for _, name in ipairs {
    "office.lldp.hex", "office.dhcp123.hex", "office.dhcp6.hex", "office.geouri", "office.sip",
    "attached.sip",
  } do
    it("opens " .. name, function()
      assert.same(saved(name:gsub("%.hex$", "") .. ".json"), opened(name))
    end)
  end

  for format, fine in pairs { gad = false, ["gad-fine"] = true } do
    local name = "caller." .. format
    it("opens and writes " .. name .. ".hex", function()
      local bytes, document = unhexed(name), saved(name .. ".json")
      gad.alike(document, expect.values(pidflo.parse(bytes, { format = format, strict = true })))
      assert.equal(bytes, pidflo.gad.encode(document, { fine = fine, strict = true }))
    end)
  end

  it("opens and writes a 3GPP velocity", function()
    local velocity, dynamic = unhexed("caller.velocity"), saved("caller.velocity.json")
    local options = { velocity = velocity, strict = true }
    gad.alike(dynamic, pidflo.gad.decode(unhexed("caller.gad"), options):select().dynamic)
    assert.equal(velocity, pidflo.gad.encode_velocity({ dynamic = dynamic }, { strict = true }))
  end)

  it("opens and writes a GeographicArea", function()
    local area, document = saved("caller.gad-json"), saved("caller.gad-json.json")
    assert.same(document, opened("caller.gad-json"))
    assert.same(area, pidflo.gad.encode(document, { json = true, strict = true }))
  end)

  it("keeps a saved obscured circle while it encloses the target", function()
    local moved, previous = { shape = { lat = 59.2713, lon = -18.1237 } }, saved("obscured.json")
    local function shown(options)
      return expect.values(pidflo.privacy.obscure(moved, options).shape)
    end
    assert.are_not.same(previous.shape, shown { radius = 2000 })
    assert.same(previous.shape, shown { radius = 2000, previous = previous })
  end)

  it("serves saved areas, under the boundary keys that clients hold", function()
    local set = assert(pidflo.areas.load("spec/stored/areas.geojson", { strict = true }))
    local server = assert(pidflo.lost.server(set, { source = "lost.example.org" }))
    local function served(location)
      local request = pidflo.lost.encode {
        type = "findService", service = "urn:service:sos", locations = { location },
      }
      local mapping = pidflo.lost.decode(server:answer(request)).mappings[1]
      assert.equal("2031-05-06T07:08:09Z", mapping.last_updated)
      return { mapping.uris[1], mapping.boundary_reference.key }
    end
    assert.same(
      { "sip:coast@psap.example.org", "0EA3EE822BBF582637256CC61E0536B5" },
      served { shape = { lat = 59.25, lon = -18.12 } }
    )
    assert.same(
      { "sip:tallvik@psap.example.org", "E47B89C7F3274FC9A383AE8CAC953335" },
      served { civic = { country = "SE", A3 = "Tallvik" } }
    )
  end)

  it("opens DHCP options", function()
    assert.same({ saved("location.json") }, opened("location.dhcp.hex").locations)
  end)

  it("opens TLVs, which have no country", function()
    local location = saved("location.json")
    location.what, location.civic.country, location.alternates[1].civic.country = nil, nil, nil
    assert.same({ location }, opened("location.tlv.hex").locations)
  end)
end)
