--- The formats that the page reads and writes, in its order. A new one is a row here.
local areas = require "gateway.areas"
local cjson = require "cjson"
local pidflo = require "pidflo"

---@alias gateway.Encoder fun(value: table, options: table): any, string?

---@class gateway.Format
---@field name string As `pidflo.parse` takes it
---@field label string
---@field encode? gateway.Encoder Without it, the format is only read
---@field extension? string Of a file of text. A format without one is bytes
---@field written_only? boolean

---@param encode gateway.Encoder
---@param option string
---@param setting any
---@return gateway.Encoder
local function with(encode, option, setting)
  return function(value, options)
    return encode(value, { findings = options.findings, [option] = setting })
  end
end

---@param value table
---@return string
local function to_json(value)
  return (cjson.encode(value):gsub("\\/", "/"))
end

---@type gateway.Encoder
local function to_geojson(value, options)
  local collection, message = pidflo.geojson.encode(value, options)
  return collection and to_json(collection), message
end

--- The location's headers, and the body.
---@type gateway.Encoder
local function to_sip(value, options)
  local conveyed, message = pidflo.sip.encode(value, options)
  if not conveyed then return nil, message end
  local lines = {}
  for name, content in pairs(conveyed.headers) do
    lines[#lines + 1] = name .. ": " .. content .. "\r\n"
  end
  table.sort(lines)
  return table.concat(lines) .. "\r\n" .. conveyed.body
end

---@type gateway.Encoder
local function to_svg(value, options)
  return pidflo.svg.encode(value, { findings = options.findings, areas = areas.set })
end

---@type gateway.Encoder
local function to_gad_json(value, options)
  local area, message = pidflo.gad.encode(value, { findings = options.findings, json = true })
  return area and to_json(area), message
end

local dhcp, gad = pidflo.dhcp.encode, pidflo.gad.encode

---@type gateway.Format[]
local ALL = {
  { name = "xml", label = "PIDF-LO", encode = with(pidflo.encode, "indent", 2), extension = "xml" },
  { name = "sip", label = "SIP", encode = to_sip, extension = "sip" },
  { name = "mime", label = "MIME multipart" },
  { name = "geojson", label = "GeoJSON", encode = to_geojson, extension = "geojson" },
  { name = "json", label = "JSON tables", encode = to_json, extension = "json" },
  { name = "geouri", label = "geo: URI", encode = pidflo.geouri.encode, extension = "txt" },
  { name = "dhcp", label = "DHCPv4", encode = dhcp },
  { name = "dhcp123", label = "DHCPv4, option 123", encode = with(dhcp, "resolution", true) },
  { name = "dhcp6", label = "DHCPv6", encode = with(dhcp, "v6", true) },
  { name = "lldp", label = "LLDP-MED", encode = pidflo.lldp.encode },
  { name = "tlv", label = "RFC 7035 TLVs", encode = pidflo.tlv.encode },
  { name = "gad", label = "3GPP GAD", encode = gad },
  { name = "gad-fine", label = "3GPP GAD, fine", encode = with(gad, "fine", true) },
  { name = "gad-json", label = "3GPP JSON", encode = to_gad_json, extension = "gad-json.json" },
  { name = "svg", label = "SVG", encode = to_svg, extension = "svg", written_only = true },
}

local formats = { all = ALL, named = {} }

for _, format in ipairs(ALL) do
  formats.named[format.name] = format
end

return formats
