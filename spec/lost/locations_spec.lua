local expect = require "spec.support.expect"
local fixtures = require "spec.lost.fixtures"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local lost, POINT = pidflo.lost, fixtures.POINT
local FAR = POINT:gsub("12.5", "112.5")
local TOWN = { country = "NZ", A3 = "Tern Bay" }

--- The locations as they are read back, and the paths of the losses.
local function sent(...)
  local losses, paths = {}, {}
  local text = expect.success(lost.encode({ type = "listServicesByLocation", locations = { ... } },
    { findings = losses }))
  for i, loss in ipairs(losses) do
    paths[i] = loss.path
  end
  table.sort(paths)
  return expect.values(expect.success(lost.decode(text, { strict = true })).locations), paths
end

describe("a location in LoST", function()
  it("is written as two if it has a shape and an address", function()
    local shape = { type = "point", lat = 1, lon = 2, alt = 3 }
    local locations, losses = sent { id = "7", shape = shape, civic = TOWN }
    assert.same({ { id = "7", profile = "geodetic-2d", owner = "tuple", shape = shape },
      { id = "loc1", profile = "civic", owner = "tuple", civic = TOWN } }, locations)
    assert.same({}, losses)
    assert.same(locations, (sent { id = "7", shape = shape, civic = TOWN, civic_first = true }))
  end)

  it("gets an id of its own, and the profile of what it holds now", function()
    local locations = sent({ civic = TOWN, profile = "geodetic-2d" }, { id = "loc1", civic = TOWN })
    assert.same({ "loc2", "loc1", "civic" },
      { locations[1].id, locations[2].id, locations[1].profile })
  end)

  it("loses its third dimension, and what the profile has no place for", function()
    local locations, losses = sent { method = "GPS", dynamic = { speed = 1 },
      shape = { type = "sphere", lat = 1, lon = 2, alt = 3, radius = 4 } }
    assert.same({ type = "circle", lat = 1, lon = 2, radius = 4 }, locations[1].shape)
    assert.same({ "locations[1].dynamic", "locations[1].method", "locations[1].shape" }, losses)
  end)

  it("has the confidence and pdf of its flat shape", function()
    local sphere = { type = "sphere", lat = 1, lon = 2, alt = 3, radius = 4 }
    local flat = sent({ shape = sphere, confidence = 51.2, pdf = "rectangular" })[1]
    assert.near(64, flat.confidence, 1e-9)
    assert.is_nil(flat.pdf)
    assert.is_nil(sent({ shape = sphere })[1].confidence)
  end)

  it("is kept as an extension in a profile that we do not know", function()
    local text = fixtures.request("<v:star>Vega</v:star>"):gsub('id="1"', '%0 profile="sky"')
    local location = sent(lost.decode(text).locations[1])[1]
    assert.equal("sky", location.profile)
    expect.contains(location.extensions[1].xml, "Vega")
  end)

  it("must hold something", function()
    expect.failure("no-location", lost.encode { type = "findService",
      locations = { { id = "a" } } })
    expect.failure("no-location", lost.decode(fixtures.request ""))
  end)

  it("is left out if it cannot be read, which fails the call if it was the only one", function()
    for _, decode in ipairs { lost.decode, pidflo.decode } do
      local read = decode(fixtures.request(FAR, POINT))
      assert.same({ "error range" }, expect.codes(read.findings))
      assert.equal("2", pidflo.select(read.locations).id)
      expect.failure("range", decode(fixtures.request(FAR)))
      expect.failure("crs-unsupported", decode(fixtures.request((POINT:gsub("4326", "3857")))))
      expect.failure("element-missing", decode(fixtures.request()))
    end
  end)
end)

describe("a LoST request as a document", function()
  local text = assert(lost.encode(fixtures.messages[1]))

  it("has its locations and extensions, and becomes PIDF-LO without loss", function()
    local document = expect.clean(text)
    assert.same(fixtures.messages[1].locations, expect.values(document.locations))
    assert.is_true(pidflo.validate(document))
    local back = expect.rewritten(document, { strict = true })
    assert.equal(30, back:select().shape.radius)
    expect.contains(back.extensions[1].xml, "callId")
  end)

  it("is read from a body, and by the command", function()
    local document = pidflo.mime.decode(text, { content_type = "application/lost+xml" })
    assert.same({ "1 a" }, { document:select().id, document.findings })
    expect.contains(shell.run(shell.lua() .. " bin/pidflo show -", text).stdout, "45.25")
    assert.equal(0, shell.run(shell.lua() .. " bin/pidflo validate -", text).status)
  end)

  it("is not made from another message, whose shapes are borders", function()
    local answer = fixtures.boundary(fixtures.band(0, 90))
    expect.contains(expect.failure("root", pidflo.decode(answer)), "pidflo.lost")
    expect.failure("lost-message", pidflo.decode(answer))
  end)
end)
