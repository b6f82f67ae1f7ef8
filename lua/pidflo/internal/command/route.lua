--- pidflo route --areas FILE FILE...
local areas = require "pidflo.areas"
local ascii = require "pidflo.internal.ascii"
local console = require "pidflo.internal.command.console"
local core = require "pidflo.internal.core"
local options = require "pidflo.internal.command.options"

---@type pidflo.Command
local route = { options = { areas = options.file } }

---@param value any
---@return string?
local function as_name(value)
  if type(value) == "number" then return core.format_number(value) end
  return type(value) == "string" and ascii.trim(value) ~= "" and core.escape(value) or nil
end

--- Of several spellings the last in ASCII wins, so "name" before "Name" before "NAME".
---@param area pidflo.Area
---@return string
local function name_of(area)
  local best
  for key, value in pairs(area.properties) do
    local is_name = type(key) == "string" and ascii.lower(key) == "name" and as_name(value)
    if is_name and (not best or key > best) then best = key end
  end
  return as_name(best and area.properties[best] or area.id) or ("feature %d"):format(area.index)
end

---@param probability? number
---@return string
local function chance(probability)
  if not probability then return "by address" end
  return probability < 0.05 and "<0.1%" or ("%.1f%%"):format(probability)
end

function route.check(line)
  return not line.areas and "route needs --areas FILE" or nil
end

function route.prepare(line)
  local set, message, findings = areas.load(line.areas, { strict = line.strict })
  -- Only a file that cannot be read fails without a finding.
  if not set and not findings[1] then return nil, console.misuse(message) end
  console.write_findings(io.stderr, core.escape(line.areas), set and set.findings or findings)
  return set, console.INVALID
end

---@param set pidflo.AreaSet
function route.run(line, input, set)
  local document, findings = console.decode(line, input)
  console.write_findings(io.stderr, input.name, findings)
  if not document then return console.INVALID end

  local matches, _, refusals = set:overlaps(document)
  console.write_findings(io.stderr, input.name, refusals)
  if not matches then return console.INVALID end
  for _, match in ipairs(matches) do
    io.stdout:write(input.label, name_of(match.area), "\t", chance(match.probability), "\n")
  end
  if matches[1] then return console.SUCCESS end
  io.stderr:write(input.name, ": the location is in no area\n")
  return console.INVALID
end

return route
