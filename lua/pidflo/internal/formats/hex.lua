--- Bytes as hexadecimal text.
local ascii = require "pidflo.internal.ascii"

local hex = {}

---@param bytes string
---@return string
function hex.encode(bytes)
  return (bytes:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))
end

--- Takes hex as people paste it: with spaces, colons, commas, dashes, dots, "0x" or "\x", and in
--- the quotes or brackets of a program or a configuration file.
--- A byte that stands alone may have one digit, as dhclient prints them.
---@param text string
---@return string? bytes Nil if the text is not hex
function hex.decode(text)
  -- A byte-order mark, and the no-break spaces of a web page.
  text = ascii.without_bom(text):gsub("\194\160", " ")
  text = text:gsub("\\x", " "):gsub("%f[0-9A-Za-z]0[xX]", " ")
  if text:find("[^0-9A-Fa-f \t\r\n:;,.%-\"'{}%[%]]") then return nil end
  local groups, widest, odd = {}, 0, false
  for group in text:gmatch("[0-9A-Fa-f]+") do
    widest, odd = math.max(widest, #group), odd or #group % 2 == 1
    groups[#groups + 1] = #group == 1 and "0" .. group or group
  end
  if widest == 0 or (odd and widest > 2) then return nil end
  return (table.concat(groups):gsub("..", ascii.byte_from_hex))
end

return hex
