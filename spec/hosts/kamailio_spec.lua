local kamailio = require "spec.support.kamailio"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local sipp = require "spec.hosts.sipp_support"
local sip = pidflo.sip

local SDP = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=100%25 $ru\r\nt=0 0\r\n"
local EAST = { type = "circle", lat = -41.2713, lon = 173.3017, radius = 30 }
local OUTSIDE = "sip:shop@example.net"

local function rest(body, content_type, headers)
  return ("%sContent-Type: %s\r\nContent-Length: %d\r\n\r\n%s")
    :format(headers or "", content_type, #body, body)
end

local PLAIN = rest(SDP, "application/sdp")

local function located(shape, routing_allowed, message)
  local document = { locations = { { shape = shape } }, routing_allowed = routing_allowed }
  return (assert(sip.attach(message or PLAIN, document)))
end

local function body_of(message)
  return message:match("\r\n\r\n(.*)")
end

local function routes_of(message)
  local users = {}
  for user in message:gmatch("\nRoute: <sip:([^@>]*)") do
    users[#users + 1] = user
  end
  return table.concat(users, " ")
end

describe("the example proxy in Kamailio", function()
  local server

  setup(function()
    server = kamailio.start()
  end)
  teardown(function()
    server:stop()
  end)
  after_each(function()
    for _, secret in ipairs { "41.27", "173.", "Tern", "east", "west", "script error", "ERROR" } do
      assert.not_matches(secret, server:log():gsub("call %S+", ""), 1, true)
    end
  end)

  --- The INVITE and the ACK that reach the far side.
  local function send(call)
    call.from = call.from or "mobile"
    local messages = sipp.call(server, { call })
    assert.equal(2, #messages)
    return messages[1].text, messages[2].text
  end

  describe("in an emergency", function()
    for _, uri in ipairs {
      "urn:service:sos", "urn:service:SOS.fire", "sip:112@example.com", "tel:911",
      "sip:%39%311@example.com", "tel:9-1-1;phone-context=+1", "sip:112;npdi@example.com",
    } do
      it("routes " .. uri .. " by the caller's location, and leaves that as it is", function()
        local sent = located(EAST, true)
        local invite = send { uri = uri, rest = sent }
        assert.equal("INVITE " .. uri, invite:match("^%S+ %S+"))
        assert.same({ "east", body_of(sent) }, { routes_of(invite), body_of(invite) })
      end)
    end

    it("takes a large polygon over TCP, and not the caller's own route", function()
      local points = {}
      for index = 1, 800 do
        local angle = index * math.pi / 400
        points[index] = { lat = -41.27 + math.sin(angle) / 99, lon = 173.26 + math.cos(angle) / 99 }
      end
      local sent = located({ type = "polygon", points = points }, true)
      assert.is_true(#sent > 20000)
      local invite = send { rest = "Route: <sip:mine@127.0.0.1;lr>\r\n" .. sent, transport = "t1" }
      assert.same({ "west", body_of(sent) }, { routes_of(invite), body_of(invite) })
    end)

    local allowed = located(EAST, true)
    for name, sent in pairs {
      ["routing is forbidden"] = located(EAST, false),
      ["routing is not mentioned"] = located(EAST),
      ["a second header says no"] = allowed:gsub("yes\r\n", "%0Geolocation-Routing: no\r\n"),
      ["the location is in no area"] = located({ lat = 41.27, lon = 173.3 }, true),
      ["the latitude is no number"] = allowed:gsub("%-41%.2713", "-41.27xx"),
      ["the location is not XML"] = allowed:gsub("<", "?"),
      ["the location is a reference"] = "Geolocation: <https://lis.example.com/7>\r\n"
        .. "Geolocation-Routing: yes\r\n"
        .. PLAIN,
      ["a location has no header"] = rest(pidflo.encode(EAST), "application/pidf+xml"),
    } do
      it("takes the default route, and adds nothing, if " .. name, function()
        local invite = send { from = "reception", rest = sent }
        assert.same({ "default", body_of(sent) }, { routes_of(invite), body_of(invite) })
      end)
    end

    it("takes the default route for an unknown phone without a location", function()
      local invite = send { rest = PLAIN }
      assert.same({ "default", SDP }, { routes_of(invite), body_of(invite) })
    end)

    it("attaches the location of a known phone, and routes by it", function()
      local invite = send { from = "reception", rest = PLAIN }
      local document = assert(sip.decode(invite, { strict = true }))
      assert.same({ "west", "edge.example.com" }, { routes_of(invite), document.source })
      assert.equal("Tern", document:select().civic.RD)
      assert.equal(SDP, sip.parts(invite)[1].body)
    end)

    it("attaches it beside a presence document that has no location", function()
      local presence = '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com"/>'
      local invite = send { from = "reception", rest = rest(presence, "application/pidf+xml") }
      assert.same({ "west", presence }, { routes_of(invite), sip.parts(invite)[1].body })
    end)

    it("attaches it beside a location that no header names, and that cannot be read", function()
      local broken = pidflo.encode(EAST):gsub("%-41%.2713", "-41.27xx")
      local invite = send { from = "reception", rest = rest(broken, "application/pidf+xml") }
      assert.same({ "west", broken }, { routes_of(invite), sip.parts(invite)[1].body })
    end)

    it("attaches it, but does not route by it, if the phone says no", function()
      local invite = send { from = "reception", rest = "Geolocation-Routing: no\r\n" .. PLAIN }
      local document = assert(sip.decode(invite, { strict = true }))
      assert.same({ "default", false }, { routes_of(invite), document.routing_allowed })
    end)

    it("sends on a body that cannot be edited", function()
      local invite = send { from = "reception", rest = rest("sealed", "application/pkcs7-mime") }
      assert.same({ "default", "sealed" }, { routes_of(invite), body_of(invite) })
      assert.matches("no location attached: protected", server:log())
    end)

    it("keeps a location that comes later in the call", function()
      local _, ack = send { rest = PLAIN, ack = allowed }
      assert.equal(body_of(allowed), body_of(ack))
    end)

    it("tries the default route when the location is rejected", function()
      local got = sipp.call(server, { { from = "mobile", rest = allowed }, rejections = 1 })
      assert.same({ "east", "default" }, { routes_of(got[1].text), routes_of(got[3].text) })
    end)

    it("does not pass on a 424 for its own location", function()
      local call = { from = "reception", rest = PLAIN, status = 480 }
      assert.equal(4, #sipp.call(server, { call, rejections = 2 }))
    end)
  end)

  describe("for a call that leaves the network", function()
    it("strips the location, later in the call too", function()
      local sent = located(EAST, true)
      local invite, ack = send { uri = OUTSIDE, from = "reception", rest = sent, ack = sent }
      for _, message in ipairs { invite, ack } do
        assert.equal(SDP, body_of(message))
        assert.not_matches("Geolocation", message)
        assert.matches("\nContent%-Type: application/sdp\r", message)
      end
    end)

    it("strips a message that is near the largest", function()
      local large = ("a=x\r\n"):rep(11000)
      local sent = located(EAST, true, rest(large, "application/sdp"))
      assert.equal(large, body_of(send { uri = OUTSIDE, rest = sent, transport = "t1" }))
    end)

    it("does not cut a binary part at its zero bytes", function()
      local isup = "\1\0\73\0\0\3\2\0\7"
      local sent = located(EAST, true, rest(isup, "application/isup"))
      local invite = sipp.call(server, { { from = "mobile", uri = OUTSIDE, rest = sent } })[1]
      assert.equal(#isup, invite.size - select(2, invite.text:find("\r\n\r\n")))
    end)

    it("sends nothing if the location cannot be stripped", function()
      local signed = located(EAST, true):gsub("multipart/mixed", "multipart/signed")
      local got = sipp.call(server, {
        { from = "refused", uri = OUTSIDE, rest = signed, status = 403 },
        { from = "next", uri = OUTSIDE, rest = PLAIN },
      })
      assert.matches("From: <sip:next@", got[1].text)
      assert.equal(2, #got)
      assert.matches("not sent: protected", server:log())
    end)
  end)

  it("logs nothing of a message that Kamailio cannot parse", function()
    local path = shell.write(os.tmpname(), "INVITE sip:a SIP/2.0\r\nVia: ?\r\n" .. located(EAST))
    local command = "bash -c 'cat %s >/dev/udp/127.0.0.1/%d'"
    assert.equal(0, shell.run(command:format(path, server.port)).status)
    os.remove(path)
    send { rest = PLAIN }
    assert.not_matches("41.27", server:log(), 1, true)
  end)
end)
