--- Marks to put in a location, and a search for them in every format.
local formats = require "pidflo.internal.formats.registry"
local pidflo = require "pidflo"

local traces = {}

traces.WORD = "Quillwort"
traces.SHAPE =
  { type = "sphere", lat = 47.318642, lon = 9.627531, alt = 1357.9753, radius = 24.68642 }

local MARKS = { traces.WORD, "47.3186", "9.6275", "1357.97", "24.6864" }

local function spell_out(value, words)
  if type(value) ~= "table" then
    words[#words + 1] = tostring(value)
  else
    for _, item in pairs(value) do
      spell_out(item, words)
    end
  end
  return words
end

--- The marks in the tables, in what each format writes, and in what it reads back from that.
---@return string[] found
---@return integer formats How many could write the value
function traces.found(value)
  local words, count, found = spell_out(value, { tostring(value) }), 0, {}
  for name in pairs(formats.named) do
    local codec = name == "xml" and pidflo or pidflo[name]
    local written = codec and codec.encode and codec.encode(value)
    if written then
      count = count + 1
      spell_out(written, words)
      if codec.decode and name ~= "sip" then spell_out(codec.decode(written), words) end
    end
  end
  spell_out(pidflo.lost.encode { type = "findService", locations = value.locations }, words)
  spell_out(pidflo.held.encode { type = "locationResponse", document = value }, words)
  local text = table.concat(words, "\n")
  for _, mark in ipairs(MARKS) do
    if text:find(mark, 1, true) then found[#found + 1] = mark end
  end
  return found, count
end

return traces
