local bytes = require "spec.support.bytes"
local expect = require "spec.support.expect"
local gad = require "spec.support.gad"
local json = require "dkjson"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local shell = require "spec.support.shell"

local pack, sample = gad.pack, gad.sample

local function run(arguments, input)
  return shell.run(shell.lua() .. " bin/pidflo " .. arguments, input)
end

local function xml_of(input)
  return pidflo.encode(pidflo.gad.decode(input), { indent = 2 })
end

describe("pidflo convert, with 3GPP shapes", function()
  for name, type in pairs { gad = 10, ["gad-fine"] = 11 } do
    it(("writes and reads %s, raw and in hex"):format(name), function()
      local packed = pack(sample(type))
      local xml = xml_of(packed)
      assert.same({ status = 0, stdout = packed, stderr = "" }, run("convert --to " .. name, xml))
      assert.equal(bytes.hex(packed) .. "\n", run("convert --hex --to " .. name, xml).stdout)
      for _, input in ipairs { packed, bytes.hex(packed, " ") .. "\n" } do
        assert.same({ status = 0, stdout = xml, stderr = "" },
          run("convert --to xml --from " .. name, input))
      end
    end)
  end

  it("writes the JSON form, and reads it with or without its name", function()
    local packed = pack(sample(9))
    local text = run("convert --from gad --to gad-json", packed).stdout
    assert.same(pidflo.gad.encode(pidflo.gad.decode(packed), { json = true }), (json.decode(text)))
    for _, from in ipairs { "", "--from gad", "--from gad-json", "--from json" } do
      assert.same({ status = 0, stdout = packed, stderr = "" },
        run("convert --to gad " .. from, text))
    end
  end)

  it("reports a loss, and fails on it with --strict", function()
    local lossy = run("convert --hex --to gad", "geo:47.31,9.62;u=25")
    assert.same({ 0, bytes.hex(pack(sample(1, { radius = 14 }))) .. "\n" },
      { lossy.status, lossy.stdout })
    expect.contains(lossy.stderr, "cannot carry this exact circle")
    local strict = run("convert --strict --to gad", "geo:47.31,9.62;u=25")
    assert.same({ 1, "" }, { strict.status, strict.stdout })
  end)

  it("names the byte and the type of a fault", function()
    local result = run("validate --from gad -", bytes.hex(pack(sample(3, { orientation = 200 }))))
    assert.equal(1, result.status)
    expect.contains(result.stdout .. result.stderr, "-:9: error: GAD type 3: the orientation")
  end)

  it("routes a shape", function()
    local input = pidflo.gad.encode { type = "circle", lat = -41.27, lon = 173.31, radius = 30 }
    local result = run("route --from gad --areas examples/openresty/areas.geojson -", input)
    assert.equal(0, result.status)
    expect.contains(result.stdout, "Port Halcyon East")
  end)

  it("names the formats in its help", function()
    for _, name in ipairs { " gad,", " gad-fine ", " gad-json " } do
      expect.contains(run("--help").stdout, name)
    end
  end)
end)

describe("pidflo.parse, with 3GPP shapes", function()
  it("reads any shape when the format is named, whatever else it looks like", function()
    local rng = random.new(3)
    for _ = 1, 300 do
      for _, type in ipairs(gad.TYPES) do
        local packed = pack(gad.random(rng, type))
        local expected = pidflo.gad.decode(packed):select().shape
        for _, input in ipairs { packed, bytes.hex(packed) } do
          gad.alike(expected, assert(pidflo.parse(input, { format = "gad" })):select().shape)
        end
      end
    end
  end)

  it("never guesses that bytes are a shape, but says when they may be", function()
    for _, type in ipairs(gad.TYPES) do
      expect.contains(expect.failure("format-unknown", pidflo.parse(pack(sample(type)))),
        'name the format "gad"')
    end
    assert.is_nil(select(2, pidflo.parse("\137PNG\r\n\26\n")):find("gad"))
  end)

  it("leaves to another format the bytes that are a shape too", function()
    local both = bytes.tlv(3, "Ischl")
    assert.equal("point", pidflo.gad.decode(both):select().shape.type)
    assert.same({ A3 = "Ischl" }, expect.values(pidflo.parse(both):select().civic))
  end)

  it("keeps the position of a GeographicArea that also has a field of our own tables", function()
    local document =
      pidflo.parse '{"shape": "POINT", "point": {"lat": 1, "lon": 2}, "id": "a", "elin": "55"}'
    assert.same({ type = "point", lat = 1, lon = 2 }, expect.values(document:select().shape))
    assert.same({ "warning value-dropped", "warning value-dropped" },
      expect.codes(document.findings))
  end)

  it("leaves to our own tables what is no whole GeographicArea", function()
    local document = pidflo.parse '{"shape": "POINT", "civic": {"A3": "Au"}}'
    assert.same({ civic = { A3 = "Au" }, owner = "tuple" }, expect.values(document:select()))
  end)

  it("leaves GeoJSON as it is, whatever foreign members it has", function()
    for _, members in ipairs {
      '"shape": "POINT", "point": {"lat": 5, "lon": 6}', '"lat": 5, "lon": 6', '"points": []',
    } do
      local text = ('{"type": "Point", "coordinates": [2, 1], %s}'):format(members)
      assert.equal(1, pidflo.parse(text):select().shape.lat)
    end
  end)

  it("refuses a local shape by its name", function()
    expect.contains(expect.failure("shape-unsupported",
      pidflo.parse '{"shape": "LOCAL_2D_POINT_UNCERTAINTY_ELLIPSE", "point": {"x": 1, "y": 2}}'),
      "LOCAL_2D_POINT_UNCERTAINTY_ELLIPSE")
  end)
end)
