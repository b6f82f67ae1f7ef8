--- Finds the numbers of a shape's positions in its XML. They are matched by value, because the
--- reader may have left out a repeated point or an axis.
local core = require "pidflo.internal.core"
local outline = require "pidflo.internal.wireshark.outline"

local HOLDS_POSITIONS = { pos = true, poslist = true, coordinates = true }

---@param element pidflo.Element
---@param holders pidflo.Element[]
---@return pidflo.Element[]
local function list_holders(element, holders)
  for _, child in ipairs(element) do
    if HOLDS_POSITIONS[child.name] then
      holders[#holders + 1] = child
    else
      list_holders(child, holders)
    end
  end
  return holders
end

--- The words of each point, if this way to read the holders gives them all.
---@param holders pidflo.Element[]
---@param points pidflo.Point[]
---@param separators string Without a comma among them, that is a decimal point
---@param stride integer Numbers to a position
---@return pidflo.Extent[][]?
local function match(holders, points, separators, stride)
  local by_value, found = {}, {}
  for _, holder in ipairs(holders) do
    local words = outline.words(outline.content(holder), separators)
    if #words % stride ~= 0 then return nil end
    for at = 1, #words, stride do
      local first = core.parse_number((words[at].word:gsub(",", ".")))
      local second = core.parse_number((words[at + 1].word:gsub(",", ".")))
      if not (first and second) then return nil end
      local row = by_value[first] or {}
      by_value[first] = row
      row[second] = row[second]
        or { words[at], words[at + 1], stride == 3 and words[at + 2] or nil }
    end
  end
  for i, point in ipairs(points) do
    found[i] = (by_value[point.x or point.lat] or {})[point.y or point.lon]
    if not found[i] then return nil end
  end
  return found
end

--- Gives the extent of all the positions, and those of each point's axes if they can be told apart.
---@param element pidflo.Element The shape's
---@param points pidflo.Point[]
---@return pidflo.Extent
---@return pidflo.Extent[][]?
return function(element, points)
  local holders = list_holders(element, {})
  if not holders[1] then holders[1] = element end
  local all =
    { from = outline.content(holders[1]).from, to = outline.content(holders[#holders]).to }
  local axes = (points[1].alt or points[1].z) and 3 or 2
  for _, separators in ipairs { ",;", ";" } do
    local found = match(holders, points, separators, axes)
      or match(holders, points, separators, 5 - axes)
    if found then return all, found end
  end
  return all
end
