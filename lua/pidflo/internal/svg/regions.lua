--- The service areas of a scene: those that the location is in, and those in sight.
local View = require "pidflo.internal.svg.view"
local area_labels = require "pidflo.internal.area_labels"
local borders = require "pidflo.internal.svg.borders"
local clip = require "pidflo.internal.svg.clip"
local core = require "pidflo.internal.core"
local sight = require "pidflo.internal.svg.sight"

local regions = {}

---@class pidflo.Region
---@field name string
---@field chance? string If the location is in it
---@field caption? string Its line in the legend
---@field style string
---@field parts pidflo.Point[][][] In pixels: each part's shell and holes

local MOST_LISTED = 8

---@alias pidflo.Ranked { area: pidflo.Area, chance?: string, distance?: number }

--- The matches, and then the other areas in sight, from the nearest to the target.
---@param matches pidflo.Match[]
---@param seen pidflo.Sight
---@param target pidflo.Point In pixels
---@return pidflo.Ranked[]
local function rank(matches, seen, target)
  local ranked, others, is_match = {}, {}, {}
  for i, match in ipairs(matches) do
    ranked[i] = { area = match.area, chance = area_labels.chance(match.probability) }
    is_match[match.area] = true
  end
  for _, area in ipairs(seen) do
    local distance = math.huge
    for _, part in ipairs(seen.parts[area]) do
      for _, ring in ipairs(part) do
        distance = math.min(distance, clip.distance(ring, target))
      end
    end
    others[#others + 1] = not is_match[area] and { area = area, distance = distance } or nil
  end
  table.sort(others, function(a, b)
    if a.distance ~= b.distance then return a.distance < b.distance end
    return a.area.index < b.area.index
  end)
  for _, other in ipairs(others) do
    ranked[#ranked + 1] = other
  end
  return ranked
end

--- A town may have the name of its county, and then each needs its id too.
---@param ranked pidflo.Ranked[]
---@return string[]
local function names_of(ranked)
  local names, uses = {}, {}
  for i, entry in ipairs(ranked) do
    names[i] = area_labels.name(entry.area)
    uses[names[i]] = (uses[names[i]] or 0) + 1
  end
  for i, name in ipairs(names) do
    if uses[name] > 1 then names[i] = ("%s (%s)"):format(name, area_labels.id(ranked[i].area)) end
  end
  return names
end

--- Where the target is in the picture, or else the middle.
---@param scene pidflo.Scene
---@param view? pidflo.View
---@return pidflo.Point
local function target_of(scene, view)
  local centre = view and scene.figures[#scene.figures].centre
  if centre then
    local x, y = view:pixel(centre)
    if clip.holds(View.FRAME, { x = x, y = y }) then return { x = x, y = y } end
  end
  return { x = View.WIDTH / 2, y = View.HEIGHT / 2 }
end

--- Whether the probabilities are those of an alternate or of another location.
---@param best? pidflo.Match
---@param set pidflo.AreaSet
---@param drawn pidflo.Location
---@return boolean
local function is_of_hidden_shape(best, set, drawn)
  if not (best and best.probability) then return false end
  local alone = { shape = drawn.shape, relative = drawn.relative, civic = drawn.civic }
  alone.dynamic, alone.confidence, alone.pdf = drawn.dynamic, drawn.confidence, drawn.pdf
  local own = core.areas_find(set, alone)
  return not (own and own.probability)
end

--- Puts the areas in the scene, best match first. The whole document is looked up, as for routing.
---@param scene pidflo.Scene
---@param view? pidflo.View
---@param set pidflo.AreaSet
---@param document pidflo.Document
---@param drawn pidflo.Location
---@return pidflo.View? view A wider one, if that shows a border
---@return string? loss
function regions.add(scene, view, set, document, drawn)
  local matches, loss = core.areas_overlaps(set, document)
  local is_lost, seen = matches ~= nil and not matches[1], nil
  if view and scene.anchor then
    seen, view = sight.near(scene, view, set, is_lost)
  end
  if view and not seen then
    local cause = scene.anchor and "the view is too wide" or "the reference has no position"
    loss = loss or "no borders are drawn, as " .. cause
    table.insert(scene.notes, 1, ("No borders are drawn, as %s."):format(cause))
  end
  seen = seen or { parts = {} }

  local ranked = rank(matches or {}, seen, target_of(scene, view))
  for i, name in ipairs(names_of(ranked)) do
    local chance, is_listed = ranked[i].chance, i <= MOST_LISTED
    local caption = ("%s: %s"):format(name, chance or matches and "0%" or "unknown")
    scene.regions[i] = {
      name = name,
      chance = chance,
      caption = is_listed and caption or nil,
      style = borders.style(i, view and view.plan_box ~= nil),
      parts = seen.parts[ranked[i].area] or {},
    }
  end
  if #ranked > MOST_LISTED then
    table.insert(scene.notes, 1, ("Further areas: %d"):format(#ranked - MOST_LISTED))
  end
  if is_lost then table.insert(scene.notes, 1, "The location is in no area.") end
  if is_of_hidden_shape(matches and matches[1], set, drawn) then
    table.insert(scene.notes, 1, "The probabilities are of a further shape, which is not drawn.")
  end
  return view, loss
end

return regions
