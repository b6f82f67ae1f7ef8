--- Decodes a message from a capture, and decides whether it is about a location at all. Most
--- presence documents, DHCP replies and LLDPDUs are not, and their faults are none of our business.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local find_exchanges = require "pidflo.internal.wireshark.exchanges"
local is_foreign_option = require "pidflo.internal.wireshark.foreign"

---@class pidflo.Reading
---@field message pidflo.Message
---@field documents pidflo.Document[] None if nothing could be read
---@field findings pidflo.Finding[]
---@field shift integer Where in the message's text the offsets of spans and findings start
---@field is_xml boolean
---@field exchanges? pidflo.Exchange[] The messages of LoST and HELD
---@field is_placeless? boolean It has those alone

local LOCATION_TYPES = core.location_types()
--- The word that speaks of a location, in UTF-16 too.
local GEOPRIV = { "geopriv", "g\0e\0o\0p\0r\0i\0v" }
local PROTOCOL_NAMES = { "xml:ns:lost", "geopriv:held", "/lost+xml", "/held+xml" }

local V4_COOKIE_AT, V4_COOKIE = 236, "^\99\130\83\99"

-- RFC 8415 8, 9 and 21.10; RFC 5007 4.1.2.2; RFC 6422 3.
local V6_HEADER, V6_RELAY_HEADER, V6_OPTION_HEADER = 4, 34, 4
local V6_RELAY_TYPES = { [12] = true, [13] = true }
local V6_CONTAINERS = { [9] = "message", [45] = "options", [66] = "options" }
--- RFC 3315 allowed 32 relays.
local V6_MAX_DEPTH = 34

--- Not worth saying where no location was found. One that cannot be read has findings of its own.
local IDLE_CODES = { ["no-location"] = true, multipart = true, ["content-length"] = true }

--- What may be wrong with a document before its root shows what it is.
local PROLOG_CODES = {
  ["content-length"] = true, doctype = true, encoding = true, ["prefix-undeclared"] = true,
  ["stray-bytes"] = true,
}

local PLACELESS_CODES = { ["held-request"] = true, ["lost-message"] = true }
--- The messages that the reader of locations reads to their end.
local PLACED_TYPES = {
  ["lost findService"] = true, ["lost listServicesByLocation"] = true,
  ["held locationResponse"] = true, ["held error"] = true,
}
local XML_CARRIERS = { sip = true, http = true, xml = true }

