--- Small random faults in the XML that the encoder writes: each result is still well-formed.
local NAMESPACES = require("spec.support.xml").NAMESPACES

local PREFIXES = { "", "dm:", "gp:", "gbp:", "gml:", "gs:", "ca:", "cae:", "cl:", "dyn:", "draft:",
  "rel:", "con:", "held:", "v:" }

local NAMES = {
  "presence", "tuple", "status", "basic", "contact", "note", "timestamp", "dm:device", "dm:person",
  "dm:deviceID", "dm:note", "dm:timestamp", "gp:geopriv", "gp:location-info", "gp:usage-rules",
  "gp:method", "gp:provided-by", "gbp:retransmission-allowed", "gbp:retention-expiry",
  "gbp:retention-expires", "gbp:external-ruleset", "gbp:note-well", "gml:Point", "gml:Polygon",
  "gml:pos", "gml:posList", "gml:pointProperty", "gml:exterior", "gml:LinearRing", "gml:location",
  "gml:coordinates", "gml:LineString", "gs:Circle", "gs:Sphere", "gs:Ellipse", "gs:Prism",
  "gs:base", "gs:radius", "gs:height", "ca:civicAddress", "cl:civicAddress", "ca:country", "ca:A1",
  "ca:PLC", "ca:ELIN", "cae:PN", "dyn:Dynamic", "draft:Dynamic", "dyn:speed", "dyn:heading",
  "draft:acceleration", "rel:relative-location", "rel:reference", "rel:offset", "rel:map",
  "rel:url", "rel:scale", "rel:orientation", "con:confidence", "held:locationResponse",
  "held:locationUriSet", "held:locationURI", "v:other", "held:error", "held:locationRequest",
  "gml:Curve", "gml:segments", "gml:LineStringSegment", "gml:ArcByCenterPoint", "gml:radius",
  "gml:Surface", "gml:PolyhedralSurface", "gml:patches", "gml:polygonPatches", "gml:PolygonPatch",
  "gml:Rectangle", "gml:Solid", "gml:Envelope", "gml:lowerCorner", "gml:measure", "gml:_Surface",
}

local ATTRIBUTES = {
  "id", "entity", "srsName", "srsDimension", "uom", "count", "pdf", "type", "priority", "gid",
  "axisLabels", "expires", "lang", "other", "xml:lang", "xml:space", "xml:id", "xml:base", "gml:id",
  "gml:uom", "gp:id", "rel:type", "dyn:other", "v:other", "p:mustUnderstand", "interpolation",
  "numArc", "numDerivativesAtEnd", "exact", "responseTime",
}

local VALUES = {
  "", " ", "0", "1", "2", "-1", "+3", "100", "1e1", "1e", ".", "5.", "1,5", "0x10", "NaN", "INF",
  "1e999", "1 2", "1 2 3", "1 2 3 4", "true", "TRUE", "yes", "open", " open", "unknown", "normal",
  "id1", "9id", "a b", "a:b", "%zz", "a#b#c", "http://[x", "http://h:port/", "://", "en", "en_GB",
  "toolongtobeatag", "at", "AUT", "image/png", "image", "a/b; c=d", "0.1234", "é",
  "2031-02-30T00:00:00Z", "2031-05-06T07:08:09", "2031-05-06", "2031-05-06T24:00:00+14:00",
  "2031-05-06T07:08:60Z", "2031-05-06t07:08:09z", "urn:ogc:def:crs:EPSG::4979",
  "urn:ogc:def:uom:EPSG::9101", "linear", "planar", "any", "any civic",
}

