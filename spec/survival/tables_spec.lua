local pidflo = require "pidflo"

local unpack = table.unpack or unpack

--- A copy of a set of areas would be no set.
local function copy(value, metatable)
  if type(value) ~= "table" or value.overlaps then return value end
  local result = {}
  for key, item in next, value do
    result[key] = copy(item, metatable)
  end
  return setmetatable(result, metatable)
end

--- The first few tables of each list are enough.
local function tables_in(value, found)
  found[#found + 1] = value
  for key, item in next, value do
    if type(item) == "table" and (type(key) ~= "number" or key < 3) then tables_in(item, found) end
  end
  return found
end

describe("hostile tables", function()
  local calls, expected
  setup(function()
    calls = require "spec.survival.calls"
    expected = calls.results()
  end)
  teardown(function() calls.finish() end)
  after_each(function() calls.expect(expected) end)

  it("are tried on every public function", function()
    local called = {}
    for _, call in ipairs(calls.list) do
      called[call.f] = true
    end
    -- One needs nginx, and the other is for the prompt.
    local apart = { resty = true, help = true }
    for name, member in pairs(pidflo) do
      for key, f in pairs(not apart[name] and type(member) == "table" and member or { member }) do
        assert(apart[name] or type(f) ~= "function" or called[f], name .. " " .. key)
      end
    end
  end)

  it("with a cycle in any field never overflow a stack or loop", function()
    for _, call in ipairs(calls.list) do
      local arguments = copy(call.arguments)
      local tables = tables_in(arguments, {})
      for i = 2, #tables do
        local holder = tables[i]
        for key, item in next, holder do
          for _, target in ipairs(type(item) == "table" and { holder, tables[2] } or {}) do
            holder[key] = target
            local returned, message = pcall(call.f, unpack(arguments))
            assert(returned or message:find "bad argument", call.name .. ": " .. tostring(message))
          end
          holder[key] = item
        end
      end
    end
  end)

  it("that hold themselves as a further document are refused", function()
    local document = { locations = { { shape = { lat = 1, lon = 2 } } } }
    document.others = { document }
    for _, codec in ipairs { pidflo, pidflo.tlv, pidflo.sip, pidflo.geojson } do
      assert.is_nil((codec.encode(document)))
    end
    assert.equal(document.locations[1], pidflo.select(document))
  end)

  it("that are GeoJSON collections of themselves are refused", function()
    local collection = { type = "GeometryCollection" }
    collection.geometries = { collection, collection }
    assert.is_nil((pidflo.geojson.decode(collection)))
  end)

  it("whose metamethods raise give the usual result, or that very error", function()
    local raised, metatable = {}, {}
    for event in ("index newindex len pairs ipairs eq lt concat call tostring"):gmatch "%S+" do
      metatable["__" .. event] = function() error(raised) end
    end
    for i, call in ipairs(calls.list) do
      local arguments = setmetatable(copy(call.arguments, metatable), nil)
      local _, result = pcall(function() return calls.snapshot(call.f(unpack(arguments))) end)
      assert(rawequal(result, raised) or result == expected[i], call.name)
    end
  end)
end)
