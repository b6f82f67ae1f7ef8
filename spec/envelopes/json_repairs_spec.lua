local expect = require "spec.support.expect"
local formats = require "pidflo.internal.formats.registry"
local pidflo = require "pidflo"

local POINT, CIRCLE = '"shape":{"type":"point","lat":1,"lon":2}', '"type":"circle","lat":1,"lon":2'
local RELATIVE =
  '"relative":{"reference":{' .. POINT .. '%s},"offset":{"type":"point","x":3,"y":4%s}%s}'

local function load(text)
  return formats.decode(text, nil, {})
end

describe("a bad field in JSON and GeoJSON", function()
  for name, case in pairs {
    ["a number in quotes"] =
      { '"shape":{' .. CIRCLE .. ',"radius":"30"}', '"shape":{' .. CIRCLE .. ',"radius":30}' },
    ["a whole number in an address"] =
      { '"civic":{"HNO":8,"FLR":-1}', '"civic":{"HNO":"8","FLR":"-1"}' },
    ["a fraction in an address"] = { '"civic":{"RD":"Tern","HNO":8.1}', '"civic":{"RD":"Tern"}' },
    ["a strange key in an address"] =
      { '"civic":{"RD":"Tern","note":"x"}', '"civic":{"RD":"Tern"}' },
    ["a strange key in a shape"] = { '"shape":{"lat":1,"lon":2,"colour":"red"}', POINT },
    ["an altitude in words"] = { '"shape":{"type":"sphere","lat":1,"lon":2,"alt":"low","radius":9}',
      '"shape":{' .. CIRCLE .. ',"radius":9}' },
    ["an altitude on a circle"] =
      { '"shape":{' .. CIRCLE .. ',"alt":5,"radius":9}', '"shape":{' .. CIRCLE .. ',"radius":9}' },
    ["an unknown datum"] =
      { '"shape":{"lat":1,"lon":2,"datum":"Tokyo"},"civic":{"RD":"Tern"}',
        '"civic":{"RD":"Tern"}' },
    ["Windows-1252"] = { '"civic":{"A3":"Gr\252nau"}', '"civic":{"A3":"Grünau"}' },
    ["a type in capitals"] = { '"shape":{"type":" POINT","lat":1,"lon":2}', POINT },
    ["comments and trailing commas"] = { '/* a */"civic":{"RD":"//\\",}", // b\n},',
      '"civic":{"RD":"//\\",}"}' },
    ["broken XML"] = { POINT .. ',"provided_by":"<a","extensions":[{"xml":"<b"}]', POINT },
    ["one rule"] = { POINT .. ',"rules":{"retransmission_allowed":7,"note_well":"Hush"}',
      POINT .. ',"rules":{"note_well":"Hush"}' },
    ["the height of an offset"] = { POINT .. "," .. RELATIVE:format("", ',"z":"up"', ""), POINT },
    ["the floor of a reference"] =
      { POINT .. "," .. RELATIVE:format(',"civic":{"BLD":"C","FLR":true}', "", ""), POINT },
    ["the orientation of a frame"] =
      { POINT .. ',"dynamic":{"orientation":"east"},' .. RELATIVE:format("", "", ""), POINT },
    ["the scale of a map"] = {
      POINT .. "," .. RELATIVE:format("", "", ',"map":{"url":"https://a.example","scale":["x"]}'),
      POINT .. "," .. RELATIVE:format("", "", ""),
    },
  } do
    it("costs no more than it must: " .. name, function()
      for _, form in ipairs { "{%s}", '{"type":"Feature","geometry":null,"properties":{%s}}' } do
        local document = expect.success(load(form:format(case[1])))
        assert.same(assert(load(form:format(case[2]))).locations, document.locations)
        expect.contains(table.concat(expect.codes(document.findings), ","), "error")
        assert(pidflo.validate(assert(pidflo.encode(document))))
        assert.is_nil((formats.decode(form:format(case[1]), nil, { strict = true })))
      end
    end)
  end

  it("may be the type of a feature or a geometry, in a fence", function()
    local document =
      expect.success(load '```json\n{"geometry":{"type":"point","coordinates":[2,1]}}\n```\n')
    assert.same({ type = "point", lat = 1, lon = 2 }, document:select().shape)
    assert.same({ "error malformed", "error field-type", "error field-type" },
      expect.codes(document.findings))
  end)

  it("fails when no location is left", function()
    expect.failure("field-unknown", load '{"name":"Mill"}')
    expect.failure("field-unknown", load '{"lat":1,"lon":2,"radius":3}')
  end)

  it("is still refused by an encoder", function()
    expect.failure("field-type", pidflo.encode { lat = "1", lon = 2 })
    expect.failure("field-type", pidflo.encode { civic = { HNO = 8 } })
  end)
end)

describe("text in UTF-16", function()
  it("is read with or without a byte-order mark", function()
    for _, text in ipairs { "63:07:02:41:54:03:02:41:75\r\n", '{"civic":{"A3":"Au"}}' } do
      local little, big = text:gsub(".", "%0\0"), text:gsub(".", "\0%0")
      for _, saved in ipairs { little, big, "\255\254" .. little, "\254\255" .. big } do
        assert.equal("Au", expect.success(load(saved)):select().civic.A3)
      end
    end
    expect.failure("malformed", load "\255\2546\0003\0000\0")
  end)
end)
