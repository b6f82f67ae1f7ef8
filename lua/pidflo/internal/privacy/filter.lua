--- Takes out the locations that the usage rules forbid, and all that may speak of them.
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local message = require "pidflo.internal.privacy.message"
local policy = require "pidflo.internal.policy"

local CLAUSE = "RFC 4119 2.2.2"

--- The parents of extensions that belong to one location alone. The rest may stand around several.
local OWN = {
  geopriv = true,
  ["location-info"] = true,
  ["usage-rules"] = true,
  civicAddress = true,
  Dynamic = true,
  ["relative-location"] = true,
  offset = true,
}

---@generic T
---@param list? T[]
---@param passes fun(item: T): any
---@return T[]? kept Nil if there is none
local function only(list, passes)
  local kept = {}
  for _, item in ipairs(list or {}) do
    if passes(item) then kept[#kept + 1] = item end
  end
  return kept[1] and kept
end

--- A geopriv in XML that we only carry has rules of its own, which nobody has judged.
---@param xml string
---@return boolean
local function holds_geopriv(xml)
  return xml:find("[/:][Gg][Ee][Oo][Pp][Rr][Ii][Vv][ \t\r\n]*>") ~= nil
end

--- A decoder leaves out an expiry that it cannot read. Only the finding tells that there was one,
--- and one that was mended has the same code.
---@param document pidflo.Document As it was given
---@return boolean
local function lost_an_expiry(document)
  local list = rawget(document, "findings")
  for _, finding in next, type(list) == "table" and list or {} do
    local is_time = type(finding) == "table" and rawget(finding, "code") == "time"
    if is_time and rawget(finding, "ref") == CLAUSE then return true end
  end
  return false
end

---@param holder? { extensions?: pidflo.Extension[] }
---@param own_only? boolean
local function sift_extensions(holder, own_only)
  if not holder then return end
  holder.extensions = only(holder.extensions, function(extension)
    local is_own = OWN[extension.within or "location-info"]
    return (is_own or not own_only) and not holds_geopriv(extension.xml)
  end)
end

---@param document pidflo.Document
---@param is_whole boolean Nothing was removed from its message
local function clear_traces(document, is_whole)
  document.findings, document.spans = nil, nil
  if not is_whole then
    document.extensions, document.references, document.order = nil, nil, nil
    if message.is_position(document.entity) then document.entity = nil end
  end
  sift_extensions(document)
  for _, location in ipairs(document.locations) do
    sift_extensions(location, not is_whole)
    sift_extensions(location.relative and location.relative.reference)
    if holds_geopriv(location.provided_by or "") then location.provided_by = nil end
  end
end

---@param value pidflo.Value
---@param now pidflo.Time
---@param retransmit boolean
---@return pidflo.Document?, string?, pidflo.Finding[]?
return function(value, now, retransmit)
  local report = findings.report("path", CLAUSE)
  local _, problem = policy({}, now)
  if problem then return report:refuse("time", "now", (problem:gsub("^now: ", ""))) end
  local copy, why, refusals = core.prepare(value)
  if not copy then return nil, why, refusals end

  local expiry_in_doubt, is_whole, reason = lost_an_expiry(value), true, nil
  local function passes(location)
    local rules = policy(location, now)
    local has_expiry = location.rules and location.rules.retention_expiry
    local objection = (not rules or expiry_in_doubt and not has_expiry)
        and "has rules that cannot be read"
      or rules.expired and "has expired"
      or retransmit and not rules.retransmission_allowed and "must not be passed on"
    if objection then is_whole, reason = false, reason or objection end
    return not objection
  end

  local documents = message.documents(copy)
  for _, document in ipairs(documents) do
    document.locations = only(document.locations, passes) or {}
    for _, reference in ipairs(document.references or {}) do
      -- It has no rules, so the defaults hold.
      if message.is_position(reference.uri) then passes {} end
    end
  end
  for _, document in ipairs(documents) do
    clear_traces(document, is_whole)
  end
  local result = message.join(documents)
  if not result then
    local text = reason and "no location is left: the first " .. reason or "there is no location"
    return report:refuse("no-answer", "locations", text)
  end
  return result
end
