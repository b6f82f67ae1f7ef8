-- Angles under the wrong unit, and positions without their element.
local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local repairs = require "spec.support.repairs"
local xml = require "spec.support.xml"

local document, element, measure = xml.document, xml.element, xml.measure

describe("degrees labelled as radians", function()
  local function band(start, opening, system)
    return xml.shape("gs:ArcBand", system or xml.WGS84_2D, xml.pos "3 4",
      measure("innerRadius", "10"), measure("outerRadius", "20"),
      measure("startAngle", start, xml.DEGREES), measure("openingAngle", opening, xml.DEGREES))
  end
  local function in_radians(text)
    return xml.replace(text, xml.DEGREES, xml.RADIANS)
  end

  it("are read as degrees, all of a shape's if one shows it", function()
    for _, info in ipairs {
      band("200", "3"), band("2", "6.3"), band("-40", "1"),
      xml.circle("3 4", "900") .. xml.relative(xml.point "3 4", band("1", "90", xml.RELATIVE_2D)),
    } do
      repairs.check(document(info), in_radians(document(info)), "unit")
    end
  end)

  it("are not seen in a rounded full turn, or beside true degrees", function()
    local shape = expect.clean(in_radians(document(band("6.2832", "1")))):select().shape
    assert.near(math.deg(1), shape.opening_angle, 1e-9)
    local mixed = document(band("200", "1")):gsub('9102">1<', '9101">1<')
    assert.near(math.deg(1), expect.clean(mixed):select().shape.opening_angle, 1e-9)
  end)

  it("are read as degrees in motion", function()
    local function moving(unit)
      return document(xml.point() .. element("dyn:Dynamic",
        element("dyn:orientation" .. unit, "3"), element("dyn:heading" .. unit, "-90 1")))
    end
    repairs.check(moving "", moving ' uom="rad"', "unit")
  end)
end)

describe("numbers with no pos", function()
  local RING = "0 0 0 .1 .1 0 0 0"
  local POLYGON = xml.polygon(RING)
  local PRISM = xml.shape("gs:Prism", xml.WGS84_3D, element("gs:base", element("gml:Polygon",
    xml.exterior(element("gml:posList", "0 0 5 0 .1 5 .1 0 5 0 0 5")))), measure("height", "3"))
  local function vertex(numbers)
    return element("gml:pointProperty", element("gml:Point", xml.pos(numbers)))
  end
  local VERTICES = xml.shape("gml:Polygon", xml.WGS84_2D,
    xml.exterior(vertex "0 0", vertex "0 .1", vertex ".1 0", vertex "0 0"))

  for name, case in pairs {
    point = { xml.point("1 2 3", xml.WGS84_3D), "pos" },
    circle = { xml.circle(), "pos" },
    ring = { POLYGON, "posList" },
    exterior = { POLYGON, "posList", "LinearRing" },
    polygon = { POLYGON, "posList", "LinearRing", "exterior" },
    base = { PRISM, "posList", "LinearRing", "exterior", "Polygon" },
    vertex = { VERTICES, "pos" },
  } do
    it("are the position of a " .. name, function()
      local bare = case[1]
      for i = 2, #case do
        bare = bare:gsub("</?gml:" .. case[i] .. ">", "")
      end
      repairs.check(document(case[1]), document(bare), "text-unexpected")
    end)
  end

  it("do not run together across an element or split at a reference", function()
    local circle =
      xml.shape("gs:Circle", xml.WGS84_2D, "48&#46;25", measure("radius", "30"), "16.5")
    repairs.check(document(xml.circle()), document(circle), "text-unexpected")
  end)

  it("give way to a pos", function()
    local point = xml.shape("gml:Point", xml.WGS84_2D, "1 2", xml.pos "48.25 16.5")
    repairs.check(document(xml.point()), document(point), "text-unexpected")
  end)

  it("must have one reading", function()
    for _, text in ipairs { "48,25", "1 2 3 4", "gate 7", "unknown" } do
      expect.failure("text-unexpected",
        pidflo.decode(document(xml.shape("gml:Point", xml.WGS84_2D, text))))
    end
  end)
end)
