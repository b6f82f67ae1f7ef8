--- An area and its probability, as people read them.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local keys_of = require "pidflo.internal.property_keys"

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

--- A layer in NENA's GIS model has a DsplayName.
---@param area pidflo.Area
---@return string
function area_labels.name(area)
  local properties, keys = area.properties, keys_of(area.properties)
  return as_name(properties[keys.name]) or as_name(properties[keys.dsplayname])
    or area_labels.id(area)
end

---@param probability? number
---@return string
function area_labels.chance(probability)
  if not probability then return "by address" end
  local tenths = math.floor(probability * 10 + 0.5)
  return tenths == 0 and "<0.1%" or ("%d.%d%%"):format(math.floor(tenths / 10), tenths % 10)
end

return area_labels
