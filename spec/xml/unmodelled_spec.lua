local expect = require "spec.support.expect"
local loose = require "spec.support.loose"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local element = xml.element

describe("GML and HELD that we do not model, in an extension", function()
  local function holding(content)
    return xml.document(xml.point() .. element("v:x", content))
  end

  it("is valid as the schemas define it", function()
    for _, content in ipairs(loose) do
      local valid, _, findings = pidflo.validate(holding(content))
      assert.same({ true, 0 }, { valid, #findings }, content)
    end
  end)

  local POS, RADIUS = "<gml:pos>1 2</gml:pos>", '<gml:radius uom="m">1</gml:radius>'
  for content, code in pairs {
    ["<gml:Curve/>"] = "element-missing",
    ["<gml:_Surface/>"] = "element-unexpected",
    ["<gml:Rectangle/>"] = "element-missing",
    ["<gml:measure>3</gml:measure>"] = "attribute-missing",
    ['<gml:angle uom="deg">north</gml:angle>'] = "number",
    ['<gml:posList count="0">1 2</gml:posList>'] = "value",
    ['<gml:PolygonPatch interpolation="linear"/>'] = "value",
    ["<gml:PolyhedralSurface><gml:patches/></gml:PolyhedralSurface>"] = "element-unexpected",
    [element("gml:surfaceProperty", xml.point())] = "element-unexpected",
    [element("gml:LineStringSegment", POS)] = "element-missing",
    [element('gml:LineStringSegment numDerivativesAtEnd="1.5"', POS, POS)] = "value",
    [element("gml:ArcByCenterPoint", POS, RADIUS)] = "value",
    [element('gml:ArcByCenterPoint numArc="1"', RADIUS)] = "element-missing",
    [element("gml:Envelope", POS, "<gml:upperCorner>3 4</gml:upperCorner>")] = "element-missing",
    ["<gml:pointProperty><gml:Point/></gml:pointProperty>"] = "element-missing",
    ["<held:error/>"] = "attribute-missing",
    ['<held:locationRequest responseTime="soon"/>'] = "value",
    [element("held:locationRequest", element("held:locationType", "any civic"))] = "value",
  } do
    it("is refused, and still passes through: " .. content, function()
      local valid, _, findings = pidflo.validate(holding(content))
      assert.same({ false, code }, { valid, findings[1].code })
      local document = assert(pidflo.decode(holding(content)))
      expect.contains(pidflo.encode(document), content)
    end)
  end
end)

describe("a HELD request on its own", function()
  it("is no location object, and is named once", function()
    local _, message, findings = pidflo.decode(xml.declare(element "held:locationRequest"))
    assert.equal("root", findings[1].code)
    assert.matches("^line 1: <locationRequest> in the namespace", message)
  end)
end)

describe("a field of RFC 6848 outside its address", function()
  it("is still checked, as the schemas check it anywhere", function()
    assert.is_true((pidflo.validate(xml.document(xml.point() .. "<cae:PN>7</cae:PN>"))))
    assert.is_false((pidflo.validate(xml.document(xml.point() .. "<cae:PN><v:x/></cae:PN>"))))
  end)
end)

describe("a second confidence", function()
  it("is checked, though it is left out", function()
    local function judged(first, second)
      local both = element("con:confidence", first) .. element("con:confidence", second)
      local location = xml.geopriv(xml.circle() .. element("con:confidence", first))
        :gsub("</gp:geopriv>", element("con:confidence", second) .. "%0")
      return {
        (pidflo.validate(xml.document(xml.circle() .. both))),
        (pidflo.validate(xml.presence(xml.tuple(location)))),
      }
    end
    assert.same({ true, true }, judged("95", "96"))
    assert.same({ false, false }, judged("95", "802"))
    assert.same({ false, false }, judged("802", "95"))
  end)
end)

describe("xsi:type", function()
  local DECLARATIONS = ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    .. ' xmlns:xs="http://www.w3.org/2001/XMLSchema"'
  local DOCUMENT = xml.document(xml.circle() .. xml.civic "<ca:A3>Au</ca:A3><ca:PLC>inn</ca:PLC>")

  local function verdict(name, type)
    local attributes = ('%s xsi:type="%s"'):format(DECLARATIONS, type)
    local text, count = DOCUMENT:gsub("<" .. name, "%0" .. attributes)
    local valid, _, findings = pidflo.validate(text)
    assert.same({ 1, 1 }, { count, #findings })
    return { valid, findings[1].code }
  end

  it("may name a type that stands for the element's own", function()
    assert.same({ true, "attribute-dropped" }, verdict("ca:PLC", "ca:caType"))
    assert.same({ false, "attribute-unexpected" }, verdict("ca:A3", "xs:token"))
  end)

  for name, own in pairs {
    tuple = "tuple", ["gs:Circle"] = "gs:CircleType", ["gs:radius"] = "gml:LengthType",
    ["gml:pos"] = "gml:DirectPositionType", ["ca:A3"] = "ca:caType", ["ca:PLC"] = "xs:token",
  } do
    it("on " .. name .. " may name its own type, and no unrelated one", function()
      assert.same({ true, "attribute-dropped" }, verdict(name, own))
      for _, other in ipairs { "", "gml:AngleType", own .. "s", (own:gsub("^%a*:?", "v:", 1)),
        "nobody:" .. own:match "%w+$" } do
        assert.same({ false, "attribute-unexpected" }, verdict(name, other), other)
      end
    end)
  end
end)
