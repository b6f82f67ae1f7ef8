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

--- The codes with which a decoder leaves out a rule, and the clauses of a timestamp.
local RULE_LEFT_OUT =
  { time = true, ["element-unexpected"] = true, ["field-type"] = true, ["field-unknown"] = true }
local OF_TIMESTAMP = { ["RFC 3863 4.1.7"] = true, ["RFC 4479 5"] = true }

--- A decoder leaves out a time that it cannot read. Only the finding tells that there was one,
--- and one that was mended has the same code.
---@param document pidflo.Document As it was given
---@return { expiry?: boolean, timestamp?: boolean }
local function times_in_doubt(document)
  local list, doubts = rawget(document, "findings"), {}
  for _, finding in next, type(list) == "table" and list or {} do
    if type(finding) == "table" then
      local code, clause = rawget(finding, "code"), rawget(finding, "ref")
      local hides_errors = code == "more-findings" and rawget(finding, "severity") == "error"
      if hides_errors or clause == CLAUSE and RULE_LEFT_OUT[code] then doubts.expiry = true end
      if code == "time" and OF_TIMESTAMP[clause] then doubts.timestamp = true end
    end
  end
  return doubts
end

---@param location pidflo.Location
---@param doubts { expiry?: boolean, timestamp?: boolean }
---@return boolean?
local function may_have_lost_its_expiry(location, doubts)
  if location.rules and location.rules.retention_expiry then return false end
  return doubts.expiry or doubts.timestamp and not location.timestamp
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

  local doubts, is_whole, reason = times_in_doubt(value), true, nil
  local function passes(location)
    local rules = policy(location, now)
    local objection = (not rules or may_have_lost_its_expiry(location, doubts))
        and "has rules or a timestamp that cannot be read"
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
