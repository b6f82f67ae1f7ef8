local expect = require "spec.support.expect"
local fixtures = require "spec.lost.fixtures"
local lost = require "pidflo.lost"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local schema = require "spec.support.schema"

local SOURCE, PATH, message = fixtures.SOURCE, fixtures.PATH, fixtures.message

local function response(fields)
  return { type = "findServiceResponse", path = { SOURCE },
    mappings = { fixtures.mapping(fields) } }
end

local function errors(...)
  return { type = "errors", source = SOURCE, errors = { ... } }
end

local function rewritten(value, options)
  return expect.success(lost.decode(expect.success(lost.encode(value, options)), { strict = true }))
end

describe("a LoST message", function()
  for _, original in ipairs(fixtures.messages) do
    it("comes back whole: " .. original.type, function()
      for _, indent in ipairs { false, true } do
        local back = rewritten(original, { strict = true, indent = indent })
        assert.is_nil(back.findings)
        assert.same(original, expect.values(back))
      end
    end)
  end

  local with_schema = schema.available and it or pending
  with_schema("passes the official schema, even if it was read from damaged text", function()
    local texts, rng, samples = {}, random.new(5), fixtures.samples()
    for _, original in ipairs(fixtures.messages) do
      texts[#texts + 1] = assert(lost.encode(original))
    end
    for _ = 1, 1500 do
      local text, values = rng:pick(samples), {}
      for at in text:gmatch('[">]()[^<]') do
        values[#values + 1] = at
      end
      local at = rng:pick(values)
      local read = lost.decode(text:sub(1, at - 1) .. rng:pick { " ", "%", "a b", ":", "é", "<x/>" }
        .. text:sub(at + rng:pick { 0, 1 }))
      texts[#texts + 1] = read and expect.success(lost.encode(read)) or nil
    end
    assert.is_true(#texts > 200)
    for i, verdict in ipairs(schema.judge_lost(texts)) do
      assert.equal(true, verdict, texts[i])
    end
    assert.is_string(schema.judge_lost({ message("errors", "") })[1])
  end)

  it("has its service URNs in lower case, and other URIs as they came", function()
    local list = "URN:Service:SOS urn:EMERGENCY:service:Responder.PSAP http://example.org/Pizza"
    local read = lost.decode(message("listServicesResponse",
      "<serviceList> " .. list .. "\n</serviceList>" .. PATH))
    assert.same({ fixtures.SOS, "urn:emergency:service:responder.psap",
      "http://example.org/Pizza" },
      read.services)
  end)

  it("is repaired", function()
    local text = '<FindService recursive="yes" serviceBoundary="Value"><service>urn:service:sos'
      .. '</service><location><Point><pos>12.5 45.25</pos></Point></location></FindService>'
    local read = expect.success(lost.decode(text))
    assert.same({ "findService", true, "value", 12.5, "geodetic-2d" }, { read.type, read.recursive,
      read.boundary, read.locations[1].shape.lat, read.locations[1].profile })
    for _, code in ipairs { "namespace", "boolean", "value", "attribute-missing" } do
      expect.finding(read.findings, code)
    end
    expect.failure("namespace", lost.decode(text, { strict = true }))
  end)

  it("keeps a faulty mapping for its URI", function()
    local read = expect.success(lost.decode(message("findServiceResponse",
      '<mapping expires="no-cache" source="local"><uri>sip:a@example.org</uri>'
      .. "<serviceNumber>1-1-2</serviceNumber></mapping>" .. PATH)))
    assert.same({ uris = { "sip:a@example.org" }, expires = "NO-CACHE" }, read.mappings[1])
    assert.equal(5, #read.findings)
    local losses = {}
    assert.same({ uris = { "sip:a@example.org" }, expires = "NO-CACHE", source = "unknown.invalid",
      source_id = "sip:a@example.org", last_updated = "1970-01-01T00:00:00Z" },
      rewritten(read, { findings = losses }).mappings[1])
    assert.same({ 3, "warning field-missing" }, { #losses, expect.codes(losses)[1] })
    expect.failure("field-missing", lost.encode(read, { strict = true }))
  end)

  it("can be written whichever attribute or element was missing or spoilt", function()
    local written = 0
    for _, text in ipairs(fixtures.samples()) do
      for pattern, replacements in pairs {
        ['() [%w:]+="[^"]*"()'] = { "" },
        ['="()[^"]*()"'] = { "", "a /b" },
        [">()[^<]+()<"] = { "", "a /b" },
        ["()<[^<>]*/>()"] = { "" },
        ["()<path>.-</path>()"] = { "" },
        ["()<mapping.*</mapping>()"] = { "" },
      } do
        for from, to in text:gmatch(pattern) do
          for _, replacement in ipairs(replacements) do
            local read = lost.decode(text:sub(1, from - 1) .. replacement .. text:sub(to))
            written = written + (read and rewritten(read) and 1 or 0)
          end
        end
      end
    end
    assert.is_true(written > 300)
  end)

  it("fails when it has lost its point", function()
    for name, content in pairs {
      findServiceResponse = PATH, getServiceBoundary = "", errors = "", redirect = "",
    } do
      expect.contains(expect.failure("element-missing", lost.decode(message(name, content))),
        "has no usable")
    end
  end)

  it("escapes a space in a URI", function()
    local read = lost.decode(message("findServiceResponse",
      "<mapping><uri>sip:east desk@example.org;lr</uri></mapping>"))
    assert.same({ "sip:east%20desk@example.org;lr" }, rewritten(read).mappings[1].uris)
  end)

  it("carries an offset without a baseline", function()
    local relative = { reference = { civic = { LMK = "Door" } }, offset = { x = 1, y = 2 } }
    local back = rewritten { type = "findService",
      locations = { { profile = "civic", relative = relative } } }
    assert.same({ 2 }, { back.locations[1].relative.offset.y, back.locations[1].profile })
  end)

  it("may ask with a polygon of many vertices, as PIDF-LO should not", function()
    local ring = pidflo.geo.to_polygon({ type = "circle", lat = 1, lon = 2, radius = 300 }, 40)
    local text =
      lost.encode { type = "findService", service = fixtures.SOS, locations = { { shape = ring } } }
    assert.same({}, { lost.decode(text).findings, pidflo.decode(text).findings })
    expect.finding(expect.rewritten(pidflo.decode(text)).findings, "ring-vertices")
  end)

  it("has the fields of a validation whatever their prefix", function()
    local text = lost.encode(response()):gsub("<path>",
      '<locationValidation xmlns:c="urn:ietf:params'
      .. ':xml:ns:pidf:geopriv10:civicAddr"><valid>A1 c:A2 no:A3</valid></locationValidation>%0')
    local read = lost.decode(text)
    assert.same({ valid = { "A1", "A2", "A3" } }, read.validation)
    assert.same({ "error prefix-undeclared" }, expect.codes(read.findings))
  end)

  it("keeps the extensions of a via with their step", function()
    local read = lost.decode(message("listServices", '<path><via source="a.b"/>'
      .. '<via source="no name"><v:w/></via><via source="c.d"><v:x/></via></path>'))
    assert.same({ 1, "c.d" }, { #read.path_extensions, read.path_extensions[1].source })
    table.insert(read.path, 1, "first.example")
    assert.matches('<via source="c.d"><v:x [^>]*/></via></path>',
      expect.success(lost.encode(read, { strict = true })))
    read.path = { "a.b" }
    expect.failure("not-carried", lost.encode(read, { strict = true }))
  end)

  it("is held to the limits", function()
    local text = fixtures.request(fixtures.POINT)
    expect.failure("limit", lost.decode(text, { max_size = 100 }))
    expect.failure("limit", lost.decode(text, { max_depth = 2 }))
    expect.failure("malformed", lost.decode(text:sub(1, -9)))
    expect.contains(expect.failure("root", lost.decode("<presence/>")), "not a LoST message")
  end)

  it("gets a language, a time and the source of a warning", function()
    local value = response { names = { { text = "Bay" } }, last_updated = 86400 }
    value.warnings = { { type = "loop", message = "Again" } }
    local back = rewritten(value)
    assert.same({ { type = "loop", message = "Again", lang = "und", source = SOURCE } },
      back.warnings)
    assert.same({ "und", "1970-01-02T00:00:00Z" },
      { back.mappings[1].names[1].lang, back.mappings[1].last_updated })
  end)

  it("is refused with the path of what is wrong", function()
    local validated = response()
    validated.validation = { valid = { "A1", "a b" } }
    for path, value in pairs {
      ["type"] = { type = "findservice" },
      ["key"] = { type = "getServiceBoundary" },
      ["mappings"] = { type = "listServices", mappings = { {} } },
      ["locations"] = { type = "findService" },
      ["path[1]"] = { type = "listServices", path = { "a.b-c" } },
      ["path[2]"] = { type = "listServices", path = { "a.b", 7 } },
      ["services[1]"] = { type = "listServicesResponse", path = { SOURCE }, services = { "a b" } },
      ["target"] = { type = "redirect", source = SOURCE, target = "a..b" },
      ["errors"] = errors(),
      ["errors[1].type"] = errors { type = "extension",
        extensions = { { xml = '<a xmlns="b:c"/>' } } },
      ["errors[1].profiles"] = errors { type = "loop", profiles = { "a" } },
      ["errors[1].profiles[1]"] = errors { type = "locationProfileUnrecognized",
        profiles = { "/" } },
      ["mappings[1].expires"] = response { expires = "soon" },
      ["mappings[1].source_id"] = response { source_id = { 7 } },
      ["mappings[1].number"] = response { number = "1 1 2" },
      ["mappings[1].extensions[1].xml"] =
        response { extensions = { { xml = "</mapping><mapping>" } } },
      ["validation.valid[2]"] = validated,
    } do
      local text, problem = lost.encode(value)
      assert.is_nil(text, path)
      assert.equal(path .. ": ", problem:sub(1, #path + 2))
    end
  end)

  it("reports what it cannot carry", function()
    for path, value in pairs {
      ["errors[2]"] = errors({ type = "loop" }, { type = "loop" }),
      ["errors[1].source"] = errors { type = "loop", source = "other.example.org" },
      ["extensions[1].xml"] = { type = "listServices", extensions = { { xml = "<path/>" } } },
      ["mappings[1].boundary_reference"] = response { boundary = { civic = { { country = "NZ" } } },
        boundary_reference = { source = SOURCE, key = "k" } },
    } do
      local losses = {}
      rewritten(value, { findings = losses })
      assert.same({ 1, "not-carried", path }, { #losses, losses[1].code, losses[1].path })
    end
  end)
end)
