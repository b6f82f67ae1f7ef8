--- The usage rules of one location, with the defaults of RFC 4119 2.2.2. The other locations of its
--- document may have stricter ones.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"

local DEFAULT_RETENTION = 24 * 60 * 60

local RULES = {
  retransmission_allowed = true,
  retention_expiry = true,
  external_ruleset = true,
  note_well = true,
  note_well_lang = true,
}

--- Tables and userdata count as absent, which covers every JSON library's null.
---@param time any
---@param path string
---@return number? seconds
---@return string? problem
local function seconds_of(time, path)
  if type(time) == "string" then
    local seconds, problem = core.time(time)
    return seconds, problem and path .. ": " .. problem
  elseif type(time) == "number" then
    if time - time ~= 0 then return nil, path .. ": the time is not a finite number" end
    return time
  elseif type(time) == "boolean" then
    return nil, path .. ": expected a time, found a boolean"
  end
end

---@param location pidflo.Location|pidflo.Document A document means its selected location
---@param now? pidflo.Time The time of receipt; by default, the clock's
---@return { retransmission_allowed: boolean, expires: number, expired: boolean }?
---@return string? problem
return function(location, now)
  arguments.check("policy", 1, location, "table")
  arguments.check("policy", 2, now, "number", "string", "nil")
  local problem, expires, sent
  if location.locations then
    location, problem = core.select(location)
    if not location then return nil, problem end
  end
  now, problem = seconds_of(now or os.time(), "now")
  if problem then return nil, problem end

  local rules = type(location.rules) == "table" and location.rules or {}
  -- A misspelt expiry would keep the location for a day.
  for key in next, rules do
    if not RULES[key] then
      local name = type(key) == "string" and core.show(key) or type(key)
      return nil, ('rules: there is no rule "%s"'):format(name)
    end
  end
  expires, problem = seconds_of(rules.retention_expiry, "rules.retention_expiry")
  if not expires and not problem then
    sent, problem = seconds_of(location.timestamp, "timestamp")
    expires = (sent or now) + DEFAULT_RETENTION
  end
  if problem then return nil, problem end
  return {
    retransmission_allowed = rules.retransmission_allowed == true,
    expires = expires,
    expired = now >= expires,
  }
end
