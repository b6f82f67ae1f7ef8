--- HELD messages as text, and a client of the example gateway.
local pidflo = require "pidflo"
local shell = require "spec.support.shell"
local xml = require "spec.support.xml"

local held = {}

held.NS = xml.NAMESPACES.held
held.ID_NS = held.NS .. ":id"

--- `tag` is the root's name, perhaps with attributes.
function held.message(tag, ...)
  return xml.declare(xml.element(('%s xmlns="%s"'):format(tag, held.NS), ...))
end

function held.request(...)
  return held.message("locationRequest", ...)
end

function held.device(...)
  return xml.element(('device xmlns="%s"'):format(held.ID_NS), ...)
end

--- Gives the message that comes back, which must be valid, under 200, and not to be cached.
--- `request` is text, a message, or nil for a GET. `flags` are curl's.
function held.fetch(url, request, flags)
  if type(request) == "table" then
    request.type = request.type or "locationRequest"
    request = assert(pidflo.held.encode(request))
  end
  local post = request and "-H 'Content-Type: application/held+xml' --data-binary @-" or ""
  local command = ("curl -si --noproxy '*' -H Expect: %s %s %s")
    :format(post, flags or "", shell.quote(url))
  local head, body = shell.run(command, request).stdout:match("^(.-\r\n)\r\n(.*)$")
  for _, line in ipairs {
    "HTTP/1.1 200 OK", "Cache-Control: no-store",
    "Content-Type: application/held+xml;charset=utf-8",
  } do
    assert(head:find(line .. "\r\n", 1, true), head)
  end
  return assert(pidflo.held.decode(body, { strict = true }))
end

return held
