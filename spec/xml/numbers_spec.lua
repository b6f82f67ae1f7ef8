local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local random = require "spec.support.random"
local shell = require "spec.support.shell"
local xml = require "spec.support.xml"

local function read(text)
  local document =
    pidflo.decode(xml.document(xml.point("0 0 " .. text, xml.WGS84_3D)), { strict = true })
  return document and document.locations[1].shape.alt
end

local function written(value)
  return (pidflo.encode({ lat = 0, lon = 0, alt = value }):match(">0 0 (.-)<"))
end

local function significant_digits(text)
  return #text:gsub("e.*", ""):gsub("%D", ""):match("^0*(.-)0*$")
end

local function random_double(rng)
  local exponent = rng:chance(0.5) and rng:integer(-40, 70) or rng:integer(-1022, 1022)
  return (1 + rng:float()) * 2 ^ exponent
end

describe("numbers", function()
  it("are read in every form of xs:double", function()
    for text, value in pairs {
      ["+7"] = 7, ["007.500"] = 7.5, [".5"] = 0.5, ["5."] = 5, ["-2E3"] = -2000, ["25e-2"] = 0.25,
      ["1e+2"] = 100, ["1e-999"] = 0, ["0e99999999999999999999"] = 0,
      ["0." .. ("0"):rep(900) .. "1e901"] = 1,
    } do
      assert.equal(value, read(text), text)
    end
  end)

  it("are refused in any other form, or when not finite", function()
    for _, text in ipairs {
      "0x10", "1e", "e1", ".", "-", "1.2.3", "--1", "1f", "NaN", "INF", "1e309",
    } do
      assert.is_nil(read(text), text)
    end
  end)

  it("are rounded to the nearest double, however far away the deciding digit is", function()
    assert.equal(2 ^ 53, read("9007199254740993"))
    assert.equal(2 ^ 53 + 4, read("9007199254740995"))
    assert.equal(2 ^ 53 + 2, read("9007199254740993." .. ("0"):rep(1000) .. "1"))
    assert.equal(0, read("2.4703282292062327e-324"))
    assert.equal(2 ^ -1022 / 2 ^ 52, read("2.4703282292062328e-324"))
    local rng = random.new(1)
    for _ = 1, 2000 do
      local text = ("%." .. rng:integer(0, 24) .. "e"):format(random_double(rng))
      assert.equal(tonumber(text), read(text), text)
    end
  end)

  it("are written plainly where that is short", function()
    for _, text in ipairs {
      "0", "30", "-0.1", "0.30000000000000004", "0.000001", "1e-7", "100000000000000000000", "1e21",
      "1e23", "5e-324", "1.7976931348623157e308",
    } do
      assert.equal(text, written(tonumber(text)))
    end
  end)

  it("are written with the fewest digits that read back the same", function()
    local rng = random.new(2)
    for i = 1, 4000 do
      local value = i <= 2045 and 2 ^ (i - 1023) or random_double(rng)
      if i % 3 == 0 then value = tonumber(("%." .. rng:integer(1, 16) .. "g"):format(value)) end
      local text = written(value)
      assert.equal(value, read(text))
      local digits = significant_digits(text)
      assert(digits == 1 or tonumber(("%." .. digits - 1 .. "g"):format(value)) ~= value, text)
    end
  end)

  it("have no exponent in a confidence, which is a decimal", function()
    local shape = { type = "circle", lat = 1, lon = 2, radius = 3 }
    expect.contains(pidflo.encode { shape = shape, confidence = 1e-8 }, ">0.00000001<")
  end)

  it("never pass through the locale", function()
    local directory = shell.make_directory()
    finally(function() shell.remove_directory(directory) end)
    local locale = shell.comma_locale(directory, "ISO-8859-1")
    local script = shell.write(directory .. "/script.lua", [[
      local pidflo = require "pidflo"
      if arg[1] and not os.setlocale(arg[1]) then os.exit(77) end
      local document = assert(pidflo.decode(io.read("*a")))
      document.locations[1].timestamp = pidflo.time("2031-05-06T07:08:09.25Z")
      print(pidflo.encode(document), document)
    ]])
    local input =
      xml.document(xml.circle("48.123456789012345678 16.5", "1.25e-30") .. xml.circle(nil, "-0.5"))
    local command = ("%s %s %s "):format(locale, shell.lua(), shell.quote(script))
    local plain, comma = shell.run(command, input), shell.run(command .. "comma", input)
    if comma.status == 77 then
      return pending("a locale with a decimal comma cannot be built here")
    end
    expect.contains(plain.stdout, ">48.123456789012344 16.5<")
    assert.same(plain, comma)
  end)
end)
