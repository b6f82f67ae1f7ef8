--- The service areas. The master process loads them, so that all workers share one copy.
local pidflo = require "pidflo"

---@class gateway.areas
---@field set pidflo.AreaSet
---@field names table<pidflo.Area, string>
---@field has_addresses boolean Whether any area has a civic boundary
local areas = {}

---@param area pidflo.Area
---@return string
local function name_of(area)
  local name = area.properties.name
  for key, value in pairs(area.properties) do
    if type(name) ~= "string" and tostring(key):lower() == "name" then name = value end
  end
  if type(name) == "string" and name:find("%S") then return name end
  return area.id and tostring(area.id) or "feature " .. area.index
end

--- For init_by_lua. It raises rather than leave an area out, and a reload then keeps the old ones.
---@param path string Of a GeoJSON file
function areas.load(path)
  local set, message = pidflo.areas.load(path, { strict = true })
  if not set then error(message, 0) end
  for _, finding in ipairs(set.findings or {}) do
    ngx.log(ngx.WARN, path, ": ", tostring(finding))
  end
  areas.set, areas.names, areas.has_addresses = set, {}, false
  for _, area in ipairs(set.areas) do
    areas.names[area] = name_of(area)
    areas.has_addresses = areas.has_addresses or type(area.properties.civic) == "table"
  end
  -- A worker that swept the parsed JSON itself would write to every page of it, and so copy it.
  collectgarbage()
end

return areas
