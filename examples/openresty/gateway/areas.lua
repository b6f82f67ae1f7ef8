--- The service areas. The master process loads them, so that all workers share one copy.
local cjson = require "cjson"
local pidflo = require "pidflo"

---@class gateway.areas
---@field set pidflo.AreaSet Of each area's properties, only `name` is kept
---@field has_addresses boolean Whether any area has a civic boundary
---@field lost? pidflo.LostServer Unless the areas have no URIs
local areas = { source = "lost.example.org" } -- Our name as a LoST server.

--- A property in any letter case, unless it is null or blank. "name" wins over "NAME".
---@param area pidflo.Area
---@param name string In lower case
---@return any
local function property(area, name)
  local best
  for key, value in pairs(area.properties) do
    local is_given = value ~= cjson.null and tostring(value):find("%S")
    if is_given and tostring(key):lower() == name and (not best or key > best) then best = key end
  end
  return area.properties[best]
end

---@param value any
---@return string?
local function as_name(value)
  if type(value) == "number" then return ("%.16g"):format(value) end
  return type(value) == "string" and value:find("%S") and value or nil
end

---@param area pidflo.Area
---@return string
local function name_of(area)
  return as_name(property(area, "name")) or as_name(property(area, "dsplayname"))
    or as_name(area.id) or "feature " .. area.index
end

--- Frees all of the parsed JSON, and makes the names anew. A worker's collector writes to each
--- table and string, and so copies its page; and the old ones are strewn among the coordinates.
---@param list pidflo.Area[]
local function keep_only_names(list)
  local kept = {}
  for i, area in ipairs(list) do
    kept[i], area.id, area.properties = { name = name_of(area) }, nil, nil
  end
  kept = cjson.encode(kept)
  collectgarbage()
  for i, properties in ipairs(cjson.decode(kept)) do
    list[i].properties = properties
  end
end

---@param list pidflo.Area[]
---@return boolean
local function any_has_uri(list)
  for _, area in ipairs(list) do
    if property(area, "uri") or property(area, "serviceuri") then return true end
  end
  return false
end

---@generic T
---@param path string
---@param result? T
---@param message? string
---@return T
local function checked(path, result, message)
  if not result then error(message, 0) end
  for _, finding in ipairs(result.findings or {}) do
    ngx.log(ngx.WARN, path, ": ", tostring(finding))
  end
  return result
end

--- For init_by_lua. It raises rather than leave an area out, and a reload then keeps the old ones.
---@param path string Of a GeoJSON file
function areas.load(path)
  local set = checked(path, pidflo.areas.load(path, { strict = true }))
  if any_has_uri(set.areas) then
    areas.lost = checked(path, pidflo.lost.server(set, { source = areas.source }))
  end
  areas.set, areas.has_addresses = set, false
  for _, area in ipairs(set.areas) do
    local civic = area.properties.civic
    if type(civic) == "table" and next(civic) then areas.has_addresses = true end
  end
  keep_only_names(set.areas)
end

--- Whether the document has anything of the kind that our areas are made of.
---@param document pidflo.Document
---@return any
function areas.can_route(document)
  local selected = document:select()
  return document:select { want = "shape" }
    or selected and selected.relative and pidflo.geo.resolve(selected)
    or areas.has_addresses and document:select { want = "civic" }
end

return areas
