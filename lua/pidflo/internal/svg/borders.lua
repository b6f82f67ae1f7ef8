--- Service areas as SVG: their borders and tints.
local markup = require "pidflo.internal.svg.markup"

local borders = {}

local fill = markup.fill
local TINTS = {
  "#2f9e44", "#7048e8", "#1098ad", "#e0b000", "#d6336c", "#74b816", "#4263eb", "#8d6e63",
}

---@param rank integer The first few get a tint
---@param is_faint? boolean A plan must show through
---@return string
function borders.style(rank, is_faint)
  local opacity = is_faint and 0.1 or 0.16
  return fill('stroke="#3e4c59" fill="?" fill-opacity="?"', TINTS[rank] or "#9aa5b1", opacity)
end

---@param regions pidflo.Region[]
---@return string
function borders.draw(regions)
  local out = { '<g class="areas" fill-rule="evenodd" stroke-linejoin="round">' }
  for i = #regions, 1, -1 do
    for _, part in ipairs(regions[i].parts) do
      local rings = {}
      for j, ring in ipairs(part) do
        rings[j] = "M" .. markup.points(ring) .. "Z"
      end
      out[#out + 1] = fill('<path d="?" ?/>', table.concat(rings), regions[i].style)
    end
  end
  return table.concat(out, "\n") .. "</g>"
end

return borders
