local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local function holding(content)
  return xml.document(xml.point() .. '\n<v:x n="1">kept</v:x>\n' .. xml.point "91 0" .. content)
end

local INPUTS = {
  plain = holding "",
  ["many lines"] = holding(("\n"):rep(500)),
  ["several chunks"] = holding(("<v:y>filler</v:y>\r\n"):rep(4000)),
  ["one long comment"] = holding("<!--" .. ("x"):rep(70000) .. "-->"),
  standalone = '<?xml version="1.0" standalone="yes"?>' .. holding "",
  ["Latin-1"] = '<?xml version="1.0" encoding="ISO-8859-1"?>' .. holding "<v:y>\228</v:y>",
  doctype = "<!DOCTYPE presence []>" .. holding "",
  ["undeclared prefix"] = holding "<nobody:y/>",
  epilogue = holding "" .. "<!-- after -->\r",
  ["cut short"] = holding(""):sub(1, -30),
}

describe("the parser that is kept between calls", function()
  for name, input in pairs(INPUTS) do
    it("reads " .. name .. " the same after any other input", function()
      assert.is_nil(pidflo.decode "<a><b></a>") -- a failure renews the parser
      local fresh = { pidflo.decode(input) }
      assert.equal(name ~= "cut short", fresh[1] ~= nil)
      for earlier_name, earlier in pairs(INPUTS) do
        pidflo.decode(earlier)
        assert.same(fresh, { pidflo.decode(input) }, "after " .. earlier_name)
      end
    end)
  end
end)
