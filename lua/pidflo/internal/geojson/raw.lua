--- Reads the caller's tables raw, as the core does, whatever they hold.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

local raw = {}

---@param value any
---@param key any
---@return any
function raw.get(value, key)
  if type(value) == "table" then return rawget(value, key) end
end

---@param value any
---@return boolean
function raw.is_filled(value)
  return type(value) == "table" and next(value) ~= nil
end

---@param list any
---@return fun(): integer?, any
function raw.each(list)
  local index = 0
  return function()
    index = index + 1
    local item = raw.get(list, index)
    if item ~= nil then return index, item end
  end
end

--- Some tools write numbers in quotes.
---@param position any
---@param axis integer
---@return number?
function raw.number_at(position, axis)
  local value = raw.get(position, axis)
  if type(value) == "string" then return core.parse_number(value) end
  return type(value) == "number" and value or nil
end

---@param path string
---@param key string|integer
---@return string
function raw.join(path, key)
  if type(key) == "number" then return ("%s[%d]"):format(path, key) end
  return path == "" and key or path .. "." .. key
end

local KINDS = {}
for _, kind in ipairs {
  "FeatureCollection", "Feature", "GeometryCollection", "MultiPolygon", "MultiPoint", "Polygon",
  "Point",
} do
  KINDS[kind], KINDS[ascii.lower(kind)] = kind, kind
end

--- The "type" of an object, however it is capitalised or padded. Without one that we know, its
--- members can show that it is a feature or a collection of them.
---@param object any
---@return any
function raw.kind_of(object)
  local given = raw.get(object, "type")
  return KINDS[given]
    or type(given) == "string" and KINDS[ascii.lower(ascii.trim(given))]
    or raw.is_filled(raw.get(object, "features")) and "FeatureCollection"
    or raw.is_filled(raw.get(object, "geometry")) and "Feature"
    or given
end

--- Reports an object that is read as another type than it gives.
---@param object any
---@param path string
---@param report pidflo.Report
function raw.check_kind(object, path, report)
  local kind = raw.kind_of(object)
  if KINDS[kind] and kind ~= raw.get(object, "type") then
    report:fault("field-type", raw.join(path, "type"), ('the type is read as "%s"'):format(kind))
  end
end

return raw
