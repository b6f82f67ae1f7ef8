local expect = require "spec.support.expect"
local generate = require "spec.support.generate"
local held = require("pidflo").held
local random = require "spec.support.random"
local xml = require "spec.support.xml"

local CIRCLE = { type = "circle", lat = 48.25, lon = 16.5, radius = 90 }
local ADDRESS = { country = "AT", RD = "Tern" }
local REFERENCES = { { uri = "https://lis.example.org/k7", expires = xml.TIME } }
local SECRETS = { geodetic = "48.25", civic = "Tern", locationURI = "/k7" }
local TELLING = '<v:x xmlns:v="urn:example:vendor">48.25 Tern /k7</v:x>'

local function telling(...)
  local list = {}
  for i, within in ipairs { ... } do
    list[i] = { within = within, xml = TELLING }
  end
  return list
end

--- Each type stands in every place that can hold it.
local function everywhere()
  local location = {
    shape = CIRCLE, civic = ADDRESS, confidence = 96, dynamic = { speed = 48.25 },
    alternates = { { shape = CIRCLE }, { civic = ADDRESS } }, provided_by = TELLING,
    rules = { retransmission_allowed = true },
    extensions = telling("tuple", "status", "geopriv", "location-info", "usage-rules",
      "relative-location", "offset", "civicAddress", "Dynamic"),
    relative = {
      reference = { shape = { lat = 48.25, lon = 16.5 }, civic = ADDRESS,
        extensions = telling "reference" },
      offset = { x = 48.25, y = 1 },
      map = { url = "https://example.org/Tern.png", type = "image/png" },
    },
  }
  return {
    locations = { location, { shape = CIRCLE }, { civic = ADDRESS } },
    references = REFERENCES, extensions = telling("presence", "locationResponse"),
    others = { { locations = { location }, references = REFERENCES } },
  }
end

local function answer(types, exact, document)
  return expect.success(held.answer({ type = "locationRequest", types = types, exact = exact },
    document))
end

--- The types in the answer, those by value in their order; or the code of the error.
local function given(...)
  local message = held.decode(assert(held.encode(answer(...), { strict = true })))
  if message.code then return message.code end
  local types = {}
  for _, location in ipairs(message.document.locations) do
    types[#types + 1] = location.civic_first and "civic" or nil
    types[#types + 1] = location.shape and "geodetic" or nil
    types[#types + 1] = location.civic and not location.civic_first and "civic" or nil
  end
  types[#types + 1] = message.document.references and "locationURI" or nil
  return table.concat(types, " ")
end

describe("held.answer", function()
  local ALL = { locations = { { shape = CIRCLE, civic = ADDRESS } }, references = REFERENCES }

  it("gives everything for any type, exact or not", function()
    assert.equal("geodetic civic locationURI", given(nil, nil, ALL))
    assert.equal("civic", given(nil, true, { civic = ADDRESS }))
    local document = answer(nil, true, everywhere()).document
    assert.equal(9, #document.locations[1].extensions)
    assert.same(telling "presence", document.extensions)
  end)

  it("gives the types that are asked for, in their order", function()
    local apart = { locations = { { shape = CIRCLE }, { civic = ADDRESS } } }
    for _, exact in ipairs { true, false } do
      assert.equal("locationURI", given({ "locationURI" }, exact, ALL))
      assert.equal("geodetic locationURI", given({ "locationURI", "geodetic" }, exact, ALL))
      for _, document in ipairs { ALL, apart } do
        assert.equal("civic geodetic", given({ "civic", "geodetic" }, exact, document))
        assert.equal("geodetic civic", given({ "geodetic", "civic" }, exact, document))
      end
    end
  end)

  it("gives what there is for a missing type, unless the request is exact", function()
    local known = { locations = { { shape = CIRCLE } }, references = REFERENCES }
    assert.equal("geodetic locationURI", given({ "civic" }, false, known))
    assert.equal("cannotProvideLiType", given({ "geodetic", "civic" }, true, known))
  end)

  it("does not count a URI that has no expiry", function()
    local known = { locations = { { shape = CIRCLE } }, references = { { uri = "sip:a@b" } } }
    assert.equal("cannotProvideLiType", given({ "locationURI" }, true, known))
    assert.equal("geodetic", given(nil, nil, known))
  end)

  it("knows no location without one", function()
    assert.equal("locationUnknown", given({ "civic" }, true, nil))
    for _, document in ipairs { {}, { locations = {} }, { dynamic = { speed = 1 } } } do
      assert.equal("locationUnknown", given(nil, nil, document))
    end
  end)

  it("takes a further document if that has the type", function()
    local known = { locations = { { civic = ADDRESS } },
      others = { { locations = { { shape = CIRCLE } } } } }
    assert.equal("geodetic", given({ "geodetic" }, true, known))
    assert.equal("civic", given(nil, nil, known))
  end)

  it("leaves nothing behind of what it withholds", function()
    for _, types in ipairs {
      { "geodetic" }, { "civic" }, { "locationURI" }, { "geodetic", "civic" },
      { "civic", "locationURI" }, { "geodetic", "locationURI" },
    } do
      local document = everywhere()
      local written = assert(held.encode(answer(types, true, document), { strict = true }))
      for name, secret in pairs(SECRETS) do
        assert.equal(name == types[1] or name == types[2], written:find(secret, 1, true) ~= nil)
      end
      assert.same(everywhere(), document)
    end
  end)

  it("keeps what is still true, and no permission whose conditions are gone", function()
    local geodetic = answer({ "geodetic" }, true, everywhere()).document.locations[1]
    assert.same({ 96, 48.25, 48.25, 1, false }, { geodetic.confidence, geodetic.dynamic.speed,
      geodetic.relative.offset.x, #geodetic.alternates, geodetic.rules.retransmission_allowed })
    assert.same({ owner = "tuple", civic = ADDRESS, alternates = { { civic = ADDRESS } },
      rules = { retransmission_allowed = false } },
      expect.values(answer({ "civic" }, true, everywhere()).document.locations[1]))
  end)

  it("gives a valid message of the right type for any document", function()
    local responses = 0
    for seed = 1, 200 do
      local wanted = seed % 2 == 0 and "civic" or "geodetic"
      local message = answer({ wanted }, true, generate.document(random.new(seed)))
      local written = assert(held.encode(message))
      expect.success(held.decode(written, { strict = true }))
      assert.is_nil(written:find(wanted == "civic" and "opengis" or "civicAddr"))
      responses = responses + (message.document and 1 or 0)
    end
    assert.is_true(responses > 100)
  end)

  it("fails on bad data, and raises for a wrong argument", function()
    expect.failure("field-type", held.answer { type = "error", code = "timeout" })
    expect.failure("range", held.answer({ type = "locationRequest" }, { lat = 91, lon = 0 }))
    assert.has_error(function() held.answer({ type = "locationRequest" }, "here") end)
  end)
end)
