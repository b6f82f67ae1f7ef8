--- A scene as SVG text. It has no script and no link, and users' text stays text.
local core = require "pidflo.internal.core"

local drawing = {}

local WIDTH, MAP_HEIGHT, MARGIN, PADDING = 640, 420, 64, 16
local LINE_HEIGHT, LINE_LENGTH, MOST_LINES = 18, 80, 6
local INK, PAPER, GROUND = "#1f2933", "#ffffff", "#f4f6f8"

local STYLES = {
  baseline = 'stroke="#52606d" stroke-dasharray="6 4" fill="#52606d" fill-opacity="0.08"',
  reference = 'stroke="#0b69a3" fill="#0b69a3" fill-opacity="0.15"',
  target = 'stroke="#c2410c" fill="#c2410c" fill-opacity="0.25"',
}
local COLOURS = { baseline = "#52606d", reference = "#0b69a3", target = "#c2410c" }
local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }

--- Fills each "?" with the next value. Numbers go to a hundredth of a pixel, and past the locale.
---@param template string
---@param ... number|string
---@return string
local function fill(template, ...)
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
local function text(x, y, content, anchor)
  local escaped = content:gsub('[&<>"]', ENTITIES)
  return fill('<text x="?" y="?" text-anchor="?">?</text>', x, y, anchor or "start", escaped)
end

