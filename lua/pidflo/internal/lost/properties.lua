--- An area's mapping, from the properties that a GIS gave it. What only describes the mapping is
--- mended or left out with a warning, so that a stray character costs no area its calls.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local keys_of = require "pidflo.internal.property_keys"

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
local EXPIRY_WORDS = { ["no-cache"] = "NO-CACHE", ["no-expiration"] = "NO-EXPIRATION" }
local YEAR_1, YEAR_10000 = -62135596800, 253402300800
-- Times in seconds, and dates such as 20310506, would be read as milliseconds before March 1973.
local FEWEST_MILLISECONDS = 1e11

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
  if type(value) == "number" and value >= 0 and value < FEWEST_MILLISECONDS then
    return nil, "time", "it is too small to be milliseconds since 1970, and is left out"
  end
  local seconds = type(value) == "number" and value / 1000
    or type(value) == "string" and parse_time(value)
  if seconds and seconds >= YEAR_1 and seconds < YEAR_10000 then return seconds end
  return nil, "time", "it is not a date and time, and is left out"
end

---@param value any
---@return number|string?, string? code, string? complaint
local function expiry(value)
  local word = type(value) == "string" and EXPIRY_WORDS[ascii.lower(ascii.trim(value))]
  if word then return word end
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
---@param taken table<string, boolean> The ids of earlier mappings
---@return pidflo.LostMapping
return function(area, report, path, taken)
  local keys = keys_of(area.properties)
  local function new_id(value)
    if not taken[text(value) or false] then return text(value) end
    return nil, "value", "an earlier area has this id, so this one gets another"
  end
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
    source_id = read("id", new_id),
    last_updated = read("updated", time),
    expires = read("expires", expiry),
  }
end
