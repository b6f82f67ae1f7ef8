--- Where a floor plan lies under the scene. Map coordinates are its pixels, from the top left.
local View = require "pidflo.internal.svg.view"
local clip = require "pidflo.internal.svg.clip"

local plan = {}

--- The margins keep North, the scale bar and the warning off the plan.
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

--- From the middle of the plan, if the target is beyond the picture.
---@param view pidflo.View
---@param target pidflo.Point
---@return number? azimuth
local function way_to(view, target)
  local box, x, y = view.plan_box, view:pixel(target)
  local is_finite = math.abs(x) + math.abs(y) < math.huge
  if not is_finite or clip.holds(View.FRAME, { x = x, y = y }) then return nil end
  return View.azimuth_of(x - (box.left + box.right) / 2, y - (box.top + box.bottom) / 2)
end

--- The view of the whole plan, and of the target and the reference if the plan stays legible.
--- The scene gets a warning if the target is not on it.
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
  local shown, target, remark = sheet, nil, nil
  for i = #scene.figures, 1, -1 do
    local figure = scene.figures[i]
    if figure.centre and figure.role ~= "baseline" then
      local ring = on_plan:outline(figure.shape)
      local wider = clip.box_round(ring, shown)
      if zoom_for(wider) >= zoom_for(sheet) * SMALLEST_SHARE then shown = wider end
      if figure.role == "target" then
        target, remark = figure.centre, remark_on(ring, sheet)
      end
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
  scene.warning = remark and { text = remark, azimuth = way_to(view, target) }
  return view
end

return plan
