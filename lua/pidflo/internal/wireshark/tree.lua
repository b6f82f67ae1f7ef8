--- Lays out documents and their findings as Wireshark's tree.
local add_exchange = require "pidflo.internal.wireshark.protocols"
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local describe = require "pidflo.internal.describe"
local summary = require "pidflo.internal.wireshark.summary"

local tree = {}

local GEODETIC, RELATIVE = { "lat", "lon", "alt" }, { "x", "y", "z" }
local MOST_POINTS = 1000
local SINGLE_SIZE = 4

--- A place in the tree, and the table that goes there.
---@class pidflo.Branch
---@field writer pidflo.Writer
---@field item userdata
---@field prefix string Of the names of its fields
---@field path string Of its table in the document
---@field is_computed? boolean
local Branch = {}
Branch.__index = Branch

--- Adds the field `name` with the bytes of the table's `key`, by default the same word.
---@param name string
---@param value any
---@param key? string
---@return userdata
function Branch:add(name, value, key)
  if self.is_computed and type(value) == "number" then
    -- A tenth of a millimetre: the rest is the noise of the arithmetic.
    value = summary.round(value, (name == "lat" or name == "lon") and 9 or 4)
  end
  local path = self.path .. "." .. (key or name)
  return self.writer:add(self.item, self.prefix .. name, value, path, self.is_computed)
end

--- Adds each of these keys of a table as the field of the same name.
---@param value table
---@param keys string[]
function Branch:add_each(value, keys)
  for _, key in ipairs(keys) do
    self:add(key, value[key])
  end
end

--- Adds a field, and gives the branch below it, whose names start with its own.
---@param name string
---@param value any
---@param key? string
---@return pidflo.Branch
function Branch:open(name, value, key)
  return self:with {
    item = self:add(name, value, key),
    prefix = self.prefix .. name .. ".",
    path = self.path .. "." .. (key or name),
  }
end

---@param changes table
---@return pidflo.Branch
function Branch:with(changes)
  for key, value in pairs(self) do
    if changes[key] == nil then changes[key] = value end
  end
  return setmetatable(changes, Branch)
end

---@param key string
---@param index integer
---@return string
local function indexed(key, index)
  return ("%s[%d]"):format(key, index)
end

--- A ring's position is its centroid, so that every shape has one and only one.
---@param branch pidflo.Branch
---@param shape pidflo.Shape
---@param axes string[]
local function add_centroid(branch, shape, axes)
  local centroid, computed = core.centroid(shape) or {}, branch:with { is_computed = true }
  for _, axis in ipairs(axes) do
    -- The corners of a DHCP or LLDP box all come from the same bytes.
    local first = branch.writer:extent(branch.path .. ".points[1]." .. axis)
    local second = branch.writer:extent(branch.path .. ".points[2]." .. axis)
    local is_box = first and second and first.from == second.from
    computed:add(axis, centroid[axis], is_box and "points[1]." .. axis or "points")
  end
end

