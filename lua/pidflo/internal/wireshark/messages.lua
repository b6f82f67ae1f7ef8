--- Finds the messages in a frame that may hold a location, from what Wireshark has dissected.
---
--- Only the start of a protocol's item can be trusted. Its length is corrected only while the tree
--- is shown, and asking for its value throws if it is cut short.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"

local messages = {}

---@class pidflo.Message
---@field carrier "sip"|"http"|"xml"|"dhcp"|"dhcpv6"|"lldp"
---@field text string What to decode
---@field source userdata The Tvb that holds it: the frame, or data reassembled or decompressed
---@field offset integer Where it starts there
---@field length integer
---@field lead? integer So many bytes at the start of `text` are not in `source`
---@field is_cut? boolean The capture lacks its end
---@field content_type? string

---@alias pidflo.Found table<string, userdata[]> The FieldInfos of a frame, by name

local WANTED = {
  "udp.payload", "sip", "sip.msg_body", "http.content_type", "http.file_data", "xml", "media",
  "dhcp", "dhcpv6", "lldp",
}
local UDP_HEADER, UDP_LENGTH_AT = 8, 4

---@param carrier string
---@param item userdata The FieldInfo where it starts
---@param stop? integer By default, where the item ends
---@return pidflo.Message
local function message_at(carrier, item, stop)
  local source, offset = item.source, item.offset
  local captured = source:len()
  offset, stop = math.min(offset, captured), math.min(stop or offset + item.len, captured)
  local length = math.max(stop - offset, 0)
  return {
    carrier = carrier, source = source, offset = offset, length = length,
    -- One byte over the limit is enough to be refused.
    text = length > 0 and source:raw(offset, math.min(length, core.default_max_size + 1)) or "",
    is_cut = stop == captured and source:reported_len() > captured,
  }
end

--- The first of the items that starts in this part of the source.
---@param list userdata[]
---@param source userdata
---@param from integer
---@param to integer
---@return userdata?
local function first_within(list, source, from, to)
  for _, item in ipairs(list) do
    if item.offset >= from and item.offset <= to and item.source == source then return item end
  end
end

--- The message, if it fills a UDP datagram.
---@param carrier string
---@param item userdata
---@param found pidflo.Found
---@return pidflo.Message?
local function datagram(carrier, item, found)
  local payload = first_within(found["udp.payload"], item.source, item.offset, item.offset)
  if not payload then return nil end
  local message = message_at(carrier, payload)
  -- An ICMP error quotes only the start of a datagram, in a frame that is whole.
  local length_at = payload.offset - UDP_HEADER + UDP_LENGTH_AT
  message.is_cut = length_at >= 0
    and message.source:range(length_at, 2):uint() > UDP_HEADER + message.length
  return message
end

--- The headers of a SIP message before the body that Wireshark has decompressed.
---@param message pidflo.Message
---@param inflated userdata[] The first is taken if the message is compressed
---@return pidflo.Message
local function decompressed(message, inflated)
  if not inflated[1] then return message end
  local head, is_compressed = {}, false
  for _, field in ipairs(core.headers(message.text)) do
    if field.name == "content-encoding" then
      is_compressed = ascii.lower(field.value) ~= "identity"
    elseif field.name ~= "content-length" then
      head[#head + 1] = field.name .. ": " .. field.value .. "\r\n"
    end
  end
  if not is_compressed then return message end
  local whole, lead = message_at("sip", table.remove(inflated, 1)), table.concat(head) .. "\r\n"
  whole.text, whole.lead, whole.is_cut = lead .. whole.text, #lead, message.is_cut
  return whole
end

---@param found pidflo.Found
---@param list pidflo.Message[]
local function add_sip(found, list)
  local bodies, inflated = {}, {}
  for _, body in ipairs(found["sip.msg_body"]) do
    table.insert(body.offset == 0 and inflated or bodies, body)
  end
  local last
  for i, item in ipairs(found.sip) do
    local source, offset = item.source, item.offset
    local message = datagram("sip", item, found)
    -- Wireshark also lists a message inside a body, and what follows a wrong Content-Length.
    local is_inside = last and offset > last.offset and offset < last.offset + last.length
      and source == last.source
    if not message and not is_inside then
      local following = first_within({ found.sip[i + 1] }, source, offset + 1, math.huge)
      local stop = following and following.offset or offset + item.len
      local body = first_within(bodies, source, offset, stop)
      message = message_at("sip", item, body and body.offset + body.len or stop)
    end
    if message then list[#list + 1], last = decompressed(message, inflated), message end
  end
end

--- The Content-Type among the headers that end where the body starts.
---@param types userdata[]
---@param body pidflo.Message
---@return userdata?
local function type_before(types, body)
  local header
  for _, item in ipairs(types) do
    if item.offset < body.offset and item.source == body.source then header = item end
  end
  local rest = header and body.source:raw(header.offset, body.offset - header.offset)
  return rest and not rest:find("\n\r?\n.") and header or nil
end

---@param found pidflo.Found
---@param list pidflo.Message[]
local function add_http(found, list)
  local types, bodies = found["http.content_type"], found["http.file_data"]
  for i, body in ipairs(bodies) do
    local message = message_at("http", body)
    -- A body that was chunked or compressed is a source of its own. In doubt, it gets no type.
    local header = message.offset == 0 and #types == #bodies and types[i]
      or type_before(types, message)
    message.content_type = header and header.value
    list[#list + 1] = message
  end
end

---@param found pidflo.Found
---@return pidflo.Message[]
local function list_messages(found)
  local list = {}
  add_sip(found, list)
  add_http(found, list)
  -- XML that came some other way, such as HTTP/2 or MSRP.
  for _, name in ipairs(list[1] and {} or { "xml", "media" }) do
    for _, item in ipairs(found[name]) do
      list[#list + 1] = message_at("xml", item)
    end
  end
  for _, item in ipairs(found.dhcp) do
    list[#list + 1] = datagram("dhcp", item, found) or message_at("dhcp", item)
  end
  -- Those after the first are inside it.
  local outermost = found.dhcpv6[1]
  if outermost then
    list[#list + 1] = datagram("dhcpv6", outermost, found) or message_at("dhcpv6", outermost)
  end
  for _, item in ipairs(found.lldp) do
    list[#list + 1] = message_at("lldp", item, math.huge)
  end
  return list
end

--- Must be called while plugins load, because Wireshark makes no extractor later.
---@return fun(): pidflo.Message[] find For the frame that is being dissected
function messages.finder()
  local extractors = {}
  for _, name in ipairs(WANTED) do
    extractors[name] = Field.new(name)
  end
  return function()
    local found = {}
    for name, extract in pairs(extractors) do
      found[name] = { extract() }
    end
    return list_messages(found)
  end
end

return messages
