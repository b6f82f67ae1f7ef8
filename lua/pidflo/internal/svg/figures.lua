--- The baseline, the reference and the target, as SVG.
local View = require "pidflo.internal.svg.view"
local clip = require "pidflo.internal.svg.clip"
local core = require "pidflo.internal.core"
local markup = require "pidflo.internal.svg.markup"

local figures = {}

local fill = markup.fill

local STYLES = {
  baseline = 'stroke="#52606d" stroke-dasharray="6 4" fill="#52606d" fill-opacity="0.08"',
  reference = 'stroke="#0b69a3" fill="#0b69a3" fill-opacity="0.15"',
  target = 'stroke="#c2410c" fill="#c2410c" fill-opacity="0.25"',
}
local COLOURS = { baseline = "#52606d", reference = "#0b69a3", target = "#c2410c" }

--- In two halves, because one SVG arc cannot close a circle.
---@param view pidflo.View
---@param band pidflo.Shape
---@param radius number
---@param from number
---@param turn number
---@return string
local function arc(view, band, radius, from, turn)
  local path, r = { fill("? ?", view:pixel(band, radius, from)) }, radius * view.across
  for half = 1, 2 do
    local x, y = view:pixel(band, radius, from + turn * half / 2)
    path[half + 1] = fill("A? ? 0 0 ? ? ?", r, r, turn > 0 and 1 or 0, x, y)
  end
  return table.concat(path)
end

---@param view pidflo.View
---@param shape pidflo.Shape
---@return string? element Open, for its style
local function outline(view, shape)
  if shape.points or view.plan_box and shape.type ~= "point" then
    local ring = clip.ring(view:outline(shape), View.SURROUNDINGS)
    return ring[1] and fill('<polygon points="?"', markup.points(ring))
  elseif shape.type == "arcband" then
    local start, opening = shape.start_angle % 360, shape.opening_angle
    local outer = arc(view, shape, shape.outer_radius, start, opening)
    local inner = arc(view, shape, shape.inner_radius, start + opening, -opening)
    return fill('<path d="M???Z"', outer, opening == 360 and "ZM" or "L", inner)
  elseif shape.type ~= "point" then
    local x, y = view:pixel(shape)
    local across = (shape.radius or shape.semi_minor) * view.across
    local along = (shape.radius or shape.semi_major) * view.across
    local template = '<ellipse rx="?" ry="?" transform="translate(? ?) rotate(?)"'
    return fill(template, across, along, x, y, (shape.orientation or 0) % 360)
  end
end

--- A cross marks the origin, and a dot the target, however small its shape is.
---@param role pidflo.Role
---@param x number
---@param y number
---@return string
local function marker(role, x, y)
  if role == "reference" then
    return fill('<path d="M? ?m-6 0h12m-6-6v12" stroke="?" stroke-width="2"/>', x, y, COLOURS[role])
  end
  return role == "target" and fill('<circle cx="?" cy="?" r="3" fill="?"/>', x, y, COLOURS[role])
    or ""
end

--- A dot in the hole of a band would say that the target is where it cannot be.
---@param view pidflo.View
---@param figure pidflo.Figure
---@return boolean
local function is_marked(view, figure)
  local box = core.bounds(figure.shape)
  local is_tiny = (box.east - box.west + box.north - box.south) * view.across < 24
  return figure.role ~= "target" or is_tiny or core.contains(figure.shape, figure.centre)
end

---@param view pidflo.View
---@param figure pidflo.Figure It has a centre
---@param origin? pidflo.Point Where the reference was drawn
---@return string
---@return pidflo.Point? at Where its centre is, if that is in the picture
local function draw(view, figure, origin)
  local role, x, y = figure.role, view:pixel(figure.centre)
  local out, at = { fill('<g class="?">', role) }, { x = x, y = y }
  local element, is_seen = outline(view, figure.shape), clip.holds(View.FRAME, at)
  out[#out + 1] = element and fill('? ? stroke-width="1.5"/>', element, STYLES[role])
  if is_seen then
    if role == "target" and origin then
      local template = '<path d="M? ?L? ?" stroke="?" stroke-dasharray="2 3"/>'
      out[#out + 1] = fill(template, origin.x, origin.y, x, y, markup.INK)
    end
    out[#out + 1] = figure.heading
      and markup.arrow(x, y, view:azimuth(figure.heading), 48, COLOURS[role])
    out[#out + 1] = is_marked(view, figure) and marker(role, x, y) or nil
  end
  return table.concat(out, "\n") .. "</g>", is_seen and at or nil
end

---@param view pidflo.View
---@param list pidflo.Figure[]
---@return string
function figures.draw(view, list)
  local out, origin = {}, nil
  for _, figure in ipairs(list) do
    if figure.centre then
      local drawn, at = draw(view, figure, origin)
      out[#out + 1], origin = drawn, figure.role == "reference" and at or origin
    end
  end
  return table.concat(out, "\n")
end

--- The figure's sample in the legend.
---@param role pidflo.Role
---@param x number
---@param y number
---@return string
function figures.swatch(role, x, y)
  return markup.swatch(x, y, STYLES[role]) .. marker(role, x + 11, y + 7)
end

return figures
