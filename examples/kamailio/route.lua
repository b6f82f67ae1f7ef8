--- An edge proxy. Emergency calls go by location, and all other requests leave without one.
--- Messages and findings quote the input, so only their codes are logged. See docs/kamailio.md.
local pidflo = require "pidflo"
local sip = pidflo.sip

local HOST = "edge.example.com"
local NEXT_HOP = assert(os.getenv("NEXT_HOP"), "NEXT_HOP is not set")
local DEFAULT_ROUTE = "sip:default@psap.example.com"
local EMERGENCY_NUMBERS = { ["112"] = true, ["911"] = true }

-- Phones that do not move, by user. Their owner allows routing by these locations.
local DESK_PHONES = {
  reception = {
    routing_allowed = true,
    locations = {
      {
        shape = { type = "circle", lat = -41.27, lon = 173.26, radius = 20 },
        civic = { country = "NZ", A3 = "Port Halcyon", RD = "Tern", STS = "Street", HNO = "8" },
      },
    },
  },
}

local districts = assert(pidflo.areas.load(assert(os.getenv("PIDFLO_AREAS"))))
for _, area in ipairs(districts.areas) do
  assert(type(area.properties.uri) == "string", ("feature %d has no uri"):format(area.index))
end

---@param outcome string
local function log(outcome)
  -- xlog would expand a variable in the caller's text, such as $rb for the body.
  local call_id = KSR.pv.gete("$ci"):gsub("[^%w@._-]", "?")
  KSR.xlog.xnotice(("call %s: %s\n"):format(call_id, outcome))
end

---@param findings pidflo.Finding[]
---@return string code Of the first error
local function cause(findings)
  for _, finding in ipairs(findings) do
    if finding.severity == "error" then return finding.code end
  end
  return "unknown"
end

local HEX = {}
for byte = 0, 255 do
  HEX[string.char(byte)] = ("%02x"):format(byte)
end

--- Replaces the request, and forgets the changes made to it so far.
---@param message string
---@return boolean
local function set_message(message)
  KSR.pv.sets("$var(message)", (message:gsub(".", HEX)))
  KSR.route("set_message")
  return KSR.pv.get("$var(is_set)") == 1
end

-- Emergency calls

--- Digits may be escaped (RFC 3261 19.1.4), and a number may have separators (RFC 3966 4).
---@param uri string
---@return string?
local function dialled_number(uri)
  local number = uri:match("^sips?:([^@;:]+)[@;]") or uri:match("^tel:([^;]+)")
  return number and (number:gsub("%%3(%d)", "%1"):gsub("[-.()]", ""))
end

---@return boolean
local function is_emergency()
  local uri = KSR.pv.get("$ru"):lower()
  return uri == "urn:service:sos"
    or uri:find("^urn:service:sos%.") ~= nil
    or EMERGENCY_NUMBERS[dialled_number(uri)] ~= nil
end

--- RFC 6442 4.1: a proxy adds a location only where there is none.
local function attach_known_location()
  local message, known = KSR.pv.get("$mb"), DESK_PHONES[KSR.pv.gete("$fU")]
  if not known or KSR.hdr.is_present("Geolocation") > 0 then return end
  local sent = sip.decode(message)
  if sent and (sent:select() or sent.references) then return end
  local located, _, findings = sip.attach(message, known, { source = HOST })
  if located and set_message(located) then
    KSR.pv.seti("$avp(attached)", 1)
  else
    log("no location attached: " .. (located and "limit" or cause(findings)))
  end
end

---@return string? uri
---@return string? cause
local function find_route()
  -- RFC 6442 4.2: without a yes, a proxy may not even look.
  if not KSR.pv.gete("$hdr(Geolocation-Routing)"):lower():find("^%s*yes%s*$") then
    return nil, "routing is not allowed"
  end
  local document, _, findings = sip.decode(KSR.pv.get("$mb"))
  if not document then return nil, cause(findings) end
  if not document.routing_allowed then return nil, "routing is not allowed" end
  local match, _, failures = districts:find(document)
  if not match then return nil, cause(failures) end
  return match.area.properties.uri
end

--- Whatever goes wrong with the location, even a Lua error, the call goes on.
local function route_emergency()
  if not pcall(attach_known_location) then log("no location attached: script error") end
  local ran, uri, why = pcall(find_route)
  if not ran then
    uri, why = nil, "script error"
  end
  log(uri and "routed by location" or "default route: " .. why)
  KSR.pv.sets("$avp(route)", uri or DEFAULT_ROUTE)
  KSR.tm.t_on_branch("add_route")
  KSR.tm.t_on_failure("retry_bad_location")
end

--- The answering point goes in a Route header, so that the Request-URI still names the service.
function add_route()
  KSR.hdr.append(("Route: <%s;lr>\r\n"):format(KSR.pv.get("$avp(route)")))
end

function retry_bad_location()
  if KSR.tm.t_check_status("424") < 0 then return end
  if KSR.pv.get("$avp(route)") ~= DEFAULT_ROUTE then
    log("default route: the location was rejected")
    KSR.pv.sets("$avp(route)", DEFAULT_ROUTE)
    KSR.seturi(KSR.pv.get("$ru")) -- which makes it a new branch
    KSR.setdsturi(NEXT_HOP)
    KSR.tm.t_on_branch("add_route")
    KSR.tm.t_on_failure("retry_bad_location")
    KSR.tm.t_relay()
  elseif KSR.pv.get("$avp(attached)") then
    -- RFC 6442 4.1: the caller must not be blamed for our location.
    KSR.tm.t_reply(480, "Temporarily Unavailable")
  end
end

-- Other requests

---@return boolean is_clean
local function strip_location()
  local message = KSR.pv.get("$mb")
  local stripped, _, findings = sip.strip(message)
  if stripped and (stripped == message or set_message(stripped)) then return true end
  log("not sent: " .. (stripped and "limit" or cause(findings)))
  return false
end

local function relay()
  if KSR.maxfwd.process_maxfwd(70) < 0 then return KSR.sl.sl_send_reply(483, "Too Many Hops") end
  KSR.force_rport()
  if KSR.tm.t_relay() < 0 then KSR.sl.sl_reply_error() end
end

local function route_in_dialog()
  local is_sos = KSR.pv.gete("$hdr(Route)"):find(";sos[;>]")
  if not is_sos and not strip_location() then
    return KSR.sl.sl_send_reply(403, "Location Cannot Be Removed")
  end
  -- This example talks to its own machine alone.
  if KSR.rr.loose_route() < 0 or KSR.pv.get("$nh(d)") ~= "127.0.0.1" then
    return KSR.sl.sl_send_reply(404, "Not Here")
  end
  relay()
end

function ksr_request_route()
  -- This ends the script for a retransmission, and for the ACK of a failure.
  local is_known = KSR.tm.t_check_trans()
  if is_known == 0 then return end
  if KSR.is_CANCEL() then return is_known > 0 and KSR.tm.t_relay() end
  if KSR.siputils.has_totag() > 0 then return route_in_dialog() end

  local is_sos = is_emergency()
  if is_sos then
    route_emergency()
  elseif not strip_location() then
    return KSR.sl.sl_send_reply(403, "Location Cannot Be Removed")
  end
  KSR.hdr.remove("Route")
  KSR.rr.record_route_params(is_sos and ";sos" or "")
  KSR.setdsturi(NEXT_HOP)
  relay()
end
