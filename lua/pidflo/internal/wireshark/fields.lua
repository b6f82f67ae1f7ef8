--- The dissector's fields. Users keep these names in filters and scripts, so none may change.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

---@class pidflo.FieldInfo
---@field name string What follows "pidflo."
---@field label string
---@field type "string"|"double"|"uint32"|"bool"|"absolute_time" The constructor in ProtoField
---@field unit? string

--- In order, and by name.
---@type table<integer|string, pidflo.FieldInfo>
local fields = {}

local DEGREES, METRES = "\194\176", " m"
local GEODETIC = {
  { "lat", "Latitude", DEGREES }, { "lon", "Longitude", DEGREES }, { "alt", "Altitude", METRES },
}
local RELATIVE = { { "x", "X", METRES }, { "y", "Y", METRES }, { "z", "Z", METRES } }

---@param name string
---@param label string
---@param type? string By default "string"
---@param unit? string
local function define(name, label, type, unit)
  if fields[name] then return end
  fields[name] = { name = name, label = label, type = type or "string", unit = unit }
  fields[#fields + 1] = fields[name]
end

---@param prefix string
---@param axes string[][]
local function define_shape(prefix, axes)
  define(prefix .. "shape", "Shape")
  define(prefix .. "points", "Points", "uint32")
  define(prefix .. "point", "Point")
  for _, axis in ipairs(axes) do
    define(prefix .. axis[1], axis[2], "double", axis[3])
    define(prefix .. "point." .. axis[1], axis[2], "double", axis[3])
  end
  for _, measures in pairs(core.shape_measures) do
    for _, measure in ipairs(measures) do
      -- string.upper would follow the locale.
      local label = string.char(measure.key:byte() - 32) .. measure.key:sub(2):gsub("_", " ")
      define(prefix .. measure.key, label, "double", measure.is_angle and DEGREES or METRES)
    end
  end
  if axes == GEODETIC then define(prefix .. "datum", "Datum") end
end

---@param prefix string
local function define_civic_fields(prefix)
  define(prefix .. "civic", "Address")
  for _, key in ipairs(core.civic_fields) do
    define(prefix .. "civic." .. ascii.lower(key), key)
  end
end

---@param prefix string
local function define_address(prefix)
  define_civic_fields(prefix)
  define(prefix .. "civic.lang", "Language")
  define(prefix .. "civic.extension", "Extension")
  define(prefix .. "civic.extension.ns", "Namespace")
  define(prefix .. "civic.extension.name", "Name")
  define(prefix .. "civic.extension.value", "Value")
end

---@param prefix string
local function define_place(prefix)
  define(prefix .. "alternate", "Alternate")
  for _, within in ipairs { prefix, prefix .. "alternate." } do
    define_shape(within, GEODETIC)
    define_address(within)
  end
  define(prefix .. "dynamic", "Motion")
  define(prefix .. "speed", "Speed", "double", " m/s")
  define(prefix .. "heading", "Heading", "double", DEGREES)
  define(prefix .. "heading_elevation", "Heading elevation", "double", DEGREES)
  define(prefix .. "acceleration", "Acceleration", "double", " m/s\194\178")
  -- The plain "orientation" is that of an ellipse.
  define(prefix .. "dynamic.orientation", "Orientation", "double", DEGREES)
  define(prefix .. "dynamic.orientation_elevation", "Orientation elevation", "double", DEGREES)
end

define("carrier", "Carrier")
define("entity", "Entity")
define("routing_allowed", "Routing allowed", "bool")
define("uri", "Location URI")
define("uri.expires", "URI expires", "absolute_time")
define("uri.source", "Source")

define("location", "Location")
define("selected", "Selected", "bool")
define("owner", "Owner")
define("id", "ID")
define("profile", "Profile")
define("device_id", "Device ID")
define("timestamp", "Timestamp", "absolute_time")
define("method", "Method")
define("provided_by", "Provided by")
define("confidence", "Confidence", "double", " %")
define("confidence_unknown", "Confidence unknown", "bool")
define("pdf", "Distribution")
define("what", "Location of")
define("elin", "ELIN")
define("rules.retransmission_allowed", "Retransmission allowed", "bool")
define("rules.retention_expiry", "Retention expiry", "absolute_time")
define("rules.external_ruleset", "External ruleset")
define("rules.note_well", "Note well")
define("rules.note_well_lang", "Language of the note")
define("extension", "Extension")
define("unknown", "Unknown TLV", "uint32")
define("unknown.hex", "Value")
define_place("")

define("reference", "Reference")
define_place("reference.")
define("offset", "Offset")
define_shape("offset.", RELATIVE)
define("resolved", "Resolved")
define_shape("resolved.", GEODETIC)
define("map", "Map")
define("map.url", "URL")
define("map.type", "Type")
define("map.orientation", "Orientation", "double", DEGREES)
for _, axis in ipairs(RELATIVE) do
  define("map.offset." .. axis[1], "Offset " .. axis[2], "double")
  define("map.scale." .. axis[1], "Scale " .. axis[2], "double")
  define("map." .. axis[1], axis[2] .. " on the map", "double")
end

define("lost", "LoST")
define("lost.type", "Type")
define("lost.service", "Service")
define("lost.recursive", "Recursive", "bool")
define("lost.validate", "Validate", "bool")
define("lost.boundary_by", "Boundary by")
define("lost.key", "Key of the boundary")
define("lost.source", "Source")
define("lost.target", "Target")
define("lost.message", "Message")
define("lost.lang", "Language")
define("lost.via", "Via")
define("lost.location_used", "Location used")
define("lost.valid", "Valid")
define("lost.invalid", "Invalid")
define("lost.unchecked", "Unchecked")
define("lost.mapping", "Mapping")
define("lost.uri", "URI")
define("lost.name", "Name")
define("lost.number", "Number")
define("lost.source_id", "Source ID")
define("lost.last_updated", "Last updated", "absolute_time")
define("lost.expires", "Expires", "absolute_time")
define("lost.caching", "Expires")
define("lost.boundary", "Boundary")
define("lost.boundary.source", "Source of the boundary")
define("lost.boundary.polygons", "Polygons", "uint32")
define("lost.boundary.points", "Points", "uint32")
define_civic_fields("lost.boundary.")
for _, kind in ipairs { { "lost.error", "Error" }, { "lost.warning", "Warning" } } do
  define(kind[1], kind[2])
  define(kind[1] .. ".message", "Message")
  define(kind[1] .. ".lang", "Language")
  define(kind[1] .. ".source", "Source of the " .. ascii.lower(kind[2]))
  define(kind[1] .. ".profile", "Unsupported profile")
end

define("held", "HELD")
define("held.type", "Type")
define("held.location_type", "Type of location")
define("held.exact", "Exact", "bool")
define("held.response_time", "Response time", "uint32", " ms")
define("held.purpose", "Purpose")
define("held.device", "Device")
define("held.device.type", "Type")
define("held.device.value", "Value")
define("held.error", "Error")
define("held.error.message", "Message")
define("held.error.lang", "Language")

define("finding", "Finding")
define("finding.code", "Code")
define("finding.ref", "Clause")
define("finding.line", "Line", "uint32")

return fields
