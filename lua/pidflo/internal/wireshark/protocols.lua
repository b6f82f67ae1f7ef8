--- Lays out a message of LoST or HELD. Its locations are shown like any others, beside it.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"
local outline = require "pidflo.internal.wireshark.outline"
local sheets = require "pidflo.internal.wireshark.sheets"
local summary = require "pidflo.internal.wireshark.summary"

--- A place in the tree, and the element that is shown there.
---@class pidflo.Twig
---@field writer pidflo.Writer
---@field item userdata
---@field prefix string Of the names of its fields
---@field element? pidflo.Element
---@field sheet pidflo.Sheet
local Twig = {}
Twig.__index = Twig

---@param name string
---@param value any
---@param where pidflo.Extent?
---@return userdata
function Twig:add(name, value, where)
  if where then where.sheet = self.sheet end
  return self.writer:add(self.item, self.prefix .. name, value, where)
end

--- The same place in the tree, at another element.
---@param element pidflo.Element?
---@return pidflo.Twig
function Twig:at(element)
  return setmetatable({
    writer = self.writer, item = self.item, prefix = self.prefix, sheet = self.sheet,
    element = element,
  }, Twig)
end

--- Adds a field for a whole element, and gives the twig below it.
---@param name string
---@param value any
---@param element pidflo.Element?
---@return pidflo.Twig
function Twig:open(name, value, element)
  local below = self:at(element)
  below.item = self:add(name, value, element)
  return below
end

