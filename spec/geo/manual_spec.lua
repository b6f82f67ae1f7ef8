local geo = require "pidflo.geo"
local shell = require "spec.support.shell"

describe("docs/geometry.md", function()
  local page = shell.read("docs/geometry.md")

  it("has examples that print what they say", function()
    local code, want = "", {}
    for example in page:gmatch("```lua\n(.-)```") do
      code = code .. example
    end
    for line in code:gmatch("%-%-> ([^\n]*\n)") do
      want[#want + 1] = line
    end
    assert.is_true(#want > 3)
    local result = shell.run(shell.lua() .. " -", code)
    assert.same({ status = 0, stdout = table.concat(want), stderr = "" }, result)
  end)

  it("names every function", function()
    for name in pairs(geo) do
      assert(page:find("`" .. name .. "(", 1, true), name)
    end
  end)
end)
