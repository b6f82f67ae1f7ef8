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

local protocol

--- Adds the protocol "pidflo". Call it while Wireshark loads its plugins; again, it does nothing.
function wireshark.register()
  if not Proto then error("pidflo.wireshark runs only inside Wireshark or tshark", 2) end
  if protocol then return end
  protocol = Proto("pidflo", "Location Object")
  local registry, find_messages = items.register(protocol), messages.finder()

  function protocol.dissector(frame, pinfo, root)
    local writer, count = items.writer(registry), 0
    for _, message in ipairs(find_messages()) do
      for _, reading in ipairs(decode(message)) do
        local line = summary.reading(reading)
        tree.add(writer, root, reading, line)
        count = count + 1
        if count <= MOST_SUMMARIES then pinfo.cols.info:append(" [Location: " .. line .. "]") end
      end
    end
    -- Zero declines the frame, so that we are not counted among its layers.
    return count > 0 and frame:len() or 0
  end

  -- A postdissector replaces none of Wireshark's own, and still runs after one of them gives up.
  register_postdissector(protocol)
end

return wireshark
