--- The text in which the XML of a part can be pointed at. That is the message itself, unless the
--- part was in base64, UTF-16 or the like: then it is the decoded copy that was read.
local outline = require "pidflo.internal.wireshark.outline"

local sheets = {}

---@class pidflo.Sheet
---@field root? pidflo.Element
---@field by_offset table<integer, pidflo.Element>
---@field copy? string
---@field source? userdata The Tvb of the copy, once a field has needed it

---@alias pidflo.Part { offset: integer, length: integer, copy?: string }

--- Also gives what to add to an offset that the core has counted in this part.
---@param message pidflo.Message
---@param part pidflo.Part
---@return pidflo.Sheet
---@return integer shift
function sheets.of(message, part)
  local copy, from, to, shift = part.copy, part.offset, part.offset + part.length, 0
  -- Such a copy has only gained a declaration of its charset.
  if copy and copy:sub(-part.length) == message.text:sub(from + 1, to) then
    copy, shift = nil, to - #copy
  end
  message.sheets = message.sheets or {}
  local sheet = message.sheets[copy or from]
  if not sheet then
    sheet = { copy = copy }
    sheet.root, sheet.by_offset = outline.read(copy or message.text,
      copy and { from = 0, to = #copy } or { from = from, to = to })
    message.sheets[copy or from] = sheet
  end
  return sheet, shift
end

--- The sheet of the first part that was read from a copy.
---@param reading pidflo.Reading
---@return pidflo.Sheet?
function sheets.first_copy(reading)
  local parts = {}
  for i, exchange in ipairs(reading.exchanges or {}) do
    parts[i] = exchange.part
  end
  for _, document in ipairs(reading.documents) do
    parts[#parts + 1] = document.spans and document.spans[#document.spans]
  end
  for _, part in ipairs(parts) do
    local sheet = part.copy and sheets.of(reading.message, part)
    if sheet and sheet.copy then return sheet end
  end
end

return sheets
