--- The bytes of each field of a document, by its path.
---
--- A binary decoder gives them all. For XML the core says at which element each record starts, and
--- the fields are looked up from there.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local find_vertices = require "pidflo.internal.wireshark.vertices"
local outline = require "pidflo.internal.wireshark.outline"
local sheets = require "pidflo.internal.wireshark.sheets"

local extents = {}

---@alias pidflo.Extents table<string, pidflo.Extent>

local GEODETIC, RELATIVE = { "lat", "lon", "alt" }, { "x", "y", "z" }
local OWNERS = { tuple = true, device = true, person = true, rcspushlocation = true }
--- The elements that are not named like their keys.
local KEYS = {
  semimajoraxis = "semimajor", semiminoraxis = "semiminor", verticalaxis = "vertical",
  retentionexpires = "retentionexpiry", rulesetreference = "externalruleset",
}
--- Of one name in one element. Any more are repeats, which the reader has left out.
local MOST_CANDIDATES = 8

--- A table without a span of its own reaches from its first field to its last.
---@param document pidflo.Document
---@param shift integer
---@return pidflo.Extents
function extents.of_binary(document, shift)
  local found = {}
  for _, span in ipairs(document.spans or {}) do
    local from, path = shift + span.offset, span.path
    while path do
      local extent = found[path] or { from = from, to = from }
      extent.from, extent.to = math.min(extent.from, from), math.max(extent.to, from + span.length)
      found[path], path = extent, path:match("^(.+)[.%[]")
    end
  end
  return found
end

---@class pidflo.Search
---@field found pidflo.Extents
---@field sheet? pidflo.Sheet
---@field records table<string, pidflo.Element> By path
---@field closed table<pidflo.Element, true> What is in these belongs to no record around them
---@field indexes table<pidflo.Element, table<string, pidflo.Element[]>>
local Search = {}
Search.__index = Search

---@param element pidflo.Element
---@param index table<string, pidflo.Element[]>
function Search:gather(element, index)
  for _, child in ipairs(element) do
    if not self.closed[child] then
      local key = KEYS[child.name] or child.name
      local list = index[key] or {}
      if #list < MOST_CANDIDATES then index[key], list[#list + 1] = list, child end
      if child[1] then self:gather(child, index) end
    end
  end
  return index
end

---@param written string
---@param value any
---@return boolean
local function spells(written, value)
  if type(value) == "boolean" then return (written:find("^[1TtYy]") ~= nil) == value end
  return value == (type(value) == "number" and core.parse_number(written) or written)
end

--- Marks the content of the element that a field was read from: one that spells its value, or else
--- the nearest.
---@param scope pidflo.Element
---@param path string Of the record
---@param key string
---@param value any
---@param is_inherited? boolean It may stand in an element around the scope
---@return pidflo.Element?
function Search:field(scope, path, key, value, is_inherited)
  if value == nil then return nil end
  local name, nearest = ascii.lower(key):gsub("_", ""), nil
  path = path .. "." .. key
  while scope do
    self.indexes[scope] = self.indexes[scope] or self:gather(scope, {})
    for _, element in ipairs(self.indexes[scope][name] or {}) do
      local content = outline.content(element)
      local is_it = spells(content.word, value)
      if is_it or not nearest and content.word ~= "" then
        self.found[path], nearest = content, element
      end
      if is_it then return element end
    end
    scope = is_inherited and scope.parent
  end
  return nearest
end

--- The attribute of this element, or of the nearest around it that has one.
---@param element pidflo.Element?
---@param name string
---@return pidflo.Extent?
local function inherited(element, name)
  return element and (outline.attribute(element, name) or inherited(element.parent, name))
end

--- Gives each path one of the element's numbers, if it has as many. Otherwise they share them all.
---@param element pidflo.Element?
---@param paths string[]
function Search:numbers(element, paths)
  if not element then return end
  local content = outline.content(element)
  local words = outline.words(content)
  if #words ~= #paths then words = outline.words(content, ",;") end
  for i, path in ipairs(paths) do
    self.found[path] = #words == #paths and words[i] or content
  end
end

