--- An area and its probability, as people read them.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

local area_labels = {}

---@param value any
---@return string?
local function as_name(value)
  if type(value) == "number" then return core.format_number(value) end
  return type(value) == "string" and ascii.trim(value) ~= "" and core.escape(value) or nil
end

---@param area pidflo.Area
---@return string
function area_labels.id(area)
  return as_name(area.id) or ("feature %d"):format(area.index)
end

--- Of several spellings the last in ASCII wins, so "name" before "Name" before "NAME".
---@param area pidflo.Area
---@return string
function area_labels.name(area)
  local best
  for key, value in pairs(area.properties) do
    local is_name = type(key) == "string" and ascii.lower(key) == "name" and as_name(value)
    if is_name and (not best or key > best) then best = key end
  end
  return best and as_name(area.properties[best]) or area_labels.id(area)
end

---@param probability? number
---@return string
function area_labels.chance(probability)
  if not probability then return "by address" end
  local tenths = math.floor(probability * 10 + 0.5)
  return tenths == 0 and "<0.1%" or ("%d.%d%%"):format(math.floor(tenths / 10), tenths % 10)
end

return area_labels
