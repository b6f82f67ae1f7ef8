local expect = require "spec.support.expect"
local fixtures = require "spec.envelopes.fixtures"
local json = require "pidflo.internal.json"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local xml = require "spec.support.xml"

local PIDF, SHAPE = fixtures.pidf(), { type = "circle", lat = 48.25, lon = 16.5, radius = 30 }
local PART = fixtures.part("a", PIDF)

local SAMPLES = {
  request = fixtures.invite("<cid:a@example.org>", fixtures.SDP, PART),
  response = "SIP/2.0 200 OK\r\n" .. PART,
  entity = PART,
  multipart = fixtures.multipart("fence", fixtures.SDP, PART),
  held = xml.element(('locationResponse xmlns="%s"'):format(xml.NAMESPACES.held), PIDF),
  geouri = "geo:48.25,16.5;u=30\r\n",
  geojson = json.encode(pidflo.geojson.encode(SHAPE)):gsub(",", ",\r\n"),
  tables = json.encode { shape = SHAPE },
}

local SAVINGS = {
  ["as it is"] = function(text) return text end,
  ["with a byte-order mark"] = function(text) return "\239\187\191" .. text end,
  ["with LF"] = function(text) return (text:gsub("\r\n", "\n")) end,
  ["with CR"] = function(text) return (text:gsub("\r\n", "\r")) end,
  ["between blank lines"] = function(text) return "\r\n\r\n" .. text .. "\r\n\r\n" end,
  ["in UTF-16LE"] = function(text) return "\255\254" .. text:gsub(".", "%0\0") end,
  ["in UTF-16BE"] = function(text) return "\254\255" .. text:gsub(".", "\0%0") end,
}

--- Runs the command as if these modules were not installed.
local function run(arguments, input, ...)
  local prelude = ""
  for _, name in ipairs { ... } do
    prelude = prelude .. ("package.preload.%s = error "):format(name)
  end
  return shell.run(("%s -e %s bin/pidflo %s"):format(shell.lua(), shell.quote(prelude), arguments),
    input)
end

describe("load", function()
  local path
  setup(function() path = os.tmpname() end)
  teardown(function() os.remove(path) end)

  for saving, save in pairs(SAVINGS) do
    it("tells each format " .. saving, function()
      for name, text in pairs(SAMPLES) do
        local document, message = pidflo.load(shell.write(path, save(text)))
        assert.same(SHAPE, document and document:select().shape or message, name)
      end
    end)
  end

  it("reads every character of JSON in UTF-16", function()
    local before, after = ('{"civic":{"A3":"'):gsub(".", "\0%0"), ('"}}'):gsub(".", "\0%0")
    shell.write(path, "\254\255" .. before .. "\0\252\83\23\216\60\223\13" .. after)
    assert.equal("ü北🌍", expect.success(pidflo.load(path)):select().civic.A3)
  end)

  it("passes options on", function()
    expect.failure("number-spelling",
      pidflo.load(shell.write(path, "geo:1, 2"), { strict = true, max_depth = 9 }))
    for _, text in pairs(SAMPLES) do
      expect.failure("limit", pidflo.load(shell.write(path, text), { max_size = #text - 1 }))
    end
  end)
end)

describe("the command", function()
  for _, format in ipairs { "sip", "geouri", "geojson", "json" } do
    it("reads the " .. format .. " that it writes", function()
      local written = run("convert --to " .. format, PIDF)
      assert.same({ 0, "" }, { written.status, written.stderr })
      for _, from in ipairs { "", " --from " .. format } do
        assert.same({ status = 0, stdout = "geo:48.25,16.5;u=30\n", stderr = "" },
          run("convert --to geouri" .. from, written.stdout))
      end
    end)
  end

  it("shows a MIME body, and does not write one", function()
    assert.same(run("show -", PIDF), run("show --from mime -", SAMPLES.multipart))
    assert.equal(2, run("convert --to mime", PIDF).status)
  end)

  it("places findings by line, byte or path", function()
    for input, place in pairs {
      [fixtures.invite("<cid:a@example.org>", fixtures.part("a", fixtures.pidf(-1)))] = "10",
      ["geo:1,x"] = "6",
      ['{"type":"Point","coordinates":[1,99]}'] = "coordinates",
    } do
      local result = run("validate -", input)
      assert.equal(1, result.status)
      expect.contains(result.stdout, "-:" .. place .. ": error: ")
    end
  end)

  it("writes JSON with every digit and no raw control character, and needs no library", function()
    local text = xml.document(xml.point("0.30000000000000004 2") .. xml.civic(
      '<ca:A3>"\\&#127;&#155;é</ca:A3>'))
    local result = run("convert --to geojson", text, "cjson", "dkjson")
    expect.contains(result.stdout, "[2,0.30000000000000004]")
    expect.contains(result.stdout, [["A3":"\"\\\u007f\u009bé"]])
  end)

  for present, absent in pairs { cjson = "dkjson", dkjson = "cjson" } do
    it("reads JSON with " .. present .. " alone", function()
      local text = '{"type":"FeatureCollection","features":[null,{"type":"Feature",'
        .. '"properties":null,"geometry":{"type":"Point","coordinates":[2.5,1,null]}}]}'
      assert.equal("geo:1,2.5\n", run("convert --to geouri", text, absent).stdout)
      for _, bad in ipairs { '{"type":', "{} x", "7", "null", "", ('{"a":'):rep(2000) } do
        local result = run("show --from geojson -", bad, absent)
        assert.equal(1, result.status)
        expect.contains(result.stderr, "error: malformed JSON: ")
      end
    end)
  end

  it("names both JSON libraries when neither is installed", function()
    local result = run("show -", SAMPLES.geojson, "cjson", "dkjson")
    assert.equal(1, result.status)
    expect.contains(result.stderr, "needs cjson or dkjson")
  end)
end)

describe("a locale with a decimal comma", function()
  it("changes no envelope", function()
    local directory = shell.make_directory()
    finally(function() shell.remove_directory(directory) end)
    local locale = shell.comma_locale(directory, "ISO-8859-1")
    local script = shell.write(directory .. "/script.lua", [[
      local formats = require "pidflo.internal.formats.registry"
      if arg[1] and not os.setlocale(arg[1]) then os.exit(77) end
      local document = assert(formats.decode("geo:48.123456789012345,-16.5;u=0.25", nil, {}))
      for _, name in ipairs { "sip", "geouri", "geojson", "json" } do
        local text = assert(formats.named[name].encode(document, {}))
        print(text, assert(formats.decode(text, nil, {})))
      end
      print(formats.decode("geo:90.5,1e-3", nil, {}))
    ]])
    for _, prelude in ipairs { "", "package.preload.cjson = error" } do
      local command = ("%s %s -e %s %s ")
        :format(locale, shell.lua(), shell.quote(prelude), shell.quote(script))
      local plain, comma = shell.run(command), shell.run(command .. "comma")
      if comma.status == 77 then
        return pending("a locale with a decimal comma cannot be built here")
      end
      expect.contains(plain.stdout, "geo:48.123456789012344,-16.5;u=0.25")
      assert.same(plain, comma)
    end
  end)
end)