--- The children of this name, or all.
---@param name? string
---@return pidflo.Element[]
function Twig:children(name)
  local children = {}
  for _, child in ipairs(self.element or {}) do
    if child.name == (name or child.name) then children[#children + 1] = child end
  end
  return children
end

---@param name string
---@return pidflo.Twig
function Twig:child(name)
  return self:at(self:children(name)[1])
end

---@param name string
---@param value any
---@param attribute? string By default the same word
function Twig:add_attribute(name, value, attribute)
  if value == nil then return end
  self:add(name, value, self.element and outline.attribute(self.element, attribute or name))
end

---@param name string
---@param value any
---@return userdata
function Twig:add_content(name, value)
  return self:add(name, value, self.element and outline.content(self.element))
end

--- Pairs the items of a list with the candidates that they were read from. If the reader has left
--- some out, each item gets the first that spells it.
---@generic T
---@param items any[]?
---@param candidates T[]
---@param spelling_of fun(candidate: T): string?
---@param key? string Of an item's spelling, if that is not the item itself
---@return fun(): any, T?
local function paired(items, candidates, spelling_of, key)
  items = items or {}
  local i, by_spelling = 0, {}
  for n = #items ~= #candidates and #candidates or 0, 1, -1 do
    local spelling = ascii.lower(spelling_of(candidates[n]) or "")
    by_spelling[spelling] = by_spelling[spelling] or {}
    table.insert(by_spelling[spelling], candidates[n])
  end
  return function()
    i = i + 1
    local item = items[i]
    if item == nil or #items == #candidates then return item, candidates[i] end
    local spelling = not key and item or item[key] or ""
    return item, table.remove(by_spelling[ascii.lower(spelling)] or {})
  end
end

local function content_of(element)
  return outline.content(element).word
end

local function name_of(element)
  return element.name
end

local function attribute_of(name)
  return function(element) return (outline.attribute(element, name) or {}).word end
end

--- Adds a field for each item of a list that is the words of this element, or of its attribute.
---@param name string
---@param items string[]?
---@param attribute? string
function Twig:add_words(name, items, attribute)
  local element = self.element
  local whole = element and (attribute and outline.attribute(element, attribute)
    or outline.content(element))
  local words = whole and outline.words(whole, ",") or {}
  for item, word in paired(items, words, function(each) return each.word end) do
    self:add(name, item, word)
  end
end

-- LoST

---@param twig pidflo.Twig At the element around those of the boundary
---@param boundary table
local function add_boundary(twig, boundary)
  local elements, polygons, points = twig:children("serviceboundary"), 0, 0
  for _, polygon in ipairs(boundary.geometry and boundary.geometry.coordinates or {}) do
    polygons = polygons + 1
    for _, ring in ipairs(polygon) do
      points = points + #ring - 1
    end
  end
  local all = elements[1] and { from = elements[1].from, to = elements[#elements].to }
  local text = ("polygons: %d, addresses: %d"):format(polygons, #(boundary.civic or {}))
  local item, addresses = twig:add("boundary", text, all), {}
  if polygons > 0 then
    twig.writer:add(item, "lost.boundary.polygons", polygons, nil, true)
    twig.writer:add(item, "lost.boundary.points", points, nil, true)
  end
  for _, element in ipairs(elements) do
    for _, address in ipairs(twig:at(element):children("civicaddress")) do
      addresses[#addresses + 1] = address
    end
  end
  twig = twig:at(nil)
  twig.item = item
  for civic, element in paired(boundary.civic, addresses, name_of, "name") do
    local below = twig:open("boundary.civic", describe.civic(civic), element)
    for _, key in ipairs(core.civic_fields) do
      local name = ascii.lower(key)
      if civic[key] then below:child(name):add_content("boundary.civic." .. name, civic[key]) end
    end
  end
end

---@param twig pidflo.Twig At the mapping
---@param mapping table
local function add_mapping(twig, mapping)
  twig:child("service"):add_content("service", mapping.service)
  for uri, element in paired(mapping.uris, twig:children("uri"), content_of) do
    twig:at(element):add_content("uri", uri)
  end
  for name, element in paired(mapping.names, twig:children("displayname"), content_of, "text") do
    twig:at(element):add_content("name", name.text)
    twig:at(element):add_attribute("lang", name.lang)
  end
  twig:child("servicenumber"):add_content("number", mapping.number)
  twig:add_attribute("source", mapping.source)
  twig:add_attribute("source_id", mapping.source_id, "sourceid")
  twig:add_attribute("last_updated", mapping.last_updated, "lastupdated")
  local is_time = mapping.expires and core.time(mapping.expires)
  twig:add_attribute(is_time and "expires" or "caching", mapping.expires, "expires")
  twig:add_attribute("message", mapping.message)
  twig:add_attribute("lang", mapping.lang)
  if mapping.boundary then add_boundary(twig, mapping.boundary) end
  local reference, at = mapping.boundary_reference or {}, twig:child("serviceboundaryreference")
  at:add_attribute("boundary.source", reference.source, "source")
  at:add_attribute("key", reference.key)
end

---@param twig pidflo.Twig
---@param kind "error"|"warning"
---@param exceptions table[]?
---@param holders pidflo.Element[]
local function add_exceptions(twig, kind, exceptions, holders)
  local elements = {}
  for _, holder in ipairs(holders) do
    for _, element in ipairs(holder) do
      elements[#elements + 1] = element
    end
  end
  for exception, element in paired(exceptions, elements, name_of, "type") do
    local below = twig:open(kind, exception.type, element)
    below:add_attribute(kind .. ".message", exception.message, "message")
    below:add_attribute(kind .. ".lang", exception.lang, "lang")
    below:add_words(kind .. ".profile", exception.profiles, "unsupportedprofiles")
    twig:at(element and element.parent):add_attribute(kind .. ".source", exception.source, "source")
  end
end

local layouts = {}

---@param twig pidflo.Twig At the root
---@param message table
function layouts.lost(twig, message)
  twig:child("service"):add_content("service", message.service)
  twig:child("servicelist"):add_words("service", message.services)
  twig:add_attribute("recursive", message.recursive)
  twig:add_attribute("validate", message.validate, "validatelocation")
  if type(message.boundary) == "table" then
    add_boundary(twig, message.boundary)
  else
    twig:add_attribute("boundary_by", message.boundary, "serviceboundary")
  end
  for _, key in ipairs { "key", "source", "target", "message", "lang" } do
    twig:add_attribute(key, message[key])
  end
  local mappings, id_of = twig:children("mapping"), attribute_of("sourceid")
  for mapping, element in paired(message.mappings, mappings, id_of, "source_id") do
    add_mapping(twig:open("mapping", summary.mapping(mapping), element), mapping)
  end
  for _, key in ipairs { "valid", "invalid", "unchecked" } do
    twig:child("locationvalidation"):child(key):add_words(key, (message.validation or {})[key])
  end
  add_exceptions(twig, "error", message.errors, { twig.element })
  add_exceptions(twig, "warning", message.warnings, twig:children("warnings"))
  for via, element in paired(message.path, twig:child("path"):children(), attribute_of("source")) do
    twig:at(element):add_attribute("via", via, "source")
  end
  twig:child("locationused"):add_attribute("location_used", message.location_used, "id")
end

-- HELD

---@param twig pidflo.Twig At the root
---@param message table
function layouts.held(twig, message)
  local types, time = twig:child("locationtype"), message.response_time
  types:add_words("location_type", message.types)
  types:add_attribute("exact", message.exact)
  twig:add_attribute(type(time) == "number" and "response_time" or "purpose", time, "responsetime")
  local device = twig:children("device")[1] or twig.element
  for identifier, element in paired(message.device, twig:at(device):children(), name_of, "type") do
    local below = twig:open("device", summary.identifier(identifier), element)
    below:add("device.type", identifier.type, element and outline.tag(element))
    below:add_content("device.value", identifier.value)
  end
  twig:add_attribute("error", message.code, "code")
  twig:child("message"):add_content("error.message", message.message)
  twig:child("message"):add_attribute("error.lang", message.lang, "lang")
end

---@param writer pidflo.Writer
---@param parent userdata
---@param exchange pidflo.Exchange
---@param carrier pidflo.Message
return function(writer, parent, exchange, carrier)
  local protocol, message = exchange.protocol, exchange.message
  local sheet = sheets.of(carrier, exchange.part)
  local root = sheet.root
  local whole = root and { from = root.from, to = root.to, sheet = sheet }
  local twig = setmetatable({
    writer = writer, prefix = protocol .. ".", element = root, sheet = sheet,
    item = writer:add(parent, protocol, summary.exchange(exchange), whole, true),
  }, Twig)
  twig:add("type", message.type, root and outline.tag(root))
  layouts[protocol](twig, message)
end
