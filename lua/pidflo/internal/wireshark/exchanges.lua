--- Finds the messages of LoST and HELD in a body.
local core = require "pidflo.internal.core"
local outline = require "pidflo.internal.wireshark.outline"

---@class pidflo.Exchange
---@field protocol "lost"|"held"
---@field message table As the protocol's decoder gives it. If that failed, only its `type`
---@field is_read boolean
---@field findings pidflo.Finding[] Their lines count from the start of the carrier's message
---@field part pidflo.Part
---@field xml string

---@param findings pidflo.Finding[]?
---@return boolean
local function refuses_root(findings)
  for _, finding in ipairs(findings or {}) do
    if finding.code == "root" then return true end
  end
  return false
end

--- A message that cannot be read still belongs to a protocol, if just the other refuses its root.
---@param part { xml: string, copy?: string }
---@return string? protocol
---@return table? message
---@return pidflo.Finding[]?
---@return boolean? has_failed
local function read(part)
  local xml = part.xml
  local lost, _, lost_failure = core.lost_decode(xml)
  if lost then return "lost", lost, lost.findings end
  local held, _, held_failure = core.held_decode(xml)
  if held then return "held", held, held.findings end
  local is_held = refuses_root(lost_failure)
  if is_held == refuses_root(held_failure) then return nil end
  local text = part.copy or xml
  local root = outline.read(text, { from = 0, to = #text })
  return is_held and "held" or "lost", { type = root and root.tag },
    is_held and held_failure or lost_failure, true
end

---@param text string
---@param form "xml"|"sip"|"mime"
---@param options? { content_type?: string }
---@return pidflo.Exchange[]
return function(text, form, options)
  local exchanges = {}
  for _, part in ipairs(core.xml_parts(text, form, options) or {}) do
    local protocol, message, findings, has_failed = read(part)
    if protocol then
      for _, finding in ipairs(findings or {}) do
        finding.line = part.line + (not part.is_encoded and finding.line or 1) - 1
      end
      exchanges[#exchanges + 1] = {
        protocol = protocol, message = message, findings = findings or {}, xml = part.xml,
        is_read = not has_failed, part = part,
      }
    end
  end
  return exchanges
end
