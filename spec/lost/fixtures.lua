--- LoST messages as text and as tables.
local lost = require "pidflo.lost"

local fixtures = { SOURCE = "lost.example.org", SOS = "urn:service:sos" }
local SOURCE, SOS = fixtures.SOURCE, fixtures.SOS

local NAMESPACES = ' xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml"'
  .. ' xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:v="urn:example:vendor"'
  .. ' xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"'
fixtures.WGS84 = ' srsName="urn:ogc:def:crs:EPSG::4326"'
fixtures.PATH = '<path><via source="lost.example.org"/></path>'
fixtures.POINT = "<gml:Point" .. fixtures.WGS84 .. "><gml:pos>12.5 45.25</gml:pos></gml:Point>"

function fixtures.message(name, content, attributes)
  return ("<%s%s %s>%s</%s>"):format(name, NAMESPACES, attributes or "", content, name)
end

--- A findService with a location for each argument.
function fixtures.request(...)
  local locations = {}
  for i, content in ipairs { ... } do
    locations[i] = ('<location id="%d">%s</location>'):format(i, content)
  end
  return fixtures.message("findService",
    table.concat(locations) .. "<service>" .. SOS .. "</service>")
end

function fixtures.boundary(content)
  return fixtures.message("getServiceBoundaryResponse",
    '<serviceBoundary profile="geodetic-2d">' .. content .. "</serviceBoundary>" .. fixtures.PATH)
end

--- From the positions of its shell and of its holes.
function fixtures.polygon(attributes, ...)
  local rings = {}
  for i, positions in ipairs { ... } do
    local side = i == 1 and "exterior" or "interior"
    rings[i] = ("<gml:%s><gml:LinearRing><gml:posList>%s</gml:posList></gml:LinearRing></gml:%s>")
      :format(side, positions, side)
  end
  return "<gml:Polygon" .. attributes .. ">" .. table.concat(rings) .. "</gml:Polygon>"
end

function fixtures.band(inner, opening)
  local function measure(name, unit, value)
    return ('<gs:%s uom="urn:ogc:def:uom:EPSG::%d">%d</gs:%s>'):format(name, unit, value, name)
  end
  return "<gs:ArcBand" .. fixtures.WGS84 .. "><gml:pos>12.5 45.25</gml:pos>"
    .. measure("innerRadius", 9001, inner) .. measure("outerRadius", 9001, 2000)
    .. measure("startAngle", 9102, 0) .. measure("openingAngle", 9102, opening) .. "</gs:ArcBand>"
end

local function extensions(name)
  local xml = ('<%s xmlns="urn:example:vendor">7</%s>'):format(name, name)
  return { { within = "message", xml = xml } }
end

local SHELL = { { 0, 0 }, { 9, 0 }, { 9, 9 }, { 0, 9 }, { 0, 0 } }
local HOLE = { { 2, 2 }, { 2, 4.5 }, { 4, 4 }, { 2, 2 } }
local ISLAND = { { 20, 1 }, { 21, 1 }, { 21, 2 }, { 20, 1 } }
local BOUNDARY = {
  geometry = { type = "MultiPolygon", coordinates = { { SHELL, HOLE }, { ISLAND } } },
  civic = { { country = "NZ", A3 = "Tern Bay" }, { country = "NZ", PC = "0110" } },
  extensions = extensions "region",
}

function fixtures.mapping(fields)
  local mapping = {
    service = SOS, uris = { "sip:bay@example.org", "xmpp:bay@example.org" }, number = "*11#",
    names = { { text = "Bay & <Harbour>", lang = "en" }, { text = "Bucht", lang = "de" } },
    source = SOURCE, source_id = "bay 1", last_updated = "2031-05-06T07:08:09Z",
    expires = "NO-CACHE",
  }
  for key, value in pairs(fields or {}) do
    mapping[key] = value or nil
  end
  return mapping
end

local function location(id, profile, fields)
  fields.id, fields.profile, fields.owner = id, profile, "tuple"
  return fields
end

local PATH = { "cache.example.org", SOURCE }
local WARNINGS = {
  { type = "serviceSubstitution", source = SOURCE, message = 'No "police" here', lang = "en" },
  { type = "serviceSubstitution", source = SOURCE, extensions = extensions "why" },
  { type = "extension", source = SOURCE, extensions = extensions "odd" },
  { type = "loop", source = SOURCE },
  { type = "defaultMappingReturned", source = "cache.example.org" },
}

--- One of each type, with every field, as `decode` gives them.
fixtures.messages = {
  { type = "findService", service = SOS, recursive = false, validate = true, boundary = "value",
    path = PATH, extensions = extensions "callId", locations = {
      location("1 a", "geodetic-2d", {
        shape = { type = "circle", lat = 12.5, lon = 45.25, radius = 30 }, confidence = 96 }),
      location("b", "tower-3d", {
        shape = { type = "sphere", lat = 12.5, lon = 45.25, alt = 8, radius = 30 },
        dynamic = { speed = 2 } }),
    } },
  { type = "findServiceResponse", path = PATH, location_used = "1 a", warnings = WARNINGS,
    extensions = extensions "callId",
    mappings = {
      fixtures.mapping { boundary = BOUNDARY, extensions = extensions "more" },
      fixtures.mapping { expires = "2032-01-02T03:04:05Z", message = "Spare", lang = "en",
        boundary_reference = { source = SOURCE, key = "k7", extensions = extensions "hint" } },
    },
    validation = { valid = { "country", "PN" }, invalid = { "{urn:example:vendor}pier", "other" },
      unchecked = { "HNO" }, extensions = extensions "similar" } },
  { type = "getServiceBoundary", key = "k7" },
  { type = "getServiceBoundaryResponse", boundary = BOUNDARY, path = PATH, warnings = WARNINGS },
  { type = "listServices", service = SOS, path = PATH },
  { type = "listServicesResponse", services = { SOS, "urn:emergency:service:responder" },
    path = PATH },
  { type = "listServicesByLocation", recursive = true,
    locations = { location("c", "civic", { civic = { country = "NZ", A3 = "Tern Bay" } }) } },
  { type = "listServicesByLocationResponse", services = {}, path = PATH, location_used = "c" },
  { type = "errors", source = SOURCE, extensions = extensions "ticket", errors = {
    { type = "SRSInvalid", source = SOURCE, message = "Not that", lang = "en" },
    { type = "locationProfileUnrecognized", source = SOURCE, profiles = { "a-1", "b" } },
  } },
  { type = "redirect", source = SOURCE, target = "east.example.org", message = "Moved",
    lang = "en" },
}

--- Texts that reach all of the reader.
function fixtures.samples()
  local texts = {
    fixtures.request(fixtures.POINT,
      "<ca:civicAddress><ca:country>nz</ca:country></ca:civicAddress>", ""),
    fixtures.boundary(fixtures.band(500, 360)),
    fixtures.boundary("<gml:MultiSurface" .. fixtures.WGS84 .. "><gml:surfaceMember>"
      .. fixtures.polygon("", "0 0 9 0 9 9 0 9 0 0", "1 1 1 2 2 2 1 1")
      .. "</gml:surfaceMember></gml:MultiSurface>"),
  }
  for _, message in ipairs(fixtures.messages) do
    texts[#texts + 1] = assert(lost.encode(message))
  end
  return texts
end

return fixtures
