--- A capture of calls, as frames: 5% SIP and 95% RTP. Each INVITE has a location beside its SDP.
local capture = require "examples.wireshark.capture"
local pidflo = require "pidflo"

local SIP_PORT, FIRST_RTP_PORT = 5060, 10000
local SIP_FRAMES, RTP_FRAMES = 6, 114

local function sdp(address, port)
  return ("v=0\r\no=- 1 1 IN IP4 %s\r\ns=-\r\nc=IN IP4 %s\r\nt=0 0\r\n"):format(address, address)
    .. ("m=audio %d RTP/AVP 0\r\na=rtpmap:0 PCMU/8000\r\n"):format(port)
end

local function routes(port)
  return { from = capture.CLIENT, to = capture.SERVER, from_port = port, to_port = port },
    { from = capture.SERVER, to = capture.CLIENT, from_port = port, to_port = port }
end

local function sip(call, start, sequence, offer)
  return table.concat({
    start,
    ("Via: SIP/2.0/UDP 192.0.2.20;branch=z9hG4bK%d"):format(call),
    "From: <sip:mira@example.com>;tag=1",
    "To: <urn:service:sos>",
    ("Call-ID: %d@example.com"):format(call),
    "CSeq: " .. sequence,
    (offer and "Content-Type: application/sdp\r\n" or "") .. "Content-Length: " .. #(offer or ""),
    "",
    offer or "",
  }, "\r\n")
end

local function caller(call)
  return {
    owner = "device", id = "phone", device_id = "mac:00005e005314", method = "GPS",
    timestamp = "2031-05-06T07:08:09Z", confidence = 95, rules = { retransmission_allowed = false },
    shape = { type = "circle", lat = -41.25 - call / 8192, lon = 173.2839, radius = 12.5 },
    civic = { country = "NZ", A3 = "Port Halcyon", RD = "Lanternfish", HNO = tostring(call) },
  }
end

local function add_call(frames, call)
  local function send(route, payload)
    frames[#frames + 1] = capture.udp(route, payload)
  end
  local port = FIRST_RTP_PORT + 2 * call
  local out, back = routes(SIP_PORT)
  local invite = sip(call, "INVITE urn:service:sos SIP/2.0", "1 INVITE", sdp("192.0.2.20", port))
  send(out, assert(pidflo.sip.attach(invite, caller(call))))
  send(back, sip(call, "SIP/2.0 180 Ringing", "1 INVITE"))
  send(back, sip(call, "SIP/2.0 200 OK", "1 INVITE", sdp("192.0.2.1", port)))
  send(out, sip(call, "ACK urn:service:sos SIP/2.0", "1 ACK"))
  local media = { routes(port) }
  for i = 0, RTP_FRAMES - 1 do
    local way, count = i % 2 + 1, math.floor(i / 2)
    local ticks = 160 * count
    send(media[way], string.char(128, 0, 0, count, 0, 0, math.floor(ticks / 256), ticks % 256)
      .. string.char(0, 0, 0, way) .. ("\255"):rep(160))
  end
  send(out, sip(call, "BYE urn:service:sos SIP/2.0", "2 BYE"))
  send(back, sip(call, "SIP/2.0 200 OK", "2 BYE"))
end

--- Gives the frames, and how many calls they are.
return function(frame_count)
  local frames, calls = {}, math.ceil(frame_count / (SIP_FRAMES + RTP_FRAMES))
  for call = 1, calls do
    add_call(frames, call)
  end
  return frames, calls
end
