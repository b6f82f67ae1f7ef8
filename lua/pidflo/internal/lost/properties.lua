--- An area's mapping, from the properties that a GIS gave it. What only describes the mapping is
--- mended or left out with a warning, so that a stray character costs no area its calls.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

-- In lower case. NENA's come first, as a layer may have a `name` or an `id` for other ends.
local NAMES = {
  service = { "serviceurn", "service" },
  uri = { "serviceuri", "uri" },
  name = { "dsplayname", "name" },
  number = { "servicenum", "number" },
  id = { "nguid", "id" },
  updated = { "dateupdate", "updated" },
  expires = { "expire", "expires" },
}
local YEAR_1, YEAR_10000 = -62135596800, 253402300800

---@param value any
---@return boolean
local function is_given(value)
  return value ~= core.null and (type(value) ~= "string" or ascii.trim(value) ~= "")
end

--- Of two keys that differ only in case, every host takes the same.
---@param properties table
---@return table<string, string> keys By their lower case
local function keys_of(properties)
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

-- Each reader gives the value for the mapping, if there is one, and then any complaint.

---@param value any
---@return string?, string? code, string? complaint
local function text(value)
  if type(value) == "number" then return core.format_number(value) end
  if type(value) ~= "string" then return nil, "field-type", "it is not text, and is left out" end
  local clean = core.xml_text(value)
  if clean == value then return value end
  return clean, "text", "the characters that XML forbids are replaced"
end

---@param value any
---@return string?, string? code, string? complaint
local function dial_string(value)
  local digits = (text(value) or ""):gsub("[ ().-]", "")
  if digits:find("^[0-9*#]+$") and (type(value) == "string" or value % 1 == 0) then
    return digits
  end
  return nil, "value", "it is not a number to dial, of digits, * and #, and is left out"
end

--- GDAL writes "2031/05/06 07:08:09+01", and a date may stand alone.
---@param spelled string
---@return number? seconds
local function parse_time(spelled)
  local date, rest = ascii.trim(spelled):match("^(%d%d%d%d[-/]%d%d[-/]%d%d)[T ]?(.*)$")
  if not date then return nil end
  rest = rest == "" and "00:00:00" or rest:gsub("([+-]%d%d)(%d%d)$", "%1:%2")
  return (core.time(date:gsub("/", "-") .. "T" .. rest:gsub("[+-]%d%d$", "%0:00")))
end

---@param value any
---@return number? seconds, string? code, string? complaint
local function time(value)
  local seconds = type(value) == "number" and value / 1000
    or type(value) == "string" and parse_time(value)
  if seconds and seconds >= YEAR_1 and seconds < YEAR_10000 then return seconds end
  return nil, "time", "it is not a date and time, and is left out"
end

---@param value any
---@return number|string?, string? code, string? complaint
local function expiry(value)
  if value == "NO-CACHE" or value == "NO-EXPIRATION" then return value end
  return time(value)
end

---@generic T
---@param value T
---@return T
local function as_it_is(value)
  return value
end

---@param area pidflo.Area
---@param report pidflo.Report
---@param path string Of the area
---@return pidflo.LostMapping
return function(area, report, path)
  local keys = keys_of(area.properties)
  local function read(field, reader)
    local key = keys[NAMES[field][1]] or keys[NAMES[field][2]]
    if not key then return nil end
    local value, code, complaint = reader(area.properties[key])
    if code then report:warn(code, path .. ".properties." .. key, complaint) end
    return value
  end
  local uri, name = read("uri", as_it_is), read("name", text)
  return {
    service = read("service", as_it_is),
    uris = type(uri) == "table" and uri or { uri },
    names = name and { { text = name } },
    number = read("number", dial_string),
    source_id = read("id", text),
    last_updated = read("updated", time),
    expires = read("expires", expiry),
  }
end
