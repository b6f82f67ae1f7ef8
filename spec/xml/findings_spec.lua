local expect = require "spec.support.expect"
local pidflo = require "pidflo"
local xml = require "spec.support.xml"

local document, element, replace = xml.document, xml.element, xml.replace
local POINT, CIRCLE, CIVIC = xml.point(), xml.circle(), xml.civic()
local OFFSET = xml.point("3 4", xml.RELATIVE_2D)
local N = "\n" -- Each fault below stands on line 2.

local function circle_with(...)
  return document(N .. replace(CIRCLE, ...))
end

local function stamped(time)
  return xml.presence(xml.tuple(xml.geopriv(POINT), N .. element("timestamp", time)))
end

local function mapped(map)
  return document(CIRCLE .. xml.relative(POINT, nil, N .. map))
end

local function sixteen_points()
  local numbers = {}
  for i = 0, 16 do
    numbers[i + 1] = ("%d %d"):format((i % 16) ^ 2, i % 16)
  end
  return table.concat(numbers, " "):gsub("%d+", "%0e-3")
end

-- { severity and code, clause, XML }
local IN_XML = {
  { "warning address-repeated", "RFC 5491 3", document(CIVIC .. N .. CIVIC) },
  { "warning attribute-dropped", "RFC 5491 5", circle_with(" srs", ' gml:id="c" srs') },
  { "error attribute-missing", "RFC 5491 5.2.3", circle_with(' uom="' .. xml.METRES .. '"', "") },
  { "error attribute-unexpected", "RFC 5491 5", circle_with(" srs", ' colour="red" srs') },
  { "error measure-order", "RFC 5491 5.2.4", document(xml.shape("gs:Ellipse", xml.WGS84_2D,
    xml.pos "1 2", xml.measure("semiMajorAxis", "3"), N, xml.measure("semiMinorAxis", "4"),
    xml.measure("orientation", "0", xml.DEGREES))) },
  { "warning baseline-missing", "RFC 7035 3", document(N .. xml.relative(POINT)) },
  { "error boolean", "RFC 4119 2.2.2",
    document(POINT, N .. element("gbp:retransmission-allowed", "maybe")) },
  { "warning coarse-last", "RFC 5491 3", document(N .. xml.civic("<ca:FLR>2</ca:FLR>") .. POINT) },
  { "error confidence", "RFC 7459 4.1", document(CIRCLE .. N .. element("con:confidence", "100")) },
  { "warning confidence-low", "RFC 5491 5",
    document(CIRCLE .. N .. element("con:confidence", "94.9")) },
  { "error confidence-on-point", "RFC 7459 4.1",
    document(POINT .. N .. element("con:confidence", "95")) },
  { "error country", "RFC 5139 4", document(xml.civic(N .. "<ca:country>at</ca:country>")) },
  { "error crs-missing", "RFC 5491 5", circle_with(' srsName="' .. xml.WGS84_2D .. '"', "") },
  { "warning crs-nad83", "RFC 5491 5", circle_with("4326", "4269") },
  { "error crs-relative", "RFC 7035 4.9", document(N .. OFFSET) },
  { "error crs-relative", "RFC 7035 4.9", document(CIRCLE .. xml.relative(POINT, N .. POINT)) },
  { "error crs-respecified", "RFC 5491 5",
    circle_with("<gml:pos", '<gml:pos srsName="' .. xml.WGS84_2D .. '"') },
  { "error crs-spelling", "RFC 5491 5", circle_with(xml.WGS84_2D, "EPSG:4326") },
  { "error crs-unsupported", "RFC 5491 5", circle_with("4326", "3857") },
  { "error dimension", "RFC 5491 5.2.3", circle_with("16.5", "16.5 3") },
  { "error doctype", "XML 1.0 2.8", N .. '<!DOCTYPE a [<!ENTITY e "x">]>' .. document(POINT) },
  { "warning edge-long", "RFC 5491 5.1", document(N .. xml.polygon("0 0 0 1.17 0.5 0.5 0 0")) },
  { "warning element-misplaced", "RFC 4119 2.2",
    document(CIRCLE, nil, N .. element("con:confidence", "95")) },
  { "error element-missing", "RFC 4119 2.2",
    xml.presence(xml.tuple(N .. element("gp:geopriv", element("gp:location-info", POINT)))) },
  { "error element-order", "RFC 5139 4",
    document(xml.civic("<ca:A3>Bruck</ca:A3>\n<ca:country>AT</ca:country>")) },
  { "error element-repeated", "RFC 5139 4",
    document(xml.civic("<ca:A3>Bruck</ca:A3>\n<ca:A3>Bruck</ca:A3>")) },
  { "error element-spelling", "RFC 4119 2.2.2",
    document(POINT, N .. element("gbp:retention-expires", xml.TIME)) },
  { "error element-unexpected", "RFC 5491 5.2.3",
    circle_with("</gs:Circle>", "<v:x/></gs:Circle>") },
  { "error encoding", "XML 1.0 4.3.3", document(N .. xml.civic("<ca:A3>K\246ln</ca:A3>")) },
  { "error field-missing", "RFC 7035 4.11", mapped(xml.map("")) },
  { "warning geopriv-repeated", "RFC 5491 3",
    xml.presence(xml.tuple(xml.geopriv(POINT) .. N .. xml.geopriv(POINT))) },
  { "error held-error", "RFC 5985 6.3", N .. xml.declare('<held:error code="timeout"/>') },
  { "error held-request", "RFC 5985 5.1", N .. xml.declare("<held:locationRequest/>") },
  { "error id", "RFC 3863 4.1.2", xml.presence(N, xml.tuple(xml.geopriv(POINT), nil, "1")) },
  { "error id-repeated", "RFC 3863 4.1.2",
    xml.presence(xml.tuple(xml.geopriv(POINT)), N, xml.tuple(xml.geopriv(POINT))) },
  { "error language", "XML 1.0 2.12", document(N .. xml.civic(nil, "de_AT")) },
  { "error limit", "pidflo limits", document(N .. ("<v:x>"):rep(64) .. ("</v:x>"):rep(64)) },
  { "error malformed", "XML 1.0 2.1", document(N .. "<v:x>") },
  { "error map-type", "RFC 7035 4.11.1", mapped(replace(xml.map(), "image/png", "png")) },
  { "error map-type", "RFC 7035 4.11.1", mapped(replace(xml.map(), ' type="image/png"', "")) },
  { "warning map-url-insecure", "RFC 7035 7", mapped(xml.map("http://maps.example.org/")) },
  { "warning map-url-long", "RFC 7035 4.11.1", mapped(xml.map("https://" .. ("m"):rep(248))) },
  { "warning namespace", "RFC 4119 2.2", document(POINT, nil, N .. "<method>GPS</method>") },
  { "error namespace", "RFC 7035 4.2", document(CIRCLE .. xml.relative(POINT,
    N .. replace(OFFSET, "gml:Point", "gs:Point"))) },
  { "error number", "RFC 5491 5.2.3", circle_with(">30<", ">wide<") },
  { "error number-spelling", "RFC 5491 5.2.3", circle_with(">30<", ">30,5<") },
  { "error offset-repeated", "RFC 7035 4.6",
    document(CIRCLE .. N .. xml.relative(POINT, OFFSET .. OFFSET)) },
  { "error offset-repeated", "RFC 7035 4.6",
    document(CIRCLE .. xml.relative(POINT) .. N .. xml.relative(POINT)) },
  { "error prefix-undeclared", "XML Namespaces 1.0 5", document(POINT .. N .. "<q:x/>") },
  { "error range", "RFC 5491 5.2.3", circle_with("48.25", "90.01") },
  { "error range", "RFC 5491 5.2.3", circle_with("16.5", "-180.01") },
  { "error range", "RFC 5491 5.2.3", circle_with(">30<", ">-1<") },
  { "error range", "RFC 5962 3",
    document(N .. element("dyn:Dynamic", element("dyn:speed", "-1"))) },
  { "error range", "RFC 7035 4.11", mapped(xml.map(nil, element("rel:scale", "1 0"))) },
  { "error reference-empty", "RFC 7035 3", document(CIRCLE .. N .. xml.relative("")) },
  { "error reference-kind", "RFC 7035 3", document(CIVIC .. N .. xml.relative(POINT)) },
  { "error reference-kind", "RFC 7035 3", document(CIRCLE .. N .. xml.relative(CIVIC)) },
  { "error ring-clockwise", "RFC 5491 5.1", document(N .. xml.polygon("0 0 .1 0 0 .1 0 0")) },
  { "warning ring-clockwise", "RFC 5491 5.1",
    document(CIRCLE .. xml.relative(POINT, N .. xml.polygon("0 0 0 5 5 0 0 0", xml.RELATIVE_2D))) },
  { "error ring-crossing", "RFC 5491 5.1", document(N .. xml.polygon("0 0 .1 .1 0 .1 .1 0 0 0")) },
  { "error ring-degenerate", "RFC 5491 5.2.2", document(N .. xml.polygon("0 0 0 .1 0 0")) },
  { "error ring-not-level", "RFC 5491 5.1",
    document(N .. xml.polygon("0 0 5 0 .1 6 .1 0 5 0 0 5", xml.WGS84_3D)) },
  { "error ring-open", "RFC 5491 5.2.2", document(N .. xml.polygon("0 0 0 .1 .1 .1 .1 0")) },
  { "warning ring-vertices", "RFC 5491 5.1", document(N .. xml.polygon((sixteen_points()))) },
  { "error root", "RFC 3863 4.1.1", N .. "<html/>" },
  { "warning shape-repeated", "RFC 5491 3", document(POINT .. N .. CIRCLE) },
  { "error shape-unsupported", "RFC 5491 5", document(N .. "<gml:LineString/>") },
  { "warning srs-dimension", "RFC 5491 5", circle_with(" srs", ' srsDimension="2" srs') },
  { "error stray-bytes", "XML 1.0 2.1", document(POINT) .. N .. "\0" },
  { "error text-unexpected", "RFC 5491 5.2.3", circle_with("<gml:pos", "here<gml:pos") },
  { "error time", "RFC 4119 2.2.2", document(POINT, N .. element("gbp:retention-expiry", "soon")) },
  { "error time", "RFC 3863 4.1.7", stamped("soon") },
  { "warning time-zone", "RFC 3863 4.1.7", stamped("2031-05-06T07:08:09") },
  { "error unit", "RFC 5491 5", circle_with(xml.METRES, xml.DEGREES) },
  { "error uri", "RFC 4119 2.2.2", document(POINT, N .. element("gbp:external-ruleset", "a%z")) },
  { "error value", "RFC 3863 4.1.4", xml.presence(xml.tuple(N .. "<basic>ajar</basic>")) },
}

