--- A floor plan under the scene. Map coordinates are its pixels, from the top left.
local View = require "pidflo.internal.svg.view"
local clip = require "pidflo.internal.svg.clip"
local markup = require "pidflo.internal.svg.markup"

local plan = {}

--- The margins keep North and the scale bar off the plan.
local ROOM_ACROSS, ROOM_DOWN = View.WIDTH - 2 * 68, View.HEIGHT - 2 * 34
local SMALLEST_SHARE = 1 / 3

---@param box pidflo.Box
---@return number
local function zoom_for(box)
  return math.min(ROOM_ACROSS / (box.right - box.left), ROOM_DOWN / (box.bottom - box.top))
end

---@param ring pidflo.Point[]
---@param sheet pidflo.Box
---@return string?
local function remark_on(ring, sheet)
  local inside = 0
  for _, point in ipairs(ring) do
    inside = inside + (clip.holds(sheet, point) and 1 or 0)
  end
  if inside > 0 and inside == #ring then return nil end
  local meets = inside > 0 or clip.area(clip.ring(ring, sheet)) > 1e-3
  return meets and "The target may be beyond the edge of the plan." or "The target is off the plan."
end

--- The view of the whole plan, and of the target and the reference if the plan stays legible.
--- A note in the scene says if the target is not on it.
---@param scene pidflo.Scene In the relative frame
---@param map pidflo.Map
---@param image pidflo.Image
---@return pidflo.View? view None if the numbers are out of all proportion
function plan.lay_out(scene, map, image)
  local offset, scale = map.offset or {}, map.scale or {}
  local x, y = offset[1] or 0, offset[2] or offset[1] or 0
  local across, down = scale[1] or 1, scale[2] or scale[1] or 1
  local on_plan =
    View.new { offset = { x, y }, scale = { across, down }, orientation = map.orientation }

  local sheet = { left = 0, top = 0, right = image.width, bottom = image.height }
  local shown = sheet
  for i = #scene.figures, 1, -1 do
    local figure = scene.figures[i]
    if figure.centre and figure.role ~= "baseline" then
      local ring = on_plan:outline(figure.shape)
      local wider = clip.box_round(ring, shown)
      if zoom_for(wider) >= zoom_for(sheet) * SMALLEST_SHARE then shown = wider end
      local remark = figure.role == "target" and remark_on(ring, sheet)
      if remark then table.insert(scene.notes, 1, remark) end
    end
  end

  local zoom = zoom_for(shown)
  local left = (View.WIDTH - (shown.left + shown.right) * zoom) / 2
  local top = (View.HEIGHT - (shown.top + shown.bottom) * zoom) / 2
  local view = View.new {
    offset = { left + x * zoom, top + y * zoom },
    scale = { across * zoom, down * zoom },
    orientation = map.orientation,
  }
  local largest = math.max(view.across, view.down, math.abs(x), math.abs(y))
  if largest > 1e12 or math.min(view.across, view.down) < 1e-12 then return nil end
  local right, bottom = left + image.width * zoom, top + image.height * zoom
  view.plan_box = { left = left, top = top, right = right, bottom = bottom }
  return view
end

local DIGITS = {}
for digit in ("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"):gmatch(".") do
  DIGITS[#DIGITS + 1] = digit
end

---@param bytes string
---@return string
local function base64(bytes)
  local padding, floor = -#bytes % 3, math.floor
  local digits = (bytes .. ("\0"):rep(padding)):gsub("...", function(three)
    local a, b, c = three:byte(1, 3)
    return DIGITS[floor(a / 4) + 1]
      .. DIGITS[a % 4 * 16 + floor(b / 16) + 1]
      .. DIGITS[b % 16 * 4 + floor(c / 64) + 1]
      .. DIGITS[c % 64 + 1]
  end)
  return digits:sub(1, #digits - padding) .. ("="):rep(padding)
end

--- How each orientation of Exif turns the stored pixels about their middle.
local TURNS = {
  "1 0 0 1", "-1 0 0 1", "-1 0 0 -1", "1 0 0 -1", "0 1 1 0", "0 1 -1 0", "0 -1 -1 0", "0 -1 1 0",
}
local IMAGE = '<g class="plan"><image x="?" y="?" width="?" height="?" transform="matrix(? ? ?)"'
  .. ' preserveAspectRatio="none" href="data:?;base64,?"/></g>'

---@param view pidflo.View
---@param image pidflo.Image
---@return string
function plan.draw(view, image)
  local box = view.plan_box
  local width, height = box.right - box.left, box.bottom - box.top
  local x, y = box.left + width / 2, box.top + height / 2
  if image.orientation > 4 then
    width, height = height, width
  end
  local turn, data = TURNS[image.orientation], base64(image.bytes)
  return markup.fill(IMAGE, -width / 2, -height / 2, width, height, turn, x, y, image.type, data)
end

return plan
