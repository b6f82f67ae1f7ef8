--- POST /held: a location server (RFC 5985, 6155). GET or POST /held/TOKEN: its URIs (RFC 6753).
local devices = require "gateway.devices"
local location_uris = require "gateway.location_uris"
local pidflo = require "pidflo"
local reply = require "gateway.reply"

local held = pidflo.held

local LIMITS = { max_size = 16 * 1024 }
local AS_GET = { type = "locationRequest", types = { "geodetic", "civic" } } -- RFC 6753 3.2
local CODES = { root = "unsupportedMessage", identifier = "badIdentifier" }

---@param code string
---@param message string
---@return pidflo.HeldMessage
local function refusal(code, message)
  return { type = "error", code = code, message = message, lang = "en" }
end

--- Gives the request, or else the refusal.
---@return pidflo.HeldMessage?, pidflo.HeldMessage?
local function posted()
  if ngx.req.get_method() ~= "POST" then
    return nil, refusal("requestError", "POST a locationRequest.")
  end
  local body, problem = pidflo.resty.body(LIMITS)
  if not body then return nil, refusal("requestError", problem) end
  local request, message, findings = held.decode(body, LIMITS)
  if request and request.type == "locationRequest" then return request end
  local code = request and "unsupportedMessage"
  for _, finding in ipairs(findings or {}) do
    code = code or CODES[finding.code]
  end
  return nil, refusal(code or "xmlError", message or "Only a locationRequest is answered.")
end

---@param request pidflo.HeldMessage
---@param device? gateway.Device
---@param reference? table
---@return pidflo.HeldMessage
local function answer(request, device, reference)
  local known = device and { locations = device.document.locations, references = { reference } }
  local response = assert(held.answer({
    type = request.type, types = request.types, exact = request.exact,
  }, known))
  for _, location in ipairs(response.document and response.document.locations or {}) do
    location.timestamp = location.timestamp or ngx.time()
  end
  return response
end

--- The sender learns its own location. Only a listed address may ask about another (RFC 6155 4.2),
--- and the refusal does not tell whether that one exists.
---@return pidflo.HeldMessage
local function locate()
  local request, refused = posted()
  if not request then return refused end
  local client = ngx.var.remote_addr
  local sender = devices.find { { type = "ip", value = client } }
  local device = devices.find(request.device or { { type = "ip", value = client } })
  if request.device and not (device and device == sender or devices.is_third_party(client)) then
    return refusal("badIdentifier", "This address may ask only about itself.")
  end
  local response = answer(request, device, device and location_uris.issue(device, client))
  if response.document then response.device = request.device end -- RFC 6155 2.2
  return response
end

--- RFC 6753 3.1: it takes no identifier, and gives no further URI.
---@return pidflo.HeldMessage
local function dereference()
  local request, refused = AS_GET, nil
  if ngx.req.get_method() ~= "GET" and ngx.req.get_method() ~= "HEAD" then
    request, refused = posted()
  end
  if not request then return refused end
  if request.device then return refusal("badIdentifier", "A location URI takes no identifier.") end
  return answer(request, location_uris.device_at(ngx.var.uri))
end

--- RFC 5985 8: errors too go under 200.
return function()
  local message = ngx.var.uri == "/held" and locate() or dereference()
  local body = held.encode(message) or held.encode { type = "error", code = "generalLisError" }
  reply.send(200, "application/held+xml;charset=utf-8", body)
end
