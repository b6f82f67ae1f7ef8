--- Puts items into Wireshark's tree: a typed value, a label of our own, and the bytes to highlight.
local core = require "pidflo.internal.core"
local fields = require "pidflo.internal.wireshark.fields"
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

---@alias pidflo.Extent { from: integer, to: integer } Offsets in a message's text; `to` is excluded

---@class pidflo.Writer
---@field private registry pidflo.Registry
---@field private room integer
---@field private reading pidflo.Reading
---@field private root userdata
---@field private extents table<string, pidflo.Extent>
local Writer = {}
Writer.__index = Writer

--- A writer serves one frame.
---@param registry pidflo.Registry
---@return pidflo.Writer
function items.writer(registry)
  return setmetatable({ registry = registry, room = MOST_ITEMS }, Writer)
end

--- By path. A table without a span of its own reaches from its first field to its last.
---@param reading pidflo.Reading
---@return table<string, pidflo.Extent>
local function extents_of(reading)
  local extents, document = {}, reading.documents[1]
  for _, span in ipairs(document and document.spans or {}) do
    local from, path = reading.shift + span.offset, span.path
    while path do
      local extent = extents[path] or { from = from, to = from }
      extent.from, extent.to = math.min(extent.from, from), math.max(extent.to, from + span.length)
      extents[path], path = extent, path:match("^(.+)[.%[]")
    end
  end
  return extents
end

--- An empty range, where there are no bytes to show.
---@private
---@param where? string|pidflo.Extent
---@return userdata
function Writer:range(where)
  local message, extent = self.reading.message, self.extents[where] or where
  if type(extent) ~= "table" then return message.source:range(message.offset, 0) end
  local function clamp(offset)
    return math.max(0, math.min(offset - (message.lead or 0), message.length))
  end
  local from, to = clamp(extent.from), clamp(extent.to)
  return message.source:range(message.offset + (to > from and from or 0), to - from)
end

---@param path string
---@return pidflo.Extent?
function Writer:extent(path)
  return self.extents[path]
end

--- Starts the tree of a reading.
---@param parent userdata
---@param reading pidflo.Reading
---@param line string
---@return userdata root
function Writer:begin(parent, reading, line)
  self.reading, self.extents = reading, extents_of(reading)
  self.root = parent:add(self.registry.protocol, self:range { from = 0, to = math.huge })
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

--- Adds a field if it has a value. Otherwise, and when the frame is full, gives the parent.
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

  local field = fields[name]
  local typed, text = convert(field, value)
  if typed == nil then return parent end
  local item = parent:add(self.registry.fields[name], self:range(where), typed)
  item:set_text(summary.clip(field.label .. ": " .. text, LONGEST_LABEL))
  if is_computed then item:set_generated() end
  return item
end

return items
