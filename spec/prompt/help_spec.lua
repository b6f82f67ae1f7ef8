local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local function assert_one_screen(text)
  local lines = 0
  for line in (text .. "\n"):gmatch("(.-)\n") do
    lines = lines + 1
    assert.is_true(#line <= 80, line)
  end
  assert.is_true(lines <= 24)
end

describe("pidflo.help", function()
  it("gives one screen that names everything public", function()
    assert_one_screen(pidflo.help())
    for name in pairs(pidflo) do
      if name ~= "_VERSION" then assert.matches(name, pidflo.help(), 1, true) end
    end
  end)

  it("gives one screen for each public name", function()
    for name, value in pairs(pidflo) do
      for member in pairs(type(value) == "table" and value or {}) do
        assert.matches(member .. "(", pidflo.help(name .. "." .. member), 1, true)
      end
      if name ~= "_VERSION" then assert_one_screen(pidflo.help(name)) end
    end
  end)

  it("finds a name with or without its module", function()
    assert.equal(pidflo.help("geo"), pidflo.help("to_2d"))
    assert.equal(pidflo.help("decode"), pidflo.help("pidflo.decode"))
    for _, module in pairs(pidflo) do
      for member in pairs(type(module) == "table" and module or {}) do
        assert.matches(member .. "(", pidflo.help(member), 1, true)
      end
    end
  end)

  it("finds a method", function()
    local methods = "set:find set:overlaps set:boundary server:answer document:select"
    for name in methods:gmatch("%S+") do
      assert.matches(name .. "(", pidflo.help(name), 1, true)
    end
  end)

  it("names each type and field of a LoST message that the manual's tables have", function()
    local text, count = pidflo.help("lost") .. pidflo.help("mapping"), 0
    assert_one_screen(pidflo.help("mapping"))
    local tables = shell.read("docs/lost.md"):match("\n| `type` | fields.-\n\n%-")
    for name in tables:gmatch("`([%a_]+)`") do
      assert.matches("%f[%a_]" .. name .. "%f[^%a_]", text)
      count = count + 1
    end
    assert.is_true(count > 40)
  end)

  it("says what it does not know", function()
    assert.same({ nil, 'there is no help on "(\\x1B"; try pidflo.help()' }, { pidflo.help("(\27") })
    assert.has_error(function()
      pidflo.help(1)
    end)
  end)
end)

describe("the annotations", function()
  it("declare each type that they use", function()
    local text = shell.run("grep -rh -e '^ *---@' lua").stdout
    assert.matches("@class pidflo.Document", text, 1, true)
    for name in text:gmatch("pidflo%.(%u%w*)") do
      local declared = " pidflo%." .. name .. "%W"
      assert(text:find("@class" .. declared) or text:find("@alias" .. declared), name)
    end
  end)
end)

describe("the prompt", function()
  it("starts with the library and two samples", function()
    local typed = "print(doc:select().civic.RD, geo.area(indoor) > 5000, pidflo._VERSION)\n"
    local result = shell.run(shell.lua() .. " -i examples/repl/start.lua", typed)
    assert.matches("Lanternfish\ttrue\t" .. pidflo._VERSION, result.stdout, 1, true)
  end)

  it("has a tour that prints what it says", function()
    local expected = {}
    for line in shell.read("examples/repl/tour.lua"):gmatch("%-%-> ([^\n]*\n)") do
      expected[#expected + 1] = line
    end
    assert.is_true(#expected > 5)
    assert.equal(table.concat(expected), shell.run(shell.lua() .. " examples/repl/tour.lua").stdout)
  end)
end)
