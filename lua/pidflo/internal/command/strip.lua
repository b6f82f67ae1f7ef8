--- pidflo strip [MESSAGE]
local console = require "pidflo.internal.command.console"
local sip = require "pidflo.sip"

---@type pidflo.Command
local strip = { is_filter = true }

function strip.run(_, input)
  local edited, _, refusals = sip.strip(input.bytes)
  return console.write_edited(input, edited, refusals)
end

return strip
