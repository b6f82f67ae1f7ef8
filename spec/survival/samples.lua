--- Inputs that between them take the unusual ways through the readers.
local held = require "spec.support.held"
local hex = require "pidflo.internal.formats.hex"
local messages = require "spec.support.messages"
local xml = require "spec.support.xml"

local element = xml.element

local function utf16(text)
  return "\255\254" .. text:gsub(".", "%0\0")
end

local function declared(encoding, town)
  return ('<?xml version="1.0" encoding="%s"?>'):format(encoding)
    .. xml.document(xml.civic(element("ca:A3", town)))
end

local CIRCLE = xml.document(xml.circle())

local samples = {}

samples.xml = {
  CIRCLE,
  utf16(CIRCLE),
  declared("ISO-8859-1", "Gr\246\223e"),
  declared("KOI8-R", "\240\243\235"),
  declared("UTF-8", "Zo\235"),
  "\239\187\191 <?xml version='1.0'?><!DOCTYPE presence>" .. CIRCLE .. "\0",
  xml.declare(xml.point()),
  xml.declare(xml.civic(nil, "de")),
  xml.declare(xml.geopriv(xml.circle("48,25 16,5", "<![CDATA[3]]><!-- c -->0"))),
  xml.document(xml.polygon("1 1 2 1 2 2 1 2") .. xml.point("91 0")),
  xml.document(element("gml:location", xml.shape("gml:Point", "epsg:4326",
    element("gml:coordinates", "37:46:30N 122:25:10W")))),
  xml.document(element("cl:civicAddress", "<cl:country>at</cl:country><cl:ELIN>1</cl:ELIN>"),
    "<gp:retransmission-allowed>Yes</gp:retransmission-allowed>",
    "<gp:provided-by>text<u:x/></gp:provided-by>"),
  xml.document(xml.civic() .. xml.relative(xml.civic(), nil, xml.map()), nil, xml.map()),
  xml.presence(xml.tuple("<basic>open</basic>", "<contact priority='1'>sip:a@b</contact>"),
    "<note xml:lang='en'>a\r\nb</note>",
    element("dm:device", xml.geopriv(xml.point()):rep(2), "<dm:note>n</dm:note>",
      element("dm:timestamp", "2031-05-06T07:08:09"))),
  xml.declare(element("held:locationResponse",
    element(('held:locationUriSet expires="%s"'):format(xml.TIME),
      element("held:locationURI", "https://lis.example.org/1")), CIRCLE)),
  xml.declare(element('held:error code="timeout"', element("held:message", "Too slow"))),
  xml.declare(element('rcs:rcsenvelope entity="tel:+15550100"',
    element('rcs:rcspushlocation id="a" label="Home"', xml.geopriv(xml.circle()),
      element("rcs:timestamp", xml.TIME)))),
  CIRCLE:sub(1, -30),
  '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>',
}

local POINT = "\113\8\64\64\0\0\64\128\0\0"
local COORDINATES = "\75\188\73\54\13\73\46\110\46\195\19\192\0\33\179\65"

samples.tlv = {
  "\0\2de\128\4Latn\3\2Au\0\2en\3\3Au\0\200\1x\111\3\28\0017" .. POINT,
  "\3\2Au\112\0\28\0017\115" .. POINT:sub(2),
  "\123\16" .. COORDINATES .. "\111\10" .. POINT .. POINT,
  "\3\2Au\113\7",
}

samples.dhcp = {
  "\99\4\2AT\3\0\99\3\2Au\144\16" .. COORDINATES .. "\123\16" .. COORDINATES .. "\255",
  "\2\1\6" .. ("\0"):rep(105) .. "\99\7\2AT\3\2Au\255" .. ("\0"):rep(118)
    .. "\99\130\83\99\52\1\1\255",
}

samples.lldp = {
  "\1\128\194\0\0\14\0\0\94\0\83\1\136\204\2\2\7a\4\2\7b\6\2\0\120"
    .. "\254\15\0\18\187\3\0035555550100\254\21\0\18\187\3\1" .. COORDINATES .. "\0\0",
}

