--- The image of a floor plan, as a part of the SVG text.
local markup = require "pidflo.internal.svg.markup"

local embed = {}

local DIGITS = {}
for digit in ("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"):gmatch(".") do
  DIGITS[#DIGITS + 1] = digit
end

---@param bytes string
---@return string
local function base64(bytes)
  local padding, floor = -#bytes % 3, math.floor
  local digits = (bytes .. ("\0"):rep(padding)):gsub("...", function(three)
    local a, b, c = three:byte(1, 3)
    return DIGITS[floor(a / 4) + 1]
      .. DIGITS[a % 4 * 16 + floor(b / 16) + 1]
      .. DIGITS[b % 16 * 4 + floor(c / 64) + 1]
      .. DIGITS[c % 64 + 1]
  end)
  return digits:sub(1, #digits - padding) .. ("="):rep(padding)
end

--- How each orientation of Exif turns the stored pixels about their middle.
local TURNS = {
  "1 0 0 1", "-1 0 0 1", "-1 0 0 -1", "1 0 0 -1", "0 1 1 0", "0 1 -1 0", "0 -1 -1 0", "0 -1 1 0",
}
local IMAGE = '<g class="plan"><image x="?" y="?" width="?" height="?" transform="matrix(? ? ?)"'
  .. ' preserveAspectRatio="none" href="data:?;base64,?"/></g>'

---@param box pidflo.Box Where it goes
---@param image pidflo.Image
---@return string
function embed.image(box, image)
  local width, height = box.right - box.left, box.bottom - box.top
  local x, y = box.left + width / 2, box.top + height / 2
  if image.orientation > 4 then
    width, height = height, width
  end
  local turn, data = TURNS[image.orientation], base64(image.bytes)
  return markup.fill(IMAGE, -width / 2, -height / 2, width, height, turn, x, y, image.type, data)
end

return embed