---@param branch pidflo.Branch Whose path is that of the shape
---@param shape pidflo.Shape
local function add_shape(branch, shape)
  local writer = branch.writer
  local axes = (shape.points and shape.points[1] or shape).x and RELATIVE or GEODETIC
  branch = branch:with {
    item = writer:add(branch.item, branch.prefix .. "shape", shape.type, branch.path,
      branch.is_computed),
  }
  if shape.points then add_centroid(branch, shape, axes) end
  branch:add_each(shape, axes)
  for _, measure in ipairs(core.shape_measures[shape.type]) do
    branch:add(measure.key, shape[measure.key])
  end
  branch:add("datum", shape.datum)
  if not shape.points then return end

  local ring = branch:with { item = branch:add("points", #shape.points) }
  for i = 1, math.min(#shape.points, MOST_POINTS) do
    local point = shape.points[i]
    ring:open("point", summary.point(point), indexed("points", i)):add_each(point, axes)
  end
  if #shape.points > MOST_POINTS then
    writer:expert(ring.item, "incomplete", ("Only %d points are shown"):format(MOST_POINTS))
  end
end

---@param branch pidflo.Branch
---@param civic pidflo.Civic
local function add_civic(branch, civic)
  branch = branch:open("civic", describe.civic(civic))
  for _, key in ipairs(core.civic_fields) do
    if civic[key] then branch:add(ascii.lower(key), civic[key], key) end
  end
  branch:add("lang", civic.lang)
  for i, extension in ipairs(civic.extensions or {}) do
    local text = extension.name .. "=" .. (extension.value or "")
    branch:open("extension", text, indexed("extensions", i))
      :add_each(extension, { "ns", "name", "value" })
  end
end

---@param branch pidflo.Branch
---@param place pidflo.Place
local function add_place(branch, place)
  if place.civic and place.civic_first then add_civic(branch, place.civic) end
  if place.shape then add_shape(branch:with { path = branch.path .. ".shape" }, place.shape) end
  if place.civic and not place.civic_first then add_civic(branch, place.civic) end
  for i, alternate in ipairs(place.alternates or {}) do
    local key = indexed("alternates", i)
    add_place(branch:open("alternate", summary.place(alternate), key), alternate)
  end
  if place.dynamic then
    local motion = branch:open("dynamic", describe.dynamic(place.dynamic))
    motion:with { prefix = branch.prefix }
      :add_each(place.dynamic, { "speed", "heading", "heading_elevation", "acceleration" })
    motion:add_each(place.dynamic, { "orientation", "orientation_elevation" })
  end
  for i, extension in ipairs(place.extensions or {}) do
    branch:with { prefix = "" }:add("extension", extension.xml, indexed("extensions", i))
  end
end

---@param branch pidflo.Branch
---@param relative pidflo.Relative
local function add_map(branch, relative)
  local map = relative.map
  branch = branch:open("map", map.url)
  branch:add_each(map, { "url", "type", "orientation" })
  for _, key in ipairs { "offset", "scale" } do
    for i, value in ipairs(map[key] or {}) do
      -- A binary list has one span. Its numbers lie side by side, unless a split option parts them.
      local path = branch.path .. "." .. key
      local list = branch.writer:extent(path)
      local single = branch.writer:extent(indexed(path, i))
        or list and list.to - list.from == SINGLE_SIZE * #map[key]
          and { from = list.from + SINGLE_SIZE * (i - 1), to = list.from + SINGLE_SIZE * i }
      branch.writer:add(branch.item, ("map.%s.%s"):format(key, RELATIVE[i]), value, single or path)
    end
  end
  branch:with { is_computed = true }:add_each(core.to_map(relative) or {}, RELATIVE)
end

---@param branch pidflo.Branch
---@param location pidflo.Location
local function add_relative(branch, location)
  local relative = location.relative
  branch = branch:with { path = branch.path .. ".relative" }
  add_place(branch:open("reference", summary.place(relative.reference)), relative.reference)
  add_shape(branch:open("offset", summary.shape(relative.offset)), relative.offset)
  local resolved = core.resolve(location)
  if resolved then
    local computed = branch:with { is_computed = true }
    add_shape(computed:open("resolved", summary.shape(resolved.shape)), resolved.shape)
  end
  if relative.map then add_map(branch, relative) end
end

---@param branch pidflo.Branch
---@param location pidflo.Location
---@param is_xml boolean
local function add_location(branch, location, is_xml)
  add_place(branch, location)
  if location.relative then add_relative(branch, location) end
  if location.confidence == "unknown" then
    branch:add("confidence_unknown", true, "confidence")
  else
    branch:add("confidence", location.confidence)
  end
  branch:add_each(location, { "pdf", "method", "provided_by", "timestamp", "what", "elin" })
  if is_xml then branch:add_each(location, { "owner", "id", "device_id", "profile" }) end
  branch:with { prefix = "rules.", path = branch.path .. ".rules" }:add_each(location.rules or {}, {
    "retransmission_allowed", "retention_expiry", "external_ruleset", "note_well", "note_well_lang",
  })
  for i, unknown in ipairs(location.unknown or {}) do
    local key = indexed("unknown", i)
    local item = branch:add("unknown", unknown.type, key)
    branch:with { item = item }:add("unknown.hex", unknown.hex, key)
  end
end

---@param top pidflo.Branch
---@param document pidflo.Document
---@param selected pidflo.Location?
---@param is_xml boolean
local function add_document(top, document, selected, is_xml)
  local writer = top.writer
  writer:turn_to(document)
  top:add_each(document, { "entity", "routing_allowed" })
  for i, location in ipairs(document.locations) do
    local path = indexed("locations", i)
    local item = writer:add(top.item, "location", summary.place(location), path, true)
    writer:add(item, "selected", location == selected, nil, true)
    add_location(top:with { item = item, path = path }, location, is_xml)
  end
  for i, reference in ipairs(document.references or {}) do
    local path = indexed("references", i)
    local item = writer:add(top.item, "uri", reference.uri, path)
    writer:add(item, "uri.source", reference.source, path .. ".source")
    -- Beside the URI, because in HELD it stands before it.
    writer:add(top.item, "uri.expires", reference.expires, path .. ".expires")
  end
end

--- The lines that have a finding, by number.
---@param reading pidflo.Reading
---@return table<integer, pidflo.Extent>
local function find_lines(reading)
  local lines, last = {}, 0
  for _, finding in ipairs(reading.findings) do
    if finding.line then lines[finding.line], last = {}, math.max(last, finding.line) end
  end
  local text, from = reading.message.text, 0
  for number = 1, last do
    local to = text:find("\n", from + 1, true) or #text
    if lines[number] then lines[number] = { from = from, to = to } end
    from = to
  end
  return lines
end

---@param top pidflo.Branch
---@param reading pidflo.Reading
local function add_findings(top, reading)
  local writer, lines = top.writer, find_lines(reading)
  for _, finding in ipairs(reading.findings) do
    local at = finding.offset and reading.shift + finding.offset
    local where = at and { from = at, to = at + 1 } or lines[finding.line] or finding.path
    -- Generated, so that a click on these bytes still selects the field that they are.
    local item = writer:add(top.item, "finding", finding.message, where, true)
    writer:expert(item, finding.severity, core.escape(finding.message))
    for _, key in ipairs { "code", "ref", "line" } do
      writer:add(item, "finding." .. key, finding[key])
    end
  end
end

--- Adds one protocol tree.
---@param writer pidflo.Writer
---@param reading pidflo.Reading
---@param line string Its summary
function tree.add(writer, reading, line)
  local root = writer:begin(reading, line)
  local top = setmetatable({ writer = writer, item = root, prefix = "", path = "" }, Branch)
  writer:add(root, "carrier", reading.message.carrier, nil, true)
  if reading.message.is_cut then
    writer:expert(root, "incomplete", "The capture lacks the end of this message")
  end
  -- First, because a full frame takes no more.
  add_findings(top, reading)
  for _, exchange in ipairs(reading.exchanges or {}) do
    add_exchange(writer, root, exchange, reading.message)
  end
  local selected = reading.documents[1] and core.select(reading.documents[1])
  for _, document in ipairs(reading.documents) do
    add_document(top, document, selected, reading.is_xml)
  end
end

return tree
