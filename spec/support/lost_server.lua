--- A made-up town with a LoST server, and requests as a client would write them.
local land = require "spec.support.land"
local pidflo = require "pidflo"

local town = { SOURCE = "lost.example.org", SOS = "urn:service:sos", NOW = 1900000000 }
town.POLICE = town.SOS .. ".police"

--- Each further argument is a polygon: a list of rings.
function town.area(properties, ...)
  local feature = land.feature(nil, ...)
  feature.properties, feature.geometry = properties, ... and feature.geometry
  return feature
end

function town.set(...)
  return assert(pidflo.areas.new(land.collection(...)))
end

--- West has a lake at 0.5, 0.5, and an isle at 0.5, 5.5. Only East has police of its own.
function town.features()
  local lake = land.reversed(land.box(0.4, 0.4, 0.6, 0.6))
  return
    town.area({ uri = "sip:west@example.org", name = "West", number = "112" },
      { land.box(0, 0, 1, 1), lake }, { land.box(5, 0, 6, 1) }),
    town.area({ uri = "sip:east@example.org", name = "East", civic = { A3 = "Eastmere" } },
      { land.box(1, 0, 2, 1) }),
    town.area({ uri = "sip:police@example.org", service = town.POLICE }, { land.box(1, 0, 2, 1) })
end

function town.server(default)
  local options = { source = town.SOURCE, default = default }
  return assert(pidflo.lost.server(town.set(town.features()), options))
end

function town.request(name, attributes, content)
  return ('<%s xmlns="urn:ietf:params:xml:ns:lost1" %s>%s</%s>')
    :format(name, attributes, content, name)
end

function town.point(position, id)
  return ('<location id="%s" profile="geodetic-2d"><Point xmlns="http://www.opengis.net/gml" '
    .. 'srsName="urn:ogc:def:crs:EPSG::4326"><pos>%s</pos></Point></location>')
    :format(id or "here", position)
end

function town.address(city)
  return '<location id="home" profile="civic"><civicAddress '
    .. 'xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><country>NZ</country><A3>'
    .. city .. "</A3></civicAddress></location>"
end

function town.service(service)
  return "<service>" .. service .. "</service>"
end

function town.find(locations, service, attributes, rest)
  return town.request("findService", attributes or "",
    locations .. town.service(service or town.SOS) .. (rest or ""))
end

local unjudged = {}

--- The answer as a message, read strictly. `judge_answers` holds its XML against the schema.
function town.ask(server, request)
  local xml = server:answer(request, town.NOW)
  unjudged[xml] = true
  return assert(pidflo.lost.decode(xml, { strict = true }))
end

function town.judge_answers()
  local schema, answers = require "spec.support.schema", {}
  for xml in pairs(unjudged) do
    answers[#answers + 1], unjudged[xml] = xml, nil
  end
  for i, verdict in ipairs(schema.available and schema.judge_lost(answers) or {}) do
    assert(verdict == true, tostring(verdict) .. "\n" .. answers[i])
  end
end

--- One of each kind, and some that fail.
town.REQUESTS = {
  town.find(town.point "0.2 0.2"),
  town.find(town.point "0.2 0.2", town.POLICE, 'serviceBoundary="value"',
    '<path><via source="proxy.example.org"/></path>'),
  town.find(town.address "Eastmere", nil, 'validateLocation="true" serviceBoundary="value"'),
  town.find(town.point "0.5 0.5" .. town.address "Nowhere"),
  town.find(town.point "95 0"),
  town.find('<location id="a" profile="stars"><s xmlns="urn:x"/></location>'),
  town.request("getServiceBoundary", 'key="' .. ("0F"):rep(16) .. '"', ""),
  town.request("listServices", "", town.service(town.SOS)),
  town.request("listServicesByLocation", "", town.point "0.5 1.5"),
  "<findService",
}

return town
