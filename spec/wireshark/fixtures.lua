--- Bodies, and the bytes that the dissector's fields must highlight in them. The specs here check
--- these without Wireshark, and those in spec/hosts check them in tshark.
local shell = require "spec.support.shell"

local fixtures = {}

local function with_namespaces(xml)
  return (xml:gsub("NS", 'xmlns="urn:ietf:params:xml:ns:pidf"'
    .. ' xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:gml="http://www.opengis.net/gml"'
    .. ' xmlns:gs="http://www.opengis.net/pidflo/1.0"'
    .. ' xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"'
    .. ' xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"'))
end

local function presence(info)
  return with_namespaces('<presence NS entity="pres:a@example.org"><tuple id="a"><status>'
    .. "<gp:geopriv><gp:location-info>" .. info
    .. "</gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>")
end

local WGS84 = ' srsName="urn:ogc:def:crs:EPSG::4326"'

local function point(position)
  return "<gml:Point" .. WGS84 .. "><gml:pos>" .. position .. "</gml:pos></gml:Point>"
end

local function town(name)
  return presence(point("1.50 2.50") .. "<ca:civicAddress><ca:A3>" .. name
    .. "</ca:A3></ca:civicAddress>")
end

local RICH = with_namespaces [[<?xml version="1.0" encoding="UTF-8"?>
<!-- <gml:pos>9 9</gml:pos> -->
<presence NS entity='pres:mira@example.org'>
 <dm:device id="phone"><gp:geopriv><gp:location-info>
  <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
   <gml:pos> -41.250  173.5e0 </gml:pos>
   <gs:radius uom="urn:ogc:def:uom:EPSG::9001">012.5</gs:radius>
  </gs:Circle>
  <ca:civicAddress xml:lang="mi">
   <ca:country>NZ</ca:country><ca:A3>Kōwhai &amp; Co</ca:A3>
   <v:A3 xmlns:v="urn:example:a>b">B7</v:A3>
  </ca:civicAddress>
  <Dynamic xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic">
   <speed>1.50</speed><heading>270 5.0</heading>
  </Dynamic>
  <confidence xmlns="urn:ietf:params:xml:ns:geopriv:conf" pdf="normal">67.0</confidence>
 </gp:location-info>
 <gp:usage-rules xmlns:b="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy">
  <b:retransmission-allowed>true</b:retransmission-allowed>
 </gp:usage-rules>
 <gp:method>GPS</gp:method></gp:geopriv>
 <dm:deviceID>mac:00005e005314</dm:deviceID><dm:timestamp>2031-05-06T07:08:09Z</dm:timestamp>
 </dm:device>
 <tuple id="desk"><status><gp:geopriv><gp:location-info>
  <gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>-41.25 173.5</gml:pos></gml:Point>
 </gp:location-info><gp:usage-rules/><gp:method>Manual</gp:method></gp:geopriv></status></tuple>
</presence>]]

local RICH_BYTES = {
  entity = "pres:mira@example.org", owner = "device|tuple", id = "phone|desk",
  lat = "-41.250|-41.25", lon = "173.5e0|173.5", radius = "012.5", method = "GPS|Manual",
  ["civic.country"] = "NZ", ["civic.a3"] = "Kōwhai &amp; Co", ["civic.lang"] = "mi",
  ["civic.extension"] = '<v:A3 xmlns:v="urn:example:a>b">B7</v:A3>',
  ["civic.extension.ns"] = "urn:example:a>b",
  ["civic.extension.name"] = "A3", ["civic.extension.value"] = "B7",
  speed = "1.50", heading = "270", heading_elevation = "5.0", confidence = "67.0", pdf = "normal",
  ["rules.retransmission_allowed"] = "true", device_id = "mac:00005e005314",
  timestamp = "2031-05-06T07:08:09Z",
}

local RELATIVE = presence([[
  <ca:civicAddress><ca:A3>Au</ca:A3></ca:civicAddress>
  <relative-location xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:relative">
   <reference><ca:civicAddress><ca:LMK>Side door</ca:LMK></ca:civicAddress></reference>
   <offset><gml:Point srsName="urn:ietf:params:geopriv:relative:2d">
    <gml:pos>4.50 -10</gml:pos></gml:Point></offset>
   <map><url type="image/png">https://example.org/2.png</url>
    <offset>200 210</offset><orientation>68.0</orientation><scale>2.90 -2.9</scale></map>
  </relative-location>]])