local AT = { lat = 1, lon = 2 }
local DISC = { type = "circle", lat = 1, lon = 2, radius = 30 }
local STEP = { x = 3, y = 4 }

local function polygon(...)
  local points = {}
  for i, point in ipairs { ... } do
    points[i] = { lat = point[1], lon = point[2], alt = point[3] }
  end
  return { type = "polygon", points = points }
end

local function with_map(map)
  return { shape = DISC, relative = { reference = { shape = AT }, offset = STEP, map = map } }
end

-- { severity and code, path, table, whether encode mends the error }
local IN_TABLES = {
  { "error measure-order", "inner_radius", { type = "arcband", lat = 1, lon = 2, inner_radius = 5,
    outer_radius = 4, start_angle = 0, opening_angle = 10 } },
  { "warning baseline-missing", "relative",
    { relative = { reference = { shape = AT }, offset = STEP } } },
  { "error confidence", "confidence", { shape = DISC, confidence = 0 } },
  { "error confidence-on-point", "confidence", { shape = AT, confidence = 95 }, true },
  { "error country", "civic.country", { civic = { country = "AUT" } } },
  { "error country", "civic.country", { civic = { country = "at" } }, true },
  { "error crs-relative", "shape", { shape = STEP } },
  { "error dimension", "alt", { type = "circle", lat = 1, lon = 2, alt = 3, radius = 4 } },
  { "error dimension", "points[2]", polygon({ 0, 0, 1 }, { 0, 0.1 }, { 0.1, 0 }) },
  { "error extension", "extensions[1].xml", { extensions = { { xml = "<a>" } } } },
  { "error extension", "civic.extensions[1].name",
    { civic = { extensions = { { ns = "urn:example:site", name = "a b" } } } } },
  { "error field-missing", "radius", { type = "circle", lat = 1, lon = 2 } },
  { "error field-missing", "dynamic.heading_elevation", { dynamic = { heading_elevation = 5 } } },
  { "error field-type", "lat", { lat = "1", lon = 2 } },
  { "error field-type", "civic.HNO", { civic = { HNO = 7 } } },
  { "error field-type", "type", { type = "square" } },
  { "error field-type", "owner", { owner = "robot" } },
  { "error field-unknown", "civic.street", { civic = { street = "Alder" } } },
  { "error id", "id", { id = "1", shape = AT }, true },
  { "error id-repeated", "locations[2].id",
    { locations = { { id = "a" }, { id = "a", owner = "person" } } }, true },
  { "error language", "civic.lang", { civic = { A3 = "Bruck", lang = "not one" } } },
  { "error map-type", "relative.map.type", with_map { url = "https://example.org/" }, true },
  { "warning map-url-insecure", "relative.map.url",
    with_map { url = "http://example.org/", type = "image/png" } },
  { "warning motion-apart", "locations[2].dynamic",
    { locations = { { id = "a", shape = AT }, { id = "a", dynamic = { speed = 1 } } } } },
  { "error no-location", "value", {} },
  { "error number", "lon", { lat = 1, lon = 0 / 0 } },
  { "error number", "confidence", { shape = DISC, confidence = math.huge } },
  { "error range", "locations[1].shape.lat",
    { locations = { { shape = { lat = 91, lon = 2 } } } } },
  { "error range", "points[3].lon", polygon({ 0, 0 }, { 0, 1 }, { 1, 181 }) },
  { "error range", "dynamic.heading_elevation",
    { dynamic = { heading = 0, heading_elevation = 91 } } },
  { "error reference-kind", "relative.reference",
    { civic = { A3 = "Bruck" }, relative = { reference = { shape = AT }, offset = STEP } } },
  { "error ring-clockwise", "points", polygon({ 0, 0 }, { 0.1, 0 }, { 0, 0.1 }), true },
  { "error ring-crossing", "points", polygon({ 0, 0 }, { 0.1, 0.1 }, { 0, 0.1 }, { 0.1, 0 }) },
  { "error ring-degenerate", "points", polygon({ 0, 0 }, { 0, 0.1 }) },
  { "error ring-not-level", "points", polygon({ 0, 0, 1 }, { 0, 0.1, 2 }, { 0.1, 0, 1 }) },
  { "error text", "method", { method = "G\1PS" } },
  { "error text", "civic.A3", { civic = { A3 = "K\246ln" } } },
  { "error time", "timestamp", { timestamp = "2031-02-29T00:00:00Z" } },
  { "error time", "timestamp", { timestamp = 1e12 } },
  { "error uri", "entity", { entity = "100%", locations = {} }, true },
}

