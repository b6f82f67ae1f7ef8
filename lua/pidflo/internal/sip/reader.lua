--- Reads the location that a SIP message conveys: RFC 6442 and RFC 8787.
local ascii = require "pidflo.internal.ascii"
local bodies = require "pidflo.internal.bodies"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local headers = require "pidflo.internal.headers"

local sip_reader = {}

local REQUEST_LINE = "^[A-Za-z]+[ \t]+[^ \t\r\n]+[ \t]+[A-Za-z]+/%d[%d.]*[ \t]*[\r\n]"
local STATUS_LINE = "^[A-Za-z]+/%d[%d.]*[ \t]+%d%d%d"

--- Whether a request or a response, of SIP or HTTP, starts here.
---@param text string
---@param at integer
---@return boolean
function sip_reader.starts_message(text, at)
  return (text:find(REQUEST_LINE, at) or text:find(STATUS_LINE, at)) ~= nil
end

--- RFC 8787 4: a host name, and never an IP address.
---@param text string
---@return boolean
function sip_reader.is_host_name(text)
  return text:find("^[0-9A-Za-z][0-9A-Za-z.%-]*$") ~= nil and not text:find("^[%d.]+$")
end

---@param byte string
---@return string
local function percent_encode(byte)
  return ("%%%02X"):format(byte:byte())
end

---@class pidflo.Conveyance
---@field pointers pidflo.Pointer[]
---@field references table[]
---@field routing_allowed? boolean

---@param uri string
---@param source string?
---@param line integer
---@param report pidflo.Report
---@return table? reference
local function read_reference(uri, source, line, report)
  if source and not sip_reader.is_host_name(source) then
    local message = ('loc-src "%s" is not a host name, and is left out'):format(core.show(source))
    report:fault("geolocation", line, message, "RFC 8787 4")
    source = nil
  end
  -- The core escapes the rest of what a URI cannot hold.
  local reference = { uri = uri:gsub("[^!-~]", percent_encode), source = source }
  local checked = not uri:find("[<>]") and core.prepare { references = { reference } }
  reference = checked and checked.references and checked.references[1] or nil
  if not reference or reference.uri ~= uri then
    local outcome = reference and "is percent-encoded" or "is left out"
    report:fault("uri", line, ('"%s" is not a URI, and %s'):format(core.show(uri), outcome))
  end
  return reference
end

---@param value string
---@param line integer
---@param conveyed pidflo.Conveyance
---@param report pidflo.Report
local function read_location_value(value, line, conveyed, report)
  local target, parameters = headers.parameters(value)
  local bracketed = target:match("^<(.*)>$")
  local uri = ascii.trim(bracketed or target:match('^"(.*)"$') or target)
  local scheme, rest = uri:match("^([A-Za-z][0-9A-Za-z+.%-]*):(.+)$")
  local quoted = '"' .. core.show(value) .. '"'
  if not scheme then
    -- Drafts of RFC 6442 put the routing permission in this header.
    local complain = ascii.lower(uri):find("^routing%-allowed") and report.warn or report.fault
    complain(report, "geolocation", line, quoted .. " is not a location URI, and is left out")
    return
  elseif not bracketed then
    report:fault("geolocation", line, quoted .. " must be in angle brackets")
  end

  if ascii.lower(scheme) == "cid" then
    local id = bodies.plain_id(ascii.percent_decode(rest))
    table.insert(conveyed.pointers, { id = id, line = line })
  else
    local references = conveyed.references
    references[#references + 1] = read_reference(uri, parameters["loc-src"], line, report)
  end
end

---@param fields pidflo.Header[]
---@param report pidflo.Report
---@return pidflo.Conveyance
local function read_conveyance(fields, report)
  local conveyed = { pointers = {}, references = {} }
  for _, field in ipairs(fields) do
    if field.name == "geolocation" then
      for _, value in ipairs(headers.split(field.value, ",")) do
        read_location_value(value, field.line, conveyed, report)
      end
    elseif field.name == "geolocation-routing" then
      if conveyed.routing_allowed ~= nil then
        report:fault("geolocation", field.line, "Geolocation-Routing is repeated", "RFC 6442 4.2.1")
      end
      -- RFC 6442 4.2: anything but "yes" is "no".
      conveyed.routing_allowed = conveyed.routing_allowed ~= false
        and ascii.lower(field.value) == "yes"
    end
  end
  return conveyed
end

--- Relays change bodies and line ends, and forget the length. So it is believed only where what
--- follows is plainly not the body: the next message of a stream, or junk after whole XML.
---@param body string
---@param fields pidflo.Header[]
---@param report pidflo.Report
---@return string
local function cut_to_length(body, fields, report)
  local value, line = headers.get(fields, "content-length")
  local length = value and value:find("^%d+$") and #value < 10 and tonumber(value)
  if length and length <= #body then
    local next_at = body:find("[^ \t\r\n%z]", length + 1)
    if not next_at then return body end
    if sip_reader.starts_message(body, next_at) then return body:sub(1, length) end
  end
  if value then
    local shown = core.show(value)
    local message = ('Content-Length is "%s", but the body has %d bytes'):format(shown, #body)
    report:warn("content-length", line, message, "RFC 3261 20.14")
  end
  local ends_xml = length and ascii.starts_xml(body) and not body:find(">", length + 1, true)
  return ends_xml and body:sub(1, length) or body
end

---@param message string
---@param options pidflo.DecodeOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function sip_reader.decode(message, options)
  local report = findings.report("line", "RFC 6442 4.1")
  if report:check_size(message, options) then return report:failure() end
  message = ascii.with_line_feeds(ascii.without_bom(message))
  -- Blank lines before a message keep a connection alive.
  local at = message:find("[^ \t\r\n]") or 1
  local line = 1 + ascii.count_lines(message:sub(1, at - 1))
  local line_end = message:find("\n", at, true) or #message
  if sip_reader.starts_message(message, at) then
    if not message:find("^\r\n", line_end - 1) then
      report:warn("header", line, "lines must end in CR LF", "RFC 3261 7")
    end
    at, line = line_end + 1, line + 1
  end
  local fields, body_at, body_line = headers.parse(message, at, line, true, report)
  local conveyed = read_conveyance(fields, report)
  local body = cut_to_length(message:sub(body_at), fields, report)
  local whole = { fields = fields, body = body, line = body_line }

  local document, cause, is_fatal
  if body:find("[^ \t\r\n]") or conveyed.pointers[1] then
    document, cause, is_fatal = bodies.read(whole, conveyed.pointers, report, options)
  end
  local references = conveyed.references
  if is_fatal or not (document or references[1]) then
    if cause then return report:failure(cause) end
    return report:refuse("no-location", 1, "the message has no location")
  end

  document = document or { locations = {} }
  for _, reference in ipairs(document.references or {}) do
    references[#references + 1] = reference
  end
  document.references = references[1] and references or nil
  document.routing_allowed = conveyed.routing_allowed
  return report:decoded(document, options)
end

return sip_reader
