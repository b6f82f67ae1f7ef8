--- Writes the headers and the multipart body that convey a location in SIP: RFC 6442.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"

local sip_writer = {}

local CRLF = "\r\n"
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

---@param value pidflo.Value
---@param options pidflo.SipOptions
---@return pidflo.SipMessage?, string?, pidflo.Finding[]?
function sip_writer.encode(value, options)
  local report = findings.report("path", "RFC 6442 4.1")
  local conveyed, problem, refusals =
    core.sip_convey(value, callers_parts(options.parts or {}, report))
  if not conveyed then return nil, problem, refusals end
  report:add_all(conveyed.losses)
  if report.cause then return report:failure() end

  local fields = {
    ["Geolocation"] = conveyed.values,
    ["Geolocation-Routing"] = conveyed.routing,
    ["Content-Type"] = conveyed.boundary and "multipart/mixed;boundary=" .. conveyed.boundary,
    ["Content-Length"] = ("%d"):format(#conveyed.body),
  }
  return report:encoded({ headers = fields, body = conveyed.body }, options)
end

return sip_writer
