--- Builds a new value from what may stay, so that a field which is not named here cannot leak.
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local levels = require "pidflo.internal.privacy.levels"
local message = require "pidflo.internal.privacy.message"

local CLAUSE = "RFC 6772 6.5"

--- Besides its own, a location tries so many of the previous circles. That keeps the work linear.
local MOST_CANDIDATES = 16

---@param source? table
---@param keys string[]
---@return table? copy Nil if it has none of them
local function pick(source, keys)
  local copy = {}
  for _, key in ipairs(source and keys or {}) do
    copy[key] = source[key]
  end
  return next(copy) and copy
end

---@param civic? pidflo.Civic
---@param level? string
---@return pidflo.Civic?
local function coarse_address(civic, level)
  local address = level and pick(civic, levels[level])
  if not address then return nil end
  address.lang = civic.lang
  return address
end

--- A larger region holds the target at least as surely. Decimals would be a fingerprint.
---@param confidence? number|"unknown"
---@return number|"unknown"|nil
local function coarse_confidence(confidence)
  if type(confidence) ~= "number" then return confidence end
  return confidence >= 1 and math.floor(confidence) or "unknown"
end

--- The offset of a time zone tells a longitude, and some tell the country.
---@param time? string
---@return pidflo.Time?
local function without_zone(time)
  return time and time:find("[+-]%d%d:%d%d$") and core.time(time) or time
end

---@param location pidflo.Location
---@param circle? pidflo.Shape
---@param level? string
---@return pidflo.Location?
local function coarse_location(location, circle, level)
  local address = coarse_address(location.civic, level)
  if not circle and not address then return nil end
  local lost_its_shape = location.shape and not circle
  local rules = pick(location.rules, { "retransmission_allowed", "retention_expiry" })
  if rules then rules.retention_expiry = without_zone(rules.retention_expiry) end
  return {
    shape = circle,
    civic = address,
    civic_first = circle and address and location.civic_first,
    confidence = not lost_its_shape and coarse_confidence(location.confidence) or nil,
    owner = location.owner,
    what = location.what,
    timestamp = without_zone(location.timestamp),
    rules = rules,
  }
end

---@param previous? pidflo.Document
---@return pidflo.Shape[]
local function shapes_of(previous)
  local shapes = {}
  for _, document in ipairs(previous and message.documents(previous) or {}) do
    for _, location in ipairs(document.locations) do
      shapes[#shapes + 1] = location.shape
    end
  end
  return shapes
end

---@param earlier pidflo.Shape[]
---@param own integer The place that the new circle will have
---@return pidflo.Document
local function candidates(earlier, own)
  local locations = { earlier[own] and { shape = earlier[own] } }
  for i = 1, math.min(#earlier, MOST_CANDIDATES) do
    if i ~= own then locations[#locations + 1] = { shape = earlier[i] } end
  end
  return { locations = locations }
end

---@param value pidflo.Value
---@param options pidflo.ObscureOptions
---@return pidflo.Value?, string?, pidflo.Finding[]?
return function(value, options)
  local previous, problem, refusals
  if options.previous then
    previous, problem, refusals = core.prepare(options.previous)
    if not previous then return nil, "previous: " .. problem, refusals end
  end
  local given, why, faults = core.prepare(value)
  if not given then return nil, why, faults end

  local earlier, circles, documents = shapes_of(previous), 0, {}
  for i, document in ipairs(message.documents(given)) do
    local locations = {}
    for _, location in ipairs(document.locations) do
      local circle
      if options.radius and (location.shape or location.relative) then
        circle, problem, refusals =
          core.grid_circle(location, candidates(earlier, circles + 1), options.radius)
        if problem then return nil, problem, refusals end
        if circle then circles = circles + 1 end
      end
      locations[#locations + 1] = coarse_location(location, circle or nil, options.civic)
    end
    documents[i] = {
      entity = not message.is_position(document.entity) and document.entity or nil,
      routing_allowed = document.routing_allowed,
      locations = locations,
    }
  end

  local result, kind = message.join(documents), core.kind_of(value)
  if not result then
    local text = "nothing is left: a shape needs the option radius, and an address the option civic"
    return findings.report("path", CLAUSE):refuse("no-answer", "locations", text)
  end
  -- This writes the times out again, in UTC.
  result, problem, refusals = core.prepare(result)
  if not result then return nil, problem, refusals end
  if kind == "document" then return result end
  return kind == "shape" and result.locations[1].shape or result.locations[1]
end
