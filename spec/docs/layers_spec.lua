-- The code keeps to the folders, layers and owners that docs/architecture.md states.
local shell = require "spec.support.shell"

local ARCHITECTURE = shell.read("docs/architecture.md")

-- location-info holds a relative location, whose reference holds what location-info does.
local RECURSIVE_GRAMMAR = { "src/xml/read/info", "src/xml/read/relative" }

local function lines_of(command)
  local result, lines = shell.run(command), {}
  assert(result.status == 0 and result.stdout ~= "", command .. ": " .. result.stderr)
  for line in result.stdout:gmatch("[^\n]+") do
    lines[#lines + 1] = line
  end
  return lines
end

local function folder_of(path)
  return path:match("^(.*)/")
end

local function stem(path)
  return (path:gsub("%.%a+$", ""))
end

--- A graph is { [file] = { [file that it uses] = true } }. Gives the uses that break a rule.
local function breaches(graph, is_allowed)
  local found = {}
  for user, uses in pairs(graph) do
    for used in pairs(uses) do
      if not is_allowed(user, used) then found[#found + 1] = user .. " uses " .. used end
    end
  end
  table.sort(found)
  return found
end

local function reaches(graph, from, goal, seen)
  for used in pairs(graph[from] or {}) do
    if used == goal then return true end
    if not seen[used] then
      seen[used] = true
      if reaches(graph, used, goal, seen) then return true end
    end
  end
  return false
end

local function in_circles(graph)
  local found = {}
  for file in pairs(graph) do
    if reaches(graph, file, file, {}) then found[#found + 1] = file end
  end
  table.sort(found)
  return found
end

describe("the C core", function()
  local paths, graph = lines_of("find src -name '*.[ch]'"), {}

  local function note_use(user, used)
    if user ~= used then graph[user][used] = true end
  end

  -- A header that serves several sources hides who calls whom, so the objects are asked too.
  local function note_symbols()
    local build
    for folder in package.cpath:gmatch("([^;]*)/%?%.so") do
      build = build or shell.run("test -d " .. shell.quote(folder .. "/obj")).status == 0 and folder
    end
    assert(build, "no objects beside the module: run make")
    local command, homes, needs = "cd " .. shell.quote(build .. "/obj") .. " && nm -APg", {}, {}
    for _, path in ipairs(paths) do
      local source = path:match("^src/(.*)%.c$")
      if source then command = command .. " " .. source .. ".o" end
    end
    for _, line in ipairs(lines_of(command)) do
      local object, symbol, kind = line:match("^(.*)%.o: _?(pf_%S+) (%a)")
      if kind == "U" then
        needs[#needs + 1] = { file = "src/" .. object, symbol = symbol }
      elseif kind then
        homes[symbol] = "src/" .. object
      end
    end
    assert(needs[1], "nm lists no symbols")
    for _, need in ipairs(needs) do
      note_use(need.file, assert(homes[need.symbol], need.symbol))
    end
  end

  -- A source and its header count as one file.
  lazy_setup(function()
    for _, path in ipairs(paths) do
      graph[stem(path)] = graph[stem(path)] or {}
      for header in shell.read(path):gmatch('#include "(.-)"') do
        note_use(stem(path), "src/" .. stem(header))
      end
    end
    note_symbols()
  end)

  it("lets a folder use only those that are listed above it", function()
    local rank = {}
    for position, folder in ARCHITECTURE:gmatch("\n()| `(src/[%l/]+)`") do
      rank[folder] = position
    end
    for _, path in ipairs(paths) do
      assert(rank[folder_of(path)], "the folder of " .. path .. " is not listed")
    end
    assert.same({}, breaches(graph, function(user, used)
      return rank[folder_of(used)] <= rank[folder_of(user)]
    end))
  end)

  it("has a circle of files only where the grammar is recursive", function()
    assert.same(RECURSIVE_GRAMMAR, in_circles(graph))
  end)

  it("knows Lua only in the binding", function()
    for _, path in ipairs(paths) do
      assert(path:find("^src/binding/") or not shell.read(path):find("lua_State"), path)
    end
  end)

  describe("has a walker that", function()
    it("uses neither the records of a location nor their checks", function()
      local neutral = { ["model/report"] = true, ["model/extension"] = true, ["model/flag"] = true,
        ["check/text"] = true, ["xml/names"] = true }
      assert.same({}, breaches(graph, function(user, used)
        local folder = folder_of(used)
        return folder_of(user) ~= "src/xml/walk" or neutral[used:sub(#"src/" + 1)]
          or folder == "src/base" or folder == "src/xml/parse" or folder == "src/xml/walk"
      end))
    end)

    it("names nothing but what XML itself defines", function()
      local of_xml = { PF_N_LANG = true, PF_N_ID = true, PF_NS_NONE = true, PF_NS_XML = true,
        PF_NS_XSI = true }
      local words = { "geopriv", "presence", "pidf", "gml", "civic", "shape", "stand_in",
        "pf_document", "pf_location", "location object" }
      for _, path in ipairs(lines_of("find src/xml/walk -name '*.[ch]'")) do
        local source = shell.read(path)
        for _, pattern in ipairs { "PF_NS?_%u[%u_]*", "PF_IN_[%u_]+" } do
          for name in source:gmatch(pattern) do
            assert(of_xml[name], path .. " names " .. name)
          end
        end
        for name in source:gmatch("PF_ATTRIBUTE%((%u[%u_]*)%)") do
          assert(of_xml["PF_N_" .. name], path .. " names " .. name)
        end
        for _, word in ipairs(words) do
          assert(not source:lower():find(word, 1, true), path .. " names " .. word)
        end
      end
    end)
  end)
end)

describe("the Lua modules", function()
  local graph = {}

  lazy_setup(function()
    for _, path in ipairs(lines_of("find lua -name '*.lua'")) do
      local uses = {}
      for name in shell.read(path):gmatch("require[%s(,]*[\"'](pidflo[%w_.]*)") do
        uses[name] = true
      end
      graph[stem(path):gsub("^lua/", ""):gsub("/init$", ""):gsub("/", ".")] = uses
    end
  end)

  local function private_folder(name)
    return name:match("^pidflo%.(internal%.[%w_]+)%.")
  end

  local function is_shared(name)
    return name:find("^pidflo%.internal%.[%w_]+$") ~= nil
  end

  it("do not require each other in a circle", function()
    assert.same({}, in_circles(graph))
  end)

  it("that all may share require only each other and the core", function()
    assert.same({}, breaches(graph, function(user, used)
      return not is_shared(user) or is_shared(used) or used == "pidflo.core"
    end))
  end)

  it("in a private folder serve only its owners, and require none of them", function()
    local owners = {}
    for folder, cell in ARCHITECTURE:gmatch("\n| `lua/pidflo/internal/([%w_]+)` |(.-)|") do
      local listed = {}
      for owner in cell:gmatch("`(.-)`") do
        listed[owner:gsub("/", ".")] = true
      end
      owners["internal." .. folder] = listed
    end
    for name in pairs(graph) do
      local folder = private_folder(name)
      assert(not folder or owners[folder], "the folder of " .. name .. " is not listed")
    end
    assert.same({}, breaches(graph, function(user, used)
      local from, to = private_folder(user), private_folder(used)
      if from == to then return true end
      return (not to or owners[to][from or user]) and not (from and owners[from][to or used])
    end))
  end)
end)
