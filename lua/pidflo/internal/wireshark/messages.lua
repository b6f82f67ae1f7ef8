--- Finds the messages in a frame that may hold a location, from what Wireshark has dissected.
---
--- Only the start of a protocol's item can be trusted. Its length is corrected only while the tree
--- is shown, and asking for its value throws if it is cut short.
local ascii = require "pidflo.internal.ascii"
local core = require "pidflo.internal.core"
local measure_datagram = require "pidflo.internal.wireshark.datagram"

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
---@field sheets? table<integer|string, pidflo.Sheet> By their offset, or their copy

--- Each gives the FieldInfos of its name in the frame that is being dissected.
---@alias pidflo.Extractors table<string, fun(): userdata...>

local WANTED = {
  "sip", "sip.msg_body", "http.content_type", "http.file_data", "xml", "media", "dhcp", "dhcpv6",
  "lldp",
}
local NONE = {}

---@param first userdata?
---@param ... userdata
---@return userdata[] list Shared if it is empty
local function listed(first, ...)
  return first and { first, ... } or NONE
end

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
    local offset = item.offset
    if offset >= from and offset <= to and item.source == source then return item end
  end
end

--- The message, if it fills a UDP datagram.
---@param carrier string
---@param item userdata
---@param pinfo userdata
---@return pidflo.Message?
local function datagram(carrier, item, pinfo)
  local offset = item.offset
  local length, room = measure_datagram(item.source, offset, pinfo)
  if not length then return nil end
  -- Wireshark ends its item where Content-Length or UDP says, and either may say too little.
  local may_go_on = carrier == "sip" or room and room > length
  local message =
    message_at(carrier, item, offset + math.max(may_go_on and (room or length) or 0, item.len))
  -- An ICMP error quotes only the start of a datagram, in a frame that is whole.
  message.is_cut = length > message.length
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

--- A SIP message that does not fill a datagram, unless it is part of the one before.
---@param item userdata
---@param next_item userdata?
---@param bodies userdata[]
---@param last pidflo.Message?
---@return pidflo.Message?
local function streamed(item, next_item, bodies, last)
  local source, offset = item.source, item.offset
  -- Wireshark also lists a message inside a body, and what follows a wrong Content-Length.
  local is_inside = last and offset > last.offset and offset < last.offset + last.length
    and source == last.source
  if is_inside then return nil end
  local following = first_within({ next_item }, source, offset + 1, math.huge)
  local stop = following and following.offset or offset + item.len
  local body = first_within(bodies, source, offset, stop)
  return message_at("sip", item, body and body.offset + body.len or stop)
end

---@param extract pidflo.Extractors
---@param pinfo userdata
---@param list pidflo.Message[]
local function add_sip(extract, pinfo, list)
  local items, bodies, inflated = listed(extract.sip()), {}, {}
  for _, body in ipairs(listed(extract["sip.msg_body"]())) do
    table.insert(body.offset == 0 and inflated or bodies, body)
  end
  local last
  for i, item in ipairs(items) do
    local message = datagram("sip", item, pinfo) or streamed(item, items[i + 1], bodies, last)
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

---@param extract pidflo.Extractors
---@param list pidflo.Message[]
local function add_http(extract, list)
  local bodies = listed(extract["http.file_data"]())
  local types = bodies[1] and listed(extract["http.content_type"]())
  for i, body in ipairs(bodies) do
    local message = message_at("http", body)
    -- A body that was chunked or compressed is a source of its own. In doubt, it gets no type.
    local header = message.offset == 0 and #types == #bodies and types[i]
      or type_before(types, message)
    message.content_type = header and header.value
    list[#list + 1] = message
  end
end

---@param extract pidflo.Extractors
---@param pinfo userdata
---@return pidflo.Message[]
local function list_messages(extract, pinfo)
  local list = {}
  add_sip(extract, pinfo, list)
  add_http(extract, list)
  -- XML that came some other way, such as HTTP/2 or MSRP.
  for _, name in ipairs(list[1] and NONE or { "xml", "media" }) do
    for _, item in ipairs(listed(extract[name]())) do
      list[#list + 1] = message_at("xml", item)
    end
  end
  for _, item in ipairs(listed(extract.dhcp())) do
    list[#list + 1] = datagram("dhcp", item, pinfo) or message_at("dhcp", item)
  end
  -- Those after the first are inside it.
  local outermost = extract.dhcpv6()
  if outermost then
    list[#list + 1] = datagram("dhcpv6", outermost, pinfo) or message_at("dhcpv6", outermost)
  end
  for _, item in ipairs(listed(extract.lldp())) do
    list[#list + 1] = message_at("lldp", item, math.huge)
  end
  return list
end

--- Most SIP has no location, and one look at its bytes costs less than finding where it ends.
---@param item userdata
---@param another userdata?
---@return boolean
local function is_plain_sip(item, another)
  if another then return false end
  local source, offset = item.source, item.offset
  return offset < source:len() and not core.hints_at_location(source:raw(offset))
end

--- Must be called while plugins load, because Wireshark makes no extractor later.
---@param dissect fun(found: pidflo.Message[], pinfo: userdata, root: userdata): boolean
---@return fun(frame: userdata, pinfo: userdata, root: userdata): integer dissector
function messages.dissector(dissect)
  local extract = {}
  for _, name in ipairs(WANTED) do
    extract[name] = Field.new(name)
  end
  local sip, body, xml, media = extract.sip, extract["http.file_data"], extract.xml, extract.media
  local dhcp, dhcpv6, lldp = extract.dhcp, extract.dhcpv6, extract.lldp
  -- Every frame pays for seven of these calls, so the metamethod is looked up once.
  local items = debug.getmetatable(sip).__call
  return function(frame, pinfo, root)
    if not (items(body) or items(dhcp) or items(dhcpv6) or items(lldp)) then
      local first, second = items(sip)
      -- Zero declines the frame, so that we are not counted among its layers.
      if not (first or items(xml) or items(media)) then return 0 end
      if first and is_plain_sip(first, second) then return 0 end
    end
    return dissect(list_messages(extract, pinfo), pinfo, root) and frame:len() or 0
  end
end

return messages