local function check_verdict(label, value)
  local severity, code = label:match("(%S+) (%S+)")
  local valid, message, findings = pidflo.validate(value)
  local finding = expect.finding(findings, code)
  assert.equal(severity, finding.severity)
  assert.equal(severity == "warning", valid)
  assert.equal(valid, message == nil)
  return finding, code
end

describe("validate", function()
  for i, case in ipairs(IN_XML) do
    it(("gives %s in XML (%d)"):format(case[1], i), function()
      local finding = check_verdict(case[1], case[3])
      assert.same({ line = 2, ref = case[2] },
        { line = finding.line, path = finding.path, ref = finding.ref })
    end)
  end

  for i, case in ipairs(IN_TABLES) do
    it(("gives %s in tables (%d), and encode agrees"):format(case[1], i), function()
      local finding, code = check_verdict(case[1], case[3])
      assert.same({ path = case[2] }, { line = finding.line, path = finding.path })
      assert.is_string(finding.ref)
      if finding.severity == "warning" or case[4] then
        expect.rewritten(case[3])
      else
        expect.failure(code, pidflo.encode(case[3]))
      end
    end)
  end

  it("accepts values at the very limits", function()
    expect.clean(document(xml.circle("-90 180", "0") .. element("con:confidence", "95")))
    expect.clean(document(xml.polygon("0 0 0 1.16 0.5 0.5 0 0")))
    expect.clean(document(xml.polygon(replace((sixteen_points()), " 225e-3 15e-3", ""))))
  end)

  it("lists findings in the order of their lines", function()
    local text =
      document(xml.circle(nil, "-1") .. N .. xml.point("1,5 2,5") .. N .. xml.point("91 0"))
    assert.same({ "error range", "error number-spelling", "error range" },
      expect.codes(select(3, pidflo.validate(text))))
  end)
end)
