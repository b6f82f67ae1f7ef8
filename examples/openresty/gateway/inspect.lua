--- POST /inspect[?format=NAME]: all that the page shows of a message.
local areas = require "gateway.areas"
local conversions = require "gateway.conversions"
local formats = require "gateway.formats"
local pidflo = require "pidflo"
local reply = require "gateway.reply"
local request = require "gateway.request"

local MAX_AREAS = 5
local PROTOCOLS = { lost = "LoST", held = "HELD" }

--- The area that /route gives comes first.
---@param document pidflo.Document
---@return table
local function route(document)
  local best, message = areas.set:find(document)
  if not best then
    if not areas.can_route(document) then message = "routing needs a geodetic shape" end
    return { error = (message:gsub("^value: ", "")) }
  end
  local matches = {}
  for i, match in ipairs(assert(areas.set:overlaps(document, { limit = MAX_AREAS }))) do
    matches[i] = { area = match.area.properties.name, probability = match.probability }
  end
  return { matches = matches }
end

---@param document pidflo.Document
---@return table
local function picture(document)
  local svg, message = formats.named.svg.encode(document, {})
  return { svg = svg, error = message }
end

--- The report on a LoST or HELD message that is no location object.
---@param bytes string
---@return table?
local function protocol_report(bytes)
  for name, label in pairs(PROTOCOLS) do
    local message = pidflo[name].decode(bytes)
    if message then
      local report = { kind = ("%s %s message"):format(label, message.type) }
      report.findings, message.findings = message.findings, nil
      report.conversions = conversions.of_message(message, name, label)
      return report
    end
  end
end

---@param bytes string
---@param name? string Of the format
---@return table
local function report_on(bytes, name)
  local document, message, refusals = pidflo.parse(bytes, { format = name })
  if not document then
    return (name or "xml") == "xml" and protocol_report(bytes)
      or { error = message, findings = refusals }
  end
  local findings = document.findings
  document.findings = nil -- Or the summary and the JSON repeat them.
  return {
    findings = findings,
    expired = request.has_expired(document),
    summary = tostring(document),
    picture = picture(document),
    route = route(document),
    conversions = conversions.of_document(document, bytes),
  }
end

return function()
  local bytes, name = request.bytes(), ngx.var.arg_format
  if not bytes then return end
  if name and (not formats.named[name] or formats.named[name].written_only) then
    return reply.refuse(400, "no format of that name can be read")
  end
  -- A report on a broken message is what was asked for, so it too has the status 200.
  reply.json(200, report_on(bytes, name))
end
