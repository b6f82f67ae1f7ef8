--- A message in the other formats, each with what it loses.
local formats = require "gateway.formats"
local pidflo = require "pidflo"

local conversions = {}

---@class gateway.Conversion
---@field label string
---@field file? string A name to save it under
---@field text? string
---@field hex? string
---@field losses? pidflo.Finding[]
---@field error? string Instead of `text` or `hex`

---@param bytes string
---@return string
local function to_hex(bytes)
  return (bytes:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))
end

---@param value table
---@param format gateway.Format
---@param losses pidflo.Finding[] The format's own are added
---@return gateway.Conversion
local function convert(value, format, losses)
  local output, message = format.encode(value, { findings = losses })
  if not output then return { label = format.label, error = message } end
  return {
    label = format.label,
    file = "location." .. (format.extension or format.name .. ".bin"),
    text = format.extension and output,
    hex = not format.extension and to_hex(output) or nil,
    losses = losses[1] and losses,
  }
end

---@param part pidflo.Part
---@return boolean
local function holds_location(part)
  local lines = { "Content-Type: " .. part.content_type }
  for name, content in pairs(part.headers) do
    lines[#lines + 1] = name .. ": " .. content
  end
  return pidflo.mime.decode(table.concat(lines, "\r\n") .. "\r\n\r\n" .. part.body) ~= nil
end

--- The parts of a SIP message or a MIME body that its document does not have, nor any output.
---@param bytes string
---@return pidflo.Finding[]
local function lost_parts(bytes)
  local parts, losses = pidflo.sip.parts(bytes), {}
  if not parts then
    parts = pidflo.mime.parts(bytes) or {}
    if #parts == 1 then return losses end -- Any input is a body of one part.
  end
  for i, part in ipairs(parts) do
    if part.body:find("%S") and not holds_location(part) then
      losses[#losses + 1] = {
        severity = "warning",
        code = "not-carried",
        ref = "RFC 2046 5.1",
        path = ("parts[%d]"):format(i),
        message = ('the part of type "%s" gave no location, and is left out')
          :format(part.content_type),
      }
    end
  end
  return losses
end

---@param document pidflo.Document
---@param bytes string What it was read from
---@return gateway.Conversion[]
function conversions.of_document(document, bytes)
  local all, lost = {}, lost_parts(bytes)
  for _, format in ipairs(formats.all) do
    if format.encode then all[#all + 1] = convert(document, format, { unpack(lost) }) end
  end
  return all
end

--- A message of LoST or HELD has two forms: its own, repaired, and its tables.
---@param message table
---@param name "lost"|"held"
---@param label string
---@return gateway.Conversion[]
function conversions.of_message(message, name, label)
  local own = { name = name, label = label, encode = pidflo[name].encode, extension = "xml" }
  return { convert(message, own, {}), convert(message, formats.named.json, {}) }
end

return conversions
