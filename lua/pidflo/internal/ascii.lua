--- String helpers that ignore the locale, and take linear time on any input.
local core = require "pidflo.core"

local ascii = {}

---@type fun(text: string): string
ascii.lower = core.lower

---@type fun(text: string): string
ascii.trim = core.trim

---@param text string
---@return string
function ascii.without_bom(text)
  return text:sub(1, 3) == "\239\187\191" and text:sub(4) or text
end

---@param pair string Two hexadecimal digits
---@return string
function ascii.byte_from_hex(pair)
  return string.char(tonumber(pair, 16))
end

return ascii
