--- The formats by name, and how to tell them by their content. For `load` and the command.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local geojson = require "pidflo.geojson"
local geouri = require "pidflo.geouri"
local hex = require "pidflo.internal.formats.hex"
local json = require "pidflo.internal.json"
local mime = require "pidflo.mime"
local sip = require "pidflo.sip"
local svg = require "pidflo.svg"

local formats = {}

---@class pidflo.Format
---@field decode? fun(bytes: string, options: pidflo.DecodeOptions): pidflo.Document?, string?, pidflo.Finding[]?
---@field encode? fun(value: pidflo.Value, options: pidflo.EncodeOptions): string?, string?, pidflo.Finding[]?
---@field binary? boolean

---@param decode function
---@param encode function
---@param variant { v6?: boolean, resolution?: boolean, fine?: boolean }
---@return pidflo.Format
local function binary(decode, encode, variant)
  return {
    binary = true,
    decode = function(bytes, options)
      return decode(
        bytes,
        { strict = options.strict, max_size = options.max_size, v6 = variant.v6 }
      )
    end,
    encode = function(value, options)
      local all = { strict = options.strict, findings = options.findings }
      all.v6, all.resolution, all.fine = variant.v6, variant.resolution, variant.fine
      return encode(value, all)
    end,
  }
end

--- An encoder whose result is turned into text.
---@param encode function
---@param to_text fun(result: any): string
---@return function
local function textual(encode, to_text)
  return function(value, options)
    local result, problem, refusals = encode(value, options)
    if not result then return nil, problem, refusals end
    return to_text(result)
  end
end

---@param value table
---@return string
local function json_line(value)
  return json.encode(value) .. "\n"
end

---@param value table
---@return boolean
local function is_geojson(value)
  local has_content = value.features or value.geometry or value.geometries or value.coordinates
  local has_type = type(value.type) == "string" and value.type:find("^[A-Z]") ~= nil
  -- These are our own fields, unless they are foreign members of whole GeoJSON.
  if value.lat or value.points then return has_content ~= nil and has_type end
  return has_content ~= nil or has_type
end

--- A GeographicArea names its shape in capitals, where a location has a table.
---@param value table
---@return boolean
local function is_gad_area(value)
  return type(value.shape) == "string" and value.shape:find("^[A-Z][A-Z0-9_]*$") ~= nil
end

--- GeoJSON, our own tables, or the JSON form of a 3GPP shape.
---@param text string
---@param options pidflo.DecodeOptions
---@param is_gad? boolean
---@return pidflo.Document?, string?, pidflo.Finding[]?
local function decode_json(text, options, is_gad)
  local report = findings.report("path", "RFC 8259 2")
  text = ascii.without_bom(text)
  local value, problem = json.decode(text)
  if not value then
    value = json.decode(json.tidy(text))
    if not value then return report:refuse("malformed", "value", problem) end
    report:fault("malformed", "value", "JSON has no comments, fences or trailing commas")
    if options.strict then return report:failure() end
  end
  local document, refusals
  if is_gad then
    document, problem, refusals = core.gad_decode(value)
  elseif is_geojson(value) then
    document, problem, refusals = geojson.decode(value, { strict = options.strict })
    if document and not report.cause then return document end
  elseif is_gad_area(value) then
    document, problem, refusals = core.gad_decode(value)
    document = document or core.adopt(value)
  else
    document, problem, refusals = core.adopt(value)
  end
  if not document then return nil, problem, refusals end
  report:add_all(document.findings)
  return report:decoded(document, options)
end

