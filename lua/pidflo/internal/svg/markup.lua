--- The pieces of SVG text. Users' text stays text.
local core = require "pidflo.internal.core"

local markup = { INK = "#1f2933", PAPER = "#ffffff", LETTER_WIDTH = 7.4 }

local LINE_LENGTH, MOST_LINES = 78, 6
local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }
local NOT_IN_XML = { ["\239\191\190"] = "\\u{FFFE}", ["\239\191\191"] = "\\u{FFFF}" }

--- Fills each "?" with the next value. Numbers go to a hundredth of a pixel, and past the locale.
---@param template string
---@param ... number|string
---@return string
function markup.fill(template, ...)
  local values, index = { ... }, 0
  return (
    template:gsub("%?", function()
      index = index + 1
      local value = values[index]
      return type(value) == "number" and core.format_number(math.floor(value * 100 + 0.5) / 100)
        or value
    end)
  )
end

---@param x number
---@param y number
---@param content string
---@param anchor? string
---@return string
function markup.text(x, y, content, anchor)
  local escaped = content:gsub('[&<>"]', ENTITIES):gsub("\239\191[\190\191]", NOT_IN_XML)
  local template = '<text x="?" y="?" text-anchor="?">?</text>'
  return markup.fill(template, x, y, anchor or "start", escaped)
end

local CHARACTER = "[^\128-\191][\128-\191]*"

---@param character string
---@return number
local function width_of(character)
  if #character > 2 then return 2 end
  if character:find("[MWmw@%%]") then return 1.8 end
  return (#character == 2 or character:find("[A-Z]")) and 1.3 or 1
end

--- An estimate, in small letters: the viewer picks the font.
---@param content string
---@return number
function markup.width(content)
  local width = 0
  for character in content:gmatch(CHARACTER) do
    width = width + width_of(character)
  end
  return width
end

--- Breaks after a semicolon or a comma, or else at a space.
---@param content string
---@return string[]
function markup.wrap(content)
  local lines, width = { "" }, 0
  for character in content:gmatch(CHARACTER) do
    if width >= LINE_LENGTH then
      if #lines == MOST_LINES then
        lines[#lines] = lines[#lines] .. "..."
        break
      end
      local line = lines[#lines]
      local cut = line:match("^.*; ()", math.floor(#line / 2))
        or line:match("^.*, ()", math.floor(#line / 2))
        or line:match("^.* ()")
        or #line + 1
      lines[#lines], lines[#lines + 1] = line:sub(1, cut - 1), line:sub(cut)
      width = markup.width(lines[#lines])
    end
    lines[#lines] = lines[#lines] .. character
    width = width + width_of(character)
  end
  return lines
end

---@param x number
---@param y number
---@param azimuth number
---@param length number
---@param colour string
---@return string
function markup.arrow(x, y, azimuth, length, colour)
  local template = '<path d="M0 0V?m-4 4l4-10 4 10z" transform="translate(? ?) rotate(?)"'
    .. ' stroke="?" stroke-width="2" stroke-linejoin="round" fill="?"/>'
  return markup.fill(template, 6 - length, x, y, azimuth % 360, colour, colour)
end

---@param x number
---@param y number
---@param style string
---@return string
function markup.swatch(x, y, style)
  return markup.fill('<rect x="?" y="?" width="22" height="14" rx="3" ?/>', x, y, style)
end

---@param ring pidflo.Point[]
---@return string
function markup.points(ring)
  local corners = {}
  for i, point in ipairs(ring) do
    corners[i] = markup.fill("?,?", point.x, point.y)
  end
  return table.concat(corners, " ")
end

return markup
