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

---@param parts pidflo.Part[]
---@param path string Of the list
---@param losses pidflo.Finding[]
---@return pidflo.Finding[] losses
local function add_lost(parts, path, losses)
  for i, part in ipairs(parts) do
    local place, media = ("%s[%d]"):format(path, i), part.content_type
    if holds_location(part) then
      local inner = media:lower():find("^multipart/")
        and pidflo.mime.parts(part.body, { content_type = media })
      add_lost(inner or {}, place, losses)
    elseif part.body:find("%S") then
      losses[#losses + 1] = {
        severity = "warning",
        code = "not-carried",
        ref = "RFC 2046 5.1",
        path = place,
        message = ('the part of type "%s" gave no location, and is left out'):format(media),
      }
    end
  end
  return losses
end

--- The parts of a SIP message or a MIME body that its document does not have, nor any output.
---@param bytes string
---@return pidflo.Finding[]
local function lost_parts(bytes)
  -- Headers and boundaries are ASCII, so UTF-16 shows them once its NULs are gone.
  if bytes:find("^\255\254") or bytes:find("^\254\255") then bytes = bytes:sub(3):gsub("%z", "") end
  local parts = pidflo.sip.parts(bytes)
  if not parts then
    parts = pidflo.mime.parts(bytes) or {}
    if #parts == 1 and parts[1].content_type == "text/plain" then return {} end -- It is no MIME.
  end
  return add_lost(parts, "parts", {})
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
