--- The location objects among the parts of a body, as one document: RFC 5491 rule 9.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local headers = require "pidflo.internal.headers"
local multipart = require "pidflo.internal.multipart"
local transfer = require "pidflo.internal.transfer"

local bodies = {}

bodies.LOCATION_TYPES = {
  ["application/pidf+xml"] = true,
  ["application/held+xml"] = true,
  ["application/vnd.gsma.rcspushlocation+xml"] = true,
}

--- Types that senders use for a location object when they know no better.
bodies.VAGUE_TYPES = {
  ["application/xml"] = true,
  ["text/xml"] = true,
  ["text/plain"] = true,
  ["application/octet-stream"] = true,
  ["application/pidf"] = true,
  ["application/xpidf+xml"] = true,
  ["application/cpim-pidf+xml"] = true,
  ["application/pidf-lo+xml"] = true,
}

--- Senders differ on brackets and on case.
---@param id string
---@return string
function bodies.plain_id(id)
  return ascii.lower(ascii.trim(id:match("^<(.*)>$") or id))
end

--- Undoes the transfer encoding. Where it cannot, the part is left as it came.
---@param part pidflo.Part
---@return string content
---@return string? unreadable The name of the encoding
local function content_of(part)
  local compression = ascii.lower(headers.get(part.fields, "content-encoding") or "")
  if compression ~= "" and compression ~= "identity" then return part.body, compression end
  local name = ascii.lower(headers.get(part.fields, "content-transfer-encoding") or "")
  local content = transfer[name] and transfer[name](part.body)
  return content or part.body, not content and name or nil
end

--- RFC 7303 3.2. Senders often get the parameter wrong, so it counts only where the XML is silent.
---@param content string
---@param part pidflo.Part
---@return string? declared The content behind an XML declaration
local function declare_charset(content, part)
  local charset = (part.charset or ""):match("^[A-Za-z][A-Za-z0-9._-]*$")
  if not charset or ascii.lower(charset) == "utf-8" or not content:find("^[ \t\r\n]*<[^?%z]") then
    return nil
  end
  return ('<?xml version="1.0" encoding="%s"?>'):format(charset) .. content
end

---@param text string
---@param limits pidflo.Limits
---@return pidflo.Document?, string?, pidflo.Finding[]?
local function decode(text, limits)
  local max_size = math.max(limits.max_size, #text)
  return core.decode(text, { max_size = max_size, max_depth = limits.max_depth })
end

--- Makes the lines of a part's findings count from the start of the whole input.
---@param list? pidflo.Finding[]
---@param part pidflo.Part
---@param keeps_lines boolean
local function shift_lines(list, part, keeps_lines)
  for _, finding in ipairs(list or {}) do
    finding.line = part.line + (keeps_lines and finding.line - 1 or 0)
  end
end

---@param part pidflo.Part
---@param expected boolean It has the right type, or a header points at it
---@param limits pidflo.Limits
---@param report pidflo.Report
---@return pidflo.Document?
---@return pidflo.Finding? cause Why it could not be read
local function read_part(part, expected, limits, report)
  if not expected and part.type and not bodies.VAGUE_TYPES[part.type] then return nil end
  local content, unreadable = content_of(part)
  local is_xml = ascii.starts_xml(content)
  if not expected and not (is_xml and content:find("geopriv", 1, true)) then return nil end
  if unreadable then
    local message = ('the part cannot be read as "%s"'):format(core.show(unreadable))
    local fault = report:fault("transfer-encoding", part.line, message, "RFC 2045 6")
    if not is_xml then return nil, fault end
  end
  if part.type and not bodies.LOCATION_TYPES[part.type] then
    local message = ('"%s" is not the type of a location object'):format(core.show(part.type))
    report:warn("content-type", part.line, message, "RFC 4119 2.2")
  end

  local declared = declare_charset(content, part)
  local document, message, list = declared and decode(declared, limits), nil, nil
  if not document then
    document, message, list = decode(content, limits)
  end
  shift_lines(document and document.findings or list, part, content == part.body)
  if document then return document end
  report:add_all(list)
  for _, finding in ipairs(list) do
    if message:sub(-#finding.message) == finding.message then return nil, finding end
  end
  return nil, report.cause
end

---@class pidflo.Pointer A "cid:" URI in a Geolocation header
---@field id string
---@field line integer

--- Puts the parts that are pointed at first.
---@param leaves pidflo.Part[]
---@param pointers pidflo.Pointer[]
---@param report pidflo.Report
---@return pidflo.Part[] ordered
---@return table<pidflo.Part, boolean> pointed_at
local function order_parts(leaves, pointers, report)
  local by_id, ordered, pointed_at = {}, {}, {}
  for i = #leaves, 1, -1 do
    local id = headers.get(leaves[i].fields, "content-id")
    if id then by_id[bodies.plain_id(id)] = leaves[i] end
  end
  for _, pointer in ipairs(pointers) do
    local part = by_id[pointer.id]
    if not part then
      local message = ('no part has the Content-ID "%s"'):format(core.show(pointer.id))
      report:fault("content-id", pointer.line, message, "RFC 6442 4.1")
    elseif not pointed_at[part] then
      local id, line = headers.get(part.fields, "content-id")
      if not id:find("^<") then
        report:warn("content-id", line, "the Content-ID should be in angle brackets", "RFC 2045 7")
      end
      ordered[#ordered + 1], pointed_at[part] = part, true
    end
  end
  for _, part in ipairs(leaves) do
    if not pointed_at[part] then ordered[#ordered + 1] = part end
  end
  return ordered, pointed_at
end

--- The one with the selected location leads, and the rest become its `others`.
---@param documents pidflo.Document[]
---@param report pidflo.Report
---@return pidflo.Document?
local function combine(documents, report)
  if not documents[1] then return nil end
  local lead, selected = 1, core.select(documents)
  while selected and core.select(documents[lead]) ~= selected do
    lead = lead + 1
  end
  local document = table.remove(documents, lead)
  report:add_all(document.findings)
  for _, other in ipairs(documents) do
    report:add_all(other.findings)
    other.findings = nil
  end
  document.others = documents[1] and documents or nil
  return document
end

---@param whole pidflo.Part
---@param pointers pidflo.Pointer[]
---@param report pidflo.Report
---@param options pidflo.DecodeOptions
---@return pidflo.Document?
---@return pidflo.Finding? cause Why there is none, if a part could not be read
---@return boolean? is_fatal
function bodies.read(whole, pointers, report, options)
  local leaves, fatal = multipart.leaves(whole, report)
  if fatal then return nil, fatal, true end
  local ordered, pointed_at = order_parts(leaves, pointers, report)
  -- The text that a part may expand to depends on max_size, so the parts share it.
  local share = (options.max_size or core.default_max_size) / math.max(#leaves, 1)
  local limits = { max_size = math.floor(share), max_depth = options.max_depth }
  local documents, first_cause = {}, nil
  for _, part in ipairs(ordered) do
    local is_bare_xml = part == whole and not part.type and part.body:find("<", 1, true)
    local expected = pointed_at[part] or bodies.LOCATION_TYPES[part.type] or is_bare_xml
    local document, cause = read_part(part, expected, limits, report)
    documents[#documents + 1], first_cause = document, first_cause or cause
  end
  local document = combine(documents, report)
  -- A presence document without a location does not make up for a location that was lost.
  if first_cause and document and not document.references and not core.select(document) then
    document = nil
  end
  return document, first_cause
end

return bodies
