--- Writes the headers and the multipart body that convey a location in SIP: RFC 6442.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"

local sip_writer = {}

local CRLF = "\r\n"
local LOCATION_PART = "Content-Type: application/pidf+xml\r\nContent-ID: <%s>\r\n\r\n"
local PART_FIELDS = { content_type = true, headers = true, body = true }

---@param name any
---@param value any
---@param path string
---@param report pidflo.Report
---@return string
local function header_line(name, value, path, report)
  if type(name) ~= "string" or not core.is_header_name(name) or name:find("^%-%-") then
    report:fault("header", path, "a header's name must be a token", "RFC 3261 7.3")
  elseif type(value) ~= "string" or value:find("[%z\1-\8\10-\31\127]") then
    local message = ("the value of %s must be a string on one line"):format(name)
    report:fault("header", path, message, "RFC 3261 7.3")
  else
    return name .. ": " .. value .. CRLF
  end
  return ""
end

--- A JSON null counts as absent.
---@param part table
---@param key string
---@return any
local function field_of(part, key)
  local value = rawget(part, key)
  if value ~= core.null then return value end
end

---@param part any
---@param path string
---@param report pidflo.Report
---@return string
local function callers_part(part, path, report)
  if type(part) ~= "table" or type(rawget(part, "body")) ~= "string" then
    report:fault("field-type", path, "a part is a table with a string for its body")
    return ""
  end
  for key in next, part do
    if not PART_FIELDS[key] then
      local shown = type(key) == "string" and core.show(key) or type(key)
      report:fault("field-unknown", path, ('a part has no field "%s"'):format(shown))
    end
  end
  local content_type, given = field_of(part, "content_type"), field_of(part, "headers") or {}
  if type(given) ~= "table" then
    report:fault("field-type", path .. ".headers", "expected a table of values by name")
    return ""
  end
  local lines, types = {}, content_type and 1 or 0
  for name, value in next, given do
    lines[#lines + 1] = header_line(name, value, path .. ".headers", report)
    if ascii.lower(lines[#lines]):find("^content%-type:") then types = types + 1 end
  end
  table.sort(lines)
  path = path .. ".content_type"
  if types ~= 1 then report:fault("header", path, "a part needs one Content-Type", "RFC 2045 5") end
  local first = content_type and header_line("Content-Type", content_type, path, report) or ""
  return first .. table.concat(lines) .. CRLF .. part.body
end

---@param given table
---@param report pidflo.Report
---@return string[]
local function callers_parts(given, report)
  local parts = {}
  for _ in next, given do
    local index = #parts + 1
    local part = rawget(given, index)
    if part == nil then
      report:fault("field-type", "parts", "expected a list of parts, without gaps")
      break
    end
    parts[index] = callers_part(part, ("parts[%d]"):format(index), report)
  end
  return parts
end

---@param reference { uri: string, expires?: string, source?: string }
---@param path string
---@param report pidflo.Report
---@return string
local function location_value(reference, path, report)
  local uri, source = reference.uri, reference.source
  if not uri:find("^[A-Za-z][0-9A-Za-z+.%-]*:[!#-;=?-~]+$") or ascii.lower(uri):find("^cid:") then
    report:fault("uri", path .. ".uri", ('"%s" cannot stand in a header'):format(core.show(uri)))
  elseif source and not core.is_host_name(source) then
    local message = ('"%s" is not a host name'):format(core.show(source))
    report:fault("header", path .. ".source", message, "RFC 8787 4")
  elseif reference.expires then
    report:warn("not-carried", path .. ".expires", "SIP cannot carry the expiry of a reference")
  end
  return "<" .. uri .. ">" .. (source and ";loc-src=" .. source or "")
end

--- Adds a document's own part, if it needs one, and its references.
---@param document pidflo.Document A copy of our own
---@param prefix string
---@param message { parts: string[], values: string[] }
---@param report pidflo.Report
local function add_document(document, prefix, message, report)
  if document.locations[1] or document.extensions then
    local losses = {}
    local own =
      { entity = document.entity, locations = document.locations, extensions = document.extensions }
    local xml, _, refusals = core.encode(own, { findings = losses })
    for _, finding in ipairs(refusals or losses) do
      finding.path = prefix .. finding.path
      report:add(finding)
    end
    local id = ("%s.%d@pidflo.invalid"):format(core.digest(xml or ""), #message.values + 1)
    table.insert(message.parts, LOCATION_PART:format(id) .. (xml or ""))
    table.insert(message.values, "<cid:" .. id .. ">")
  end
  for i, reference in ipairs(document.references or {}) do
    local path = ("%sreferences[%d]"):format(prefix, i)
    table.insert(message.values, location_value(reference, path, report))
  end
end

---@param parts string[]
---@return string body
---@return string boundary
local function join(parts)
  local all, boundary = table.concat(parts, CRLF), ""
  repeat
    boundary = "pidflo-" .. core.digest(boundary .. all)
  until not all:find(boundary, 1, true)
  local delimiter = "--" .. boundary
  local body = table.concat(parts, CRLF .. delimiter .. CRLF)
  return delimiter .. CRLF .. body .. CRLF .. delimiter .. "--" .. CRLF, boundary
end

---@param value pidflo.Value
---@param options pidflo.SipOptions
---@return pidflo.SipMessage?, string?, pidflo.Finding[]?
function sip_writer.encode(value, options)
  local document, problem, refusals = core.prepare(value)
  if not document then return nil, problem, refusals end
  local report = findings.report("path", "RFC 6442 4.1")
  report:add_all(document.findings)

  local message = { parts = callers_parts(options.parts or {}, report), values = {} }
  add_document(document, "", message, report)
  for i, other in ipairs(document.others or {}) do
    add_document(other, ("others[%d]."):format(i), message, report)
  end
  if not message.values[1] then
    report:fault("no-location", "value", "there is no location to write")
  end
  if report.cause then return report:failure() end

  local fields, body = { ["Geolocation"] = table.concat(message.values, ", ") }, ""
  if document.routing_allowed ~= nil then
    fields["Geolocation-Routing"] = document.routing_allowed and "yes" or "no"
  end
  if message.parts[1] then
    local boundary
    body, boundary = join(message.parts)
    fields["Content-Type"] = "multipart/mixed;boundary=" .. boundary
  end
  fields["Content-Length"] = ("%d"):format(#body)
  return report:encoded({ headers = fields, body = body }, options)
end

return sip_writer
