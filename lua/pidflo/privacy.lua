--- Obeying the usage rules, and hiding a position. See docs/privacy.md.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local filter = require "pidflo.internal.privacy.filter"
local levels = require "pidflo.internal.privacy.levels"
local obscure = require "pidflo.internal.privacy.obscure"

---@class pidflo.privacy
local privacy = {}

---@class pidflo.FilterOptions
---@field now? pidflo.Time By default, the clock's
---@field retransmit? boolean False if the result is only to be kept, not passed on

---@class pidflo.ObscureOptions
---@field radius? number The least radius in metres. Without it, shapes are removed
---@field civic? "country"|"region"|"city"|"building"|"full" Without it, addresses are removed
---@field previous? pidflo.Value The last result for this target and recipient

local FILTER_OPTIONS = { now = "any", retransmit = "boolean" }
local OBSCURE_OPTIONS = { radius = "number", civic = "string", previous = "table" }

---@param holds any
---@param name string
---@param option string
---@param expected string
local function demand(holds, name, option, expected)
  if holds then return end
  error(("bad argument #2 to '%s' (option \"%s\" must be %s)"):format(name, option, expected), 3)
end

--- A document with just the locations that have not expired and may be passed on.
---@param value pidflo.Value
---@param options? pidflo.FilterOptions
---@return pidflo.Document?, string?, pidflo.Finding[]?
function privacy.filter(value, options)
  arguments.check("filter", 1, value, "table")
  options = arguments.options("filter", 2, options, FILTER_OPTIONS)
  local now = options.now
  if now == nil or now == core.null then now = os.time() end
  demand(type(now) == "number" or type(now) == "string", "filter", "now", "a time")
  return filter(value, now, options.retransmit ~= false)
end

--- A value of the same kind that tells no more of the position than the options allow.
---@generic T: pidflo.Value
---@param value T
---@param options pidflo.ObscureOptions
---@return T?, string?, pidflo.Finding[]?
function privacy.obscure(value, options)
  arguments.check("obscure", 1, value, "table")
  options = arguments.options("obscure", 2, options, OBSCURE_OPTIONS)
  local radius, level = options.radius, options.civic
  demand(not radius or radius > 0 and radius < math.huge, "obscure", "radius", "finite and above 0")
  demand(not level or levels[level], "obscure", "civic", "country, region, city, building or full")
  return obscure(value, options)
end

return privacy
