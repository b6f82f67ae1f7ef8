local expect = require "spec.support.expect"
local messages = require "spec.support.messages"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local xml = require "spec.support.xml"

local function holding(extension)
  return xml.document(xml.point() .. extension)
end

local function numbered(pattern, count, first)
  local parts = {}
  for i = 1, count do
    parts[i] = pattern:format((first or 0) + i)
  end
  return table.concat(parts)
end

local function refused(text, words, options)
  expect.contains(expect.failure("limit", pidflo.decode(text, options)), words)
  expect.failure("limit", pidflo.validate(text, options))
  expect.clean(holding(""))
end

describe("the limit", function()
  it("on size is 1 MiB, or max_size", function()
    local text = holding("")
    local full = text .. (" "):rep(1024 * 1024 - #text)
    expect.clean(full)
    refused(full .. " ", "max_size")
    assert.is_table(pidflo.decode(full .. " ", { max_size = math.huge }))
    refused(text, "max_size", { max_size = #text - 1 })
  end)

  it("on depth is 64 levels, or max_depth", function()
    local function nested(levels)
      return holding(("<v:x>"):rep(levels - 5) .. ("</v:x>"):rep(levels - 5))
    end
    expect.clean(nested(64))
    refused(nested(65), "max_depth")
    assert.is_string(pidflo.encode(pidflo.decode(nested(5000), { max_depth = 5000 })))
  end)

  it("on attributes and namespaces is 256 for an element", function()
    local function with(count)
      return holding(('<x xmlns="urn:example:x"%s/>'):format(numbered(" a%d='>'", count - 1)))
    end
    expect.rewritten(expect.clean(with(256)))
    refused(with(257), "256")
    refused(with(50000), "256")
    expect.clean(holding("<!--" .. numbered(" a%d=''", 1000) .. "-->"))
  end)

  it("on namespaces in scope is 1,024", function()
    local function with(count)
      local inner = ""
      for level = 0, 4 do
        local declarations =
          numbered(' xmlns:n%d="urn:n"', level < 4 and 250 or count - 1004, 250 * level)
        inner = xml.element("v:x" .. declarations, inner)
      end
      return holding(inner)
    end
    expect.clean(with(1024))
    refused(with(1025), "1024")
  end)

  it("on distinct names is 32,768", function()
    expect.clean(holding(xml.element("v:x", numbered("<v:n%d/>", 32700))))
    refused(holding(xml.element("v:x", numbered("<v:n%d/>", 32769))), "32768")
    refused(holding(numbered("<?n%d?>", 60000)), "32768")
  end)

  it("on names does not add up from one call to the next", function()
    for round = 1, 60 do
      expect.clean(holding(xml.element("v:x", numbered("<v:n%d/>", 900, round * 900))))
    end
  end)

  describe("of 4 x max_size on text that the result repeats", function()
    local LONG, MANY = ("a"):rep(5000), xml.geopriv(""):rep(30)
    local LONG_TIME = "2031-05-06T07:08:09." .. ("1"):rep(5000) .. "Z"
    local function long_namespace(text)
      return xml.replace(text, xml.NAMESPACES.v, "urn:" .. LONG)
    end
    for name, text in pairs {
      ["the namespaces of extensions"] = long_namespace(holding(("<v:x/>"):rep(100))),
      ["the namespaces of civic fields"] =
        long_namespace(xml.document(xml.civic(("<v:x/>"):rep(100)))),
      ["a shared id"] = xml.presence(xml.tuple(MANY, nil, LONG)),
      ["a shared timestamp"] = xml.presence(xml.tuple(MANY, xml.element("timestamp", LONG))),
      ["a shared method"] = xml.presence(MANY, xml.element("gp:method", LONG)),
      ["a shared expiry"] = xml.declare(xml.element("held:locationResponse",
        xml.element(('held:locationUriSet expires="%s"'):format(LONG_TIME),
          xml.element("held:locationURI", "a:b"):rep(100)))),
    } do
      it("covers " .. name, function()
        assert.is_table(pidflo.decode(text))
        refused(text, "4 x max_size", { max_size = 20000 })
      end)
    end
  end)

  describe("of 10 x max_size on memory", function()
    local FLOOD = ("<v:a/>"):rep(150000)
    local function message(parts, content)
      local part = messages.part("a", holding(content))
      local others = (part .. "\r\n--fence\r\n"):rep(parts - 1)
      return messages.invite("<cid:a@example.org>", others .. part)
    end

    for name, case in pairs {
      XML = { pidflo, holding(FLOOD), "line 1" },
      TLVs = { pidflo.tlv, "\3\1a" .. ("\200\0"):rep(200000), "byte 0" },
      ["all parts together"] = { pidflo.sip, message(50, FLOOD:sub(1, 18000)), "line 1" },
    } do
      it("stops a flood of empty records in " .. name .. ", until max_size is raised", function()
        local decode, input = case[1].decode, case[2]
        local words = expect.failure("limit", decode(input))
        expect.contains(words, case[3])
        expect.contains(words, "10485760 bytes of memory")
        expect.clean(holding(""))
        assert.is_table(decode(input, { max_size = 2 ^ 23 }))
      end)
    end

    it("holds for validate", function()
      refused(holding(FLOOD), "memory")
    end)

    it("rises with max_size while load finds the format", function()
      local path = shell.write(os.tmpname(), "\3\1a" .. ("\200\0"):rep(200000))
      finally(function() os.remove(path) end)
      assert.equal(200000, #pidflo.load(path, { max_size = 2 ^ 23 }).locations[1].unknown)
    end)

    it("does not fall with max_size", function()
      local input = "\3\1a" .. ("\200\0"):rep(5000)
      assert.equal(5000, #pidflo.tlv.decode(input, { max_size = #input }).locations[1].unknown)
    end)

    it("leaves room for many deep parts", function()
      local deep = ("<v:x>"):rep(59) .. ("</v:x>"):rep(59)
      assert.equal(499, #pidflo.sip.decode(message(500, deep)).others)
    end)
  end)

  it("on findings is 100, of which the last counts the rest and keeps their severity", function()
    local warnings = xml.point():rep(150)
    local findings = pidflo.decode(holding(warnings)).findings
    assert.same({ 100, "warning", "more-findings" },
      { #findings, findings[100].severity, findings[100].code })
    expect.contains(findings[100].message, "51 more")
    local valid, message, listed = pidflo.validate(holding(warnings .. xml.point("91 0")))
    assert.same({ false, "range", "warning" }, { valid, listed[99].code, listed[100].severity })
    local errors = select(3, pidflo.validate(holding(xml.point("91 0"):rep(150))))
    assert.same({ "error", "more-findings" }, { errors[100].severity, errors[100].code })
    expect.contains(message, "latitude 91")
  end)

  it("on findings never hides the cause of a failure", function()
    expect.failure("malformed", pidflo.decode(holding(xml.point("1,5 2,5"):rep(150) .. "<v:x>")))
  end)
end)

describe("a DOCTYPE", function()
  it("is refused if it declares anything", function()
    for _, subset in ipairs {
      '<!ENTITY e "x">', '<!ENTITY % p SYSTEM "missing.dtd">%p;', '<!ATTLIST tuple id CDATA "x">',
      '<!-- ] --><!ENTITY e "x">',
    } do
      expect.failure("doctype",
        pidflo.decode(("<!DOCTYPE presence [%s]>"):format(subset) .. holding("")))
    end
  end)

  it("is never loaded", function()
    local path = shell.write(os.tmpname(), '<!ENTITY town "Bruck">')
    finally(function() os.remove(path) end)
    local doctype = ('<!DOCTYPE presence SYSTEM "%s">'):format(path)
    expect.failure("malformed",
      pidflo.decode(doctype .. xml.document(xml.civic("<ca:A3>&town;</ca:A3>"))))
  end)
end)
