-- Where a document ends, and what is said of bad XML: the versions of libxml2 differ in both.
local expect = require "spec.support.expect"
local messages = require "spec.support.messages"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local FORGIVEN = '<v:x xmlns:y="a b"/>'

local function holding(content)
  return xml.document(xml.point() .. content)
end

local function refusal(text)
  return expect.failure("malformed", pidflo.decode(text))
end

describe("after the root,", function()
  local elsewhere = xml.document(xml.point "3 4")
  for name, case in pairs {
    SDP = { "v=0\r\ns=-\r\n", 'left out from "v=0" on' },
    ["a closing tag"] = { "</presence>", "text after the root" },
    ["a comment that never ends"] = { "<!-- a", "text after the root" },
    ["a bad comment"] = { "<!-- a -- b -->", "text after the root" },
    ["a declaration"] = { '<?xml version="1.0"?>', "text after the root" },
    ["a NUL and more"] = { "\0more", "NUL" },
    ["text after a long comment"] = { "<!--" .. ("a"):rep(1e5) .. "-->b", '"b"' },
    ["a second root"] = { elsewhere, "second root element, <presence>" },
    ["a second document"] = { '<?xml version="1.0"?>' .. elsewhere, "second root" },
  } do
    it(name .. " is left out, with an error", function()
      for _, content in ipairs { "", FORGIVEN, FORGIVEN:rep(150) } do
        local text = holding(content) .. "\n" .. case[1]
        local document = assert(pidflo.decode(text))
        local finding = document.findings[1]
        assert.same({ 1, "error", "stray-bytes", select(2, holding(""):gsub("\n", "")) + 2 },
          { #document.findings, finding.severity, finding.code, finding.line })
        expect.contains(finding.message, case[2])
        assert.same(pidflo.decode(holding(content)).locations, document.locations)
        assert.is_false((pidflo.validate(text)))
        expect.failure("stray-bytes", pidflo.decode(text, { strict = true }))
      end
    end)
  end

  it("comments, instructions and space are fine", function()
    expect.clean(holding("") .. "\n<!-- <a> --><?p <b>?>\r\n")
  end)

  it("text in a SIP body is left out too", function()
    local part = messages.part("a", holding("") .. "\r\nv=0")
    local document = assert(pidflo.sip.decode(messages.invite("<cid:a@example.org>", part)))
    assert.same({ "point", "stray-bytes" },
      { document:select().shape.type, document.findings[1].code })
  end)

  it("an extension from a table cannot hide text", function()
    local location = { shape = { lat = 1, lon = 2 }, extensions = { { xml = "<a/></_>b<_>" } } }
    expect.failure("extension", pidflo.encode(location))
  end)
end)

describe("a document that is cut", function()
  it("is called that, wherever the cut is", function()
    local text = '<?xml version="1.0"?><!-- > -->'
      .. holding('<v:x a=">" b="&lt;">&amp;é<!-- > --><?p >?><![CDATA[ > ]]></v:x >')
    for size = 1, #text - 1 do
      expect.contains(refusal(text:sub(1, size)), "cut short")
    end
  end)
end)

describe("an error", function()
  it("counts after any number of forgiven ones", function()
    for _, forgiven in ipairs { FORGIVEN, "<u:x/>", '<x xmlns="a"/>' } do
      local many = '<!DOCTYPE presence SYSTEM "n.dtd">'
        .. xml.document(forgiven:rep(250) .. xml.point "&minus;41 173")
      expect.contains(refusal(many), "&minus; is not defined")
      refusal(holding(forgiven:rep(250) .. "<v:x:y/>"))
    end
  end)

  for content, words in pairs {
    ["<v:x a=1/>"] = "must be in quotes",
    ["<v:x a/>"] = "needs = and a value",
    ['<v:x a="<"/>'] = "lacks its closing quote",
    ['<v:x a="1" a="2"/>'] = "same attribute twice",
    ['<v:x a="1"b="2"/>'] = "a space or a closing bracket",
    ["<v:x>1 < 2</v:x>"] = "must be written &lt;",
    ["<v:x>a & b;</v:x>"] = "a bare &",
    ["<v:x>&nbsp;</v:x>"] = "&nbsp; is not defined",
    ["<v:x>&#z;</v:x>"] = "followed by a number",
    ["<v:x>\1</v:x>"] = "does not allow",
    ["<v:x>]]></v:x>"] = "]]&gt;",
    ["<v:x></v:y>"] = "<x> is closed by </y>",
    ["<v:x></v:x a>"] = "closing >",
    ["<!-- a -- b -->"] = "a comment must end",
    ["<!a>"] = "must be written &lt;",
    ["<![CDATA[\1]]>"] = "does not allow",
    ["<? ?>"] = "followed by a name",
    ['<?xml version="1.0"?>'] = "only at the very start",
    ['<v:x xmlns:y=""/>'] = "empty or reserved namespace",
  } do
    it("in " .. content:gsub("%c", "?") .. " is put in plain words", function()
      expect.contains(refusal(holding(content)), words)
    end)
  end

  for start, words in pairs {
    ["<?xml version=1.0?>"] = "the declaration should be like",
    ["<!DOCTYPE presence SYSTEM>"] = "the DOCTYPE is not well-formed",
    ["<!DOCTYPEpresence>"] = "a space must follow",
    ["<!-- a -->b"] = "text before the root",
  } do
    it("in " .. start .. " is put in plain words", function()
      expect.contains(refusal(start .. holding ""), words)
    end)
  end
end)
