local core = require "pidflo.core"
local formats = require "pidflo.internal.formats.registry"
local pidflo = require "pidflo"
local shell = require "spec.support.shell"

local function files(pattern)
  local paths = {}
  for path in shell.run("ls " .. pattern).stdout:gmatch("[^\n]+") do
    paths[#paths + 1] = path
  end
  assert(paths[1], pattern)
  return paths
end

local function text_of(pattern)
  return shell.run("cat " .. pattern).stdout
end

local function sorted_keys(set)
  local keys = {}
  for key in pairs(set) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

local function collect(text, pattern, set)
  set = set or {}
  for name in text:gmatch(pattern) do
    set[name] = true
  end
  return set
end

local function assert_named(text, name)
  assert(
    text:find("`[^`\n]*%f[%w_-]" .. name:gsub("%p", "%%%0") .. "%f[^%w_-][^`\n]*`"),
    name .. " is not documented"
  )
end

describe("the examples", function()
  for _, page in ipairs {
    "README.md", "docs/api.md", "docs/areas.md", "docs/addresses.md", "docs/editing.md",
    "docs/lost.md", "docs/held.md", "docs/privacy.md", "docs/guide.md", "docs/gad.md",
  } do
    it("in " .. page .. " print what they say", function()
      local count = 0
      for code in shell.read(page):gmatch("```lua\n(.-)```") do
        local expected = {}
        for line in code:gmatch("%-%-> ([^\n]*\n)") do
          expected[#expected + 1] = line
        end
        local result = shell.run(shell.lua() .. " -", code)
        assert.same({ table.concat(expected), "" }, { result.stdout, result.stderr })
        count = count + #expected
      end
      assert.is_true(count >= 3)
    end)
  end

  it("in docs/prompt.md show the sample as it prints", function()
    assert.matches(
      tostring(pidflo.load("examples/sample.xml")),
      shell.read("docs/prompt.md"),
      1,
      true
    )
  end)
end)

describe("the public surface", function()
  local api = shell.read("docs/api.md")

  it("is the documented functions and modules, and no more", function()
    local documented = collect(api, "`pidflo%.([%w_]+)")
    documented.core, documented.internal, documented.types, documented.wireshark =
      nil, nil, nil, nil
    assert.same(sorted_keys(documented), sorted_keys(pidflo))
    for _, path in ipairs(files("lua/pidflo/*.lua")) do
      local name = path:match("([%w_]+)%.lua$")
      if name ~= "init" then assert_named(api, "pidflo." .. name) end
    end
  end)

  it("has the documented members in each module", function()
    for name, module in pairs(pidflo) do
      if type(module) == "table" then
        local row = api:match("\n(|[^\n]*`pidflo%." .. name .. "`[^\n]*)")
        local listed = name == "geo"
            and collect(
              shell.read("docs/geometry.md"):match("## Functions(.-)\n## "),
              "`([%l%d_]+)%("
            )
          or collect(row, "`([%l_]+)`")
        assert.same(sorted_keys(listed), sorted_keys(module))
        assert.equal(module, require("pidflo." .. name))
      end
    end
  end)

  it("has its fields and options documented", function()
    local tables, manual = shell.read("docs/tables.md"), text_of("docs/*.md")
    local records = shell.read("src/binding/convert/records.c")
    local fields = collect(records, '%(pf_[%l_]+, "([%l_]+)", %u')
    assert.is_true(#sorted_keys(fields) > 50)
    for _, name in ipairs(core.civic_fields) do
      fields[name] = true
    end
    for type, measures in pairs(core.shape_measures) do
      fields[type] = true
      for _, measure in ipairs(measures) do
        fields[measure.key] = true
      end
    end
    for name in pairs(fields) do
      assert_named(tables, name)
    end
    local reader = shell.read("src/binding/frame/options.c")
    for name in pairs(collect(reader, '{"([%w_]+)", PF_OPTION')) do
      assert_named(manual, name)
    end
  end)

  it("has the command's formats and flags documented", function()
    local usage = shell.run(shell.lua() .. " bin/pidflo --help").stdout
    for name in
      pairs(
        collect(usage, "%-%-[%l-]+", collect(table.concat(sorted_keys(formats.named), " "), "%S+"))
      )
    do
      assert_named(api, name)
    end
  end)

  it("has the documented finding codes, and no more", function()
    local used = collect(shell.read("src/model/codes.h"), 'X%([%u%d_]+, "([%l%d-]+)"')
    for _, call in ipairs { "warn", "fault", "refuse" } do
      collect(
        text_of("$(find lua -name '*.lua')"),
        ":" .. call .. '%(%s*"([%l-]+)"',
        used
      )
    end
    local documented = collect(shell.read("docs/findings.md"), "\n| `([%l%d-]+)` |")
    assert.same(sorted_keys(documented), sorted_keys(used))
  end)

  it("sets no global", function()
    local script = "local before = {} for name in pairs(_G) do before[name] = true end "
      .. "require 'pidflo' "
      .. "for name in pairs(_G) do if not before[name] then print(name) end end print 'done'"
    assert.equal("done\n", shell.run(shell.lua() .. " -", script).stdout)
  end)
end)

describe("the manual", function()
  it("has every page in the README, and no broken link", function()
    for _, page in ipairs(files("docs/*.md README.md")) do
      if page ~= "README.md" then
        assert.matches("(" .. page .. ")", shell.read("README.md"), 1, true)
      end
      for target in shell.read(page):gmatch("%]%(([%w./_-]+)[#)]") do
        local path = (page:match("^.*/") or "") .. target
        assert(shell.run("test -e " .. path).status == 0, page .. " links to " .. target)
      end
    end
  end)
end)
