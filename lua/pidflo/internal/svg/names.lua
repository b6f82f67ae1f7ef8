--- The names of service areas, each in its area and clear of all else.
local View = require "pidflo.internal.svg.view"
local clip = require "pidflo.internal.svg.clip"
local markup = require "pidflo.internal.svg.markup"

local names = {}

local HALF_HEIGHT, GRID, MOST_LABELS = 10, 12, 40

--- Where the borders cross a row, from the left. The part lies between each pair.
---@param part pidflo.Point[][]
---@param y number
---@return number[]
local function crossings(part, y)
  local found = {}
  for _, ring in ipairs(part) do
    local from = ring[#ring]
    for _, to in ipairs(ring) do
      if (from.y < y) ~= (to.y < y) then
        found[#found + 1] = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)
      end
      from = to
    end
  end
  table.sort(found)
  return found
end

--- How far x is from the nearer end of its stretch of the row; 0 outside.
---@param row number[]
---@param x number
---@return number
local function room_in(row, x)
  for i = 1, #row - 1, 2 do
    if x >= row[i] and x <= row[i + 1] then return math.min(x - row[i], row[i + 1] - x) end
  end
  return 0
end

---@alias pidflo.Spot { x: number, y: number, across: number, down: number } A middle and half sizes

---@param taken pidflo.Spot[]
---@param x number
---@param y number
---@param across number
---@param to_beat number The search ends at a gap that is no wider
---@return number gap To the nearest; negative if they overlap
local function clearance(taken, x, y, across, to_beat)
  local least = math.min(x - across, View.WIDTH - x - across, y - 14, View.HEIGHT - y - 14)
  for _, spot in ipairs(taken) do
    local beside = math.abs(x - spot.x) - across - spot.across
    least = math.min(least, math.max(beside, math.abs(y - spot.y) - HALF_HEIGHT - spot.down))
    if least <= to_beat then break end
  end
  return least
end

--- The place in the region that has the most room round a label of this half width.
---@param region pidflo.Region
---@param across number
---@param taken pidflo.Spot[]
---@return pidflo.Spot?
local function find_spot(region, across, taken)
  local best, most = nil, 0
  for _, part in ipairs(region.parts) do
    local rows, box = {}, clip.box_round(part[1])
    for i = 0, box.right - box.left > 2 * across and View.HEIGHT / GRID or 0 do
      rows[i] = crossings(part, i * GRID)
    end
    for i = 1, #rows - 1 do
      for x = GRID, rows[i][1] and View.WIDTH or 0, GRID do
        local room, reach = room_in(rows[i], x) - across, 0
        while room > most and reach < 4 do
          local above, below = rows[i - reach - 1] or {}, rows[i + reach + 1] or {}
          if math.min(room_in(above, x), room_in(below, x)) < across then break end
          reach = reach + 1
        end
        room = math.min(room, reach * GRID)
        if room > most then room = math.min(room, clearance(taken, x, i * GRID, across, most)) end
        if room > most then
          best, most = { x = x, y = i * GRID, across = across, down = HALF_HEIGHT }, room
        end
      end
    end
  end
  return best
end

--- Takes each cell of the grid that the ring runs through.
---@param taken pidflo.Spot[]
---@param ring pidflo.Point[]
local function take_line(taken, ring)
  local from, is_taken = ring[#ring], {}
  for _, to in ipairs(ring) do
    local steps = math.ceil((math.abs(to.x - from.x) + math.abs(to.y - from.y)) * 2 / GRID)
    for step = 1, steps do
      local x, y = from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps
      local cell = math.floor(x * 2 / GRID) * View.HEIGHT + math.floor(y * 2 / GRID)
      if not is_taken[cell] then
        is_taken[cell], taken[#taken + 1] = true, { x = x, y = y, across = 2, down = 1 }
      end
    end
    from = to
  end
end

--- North, the scale bar, and each figure's outline, mark and arrow.
---@param scene pidflo.Scene
---@param view pidflo.View
---@return pidflo.Spot[]
local function occupied(scene, view)
  local taken = {
    { x = View.WIDTH - 34, y = 42, across = 34, down = 36 },
    { x = 120, y = View.HEIGHT - 16, across = 120, down = 14 },
  }
  for _, figure in ipairs(scene.figures) do
    if figure.centre then
      local reach, x, y = figure.heading and 52 or 14, view:pixel(figure.centre)
      taken[#taken + 1] = { x = x, y = y, across = reach, down = reach }
      take_line(taken, clip.ring(view:outline(figure.shape), View.SURROUNDINGS))
    end
  end
  return taken
end

--- A name that does not fit its area is left to the legend.
---@param scene pidflo.Scene
---@param view pidflo.View
---@return string
function names.draw(scene, view)
  local out, taken = { '<g class="names">' }, occupied(scene, view)
  for i = 1, math.min(#scene.regions, MOST_LABELS) do
    local region = scene.regions[i]
    local labels = { region.name }
    if region.chance then table.insert(labels, 1, region.name .. " " .. region.chance) end
    for _, label in ipairs(labels) do
      local spot = find_spot(region, markup.width(label) * markup.LETTER_WIDTH / 2, taken)
      if spot then
        taken[#taken + 1], out[#out + 1] = spot, markup.text(spot.x, spot.y + 4.5, label, "middle")
        break
      end
    end
  end
  return table.concat(out, "\n") .. "</g>"
end

return names
