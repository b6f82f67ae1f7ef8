--- The files here were saved by a release, and every later one must open them whole.
--- Add files when a format grows; never rewrite these.
local expect = require "spec.support.expect"
local json = require "dkjson"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local function saved(name)
  return (json.decode(shell.read("spec/stored/" .. name)))
end

local function opened(name)
  return expect.values(assert(pidflo.load("spec/stored/" .. name, { strict = true })))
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

  it("opens DHCP options", function()
    assert.same({ saved("location.json") }, opened("location.dhcp.hex").locations)
  end)

  it("opens TLVs, which have no country", function()
    local location = saved("location.json")
    location.what, location.civic.country, location.alternates[1].civic.country = nil, nil, nil
    assert.same({ location }, opened("location.tlv.hex").locations)
  end)
end)
