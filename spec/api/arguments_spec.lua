local collector = require "spec.support.collector"
local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local TEXT, SHAPE = xml.document(xml.circle()), { lat = 1, lon = 2 }

local function raises(words, ...)
  local ok, message = pcall(...)
  assert.is_false(ok)
  expect.contains(message, words)
end

describe("the functions", function()
  it("return exactly one value on success, validate aside", function()
    local document = pidflo.decode(TEXT)
    for name, argument in pairs {
      decode = TEXT, encode = document, select = document, policy = document, time = xml.TIME,
    } do
      assert.equal(1, select("#", pidflo[name](argument)), name)
    end
    assert.same({ true, nil, {} }, { pidflo.validate(TEXT) })
    assert.same({ true, nil, {} }, { pidflo.validate(document) })
  end)

  it("raise on an argument of the wrong type", function()
    for _, name in ipairs { "decode", "encode", "validate", "select", "policy", "time", "load" } do
      raises("bad argument #1", pidflo[name])
      raises("bad argument #1", pidflo[name], 7)
    end
    raises("bad argument #1", pidflo.decode, {})
    raises("bad argument #1", pidflo.encode, TEXT)
    raises("bad argument #2", pidflo.decode, TEXT, "strict")
    raises("bad argument #2", pidflo.policy, {}, true)
  end)

  it("raise on an option that is unknown, or another function's", function()
    raises('unknown option "stict"', pidflo.decode, TEXT, { stict = true })
    raises('unknown option "indent"', pidflo.decode, TEXT, { indent = 2 })
    raises('unknown option "want"', pidflo.validate, TEXT, { want = "shape" })
    raises("unknown option", pidflo.encode, SHAPE, { true })
  end)

  it("raise on an option with a bad value", function()
    for _, case in ipairs {
      { "decode", "strict", 1 }, { "decode", "max_size", -1 }, { "decode", "max_size", "9" },
      { "decode", "max_depth", 1.5 }, { "decode", "max_depth", 0 / 0 }, { "encode", "indent", 17 },
      { "encode", "indent", "--" }, { "encode", "dynamic", "rfc" }, { "encode", "findings", true },
      { "select", "want", "motion" },
    } do
      raises(('option "%s" must be'):format(case[2]), pidflo[case[1]],
        case[1] == "decode" and TEXT or SHAPE, { [case[2]] = case[3] })
    end
  end)

  it("work under a collector that never rests", function()
    local wanted = pidflo.encode(pidflo.decode(TEXT))
    local pause = collector.set("pause", 0)
    finally(function() collector.set("pause", pause) end)
    for _ = 1, 20 do
      assert.equal(wanted, pidflo.encode(pidflo.decode(TEXT)))
    end
  end)
end)