local RING = presence("<gml:Polygon" .. WGS84 .. "><gml:exterior><gml:LinearRing>"
  .. "<gml:posList>1.0 5.0 2.00 6.0 2.0 5.00 1.00 5</gml:posList>"
  .. "</gml:LinearRing></gml:exterior></gml:Polygon>")

local function lost(name, attributes, content)
  return ('<%s xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml" %s>')
    :format(name, attributes) .. content .. "</" .. name .. ">"
end

local function held(name, attributes, content)
  return ('<%s xmlns="urn:ietf:params:xml:ns:geopriv:held" %s>%s</%s>')
    :format(name, attributes, content, name)
end

fixtures.FIND_SERVICE = lost("findService", 'recursive="true" serviceBoundary="value"',
  '<location id="p" profile="geodetic-2d">' .. point("12.50 45.25")
    .. "</location><service>urn:service:SOS</service>")
local FIND_SERVICE_BYTES = {
  ["lost.type"] = "findService", ["lost.service"] = "urn:service:SOS", ["lost.recursive"] = "true",
  ["lost.boundary_by"] = "value", lat = "12.50", lon = "45.25", id = "p", profile = "geodetic-2d",
}

fixtures.MAPPING = lost("findServiceResponse", "", [[
  <mapping expires="2031-05-07T00:00:00Z" lastUpdated="2031-05-06T00:00:00Z"
    source="lost.example.org" sourceId="bay">
   <displayName xml:lang="de">Bucht Süd</displayName><service>urn:service:sos</service>
   <serviceBoundaryReference source="maps.example.org" key="k7"/>
   <uri>sip:bay@example.org</uri><uri> xmpp:bay@example.org </uri>
   <serviceNumber>112</serviceNumber>
  </mapping>
  <warnings source="cache.example.org">
   <serviceSubstitution message="No police" xml:lang="en"/></warnings>
  <path><via source="a.example.org"/><via source="b.example.org"/></path><locationUsed id="p"/>]])
local MAPPING_BYTES = {
  ["lost.uri"] = "sip:bay@example.org|xmpp:bay@example.org", ["lost.number"] = "112",
  ["lost.service"] = "urn:service:sos", ["lost.name"] = "Bucht Süd", ["lost.key"] = "k7",
  ["lost.expires"] = "2031-05-07T00:00:00Z", ["lost.boundary.source"] = "maps.example.org",
  ["lost.warning.message"] = "No police", ["lost.warning.source"] = "cache.example.org",
  ["lost.via"] = "a.example.org|b.example.org", ["lost.location_used"] = "p", finding = false,
}

fixtures.ERRORS = lost("errors", 'source="lost.example.org"',
  '<notFound message="Offshore" xml:lang="en"/>'
    .. '<locationProfileUnrecognized unsupportedProfiles="a-1 b"/>')
fixtures.HELD_REQUEST = held("locationRequest", 'responseTime="0800"',
  '<locationType exact="true">civic locationURI</locationType>'
    .. '<device xmlns="urn:ietf:params:xml:ns:geopriv:held:id"><udpport>5060</udpport></device>')
fixtures.HELD_RESPONSE = held("locationResponse", "",
  '<locationUriSet expires="2031-05-06T07:08:09Z">'
    .. "<locationURI>https://lis.example.org/7</locationURI></locationUriSet>" .. town("Au"))
fixtures.HELD_ERROR = held("error", 'code="timeout"', '<message xml:lang="en">Too late</message>')

local function through(command, text)
  return shell.run(command, text).stdout
end

local PIDF, LOST, HELD = "application/pidf+xml", "application/lost+xml", "application/held+xml"
local MIXED = "multipart/mixed; boundary=b"

--- Each part is { type, content, transfer encoding }.
local function multipart(...)
  local text = ""
  for _, part in ipairs { ... } do
    local encoding = part[3] and "Content-Transfer-Encoding: " .. part[3] .. "\r\n" or ""
    text = text .. ("--b\r\nContent-Type: %s\r\n%s\r\n"):format(part[1], encoding)
      .. part[2] .. "\r\n"
  end
  return text .. "--b--\r\n"
end

local function in_base64(type, xml)
  return multipart { type, through("base64", xml), "base64" }
end