---@param message pidflo.SipMessage
---@return string
local function sip_text(message)
  local lines = {}
  for name, value in pairs(message.headers) do
    lines[#lines + 1] = name .. ": " .. value .. "\r\n"
  end
  table.sort(lines)
  return table.concat(lines) .. "\r\n" .. message.body
end

---@type table<string, pidflo.Format>
formats.named = {
  xml = {
    decode = core.decode,
    encode = function(value, options)
      return core.encode(
        value,
        { strict = options.strict, findings = options.findings, indent = 2 }
      )
    end,
  },
  tlv = binary(core.tlv_decode, core.tlv_encode, {}),
  dhcp = binary(core.dhcp_decode, core.dhcp_encode, {}),
  dhcp123 = binary(core.dhcp_decode, core.dhcp_encode, { resolution = true }),
  dhcp6 = binary(core.dhcp_decode, core.dhcp_encode, { v6 = true }),
  lldp = binary(core.lldp_decode, core.lldp_encode, {}),
  gad = binary(core.gad_decode, core.gad_encode, {}),
  ["gad-fine"] = binary(core.gad_decode, core.gad_encode, { fine = true }),
  ["gad-json"] = {
    decode = function(text, options) return decode_json(text, options, true) end,
    encode = textual(function(value, options)
      local all = { strict = options.strict, findings = options.findings, json = true }
      return core.gad_encode(value, all)
    end, json_line),
  },
  sip = { decode = sip.decode, encode = textual(sip.encode, sip_text) },
  mime = { decode = mime.decode },
  geouri = {
    decode = function(text, options)
      return geouri.decode(text, { strict = options.strict, max_size = options.max_size })
    end,
    encode = textual(geouri.encode, function(uri)
      return uri .. "\n"
    end),
  },
  svg = { encode = svg.encode },
  geojson = { decode = decode_json, encode = textual(geojson.encode, json_line) },
  json = { decode = decode_json, encode = json_line },
}
formats.named.pidf, formats.named.dhcpv6 = formats.named.xml, formats.named.dhcp6

--- How each carrier starts, for input that is too damaged to read cleanly.
local BINARY_STARTS = {
  { "lldp", "^[\2\254\255].*%z\18\187\3" },
  { "dhcp", "^c.[%z\1\2]" },
  { "dhcp", "^[{\144]\16" },
  { "dhcp6", "^%z[$?]" },
}

local TEXT_STARTS = {
  { "xml", "^$" },
  { "xml", "^<[?!_A-Za-z\128-\255]" },
  { "json", '^{[ \t\r\n]*["}/]' },
  { "json", "^/[/*][^{]*{" },
  { "json", "^```[a-z]*[ \t\r\n]*{" },
  { "geouri", "^geo:" },
  { "mime", "^%-%-" },
  { "mime", "^mime%-version:" },
  { "sip", "^content%-[a-z]+:" },
  { "sip", "^geolocation[a-z%-]*:" },
}

---@param starts string[][]
---@param text string
---@return string?
local function match_start(starts, text)
  for _, start in ipairs(starts) do
    if text:find(start[2]) then return start[1] end
  end
end

--- A run of DHCP options also reads as TLVs, most of them unknown.
---@param location pidflo.Location
---@return boolean
local function is_tlv_stream(location)
  local MESSAGE_TYPE, CIVIC_OPTION = 53, 99
  for _, unknown in ipairs(location.unknown or {}) do
    if unknown.type == MESSAGE_TYPE or unknown.type == CIVIC_OPTION then return false end
  end
  return not location.unknown or (location.civic or location.relative or location.dynamic) ~= nil
end

--- Binary forms have no magic number, so the one that reads without an error wins. A 3GPP shape is
--- never guessed: almost any bytes of the right length are one, somewhere on the Earth.
---@param bytes string
---@param max_size? number
---@return string?
local function recognise_binary(bytes, max_size)
  local partly_known
  for _, name in ipairs { "tlv", "lldp", "dhcp", "dhcp6" } do
    local document = formats.named[name].decode(bytes, { strict = true, max_size = max_size })
    if document and (name ~= "tlv" or is_tlv_stream(document.locations[1])) then return name end
    if document and document:select() then partly_known = name end
  end
  return match_start(BINARY_STARTS, bytes) or partly_known
end

---@param bytes string
---@return string?
local function recognise_text(bytes)
  -- Without its NULs and byte-order mark, UTF-16 starts like any other text.
  local start = bytes:sub(1, 4096):gsub("%z", ""):gsub("^\255\254", ""):gsub("^\254\255", "")
  start = ascii.without_bom(ascii.without_bom(start):gsub("^[ \t\r\n]+", ""))
  return core.starts_message(start) and "sip" or match_start(TEXT_STARTS, ascii.lower(start))
end

--- Text as Windows saves it. Without a byte-order mark, the first character shows the order.
---@param bytes string
---@return string? utf8 Nil unless the bytes are UTF-16
local function from_utf16(bytes)
  local mark = bytes:find("^[^%z]%z") and "\255\254" or bytes:find("^%z[^%z]") and "\254\255"
  return core.from_utf16(mark and mark .. bytes or bytes)
end

--- The bytes of a shape can start like JSON, but hardly go on to name a member "shape".
---@param bytes string
---@return boolean
local function is_gad_json(bytes)
  return recognise_text(bytes) == "json" and bytes:gsub("%z", ""):find('"shape"', 1, true) ~= nil
end

--- The parts of a message or a body that are no location, and so are not in its document.
---@param bytes string
---@param name? string
---@return { content_type: string, line: integer }[]
function formats.other_parts(bytes, name)
  name = name or recognise_text(bytes)
  if name ~= "sip" and name ~= "mime" then return {} end
  return assert(core.other_parts(from_utf16(bytes) or bytes, name == "sip"))
end

--- Decodes in the format of this name, or else in the one that the content suggests.
--- The binary formats may be given in hex, unless `raw` is set.
---@param bytes string
---@param name? string
---@param options pidflo.DecodeOptions
---@param raw? boolean
---@return pidflo.Document?, string?, pidflo.Finding[]?
function formats.decode(bytes, name, options, raw)
  local report = findings.report("offset", "pidflo formats")
  if report:check_size(bytes, options) then return report:failure() end
  name = name or recognise_text(bytes)
  if (name == "gad" or name == "gad-fine") and not raw and is_gad_json(bytes) then
    name = "gad-json"
  end
  if not name or formats.named[name].binary then
    local text = not raw and ascii.without_bom(from_utf16(bytes) or bytes)
    local from_hex = text and hex.decode(text)
    if text and not from_hex and not text:find("[^%x \t\r\n:x]") then
      return report:refuse("malformed", 0, "the hexadecimal digits do not make whole bytes")
    end
    bytes = from_hex or bytes
    name = name or recognise_binary(bytes, options.max_size)
  elseif formats.named[name] ~= formats.named.xml then
    -- XML is left to its reader, which compares it with its declaration.
    bytes = from_utf16(bytes) or bytes
  end
  if name then return formats.named[name].decode(bytes, options) end
  local message = ('no known format starts with "%s"'):format(core.show(bytes:sub(1, 16)))
  if core.gad_decode(bytes, { strict = true }) then
    message = message .. '; if it is a 3GPP shape, name the format "gad"'
  end
  return report:refuse("format-unknown", 0, message)
end

return formats
