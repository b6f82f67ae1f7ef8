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

---@class pidflo.Conveyed A document or a reference, as one value of the Geolocation header
---@field item table
---@field path string How its fields' paths start

--- Those that have an `order` by it, then the other documents, then the other references.
---@param document pidflo.Document
---@return pidflo.Conveyed[]
local function in_order(document)
  local documents, list = { { item = document, path = "" } }, {}
  for i, other in ipairs(document.others or {}) do
    documents[i + 1] = { item = other, path = ("others[%d]."):format(i) }
  end
  for _, each in ipairs(documents) do
    if each.item.locations[1] or each.item.extensions then list[#list + 1] = each end
  end
  for _, each in ipairs(documents) do
    for i, reference in ipairs(each.item.references or {}) do
      list[#list + 1] = { item = reference, path = ("%sreferences[%d]."):format(each.path, i) }
    end
  end
  for i, each in ipairs(list) do
    each.place, each.order = i, each.item.order or math.huge
  end
  table.sort(list, function(a, b)
    return a.order < b.order or a.order == b.order and a.place < b.place
  end)
  return list
end

---@param reference { uri: string, expires?: string }
---@param path string
---@param report pidflo.Report
---@return string uri
local function by_reference(reference, path, report)
  local uri = reference.uri
  if not uri:find("^[A-Za-z][0-9A-Za-z+.%-]*:[!#-;=?-~]+$") or ascii.lower(uri):find("^cid:") then
    report:fault("uri", path .. "uri", ('"%s" cannot stand in a header'):format(core.show(uri)))
  elseif reference.expires then
    report:warn("not-carried", path .. "expires", "SIP cannot carry the expiry of a reference")
  end
  return uri
end

--- Adds the document's part to the message.
---@param document pidflo.Document
---@param path string
---@param message { parts: string[], values: string[] }
---@param report pidflo.Report
---@return string uri
local function by_value(document, path, message, report)
  local losses = {}
  local own =
    { entity = document.entity, locations = document.locations, extensions = document.extensions }
  local xml, _, refusals = core.encode(own, { findings = losses })
  for _, finding in ipairs(refusals or losses) do
    finding.path = path .. finding.path
    report:add(finding)
  end
  local id = ("%s.%d@pidflo.invalid"):format(core.digest(xml or ""), #message.values + 1)
  table.insert(message.parts, LOCATION_PART:format(id) .. (xml or ""))
  return "cid:" .. id
end

---@param conveyed pidflo.Conveyed
---@param message { parts: string[], values: string[] }
---@param report pidflo.Report
local function add_value(conveyed, message, report)
  local item, path = conveyed.item, conveyed.path
  local uri = item.uri and by_reference(item, path, report) or by_value(item, path, message, report)
  if item.source and not core.is_host_name(item.source) then
    local problem = ('"%s" is not a host name'):format(core.show(item.source))
    report:fault("header", path .. "source", problem, "RFC 8787 4")
  end
  local source = item.source and ";loc-src=" .. item.source or ""
  table.insert(message.values, "<" .. uri .. ">" .. source)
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
  for _, conveyed in ipairs(in_order(document)) do
    add_value(conveyed, message, report)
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
