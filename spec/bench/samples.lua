--- Typical locations for the benchmarks. Written as indented XML, each is about 1 KB.
local samples = {}

local function located(fields)
  fields.owner, fields.id, fields.device_id = "device", "phone", "mac:00005e005301"
  fields.timestamp, fields.method = "2031-05-06T07:08:09Z", "802.11"
  return { entity = "pres:mira@example.com", locations = { fields } }
end

local function address()
  return {
    lang = "en", country = "NZ", A1 = "Tasman", A3 = "Port Halcyon", RD = "Lanternfish",
    STS = "Lane", HNO = "12", PC = "7010",
  }
end

local function circle()
  return { type = "circle", lat = -41.271234, lon = 173.283921, radius = 30 }
end

samples.small = located { shape = circle(), rules = { retransmission_allowed = false } }
samples.compound = located { shape = circle(), civic = address(), confidence = 95, pdf = "normal" }

samples.polygon = located {
  shape = {
    type = "polygon",
    points = {
      { lat = -41.271912, lon = 173.283104 }, { lat = -41.271935, lon = 173.284517 },
      { lat = -41.271408, lon = 173.284962 }, { lat = -41.270633, lon = 173.284671 },
      { lat = -41.270519, lon = 173.283388 }, { lat = -41.271176, lon = 173.282745 },
    },
  },
}

samples.relative = located {
  civic = address(),
  relative = {
    reference = { civic = { LMK = "Loading gate", FLR = "1" } },
    offset = { type = "circle", x = 28.4, y = 17.25, radius = 2.5 },
    map = {
      url = "https://maps.example.com/warehouse.png", type = "image/png",
      offset = { 100, 900 }, orientation = 20, scale = { 10.6, -10.6 },
    },
  },
}

local SDP = table.concat({
  "v=0", "o=mira 2890844526 2890844526 IN IP4 192.0.2.41", "s=-", "c=IN IP4 192.0.2.41", "t=0 0",
  "m=audio 49170 RTP/AVP 0 8 101", "a=rtpmap:0 PCMU/8000", "a=rtpmap:8 PCMA/8000",
  "a=rtpmap:101 telephone-event/8000", "a=fmtp:101 0-15", "a=ptime:20", "a=sendrecv", "",
}, "\r\n")

--- An emergency call with 14 headers, whose body is SDP and this location object.
function samples.invite(xml)
  local body = table.concat({
    "--boundary-7d1f", "Content-Type: application/sdp", "", SDP,
    "--boundary-7d1f", "Content-Type: application/pidf+xml",
    "Content-ID: <target-4711@phone.example.com>", "", xml, "--boundary-7d1f--", "",
  }, "\r\n")
  return table.concat({
    "INVITE urn:service:sos SIP/2.0",
    "Via: SIP/2.0/TCP 192.0.2.41:5060;branch=z9hG4bK74bf9a03;rport",
    "Max-Forwards: 70",
    "Route: <sip:edge.example.com;lr>",
    'From: "Mira" <sip:mira@example.com>;tag=9fxced76sl',
    "To: <urn:service:sos>",
    "Call-ID: 3848276298220188511@phone.example.com",
    "CSeq: 31862 INVITE",
    "Contact: <sip:mira@192.0.2.41:5060;transport=tcp>",
    "Geolocation: <cid:target-4711@phone.example.com>",
    "Geolocation-Routing: yes",
    "Accept: application/sdp, application/pidf+xml",
    "Supported: replaces, timer, geolocation",
    "Content-Type: multipart/mixed; boundary=boundary-7d1f",
    "Content-Length: " .. #body, "", body,
  }, "\r\n")
end

samples.NAMES = { "small", "compound", "polygon", "relative" }

return samples