local SOAP = "<Envelope xmlns='urn:example:soap'>" .. town("Au") .. town("Ried") .. "</Envelope>"
local TO_LATIN, TO_UTF16 = "iconv -f UTF-8 -t ISO-8859-1", "iconv -f UTF-8 -t UTF-16"

--- Each is { what, media type, body, bytes by field }. Several occurrences are joined by "|", and
--- false means none. With `copies`, so many decoded copies hold the bytes, and the packet does not.
fixtures.cases = {
  { "a document", PIDF, RICH, RICH_BYTES },
  { "a document after a mark and space", PIDF, "\239\187\191\r\n " .. RICH, RICH_BYTES },
  { "a relative location", PIDF, RELATIVE, {
    ["reference.civic.lmk"] = "Side door", ["offset.x"] = "4.50", ["offset.y"] = "-10",
    ["map.url"] = "https://example.org/2.png", ["map.type"] = "image/png",
    ["map.offset.y"] = "210", ["map.orientation"] = "68.0", ["map.scale.x"] = "2.90",
  } },
  { "a ring", PIDF, RING,
    { ["point.lat"] = "1.0|2.00|2.0", ["point.lon"] = "5.0|6.0|5.00" } },
  { "each part of a multipart", MIXED,
    multipart({ "application/sdp", "v=0" }, { PIDF, town("Au") }, { PIDF, town("Ried"), "8bit" }),
    { ["civic.a3"] = "Au|Ried", lat = "1.50|1.50" } },
  { "a multipart whose lines end in CR", MIXED,
    (multipart { PIDF, town("Au") }:gsub("\r\n", "\r")), { ["civic.a3"] = "Au" },
    http_only = true },
  { "two documents in other XML", "text/xml", SOAP, { ["civic.a3"] = "Au|Ried" } },
  { "ASCII with a charset", PIDF .. "; charset=ISO-8859-1", town("Au"), { ["civic.a3"] = "Au" } },
  { "base64", MIXED, in_base64(PIDF, RICH), RICH_BYTES, copies = 1 },
  { "two documents in base64", MIXED, in_base64(PIDF, SOAP), { ["civic.a3"] = "Au|Ried" },
    copies = 1 },
  { "quoted-printable", MIXED,
    multipart { PIDF, (town("Süd"):gsub("=", "=3D"):gsub("ü", "=C3=\r\n=BC")), "quoted-printable" },
    { ["civic.a3"] = "Süd", lon = "2.50" }, copies = 1 },
  { "UTF-16", PIDF, through(TO_UTF16, town("Süd")), { ["civic.a3"] = "Süd" }, copies = 1 },
  { "Latin-1", PIDF .. "; charset=ISO-8859-1", through(TO_LATIN, town("Süd")),
    { ["civic.a3"] = "Süd", finding = false }, copies = 1 },

  { "a LoST request", LOST, fixtures.FIND_SERVICE, FIND_SERVICE_BYTES },
  { "a LoST request of a vague type", "text/xml", fixtures.FIND_SERVICE, FIND_SERVICE_BYTES },
  { "a LoST request in base64", MIXED, in_base64(LOST, fixtures.FIND_SERVICE), FIND_SERVICE_BYTES,
    copies = 1 },
  { "a LoST mapping", LOST, fixtures.MAPPING, MAPPING_BYTES },
  { "a LoST mapping in Latin-1", LOST .. "; charset=ISO-8859-1",
    through(TO_LATIN, fixtures.MAPPING), MAPPING_BYTES, copies = 1 },
  { "LoST errors", LOST, fixtures.ERRORS, {
    ["lost.error.message"] = "Offshore", ["lost.error.profile"] = "a-1|b", finding = false,
  } },
  { "a HELD request", HELD, fixtures.HELD_REQUEST, {
    ["held.location_type"] = "civic|locationURI", ["held.exact"] = "true", finding = false,
    ["held.response_time"] = "0800", ["held.device.type"] = "udpport",
    ["held.device.value"] = "5060",
  } },
  { "a HELD response", HELD, fixtures.HELD_RESPONSE, {
    ["held.type"] = "locationResponse", uri = "https://lis.example.org/7", lat = "1.50",
    ["uri.expires"] = "2031-05-06T07:08:09Z", ["civic.a3"] = "Au",
  } },
  { "a HELD error", HELD, fixtures.HELD_ERROR,
    { ["held.error"] = "timeout", ["held.error.message"] = "Too late" } },
}

return fixtures
