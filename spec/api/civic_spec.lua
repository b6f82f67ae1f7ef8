local civic = require "pidflo.civic"
local core = require "pidflo.core"
local expect = require "spec.support.expect"
local pidflo = require "pidflo"

local function gate(value, ns)
  return { ns = ns or "urn:example:a", name = "gate", value = value }
end

describe("civic.within", function()
  local HOUSE = { country = "NZ", A3 = "Port Halcyon", RD = "Tern", lang = "en" }

  it("asks for every field of the boundary, and no more", function()
    assert.same({ true }, { civic.within(HOUSE, { country = "nz", lang = "mi" }) })
    assert.is_true(civic.within(HOUSE, {}))
    assert.same({ false }, { civic.within(HOUSE, { country = "NZ", A3 = "Port" }) })
    assert.is_false(civic.within(HOUSE, { country = "NZ", PC = "7010" }))
    assert.is_false(civic.within(HOUSE, { A4 = "Port Halcyon" }))
  end)

  it("ignores white space, and case in Latin, Greek and Cyrillic", function()
    for one, other in pairs {
      ["Port Halcyon"] = " PORT\t\194\160halcyon", ["Łąkowa Żółć"] = "ŁĄKOWA ŻÓŁĆ",
      ["Große Straße"] = "GROSSE STRASSE", ["Işıklı İz"] = "IŞIKLI iz", ["Đường Huệ"] = "ĐƯỜNG HUỆ",
      ["Οδός Γλάρων"] = "ΟΔΟΣ ΓΛΑΡΩΝ", ["Ёлочная"] = "ёЛОЧНАЯ", ["Ґанок Їжака"] = "ґАНОК їЖАКА",
    } do
      assert.is_true(civic.within({ RD = one }, { RD = other }), one)
      assert.is_true(civic.within({ RD = other }, { RD = one }), one)
    end
  end)

  it("tells other letters apart", function()
    for one, other in pairs { ["Öd"] = "Od", ["Май"] = "Маи", ["ΑΒ"] = "AB", ["東"] = "西" } do
      assert.is_false(civic.within({ RD = one }, { RD = other }), one)
    end
  end)

  it("compares extensions by namespace, name and value", function()
    local address = { extensions = { gate("North") } }
    assert.is_true(civic.within(address, { extensions = { gate("NORTH") } }))
    assert.is_false(civic.within(address, { extensions = { gate("South") } }))
    assert.is_false(civic.within(address, { extensions = { gate("North", "urn:example:b") } }))
  end)
end)

describe("civic.merge", function()
  it("gives a new address in which the refinement wins", function()
    local base = { country = "NZ", FLR = "1", extensions = { gate("1"), gate("2", "urn:b") } }
    local refinement = { FLR = "4", ROOM = "9", extensions = { gate("3") } }
    local merged = civic.merge(base, refinement)
    assert.same(
      { country = "NZ", FLR = "4", ROOM = "9", extensions = { gate("2", "urn:b"), gate("3") } },
      merged)
    assert.same({ "1", 2, 1 }, { base.FLR, #base.extensions, #refinement.extensions })
    assert.same(merged, pidflo.decode(pidflo.encode { civic = merged }):select().civic)
    assert.is_true(civic.within(merged, refinement))
  end)

  it("keeps a language only while it is true of all the words", function()
    assert.equal("de", civic.merge({ A3 = "Au", lang = "de" }, { FLR = "2" }).lang)
    assert.equal("fr", civic.merge({ A3 = "Au", lang = "de" }, { A3 = "Eau", lang = "fr" }).lang)
    assert.is_nil(civic.merge({ A3 = "Au", lang = "de" }, { LOC = "cave", lang = "fr" }).lang)
  end)
end)

describe("civic.text", function()
  it("puts the number where the country has it", function()
    for wanted, address in pairs {
      ["8 Old W Gull Ave SE Extended, US"] = { country = "US", HNO = "8", PRM = "Old", PRD = "W",
        RD = "Gull", STS = "Ave", POD = "SE", POM = "Extended" },
      ["8 bis Rue Basse, FR"] =
        { country = "FR", HNO = "8", HNS = "bis", STP = "Rue", RD = "Basse" },
      ["Eibenweg 8a, DE"] = { country = "de", HNO = "8", HNS = "a", RD = "Eibenweg" },
      ["Z8 Gull"] = { HNP = "Z", HNO = "8", RD = "Gull" },
      ["8 Alley 2, Lane 7, Gull, section 3"] =
        { HNO = "8", RD = "Gull", RDSEC = "3", RDBR = "Lane 7", RDSUBBR = "Alley 2" },
      ["Gull, Lane 7, number 8, TW"] = { country = "TW", HNO = "8", RD = "Gull", RDBR = "Lane 7" },
      ["number 8, Au"] = { HNO = "8", A3 = "Au" },
      ["Gull, floor 2, Room 5"] = { RD = "Gull", FLR = "2", ROOM = "Room 5" },
      [""] = {},
    } do
      assert.same({ wanted }, { civic.text(address) })
    end
  end)

  it("takes A6 for the street if there is no road, as RFC 4119 has it", function()
    local address = { HNO = "8", PRD = "W", A6 = "Gull", STS = "Ave", A3 = "Au" }
    assert.equal("8 W Gull Ave, Au", civic.text(address))
    address.RD = "Tern"
    assert.equal("8 W Tern Ave, Gull, Au", civic.text(address))
    assert.equal("floor 2, Gull, Au", civic.text { FLR = "2", A6 = "Gull", A3 = "Au" })
  end)

  it("runs no two numbers together", function()
    assert.equal("4 8 1/2 Gull", civic.text { HNP = "4", HNO = "8", HNS = "1/2", RD = "Gull" })
  end)

  it("loses no field, alone or among all", function()
    for _, country in ipairs { "US", "AT" } do
      local all = { extensions = { gate("North") } }
      for _, field in ipairs(core.civic_fields) do
        all[field] = field == "country" and country or "<" .. field .. ">"
        expect.contains(civic.text { country = country, [field] = all[field] }, all[field])
      end
      for _, field in ipairs(core.civic_fields) do
        expect.contains(civic.text(all), all[field])
      end
      expect.contains(civic.text(all), "gate North")
    end
  end)

  it("stays on one line, and cannot steer a terminal", function()
    assert.equal("a b\\u{9B}c\\u{202E}\\x7F", civic.text { RD = "a\r\nb\194\155c\226\128\174\127" })
    assert.is_nil(civic.text { RD = "\27[2J" })
  end)
end)

describe("pidflo.civic", function()
  it("names the argument and the field that is faulty", function()
    for place, result in pairs {
      ["address.HNO"] = { civic.within({ HNO = 4 }, {}) },
      ["boundary.country"] = { civic.within({}, { country = "Austria" }) },
      ["base.FLR"] = { civic.merge({ FLR = true }, {}) },
      ["refinement"] = { civic.merge({}, { floor = "2" }) },
      ["address.RD"] = { civic.text { RD = "\255" } },
    } do
      assert.is_nil(result[1])
      expect.contains(result[2], place)
      assert.equal("error", result[3][1].severity)
    end
  end)

  it("raises on what is not a table", function()
    for _, f in pairs(civic) do
      assert.error_matches(function() f("Au", {}) end, "bad argument #1")
    end
    assert.error_matches(function() civic.within({}) end, "bad argument #2")
  end)
end)
