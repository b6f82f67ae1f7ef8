--- pidflo route --areas FILE FILE...
local area_labels = require "pidflo.internal.area_labels"
local console = require "pidflo.internal.command.console"
local options = require "pidflo.internal.command.options"

---@type pidflo.Command
local route = { options = { areas = options.file } }

function route.check(line)
  return not line.areas and "route needs --areas FILE" or nil
end

route.prepare = console.load_areas

---@param set pidflo.AreaSet
function route.run(line, input, set)
  local document, findings = console.decode(line, input)
  console.write_findings(io.stderr, input.name, findings)
  if not document then return console.INVALID end

  local matches, _, refusals = set:overlaps(document)
  console.write_findings(io.stderr, input.name, refusals)
  if not matches then return console.INVALID end
  for _, match in ipairs(matches) do
    local name, chance = area_labels.name(match.area), area_labels.chance(match.probability)
    io.stdout:write(input.label, name, "\t", chance, "\n")
  end
  if matches[1] then return console.SUCCESS end
  io.stderr:write(input.name, ": the location is in no area\n")
  return console.INVALID
end

return route
