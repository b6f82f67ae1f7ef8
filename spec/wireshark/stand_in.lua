--- Just enough of Wireshark's objects to lay out a message on any Lua.
local decode = require "pidflo.internal.wireshark.decode"
local items = require "pidflo.internal.wireshark.items"
local summary = require "pidflo.internal.wireshark.summary"
local tree = require "pidflo.internal.wireshark.tree"

local stand_in = {}

local function nothing() end

--- A range is its bytes. As in Wireshark, one that leaves the Tvb is an error.
function stand_in.tvb(bytes)
  local function range(_, offset, length)
    assert(offset >= 0 and length >= 0 and offset + length <= #bytes, "out of bounds")
    return bytes:sub(offset + 1, offset + length)
  end
  return { range = range, raw = range, len = function() return #bytes end }
end

--- Gives { bytes, values, info, copies }. The first two hold a list for each field's name.
function stand_in.dissect(carrier, text, content_type)
  local shown = { bytes = {}, values = {}, info = {}, copies = 0 }
  local function add(parent, name, bytes, value)
    shown.bytes[name], shown.values[name] = shown.bytes[name] or {}, shown.values[name] or {}
    table.insert(shown.bytes[name], bytes)
    shown.values[name][#shown.bytes[name]] = value
    return setmetatable({}, { __index = parent })
  end
  local item = {
    visible = true, add = add, set_text = nothing, set_generated = nothing,
    add_proto_expert_info = nothing,
  }
  local function new_array(bytes)
    shown.copies = shown.copies + 1
    return { tvb = function() return stand_in.tvb(bytes) end }
  end
  rawset(_G, "ByteArray", { new = new_array })
  rawset(_G, "NSTime", { new = function(seconds) return seconds end })

  local names = setmetatable({}, { __index = function(_, name) return name end })
  local writer = items.writer({ protocol = "pidflo", fields = names, experts = names }, item)
  for _, reading in ipairs(decode {
    carrier = carrier, text = text, source = stand_in.tvb(text), offset = 0, length = #text,
    content_type = content_type,
  }) do
    for _, line in ipairs(summary.reading(reading)) do
      table.insert(shown.info, line.title .. ": " .. line.text)
    end
    tree.add(writer, reading, "")
  end
  rawset(_G, "ByteArray", nil)
  rawset(_G, "NSTime", nil)
  return shown
end

function stand_in.sip(body, headers)
  return ("MESSAGE sip:desk@example.org SIP/2.0\r\n%s\r\nContent-Length: %d\r\n\r\n")
    :format(headers, #body) .. body
end

return stand_in
