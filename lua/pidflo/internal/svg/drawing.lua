--- A scene as SVG text. It has no script, and loads nothing.
local View = require "pidflo.internal.svg.view"
local borders = require "pidflo.internal.svg.borders"
local core = require "pidflo.internal.core"
local embed = require "pidflo.internal.svg.embed"
local figures = require "pidflo.internal.svg.figures"
local markup = require "pidflo.internal.svg.markup"
local names = require "pidflo.internal.svg.names"

local drawing = {}

local fill, text = markup.fill, markup.text
local WIDTH, HEIGHT, PADDING, LINE_HEIGHT = View.WIDTH, View.HEIGHT, 16, 18
local INK, PAPER, GROUND = markup.INK, markup.PAPER, "#f4f6f8"

--- Keeps lines from running through what is written on it.
local BACKING = '<rect x="?" y="?" width="?" height="?" rx="6" fill="' .. GROUND .. '"/>'
local ALERT = 'fill="#fff3c4" stroke="#b44d12"'

---@param north number Degrees clockwise from the top of the picture
---@return string
local function north_arrow(north)
  local x, y, east, up = WIDTH - 34, 42, math.sin(math.rad(north)), math.cos(math.rad(north))
  return '<g class="north">'
    .. fill(BACKING, x - 29, y - 32, 58, 64)
    .. markup.arrow(x - 16 * east, y + 16 * up, north, 28, INK)
    .. text(x + 22 * east, y - 22 * up + 4.5, "N", "middle")
    .. "</g>"
end

--- Above the plan, because an arrow on it would pass for the target and its heading.
---@param words string
---@param azimuth? number Degrees clockwise from the top of the picture
---@return string
local function warning(words, azimuth)
  local width = markup.width(words) * markup.LETTER_WIDTH + (azimuth and 44 or 20)
  local left, y = (WIDTH - width) / 2, 17
  local out = fill('<rect x="?" y="?" width="?" height="26" rx="6" ?/>', left, y - 13, width, ALERT)
    .. text(WIDTH / 2 - (azimuth and 12 or 0), y + 4.5, words, "middle")
  if azimuth then
    local east, up = math.sin(math.rad(azimuth)), math.cos(math.rad(azimuth))
    out = out .. markup.arrow(left + width - 20 - 9 * east, y + 9 * up, azimuth, 14, INK)
  end
  return '<g class="warning">' .. out .. "</g>"
end

--- The longest bar of 1, 2 or 5 times a power of ten that fits.
---@param scale number Pixels to the metre
---@return number pixels
---@return string label
local function round_length(scale)
  local room = 160 / scale
  local exponent = math.floor(math.log(room) / math.log(10))
  local digit = room >= 5 * 10 ^ exponent and 5 or room >= 2 * 10 ^ exponent and 2 or 1
  local in_km = exponent >= 3
  local amount = core.parse_number(("%de%d"):format(digit, in_km and exponent - 3 or exponent))
  return digit * 10 ^ exponent * scale, core.format_number(amount) .. (in_km and " km" or " m")
end

local BAR_STYLE = ' stroke="' .. INK .. '" stroke-width="1.5" fill="none"/>'

--- A plan that is stretched one way gets a second bar, upright.
---@param view pidflo.View
---@return string
local function scale_bars(view)
  local y, length, label = HEIGHT - PADDING, round_length(view.across)
  local bars = fill(BACKING, PADDING - 6, y - 14, length + 20 + 8 * #label, 21)
    .. fill('<path d="M? ?m0-6v6h?v-6"?', PADDING, y, length, BAR_STYLE)
    .. text(PADDING + length + 8, y + 1, label)
  if math.abs(view.down / view.across - 1) > 0.01 then
    length, label = round_length(view.down)
    bars = bars
      .. fill(BACKING, PADDING - 12, y - 38 - length, 8 + 8 * #label, 19)
      .. fill('<path d="M? ?m6 0h-6v?h6"?', PADDING, y - 16, -length, BAR_STYLE)
      .. text(PADDING - 8, y - 24 - length, label)
  end
  return '<g class="scale">' .. bars .. "</g>"
end

---@param out string[]
---@param scene pidflo.Scene
---@param top number
---@return number bottom
local function draw_legend(out, scene, top)
  local x, y = PADDING + ((scene.figures[1] or scene.regions[1]) and 32 or 0), top + 8
  local function add(swatch, content)
    out[#out + 1] = swatch
    for _, line in ipairs(markup.wrap(content)) do
      y = y + LINE_HEIGHT
      out[#out + 1] = text(x, y, line)
    end
    y = y + 3
  end
  out[#out + 1] = '<g class="legend">'
  for _, figure in ipairs(scene.figures) do
    local caption = figure.caption .. (top > 0 and figure.centre and "" or " (not drawn)")
    add(figures.swatch(figure.role, PADDING, y + 6), caption)
  end
  for _, region in ipairs(scene.regions) do
    if region.caption then add(markup.swatch(PADDING, y + 6, region.style), region.caption) end
  end
  for _, note in ipairs(scene.notes) do
    add(nil, note)
  end
  out[#out + 1] = "</g>"
  return y + PADDING - 4
end

local HEAD = '<svg xmlns="http://www.w3.org/2000/svg" width="?" height="?" viewBox="0 0 ? ?"'
  .. ' role="img" font-family="sans-serif" font-size="13" fill="?">\n<title>Location</title>\n'
  .. '<rect width="100%" height="100%" fill="?"/>\n'

---@param scene pidflo.Scene
---@param view? pidflo.View Without one, there is only the legend
---@param image? pidflo.Image
---@return string
function drawing.render(scene, view, image)
  local out = {}
  if view then
    -- The inner element cuts off what would run into the legend.
    out[1] = fill('<svg width="?" height="?">', WIDTH, HEIGHT)
    out[2] = fill('<rect width="?" height="?" fill="?"/>', WIDTH, HEIGHT, GROUND)
    out[#out + 1] = image and embed.image(view.plan_box, image)
    out[#out + 1] = scene.regions[1] and borders.draw(scene.regions)
    out[#out + 1] = figures.draw(view, scene.figures)
    out[#out + 1] = scene.regions[1] and not image and names.draw(scene, view) or nil
    out[#out + 1] = scene.warning and warning(scene.warning.text, scene.warning.azimuth)
    out[#out + 1] = north_arrow(view:azimuth(scene.north))
    out[#out + 1] = scale_bars(view) .. "\n</svg>"
  end
  local height = draw_legend(out, scene, view and HEIGHT or 0)
  local head = fill(HEAD, WIDTH, height, WIDTH, height, INK, PAPER)
  return head .. table.concat(out, "\n") .. "\n</svg>\n"
end

return drawing