--- One of each type, a ring that repeats a point, and shapes with faults. A velocity may follow.
samples.gad = {}
for i, text in ipairs {
  "002f1a400b7c21", "10af1a40f48b001c", "302f1a400b7c21140a8744", "802f1a400b7c218019",
  "532f1a400b7c212f1b000b7c212f1a400b7d00", "902f1a400b7c21017d140a2d0c5f",
  "542f1a400b7c212f1b000b7c212f1a400b7d002f1a400b7c21", "a02f1a400b7c21014c25853b5a",
  "b0d0e5c0110b7c21aa64328744", "c0d0e5c0110b7c21aa3ff9c064328744785f", "302f1a400b7c210a94c8e5",
  "a02f1a400b7c21000005c8005a00", "302f1a400b7c21140a8744322d00640a03ff", "d0", "302f1a",
} do
  samples.gad[i] = hex.decode(text)
end

local BARE = xml.declare(xml.point())
local NESTED = messages.entity({ 'c: multipart/related; boundary="a\\ b"' },
  messages.multipart("a b",
    messages.part("b", messages.base64(BARE), "Content-Transfer-Encoding: base64"),
    messages.part("c", messages.quoted_printable(BARE),
      "Content-Transfer-Encoding: quoted-printable"),
    messages.part("d", "\31\139", "e: gzip")))

samples.sip = {
  messages.invite("<cid:a@example.org>", messages.SDP, messages.part("a", CIRCLE)),
  messages.invite("<cid:c%40example.org>,\r\n <https://lis.example.org/a b>;loc-src=example.org,"
    .. " cid:z\r\nGeolocation-Routing: yes", NESTED),
  messages.request({ "c: message/cpim" }, "To: x\r\n\r\n" .. messages.part("a", BARE)),
  messages.request({ "c: text/xml; charset=KOI8-R" },
    xml.document(xml.civic(element("ca:A3", "\240\243\235")))),
  (messages.invite("<sip:lis@example.org>", messages.part("a", "<presence")):gsub("\r\n", "\r")),
  messages.request({ "?!" }, "v=0"),
  NESTED,
  (NESTED:gsub("[^\r\n]+", "  %0")),
  messages.request({ "Geolocation: <geo:1,2>", "m: <sip:a?Geolocation=%3Csip:b%3E&body="
    .. BARE:gsub("[<>&,\"]", function(c) return ("%%%02X"):format(c:byte()) end) .. ">" }, ""),
}

--- As spec/fuzz/areas.lua reads them: squares with a hole and an isle, tangles, and faults.
samples.areas = {
  "\1\17\30\238\225\255\85\165\170\254\118\120\136\253\250ab\0\15\240\253",
  "\3\17\238\30\225\119\34\221\45\210\254\17\30\238\253\252\253\1\2\3\253\251",
  "\0\17\30\238\254\17\30\238\255\17\30\238\255",
}

samples.server = require("spec.support.lost_server").REQUESTS

samples.geouri = {
  "geo:48.25,%2D16.5,7;crs=wgs84;u=30;a=b", "geo://1,2%20(Mill)&z=3", "geo:?q=loc:1.5%2C2.5(Mill)",
}

samples.lost = require("spec.lost.fixtures").samples()

samples.held = {
  held.message('locationRequest responseTime="800"',
    '<locationType exact="true">Civic, locationURI</locationType>',
    held.device('<ip v="6">::ffff:192.0.2.5</ip><mac>02:00:5e:10:00:2c</mac><v:serial/>',
      "<udpport>9</udpport><nai>a\\c3@b</nai><uri>sip:a@b</uri><msisdn>+15550100</msisdn>"),
    "<v:call/>"),
  held.request("<device><duid>00:0</duid></device>"),
  held.message("locationResponse", element('locationUriSet expires="2031-05-06T09:08:09+02:00"',
    element("locationURI", "https://lis.example.org/1")),
    xml.document(xml.circle() .. xml.civic() .. xml.relative(xml.civic(), nil, xml.map())),
    held.device "<fqdn>a.example</fqdn>", "<v:call/>"),
  held.message('error code="timeout"', '<message xml:lang="en">a</message><message>b</message>'),
}

return samples
