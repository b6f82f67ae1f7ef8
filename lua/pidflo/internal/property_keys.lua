--- The keys of an area's properties, which each GIS spells in a case of its own.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

---@param value any
---@return boolean
local function is_given(value)
  return value ~= core.null and (type(value) ~= "string" or ascii.trim(value) ~= "")
end

--- Of two keys that differ only in case, every host takes the same: "name" before "Name" before
--- "NAME". They are compared by their bytes, as `>` goes by the locale.
---@param properties table
---@return table<string, string> keys Those that have a value, by their lower case
return function(properties)
  local keys = {}
  for key, value in next, properties do
    if type(key) == "string" and is_given(value) then
      local lower = ascii.lower(key)
      local rival, at = keys[lower], 1
      while rival and rival:byte(at) == key:byte(at) do
        at = at + 1
      end
      if not rival or key:byte(at) > rival:byte(at) then keys[lower] = key end
    end
  end
  return keys
end
