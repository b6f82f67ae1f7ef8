local pidflo = require "pidflo"
local shell = require "spec.support.shell"

describe("pidflo.parse", function()
  local ADDRESS = "\99\3\2NZ"

  it("reads a string as load reads its file", function()
    local path = "examples/indoor.xml"
    assert.same(assert(pidflo.load(path)), pidflo.parse(shell.read(path)))
  end)

  it("takes bytes raw, in hex and in UTF-16, with or without the format's name", function()
    for _, input in ipairs { ADDRESS, "63:03:02:4e:5a", (("6303024e5a"):gsub(".", "%0\0")) } do
      assert.same(assert(pidflo.dhcp.decode(ADDRESS)), pidflo.parse(input))
      assert.same(pidflo.dhcp.decode(ADDRESS), pidflo.parse(input, { format = "dhcp" }))
    end
  end)

  it("reads only as the format that is named", function()
    assert.same({ pidflo.lldp.decode(ADDRESS) }, { pidflo.parse(ADDRESS, { format = "lldp" }) })
    assert.is_nil((pidflo.parse("geo:1,2", { format = "xml" })))
  end)

  it("obeys the options of a decoder", function()
    assert.truthy(pidflo.parse("\99\3\2nz"))
    assert.is_nil((pidflo.parse("\99\3\2nz", { strict = true })))
    assert.equal("limit", select(3, pidflo.parse("geo:1,2", { max_size = 3 }))[1].code)
    assert.equal("format-unknown", select(3, pidflo.parse("north"))[1].code)
  end)

  it("raises for a wrong argument, and for a format that it cannot read", function()
    assert.error_matches(function() pidflo.parse {} end, "#1 to 'parse' %(string expected")
    for _, name in ipairs { "svg", "kml" } do
      assert.error_matches(function() pidflo.parse("", { format = name }) end,
        ('no format "%s" can be read'):format(name))
    end
  end)
end)