---@param path string
---@param shape pidflo.Shape
function Search:shape(path, shape)
  local element, found, points = self.records[path], self.found, shape.points or { shape }
  if not element then return end
  local all, vertices = find_vertices(element, points)
  found[path .. ".points"] = all
  for i, point in ipairs(points) do
    local words = vertices and vertices[i] or { all }
    local point_path = shape.points and ("%s.points[%d]"):format(path, i) or path
    if shape.points then found[point_path] = { from = words[1].from, to = words[#words].to } end
    for n, axis in ipairs(point.x and RELATIVE or GEODETIC) do
      found[point_path .. "." .. axis] = words[n] or all
    end
  end
  for _, measure in ipairs(core.shape_measures[shape.type]) do
    self:field(element, path, measure.key, shape[measure.key])
  end
  if shape.datum then found[path .. ".datum"] = inherited(element, "srsname") end
end

---@param path string
---@param civic pidflo.Civic
function Search:civic(path, civic)
  local element, found = self.records[path], self.found
  if not element then return end
  for key, value in pairs(civic) do
    if key ~= "lang" and key ~= "extensions" then self:field(element, path, key, value) end
  end
  if civic.lang then found[path .. ".lang"] = outline.attribute(element, "lang") end
  for i in ipairs(civic.extensions or {}) do
    local own = ("%s.extensions[%d]"):format(path, i)
    local extension = self.records[own]
    if extension then
      local declaration = extension.prefix and "xmlns:" .. ascii.lower(extension.prefix) or "xmlns"
      found[own .. ".ns"] = outline.attribute(extension, declaration)
      found[own .. ".name"] = outline.tag(extension)
      found[own .. ".value"] = outline.content(extension)
    end
  end
end

---@param path string
---@param dynamic pidflo.Dynamic
function Search:dynamic(path, dynamic)
  local element = self.records[path]
  -- Values without a Dynamic around them start at the first.
  local scope = element.name == "dynamic" and element or element.parent or element
  for _, key in ipairs { "speed", "acceleration", "heading", "orientation" } do
    local own, elevation = self:field(scope, path, key, dynamic[key]), key .. "_elevation"
    if dynamic[elevation] then
      self:numbers(own, { path .. "." .. key, path .. "." .. elevation })
    end
  end
end

---@param path string
---@param place pidflo.Place
function Search:place(path, place)
  if place.shape then self:shape(path .. ".shape", place.shape) end
  if place.civic then self:civic(path .. ".civic", place.civic) end
  if self.records[path .. ".dynamic"] then self:dynamic(path .. ".dynamic", place.dynamic) end
  for i, alternate in ipairs(place.alternates or {}) do
    self:place(("%s.alternates[%d]"):format(path, i), alternate)
  end
end

---@param path string
---@param map pidflo.Map
function Search:map(path, map)
  local element = self.records[path]
  if not element then return end
  local url = self:field(element, path, "url", map.url)
  self.found[path .. ".url"] = self.found[path .. ".url"] or outline.content(element)
  self.found[path .. ".type"] = inherited(url or element, "type")
  self:field(element, path, "orientation", map.orientation)
  for _, key in ipairs { "offset", "scale" } do
    local paths = {}
    for i in ipairs(map[key] or {}) do
      paths[i] = ("%s.%s[%d]"):format(path, key, i)
    end
    self:numbers(self:field(element, path, key, map[key]), paths)
  end
end

---@param path string
---@param location pidflo.Location
---@param element pidflo.Element
function Search:location(path, location, element)
  local found, relative = self.found, location.relative
  self:place(path, location)
  if relative then
    self:place(path .. ".relative.reference", relative.reference)
    self:shape(path .. ".relative.offset", relative.offset)
    if relative.map then self:map(path .. ".relative.map", relative.map) end
  end
  for _, key in ipairs { "method", "provided_by", "timestamp", "device_id" } do
    self:field(element, path, key, location[key], true)
  end
  local confidence = self:field(element, path, "confidence", location.confidence, true)
  if confidence then found[path .. ".pdf"] = outline.attribute(confidence, "pdf") end
  for key, value in pairs(location.rules or {}) do
    local rule = self:field(element, path .. ".rules", key, value, true)
    if rule and key == "note_well" then
      found[path .. ".rules.note_well_lang"] = outline.attribute(rule, "lang")
    end
  end

  local owner = element
  while owner and not OWNERS[owner.name] do
    owner = owner.parent
  end
  -- The heading takes in all that is shown below it.
  local holder = element.parent and element.parent.name == "geopriv" and element.parent
  found[path] = owner or holder or element
  found[path .. ".owner"] = owner and outline.tag(owner)
  found[path .. ".id"] = outline.attribute(owner or element, "id")
  if location.profile then found[path .. ".profile"] = outline.attribute(element, "profile") end
end

---@param document pidflo.Document
---@param root pidflo.Element
function Search:document(document, root)
  local records = self.records
  for i, location in ipairs(document.locations) do
    local path = ("locations[%d]"):format(i)
    self:location(path, location, records[path] or root)
  end
  self.found[".entity"] = inherited(records["locations[1]"] or root, "entity")
  for i in ipairs(document.references or {}) do
    local path = ("references[%d]"):format(i)
    if records[path] then
      self.found[path] = outline.content(records[path])
      self.found[path .. ".expires"] = inherited(records[path], "expires")
    end
  end
end

--- Marks what a document has from the headers of a SIP message.
---@param found pidflo.Extents
---@param document pidflo.Document
---@param text string
local function mark_headers(found, document, text)
  local head = text:sub(1, text:find("\n\r?\n") or #text)
  local lower = ascii.lower(head)
  local after = lower:find("\ngeolocation", 1, true) or #head
  local from, to = lower:match("\ngeolocation%-routing[ \t]*:[ \t]*()%a*()")
  found[".routing_allowed"] = from and { from = from - 1, to = to - 1 }
  for i, reference in ipairs(document.references or {}) do
    local path = ("references[%d]"):format(i)
    from, to = head:find(reference.uri, after, true)
    if not from or found[path] then break end
    found[path], after = { from = from - 1, to = to }, to
    from, to = lower:match("^[^<\n]-loc%-src[ \t]*=[ \t\"]*()[^ \t\r\n\";,]*()", to)
    found[path .. ".source"] = from and { from = from - 1, to = to - 1 }
  end
end

--- Finds the elements of a document's records, and closes those that other records must not search.
---@param search pidflo.Search
---@param spans { path: string, offset: integer }[]
---@param by_offset table<integer, pidflo.Element>
---@param shift integer
local function find_records(search, spans, by_offset, shift)
  local closed = search.closed
  for i = 1, #spans - 1 do
    local path, element = spans[i].path, by_offset[spans[i].offset + shift]
    search.records[path], search.found[path] = element, element
    if element and path:find("extensions%[%d+%]$") then closed[element] = true end
    while element and path:find("^locations%[%d+%]$") do
      closed[element], element = true, element.parent
    end
  end
end

--- For all the documents of a message at once, because several may stand in one part.
---@param documents pidflo.Document[] From core.decode_with_elements
---@param message pidflo.Message
---@return table<pidflo.Document, pidflo.Extents>
function extents.of_xml(documents, message)
  local searches, parts, closed, indexes = {}, {}, {}, {}
  for i, document in ipairs(documents) do
    local search =
      setmetatable({ found = {}, records = {}, closed = closed, indexes = indexes }, Search)
    local span = document.spans and document.spans[#document.spans]
    if span then
      parts[span.offset] = parts[span.offset] or { sheets.of(message, span) }
      search.sheet = parts[span.offset][1]
      find_records(search, document.spans, search.sheet.by_offset, parts[span.offset][2])
    end
    searches[i] = search
  end
  local by_document = {}
  for i, search in ipairs(searches) do
    if search.sheet and search.sheet.root then search:document(documents[i], search.sheet.root) end
    for _, extent in pairs(search.found) do
      extent.sheet = search.sheet
    end
    by_document[documents[i]] = search.found
  end
  if message.carrier == "sip" then mark_headers(searches[1].found, documents[1], message.text) end
  return by_document
end

return extents