--- That a HELD request or a LoST answer has no location is no fault.
---@param findings pidflo.Finding[]
---@param has_document boolean
---@return pidflo.Finding[]
local function without_requests(findings, has_document)
  local request_lines, rest, has_more = {}, {}, has_document
  for _, finding in ipairs(findings) do
    if PLACELESS_CODES[finding.code] then request_lines[finding.line] = true end
  end
  if not next(request_lines) then return findings end
  for _, finding in ipairs(findings) do
    local is_refusal = finding.code == "root" or PLACELESS_CODES[finding.code]
    if not (is_refusal and request_lines[finding.line]) then
      rest[#rest + 1], has_more = finding, has_more or not PROLOG_CODES[finding.code]
    end
  end
  return has_more and rest or {}
end

--- Takes the results of a decoder.
---@param message pidflo.Message
---@param shift integer
---@param document pidflo.Document?
---@param _ string?
---@param failure pidflo.Finding[]?
---@return pidflo.Reading? reading Unless there is nothing to say
local function reading_of(message, shift, document, _, failure)
  local findings, has_none = {}, false
  for _, finding in ipairs(failure or {}) do
    has_none = has_none or finding.code == "no-location"
  end
  for _, finding in ipairs(document and document.findings or failure or {}) do
    local is_foreign = finding.code == "cut-short" and finding.offset
      and is_foreign_option(message, shift, finding.offset)
    if not is_foreign and not (has_none and IDLE_CODES[finding.code]) then
      findings[#findings + 1] = finding
    end
  end
  findings = without_requests(findings, document ~= nil)
  local documents = { document }
  for _, other in ipairs(document and document.others or {}) do
    documents[#documents + 1] = other
  end
  if not (findings[1] or document and (document.locations[1] or document.references)) then
    return nil
  end
  -- The sender is not to blame for what the capture has lost.
  if message.is_cut then findings = {} end
  return {
    message = message, documents = documents, findings = findings, shift = shift,
    is_xml = XML_CARRIERS[message.carrier] or false,
  }
end

---@param text string
---@param words string[]
---@return boolean
local function has_any(text, words)
  for i = 1, #words do
    if text:find(words[i], 1, true) then return true end
  end
  return false
end

--- Presence without a location is left alone if it can be read, whatever its faults.
---@param reading pidflo.Reading?
---@param is_announced boolean
---@return pidflo.Reading?
local function unless_plain_presence(reading, is_announced)
  local document = reading and reading.documents[1]
  if document and not (is_announced or document.locations[1]) then return nil end
  return reading
end

--- The locations of a message whose media type hid them from the reader of bodies.
---@param exchange pidflo.Exchange
---@return pidflo.Document?
local function document_of(exchange)
  local document, part = core.decode_with_elements(exchange.xml, "xml"), exchange.part
  if not (document and (document.locations[1] or document.references)) then return nil end
  local own = document.spans[#document.spans]
  own.offset, own.length, own.copy = part.offset, part.length, own.copy or exchange.xml
  return document
end

--- Adds the messages of LoST and HELD, and those of their findings that the reading lacks.
---@param reading pidflo.Reading?
---@param message pidflo.Message
---@param exchanges pidflo.Exchange[]
---@return pidflo.Reading?
local function with_exchanges(reading, message, exchanges)
  if not exchanges[1] then return reading end
  local is_new = not reading
  reading = reading
    or { message = message, documents = {}, findings = {}, shift = 0, is_xml = true }
  reading.exchanges = exchanges
  for _, exchange in ipairs(exchanges) do
    local has_places = PLACED_TYPES[exchange.protocol .. " " .. (exchange.message.type or "")]
    if is_new and has_places then
      reading.documents[#reading.documents + 1] = document_of(exchange)
    end
    local is_judged = message.is_cut or not is_new and (has_places or not exchange.is_read)
    for _, finding in ipairs(is_judged and {} or exchange.findings) do
      if not PROLOG_CODES[finding.code] then table.insert(reading.findings, finding) end
    end
  end
  reading.is_placeless = is_new and not reading.documents[1]
  return reading
end

---@type table<string, fun(message: pidflo.Message): pidflo.Reading[]>
local decoders = {}

function decoders.sip(message)
  local text, lower = message.text, ascii.lower(message.text)
  local is_announced = has_any(lower, GEOPRIV) or lower:find("%f[^\n%z]geolocation[ \t]*:") ~= nil
  local reading = (is_announced or has_any(lower, LOCATION_TYPES))
    and reading_of(message, 0, core.decode_with_elements(text, "sip")) or nil
  local exchanges = has_any(lower, PROTOCOL_NAMES) and find_exchanges(text, "sip") or {}
  return { with_exchanges(unless_plain_presence(reading, is_announced), message, exchanges) }
end

function decoders.http(message)
  local text, options = message.text, { content_type = message.content_type }
  local kind = core.media_kind(message.content_type or "")
  if kind == "other" or kind == "cpim" then return {} end
  local is_multipart = kind == "multipart" or kind == "none" and text:find("^[\r\n]*%-%-")
  local is_announced, lower = has_any(text, GEOPRIV), is_multipart and ascii.lower(text)
  local reading = (kind == "location" or is_announced or lower and has_any(lower, LOCATION_TYPES))
    and reading_of(message, 0, core.decode_with_elements(text, "mime", options)) or nil
  -- A schema or a web page may well mention a namespace.
  if not (kind == "location" or is_multipart or reading and reading.documents[1]) then
    reading = nil
  end
  local exchanges = (kind == "location" or has_any(lower or text, PROTOCOL_NAMES))
    and find_exchanges(text, "mime", options) or {}
  return { with_exchanges(unless_plain_presence(reading, is_announced), message, exchanges) }
end

function decoders.xml(message)
  local is_announced = has_any(message.text, GEOPRIV)
  local has_protocol = has_any(message.text, PROTOCOL_NAMES)
  if not (is_announced or has_protocol) then return {} end
  -- MSRP hands over its end line with the body. The NUL is half of a ">" in UTF-16.
  local xml = message.text:match("^.*>%z?") or message.text
  local reading = is_announced and reading_of(message, 0, core.decode_with_elements(xml, "xml"))
  local is_other_xml = reading and not reading.documents[1]
    and not message.text:find("location-info", 1, true)
  local exchanges = has_protocol and find_exchanges(xml, "xml") or {}
  return { with_exchanges(not is_other_xml and reading or nil, message, exchanges) }
end

function decoders.dhcp(message)
  -- Without its cookie, the decoder would take the fixed fields for options.
  if not (message.text:find("^[\1\2]") and message.text:find(V4_COOKIE, V4_COOKIE_AT + 1)) then
    return {}
  end
  return { reading_of(message, 0, core.dhcp_decode(message.text, { spans = true })) }
end

function decoders.lldp(message)
  return { reading_of(message, 0, core.lldp_decode(message.text, { spans = true })) }
end

--- Each run of options is one location: a relay's own, and then that in the message it relays.
function decoders.dhcpv6(message)
  local text, readings = message.text, {}
  local function read_16(at)
    return text:byte(at + 1) * 256 + text:byte(at + 2)
  end
  local function visit(kind, at, stop, depth)
    if kind == "message" then
      at = at + (V6_RELAY_TYPES[text:byte(at + 1)] and V6_RELAY_HEADER or V6_HEADER)
    end
    if at >= stop or depth > V6_MAX_DEPTH then return end
    readings[#readings + 1] =
      reading_of(message, at, core.dhcp_decode(text:sub(at + 1, stop), { v6 = true, spans = true }))
    while at + V6_OPTION_HEADER <= stop do
      local inner, value_at = V6_CONTAINERS[read_16(at)], at + V6_OPTION_HEADER
      at = value_at + read_16(at + 2)
      if inner then visit(inner, value_at, math.min(at, stop), depth + 1) end
    end
  end
  visit("message", 0, #text, 1)
  return readings
end

---@param message pidflo.Message
---@return pidflo.Reading[]
return function(message)
  return decoders[message.carrier](message)
end
