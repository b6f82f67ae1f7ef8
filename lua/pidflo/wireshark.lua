--- The dissector for Wireshark and tshark. See docs/wireshark.md.
local decode = require "pidflo.internal.wireshark.decode"
local items = require "pidflo.internal.wireshark.items"
local messages = require "pidflo.internal.wireshark.messages"
local summary = require "pidflo.internal.wireshark.summary"
local tree = require "pidflo.internal.wireshark.tree"

---@class pidflo.wireshark
local wireshark = {}

--- More would push the rest of the Info column past its limit.
local MOST_SUMMARIES = 4
--- A shorter message is too short for the note that there is too much to show.
local LONGEST_PLAIN_MESSAGE = 4000

--- Whether Wireshark has any use for a tree: it is on show, a filter or a column asks for one of
--- our fields, or it may hold expert info.
---@param registry pidflo.Registry
---@param root userdata
---@param reading pidflo.Reading
---@return boolean
local function needs_tree(registry, root, reading)
  return reading.findings[1] ~= nil or reading.exchanges ~= nil or reading.message.is_cut
    or reading.message.length > LONGEST_PLAIN_MESSAGE
    or root:referenced(registry.protocol.dissector)
end

---@param registry pidflo.Registry
---@param found pidflo.Message[]
---@param pinfo userdata
---@param root userdata
---@return boolean has_location
local function dissect(registry, found, pinfo, root)
  local writer, count = nil, 0
  for _, message in ipairs(found) do
    for _, reading in ipairs(decode(message)) do
      local lines = summary.reading(reading)
      if needs_tree(registry, root, reading) then
        writer = writer or items.writer(registry, root)
        tree.add(writer, reading, lines[#lines].text)
      end
      count = count + 1
      for i = math.max(1, #lines - MOST_SUMMARIES + 1), count <= MOST_SUMMARIES and #lines or 0 do
        pinfo.cols.info:append((" [%s: %s]"):format(lines[i].title, lines[i].text))
      end
    end
  end
  return count > 0
end

local protocol

--- Adds the protocol "pidflo". Call it while Wireshark loads its plugins; again, it does nothing.
function wireshark.register()
  if not Proto then error("pidflo.wireshark runs only inside Wireshark or tshark", 2) end
  if protocol then return end
  protocol = Proto("pidflo", "Location Object")
  local registry = items.register(protocol)
  protocol.dissector = messages.dissector(function(found, pinfo, root)
    return dissect(registry, found, pinfo, root)
  end)

  -- A postdissector replaces none of Wireshark's own, and still runs after one of them gives up.
  register_postdissector(protocol)
end

return wireshark