--- Enough of a parser for our own output. Text and values stay escaped.
local function parse(xml)
  local open = { { attributes = {} } }
  for slash, name, rest, text in xml:gmatch("<(/?)([%w:_-]+)([^>]*)>([^<]*)") do
    if slash == "" then
      local node = { name = name, attributes = {} }
      for key, value in rest:gmatch('([%w:]+)="([^"]*)"') do
        table.insert(node.attributes, { key, value })
      end
      table.insert(open[#open], node)
      if rest:sub(-1) ~= "/" then open[#open + 1] = node end
      node.text = text
    else
      open[#open] = nil
    end
  end
  return open[1][1]
end

local function write(node, out)
  out[#out + 1] = "<" .. node.name
  for _, attribute in ipairs(node.attributes) do
    out[#out + 1] = (' %s="%s"'):format(attribute[1], attribute[2])
  end
  out[#out + 1] = ">" .. node.text
  for _, child in ipairs(node) do
    write(child, out)
  end
  out[#out + 1] = "</" .. node.name .. "\n>"
  return out
end

local function copy(node)
  local twin = { name = node.name, text = node.text, attributes = {} }
  for i, attribute in ipairs(node.attributes) do
    twin.attributes[i] = attribute
  end
  for i, child in ipairs(node) do
    twin[i] = copy(child)
  end
  return twin
end

local function set(node, key, value)
  local at = #node.attributes + 1
  for i, attribute in ipairs(node.attributes) do
    if attribute[1] == key then at = i end
  end
  node.attributes[at] = { key, value }
end

local function list_spots(parent, spots)
  for index, node in ipairs(parent) do
    spots[#spots + 1] = { node = node, parent = parent, index = index }
    list_spots(node, spots)
  end
  return spots
end

local function pick_attribute(rng, node)
  local index = rng:integer(1, math.max(1, #node.attributes))
  local attribute = node.attributes[index]
  return attribute and not attribute[1]:find("^xmlns") and index
end

local function insert_anywhere(rng, parent, node)
  table.insert(parent, rng:integer(1, #parent + 1), node)
end

-- Each takes the generator, an element, its parent, its index there, and some other element.
local FAULTS = {
  function(_, _, parent, index) table.remove(parent, index) end,
  function(_, node, parent, index) table.insert(parent, index, copy(node)) end,
  function(rng, _, parent, index) insert_anywhere(rng, parent, table.remove(parent, index)) end,
  function(rng, node, _, _, other) insert_anywhere(rng, other, copy(node)) end,
  function(rng, node, parent, index, other)
    insert_anywhere(rng, other, copy(node))
    if other ~= parent then table.remove(parent, index) end
  end,
  function(rng, node, parent, index)
    local name = rng:pick { "v:other", rng:pick(NAMES) }
    parent[index] = { node, name = name, attributes = {}, text = "" }
  end,
  function(_, node, parent, index)
    table.remove(parent, index)
    for i, child in ipairs(node) do
      table.insert(parent, index + i - 1, child)
    end
  end,
  function(rng, node)
    local text = rng:chance(0.3) and "" or rng:pick(VALUES)
    insert_anywhere(rng, node, { name = rng:pick(NAMES), attributes = {}, text = text })
  end,
  function(rng, node) node.name = rng:pick(NAMES) end,
  function(rng, node) node.name = rng:pick(PREFIXES) .. node.name:match("[^:]+$") end,
  function(_, node) node.name = node.name:gsub("[^:]+$", string.upper) end,
  function(rng, node)
    node.name = node.name:match("[^:]+$")
    set(node, "xmlns", rng:pick { "", "urn:opengis:specification:gml:schema-xsd:feature:v3.0" })
  end,
  function(rng, node) set(node, rng:pick(ATTRIBUTES), rng:pick(VALUES)) end,
  function(rng, node)
    local index = pick_attribute(rng, node)
    if index then table.remove(node.attributes, index) end
  end,
  function(rng, node)
    local index = pick_attribute(rng, node)
    if index then set(node, node.attributes[index][1], rng:pick(VALUES)) end
  end,
  function(rng, node) node.text = rng:pick(VALUES) end,
}

--- Gives `xml` with `count` faults.
return function(rng, xml, count)
  local root = parse(xml)
  set(root, "xmlns", NAMESPACES.p)
  for _, prefix in ipairs(PREFIXES) do
    if prefix ~= "" then set(root, "xmlns:" .. prefix:sub(1, -2), NAMESPACES[prefix:sub(1, -2)]) end
  end
  set(root, "xmlns:p", NAMESPACES.p)
  for _ = 1, count do
    local spots = list_spots(root, {})
    if #spots == 0 then break end
    local spot = rng:pick(spots)
    local other = rng:chance(0.1) and root or rng:pick(spots).node
    rng:pick(FAULTS)(rng, spot.node, spot.parent, spot.index, other)
  end
  return table.concat(write(root, {}))
end
