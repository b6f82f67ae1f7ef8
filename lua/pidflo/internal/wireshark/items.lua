--- Puts items into Wireshark's tree: a typed value, a label of our own, and the bytes to highlight.
local core = require "pidflo.internal.core"
local extents = require "pidflo.internal.wireshark.extents"
local fields = require "pidflo.internal.wireshark.fields"
local sheets = require "pidflo.internal.wireshark.sheets"
local summary = require "pidflo.internal.wireshark.summary"

local items = {}

--- Wireshark cuts a label at 240 bytes, even inside a character.
local LONGEST_LABEL = 230
--- For one frame. At a million, Wireshark throws.
local MOST_ITEMS = 50000

---@class pidflo.Registry
---@field protocol userdata
---@field fields table<string, userdata>
---@field experts table<"error"|"warning"|"incomplete", userdata>

---@param protocol userdata
---@return pidflo.Registry
function items.register(protocol)
  local registry = { protocol = protocol, fields = {}, experts = {} }
  local field_list, expert_list = {}, {}
  for i, field in ipairs(fields) do
    local display = field.type == "absolute_time" and base.UTC or nil
    field_list[i] = ProtoField[field.type]("pidflo." .. field.name, field.label, display)
    registry.fields[field.name] = field_list[i]
  end
  for i, kind in ipairs {
    { "error", "The location breaks a rule", expert.group.PROTOCOL, expert.severity.ERROR },
    { "warning", "The location is doubtful", expert.group.PROTOCOL, expert.severity.WARN },
    { "incomplete", "The location is not all shown", expert.group.UNDECODED, expert.severity.NOTE },
  } do
    expert_list[i] = ProtoExpert.new("pidflo." .. kind[1], kind[2], kind[3], kind[4])
    registry.experts[kind[1]] = expert_list[i]
  end
  protocol.fields, protocol.experts = field_list, expert_list
  return registry
end

--- Offsets in a message's text, or in the copy that the sheet has.
---@class pidflo.Extent
---@field from integer
---@field to integer Excluded
---@field sheet? pidflo.Sheet

---@class pidflo.Writer
---@field private registry pidflo.Registry
---@field private room integer
---@field private reading pidflo.Reading
---@field private frame userdata
---@field private is_visible boolean
---@field private root userdata
---@field private covered table<userdata, pidflo.Extent> By item
---@field private document? pidflo.Document
---@field private extents table<pidflo.Document, pidflo.Extents>
local Writer = {}
Writer.__index = Writer

--- A writer serves one frame.
---@param registry pidflo.Registry
---@param frame userdata The root of the frame's tree
---@return pidflo.Writer
function items.writer(registry, frame)
  return setmetatable(
    { registry = registry, frame = frame, is_visible = frame.visible, room = MOST_ITEMS }, Writer)
end

--- Paths are in this document from now on.
---@param document pidflo.Document?
function Writer:turn_to(document)
  self.document = document
end

--- They are looked for only once a field needs them.
---@param path string
---@return pidflo.Extent?
function Writer:extent(path)
  local reading, document = self.reading, self.document
  if not document then return nil end
  if not self.extents[document] then
    self.extents = reading.is_xml and extents.of_xml(reading.documents, reading.message)
      or { [document] = extents.of_binary(document, reading.shift) }
  end
  return self.extents[document][path]
end

--- An empty range, where there are no bytes to show.
---@private
---@param extent? pidflo.Extent
---@return userdata
function Writer:range(extent)
  local message = self.reading.message
  if not extent then return message.source:range(message.offset, 0) end
  local sheet = extent.sheet
  if sheet and sheet.copy then
    sheet.source = sheet.source or ByteArray.new(sheet.copy, true):tvb("Decoded XML")
    return sheet.source:range(extent.to > extent.from and extent.from or 0, extent.to - extent.from)
  end
  local lead, length = message.lead or 0, message.length
  local from = math.max(0, math.min(extent.from - lead, length))
  local to = math.max(0, math.min(extent.to - lead, length))
  return message.source:range(message.offset + (to > from and from or 0), to - from)
end

--- Starts the tree of a reading.
---@param reading pidflo.Reading
---@param line string
---@return userdata root
function Writer:begin(reading, line)
  self.reading, self.extents, self.covered = reading, {}, {}
  self:turn_to(reading.documents[1])
  local sheet = sheets.first_copy(reading)
  local whole = { from = 0, to = sheet and #sheet.copy or math.huge, sheet = sheet }
  self.root = self.frame:add(self.registry.protocol, self:range(whole))
  self.root:set_text(summary.clip("Location Object: " .. line, LONGEST_LABEL))
  -- A click on a byte selects the last item that covers it, unless that is generated.
  self.root:set_generated()
  return self.root
end

---@param item userdata
---@param kind "error"|"warning"|"incomplete"
---@param text string Already escaped
function Writer:expert(item, kind, text)
  if self.room > 0 then
    item:add_proto_expert_info(self.registry.experts[kind], summary.clip(text, LONGEST_LABEL - 40))
  end
end

--- The value as Wireshark takes it, and as we show it. Its own labels follow the locale.
---@param field pidflo.FieldInfo
---@param value any
---@return any value
---@return string text
local function convert(field, value)
  if field.type == "bool" then return value, value and "yes" or "no" end
  if field.type == "string" then return value, core.escape(value:sub(1, 2 * LONGEST_LABEL)) end
  if field.type ~= "absolute_time" then
    return value, core.format_number(value) .. (field.unit or "")
  end
  local seconds = core.time(value)
  local whole = seconds and math.floor(seconds)
  -- A double holds the present time to a microsecond.
  local microseconds = seconds and math.min(math.floor((seconds - whole) * 1e6 + 0.5), 999999)
  return seconds and NSTime.new(whole, microseconds * 1000), core.escape(value)
end

--- Adds a field if it has a value, and is on show or asked for. Otherwise, and when the frame is
--- full, gives the parent.
---@param parent userdata
---@param name string
---@param value any
---@param where? string|pidflo.Extent A path in the document, or bytes
---@param is_computed? boolean It is not in the packet
---@return userdata item
function Writer:add(parent, name, value, where, is_computed)
  if value == nil or self.room <= 0 then return parent end
  if self.room == 1 then
    self:expert(self.root, "incomplete", ("Only %d fields of a frame are shown"):format(MOST_ITEMS))
  end
  self.room = self.room - 1

  local field, registered = fields[name], self.registry.fields[name]
  if not (self.is_visible or self.frame:referenced(registered)) then return parent end
  local typed, text = convert(field, value)
  if typed == nil then return parent end
  if type(where) == "string" then where = self:extent(where) end
  -- PDML misplaces an item that starts before its parent, and no bytes are better than wrong ones.
  local around = self.covered[parent]
  if where and around and where.from < around.from then where = nil end
  local item = parent:add(registered, self:range(where), typed)
  self.covered[item] = where
  item:set_text(summary.clip(field.label .. ": " .. text, LONGEST_LABEL))
  if is_computed then item:set_generated() end
  return item
end

return items