--- Breaks after a comma, or else at a space. Characters of three bytes are mostly twice as wide.
---@param content string
---@return string[]
local function wrap(content)
  local lines, width = { "" }, 0
  for character in content:gmatch("[^\128-\191][\128-\191]*") do
    if width >= LINE_LENGTH then
      if #lines == MOST_LINES then
        lines[#lines] = lines[#lines] .. "..."
        break
      end
      local line = lines[#lines]
      local cut = line:match("^.*[,;] ()", math.floor(#line / 2))
        or line:match("^.* ()")
        or #line + 1
      lines[#lines], lines[#lines + 1] = line:sub(1, cut - 1), line:sub(cut)
      width = #lines[#lines]
    end
    lines[#lines] = lines[#lines] .. character
    width = width + (#character > 2 and 2 or character:find("[A-Z]") and 1.3 or 1)
  end
  return lines
end

---@class pidflo.View Pixels from metres
---@field scale number
---@field x number
---@field y number The point in the middle of the picture

---@param figures pidflo.Figure[]
---@return pidflo.View?
local function fit_view(figures)
  local west, south, east, north = math.huge, math.huge, -math.huge, -math.huge
  for _, figure in ipairs(figures) do
    local box = figure.shape and core.bounds(figure.shape)
    if box then
      west, east = math.min(west, box.west), math.max(east, box.east)
      south, north = math.min(south, box.south), math.max(north, box.north)
    end
  end
  local metres =
    math.max((east - west) / (WIDTH - 2 * MARGIN), (north - south) / (MAP_HEIGHT - 2 * MARGIN))
  if not (metres >= 0 and metres < 1e12) then return nil end
  -- A lone point has no size, and gets some ground around it.
  return {
    scale = metres > 1e-6 and 1 / metres or 5,
    x = (west + east) / 2,
    y = (south + north) / 2,
  }
end

---@param view pidflo.View
---@param point pidflo.Point
---@param metres? number Away from the point
---@param azimuth? number
---@return number x
---@return number y
local function pixel(view, point, metres, azimuth)
  local angle = math.rad((azimuth or 0) % 360)
  local x, y = point.x + (metres or 0) * math.sin(angle), point.y + (metres or 0) * math.cos(angle)
  return WIDTH / 2 + (x - view.x) * view.scale, MAP_HEIGHT / 2 - (y - view.y) * view.scale
end

--- In two halves, because one SVG arc cannot close a circle.
---@param view pidflo.View
---@param band pidflo.Shape
---@param radius number
---@param from number
---@param turn number
---@return string
local function arc(view, band, radius, from, turn)
  local path, r = { fill("? ?", pixel(view, band, radius, from)) }, radius * view.scale
  for half = 1, 2 do
    local x, y = pixel(view, band, radius, from + turn * half / 2)
    path[half + 1] = fill("A? ? 0 0 ? ? ?", r, r, turn > 0 and 1 or 0, x, y)
  end
  return table.concat(path)
end

---@param view pidflo.View
---@param shape pidflo.Shape
---@return string? element Open, for its style
local function outline(view, shape)
  if shape.points then
    local corners = {}
    for i, point in ipairs(shape.points) do
      corners[i] = fill("?,?", pixel(view, point))
    end
    return fill('<polygon points="?"', table.concat(corners, " "))
  elseif shape.type == "arcband" then
    local start, opening = shape.start_angle % 360, shape.opening_angle
    local outer = arc(view, shape, shape.outer_radius, start, opening)
    local inner = arc(view, shape, shape.inner_radius, start + opening, -opening)
    return fill('<path d="M???Z"', outer, opening == 360 and "ZM" or "L", inner)
  elseif shape.type ~= "point" then
    local x, y = pixel(view, shape)
    local across = (shape.radius or shape.semi_minor) * view.scale
    local along = (shape.radius or shape.semi_major) * view.scale
    local template = '<ellipse rx="?" ry="?" transform="translate(? ?) rotate(?)"'
    return fill(template, across, along, x, y, (shape.orientation or 0) % 360)
  end
end

---@param x number
---@param y number
---@param azimuth number
---@param length number
---@param colour string
---@return string
local function arrow(x, y, azimuth, length, colour)
  local template = '<path d="M0 0V?m-4 4l4-10 4 10z" transform="translate(? ?) rotate(?)"'
    .. ' stroke="?" stroke-width="2" stroke-linejoin="round" fill="?"/>'
  return fill(template, 6 - length, x, y, azimuth % 360, colour, colour)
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

---@param out string[]
---@param view pidflo.View
---@param figures pidflo.Figure[]
local function draw_figures(out, view, figures)
  local origin_x, origin_y
  for _, figure in ipairs(figures) do
    local box = figure.shape and core.bounds(figure.shape)
    local centre = box and core.centroid(figure.shape)
    if centre then
      local element, role, x, y = outline(view, figure.shape), figure.role, pixel(view, centre)
      out[#out + 1] = fill('<g class="?">', role)
      out[#out + 1] = element and fill('? ? stroke-width="1.5"/>', element, STYLES[role])
      if role == "reference" then
        origin_x, origin_y = x, y
      end
      if role == "target" and origin_x then
        local template = '<path d="M? ?L? ?" stroke="?" stroke-dasharray="2 3"/>'
        out[#out + 1] = fill(template, origin_x, origin_y, x, y, INK)
      end
      out[#out + 1] = figure.heading and arrow(x, y, figure.heading, 48, COLOURS[role])
      -- A dot in the hole of a band would say that the target is where it cannot be.
      local is_tiny = (box.east - box.west + box.north - box.south) * view.scale < 24
      local is_marked = role ~= "target" or is_tiny or core.contains(figure.shape, centre)
      out[#out + 1] = (is_marked and marker(role, x, y) or "") .. "</g>"
    end
  end
end

---@param out string[]
---@param north number
local function draw_north(out, north)
  local x, y, east, up = WIDTH - 34, 42, math.sin(math.rad(north)), math.cos(math.rad(north))
  out[#out + 1] = '<g class="north">'
    .. arrow(x - 16 * east, y + 16 * up, north, 28, INK)
    .. text(x + 22 * east, y - 22 * up + 4.5, "N", "middle")
    .. "</g>"
end

local SCALE_BAR = '<g class="scale"><path d="M? ?m0-6v6h?v-6"'
  .. ' stroke="?" stroke-width="1.5" fill="none"/>'

--- The longest bar of 1, 2 or 5 times a power of ten that fits.
---@param out string[]
---@param view pidflo.View
local function draw_scale(out, view)
  local room = 160 / view.scale
  local exponent = math.floor(math.log(room) / math.log(10))
  local digit = room >= 5 * 10 ^ exponent and 5 or room >= 2 * 10 ^ exponent and 2 or 1
  local in_km = exponent >= 3
  local amount = core.parse_number(("%de%d"):format(digit, in_km and exponent - 3 or exponent))
  local length, y = digit * 10 ^ exponent * view.scale, MAP_HEIGHT - PADDING
  local bar = fill(SCALE_BAR, PADDING, y, length, INK)
  local label = core.format_number(amount) .. (in_km and " km" or " m")
  out[#out + 1] = bar .. text(PADDING + length + 8, y + 1, label) .. "</g>"
end

---@param out string[]
---@param scene pidflo.Scene
---@param top number
---@return number bottom
local function draw_legend(out, scene, top)
  local y = top + 8
  local function add_lines(x, content)
    for _, line in ipairs(wrap(content)) do
      y = y + LINE_HEIGHT
      out[#out + 1] = text(x, y, line)
    end
    y = y + 3
  end
  out[#out + 1] = '<g class="legend">'
  for _, figure in ipairs(scene.figures) do
    local swatch = '<rect x="?" y="?" width="22" height="14" rx="3" ?/>'
    out[#out + 1] = fill(swatch, PADDING, y + 6, STYLES[figure.role])
      .. marker(figure.role, PADDING + 11, y + 13)
    add_lines(PADDING + 32, figure.caption .. (figure.shape and "" or " (not drawn)"))
  end
  for _, note in ipairs(scene.notes) do
    add_lines(scene.figures[1] and PADDING + 32 or PADDING, note)
  end
  out[#out + 1] = "</g>"
  return y + PADDING - 4
end

local HEAD = '<svg xmlns="http://www.w3.org/2000/svg" width="?" height="?" viewBox="0 0 ? ?"'
  .. ' role="img" font-family="sans-serif" font-size="13" fill="?">\n<title>Location</title>\n'
  .. '<rect width="100%" height="100%" fill="?"/>\n'

---@param scene pidflo.Scene
---@return string svg
---@return boolean has_map
function drawing.render(scene)
  local out, view = {}, fit_view(scene.figures)
  if view then
    out[1] = fill('<rect width="?" height="?" fill="?"/>', WIDTH, MAP_HEIGHT, GROUND)
    draw_figures(out, view, scene.figures)
    draw_north(out, scene.north)
    draw_scale(out, view)
  end
  local height = draw_legend(out, scene, view and MAP_HEIGHT or 0)
  local head = fill(HEAD, WIDTH, height, WIDTH, height, INK, PAPER)
  return head .. table.concat(out, "\n") .. "\n</svg>\n", view ~= nil
end

return drawing
