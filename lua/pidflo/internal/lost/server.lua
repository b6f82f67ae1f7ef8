--- A LoST server over sets of areas. Here each area gets its mapping; the core writes those once,
--- and answers from them.
local arguments = require "pidflo.internal.arguments"
local core = require "pidflo.internal.core"
local findings = require "pidflo.internal.findings"
local mapping_of = require "pidflo.internal.lost.properties"

local OPTIONS = { source = "string", mapping = "function", default = "table" }

---@class pidflo.LostServerOptions
---@field source string The server's name, such as "lost.example.org"
---@field mapping? fun(area: pidflo.Area): pidflo.LostMapping
---@field default? pidflo.LostMapping For a location in no area

---@class pidflo.LostServer
---@field findings? pidflo.Finding[] What was mended in the properties, or left out
local Server = {}

--- The XML of a valid LoST message, whatever came in.
---@param xml? string
---@param now? number Seconds since 1970
---@return string
function Server:answer(xml, now)
  local own = getmetatable(self)
  if not own or own.__index ~= Server then error("calling 'answer' on bad self", 2) end
  if now ~= nil then arguments.check("answer", 2, now, "number") end
  -- The core raises when memory runs out, and for that an answer lies ready.
  local answered, answer = pcall(core.lost_answer, own.directory, xml, now)
  return answered and answer or own.last_resort
end

--- A copy with the defaults. The core supplies a missing service, name or expiry.
---@param given table
---@param defaults pidflo.LostMapping
---@return pidflo.LostMapping
local function completed(given, defaults)
  local mapping = {}
  for _, fields in ipairs { defaults, given } do
    for key, value in next, fields do
      if value ~= core.null then mapping[key] = value end
    end
  end
  return mapping
end

--- RFC 5222 5.1: an id names one mapping, but features need not have one, nor one of their own.
---@param taken table<string, boolean>
---@param area pidflo.Area
---@param path string
---@return string
local function unique_id(taken, area, path)
  local id = type(area.id) == "number" and core.format_number(area.id) or area.id
  return type(id) == "string" and id:find("^[!-~]+$") and not taken[id] and id or path
end

---@param sets pidflo.AreaSet|pidflo.AreaSet[]
---@param options pidflo.LostServerOptions
---@return pidflo.LostServer?, string?, pidflo.Finding[]?
return function(sets, options)
  arguments.check("server", 1, sets, "table")
  options = arguments.options("server", 2, options, OPTIONS)
  if not options.source then error("bad argument #2 to 'server' (\"source\" is required)", 2) end
  local is_list = not core.areas_parts(sets)
  sets = is_list and sets or { sets }

  local report, taken = findings.report("path", "RFC 5222 5"), {}
  local own_sets, indexes, mappings, paths = {}, {}, {}, {}
  local defaults = { source = options.source, last_updated = os.time() }
  -- No closure holds these lists: LuaJIT's traces would keep it, and the parsed file with it.
  for number = 1, math.max(1, #sets) do
    local index, areas = core.areas_parts(rawget(sets, number))
    if not index then error("bad argument #1 to 'server' (a set or a list of sets expected)", 2) end
    own_sets[number], indexes[number] = rawget(sets, number), index
    for _, area in ipairs(areas) do
      local path = ("%sfeatures[%d]"):format(is_list and "[" .. number .. "]." or "", area.index)
      local given = options.mapping and options.mapping(area)
      if not options.mapping then given = mapping_of(area, report, path, taken) end
      if type(given) ~= "table" then
        return report:refuse("field-type", path, "its mapping must be a table, not " .. type(given))
      end
      defaults.source_id = unique_id(taken, area, path)
      paths[#paths + 1], mappings[#paths + 1] = path, completed(given, defaults)
      local id = mappings[#mappings].source_id
      if type(id) == "string" then taken[id] = true end
    end
  end
  defaults.source_id = "default"
  if options.default then
    paths[#paths + 1], mappings[#paths + 1] = "default", completed(options.default, defaults)
  end

  local directory, message, found = core.lost_directory(options.source, own_sets, mappings, paths)
  if not directory then return nil, message, found end
  report:add_all(found)
  found = report:list()
  return setmetatable({ findings = found[1] and found or nil }, {
    __index = Server,
    __tostring = function() return "the LoST server " .. options.source end,
    directory = directory,
    last_resort = message,
    indexes = indexes, -- The directory points into them.
  })
end
