local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local repairs = require "spec.support.repairs"
local xml = require "spec.support.xml"

local MARK = "\239\187\191"

local function with_town(name)
  return xml.document(xml.civic(xml.element("ca:A3", name)) .. xml.element("v:town", name))
end

local function declared(encoding)
  return ('<?xml version="1.0" encoding="%s"?>\n'):format(encoding)
end

--- Latin-1 text in units of two or four bytes.
local function widen(text, unit, big_endian)
  local padding = ("\0"):rep(unit - 1)
  return (text:gsub(".", function(c) return big_endian and padding .. c or c .. padding end))
end

local CLEAN, LATIN = with_town("Größfeld"), with_town("Gr\246\223feld")

describe("a repair of bytes", function()
  for name, bytes in pairs {
    ["a byte-order mark"] = MARK .. declared("UTF-8") .. CLEAN,
    ["UTF-16LE"] = "\255\254" .. widen(declared("UTF-16") .. LATIN, 2),
    ["UTF-16BE"] = "\254\255" .. widen(LATIN, 2, true),
    ["UTF-16 with no mark"] = widen(declared("UTF-16LE") .. LATIN, 2),
    ["UTF-32"] = "\255\254\0\0" .. widen(LATIN, 4),
    ["Latin-1"] = declared("iso-8859-1") .. LATIN,
    ["another declared encoding"] = declared("ISO-8859-15") .. LATIN,
    ["other line ends and quotes"] =
      (declared("UTF-8") .. CLEAN):gsub("><gp", ">\r\n\t<gp"):gsub('"', "'"),
    ["a bare DOCTYPE"] = '<!DOCTYPE presence SYSTEM "missing.dtd">' .. CLEAN,
  } do
    it("is not needed for " .. name, function()
      assert.same(expect.clean(CLEAN), expect.clean(bytes))
    end)
  end

  for name, case in pairs {
    ["Latin-1 declared as UTF-8"] = { declared("UTF-8") .. LATIN, "encoding" },
    ["Latin-1 not declared"] = { LATIN, "encoding" },
    ["Latin-1 mixed with UTF-8"] = { with_town("Grö\223feld"), "encoding" },
    ["UTF-8 declared as UTF-16"] = { declared("utf-16") .. CLEAN, "encoding" },
    ["UTF-8 declared as Latin-1"] = { declared("ISO-8859-1") .. CLEAN, "encoding" },
    ["UTF-8 declared as ASCII"] = { declared("US-ASCII") .. CLEAN, "encoding" },
    ["UTF-16 declared as UTF-8"] =
      { "\255\254" .. widen(declared("UTF-8") .. LATIN, 2), "encoding" },
    ["space before the declaration"] = { "\r\n " .. declared("UTF-8") .. CLEAN, "stray-bytes" },
    ["space before the mark"] = { "\r\n" .. MARK .. CLEAN, "stray-bytes" },
    ["a NUL after the end"] = { CLEAN .. "\r\n\0\0", "stray-bytes" },
    ["a NUL after UTF-16"] = { "\255\254" .. widen(LATIN .. "\0", 2), "stray-bytes" },
  } do
    it("reads " .. name, function()
      repairs.check(CLEAN, case[1], case[2])
    end)
  end

  it("reads Windows-1252, declared or not", function()
    local clean, bytes = with_town("Cœur’s €"), with_town("C\156ur\146s \128")
    assert.same(expect.clean(clean), expect.clean(declared("windows-1252") .. bytes))
    repairs.check(clean, bytes, "encoding")
  end)

  it("joins surrogate pairs, and refuses half of one", function()
    local bytes = "\255\254" .. widen(with_town("~"), 2)
    local function town(units)
      return (bytes:gsub("~.", units))
    end
    assert.same(expect.clean(with_town("🌍")), expect.clean(town("\60\216\13\223")))
    expect.failure("encoding", pidflo.decode(town("\60\216")))
  end)

  it("refuses what has no one meaning", function()
    expect.failure("encoding", pidflo.decode(declared("x-unheard-of") .. LATIN))
    for _, bytes in ipairs {
      "", " \n", "{}", with_town("a\0b"), with_town("&nbsp;"),
    } do
      expect.failure("malformed", pidflo.decode(bytes))
    end
  end)
end)
